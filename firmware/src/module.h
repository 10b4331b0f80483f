/* Loading, checking and calling a module, under any port. */
#ifndef ARAIM_MODULE_INTERNAL_H
#define ARAIM_MODULE_INTERNAL_H

#include "port.h"

/* Checks the processor's arithmetic, and the file's digest and versions, and makes a fresh instance. */
araim_error_t araim_module_load(araim_module_id_t module, uint32_t abi_version);

/* The rest are for a module that is loaded. This one makes another fresh instance. */
araim_error_t araim_module_renew(araim_module_id_t module);
araim_memory_t araim_module_memory(araim_module_id_t module);

/* Puts the known request to it, through `function`, and checks the answer. Both stay in its memory. */
araim_error_t araim_module_answer(araim_module_id_t module, const araim_export_t *function);

/* As araim_port_call, in the FPU's default mode whatever the caller's is. */
araim_error_t araim_module_call(araim_module_id_t module, const araim_export_t *function,
                                uint32_t values[ARAIM_MAX_ARGUMENTS]);

/* The block at the offset that the export of this name returns. NULL unless all `bytes` of it are in the memory. */
void *araim_module_block(araim_module_id_t module, const char *name, size_t bytes);

#endif
