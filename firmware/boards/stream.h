/*
 * What a board provides, beside board.h, to an application that stands in a stream: a receiver's bytes come in on one
 * line and others go out on a second. The boards stm32f405 and native have it. Call board_init first.
 */
#ifndef ARAIM_STREAM_H
#define ARAIM_STREAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Takes up to `capacity` of the bytes that have come, and returns how many. It does not wait. */
size_t board_receive(uint8_t *bytes, size_t capacity);

/* The same, of those that come back on the output's line. Only a guard with GUARD_BASE needs it, and native has none. */
size_t board_receive_base(uint8_t *bytes, size_t capacity);

/* Bytes that have come and are not yet taken: how far the application is behind. */
size_t board_backlog_bytes(void);

/* How often bytes were lost since reset, because the application was too far behind. */
uint32_t board_overruns(void);

/* True where the line waits for the application, as an emulator's and a pipe do: nothing is then late, or lost. */
bool board_line_waits(void);

/* Sleeps until the next millisecond, unless many bytes are waiting. False once no more can come: never, on a board. */
bool board_wait(void);

/* Queues all of the bytes, or none if they do not fit behind those still going out. It does not wait. */
bool board_send(const uint8_t *bytes, size_t count);

/* How long those still going out will take, rounded up. */
uint32_t board_sending_ms(void);

/* Since reset, modulo 2^32. */
uint32_t board_milliseconds(void);

/* The most that that clock runs fast or slow, in parts per million. */
uint32_t board_clock_error_ppm(void);

/* When bytes last began to come after a pause, in which the receiver had nothing to send. Until then, a time long ago. */
uint32_t board_paused_ms(void);
#define BOARD_NEVER_PAUSED_MS (0u - (1u << 30))

/* The board resets unless this is called in time. board_read calls it while it waits; nothing here does. */
void board_feed_watchdog(void);

#ifdef __cplusplus
}
#endif

#endif
