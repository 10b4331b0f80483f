#include "araim.h"

#include <stddef.h>
#include <string.h>

#include "port.h"

/* Both are NULL unless the module is loaded. */
static araim_request_t *request_block;
static araim_result_t *result_block;

/* A wrong compiler flag or FPU mode would otherwise show only in the last bits of rare epochs. */
static bool arithmetic_is_exact(void) {
  volatile double one = 1.0, near_one = 1.0 + 0x1p-30, smallest_normal = 0x1p-1022;
  volatile double half = smallest_normal / 2.0;
  const bool unfused = near_one * near_one - one == 0x1p-29;
  const bool gradual_underflow = half + half == smallest_normal;
  const bool to_nearest = one + 0x1p-54 == 1.0 && one - 0x1p-55 == 1.0;
  const bool soft_addition_mended = one + -0x1.0000000000ff3p-33 == 0x1.ffffffffp-1;
  return unfused && gradual_underflow && to_nearest && soft_addition_mended;
}

static bool fits_page(uint32_t offset, size_t bytes) {
  return offset % sizeof(double) == 0 && offset <= ARAIM_PAGE_BYTES - bytes;
}

static void write_verdict(araim_status_t status, araim_reason_t reason) {
  const araim_levels_t no_levels = {INFINITY, INFINITY, INFINITY, INFINITY};
  memset(result_block, 0, ARAIM_RESULT_HEAD_BYTES);
  result_block->status = (uint8_t)status;
  result_block->reason = (uint8_t)reason;
  result_block->reason_index = -1;
  result_block->levels = no_levels;
  result_block->baseline = no_levels;
  result_block->own_vpl_m = result_block->own_hpl_m = INFINITY;
  for (int axis = 0; axis < ARAIM_AXES; axis++) result_block->axis_levels_m[axis] = INFINITY;
}

static void forget_module(void) {
  request_block = NULL;
  result_block = NULL;
}

static araim_error_t load_module(araim_reason_t reason) {
  araim_instance_t instance;
  if (!araim_port_instantiate(&instance)) return ARAIM_ERROR_RUNTIME;
  if (instance.abi_version != ARAIM_ABI_VERSION || !fits_page(instance.request_offset, sizeof(araim_request_t)) ||
      !fits_page(instance.result_offset, sizeof(araim_result_t))) {
    return ARAIM_ERROR_ABI;
  }
  request_block = (araim_request_t *)(void *)(instance.memory + instance.request_offset);
  result_block = (araim_result_t *)(void *)(instance.memory + instance.result_offset);
  write_verdict(ARAIM_STATUS_UNAVAILABLE, reason);
  return ARAIM_SUCCESS;
}

araim_error_t araim_init_abi(uint32_t header_abi_version) {
  forget_module();
  if (header_abi_version != ARAIM_ABI_VERSION) return ARAIM_ERROR_ABI;
  if (!arithmetic_is_exact()) return ARAIM_ERROR_ARITHMETIC;
  return load_module(ARAIM_REASON_NONE);
}

araim_request_t *araim_request(void) { return request_block; }

void araim_request_defaults(araim_request_t *request) {
  static const araim_budget_t budget = ARAIM_DEFAULT_BUDGET;
  /* Faults and columns count only once the caller has set their counts. */
  memset(request, 0, offsetof(araim_request_t, faults));
  request->abi_version = ARAIM_ABI_VERSION;
  request->max_iterations = ARAIM_MAX_ITERATIONS;
  request->budget = budget;
  request->mask_deg = ARAIM_DEFAULT_MASK_DEG;
  for (int index = 0; index < ARAIM_MAX_CONSTELLATIONS; index++) {
    request->constellations[index].duration_sat_s = ARAIM_DEFAULT_FAULT_DURATION_S;
    request->constellations[index].duration_const_s = ARAIM_DEFAULT_FAULT_DURATION_S;
  }
}

araim_error_t araim_solve(void) {
  if (result_block == NULL) return ARAIM_ERROR_NOT_INITIALISED;
  if (araim_port_solve()) return ARAIM_SUCCESS;
  /* Whatever led to the trap may have spoilt the module's tables too, so none of its memory is kept. */
  forget_module();
  const araim_error_t error = load_module(ARAIM_REASON_RUNTIME_TRAP);
  return error == ARAIM_SUCCESS ? ARAIM_ERROR_TRAP : error;
}

const araim_result_t *araim_result(void) { return result_block; }

bool araim_is_usable(const araim_result_t *result) {
  return result != NULL && (result->status == ARAIM_STATUS_OK || result->status == ARAIM_STATUS_EXCLUDED);
}
