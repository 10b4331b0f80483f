/* What a board provides to the serial loop. */
#ifndef ARAIM_BOARD_H
#define ARAIM_BOARD_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What board_count counts. The values are those of araim_counter_t. */
typedef enum {
  BOARD_COUNTER_NONE = 0,
  BOARD_COUNTER_CYCLES = 1, /* Processor cycles */
  BOARD_COUNTER_TIMER = 2, /* Ticks of a timer, from which an emulator's instruction count follows */
  BOARD_COUNTER_NANOSECONDS = 3,
} board_counter_t;

/* Sets up the clock, the UART (8N1, no flow control) and the counter. */
board_counter_t board_init(void);

/* Waits for a byte. */
uint8_t board_read(void);

/* The byte must be on its way by the time board_read next waits. */
void board_write(uint8_t byte);

/* Bytes that can come, and none be lost, while nobody reads. A board that leaves this function out has room for none. */
uint32_t board_room_bytes(void);
/* Of a line that waits for its reader, as an emulator's and a pipe do. */
#define BOARD_ENDLESS_ROOM UINT32_MAX

/* A stopwatch: board_count is how far the counter has moved since board_count_start. */
void board_count_start(void);
uint64_t board_count(void);

/* The C stack's high-water mark since reset, or 0 if unknown. On Cortex-M, startup.c provides it. */
uint32_t board_stack_used_bytes(void);

#ifdef __cplusplus
}
#endif

#endif
