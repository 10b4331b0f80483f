/* From settings.h to the front end's blocks. */
#include "guard.h"
#include "settings.h"

#define IS_GIVEN(setting) ((int)(setting) != USUAL)
#define ARAIM_CONVENTION_USUAL USUAL
#define ARAIM_ENVIRONMENT_USUAL setup.profile.environment
#define CONVENTION NAMED(ARAIM_CONVENTION_, GUARD_CONVENTION)

#define IS_ANY_ANTENNA_VEHICLE 1
#if NAMED(IS_ANY_ANTENNA_, GUARD_PROFILE)
#define PROFILE_SYSTEMS (~0u)
#else
#define PROFILE_SYSTEMS (1u << ARAIM_SYSTEM_GPS | 1u << ARAIM_SYSTEM_GALILEO)
#endif

/* The systems whose setting has this value. */
#define SYSTEMS_WITH(value) \
  ((GUARD_USES_GPS == (value)) << ARAIM_SYSTEM_GPS | (GUARD_USES_GALILEO == (value)) << ARAIM_SYSTEM_GALILEO | \
   (GUARD_USES_BEIDOU == (value)) << ARAIM_SYSTEM_BEIDOU | (GUARD_USES_QZSS == (value)) << ARAIM_SYSTEM_QZSS)

REQUIRE(GUARD_HAL_M_must_be_above_0, GUARD_HAL_M > 0);
REQUIRE(GUARD_VAL_M_must_be_above_0, GUARD_VAL_M > 0);
REQUIRE(GUARD_RATE_HZ_must_not_be_negative, GUARD_RATE_HZ >= 0);
REQUIRE(GUARD_MAX_AGE_MS_must_not_be_negative, (int)GUARD_MAX_AGE_MS >= 0);
REQUIRE(GUARD_MASK_DEG_must_be_from_0_to_90, GUARD_MASK_DEG >= 0 && GUARD_MASK_DEG < 90);
REQUIRE(GUARD_MIN_CN0_DB_HZ_must_not_be_negative, GUARD_MIN_CN0_DB_HZ >= USUAL);
REQUIRE(GUARD_USES_must_name_a_system, SYSTEMS_WITH(0) != (1 << ARAIM_SYSTEMS) - 1);
REQUIRE(GUARD_CONVENTION_must_be_ADD_or_TIGHT, (int)CONVENTION != ARAIM_CONVENTION_PAPER);
REQUIRE(GUARD_SYSTEM_ID_and_GUARD_COMPONENT_ID_must_be_above_0, GUARD_SYSTEM_ID > 0 && GUARD_COMPONENT_ID > 0);
REQUIRE(GUARD_LIMITS_REPORT_ONLY_and_EXCLUSION_must_be_0_or_1, (GUARD_LIMITS | GUARD_REPORT_ONLY | GUARD_EXCLUSION | 1) == 1);
REQUIRE(UBX_needs_GUARD_POSITION_RECEIVER,
        !IS_TWO_WAY || NAMED(ARAIM_RECEIVER_POSITION_, GUARD_POSITION) == ARAIM_RECEIVER_POSITION_RECEIVER);
REQUIRE(GUARD_BASE_must_be_0_or_1, (GUARD_BASE | 1) == 1);
REQUIRE(GUARD_BASE_ERROR_M_must_be_from_0_to_20000, GUARD_BASE_ERROR_M >= 0 && GUARD_BASE_ERROR_M <= ARAIM_RECEIVER_MAX_BASE_DISTANCE_M);
#define SQUARE(metres) (1.0 * (metres) * (metres))
#define BASE_RADIUS_M2 (SQUARE(GUARD_BASE_X_M) + SQUARE(GUARD_BASE_Y_M) + SQUARE(GUARD_BASE_Z_M))
REQUIRE(GUARD_BASE_X_Y_and_Z_M_must_be_on_the_ground,
        BASE_RADIUS_M2 <= 0 || (BASE_RADIUS_M2 >= SQUARE(6.35e6) && BASE_RADIUS_M2 <= SQUARE(6.39e6)));
