/*
 * Standard input and output stand for the lines from the receiver and to the autopilot.
 * They wait for the application, so it is never behind.
 */
#define _POSIX_C_SOURCE 200809L

#include "stream.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static bool has_ended;

static bool is_readable(int wait_ms) {
  struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
  return poll(&input, 1, wait_ms) > 0;
}

void board_set_line(board_line_t line, uint32_t baud, bool is_two_way) { (void)line, (void)baud, (void)is_two_way; }

size_t board_receive(board_line_t line, uint8_t *bytes, size_t capacity) {
  if (line != BOARD_RECEIVER || capacity == 0 || !is_readable(0)) return 0;
  const ssize_t count = read(STDIN_FILENO, bytes, capacity);
  has_ended = count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
  return count > 0 ? (size_t)count : 0;
}

uint32_t board_overruns(void) { return 0; }

bool board_line_waits(void) { return true; }

bool board_wait(void) {
  if (!has_ended) is_readable(1);
  return !has_ended;
}

bool board_send(board_line_t line, const uint8_t *bytes, size_t count) {
  if (line != BOARD_AUTOPILOT) return true;
  if (fwrite(bytes, 1, count, stdout) != count || fflush(stdout) != 0) exit(EXIT_FAILURE);
  return true;
}

size_t board_unsent_bytes(board_line_t line) { return (void)line, 0; }

void board_set_led(bool is_lit) { (void)is_lit; }

uint32_t board_milliseconds(void) {
  static uint64_t first_ms;
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  const uint64_t now_ms = (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
  if (first_ms == 0) first_ms = now_ms;
  return (uint32_t)(now_ms - first_ms);
}

uint32_t board_clock_error_ppm(void) { return 0; }

uint32_t board_paused_ms(void) { return board_milliseconds(); }

void board_feed_watchdog(void) {}
