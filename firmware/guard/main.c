/* The guard: a receiver's bytes in, an autopilot's out. The modules decide what is said and by when; this loop tells them the time. */
#include "board.h"
#include "guard.h"
#include "settings.h"
#include "stream.h"

#define SELF_TEST_EVERY_MS 60000u

volatile guard_counts_t guard_counts;

static araim_receiver_clock_t *guard_clock;

/* When the ring was last emptied, and when the line had last paused by then. The bytes in hand came after both. */
static uint32_t caught_up_ms, paused_ms;

static void start_clock(void) {
  guard_clock = &((araim_receiver_guard_t *)araim_receiver_block(ARAIM_RECEIVER_BLOCK_GUARD).bytes)->clock;
  guard_clock->max_late_ms = board_line_waits() ? 0 : GUARD_MAX_AGE_MS;
  guard_clock->error_ppm = board_clock_error_ppm();
  guard_clock->baud = BOARD_INPUT_BAUD;
}

static void send_report(void *context, const araim_receiver_verdict_t *verdict, const araim_result_t *result) {
  (void)context, (void)verdict, (void)result;
  const araim_receiver_output_t *const report = araim_guard_report();
  const bool is_in_time = board_milliseconds() - guard_clock->now_ms + board_sending_ms() <= guard_clock->spare_ms;
  if (report != NULL && is_in_time && board_send(report->bytes, report->count)) guard_counts.sent++;
  else guard_counts.late++;
}

/* Behind by half of the time that is allowed, the guard skips epochs. That soon catches up, since decoding costs little. */
static void answer_epoch(void) {
  const bool is_behind = guard_clock->max_late_ms != 0 && guard_clock->now_ms - caught_up_ms > guard_clock->max_late_ms / 2;
  if (is_behind) guard_counts.skipped++;
  else if (araim_receiver_answer(send_report, NULL) != ARAIM_SUCCESS) guard_counts.unsolved++;
  board_feed_watchdog();
}

/* False after a trap of the front end. */
static bool drain_input(void) {
  for (araim_receiver_event_t event;; answer_epoch()) {
    guard_clock->now_ms = board_milliseconds();
    guard_clock->busy_ms = guard_clock->now_ms - paused_ms;
    if (araim_receiver_run(ARAIM_RECEIVER_OPERATION_FEED, &event) != ARAIM_SUCCESS) return false;
    if (event != ARAIM_RECEIVER_EVENT_REQUEST) return true;
  }
}

/* One piece at a time, so that the receiver's bytes never wait for long. False after a trap of the front end. */
static bool take_base(araim_receiver_input_t *input) {
#if GUARD_BASE
  araim_receiver_event_t event;
  input->count = (uint16_t)board_receive_base(input->bytes, sizeof input->bytes);
  input->taken = 0;
  if (input->count > 0 && araim_receiver_run(ARAIM_RECEIVER_OPERATION_FEED_BASE, &event) != ARAIM_SUCCESS) return false;
  guard_counts.base_bytes += input->count;
#endif
  (void)input;
  return true;
}

/* Returns true when the stream ends, which a board's never does, and false after a trap of the front end or a failed self-test. */
static bool guard_stream(void) {
  araim_receiver_input_t *const input = araim_receiver_block(ARAIM_RECEIVER_BLOCK_INPUT).bytes;
  for (uint32_t tested_ms = board_milliseconds(); board_wait();) {
    const uint32_t now_ms = board_milliseconds(), line_paused_ms = board_paused_ms();
    const size_t count = board_receive(input->bytes, sizeof input->bytes);
    input->count = (uint16_t)count;
    input->taken = 0;
    if (count > 0 && !drain_input()) return false;
    if (count < sizeof input->bytes) caught_up_ms = now_ms, paused_ms = line_paused_ms;
    if (count < sizeof input->bytes && !take_base(input)) return false;
    if (count == 0 && now_ms - tested_ms >= SELF_TEST_EVERY_MS) {
      if (araim_self_test() != ARAIM_SUCCESS) return false;
      tested_ms = now_ms;
    }
    guard_counts.overruns = board_overruns();
    board_feed_watchdog();
  }
  return true;
}

/* With settings that are refused, it ends, and a board then resets and stays silent. */
int main(void) {
  board_init();
  paused_ms = BOARD_NEVER_PAUSED_MS;
  while (guard_start() == ARAIM_SUCCESS) {
    start_clock();
    if (guard_stream()) return 0;
    guard_counts.restarts++;
  }
  return 1;
}
