/*
 * A board for the guard whose time is simulated, and whose line does not wait. Standard input is a list of bursts: when
 * each begins and its length (two u32), then its bytes. It prints each report, and then the counts, as lines of JSON.
 * Link with -Wl,--wrap=araim_guard_report,--wrap=araim_receiver_run. The environment gives the numbers.
 */
#include <stdio.h>
#include <stdlib.h>

#include "board.h"
#include "guard.h"
#include "settings.h"
#include "stream.h"

#define RING_BYTES BOARD_INPUT_RING_BYTES
#define BYTES_PER_MS 11

static double now_ms, sent_by_ms;
static uint8_t ring[RING_BYTES];
static uint32_t received, taken, overruns, burst[2], feeds;
static bool has_ended;

static double setting(const char *name) { return atof(getenv(name)); }

static void pass_ms(double span_ms) {
  for (int tick = 0; tick < span_ms; tick++, now_ms++) {
    if (burst[1] == 0) has_ended = fread(burst, sizeof burst, 1, stdin) == 0;
    for (int count = 0; count < BYTES_PER_MS && burst[1] > 0 && now_ms >= burst[0]; count++, burst[1]--) {
      const int byte = getchar();
      if (received - taken == RING_BYTES) overruns++;
      else ring[received++ % RING_BYTES] = (uint8_t)byte;
    }
  }
}

const araim_receiver_output_t *__real_araim_guard_report(void);
const araim_receiver_output_t *__wrap_araim_guard_report(void) {
  pass_ms(setting("SOLVE_MS"));
  return __real_araim_guard_report();
}

araim_error_t __real_araim_receiver_run(araim_receiver_operation_t operation, araim_receiver_event_t *event);
araim_error_t __wrap_araim_receiver_run(araim_receiver_operation_t operation, araim_receiver_event_t *event) {
  const bool traps = now_ms >= setting("TRAP_AT_MS") && feeds++ == 0;
  return traps ? ARAIM_ERROR_TRAP : __real_araim_receiver_run(operation, event);
}

board_counter_t board_init(void) { return BOARD_COUNTER_NONE; }

bool board_line_waits(void) { return false; }

uint32_t board_overruns(void) { return overruns; }

/* It is about to wrap round. */
uint32_t board_milliseconds(void) { return (uint32_t)(uint64_t)(now_ms * setting("CLOCK_RATE")) - 1000u; }

void board_feed_watchdog(void) {}

bool board_wait(void) {
  if (received == taken) pass_ms(1);
  if (received != taken || !has_ended) return true;
  printf("{\"sent\": %u, \"skipped\": %u, \"late\": %u, \"overruns\": %u, \"restarts\": %u}\n", guard_counts.sent,
         guard_counts.skipped, guard_counts.late, guard_counts.overruns, guard_counts.restarts);
  return false;
}

size_t board_receive(uint8_t *bytes, size_t capacity) {
  size_t count = 0;
  while (count < capacity && taken != received) bytes[count++] = ring[taken++ % RING_BYTES];
  return count;
}

uint32_t board_sending_ms(void) { return sent_by_ms > now_ms ? (uint32_t)(sent_by_ms - now_ms) : 0; }

bool board_send(const uint8_t *bytes, size_t count) {
  const double start_ms = now_ms + board_sending_ms();
  sent_by_ms = start_ms + 10000.0 * count / setting("OUTPUT_BAUD");
  printf("{\"atMs\": %.0f, \"hex\": \"", start_ms);
  while (count-- > 0) printf("%02x", *bytes++);
  printf("\"}\n");
  return true;
}
