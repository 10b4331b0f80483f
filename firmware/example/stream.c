/* Reads a u-blox receiver's bytes from standard input, and prints each epoch's verdict. Needs ARAIM_WITH_RECEIVER=1. */
#include <stdio.h>

#include "araim.h"

static const araim_setup_t setup = {.profile = ARAIM_PROFILE_VEHICLE, .support = ARAIM_SUPPORT_COMMITTED};

static void on_epoch(void *context, const araim_receiver_verdict_t *verdict, const araim_result_t *result) {
  (void)context;
  if (verdict->status != ARAIM_STATUS_OK && verdict->status != ARAIM_STATUS_EXCLUDED) {
    printf("%.3f: no protected position\n", verdict->time);
    return;
  }
  printf("%.3f: height %.3f m, VPL %.3f m, HPL %.3f m\n", verdict->time, result->height_m, verdict->levels.vpl_m,
         verdict->levels.hpl_m);
}

int main(void) {
  araim_receiver_settings_t settings;
  araim_receiver_defaults(&settings, &setup, 1 << ARAIM_SYSTEM_GPS | 1 << ARAIM_SYSTEM_GALILEO);
  if (araim_init() != ARAIM_SUCCESS || araim_receiver_start(&settings, NULL, 0) != ARAIM_SUCCESS) return 1;
  uint8_t bytes[1000];
  for (size_t count; (count = fread(bytes, 1, sizeof bytes, stdin)) > 0;) {
    if (araim_receiver_feed(bytes, count, on_epoch, NULL) != ARAIM_SUCCESS) return 1;
  }
  return araim_receiver_end(on_epoch, NULL) != ARAIM_SUCCESS;
}
