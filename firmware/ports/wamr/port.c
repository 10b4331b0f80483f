/* The module under WAMR, through its public embedding interface. */
#include "port.h"

#include <string.h>

#include "wasm_export.h"

/* WAMR allocates from this pool: the compiled module, the instance and its stack, and a copy of araim.wasm. */
#ifndef ARAIM_WAMR_POOL_BYTES
#define ARAIM_WAMR_POOL_BYTES (256u * 1024u)
#endif
#ifndef ARAIM_WAMR_STACK_BYTES
#define ARAIM_WAMR_STACK_BYTES (16u * 1024u)
#endif

static uint8_t pool[ARAIM_WAMR_POOL_BYTES] __attribute__((aligned(8)));
static bool runtime_started;
static uint8_t *module_copy;
static wasm_module_t module;
static wasm_module_inst_t module_instance;
static wasm_exec_env_t environment;
static wasm_function_inst_t solve;

static bool start_runtime(void) {
  RuntimeInitArgs settings;
  memset(&settings, 0, sizeof settings);
  settings.mem_alloc_type = Alloc_With_Pool;
  settings.mem_alloc_option.pool.heap_buf = pool;
  settings.mem_alloc_option.pool.heap_size = sizeof pool;
  return wasm_runtime_full_init(&settings);
}

/* WAMR writes to the bytes that it loads and goes on using them, so they cannot stay in flash. */
static bool load_module(void) {
  if (!runtime_started) runtime_started = start_runtime();
  if (runtime_started && !module_copy) module_copy = wasm_runtime_malloc(araim_module_size);
  if (!module_copy) return false;
  memcpy(module_copy, araim_module_bytes, araim_module_size);
  module = wasm_runtime_load(module_copy, araim_module_size, NULL, 0);
  return module != NULL;
}

static void drop_instance(void) {
  if (environment) wasm_runtime_destroy_exec_env(environment);
  if (module_instance) wasm_runtime_deinstantiate(module_instance);
  environment = NULL;
  module_instance = NULL;
}

static bool call(wasm_function_inst_t function, uint32_t *result) {
  return function != NULL && wasm_runtime_call_wasm(environment, function, 0, result);
}

static bool call_export(const char *name, uint32_t *result) {
  return call(wasm_runtime_lookup_function(module_instance, name), result);
}

bool araim_port_instantiate(araim_instance_t *instance) {
  drop_instance();
  if (!module && !load_module()) return false;
  module_instance = wasm_runtime_instantiate(module, ARAIM_WAMR_STACK_BYTES, 0, NULL, 0);
  if (module_instance) environment = wasm_runtime_create_exec_env(module_instance, ARAIM_WAMR_STACK_BYTES);
  if (!environment || !wasm_runtime_validate_app_addr(module_instance, 0, ARAIM_PAGE_BYTES)) return false;
  instance->memory = wasm_runtime_addr_app_to_native(module_instance, 0);
  solve = wasm_runtime_lookup_function(module_instance, "solve");
  return solve != NULL && call_export("abiVersion", &instance->abi_version) &&
         call_export("requestOffset", &instance->request_offset) &&
         call_export("resultOffset", &instance->result_offset);
}

bool araim_port_solve(void) {
  uint32_t status;
  return call(solve, &status);
}
