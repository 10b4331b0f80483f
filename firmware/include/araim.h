/*
 * Advanced RAIM for receiver firmware: one epoch in, a position and its protection levels out.
 * The request and the result are declared with the unit of every field. Make no call from an interrupt handler.
 */
#ifndef ARAIM_H
#define ARAIM_H

#include <stdbool.h>

#include "araim_abi.h"
#include "araim_codes.h"
#include "araim_module.h"
#include "araim_receiver.h"
#include "araim_server.h"
#include "araim_setup.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Call araim_init() before all else. It loads the monitor, and checks its version, its digest and its answer to a known
 * request. A library of another version does not link, and nor does one for a double-precision FPU that the program lacks.
 */
#if defined(__arm__) && !(defined(__ARM_FP) && __ARM_FP & 8)
#define ARAIM_INIT ARAIM_VERSIONED(araim_init_without_double_fpu)
#else
#define ARAIM_INIT ARAIM_VERSIONED(araim_init)
#endif
araim_error_t ARAIM_INIT(uint32_t abi_version, uint32_t receiver_abi_version);
#define araim_init() ARAIM_INIT(ARAIM_ABI_VERSION, ARAIM_RECEIVER_ABI_VERSION)

/*
 * Solves the caller's own request into the caller's own result. It is safe from any number of tasks.
 * After any error the result is ARAIM_STATUS_UNAVAILABLE; after a trap, with ARAIM_REASON_RUNTIME_TRAP.
 */
araim_error_t araim_solve_request(const araim_request_t *request, araim_result_t *result);

/* Whether the result's position may be used under its levels. False for NULL. */
bool araim_is_usable(const araim_result_t *result);

/* Whether it is usable, and within every limit of the setup's profile. */
bool araim_is_available(const araim_setup_t *setup, const araim_result_t *result);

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

#ifdef __cplusplus
}
#endif

#endif
