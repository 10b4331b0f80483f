/* Generated from host/abi/ by `make abi`. Do not edit. */
#ifndef ARAIM_CODES_H
#define ARAIM_CODES_H

#include "araim_receiver_abi.h"

#define ARAIM_VERSION "0.2.0"
#define ARAIM_HEADER_OF_VERSION_0_2_0
/* A name that only a library of this version has. */
#define ARAIM_VERSIONED(name) name##_of_version_0_2_0

/* The multiples of the vertical accuracy sigma that a profile's last two limits apply to. */
#define ARAIM_SIGMAS_AT_95_PERCENT ((double)1.96L)
#define ARAIM_SIGMAS_AT_1E_MINUS_7 ((double)5.33L)

/* Whether a call worked. The verdict on an epoch is the result's status. */
typedef enum {
  ARAIM_SUCCESS = 0, /* success */
  ARAIM_ERROR_NOT_INITIALISED = 1, /* araim_init, or araim_receiver_start, has not succeeded */
  ARAIM_ERROR_ABI = 2, /* the header, the library and the module are not of one version */
  ARAIM_ERROR_RUNTIME = 3, /* the runtime has no module, or could not load it; most likely it lacks memory */
  ARAIM_ERROR_ARITHMETIC = 4, /* arithmetic is not IEEE 754's: it is fused, flushed to zero or wrongly rounded */
  ARAIM_ERROR_TRAP = 5, /* the module trapped; this epoch is unavailable, and the next starts afresh */
  ARAIM_ERROR_BUSY = 6, /* another task was using the monitor, so this epoch was not solved */
  ARAIM_ERROR_REFUSED = 7, /* the front end cannot use these settings, or this record */
  ARAIM_ERROR_SELF_TEST = 8, /* a module is damaged, or gave a wrong answer to its known request */
} araim_error_t;

/* Words for each code. A program holds only those of the functions that it calls. */

static inline const char *araim_error_text(int code) {
  switch (code) {
    case ARAIM_SUCCESS: return "success";
    case ARAIM_ERROR_NOT_INITIALISED: return "araim_init, or araim_receiver_start, has not succeeded";
    case ARAIM_ERROR_ABI: return "the header, the library and the module are not of one version";
    case ARAIM_ERROR_RUNTIME: return "the runtime has no module, or could not load it; most likely it lacks memory";
    case ARAIM_ERROR_ARITHMETIC: return "arithmetic is not IEEE 754's: it is fused, flushed to zero or wrongly rounded";
    case ARAIM_ERROR_TRAP: return "the module trapped; this epoch is unavailable, and the next starts afresh";
    case ARAIM_ERROR_BUSY: return "another task was using the monitor, so this epoch was not solved";
    case ARAIM_ERROR_REFUSED: return "the front end cannot use these settings, or this record";
    case ARAIM_ERROR_SELF_TEST: return "a module is damaged, or gave a wrong answer to its known request";
    default: return "unknown";
  }
}

static inline const char *araim_status_text(int code) {
  switch (code) {
    case ARAIM_STATUS_INVALID: return "The request was malformed";
    case ARAIM_STATUS_UNAVAILABLE: return "Integrity cannot be stated";
    case ARAIM_STATUS_ALERT: return "A fault was found and not removed; do not use the position";
    case ARAIM_STATUS_EXCLUDED: return "A fault was found and removed; the levels hold for the new position";
    case ARAIM_STATUS_OK: return "Every test passed; the levels hold";
    default: return "unknown";
  }
}

