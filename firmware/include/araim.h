/*
 * Advanced RAIM for receiver firmware: one epoch in, a position and its protection levels out.
 * The request and the result are declared with the unit of every field. Make no call from an interrupt handler.
 */
#ifndef ARAIM_H
#define ARAIM_H

#include <stdbool.h>
#include <stddef.h>

#include "araim_abi.h"
#include "araim_codes.h"
#include "araim_presets.h"
#include "araim_receiver_abi.h"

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
 * What stays the same from epoch to epoch, and the calls that fill a request from it. A number that they cannot know is
 * left NaN, and a part of the setup that no initialiser made counts as NaN, so that a slip gives ARAIM_STATUS_INVALID.
 */

/*
 * In a request, a prior, bias_int_m, ura_m or variance of 0 counts as forgotten, since that is what a struct literal or
 * memset leaves. Where you mean 0, assign this. In a setup that an initialiser made, a plain 0 is meant.
 */
#define ARAIM_ZERO (-0.0)

/* The most that an operation allows, or +infinity. */
typedef struct {
  double vpl_m, hpl_m, emt_m;
  double false_alert; /* [probability] */
  double accuracy95_m; /* 95% vertical accuracy. */
  double fault_free_m; /* Fault-free 1e-7 vertical bound. */
} araim_limits_t;

/* An operation. Start from an ARAIM_PROFILE_ initialiser. */
typedef struct {
  uint32_t mark; /* The initialiser's own. */
  araim_budget_t budgets[ARAIM_STANDARDS]; /* For ADD v3, then v4.2. */
  araim_limits_t limits;
  araim_receiver_environment_t environment; /* Where the antenna is. Another takes an ARAIM_ENVIRONMENT_ initialiser. */
  araim_convention_t convention;
  double min_cn0_db_hz; /* The front end's mask; 0 for none. */
  bool takes_one_frequency; /* The front end may, in an epoch in which that gives the lower level. */
} araim_profile_t;

/* What is assumed of one system's errors and faults. */
typedef struct {
  uint32_t mark;
  double ura_m; /* Orbit and clock sigma for integrity; or ARAIM_BROADCAST [m]. */
  double ure_m; /* The same for accuracy and continuity [m]. */
  double bias_int_m; /* Largest nominal bias, for integrity [m]. */
  double bias_acc_m; /* The same for accuracy and continuity [m]. */
  double p_sat; /* Prior of a fault of one satellite [probability]. */
  araim_constellation_t constellation;
} araim_system_support_t;

/* Integrity support data. Start from an ARAIM_SUPPORT_ initialiser; for figures of your own, from ARAIM_SUPPORT_UNSET. */
typedef struct {
  araim_standard_t standard; /* The version that the figures were written for. */
  bool trusts_lone_system; /* A system that is used alone has no constellation fault, as in the paper. */
  araim_system_support_t systems[ARAIM_SYSTEMS];
} araim_support_t;

/* The two signals that all of a system's pseudoranges combine. Take an ARAIM_PAIR_ initialiser. */
typedef struct {
  uint32_t mark;
  araim_system_t system;
  araim_user_model_t user_models[ARAIM_STANDARDS];
  double variance_scales[ARAIM_STANDARDS]; /* Once the smoothing has settled [1]. */
  double uncorrected_bias_m; /* Joins the bias for integrity. Make it 0 if you apply CNAV's inter-signal corrections [m]. */
} araim_pair_t;

typedef struct {
  araim_profile_t profile;
  araim_support_t support;
  araim_pair_t pairs[ARAIM_SYSTEMS]; /* One for each system in use, in any order. Only measurements need them. */
  araim_standard_t standard; /* The error model and the budgets. By default, that of the support data. */
} araim_setup_t;

/*
 * Starts a request, with the profile's convention, the optimal estimator and no exclusion. Measurements and predictions then
 * need day_of_year, and measurements frame and troposphere.
 * A hint, and a position to protect, need all three coordinates.
 */
void araim_begin_epoch(araim_request_t *request, const araim_setup_t *setup, araim_kind_t kind);

