/* The line to the host: the board's UART, or under an emulator its semihosting. */
#ifndef ARAIM_LINE_H
#define ARAIM_LINE_H

#include <stddef.h>
#include <stdint.h>

/* Waits for at least one byte, and returns how many it took. */
size_t line_read_some(uint8_t *bytes, size_t capacity);

/* The bytes are on their way by the time line_read_some next waits. */
void line_write(const uint8_t *bytes, size_t count);

/* As board_room_bytes. */
uint32_t line_room_bytes(void);

#endif
