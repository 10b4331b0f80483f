/* The modules under wasm3, through its public embedding interface. wasm3 allocates as its library was built to. */
#include "port.h"

#include <stddef.h>

#include "embedded.h"
#include "wasm3.h"

#ifndef ARAIM_WASM3_STACK_BYTES
#define ARAIM_WASM3_STACK_BYTES (16u * 1024u)
#endif

struct araim_module {
  const uint8_t *bytes;
  const uint32_t *size;
  IM3Environment environment;
  IM3Runtime runtime;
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

static bool compile(araim_module_t *module) {
  IM3Module parsed;
  if (m3_ParseModule(module->environment, &parsed, module->bytes, *module->size) != m3Err_none) return false;
  if (m3_LoadModule(module->runtime, parsed) != m3Err_none) {
    m3_FreeModule(parsed);
    return false;
  }
  /* Now, or each function would be compiled during the first epoch that calls it. */
  return m3_CompileModule(parsed) == m3Err_none;
}

bool araim_port_instantiate(araim_module_t *module, araim_memory_t *memory) {
  if (module->runtime) m3_FreeRuntime(module->runtime);
  if (!module->environment) module->environment = m3_NewEnvironment();
  module->runtime = module->environment ? m3_NewRuntime(module->environment, ARAIM_WASM3_STACK_BYTES, NULL) : NULL;
  if (!module->runtime || !compile(module)) return false;
  memory->bytes = m3_GetMemory(module->runtime, &memory->size, 0);
  return memory->bytes != NULL;
}

const araim_export_t *araim_port_export(araim_module_t *module, const char *name) {
  IM3Function function;
  return m3_FindFunction(&function, module->runtime, name) == m3Err_none ? (const araim_export_t *)function : NULL;
}

bool araim_port_call(araim_module_t *module, const araim_export_t *function, uint32_t values[ARAIM_MAX_ARGUMENTS]) {
  const IM3Function callee = (IM3Function)function;
  const void *places[ARAIM_MAX_ARGUMENTS];
  (void)module;
  for (int index = 0; index < ARAIM_MAX_ARGUMENTS; index++) places[index] = &values[index];
  const uint32_t count = m3_GetArgCount(callee);
  if (count > ARAIM_MAX_ARGUMENTS || m3_Call(callee, count, places) != m3Err_none) return false;
  return m3_GetRetCount(callee) == 0 || m3_GetResults(callee, 1, places) == m3Err_none;
}
