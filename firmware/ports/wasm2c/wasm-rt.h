/* The runtime that wasm2c's output expects, cut down to one static page and no tables, for bare metal. */
#ifndef WASM_RT_H
#define WASM_RT_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define wasm_rt_memcpy __builtin_memcpy

typedef enum {
  WASM_RT_TRAP_OOB,
  WASM_RT_TRAP_INT_OVERFLOW,
  WASM_RT_TRAP_DIV_BY_ZERO,
  WASM_RT_TRAP_INVALID_CONVERSION,
  WASM_RT_TRAP_UNREACHABLE,
  WASM_RT_TRAP_CALL_INDIRECT,
  WASM_RT_TRAP_EXHAUSTION,
} wasm_rt_trap_t;

typedef struct {
  uint8_t *data;
  uint64_t pages;
  uint64_t size;
} wasm_rt_memory_t;

/* Leaves the module, for the call of araim_port_solve or araim_port_instantiate that entered it. */
__attribute__((noreturn, cold)) void araim_wasm2c_trap(void);
#define wasm_rt_trap(cause) araim_wasm2c_trap()

void araim_wasm2c_attach_page(wasm_rt_memory_t *memory, uint64_t pages);
#define wasm_rt_allocate_memory(memory, pages, ...) araim_wasm2c_attach_page(memory, pages)
#define wasm_rt_free_memory(memory) ((void)(memory))
#define wasm_rt_is_initialized() true

/* The module uses none of the following, but the preamble that wasm2c writes names them. */
typedef enum { WASM_RT_I32, WASM_RT_I64, WASM_RT_F32, WASM_RT_F64 } wasm_rt_type_t;
typedef const char *wasm_rt_func_type_t;
typedef void (*wasm_rt_function_ptr_t)(void);
typedef void *wasm_rt_externref_t;
typedef struct {
  wasm_rt_function_ptr_t fn;
} wasm_rt_tailcallee_t;
typedef struct {
  wasm_rt_func_type_t func_type;
  wasm_rt_function_ptr_t func;
  wasm_rt_tailcallee_t func_tailcallee;
  void *module_instance;
} wasm_rt_funcref_t;
typedef struct {
  wasm_rt_funcref_t *data;
  uint32_t size;
} wasm_rt_funcref_table_t;
typedef struct {
  wasm_rt_externref_t *data;
  uint32_t size;
} wasm_rt_externref_table_t;
#define wasm_rt_funcref_null_value ((wasm_rt_funcref_t){NULL, NULL, {NULL}, NULL})
#define wasm_rt_externref_null_value NULL

#endif
