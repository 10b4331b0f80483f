/* The guard, between a receiver and an autopilot. The modules decide what is said and by when; this loop tells them the time. */
#include "board.h"
#include "guard.h"
#include "settings.h"
#include "stream.h"

#define SELF_TEST_EVERY_MS 60000u
/* The self-test is put off for up to this long, until just after an epoch, where it delays no fix. */
#define SELF_TEST_SLACK_MS 2000u
#define AFTER_EPOCH_MS 30u
/* With no epoch for this long, the last one's verdict says nothing. */
#define NO_EPOCH_MS 2000u
#define BLINK_MS 200u
#define BLINKS_OF_PAUSE 3u
#define BITS_PER_BYTE_ON_LINE 10u
/* The longest frame of RTCM, and the rest of the piece that ends it. */
#define MOST_BYTES_OF_A_PIECE (1029u + ARAIM_RECEIVER_MAX_INPUT_BYTES)

volatile guard_counts_t guard_counts;

static araim_receiver_guard_t *guard;
static araim_receiver_input_t *input;
static uint32_t bauds[BOARD_LINES];

/* When the ring was last emptied, and when the line had last paused by then. The bytes in hand came after both. */
static uint32_t caught_up_ms, paused_ms;
static uint32_t judged_ms;

static bool speaks_ubx(void) { return guard->output == ARAIM_RECEIVER_OUTPUT_FORMAT_UBX; }

static void follow_baud(board_line_t line, uint32_t baud, bool is_two_way) {
  if (baud != bauds[line]) board_set_line(line, bauds[line] = baud, is_two_way);
}

static void follow_bauds(void) {
  follow_baud(BOARD_RECEIVER, guard->clock.baud = guard->cable.receiver_baud, guard->is_two_way);
  follow_baud(BOARD_AUTOPILOT, guard->cable.autopilot_baud, guard->is_two_way || guard->takes_base);
}

static void connect_to_board(void) {
  guard = araim_receiver_block(ARAIM_RECEIVER_BLOCK_GUARD).bytes;
  input = araim_receiver_block(ARAIM_RECEIVER_BLOCK_INPUT).bytes;
  guard->clock.error_ppm = board_clock_error_ppm();
  if (board_line_waits()) guard->clock.max_late_ms = 0;
  else guard->cable.capacity_bytes = BOARD_OUTPUT_RING_BYTES;
  /* A restart of the front end is no reason to lose an autopilot that has named its rate. */
  if (bauds[BOARD_AUTOPILOT] != 0) guard->cable.autopilot_baud = bauds[BOARD_AUTOPILOT];
  judged_ms = board_milliseconds() - NO_EPOCH_MS;
  follow_bauds();
}

static void send_output(board_line_t line) {
  const araim_receiver_output_t *const output = araim_guard_report();
  if (output != NULL && board_send(line, output->bytes, output->count)) guard_counts.sent++;
  else guard_counts.late++;
}

static void send_unless_late(void) {
  const uint32_t baud = guard->cable.autopilot_baud;
  const uint32_t sending_ms = (board_unsent_bytes(BOARD_AUTOPILOT) * BITS_PER_BYTE_ON_LINE * 1000u + baud - 1) / baud;
  if (board_milliseconds() - guard->clock.now_ms + sending_ms <= guard->clock.spare_ms) send_output(BOARD_AUTOPILOT);
  else guard_counts.late++, guard->cable.cause = ARAIM_RECEIVER_FIX_CAUSE_LATE;
}

static void send_report(void *context, const araim_receiver_verdict_t *verdict, const araim_result_t *result) {
  (void)context, (void)verdict, (void)result;
  judged_ms = board_milliseconds();
  if (!speaks_ubx()) send_unless_late();
}

/* Behind by half of the time that is allowed, the guard skips epochs. That soon catches up, since decoding costs little. */
static void answer_epoch(void) {
  const bool is_behind = guard->clock.max_late_ms != 0 && guard->clock.now_ms - caught_up_ms > guard->clock.max_late_ms / 2;
  if (is_behind) guard_counts.skipped++;
  else if (araim_receiver_answer(send_report, NULL) != ARAIM_SUCCESS) guard_counts.unsolved++;
  board_feed_watchdog();
}

