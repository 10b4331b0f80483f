/*
 * Firmware in the loop, with standard input and output for its serial line:
 *
 *   cc -O2 -DARAIM_WITH_SERVER=1 loop.c araim.c -lm -o loop
 *   araim replay station.obs station.nav --engine exec:./loop --verify
 */
#define _POSIX_C_SOURCE 200809L

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "araim.h"

static uint64_t start_ns;

static uint64_t now_ns(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (uint64_t)now.tv_sec * 1000000000u + (uint64_t)now.tv_nsec;
}

static void count_start(void) { start_ns = now_ns(); }
static uint64_t count(void) { return now_ns() - start_ns; }
static void write_line(const uint8_t *bytes, size_t length) { fwrite(bytes, 1, length, stdout); }

int main(void) {
  static uint8_t bytes[65536];
  static araim_server_t server;
  server.name = "loop.c";
  server.write = write_line;
  server.room_bytes = sizeof bytes; /* A pipe loses nothing. On a board, this is the UART's ring. */
  server.counter = ARAIM_COUNTER_NANOSECONDS;
  server.count_start = count_start;
  server.count = count;
  araim_init(); /* If this fails, the host is told why. */
  araim_server_start(&server);

  ssize_t length;
  while (fflush(stdout) == 0 && (length = read(STDIN_FILENO, bytes, sizeof bytes)) > 0) {
    araim_server_feed(bytes, (size_t)length);
  }
  return 0;
}
