/*
 * What stays the same from epoch to epoch, and the calls that fill a request from it. A number that they cannot know is
 * left NaN, and a part of the setup that no initialiser made counts as NaN, so that a slip gives ARAIM_STATUS_INVALID.
 */
#ifndef ARAIM_SETUP_H
#define ARAIM_SETUP_H

#include <stdbool.h>

#include "araim_abi.h"
#include "araim_presets.h"
#include "araim_receiver_abi.h"

#ifdef __cplusplus
extern "C" {
#endif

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

#ifdef __cplusplus
}
#endif

#endif