static inline const char *araim_reason_text(int code) {
  switch (code) {
    case ARAIM_REASON_NONE: return "none";
    case ARAIM_REASON_TOO_FEW_SATELLITES: return "too few satellites";
    case ARAIM_REASON_SINGULAR_GEOMETRY: return "geometry is singular";
    case ARAIM_REASON_UNMONITORED_RISK: return "unmonitored risk uses up the integrity budget";
    case ARAIM_REASON_NO_CONVERGENCE: return "geometry and ranges give no position fix";
    case ARAIM_REASON_NUMERICAL_FAILURE: return "geometry is too weak for a finite level";
    case ARAIM_REASON_FAULT_DETECTED: return "a separation test failed";
    case ARAIM_REASON_EXCLUSION_FAILED: return "a separation test failed and no exclusion passed";
    case ARAIM_REASON_ABI_VERSION: return "abi_version is not the module's";
    case ARAIM_REASON_KIND: return "kind is unknown";
    case ARAIM_REASON_CONVENTION: return "convention is unknown";
    case ARAIM_REASON_ESTIMATOR: return "estimator is unknown";
    case ARAIM_REASON_ALLOCATION: return "allocation is unknown, or needs the paper convention";
    case ARAIM_REASON_FLAG: return "exclusion, faults_given, has_hint, has_protect, has_start, want_detail and want_start must be 0 or 1";
    case ARAIM_REASON_MAX_ITERATIONS: return "max_iterations must be from 0 to 10";
    case ARAIM_REASON_SATELLITE_COUNT: return "satellite_count is above the capacity";
    case ARAIM_REASON_FAULT_COUNT: return "fault_count is above the capacity, or is not 0 with the automatic list";
    case ARAIM_REASON_COLUMN_COUNT: return "column_count is above the capacity";
    case ARAIM_REASON_P_HMI_VERT: return "budget.p_hmi_vert must be at least 1e-30 and below 1";
    case ARAIM_REASON_P_HMI_HOR: return "budget.p_hmi_hor must be at least 1e-30 and below 1";
    case ARAIM_REASON_P_FA_VERT: return "budget.p_fa_vert must be at least 1e-30 and below 1";
    case ARAIM_REASON_P_FA_HOR: return "budget.p_fa_hor must be at least 1e-30 and below 1";
    case ARAIM_REASON_P_THRES: return "budget.p_thres must be at least 0 and below 1";
    case ARAIM_REASON_P_EMT: return "budget.p_emt must be from 0 to 1";
    case ARAIM_REASON_N_ES: return "budget.n_es must be from 1 to 1e9";
    case ARAIM_REASON_EXPOSURE_S: return "budget.exposure_s must be from 0 to 1e9 s";
    case ARAIM_REASON_SIGMA_ACC_MAX_VERT: return "budget.sigma_acc_max_vert must be at least 0";
    case ARAIM_REASON_SIGMA_ACC_MAX_HOR: return "budget.sigma_acc_max_hor must be at least 0";
    case ARAIM_REASON_EMT_MAX: return "budget.emt_max must be at least 0";
    case ARAIM_REASON_P_NOT_MONITORED: return "p_not_monitored must be from 0 to 1, and 0 with the automatic list";
    case ARAIM_REASON_HINT: return "hint_ecef_m must be within 1e8 m of the Earth's centre, and a prediction needs it";
    case ARAIM_REASON_MASK_DEG: return "mask_deg must be from 0 to 90";
    case ARAIM_REASON_DAY_OF_YEAR: return "day_of_year must be from 0 to 367";
    case ARAIM_REASON_FRAME: return "frame must be stated: transmission or reception";
    case ARAIM_REASON_TROPOSPHERE: return "troposphere must be stated: included or removed";
    case ARAIM_REASON_P_CONST: return "p_const must be at least 0 and below 1";
    case ARAIM_REASON_DURATION_SAT_S: return "duration_sat_s must be from 1e-3 to 1e12 s";
    case ARAIM_REASON_DURATION_CONST_S: return "duration_const_s must be from 1e-3 to 1e12 s";
    case ARAIM_REASON_CONSTELLATION: return "constellation is above the capacity";
    case ARAIM_REASON_DUPLICATE_SATELLITE: return "id is a duplicate";
    case ARAIM_REASON_LOS: return "los must have a length of 1 +/- 0.001";
    case ARAIM_REASON_VAR_INT: return "var_int must be from 1e-12 to 1e12 m^2";
    case ARAIM_REASON_VAR_ACC: return "var_acc must be from 1e-12 to 1e12 m^2";
    case ARAIM_REASON_BIAS_INT: return "bias_int must be from 0 to 1e6 m";
    case ARAIM_REASON_BIAS_ACC: return "bias_acc must be from 0 to 1e6 m";
    case ARAIM_REASON_P_SAT: return "p_sat must be at least 0 and below 1";
    case ARAIM_REASON_RESIDUAL: return "residual must be within 1e9 m of 0";
    case ARAIM_REASON_SATELLITE_POSITION: return "ecef_m must be from 6.5e6 to 1e8 m from the Earth's centre";
    case ARAIM_REASON_PSEUDORANGE: return "pseudorange_m must be within 1e9 m of 0";
    case ARAIM_REASON_URA: return "ura_m must be from 0 to 1e5 m";
    case ARAIM_REASON_URE: return "ure_m must be from 0 to 1e5 m";
    case ARAIM_REASON_USER_MODEL: return "user_model is unknown";
    case ARAIM_REASON_USER_VARIANCE_SCALE: return "user_variance_scale must be from 0 to 1e9";
    case ARAIM_REASON_ADDED_VARIANCE: return "added_variance must be from 0 to 1e12 m^2, and with the user model none leave no variance at 0";
    case ARAIM_REASON_SEARCH_START: return "search_start must be within 1e6 of 0";
    case ARAIM_REASON_PRIOR: return "prior must be from 0 to 1";
    case ARAIM_REASON_FAULT_SATELLITES: return "satellites must be among those of the request, and a matrix fault has none";
    case ARAIM_REASON_FAULT_MATRIX: return "matrix must be finite, and take the next unused columns";
    case ARAIM_REASON_ADDED_LEVEL: return "added_hpl_m and added_vpl_m must be from 0 to 1e6 m";
    case ARAIM_REASON_RUNTIME_TRAP: return "the WebAssembly runtime trapped";
    case ARAIM_REASON_IMPLAUSIBLE_POSITION: return "the ranges put the receiver deep underground or beyond low orbit";
    case ARAIM_REASON_BEYOND_REACH: return "the levels would reach too far from the fix for its geometry to hold";
    case ARAIM_REASON_PROTECT: return "protect must be within 1e8 m of the origin, and needs the add or the tight convention";
    case ARAIM_REASON_MAX_WORK: return "max_work must be at least 100000";
    case ARAIM_REASON_OUT_OF_WORK: return "max_work is too little for this epoch";
    case ARAIM_REASON_WANT_START: return "want_start excludes detail";
    case ARAIM_REASON_FIGURE: return "figure is unknown, or needs want_detail";
    default: return "unknown";
  }
}