/* Takes a piece of a line's bytes. In UBX there may be something due without any. False after a trap of the front end. */
static bool take_piece(board_line_t line, araim_receiver_operation_t feed) {
  input->count = (uint16_t)board_receive(line, input->bytes, sizeof input->bytes);
  input->taken = 0;
  if (input->count == 0 && !speaks_ubx()) return true;
  for (araim_receiver_event_t event;;) {
    guard->clock.now_ms = board_milliseconds();
    guard->clock.busy_ms = guard->clock.now_ms - paused_ms;
    guard->cable.waiting_bytes = board_unsent_bytes(BOARD_AUTOPILOT);
    if (araim_receiver_run(feed, &event) != ARAIM_SUCCESS) return false;
    follow_bauds();
    if (event == ARAIM_RECEIVER_EVENT_REQUEST) answer_epoch();
    else if (event == ARAIM_RECEIVER_EVENT_TO_AUTOPILOT) send_unless_late();
    else if (event == ARAIM_RECEIVER_EVENT_TO_RECEIVER) send_output(BOARD_RECEIVER);
    else return true;
  }
}

/* One piece at a time, so that the receiver's bytes never wait for long. */
static bool take_autopilot(void) {
  const bool has_room = board_unsent_bytes(BOARD_RECEIVER) + MOST_BYTES_OF_A_PIECE <= BOARD_COMMAND_RING_BYTES;
  if (guard->is_two_way ? !guard->cable.is_listening || !has_room : !guard->takes_base) return true;
  if (!take_piece(BOARD_AUTOPILOT, ARAIM_RECEIVER_OPERATION_FEED_BASE)) return false;
  guard_counts.base_bytes += input->count;
  return true;
}

/* Lit while fixes are protected. Otherwise it blinks the number of the cause, and pauses. */
static void show_cause(uint32_t now_ms) {
  unsigned cause = guard->cable.cause;
  const bool is_outdated = cause == ARAIM_RECEIVER_FIX_CAUSE_NONE || !speaks_ubx();
  if (is_outdated && (int32_t)(now_ms - judged_ms) >= (int32_t)NO_EPOCH_MS) {
    guard->cable.cause = cause = ARAIM_RECEIVER_FIX_CAUSE_NO_RECEIVER;
  }
  const unsigned half_blinks = now_ms / BLINK_MS % (2 * (cause + BLINKS_OF_PAUSE));
  board_set_led(cause == ARAIM_RECEIVER_FIX_CAUSE_NONE || (half_blinks < 2 * cause && half_blinks % 2 == 0));
}

/* Returns true when the stream ends, which a board's never does, and false after a trap of the front end or a failed self-test. */
static bool guard_stream(void) {
  for (uint32_t tested_ms = board_milliseconds(); board_wait();) {
    const uint32_t now_ms = board_milliseconds(), line_paused_ms = board_paused_ms();
    if (!take_piece(BOARD_RECEIVER, ARAIM_RECEIVER_OPERATION_FEED)) return false;
    const size_t count = input->count;
    if (count < sizeof input->bytes) caught_up_ms = now_ms, paused_ms = line_paused_ms;
    if (count < sizeof input->bytes && !take_autopilot()) return false;
    const uint32_t slack_ms = now_ms - judged_ms < AFTER_EPOCH_MS ? 0 : SELF_TEST_SLACK_MS;
    if (count == 0 && now_ms - tested_ms >= SELF_TEST_EVERY_MS + slack_ms) {
      if (araim_self_test() != ARAIM_SUCCESS) return false;
      tested_ms = now_ms;
    }
    guard_counts.overruns = board_overruns();
    show_cause(now_ms);
    board_feed_watchdog();
  }
  return true;
}

/* With settings that are refused, it ends, and a board then resets and stays silent. */
int main(void) {
  board_init();
  paused_ms = BOARD_NEVER_PAUSED_MS;
  while (guard_start() == ARAIM_SUCCESS) {
    connect_to_board();
    if (guard_stream()) return 0;
    guard_counts.restarts++;
  }
  return 1;
}
