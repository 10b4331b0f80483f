/* Filling a request. */
#include "target.h"

#include <stddef.h>
#include <string.h>

#include "monitor.h"

void araim_request_defaults(araim_request_t *request) {
  __extension__ static const araim_budget_t budget = ARAIM_DEFAULT_BUDGET;
  araim_note_filling(request);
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
