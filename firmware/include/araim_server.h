/*
 * Your firmware in the loop: the board's side of the protocol by which `araim replay`, `solve` and `bench` hand it epochs.
 * It is in the library only if that was compiled with ARAIM_WITH_SERVER=1. It is for one task, and while a host is
 * talking nothing else may use the monitor or the front end. loop.c is an example.
 */
#ifndef ARAIM_SERVER_H
#define ARAIM_SERVER_H

#include <stddef.h>

#include "araim_abi.h"

#ifdef __cplusplus
extern "C" {
#endif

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

/* One satellite, as a receiver's own tracking and orbits would give it. The names are those of araim_measurement_t. */
typedef struct {
  uint8_t system; /* An araim_system_t. */
  uint8_t user_model;
  uint16_t number;
  double ecef_m[ARAIM_AXES], pseudorange_m;
  /* With user_model, what the broadcast accuracy, the signals and the smoothing so far make of the range's errors. */
  double ura_m, ure_m, bias_int_m, user_variance_scale, added_variance_m2;
} araim_plain_range_t;

typedef struct {
  double time; /* Since 1980-01-06, in GPS time [s]. */
  double day_of_year;
  double protect_m[ARAIM_AXES]; /* The receiver's own position, if has_protect. */
  uint8_t has_protect;
  uint8_t frame, troposphere; /* What the positions and the ranges are, as a request says it. */
  uint16_t satellite_count;
  araim_plain_range_t satellites[ARAIM_MAX_SATELLITES];
} araim_plain_epoch_t;

/*
 * Lets `--fill` try your own code that fills a request: the host compares each field with its own. The hint and the
 * search's start are left to you. This takes 2.6 kB of RAM.
 */
void araim_server_set_fill(void (*fill)(araim_request_t *request, const araim_plain_epoch_t *epoch));

#ifdef __cplusplus
}
#endif

#endif
