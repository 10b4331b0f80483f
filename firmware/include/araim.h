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
#include "araim_receiver.h"
#include "araim_setup.h"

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
