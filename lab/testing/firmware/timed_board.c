/*
 * A board for the guard whose time is simulated, and whose lines do not wait. Standard input is a list of bursts: when
 * each begins, its line and its length (three u32), then its bytes. It prints what is sent, each change of the LED, when the
 * receiver's bytes were lost or it trapped, and then the counts, as lines of JSON.
 * Link with -Wl,--wrap for each function that it wraps. The environment gives the
 * numbers: see board_init.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "board.h"
#include "guard.h"
#include "settings.h"
#include "stream.h"

#define MAX_BURSTS 65536
#define PAUSE_MS 2
/* For the last fix's answer. */
#define LAST_MS 100

typedef struct {
  uint32_t at_ms, count;
  uint8_t *bytes;
} burst_t;

typedef struct {
  uint32_t ring_bytes, bytes_per_ms, baud, received, taken, next, bursts;
  double sent_by_ms;
  uint8_t ring[BOARD_INPUT_RING_BYTES];
  burst_t burst[MAX_BURSTS];
} line_t;

static line_t lines[BOARD_LINES];
static double solve_ms, output_baud, clock_rate, trap_at_ms, damage_at_ms, stall_at_ms, stall_ms;
static double now_ms, heard_ms, paused_ms = -1e9;
static uint32_t overruns;

static double next_byte_ms(const line_t *line) { return line->next < line->bursts ? line->burst[line->next].at_ms : INFINITY; }

/* The autopilot is taken to be at whatever rate the guard has; the receiver stays at its own. */
static void carry_byte(line_t *line) {
  burst_t *const burst = &line->burst[line->next];
  uint8_t byte = *burst->bytes++;
  if (--burst->count == 0) line->next++;
  const bool is_full = line->received - line->taken == line->ring_bytes;
  if (line == &lines[BOARD_RECEIVER]) {
    static double lost_ms = -1;
    if ((is_full || line->baud != BOARD_INPUT_BAUD) && lost_ms != now_ms) printf("{\"lostAtMs\": %.0f}\n", lost_ms = now_ms);
    if (line->baud != BOARD_INPUT_BAUD) byte = (uint8_t)rand();
    if (now_ms - heard_ms > PAUSE_MS) paused_ms = now_ms;
    heard_ms = now_ms;
  }
  if (is_full) overruns++;
  else line->ring[line->received++ % line->ring_bytes] = byte;
}

static void pass_ms(double span_ms) {
  for (int tick = 0; tick < span_ms; tick++, now_ms++) {
    for (line_t *line = lines; line < lines + BOARD_LINES; line++) {
      for (uint32_t count = 0; count < line->bytes_per_ms && now_ms >= next_byte_ms(line); count++) carry_byte(line);
    }
  }
}

araim_error_t __real_araim_receiver_answer(araim_epoch_handler_t *handler, void *context);
araim_error_t __wrap_araim_receiver_answer(araim_epoch_handler_t *handler, void *context) {
  pass_ms(solve_ms);
  return __real_araim_receiver_answer(handler, context);
}

araim_error_t __real_araim_receiver_run(araim_receiver_operation_t operation, araim_receiver_event_t *event);
araim_error_t __wrap_araim_receiver_run(araim_receiver_operation_t operation, araim_receiver_event_t *event) {
  if (now_ms >= stall_at_ms) stall_at_ms = INFINITY, pass_ms(stall_ms);
  if (now_ms < trap_at_ms) return __real_araim_receiver_run(operation, event);
  trap_at_ms = INFINITY;
  printf("{\"trapAtMs\": %.0f}\n", now_ms);
  return ARAIM_ERROR_TRAP;
}

araim_error_t __real_araim_self_test(void);
araim_error_t __wrap_araim_self_test(void) {
  if (now_ms < damage_at_ms) return __real_araim_self_test();
  damage_at_ms = INFINITY;
  return ARAIM_ERROR_RUNTIME;
}

static double setting(const char *name, double usual) { return getenv(name) ? atof(getenv(name)) : usual; }

