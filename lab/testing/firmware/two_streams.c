/* A guard with a base. Standard input has a base's bytes and a rover's in turn, each piece behind its 16-bit length. */
#include <stdio.h>

#include "araim.h"

static void on_epoch(void *context, const araim_receiver_verdict_t *verdict, const araim_result_t *result) {
  (void)context, (void)verdict, (void)result;
  fwrite(araim_guard_report()->bytes, 1, araim_guard_report()->count, stdout);
}

int main(void) {
  static const araim_setup_t setup = {.profile = ARAIM_PROFILE_VEHICLE, .support = ARAIM_SUPPORT_COMMITTED};
  static const araim_receiver_guard_t guard = {.output = ARAIM_RECEIVER_OUTPUT_FORMAT_NMEA,
                                               .position = ARAIM_RECEIVER_POSITION_RECEIVER,
                                               .rate_hz = ARAIM_RECEIVER_DEFAULT_RATE_HZ,
                                               .hal_m = ARAIM_RECEIVER_DEFAULT_HAL_M,
                                               .val_m = ARAIM_RECEIVER_DEFAULT_VAL_M};
  static uint8_t bytes[UINT16_MAX];
  araim_receiver_settings_t settings;
  araim_receiver_defaults(&settings, &setup, 1u << ARAIM_SYSTEM_GPS | 1u << ARAIM_SYSTEM_GALILEO);
  if (araim_init() != ARAIM_SUCCESS || araim_guard_start(&guard, &settings, NULL, 0) != ARAIM_SUCCESS) return 1;
  uint16_t count;
  for (bool is_base = true; fread(&count, sizeof count, 1, stdin) == 1; is_base = !is_base) {
    if (fread(bytes, 1, count, stdin) != count) return 1;
    const araim_error_t error = is_base ? araim_receiver_feed_base(bytes, count) : araim_receiver_feed(bytes, count, on_epoch, NULL);
    if (error != ARAIM_SUCCESS) return 1;
  }
  return 0;
}
