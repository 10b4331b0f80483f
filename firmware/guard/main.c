/* The guard: a receiver's bytes in, an autopilot's out. The modules decide what is said, and this loop only whether it is in time. */
#include "board.h"
#include "guard.h"
#include "settings.h"
#include "stream.h"

volatile guard_counts_t guard_counts;

static bool is_too_old(uint32_t ms) { return GUARD_MAX_AGE_MS != 0 && !board_line_waits() && ms > GUARD_MAX_AGE_MS; }

static void send_report(void *context, const araim_receiver_verdict_t *verdict, const araim_result_t *result) {
  (void)context, (void)verdict, (void)result;
  const araim_receiver_output_t *const report = araim_guard_report();
  const bool is_fresh = !is_too_old(age_ms() + board_sending_ms());
  if (report != NULL && is_fresh && board_send(report->bytes, report->count)) guard_counts.sent++;
  else guard_counts.late++;
}

/* Behind by half of the time that is allowed, the guard skips epochs. That soon catches up, since decoding costs little. */
static void answer_epoch(void) {
  const araim_receiver_verdict_t *const verdict = araim_receiver_block(ARAIM_RECEIVER_BLOCK_VERDICT).bytes;
  age_note_epoch(verdict->time);
  if (is_too_old(age_ms()) || is_too_old(2 * age_behind_ms())) guard_counts.skipped++;
  else if (araim_receiver_answer(send_report, NULL) != ARAIM_SUCCESS) guard_counts.unsolved++;
  board_feed_watchdog();
}

/* False after a trap of the front end. */
static bool drain_input(void) {
  for (araim_receiver_event_t event; araim_receiver_run(ARAIM_RECEIVER_OPERATION_FEED, &event) == ARAIM_SUCCESS;) {
    if (event != ARAIM_RECEIVER_EVENT_REQUEST) return true;
    answer_epoch();
  }
  return false;
}

/* Returns true when the stream ends, which a board's never does, and false after a trap of the front end. */
static bool guard_stream(void) {
  araim_receiver_input_t *const input = araim_receiver_block(ARAIM_RECEIVER_BLOCK_INPUT).bytes;
  while (board_wait()) {
    const uint32_t now_ms = board_milliseconds();
    const size_t count = board_receive(input->bytes, sizeof input->bytes);
    input->count = (uint16_t)count;
    input->taken = 0;
    if (count > 0 && !drain_input()) return false;
    if (count < sizeof input->bytes) age_note_caught_up(now_ms);
    guard_counts.overruns = board_overruns();
    board_feed_watchdog();
  }
  return true;
}

/* With settings that are refused, it ends, and a board then resets and stays silent. */
int main(void) {
  board_init();
  while (guard_start() == ARAIM_SUCCESS) {
    if (guard_stream()) return 0;
    guard_counts.restarts++;
  }
  return 1;
}
