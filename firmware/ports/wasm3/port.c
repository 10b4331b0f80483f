/* The module under wasm3, through its public embedding interface. wasm3 allocates as its library was built to. */
#include "port.h"

#include <stddef.h>

#include "wasm3.h"

#ifndef ARAIM_WASM3_STACK_BYTES
#define ARAIM_WASM3_STACK_BYTES (16u * 1024u)
#endif

static IM3Environment environment;
static IM3Runtime runtime;
static IM3Function solve;

static bool load_module(void) {
  IM3Module module;
  if (m3_ParseModule(environment, &module, araim_module_bytes, araim_module_size) != m3Err_none) return false;
  if (m3_LoadModule(runtime, module) != m3Err_none) {
    m3_FreeModule(module);
    return false;
  }
  /* Now, or each function would be compiled during the first epoch that calls it. */
  return m3_CompileModule(module) == m3Err_none;
}

static bool call_export(const char *name, uint32_t *result) {
  IM3Function function;
  return m3_FindFunction(&function, runtime, name) == m3Err_none && m3_CallV(function) == m3Err_none &&
         m3_GetResultsV(function, result) == m3Err_none;
}

bool araim_port_instantiate(araim_instance_t *instance) {
  uint32_t memory_bytes;
  if (runtime) m3_FreeRuntime(runtime);
  if (!environment) environment = m3_NewEnvironment();
  runtime = environment ? m3_NewRuntime(environment, ARAIM_WASM3_STACK_BYTES, NULL) : NULL;
  if (!runtime || !load_module()) return false;
  instance->memory = m3_GetMemory(runtime, &memory_bytes, 0);
  return instance->memory != NULL && memory_bytes >= ARAIM_PAGE_BYTES &&
         m3_FindFunction(&solve, runtime, "solve") == m3Err_none && call_export("abiVersion", &instance->abi_version) &&
         call_export("requestOffset", &instance->request_offset) &&
         call_export("resultOffset", &instance->result_offset);
}

bool araim_port_solve(void) { return m3_CallV(solve) == m3Err_none; }