board_counter_t board_init(void) {
  for (uint32_t head[3]; fread(head, sizeof head, 1, stdin) == 1;) {
    const burst_t burst = {head[0], head[2], malloc(head[2])};
    if (fread(burst.bytes, burst.count, 1, stdin) == 1) lines[head[1]].burst[lines[head[1]].bursts++] = burst;
  }
  for (int line = 0; line < BOARD_LINES; line++) {
    lines[line].ring_bytes = line == BOARD_RECEIVER ? BOARD_INPUT_RING_BYTES : BOARD_BASE_RING_BYTES;
    lines[line].bytes_per_ms = 11 * (line == BOARD_RECEIVER ? BOARD_INPUT_BAUD : BOARD_OUTPUT_BAUD) / 115200;
  }
  solve_ms = setting("SOLVE_MS", 20);
  output_baud = setting("OUTPUT_BAUD", 0);
  clock_rate = setting("CLOCK_RATE", 1);
  trap_at_ms = setting("TRAP_AT_MS", INFINITY);
  damage_at_ms = setting("DAMAGE_AT_MS", INFINITY);
  stall_at_ms = setting("STALL_AT_MS", INFINITY);
  stall_ms = setting("STALL_MS", 0);
  /* It comes out of reset then, and has missed all before. */
  pass_ms(setting("START_AT_MS", 0));
  for (int line = 0; line < BOARD_LINES; line++) lines[line].taken = lines[line].received;
  overruns = 0, heard_ms = now_ms, paused_ms = -1e9;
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
  const line_t *const line = &lines[BOARD_RECEIVER];
  const bool is_idle = line->received == line->taken, has_ended = is_idle && line->next == line->bursts;
  /* Where nothing is due without bytes, a long silence passes in a few steps. */
  if (!IS_TWO_WAY && is_idle && !has_ended && next_byte_ms(line) > now_ms + 4) now_ms = floor((now_ms + next_byte_ms(line)) / 2);
  if (is_idle) pass_ms(1);
  if (!has_ended || now_ms < heard_ms + LAST_MS) return true;
  printf("{\"sent\": %u, \"skipped\": %u, \"late\": %u, \"overruns\": %u, \"restarts\": %u, \"unsolved\": %u}\n", guard_counts.sent,
         guard_counts.skipped, guard_counts.late, guard_counts.overruns, guard_counts.restarts, guard_counts.unsolved);
  return false;
}

void board_set_line(board_line_t line, uint32_t baud, bool is_two_way) { (void)is_two_way, lines[line].baud = baud; }

size_t board_receive(board_line_t which, uint8_t *bytes, size_t capacity) {
  line_t *const line = &lines[which];
  size_t count = 0;
  while (count < capacity && line->taken != line->received) bytes[count++] = line->ring[line->taken++ % line->ring_bytes];
  return count;
}

/* With OUTPUT_BAUD, the autopilot's line is that slow whatever the guard takes it to be, and its queue seems the longer. */
size_t board_unsent_bytes(board_line_t line) { return (size_t)ceil(fmax(lines[line].sent_by_ms - now_ms, 0) * lines[line].baud / 10000); }

bool board_send(board_line_t which, const uint8_t *bytes, size_t count) {
  line_t *const line = &lines[which];
  const bool is_slowed = which == BOARD_AUTOPILOT && output_baud > 0;
  const size_t ring_bytes = which == BOARD_AUTOPILOT ? BOARD_OUTPUT_RING_BYTES : BOARD_COMMAND_RING_BYTES;
  if (!is_slowed && board_unsent_bytes(which) + count > ring_bytes) return false;
  const double start_ms = fmax(now_ms, line->sent_by_ms);
  line->sent_by_ms = start_ms + 10000.0 * count / (is_slowed ? output_baud : line->baud);
  printf("{\"line\": %d, \"baud\": %u, \"atMs\": %.0f, \"hex\": \"", which, line->baud, start_ms);
  for (; count > 0; count--, bytes++) putchar_unlocked("0123456789abcdef"[*bytes >> 4]), putchar_unlocked("0123456789abcdef"[*bytes & 15]);
  printf("\"}\n");
  return true;
}

void board_set_led(bool is_lit) {
  static bool was_lit;
  if (is_lit != was_lit) printf("{\"isLit\": %d, \"atMs\": %.0f}\n", was_lit = is_lit, now_ms);
}
