/* araim_request, araim_solve and araim_result on a microcontroller: the blocks are the module's own. */
#include "target.h"

#include "turn.h"

#if !ARAIM_THREADS
#include <stddef.h>

#include "monitor.h"

/* How often a task has set about filling the request. If it changes during a solve, that was another task. */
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
  araim_error_t error = araim_monitor_run();
  if (error == ARAIM_SUCCESS && fillings != fillings_before) {
    araim_withhold(araim_monitor_result, ARAIM_REASON_NONE);
    error = ARAIM_ERROR_BUSY;
  }
  araim_turn_give();
  return error;
}

const araim_result_t *araim_result(void) { return araim_monitor_result; }
#endif