REQUIRE(a_position_or_an_error_of_the_base_needs_GUARD_BASE, GUARD_BASE || BASE_RADIUS_M2 + GUARD_BASE_ERROR_M <= 0);
REQUIRE(BOARD_OUTPUT_RING_BYTES_must_hold_a_report, BOARD_OUTPUT_RING_BYTES >= ARAIM_RECEIVER_MAX_OUTPUT_BYTES);

/* `araim firmware` and `araim guard --engine` find this by its mark, and write their options into a copy of the image. */
typedef struct {
  char mark[24];
  araim_receiver_guard_t guard;
  araim_receiver_settings_t settings;
  uint16_t exception_count;
  araim_receiver_exception_t exceptions[ARAIM_RECEIVER_MAX_EXCEPTIONS];
} given_t;
/* A script for the linker may put it first, where `araim firmware` knows an image of its own by it. */
__attribute__((section(".rodata.araim_options"))) static const given_t blank = {.mark = "araim guard's options"};

static unsigned systems_of(const araim_support_t *support) {
  unsigned covered = 0;
  for (unsigned system = 0; system < ARAIM_SYSTEMS; system++) covered |= (unsigned)!isnan(support->systems[system].p_sat) << system;
  return (covered & PROFILE_SYSTEMS & ~SYSTEMS_WITH(0)) | SYSTEMS_WITH(1);
}

static araim_error_t start_as_built(void) {
  static const araim_setup_t setup = {.profile = NAMED(ARAIM_PROFILE_, GUARD_PROFILE),
                                      .support = NAMED(ARAIM_SUPPORT_, GUARD_SUPPORT),
                                      .standard = NAMED(ARAIM_STANDARD_, GUARD_STANDARD)};
  static const araim_receiver_guard_t guard = {
      .output = NAMED(ARAIM_RECEIVER_OUTPUT_FORMAT_, GUARD_OUTPUT),
      .position = NAMED(ARAIM_RECEIVER_POSITION_, GUARD_POSITION),
      .report_only = GUARD_REPORT_ONLY,
      .system_id = GUARD_SYSTEM_ID,
      .component_id = GUARD_COMPONENT_ID,
      .gps_id = GUARD_GPS_ID,
      .is_two_way = IS_TWO_WAY,
      .takes_base = GUARD_BASE,
      .rate_hz = GUARD_RATE_HZ,
      .hal_m = GUARD_HAL_M,
      .val_m = GUARD_VAL_M,
      .clock = {.max_late_ms = GUARD_MAX_AGE_MS},
      .cable = {.receiver_baud = BOARD_INPUT_BAUD, .autopilot_baud = BOARD_OUTPUT_BAUD},
  };
  araim_receiver_settings_t settings;
  araim_receiver_defaults(&settings, &setup, systems_of(&setup.support));
  const araim_receiver_environment_t environment = NAMED(ARAIM_ENVIRONMENT_, GUARD_ENVIRONMENT);
  settings.environment = environment;
  settings.signals = NAMED(ARAIM_RECEIVER_SIGNAL_CHOICE_, GUARD_SIGNALS);
  settings.exclusion = GUARD_EXCLUSION;
  if (IS_GIVEN(CONVENTION)) settings.convention = (uint8_t)CONVENTION;
  settings.mask_deg = GUARD_MASK_DEG;
  if (IS_GIVEN(GUARD_MIN_CN0_DB_HZ)) settings.min_cn0_db_hz = GUARD_MIN_CN0_DB_HZ;
  settings.approximate_time = GUARD_APPROXIMATE_TIME_S;
  settings.base_ecef_m[0] = GUARD_BASE_X_M, settings.base_ecef_m[1] = GUARD_BASE_Y_M, settings.base_ecef_m[2] = GUARD_BASE_Z_M;
  settings.base_error_m = GUARD_BASE_ERROR_M;
  return araim_guard_start(&guard, &settings, NULL, 0);
}

araim_error_t guard_start(void) {
  const araim_error_t error = araim_init();
  if (error != ARAIM_SUCCESS) return error;
  /* Volatile, or the compiler would take it to be blank still. */
  const given_t *volatile const given = &blank;
  if (given->settings.abi_version == 0) return start_as_built();
  return araim_guard_start(&given->guard, &given->settings, given->exceptions, given->exception_count);
}
