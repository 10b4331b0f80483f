/* The modules as they are shipped, from module.S, for the ports that interpret them. */
#ifndef ARAIM_EMBEDDED_H
#define ARAIM_EMBEDDED_H

#include <stdint.h>

extern const uint8_t araim_monitor_wasm_bytes[], araim_receiver_wasm_bytes[];
extern const uint32_t araim_monitor_wasm_size, araim_receiver_wasm_size;

#endif
