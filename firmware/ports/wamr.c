/* The modules under WAMR, through its public embedding interface: interpreted, or compiled ahead of time by wamrc. */
#include <wasm_export.h>

/* WAMR allocates from this pool, but for each module's page. An interpreter keeps the module's bytes here, and its own form of them. */
#ifndef ARAIM_WAMR_POOL_BYTES
#define ARAIM_WAMR_POOL_BYTES (ARAIM_MODULES * (__SIZEOF_POINTER__ == 8 ? 768u : ARAIM_PORT_WAMR_AOT ? 16u : 384u) * 1024u)
#endif
/* Compiled code uses the caller's stack instead. */
#ifndef ARAIM_WAMR_STACK_BYTES
#define ARAIM_WAMR_STACK_BYTES ((ARAIM_PORT_WAMR_AOT ? 1u : 16u) * 1024u)
#endif
#define WAMR_PAGE_BYTES 65536u

typedef struct {
  uint8_t *copy;
  wasm_module_t loaded;
  wasm_module_inst_t instance;
  wasm_exec_env_t environment;
} wamr_module_t;
static wamr_module_t wamr_modules[ARAIM_MODULES];

/* A pool of 0 bytes is for a program that runs other modules too, and starts WAMR itself. */
static bool start_runtime(void) {
#if ARAIM_WAMR_POOL_BYTES > 0
  static uint8_t pool[ARAIM_WAMR_POOL_BYTES] __attribute__((aligned(8)));
  static bool is_started;
  if (is_started) return true;
  RuntimeInitArgs settings;
  memset(&settings, 0, sizeof settings);
  settings.mem_alloc_type = Alloc_With_Pool;
  settings.mem_alloc_option.pool.heap_buf = pool;
  settings.mem_alloc_option.pool.heap_size = sizeof pool;
  return is_started = wasm_runtime_full_init(&settings);
#else
  return true;
#endif
}

/*
 * With hardware bounds checks, each thread that calls needs a signal stack of WAMR's, which it makes only once.
 * Asking wasm_runtime_thread_env_inited first would not do: built with no AOT, that always says yes.
 */
static bool enter_thread(void) { return wasm_runtime_init_thread_env(); }

static void unload(wamr_module_t *module) {
  if (module->environment) wasm_runtime_destroy_exec_env(module->environment);
  if (module->instance) wasm_runtime_deinstantiate(module->instance);
  if (module->loaded) wasm_runtime_unload(module->loaded);
  if (module->copy) wasm_runtime_free(module->copy);
  memset(module, 0, sizeof *module);
}

/* WAMR only reads a compiled file, which may so stay in flash. It writes to the bytes that it interprets. */
static bool load(wamr_module_t *module, araim_file_t file) {
  const uint32_t count = (uint32_t)file.count;
  uint8_t *bytes = (uint8_t *)(uintptr_t)file.bytes;
  if (get_package_type(bytes, count) != Wasm_Module_AoT) {
    bytes = module->copy = (uint8_t *)wasm_runtime_malloc(count);
    if (bytes == NULL) return false;
    memcpy(bytes, file.bytes, count);
  }
  module->loaded = wasm_runtime_load(bytes, count, NULL, 0);
  return module->loaded != NULL;
}

bool araim_port_instantiate(araim_module_id_t id, araim_file_t file, araim_memory_t *memory) {
  wamr_module_t *const module = &wamr_modules[id];
  unload(module);
  if (!start_runtime() || !enter_thread() || !load(module, file)) return false;
  module->instance = wasm_runtime_instantiate(module->loaded, ARAIM_WAMR_STACK_BYTES, 0, NULL, 0);
  if (module->instance) module->environment = wasm_runtime_create_exec_env(module->instance, ARAIM_WAMR_STACK_BYTES);
  if (!module->environment || !wasm_runtime_validate_app_addr(module->instance, 0, WAMR_PAGE_BYTES)) return false;
  memory->bytes = (uint8_t *)wasm_runtime_addr_app_to_native(module->instance, 0);
  memory->size = WAMR_PAGE_BYTES;
  return true;
}

const araim_export_t *araim_port_export(araim_module_id_t id, const char *name) {
  return (const araim_export_t *)wasm_runtime_lookup_function(wamr_modules[id].instance, name);
}

bool araim_port_call(araim_module_id_t id, const araim_export_t *function, uint32_t *value) {
  const wasm_function_inst_t callee = (wasm_function_inst_t)(uintptr_t)function;
  const uint32_t count = wasm_func_get_param_count(callee, wamr_modules[id].instance);
  return count <= 1 && enter_thread() && wasm_runtime_call_wasm(wamr_modules[id].environment, callee, count, value);
}
