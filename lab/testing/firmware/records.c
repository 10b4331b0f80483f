/* Gives the front end decoded records, with and without slips. Prints what each call returned, and each verdict. */
#include <math.h>
#include <stdio.h>

#include "araim.h"

#define NOON_S (2312 * 604800.0 + 43200)
#define SAY(call) printf("%d ", (int)(call))

static const araim_setup_t setup = {.profile = ARAIM_PROFILE_RNP01, .support = ARAIM_SUPPORT_ICAO};

static void on_epoch(void *context, const araim_receiver_verdict_t *verdict, const araim_result_t *result) {
  (void)context;
  printf("(status %d, state %d, %s) ", verdict->status, verdict->satellites[0].state, result ? "solved" : "unsolved");
}

static const araim_receiver_observation_t observations[] = {
    {.pseudorange_m = 2.2e7, .prn = 5, .signal = ARAIM_RECEIVER_SIGNAL_GPS_1C},
    {.pseudorange_m = 2.2e7, .prn = 5, .signal = ARAIM_RECEIVER_SIGNAL_GPS_2L},
};

static araim_error_t add_epoch(double time, size_t count) {
  return araim_receiver_add_epoch(time, false, observations, count, on_epoch, NULL);
}

static araim_error_t init_with_other_header(void) { return ARAIM_INIT(ARAIM_ABI_VERSION, ARAIM_RECEIVER_ABI_VERSION - 1); }

int main(void) {
  const araim_setup_t no_support = {.profile = ARAIM_PROFILE_RNP01, .standard = ARAIM_STANDARD_ADD3};
  const araim_receiver_exception_t exception = {ARAIM_SYSTEM_GPS, 5, {3, 2, 1, 0, 1e-4}};
  const araim_receiver_ephemeris_t unhealthy = {.prn = 5, .health = 63, .toe = NOON_S, .toc = NOON_S, .heard = NOON_S};
  araim_receiver_settings_t settings;

  printf("before the start: ");
  SAY(add_epoch(NOON_S, 2));
  printf("\nwith no araim_init, and after one that failed: ");
  araim_receiver_defaults(&settings, &setup, 3);
  SAY(araim_receiver_start(&settings, NULL, 0));
  SAY(init_with_other_header());
  SAY(araim_guard_start(&(araim_receiver_guard_t){0}, &settings, NULL, 0));
  araim_init();
  printf("\nno support data, or none for BeiDou: ");
  araim_receiver_defaults(&settings, &no_support, 1);
  SAY(araim_receiver_start(&settings, NULL, 0));
  araim_receiver_defaults(&settings, &setup, 7);
  SAY(araim_receiver_start(&settings, NULL, 0));
  SAY(add_epoch(NOON_S, 2));
  printf("\nstandard: ");
  araim_receiver_defaults(&settings, &setup, 3);
  SAY(settings.standard);
  SAY(settings.budget.sigma_acc_max_hor);
  printf("\nexceptions: ");
  SAY(araim_receiver_start(&settings, &exception, ARAIM_RECEIVER_SATELLITES + 1));
  SAY(araim_receiver_start(&settings, &exception, 1));
  printf("\nno monitor: ");
  init_with_other_header();
  SAY(add_epoch(NOON_S, 2));
  araim_init();
  printf("\nwithdrawn: ");
  SAY(araim_receiver_add_ephemeris(&unhealthy));
  SAY(add_epoch(NOON_S + 1, 2));
  printf("\nionosphere, then zeros: ");
  araim_receiver_ionosphere_t ionosphere = {.time = NOON_S, .alpha = {1e-8}, .beta = {9e4}};
  SAY(araim_receiver_add_ionosphere(&ionosphere));
  ionosphere.alpha[0] = 0;
  SAY(araim_receiver_add_ionosphere(&ionosphere));
  printf("\nbase: ");
  SAY(araim_receiver_feed_base((const uint8_t[600]){0xd3}, 600));
  SAY(araim_receiver_add_base_epoch(NAN, false, observations, 2));
  SAY(araim_receiver_add_base_epoch(NOON_S, false, observations, ARAIM_RECEIVER_MAX_BASE_OBSERVATIONS + 1));
  SAY(araim_receiver_add_base_epoch(NOON_S + 1, false, observations, 2));
  SAY(add_epoch(NOON_S + 1.5, 2));
  SAY(((const araim_receiver_verdict_t *)araim_receiver_block(ARAIM_RECEIVER_BLOCK_VERDICT).bytes)->base_age_s * 10);
  printf("\nno time, too many: ");
  SAY(add_epoch(NAN, 2));
  SAY(add_epoch(NOON_S + 2, ARAIM_RECEIVER_MAX_OBSERVATIONS + 1));
}
