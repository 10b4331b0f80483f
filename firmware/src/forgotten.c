/* A struct literal, or memset, makes 0 of all that it does not name. Where that would lower a level, it is refused. */
#include "target.h"

#include "monitor.h"

bool araim_is_forgotten(const double *figure) {
  uint64_t bits;
  __builtin_memcpy(&bits, figure, sizeof bits);
  return bits == 0;
}

static araim_reason_t forgotten_of_satellite(const araim_request_t *request, const araim_measurement_t *satellite) {
  if (araim_is_forgotten(&satellite->p_sat)) return ARAIM_REASON_P_SAT;
  if (araim_is_forgotten(&satellite->bias_int_m)) return ARAIM_REASON_BIAS_INT;
  if (request->kind == ARAIM_KIND_GEOMETRY) return ARAIM_REASON_NONE;
  if (araim_is_forgotten(&satellite->ura_m)) return ARAIM_REASON_URA;
  if (araim_is_forgotten(&satellite->added_variance_m2)) return ARAIM_REASON_ADDED_VARIANCE;
  const bool is_scaled = satellite->user_model != ARAIM_USER_MODEL_NONE;
  return is_scaled && araim_is_forgotten(&satellite->user_variance_scale) ? ARAIM_REASON_USER_VARIANCE_SCALE : ARAIM_REASON_NONE;
}

static bool refuse_as(araim_result_t *result, araim_reason_t reason, int index) {
  araim_withhold(result, reason);
  result->status = ARAIM_STATUS_INVALID;
  result->reason_index = (int16_t)index;
  return true;
}

/* A count or an index that is out of range is left for the module to name. */
bool araim_refuse_forgotten(const araim_request_t *request, araim_result_t *result) {
  if (request->satellite_count > ARAIM_MAX_SATELLITES || request->fault_count > ARAIM_MAX_FAULTS) return false;
  for (int index = 0; index < request->satellite_count; index++) {
    const araim_measurement_t *const satellite = &request->satellites[index].measurement;
    const araim_reason_t reason = forgotten_of_satellite(request, satellite);
    if (reason != ARAIM_REASON_NONE) return refuse_as(result, reason, index);
    const int slot = satellite->constellation;
    if (!request->faults_given && slot < ARAIM_MAX_CONSTELLATIONS && araim_is_forgotten(&request->constellations[slot].p_const)) {
      return refuse_as(result, ARAIM_REASON_P_CONST, slot);
    }
  }
  if (!request->faults_given) return false;
  for (int index = 0; index < request->fault_count; index++) {
    if (araim_is_forgotten(&request->faults[index].prior)) return refuse_as(result, ARAIM_REASON_PRIOR, index);
  }
  return araim_is_forgotten(&request->p_not_monitored) && refuse_as(result, ARAIM_REASON_P_NOT_MONITORED, -1);
}
