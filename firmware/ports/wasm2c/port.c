/* The modules compiled ahead of time. Their translations come from host/bundle/, which starts from wasm2c's. */
#include "target.h"

#include <setjmp.h>
#include <string.h>

#include "araim.h"
#include "page.h"
#include "port.h"

struct araim_export {
  const char *name;
  void (*call)(uint32_t *values);
};

struct araim_module {
  araim_memory_t memory;
  void (*reset)(void);
  /* Ends with one that has no name. */
  const araim_export_t *exports;
  /* Where a trap leaves the module for. */
  jmp_buf *trap_exit;
};

/* Beyond what each module's export memoryBytes says. */
#define MONITOR_SPARE_BYTES 0u
#define RECEIVER_SPARE_BYTES (ARAIM_RECEIVER_MAX_EXCEPTIONS * sizeof(araim_receiver_exception_t))

/* wasm2c writes labels and variables whether they are needed or not. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wunknown-warning-option"
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Wfloat-equal"
#pragma GCC diagnostic ignored "-Wmisleading-indentation"
#pragma GCC diagnostic ignored "-Wtype-limits"
#pragma GCC diagnostic ignored "-Wunused-but-set-parameter"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Wunused-label"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-variable"
#include "monitor.translated.c"
#if ARAIM_WITH_RECEIVER
#include "receiver.translated.c"
#endif
#pragma GCC diagnostic pop

bool araim_port_instantiate(araim_module_t *module, araim_memory_t *memory) {
  memset(module->memory.bytes, 0, module->memory.size);
  module->reset();
  *memory = module->memory;
  return true;
}

const araim_export_t *araim_port_export(araim_module_t *module, const char *name) {
  for (const araim_export_t *function = module->exports; function->name != NULL; function++) {
    if (strcmp(function->name, name) == 0) return function;
  }
  return NULL;
}

__attribute__((noinline)) bool araim_port_call(araim_module_t *module, const araim_export_t *function,
                                               uint32_t values[ARAIM_MAX_ARGUMENTS]) {
#if ARAIM_ARM_FPU
  /* newlib's longjmp does not restore these, so this function is made to. */
  __asm__ volatile("" ::: "d8", "d9", "d10", "d11", "d12", "d13", "d14", "d15");
#endif
  if (setjmp(*module->trap_exit)) return false;
  function->call(values);
  return true;
}
