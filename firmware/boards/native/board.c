/* Standard input and output stand for the UART. The program ends with its input. */
#define _POSIX_C_SOURCE 199309L

#include "board.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define NANOSECONDS_PER_SECOND 1000000000u

static bool unsent;
static uint64_t start_ns;

board_counter_t board_init(void) { return BOARD_COUNTER_NANOSECONDS; }

uint8_t board_read(void) {
  if (unsent && fflush(stdout) != 0) exit(EXIT_FAILURE);
  unsent = false;
  const int byte = getchar();
  if (byte == EOF) exit(EXIT_SUCCESS);
  return (uint8_t)byte;
}

void board_write(uint8_t byte) {
  putchar(byte);
  unsent = true;
}

uint32_t board_room_bytes(void) { return BOARD_ENDLESS_ROOM; }

static uint64_t now_ns(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (uint64_t)now.tv_sec * NANOSECONDS_PER_SECOND + (uint64_t)now.tv_nsec;
}

void board_count_start(void) { start_ns = now_ns(); }

uint64_t board_count(void) { return now_ns() - start_ns; }

uint32_t board_stack_used_bytes(void) { return 0; }
