/*
 * What a board provides, beside board.h, to an application that stands between a receiver and an autopilot. The boards
 * stm32f405 and native have it. After board_init, bytes come in from the receiver and go out to the autopilot.
 */
#ifndef ARAIM_STREAM_H
#define ARAIM_STREAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { BOARD_RECEIVER, BOARD_AUTOPILOT, BOARD_LINES } board_line_t;

/* At any time. With `is_two_way`, bytes also go out to the receiver, or come in from the autopilot. */
void board_set_line(board_line_t line, uint32_t baud, bool is_two_way);

/* Takes up to `capacity` of the bytes that have come, and returns how many. It does not wait. */
size_t board_receive(board_line_t line, uint8_t *bytes, size_t capacity);

/* How often bytes were lost since reset, because the application was too far behind. */
uint32_t board_overruns(void);

/* True where the line waits for the application, as an emulator's and a pipe do: nothing is then late, or lost. */
bool board_line_waits(void);

/* Sleeps until the next millisecond, unless many bytes are waiting. False once no more can come: never, on a board. */
bool board_wait(void);

/* Queues all of the bytes, or none if they do not fit behind those still going out. It does not wait. */
bool board_send(board_line_t line, const uint8_t *bytes, size_t count);

size_t board_unsent_bytes(board_line_t line);

void board_set_led(bool is_lit);

/* Since reset, modulo 2^32. */
uint32_t board_milliseconds(void);

/* The most that that clock runs fast or slow, in parts per million. */
uint32_t board_clock_error_ppm(void);

/* When the receiver's bytes last began to come after a pause, in which it had nothing to send. Until then, a time long ago. */
uint32_t board_paused_ms(void);
#define BOARD_NEVER_PAUSED_MS (0u - (1u << 30))

/* The board resets unless this is called in time. board_read calls it while it waits; nothing here does. */
void board_feed_watchdog(void);

#ifdef __cplusplus
}
#endif

#endif
