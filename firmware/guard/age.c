/* How old the epoch in hand is. The board knows no GPS time, so it has two measures, and each covers what the other misses. */
#include "guard.h"
#include "stream.h"

/* The board's clock may run fast by 1 part in this: the chip's own oscillator is good to 4%. */
#define DRIFT_DIVISOR 16

/* The bytes in hand came after this. */
static uint32_t caught_up_ms;

/* The last epoch's own time; and the board's time at which it would have come, had it been as prompt as any before it. */
static uint32_t epoch_ms, due_ms;
static bool has_epoch;

void age_note_caught_up(uint32_t when_ms) { caught_up_ms = when_ms; }

void age_note_epoch(double time_s) {
  const uint32_t now_ms = board_milliseconds(), time_ms = (uint32_t)(uint64_t)(time_s * 1000);
  const int32_t step_ms = (int32_t)(time_ms - epoch_ms);
  due_ms += (uint32_t)step_ms + (uint32_t)(step_ms / DRIFT_DIVISOR);
  if (!has_epoch || step_ms <= 0 || (int32_t)(now_ms - due_ms) < 0) due_ms = now_ms;
  epoch_ms = time_ms;
  has_epoch = true;
}

uint32_t age_behind_ms(void) { return board_milliseconds() - caught_up_ms; }

uint32_t age_ms(void) {
  const uint32_t behind_ms = age_behind_ms(), overdue_ms = board_milliseconds() - due_ms;
  return behind_ms > overdue_ms ? behind_ms : overdue_ms;
}
