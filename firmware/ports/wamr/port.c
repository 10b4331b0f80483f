/* The modules under WAMR, through its public embedding interface. */
#include "port.h"

#include <string.h>

#include "embedded.h"
#include "wasm_export.h"

/* WAMR allocates from this pool: for each module its compiled form, its instance and stack, and a copy of its bytes. */
#ifndef ARAIM_WAMR_POOL_BYTES
#define ARAIM_WAMR_POOL_BYTES ((ARAIM_WITH_RECEIVER ? 640u : 320u) * 1024u)
#endif
#ifndef ARAIM_WAMR_STACK_BYTES
#define ARAIM_WAMR_STACK_BYTES (16u * 1024u)
#endif
#define PAGE_BYTES 65536u

struct araim_module {
  const uint8_t *bytes;
  const uint32_t *size;
  uint8_t *copy;
  wasm_module_t compiled;
  wasm_module_inst_t instance;
  wasm_exec_env_t environment;
};

araim_module_t *araim_port_monitor(void) {
  static araim_module_t module = {.bytes = araim_monitor_wasm_bytes, .size = &araim_monitor_wasm_size};
  return &module;
}

#if ARAIM_WITH_RECEIVER
araim_module_t *araim_port_receiver(void) {
  static araim_module_t module = {.bytes = araim_receiver_wasm_bytes, .size = &araim_receiver_wasm_size};
  return &module;
}
#endif

static bool start_runtime(void) {
  static uint8_t pool[ARAIM_WAMR_POOL_BYTES] __attribute__((aligned(8)));
  static bool is_started;
  if (is_started) return true;
  RuntimeInitArgs settings;
  memset(&settings, 0, sizeof settings);
  settings.mem_alloc_type = Alloc_With_Pool;
  settings.mem_alloc_option.pool.heap_buf = pool;
  settings.mem_alloc_option.pool.heap_size = sizeof pool;
  return is_started = wasm_runtime_full_init(&settings);
}

/*
 * With hardware bounds checks, each thread that calls needs a signal stack of WAMR's, which it makes only once.
 * Asking wasm_runtime_thread_env_inited first would not do: built with no AOT, that always says yes.
 */
static bool enter_thread(void) { return wasm_runtime_init_thread_env(); }

/* WAMR writes to the bytes that it loads and goes on using them, so they cannot stay in flash. */
static bool compile(araim_module_t *module) {
  if (!module->copy) module->copy = wasm_runtime_malloc(*module->size);
  if (!module->copy) return false;
  memcpy(module->copy, module->bytes, *module->size);
  module->compiled = wasm_runtime_load(module->copy, *module->size, NULL, 0);
  return module->compiled != NULL;
}

static void drop_instance(araim_module_t *module) {
  if (module->environment) wasm_runtime_destroy_exec_env(module->environment);
  if (module->instance) wasm_runtime_deinstantiate(module->instance);
  module->environment = NULL;
  module->instance = NULL;
}

bool araim_port_instantiate(araim_module_t *module, araim_memory_t *memory) {
  drop_instance(module);
  if (!start_runtime() || !enter_thread() || (!module->compiled && !compile(module))) return false;
  module->instance = wasm_runtime_instantiate(module->compiled, ARAIM_WAMR_STACK_BYTES, 0, NULL, 0);
  if (module->instance) module->environment = wasm_runtime_create_exec_env(module->instance, ARAIM_WAMR_STACK_BYTES);
  if (!module->environment || !wasm_runtime_validate_app_addr(module->instance, 0, PAGE_BYTES)) return false;
  *memory = (araim_memory_t){wasm_runtime_addr_app_to_native(module->instance, 0), PAGE_BYTES};
  return true;
}

const araim_export_t *araim_port_export(araim_module_t *module, const char *name) {
  return wasm_runtime_lookup_function(module->instance, name);
}

bool araim_port_call(araim_module_t *module, const araim_export_t *function, uint32_t values[ARAIM_MAX_ARGUMENTS]) {
  const wasm_function_inst_t callee = (wasm_function_inst_t)function;
  const uint32_t count = wasm_func_get_param_count(callee, module->instance);
  return count <= ARAIM_MAX_ARGUMENTS && enter_thread() &&
         wasm_runtime_call_wasm(module->environment, callee, count, values);
}