/*
 * Adds a satellite, and returns it for you to set ecef_m and pseudorange_m; and ura_m and ure_m where the support data
 * takes them from the broadcast. Unless the antenna is an aircraft's, you also set added_variance_m2: what its surroundings
 * add to that range's variance. It is never NULL: a satellite too many, or of an unknown system, makes the request invalid.
 */
araim_measurement_t *araim_add_measurement(araim_request_t *request, const araim_setup_t *setup, araim_system_t system,
                                           uint16_t number);

/* The same for a ready geometry: you set los, var_int_m2, var_acc_m2 and residual_m. */
araim_geometry_t *araim_add_geometry(araim_request_t *request, const araim_setup_t *setup, araim_system_t system,
                                     uint16_t number);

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

/* The two WebAssembly modules that the library runs. */
typedef enum { ARAIM_MODULE_MONITOR, ARAIM_MODULE_RECEIVER } araim_module_id_t;

typedef struct {
  char version[16]; /* Of the release that it came with. */
  uint8_t sha256[32]; /* Of its .wasm file, however it is run. */
} araim_module_info_t;

/* Of the module that the library last tried to load, even if it was refused for its version. Until then it is empty. */
const araim_module_info_t *araim_module_info(araim_module_id_t module);

/*
 * In a library that was built for a runtime: names the file that araim_init, or araim_receiver_start, is to load from now on.
 * The bytes must stay where they are, aligned to 8. NULL names the built-in one again. Call it while no other task uses the library.
 */
void araim_set_module(araim_module_id_t module, const void *bytes, size_t count);

/*
 * Has the monitor answer its known request again, as araim_init did, and so finds damage to its memory since then. After
 * ARAIM_ERROR_SELF_TEST nothing is solved until araim_init succeeds. It empties the blocks for solving in place.
 */
araim_error_t araim_self_test(void);

/*
 * The front end: a receiver's bytes, or its decoded records, in; a verdict for each epoch out. It is in the library only
 * if that was compiled with ARAIM_WITH_RECEIVER=1. There is one front end, for one task, and it needs araim_init.
 */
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

/*
 * Your firmware in the loop: the board's side of the protocol by which `araim replay`, `solve` and `bench` hand it epochs.
 * It is in the library only if that was compiled with ARAIM_WITH_SERVER=1. It is for one task, and while a host is
 * talking nothing else may use the monitor or the front end. loop.c is an example.
 */
#ifndef ARAIM_WITH_SERVER
#define ARAIM_WITH_SERVER 0
#endif

/* What a cost is counted in. The values are part of the protocol. */
typedef enum {
  ARAIM_COUNTER_NONE = 0,
  ARAIM_COUNTER_CYCLES = 1, /* The processor's */
  ARAIM_COUNTER_TICKS = 2, /* Of a timer, whose rate `araim bench --clock` is then told */
  ARAIM_COUNTER_NANOSECONDS = 3,
  ARAIM_COUNTER_INSTRUCTIONS = 4, /* Under an emulator that counts them */
} araim_counter_t;

/* Only `write` is needed. */
typedef struct {
  const char *name; /* Every output of the host names the firmware by this. */
  /* Takes the next bytes for the host. They must be on their way before your loop next waits for input. */
  void (*write)(const uint8_t *bytes, size_t count);
  /* Bytes that can come, and none be lost, while the server is busy: the size of your ring. With 0 the host waits. */
  uint32_t room_bytes;
  araim_counter_t counter;
  /* A stopwatch: `count` is how far the counter has moved since `count_start`. */
  void (*count_start)(void);
  uint64_t (*count)(void);
  uint32_t (*stack_used_bytes)(void); /* The stack's high-water mark. */
} araim_server_t;

/* Call it once, after araim_init. If that failed, the host is told why. `server` is copied. */
void araim_server_start(const araim_server_t *server);

/* Takes the next bytes from the host, cut anywhere. Each whole request among them is solved and answered at once. */
void araim_server_feed(const uint8_t *bytes, size_t count);

/*
 * Lets `--fill` try your own code that fills a request: the host compares each field with its own. The hint and the
 * search's start are left to you. This takes 2.6 kB of RAM.
 */
void araim_server_set_fill(void (*fill)(araim_request_t *request, const araim_plain_epoch_t *epoch));

#ifdef __cplusplus
}
#endif

#endif