static inline const char *araim_receiver_withheld_text(int code) {
  switch (code) {
    case ARAIM_RECEIVER_WITHHELD_NONE: return "none";
    case ARAIM_RECEIVER_WITHHELD_RECOVERING: return "no verdict has yet stood after an alert";
    case ARAIM_RECEIVER_WITHHELD_MISFIT: return "the ranges do not fit the error model";
    case ARAIM_RECEIVER_WITHHELD_TIME_WENT_BACK: return "time has gone back";
    case ARAIM_RECEIVER_WITHHELD_MOVED: return "the position is far from where the ranges were weighed";
    default: return "unknown";
  }
}

static inline const char *araim_receiver_satellite_state_text(int code) {
  switch (code) {
    case ARAIM_RECEIVER_SATELLITE_STATE_USED: return "in the position";
    case ARAIM_RECEIVER_SATELLITE_STATE_EXCLUDED: return "excluded by the monitor";
    case ARAIM_RECEIVER_SATELLITE_STATE_DROPPED: return "no room in the request";
    case ARAIM_RECEIVER_SATELLITE_STATE_REQUESTED: return "in the request, which has no result yet";
    case ARAIM_RECEIVER_SATELLITE_STATE_NO_PAIR: return "lacks a signal of the pair";
    case ARAIM_RECEIVER_SATELLITE_STATE_BAD_RANGE: return "pseudorange is impossible";
    case ARAIM_RECEIVER_SATELLITE_STATE_NO_EPHEMERIS: return "no navigation record";
    case ARAIM_RECEIVER_SATELLITE_STATE_STALE_EPHEMERIS: return "navigation record too old or too new";
    case ARAIM_RECEIVER_SATELLITE_STATE_UNHEALTHY: return "unhealthy";
    case ARAIM_RECEIVER_SATELLITE_STATE_NO_ACCURACY: return "no accuracy prediction";
    case ARAIM_RECEIVER_SATELLITE_STATE_BAD_EPHEMERIS: return "navigation record gives no orbit";
    case ARAIM_RECEIVER_SATELLITE_STATE_BELOW_MASK: return "below the mask";
    case ARAIM_RECEIVER_SATELLITE_STATE_WEAK_SIGNAL: return "signal too weak";
    case ARAIM_RECEIVER_SATELLITE_STATE_CODE_MISMATCH: return "two codes of one frequency disagree";
    case ARAIM_RECEIVER_SATELLITE_STATE_PAIR_GAP: return "the pair is far from its first range";
    case ARAIM_RECEIVER_SATELLITE_STATE_NO_FIRST_SIGNAL: return "lacks the first frequency";
    case ARAIM_RECEIVER_SATELLITE_STATE_NO_CORRECTION: return "the base has no correction for it";
    case ARAIM_RECEIVER_SATELLITE_STATE_NOT_OPERATIONAL: return "its second signal is not yet operational";
    case ARAIM_RECEIVER_SATELLITE_STATE_UNHEARD: return "its navigation pages have stopped, so no alarm could be heard";
    case ARAIM_RECEIVER_SATELLITE_STATE_NO_FIX: return "the epoch has no position";
    default: return "unknown";
  }
}

#endif
