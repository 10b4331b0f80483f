/* Loading and calling a module, under any port. */
#ifndef ARAIM_MODULE_H
#define ARAIM_MODULE_H

#include <stddef.h>

#include "araim.h"
#include "port.h"

/* Makes a fresh instance, and checks the processor's arithmetic and the module's ABI version. */
araim_error_t araim_module_load(araim_module_t *module, uint32_t abi_version, araim_memory_t *memory);

/* As araim_port_call, in the FPU's default mode whatever the caller's is. */
araim_error_t araim_module_call(araim_module_t *module, const araim_export_t *function,
                                uint32_t values[ARAIM_MAX_ARGUMENTS]);

/* The block at the offset that the export of this name returns. NULL unless all `bytes` of it are in the memory. */
void *araim_module_block(araim_module_t *module, araim_memory_t memory, const char *name, size_t bytes);

#endif
