/*
 * A board for the guard whose time is simulated, and whose line does not wait. Standard input is a list of bursts: when
 * each begins and its length (two u32), then its bytes. It prints each report, and then the counts, as lines of JSON.
 * Link with -Wl,--wrap for each function that it wraps. The environment gives the numbers: see board_init.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "board.h"
#include "guard.h"
#include "settings.h"
#include "stream.h"

#define RING_BYTES BOARD_INPUT_RING_BYTES
#define BYTES_PER_MS (11 * (int)BOARD_INPUT_BAUD / 115200)
#define PAUSE_MS 2

static double solve_ms, output_baud, clock_rate, trap_at_ms, damage_at_ms, stall_at_ms, stall_ms;
static double now_ms, sent_by_ms, heard_ms, paused_ms = -1e9;
static uint8_t ring[RING_BYTES];
static uint32_t received, taken, overruns, burst[2];
static bool has_ended;

static bool has_byte(void) {
  if (burst[1] == 0 && !has_ended) has_ended = fread(burst, sizeof burst, 1, stdin) == 0;
  return burst[1] > 0 && now_ms >= burst[0];
}

static void pass_ms(double span_ms) {
  for (int tick = 0; tick < span_ms; tick++, now_ms++) {
    for (int count = 0; count < BYTES_PER_MS && has_byte(); count++, burst[1]--) {
      const int byte = getchar_unlocked();
      if (now_ms - heard_ms > PAUSE_MS) paused_ms = now_ms;
      heard_ms = now_ms;
      if (received - taken == RING_BYTES) overruns++;
      else ring[received++ % RING_BYTES] = (uint8_t)byte;
    }
  }
}

const araim_receiver_output_t *__real_araim_guard_report(void);
const araim_receiver_output_t *__wrap_araim_guard_report(void) {
  pass_ms(solve_ms);
  return __real_araim_guard_report();
}

araim_error_t __real_araim_receiver_run(araim_receiver_operation_t operation, araim_receiver_event_t *event);
araim_error_t __wrap_araim_receiver_run(araim_receiver_operation_t operation, araim_receiver_event_t *event) {
  if (now_ms >= stall_at_ms) stall_at_ms = INFINITY, pass_ms(stall_ms);
  if (now_ms < trap_at_ms) return __real_araim_receiver_run(operation, event);
  trap_at_ms = INFINITY;
  return ARAIM_ERROR_TRAP;
}

/* It is weak because an older tree has none. */
__attribute__((weak)) araim_error_t __real_araim_self_test(void);
araim_error_t __wrap_araim_self_test(void) {
  if (now_ms < damage_at_ms) return __real_araim_self_test();
  damage_at_ms = INFINITY;
  return ARAIM_ERROR_RUNTIME;
}

static double setting(const char *name, double usual) { return getenv(name) ? atof(getenv(name)) : usual; }

board_counter_t board_init(void) {
  solve_ms = setting("SOLVE_MS", 20);
  output_baud = setting("OUTPUT_BAUD", 115200);
  clock_rate = setting("CLOCK_RATE", 1);
  trap_at_ms = setting("TRAP_AT_MS", INFINITY);
  damage_at_ms = setting("DAMAGE_AT_MS", INFINITY);
  stall_at_ms = setting("STALL_AT_MS", INFINITY);
  stall_ms = setting("STALL_MS", 0);
  /* It comes out of reset then, and has missed all before. */
  pass_ms(setting("START_AT_MS", 0));
  taken = received, overruns = 0, heard_ms = now_ms, paused_ms = -1e9;
  return BOARD_COUNTER_NONE;
}

bool board_line_waits(void) { return false; }

uint32_t board_overruns(void) { return overruns; }

/* It is about to wrap round. */
static uint32_t clock_at(double true_ms) { return (uint32_t)(int64_t)(true_ms * clock_rate) - 1000u; }

uint32_t board_milliseconds(void) { return clock_at(now_ms); }

uint32_t board_paused_ms(void) { return clock_at(paused_ms); }

/* A clock that is further off than a crystal can be is the chip's own oscillator. */
uint32_t board_clock_error_ppm(void) { return fabs(clock_rate - 1) <= 200e-6 ? 200 : 45000; }

void board_feed_watchdog(void) {}

bool board_wait(void) {
  /* A long silence passes in a few steps. */
  if (received == taken && !has_byte() && burst[0] > now_ms + 4) now_ms = floor((now_ms + burst[0]) / 2);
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

uint32_t board_sending_ms(void) { return sent_by_ms > now_ms ? (uint32_t)ceil(sent_by_ms - now_ms) : 0; }

bool board_send(const uint8_t *bytes, size_t count) {
  const double start_ms = now_ms + board_sending_ms();
  sent_by_ms = start_ms + 10000.0 * count / output_baud;
  printf("{\"atMs\": %.0f, \"hex\": \"", start_ms);
  for (; count > 0; count--, bytes++) putchar_unlocked("0123456789abcdef"[*bytes >> 4]), putchar_unlocked("0123456789abcdef"[*bytes & 15]);
  printf("\"}\n");
  return true;
}
