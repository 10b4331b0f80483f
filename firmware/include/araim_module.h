/* The two WebAssembly modules that the library runs. */
#ifndef ARAIM_MODULE_H
#define ARAIM_MODULE_H

#include <stddef.h>

#include "araim_codes.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { ARAIM_MODULE_MONITOR, ARAIM_MODULE_RECEIVER } araim_module_id_t;

typedef struct {
  char version[16]; /* Of the release that it came with. */
  uint8_t sha256[32]; /* Of its .wasm file, however it is run. */
} araim_module_info_t;

/* Of the module that the library last tried to load, even if it was refused for its version. Until then it is empty. */
const araim_module_info_t *araim_module_info(araim_module_id_t module);

/*
 * In a library that was built for a runtime: names the file that araim_init, or araim_receiver_start, is to load from now on.
 * The bytes must stay where they are, aligned to 8. NULL names the built-in one again. Call it while no other task uses the library.
 */
void araim_set_module(araim_module_id_t module, const void *bytes, size_t count);

/*
 * Has the monitor answer its known request again, as araim_init did, and so finds damage to its memory since then. After
 * ARAIM_ERROR_SELF_TEST nothing is solved until araim_init succeeds. It empties the blocks for solving in place.
 */
araim_error_t araim_self_test(void);

#ifdef __cplusplus
}
#endif

#endif
