#include "target.h"

#include "module.h"
#include "monitor.h"
#include "sections.h"
#include "turn.h"

araim_request_t *araim_monitor_request;
araim_result_t *araim_monitor_result;
araim_error_t araim_monitor_error = ARAIM_ERROR_NOT_INITIALISED;
static const araim_export_t *monitor_solve;

static void copy_block(void *to, const void *from, const section_t *sections, size_t count) {
  if (to == from) return;
  memcpy(to, from, sections[0].offset);
  for (const section_t *section = sections; section < sections + count; section++) {
    memcpy((uint8_t *)to + section->offset, (const uint8_t *)from + section->offset, used_bytes(to, *section));
  }
}

static void copy_request(araim_request_t *to, const araim_request_t *from) {
  static const section_t sections[] = ARAIM_REQUEST_SECTIONS;
  copy_block(to, from, sections, COUNT_OF(sections));
}

static void copy_result(araim_result_t *to, const araim_result_t *from) {
  static const section_t sections[] = ARAIM_RESULT_SECTIONS;
  copy_block(to, from, sections, COUNT_OF(sections));
}

void araim_withhold(araim_result_t *result, araim_reason_t reason) {
  const double none = __builtin_inf();
  const araim_levels_t no_levels = {none, none, none, none};
  memset(result, 0, ARAIM_RESULT_HEAD_BYTES);
  result->status = ARAIM_STATUS_UNAVAILABLE;
  result->reason = (uint8_t)reason;
  result->reason_index = -1;
  result->levels = no_levels;
  result->baseline = no_levels;
  result->own_vpl_m = result->own_hpl_m = none;
  for (int axis = 0; axis < ARAIM_AXES; axis++) result->axis_levels_m[axis] = none;
}

static void forget_monitor(void) {
  araim_monitor_request = NULL;
  araim_monitor_result = NULL;
}

/* The known request must not pass for the caller's own, nor its answer. */
static araim_error_t test_monitor(araim_reason_t reason) {
  const araim_error_t error = araim_module_answer(ARAIM_MODULE_MONITOR, monitor_solve);
  memset(araim_monitor_request, 0, offsetof(araim_request_t, faults));
  /* A translation is renewed cheaply, and where it lies. That also mends damage which the known request did not meet. */
  if (!ARAIM_RUNTIME) araim_module_renew(ARAIM_MODULE_MONITOR);
  araim_withhold(araim_monitor_result, reason);
  if (error != ARAIM_SUCCESS) forget_monitor();
  return error;
}

static araim_error_t load_monitor(araim_reason_t reason) {
  forget_monitor();
  const araim_error_t error = araim_module_load(ARAIM_MODULE_MONITOR, ARAIM_ABI_VERSION);
  if (error != ARAIM_SUCCESS) return error;
  void *const request = araim_module_block(ARAIM_MODULE_MONITOR, "requestOffset", sizeof(araim_request_t));
  void *const result = araim_module_block(ARAIM_MODULE_MONITOR, "resultOffset", sizeof(araim_result_t));
  monitor_solve = araim_port_export(ARAIM_MODULE_MONITOR, "solve");
  if (request == NULL || result == NULL || monitor_solve == NULL) return ARAIM_ERROR_ABI;
  araim_monitor_request = (araim_request_t *)request;
  araim_monitor_result = (araim_result_t *)result;
  return test_monitor(reason);
}

araim_error_t ARAIM_INIT(uint32_t abi_version, uint32_t receiver_abi_version) {
  if (!araim_turn_take()) return ARAIM_ERROR_BUSY;
  forget_monitor();
  const bool is_ours = abi_version == ARAIM_ABI_VERSION && receiver_abi_version == ARAIM_RECEIVER_ABI_VERSION;
  const araim_error_t error = araim_monitor_error = is_ours ? load_monitor(ARAIM_REASON_NONE) : ARAIM_ERROR_ABI;
  araim_turn_give();
  return error;
}

araim_error_t araim_self_test(void) {
  if (!araim_turn_take()) return ARAIM_ERROR_BUSY;
  araim_note_filling(araim_monitor_request);
  if (araim_monitor_request != NULL) araim_monitor_error = test_monitor(ARAIM_REASON_NONE);
  const araim_error_t error = araim_monitor_error;
  araim_turn_give();
  return error;
}

araim_error_t araim_monitor_run(void) {
  uint32_t values[ARAIM_MAX_ARGUMENTS] = {0};
  if (araim_monitor_result == NULL) return ARAIM_ERROR_NOT_INITIALISED;
  const araim_error_t error = araim_module_call(ARAIM_MODULE_MONITOR, monitor_solve, values);
  if (error == ARAIM_ERROR_TRAP) {
    /* Whatever led to the trap may have spoilt the module's tables too, so none of its memory is kept. */
    araim_monitor_error = load_monitor(ARAIM_REASON_RUNTIME_TRAP);
    return araim_monitor_error == ARAIM_SUCCESS ? error : araim_monitor_error;
  }
  if (error != ARAIM_SUCCESS) araim_withhold(araim_monitor_result, ARAIM_REASON_NONE);
  return error;
}

araim_error_t araim_monitor_run_callers(void) {
  const bool is_refused = araim_monitor_request != NULL && araim_refuse_forgotten(araim_monitor_request, araim_monitor_result);
  return is_refused ? ARAIM_SUCCESS : araim_monitor_run();
}

araim_error_t araim_solve_request(const araim_request_t *request, araim_result_t *result) {
  if (!araim_turn_take()) {
    araim_withhold(result, ARAIM_REASON_NONE);
    return ARAIM_ERROR_BUSY;
  }
  if (araim_monitor_request != NULL) copy_request(araim_monitor_request, request);
  const araim_error_t error = araim_monitor_run_callers();
  if (araim_monitor_result != NULL) copy_result(result, araim_monitor_result);
  else araim_withhold(result, ARAIM_REASON_NONE);
  araim_turn_give();
  return error;
}

bool araim_is_usable(const araim_result_t *result) {
  return result != NULL && (result->status == ARAIM_STATUS_OK || result->status == ARAIM_STATUS_EXCLUDED);
}
