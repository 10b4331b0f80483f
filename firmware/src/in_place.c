/* araim_request, araim_solve and araim_result. */
#include "target.h"

#include "monitor.h"
#include "turn.h"

#if ARAIM_THREADS
/* Each thread has blocks of its own, so that none can spoil another's epoch. */
static __thread araim_request_t own_request;
static __thread araim_result_t own_result;

static bool monitor_is_loaded(void) {
  if (!araim_turn_take()) return false;
  const bool is_loaded = araim_monitor_request != NULL;
  araim_turn_give();
  return is_loaded;
}

void araim_note_filling(const araim_request_t *request) { (void)request; }

araim_request_t *araim_request(void) { return monitor_is_loaded() ? &own_request : NULL; }

araim_error_t araim_solve(void) { return araim_solve_request(&own_request, &own_result); }

const araim_result_t *araim_result(void) {
  if (own_result.status == ARAIM_STATUS_INVALID && own_result.reason == ARAIM_REASON_NONE) {
    araim_withhold(&own_result, ARAIM_REASON_NONE); /* This thread has solved nothing yet. */
  }
  return monitor_is_loaded() ? &own_result : NULL;
}
#else
/* How often a task has set about filling the module's request. If it changes during a solve, that was another task. */
static volatile uint32_t fillings;

void araim_note_filling(const araim_request_t *request) {
  if (request == araim_monitor_request) fillings = fillings + 1;
}

araim_request_t *araim_request(void) {
  araim_note_filling(araim_monitor_request);
  return araim_monitor_request;
}

araim_error_t araim_solve(void) {
  const uint32_t fillings_before = fillings;
  if (!araim_turn_take()) return ARAIM_ERROR_BUSY;
  araim_error_t error = araim_monitor_run_callers();
  if (error == ARAIM_SUCCESS && fillings != fillings_before) {
    araim_withhold(araim_monitor_result, ARAIM_REASON_NONE);
    error = ARAIM_ERROR_BUSY;
  }
  araim_turn_give();
  return error;
}

const araim_result_t *araim_result(void) { return araim_monitor_result; }
#endif
