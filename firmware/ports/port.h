/* What each way of running WebAssembly provides to the library. */
#ifndef ARAIM_PORT_WAMR_AOT
#define ARAIM_PORT_WAMR_AOT 0
#endif
#ifndef ARAIM_PORT_WAMR
#define ARAIM_PORT_WAMR ARAIM_PORT_WAMR_AOT
#endif
#ifndef ARAIM_PORT_WASM3
#define ARAIM_PORT_WASM3 0
#endif
/* Else the modules' translations are compiled in. */
#define ARAIM_RUNTIME (ARAIM_PORT_WAMR || ARAIM_PORT_WASM3)

#define ARAIM_MODULES (ARAIM_WITH_RECEIVER ? 2u : 1u)

/* Each port defines it. */
typedef struct araim_export araim_export_t;

/* It ends in a seal. */
typedef struct {
  const uint8_t *bytes;
  size_t count;
} araim_file_t;

/* A module's memory, aligned for doubles. */
typedef struct {
  uint8_t *bytes;
  uint32_t size;
} araim_memory_t;

/* The one to load. Its bytes are NULL if there is none. */
araim_file_t araim_port_file(araim_module_id_t module);

/* Makes a fresh instance of the module, in place of any earlier one. One module may run while the other does. */
bool araim_port_instantiate(araim_module_id_t module, araim_file_t file, araim_memory_t *memory);

/* NULL if there is none of that name. It is valid until the module is next instantiated. */
const araim_export_t *araim_port_export(araim_module_id_t module, const char *name);

/* `value` is the i32 argument, if the function takes one, and then its result. False if the module trapped. */
bool araim_port_call(araim_module_id_t module, const araim_export_t *function, uint32_t *value);
