/* What each WebAssembly runtime provides to araim.c. */
#ifndef ARAIM_PORT_H
#define ARAIM_PORT_H

#include <stdbool.h>
#include <stdint.h>

#define ARAIM_PAGE_BYTES 65536u

/* The module's one page, aligned for doubles, and what its exports of these names return. */
typedef struct {
  uint8_t *memory;
  uint32_t abi_version;
  uint32_t request_offset;
  uint32_t result_offset;
} araim_instance_t;

/* Makes a fresh instance of the module, in place of any earlier one. */
bool araim_port_instantiate(araim_instance_t *instance);

/* Calls the module's solve. False if it trapped. */
bool araim_port_solve(void);

/* araim.wasm as it is shipped, for the ports that interpret it. */
extern const uint8_t araim_module_bytes[];
extern const uint32_t araim_module_size;

#endif
