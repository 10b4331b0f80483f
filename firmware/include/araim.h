/*
 * Advanced RAIM for receiver firmware: one epoch in, a position and its protection levels out.
 * The request and the result are declared with the unit of every field. Make no call from an interrupt handler.
 */
#ifndef ARAIM_H
#define ARAIM_H

#include <stdbool.h>

#include "araim_abi.h"
#include "araim_error.h"
#include "araim_receiver.h"
#include "araim_setup.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Loads the monitor, and checks its ABI version and the processor's arithmetic. Call it before all else.
 * A library for a double-precision FPU lacks the second form, and so cannot be linked into a program that would fault.
 */
araim_error_t araim_init_abi(uint32_t header_abi_version);
#if defined(__arm__) && !(defined(__ARM_FP) && __ARM_FP & 8)
#define ARAIM_WITHOUT_DOUBLE_FPU
araim_error_t araim_init_without_double_fpu(uint32_t header_abi_version);
#define araim_init() araim_init_without_double_fpu(ARAIM_ABI_VERSION)
#else
#define araim_init() araim_init_abi(ARAIM_ABI_VERSION)
#endif

/*
 * Solves the caller's own request into the caller's own result. It is safe from any number of tasks.
 * After any error the result is ARAIM_STATUS_UNAVAILABLE; after a trap, with ARAIM_REASON_RUNTIME_TRAP.
 */
araim_error_t araim_solve_request(const araim_request_t *request, araim_result_t *result);

/* Whether the result's position may be used under its levels. False for NULL. */
bool araim_is_usable(const araim_result_t *result);

/*
 * With a mutex of the program's, a task waits for the monitor where it would have got ARAIM_ERROR_BUSY.
 * Set it before the tasks start. On Linux and macOS, threads wait without one.
 */
void araim_set_lock(void (*take)(void), void (*give)(void));

/*
 * Solving in place, for one task: on a microcontroller these blocks lie in the module's memory, which saves 20 kB.
 * Fill araim_request(), call araim_solve(), and read araim_result(), which is valid until the next solve.
 * Both are NULL unless initialised. Ask for them again each epoch, since a trap clears them and may move them.
 */
araim_request_t *araim_request(void);
araim_error_t araim_solve(void);
const araim_result_t *araim_result(void);

/*
 * Empties a request: ready geometry, the ADD convention, the optimal estimator, the LPV-200 budget, no exclusion.
 * All else is 0, which for a prior or a bias means "none", and makes the levels smaller: prefer araim_begin_epoch.
 */
void araim_request_defaults(araim_request_t *request);

#ifdef __cplusplus
}
#endif

#endif
