/*
 * The guard: a u-blox receiver's bytes on standard input, and NMEA for an autopilot on standard output, with a fix only
 * while it is protected. Needs ARAIM_WITH_RECEIVER=1. On a live line, also withhold what is late, as firmware/guard/ does.
 */
#include <stdio.h>

#include "araim.h"

#define EPOCHS_BETWEEN_SELF_TESTS 300

static const araim_setup_t setup = {.profile = ARAIM_PROFILE_VEHICLE, .support = ARAIM_SUPPORT_COMMITTED};
static const araim_receiver_guard_t guard = {
    .output = ARAIM_RECEIVER_OUTPUT_FORMAT_NMEA, .position = ARAIM_RECEIVER_POSITION_RECEIVER, .hal_m = 50, .val_m = 100};

static void send_report(void *epochs, const araim_receiver_verdict_t *verdict, const araim_result_t *result) {
  (void)verdict, (void)result;
  const araim_receiver_output_t *report = araim_guard_report();
  fwrite(report->bytes, 1, report->count, stdout);
  ++*(unsigned *)epochs;
}

int main(void) {
  araim_receiver_settings_t settings;
  araim_receiver_defaults(&settings, &setup, 1 << ARAIM_SYSTEM_GPS | 1 << ARAIM_SYSTEM_GALILEO);
  araim_error_t error = araim_init();
  if (error == ARAIM_SUCCESS) error = araim_guard_start(&guard, &settings, NULL, 0);
  uint8_t bytes[256];
  unsigned epochs = 0;
  for (size_t count; error == ARAIM_SUCCESS && (count = fread(bytes, 1, sizeof bytes, stdin)) > 0;) {
    error = araim_receiver_feed(bytes, count, send_report, &epochs);
    if (error == ARAIM_SUCCESS && epochs >= EPOCHS_BETWEEN_SELF_TESTS) error = araim_self_test(), epochs = 0;
  }
  if (error == ARAIM_SUCCESS) error = araim_receiver_end(send_report, &epochs);
  if (error != ARAIM_SUCCESS) fprintf(stderr, "araim: %s\n", araim_error_text(error));
  return error != ARAIM_SUCCESS;
}
