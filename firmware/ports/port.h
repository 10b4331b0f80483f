/* What each WebAssembly runtime provides to the library. */
#ifndef ARAIM_PORT_H
#define ARAIM_PORT_H

#include <stdbool.h>
#include <stdint.h>

#ifndef ARAIM_WITH_RECEIVER
#define ARAIM_WITH_RECEIVER 0
#endif

/* The most that any export takes. */
#define ARAIM_MAX_ARGUMENTS 4

/* Each port defines these two types, and the modules. One module may run while the other does. */
typedef struct araim_module araim_module_t;
typedef struct araim_export araim_export_t;
araim_module_t *araim_port_monitor(void);
araim_module_t *araim_port_receiver(void);

/* A module's memory, aligned for doubles. */
typedef struct {
  uint8_t *bytes;
  uint32_t size;
} araim_memory_t;

/* Makes a fresh instance of the module, in place of any earlier one. */
bool araim_port_instantiate(araim_module_t *module, araim_memory_t *memory);

/* NULL if there is none of that name. It is valid until the module is next instantiated. */
const araim_export_t *araim_port_export(araim_module_t *module, const char *name);

/* `values` holds the i32 arguments, and then any result in its first place. False if the module trapped. */
bool araim_port_call(araim_module_t *module, const araim_export_t *function, uint32_t values[ARAIM_MAX_ARGUMENTS]);

#endif
