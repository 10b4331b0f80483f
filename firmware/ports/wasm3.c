/* The modules under wasm3, through its public embedding interface. wasm3 allocates as its library was built to. */
#include <wasm3.h>

#ifndef ARAIM_WASM3_STACK_BYTES
#define ARAIM_WASM3_STACK_BYTES (16u * 1024u)
#endif

typedef struct {
  IM3Environment environment;
  IM3Runtime runtime;
} wasm3_module_t;
static wasm3_module_t wasm3_modules[ARAIM_MODULES];

static bool compile(wasm3_module_t *module, araim_file_t file) {
  IM3Module parsed;
  if (m3_ParseModule(module->environment, &parsed, file.bytes, (uint32_t)file.count) != m3Err_none) return false;
  if (m3_LoadModule(module->runtime, parsed) != m3Err_none) {
    m3_FreeModule(parsed);
    return false;
  }
  /* Now, or each function would be compiled during the first epoch that calls it. */
  return m3_CompileModule(parsed) == m3Err_none;
}

bool araim_port_instantiate(araim_module_id_t id, araim_file_t file, araim_memory_t *memory) {
  wasm3_module_t *const module = &wasm3_modules[id];
  if (module->runtime) m3_FreeRuntime(module->runtime);
  if (!module->environment) module->environment = m3_NewEnvironment();
  module->runtime = module->environment ? m3_NewRuntime(module->environment, ARAIM_WASM3_STACK_BYTES, NULL) : NULL;
  if (!module->runtime || !compile(module, file)) return false;
  memory->bytes = m3_GetMemory(module->runtime, &memory->size, 0);
  return memory->bytes != NULL;
}

const araim_export_t *araim_port_export(araim_module_id_t id, const char *name) {
  IM3Function function;
  return m3_FindFunction(&function, wasm3_modules[id].runtime, name) == m3Err_none ? (const araim_export_t *)function : NULL;
}

bool araim_port_call(araim_module_id_t id, const araim_export_t *function, uint32_t *value) {
  const IM3Function callee = (IM3Function)(uintptr_t)function;
  const void *place = value;
  (void)id;
  const uint32_t count = m3_GetArgCount(callee);
  if (count > 1 || m3_Call(callee, count, &place) != m3Err_none) return false;
  return m3_GetRetCount(callee) == 0 || m3_GetResults(callee, 1, &place) == m3Err_none;
}
