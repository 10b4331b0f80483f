#include "target.h"

#include "module.h"
#include "monitor.h"
#include "sections.h"
#include "turn.h"

araim_request_t *araim_monitor_request;
araim_result_t *araim_monitor_result;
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

void araim_copy_result(araim_result_t *to, const araim_result_t *from) {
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

static araim_error_t load_monitor(araim_reason_t reason) {
  araim_module_t *const module = araim_port_monitor();
  araim_memory_t memory;
  forget_monitor();
  const araim_error_t error = araim_module_load(module, ARAIM_ABI_VERSION, &memory);
  if (error != ARAIM_SUCCESS) return error;
  void *const request = araim_module_block(module, memory, "requestOffset", sizeof(araim_request_t));
  void *const result = araim_module_block(module, memory, "resultOffset", sizeof(araim_result_t));
  monitor_solve = araim_port_export(module, "solve");
  if (request == NULL || result == NULL || monitor_solve == NULL) return ARAIM_ERROR_ABI;
  araim_monitor_request = (araim_request_t *)request;
  araim_monitor_result = (araim_result_t *)result;
  araim_withhold(araim_monitor_result, reason);
  return ARAIM_SUCCESS;
}

araim_error_t araim_init_abi(uint32_t header_abi_version) {
  if (!araim_turn_take()) return ARAIM_ERROR_BUSY;
  forget_monitor();
  const araim_error_t error = header_abi_version == ARAIM_ABI_VERSION ? load_monitor(ARAIM_REASON_NONE) : ARAIM_ERROR_ABI;
  araim_turn_give();
  return error;
}

#ifdef ARAIM_WITHOUT_DOUBLE_FPU
araim_error_t araim_init_without_double_fpu(uint32_t header_abi_version) { return araim_init_abi(header_abi_version); }
#endif

araim_error_t araim_monitor_run(void) {
  uint32_t values[ARAIM_MAX_ARGUMENTS] = {0};
  if (araim_monitor_result == NULL) return ARAIM_ERROR_NOT_INITIALISED;
  const araim_error_t error = araim_module_call(araim_port_monitor(), monitor_solve, values);
  if (error == ARAIM_ERROR_TRAP) {
    /* Whatever led to the trap may have spoilt the module's tables too, so none of its memory is kept. */
    const araim_error_t loading = load_monitor(ARAIM_REASON_RUNTIME_TRAP);
    return loading == ARAIM_SUCCESS ? error : loading;
  }
  if (error != ARAIM_SUCCESS) araim_withhold(araim_monitor_result, ARAIM_REASON_NONE);
  return error;
}

araim_error_t araim_monitor_run_on(const araim_request_t *request, araim_result_t *result) {
  if (araim_monitor_request != NULL) copy_request(araim_monitor_request, request);
  const araim_error_t error = araim_monitor_run();
  if (araim_monitor_result != NULL) araim_copy_result(result, araim_monitor_result);
  else araim_withhold(result, ARAIM_REASON_NONE);
  return error;
}

araim_error_t araim_solve_request(const araim_request_t *request, araim_result_t *result) {
  if (!araim_turn_take()) {
    araim_withhold(result, ARAIM_REASON_NONE);
    return ARAIM_ERROR_BUSY;
  }
  const araim_error_t error = araim_monitor_run_on(request, result);
  araim_turn_give();
  return error;
}

bool araim_is_usable(const araim_result_t *result) {
  return result != NULL && (result->status == ARAIM_STATUS_OK || result->status == ARAIM_STATUS_EXCLUDED);
}
