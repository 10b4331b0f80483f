/*
 * Advanced RAIM for receiver firmware: one epoch in, a position and its protection levels out.
 * araim_abi.h declares the request and the result, with the unit of every field.
 *
 * There is one monitor. Call it from one thread at a time, and not from an interrupt handler.
 */
#ifndef ARAIM_H
#define ARAIM_H

#include <stdbool.h>

#include "araim_abi.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Whether a call worked. The verdict on an epoch is the result's status. */
typedef enum {
  ARAIM_SUCCESS = 0,
  ARAIM_ERROR_NOT_INITIALISED = 1, /* araim_init has not succeeded */
  ARAIM_ERROR_ABI = 2, /* This header, the library and the module are not of one ABI version */
  ARAIM_ERROR_RUNTIME = 3, /* The runtime could not load the module; most likely it lacks memory */
  ARAIM_ERROR_ARITHMETIC = 4, /* Doubles are not IEEE 754's: fused, flushed to zero or wrongly rounded */
  ARAIM_ERROR_TRAP = 5, /* The module trapped. This epoch is unavailable; the next starts afresh */
} araim_error_t;

/* Loads the module, and checks its ABI version and the processor's arithmetic. Call it before all else. */
#define araim_init() araim_init_abi(ARAIM_ABI_VERSION)
araim_error_t araim_init_abi(uint32_t header_abi_version);

/*
 * The request, to be filled in place: it lies in the module's memory. NULL unless initialised.
 * Ask again each epoch, since a trap clears it and may move it.
 */
araim_request_t *araim_request(void);

/* Empties a request: ready geometry, the ADD convention, the optimal estimator, the LPV-200 budget, no exclusion. */
void araim_request_defaults(araim_request_t *request);

/*
 * Solves the request. To meet a deadline, lower its max_iterations: the levels hold at any cap.
 * After a trap the result is ARAIM_STATUS_UNAVAILABLE with ARAIM_REASON_RUNTIME_TRAP.
 */
araim_error_t araim_solve(void);

/* The result of the last araim_solve, valid until the next. NULL unless initialised. */
const araim_result_t *araim_result(void);

/* Whether the result's position may be used under its levels. False for NULL. */
bool araim_is_usable(const araim_result_t *result);

#ifdef __cplusplus
}
#endif

#endif
