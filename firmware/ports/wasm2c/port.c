/* The module compiled ahead of time. araim_core.c is wasm2c's output, with or without the edits of tune.sed. */
#include "port.h"

#include "wasm-rt.h"

/* In one translation unit with the module, so that the page's address is a constant there. */
static uint8_t page[ARAIM_PAGE_BYTES] __attribute__((aligned(8)));

#include "tuned.h"

/* wasm2c writes helpers, labels and variables whether they are needed or not. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-label"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-value"
#pragma GCC diagnostic ignored "-Wunused-variable"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Wtype-limits"
#include "araim_core.c"
#pragma GCC diagnostic pop

static w2c_core core;

/* The compiler's own setjmp: newlib's does not restore the FPU's registers. */
static void *trap_exit[5];

__attribute__((noinline)) void araim_wasm2c_trap(void) { __builtin_longjmp(trap_exit, 1); }

void araim_wasm2c_attach_page(wasm_rt_memory_t *memory, uint64_t pages) {
  if (pages != 1) araim_wasm2c_trap();
  memset(page, 0, sizeof page);
  *memory = (wasm_rt_memory_t){.data = page, .pages = pages, .size = sizeof page};
}

bool araim_port_instantiate(araim_instance_t *instance) {
  if (__builtin_setjmp(trap_exit)) return false;
  wasm2c_core_instantiate(&core);
  instance->memory = page;
  instance->abi_version = w2c_core_abiVersion(&core);
  instance->request_offset = w2c_core_requestOffset(&core);
  instance->result_offset = w2c_core_resultOffset(&core);
  return true;
}

/* Kept out of the function that calls setjmp, where the compiler would optimise it less. */
__attribute__((noinline)) static void solve(void) { w2c_core_solve(&core); }

bool araim_port_solve(void) {
  if (__builtin_setjmp(trap_exit)) return false;
  solve();
  return true;
}
