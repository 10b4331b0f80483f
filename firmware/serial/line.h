/* The line to the host: the board's UART, or under an emulator its semihosting. */
#ifndef ARAIM_LINE_H
#define ARAIM_LINE_H

#include <stddef.h>
#include <stdint.h>

/* Waits for a byte. */
uint8_t line_read(void);

/* Waits for at least one, and returns how many it took. Only semihosting has this. */
size_t line_read_some(uint8_t *bytes, size_t capacity);

/* The byte is on its way by the time line_read next waits. */
void line_write(uint8_t byte);

#endif
