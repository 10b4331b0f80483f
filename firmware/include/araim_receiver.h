/*
 * The front end: a receiver's bytes, or its decoded records, in; a verdict for each epoch out. It is in the library only
 * if that was compiled with ARAIM_WITH_RECEIVER=1. There is one front end, for one task, and it needs araim_init.
 */
#ifndef ARAIM_RECEIVER_H
#define ARAIM_RECEIVER_H

#include <stddef.h>

#include "araim_codes.h"
#include "araim_receiver_abi.h"
#include "araim_setup.h"

#ifdef __cplusplus
extern "C" {
#endif

#ifndef ARAIM_WITH_RECEIVER
#define ARAIM_WITH_RECEIVER 0
#endif

/* Room for satellites with support data of their own, at 48 bytes each. It is set when the library is compiled. */
#ifndef ARAIM_RECEIVER_MAX_EXCEPTIONS
#define ARAIM_RECEIVER_MAX_EXCEPTIONS 4
#endif

/*
 * The settings that `araim replay` has by default, for this profile, support data and standard. Bit k of `systems` is
 * araim_system_t k. The setup's pairs are not read, since the front end chooses its own.
 */
void araim_receiver_defaults(araim_receiver_settings_t *settings, const araim_setup_t *setup, unsigned systems);

/*
 * Loads the front end afresh, so that it has heard nothing. Call it first, and again after ARAIM_ERROR_NOT_INITIALISED,
 * which follows a trap of the front end. `exceptions` may be NULL if there are none.
 */
araim_error_t araim_receiver_start(const araim_receiver_settings_t *settings,
                                   const araim_receiver_exception_t *exceptions, size_t exception_count);

/*
 * Called for each epoch. Act on the verdict: the result, with the position, is NULL if the monitor could not be called.
 * Both are valid until it returns. The monitor is held meanwhile, so call nothing but araim_guard_report from it.
 */
typedef void araim_epoch_handler_t(void *context, const araim_receiver_verdict_t *verdict, const araim_result_t *result);

/*
 * Takes the next bytes of a UBX or RTCM 3 stream, cut anywhere. An epoch that the monitor could not solve is unavailable;
 * the rest of the bytes are still taken, and the monitor's error is returned.
 */
araim_error_t araim_receiver_feed(const uint8_t *bytes, size_t count, araim_epoch_handler_t *handler, void *context);

/* Ends a stream, which may bring out its last epoch. */
araim_error_t araim_receiver_end(araim_epoch_handler_t *handler, void *context);

/* For a receiver with decoders of its own, in place of a stream. `restarted`: every carrier restarts at this epoch. */
araim_error_t araim_receiver_add_ephemeris(const araim_receiver_ephemeris_t *ephemeris);
araim_error_t araim_receiver_add_ionosphere(const araim_receiver_ionosphere_t *ionosphere);
araim_error_t araim_receiver_add_epoch(double time, bool restarted, const araim_receiver_observation_t *observations,
                                       size_t count, araim_epoch_handler_t *handler, void *context);

/*
 * A base station: either the next bytes of its RTCM 3 or UBX, cut anywhere, or its decoded epochs, of at most
 * ARAIM_RECEIVER_MAX_BASE_OBSERVATIONS. Give them as they come, between the rover's. The settings' base_ecef_m is its
 * antenna; only RTCM can state that itself. A verdict's `kind` and `base` say whether it served, or why not.
 */
araim_error_t araim_receiver_feed_base(const uint8_t *bytes, size_t count);
araim_error_t araim_receiver_add_base_epoch(double time, bool restarted, const araim_receiver_observation_t *observations,
                                            size_t count);

/*
 * The guard: as araim_receiver_start, but the front end also writes each epoch's NMEA or MAVLink for an autopilot. Send
 * araim_guard_report() from the handler. It is valid until that returns, and NULL unless the front end is loaded.
 */
araim_error_t araim_guard_start(const araim_receiver_guard_t *guard, const araim_receiver_settings_t *settings,
                                const araim_receiver_exception_t *exceptions, size_t exception_count);
const araim_receiver_output_t *araim_guard_report(void);

/*
 * For UBX, where the handler has nothing to send: `send` is given the bytes for ARAIM_RECEIVER_EVENT_TO_AUTOPILOT or
 * _TO_RECEIVER. Feed the autopilot's bytes as the base's, and both lines every few milliseconds even with none. Keep the
 * guard block's `clock` and `cable` as their comments say; firmware/guard/main.c does all of this.
 */
typedef void araim_sender_t(void *context, araim_receiver_event_t to, const araim_receiver_output_t *output);
void araim_guard_connect(araim_sender_t *send, void *context);

/* The module itself, step by step, for a caller that drops epochs or wants other blocks. */

/* Where a block lies, with the bytes that are in use and that it may hold. All zero unless the module is loaded. */
typedef struct {
  void *bytes;
  size_t length, capacity;
} araim_receiver_span_t;
araim_receiver_span_t araim_receiver_block(araim_receiver_block_t block);

araim_error_t araim_receiver_run(araim_receiver_operation_t operation, araim_receiver_event_t *event);

/* After ARAIM_RECEIVER_EVENT_REQUEST: has the monitor solve it and the front end judge it, and calls the handler. */
araim_error_t araim_receiver_answer(araim_epoch_handler_t *handler, void *context);

#ifdef __cplusplus
}
#endif

#endif
