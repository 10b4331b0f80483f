/* The monitor's one instance, at which tasks take turns. */

/* Tests reach in through these. The blocks are in the module's memory, and NULL unless it is loaded. */
araim_request_t *araim_monitor_request;
bool araim_turn_take(void);
void araim_turn_give(void);

static araim_result_t *araim_monitor_result;
/* Why it is not loaded, or else ARAIM_SUCCESS. */
static araim_error_t araim_monitor_error = ARAIM_ERROR_NOT_INITIALISED;
static const araim_export_t *monitor_solve;

/* How often a task has set about filling the module's request. If it changes during a solve, that was another task. */
static volatile uint32_t fillings;

static void araim_note_filling(const araim_request_t *request) {
  if (!ARAIM_THREADS && request == araim_monitor_request) fillings = fillings + 1;
}

static void (*lock_take)(void), (*lock_give)(void);

#if ARAIM_THREADS
#include <pthread.h>

static pthread_mutex_t turn_mutex = PTHREAD_MUTEX_INITIALIZER;

static bool claim_turn(void) { return pthread_mutex_lock(&turn_mutex) == 0; }

static void release_turn(void) { pthread_mutex_unlock(&turn_mutex); }
#else
static bool turn_is_taken;

static bool claim_turn(void) {
#if __GCC_ATOMIC_BOOL_LOCK_FREE == 2
  return !__atomic_test_and_set(&turn_is_taken, __ATOMIC_ACQUIRE);
#else
  /* With no atomic exchange, as on the Cortex-M0, only the program's own lock closes the gap between these two. */
  if (*(volatile bool *)&turn_is_taken) return false;
  return *(volatile bool *)&turn_is_taken = true;
#endif
}

static void release_turn(void) {
  __atomic_thread_fence(__ATOMIC_RELEASE);
  *(volatile bool *)&turn_is_taken = false;
}
#endif

void araim_set_lock(void (*take)(void), void (*give)(void)) {
  lock_take = give != NULL ? take : NULL;
  lock_give = take != NULL ? give : NULL;
}

/* False if another task has the turn and there is no lock to wait on. */
bool araim_turn_take(void) {
  if (lock_take != NULL) lock_take();
  if (claim_turn()) return true;
  if (lock_give != NULL) lock_give();
  return false;
}

void araim_turn_give(void) {
  release_turn();
  if (lock_give != NULL) lock_give();
}

/* A counted array that follows a block's head. Only its used entries are copied, or sent. */
typedef struct {
  uint16_t offset, entry_bytes, capacity, count_offset;
} section_t;
static const section_t request_sections[] = ARAIM_REQUEST_SECTIONS, result_sections[] = ARAIM_RESULT_SECTIONS;

/* A count beyond the capacity is for the module to refuse, so it is clipped. */
static inline size_t used_bytes(const void *block, section_t section) {
  uint16_t count;
  memcpy(&count, (const uint8_t *)block + section.count_offset, sizeof count);
  return (size_t)section.entry_bytes * (count < section.capacity ? count : section.capacity);
}

static void copy_block(void *to, const void *from, const section_t *sections, size_t count) {
  if (to == from) return;
  memcpy(to, from, sections[0].offset);
  for (const section_t *section = sections; section < sections + count; section++) {
    memcpy((uint8_t *)to + section->offset, (const uint8_t *)from + section->offset, used_bytes(to, *section));
  }
}

/* Makes a result that is unavailable, with every level infinite. */
static void araim_withhold(araim_result_t *result, araim_reason_t reason) {
  const double none = __builtin_inf();
  const araim_levels_t no_levels = {none, none, none, none};
  memset(result, 0, ARAIM_RESULT_HEAD_BYTES);
  result->status = ARAIM_STATUS_UNAVAILABLE;
  result->reason = (uint8_t)reason;
  result->reason_index = -1;
  result->levels = no_levels;
  result->baseline = no_levels;
  result->own_vpl_m = result->own_hpl_m = none;
  for (int axis = 0; axis < ARAIM_AXES; axis++) result->axis_levels_m[axis] = none;
}

/* A struct literal, or memset, makes 0 of all that it does not name. ARAIM_ZERO has other bits. */
static bool araim_is_forgotten(const double *figure) {
  uint64_t bits;
  __builtin_memcpy(&bits, figure, sizeof bits);
  return bits == 0;
}

static araim_reason_t forgotten_of_satellite(const araim_request_t *request, const araim_measurement_t *satellite) {
  if (araim_is_forgotten(&satellite->p_sat)) return ARAIM_REASON_P_SAT;
  if (araim_is_forgotten(&satellite->bias_int_m)) return ARAIM_REASON_BIAS_INT;
  if (request->kind == ARAIM_KIND_GEOMETRY) return ARAIM_REASON_NONE;
  if (araim_is_forgotten(&satellite->ura_m)) return ARAIM_REASON_URA;
  if (araim_is_forgotten(&satellite->added_variance_m2)) return ARAIM_REASON_ADDED_VARIANCE;
  const bool is_scaled = satellite->user_model != ARAIM_USER_MODEL_NONE;
  return is_scaled && araim_is_forgotten(&satellite->user_variance_scale) ? ARAIM_REASON_USER_VARIANCE_SCALE : ARAIM_REASON_NONE;
}

static bool refuse_as(araim_result_t *result, araim_reason_t reason, int index) {
  araim_withhold(result, reason);
  result->status = ARAIM_STATUS_INVALID;
  result->reason_index = (int16_t)index;
  return true;
}

/*
 * True if a forgotten figure would lower the levels. The result is then invalid, and names it. A count or an index that
 * is out of range is left for the module to name.
 */
static bool araim_refuse_forgotten(const araim_request_t *request, araim_result_t *result) {
  if (request->satellite_count > ARAIM_MAX_SATELLITES || request->fault_count > ARAIM_MAX_FAULTS) return false;
  for (int index = 0; index < request->satellite_count; index++) {
    const araim_measurement_t *const satellite = &request->satellites[index].measurement;
    const araim_reason_t reason = forgotten_of_satellite(request, satellite);
    if (reason != ARAIM_REASON_NONE) return refuse_as(result, reason, index);
    const int slot = satellite->constellation;
    if (!request->faults_given && slot < ARAIM_MAX_CONSTELLATIONS && araim_is_forgotten(&request->constellations[slot].p_const)) {
      return refuse_as(result, ARAIM_REASON_P_CONST, slot);
    }
  }
  if (!request->faults_given) return false;
  for (int index = 0; index < request->fault_count; index++) {
    if (araim_is_forgotten(&request->faults[index].prior)) return refuse_as(result, ARAIM_REASON_PRIOR, index);
  }
  return araim_is_forgotten(&request->p_not_monitored) && refuse_as(result, ARAIM_REASON_P_NOT_MONITORED, -1);
}

static void forget_monitor(void) {
  araim_monitor_request = NULL;
  araim_monitor_result = NULL;
}

/* The known request must not pass for the caller's own, nor its answer. */
static araim_error_t test_monitor(araim_reason_t reason) {
  const araim_error_t error = araim_module_answer(ARAIM_MODULE_MONITOR, monitor_solve);
  memset(araim_monitor_request, 0, offsetof(araim_request_t, faults));
  /* A translation is renewed cheaply, and where it lies. That also mends damage which the known request did not meet. */
  if (!ARAIM_RUNTIME) araim_module_renew(ARAIM_MODULE_MONITOR);
  araim_withhold(araim_monitor_result, reason);
  if (error != ARAIM_SUCCESS) forget_monitor();
  return error;
}

static araim_error_t load_monitor(araim_reason_t reason) {
  forget_monitor();
  const araim_error_t error = araim_module_load(ARAIM_MODULE_MONITOR, ARAIM_ABI_VERSION);
  if (error != ARAIM_SUCCESS) return error;
  void *const request = araim_module_block(ARAIM_MODULE_MONITOR, "requestOffset", sizeof(araim_request_t));
  void *const result = araim_module_block(ARAIM_MODULE_MONITOR, "resultOffset", sizeof(araim_result_t));
  monitor_solve = araim_port_export(ARAIM_MODULE_MONITOR, "solve");
  if (request == NULL || result == NULL || monitor_solve == NULL) return ARAIM_ERROR_ABI;
  araim_monitor_request = (araim_request_t *)request;
  araim_monitor_result = (araim_result_t *)result;
  return test_monitor(reason);
}

araim_error_t ARAIM_INIT(uint32_t abi_version, uint32_t receiver_abi_version) {
  if (!araim_turn_take()) return ARAIM_ERROR_BUSY;
  forget_monitor();
  const bool is_ours = abi_version == ARAIM_ABI_VERSION && receiver_abi_version == ARAIM_RECEIVER_ABI_VERSION;
  const araim_error_t error = araim_monitor_error = is_ours ? load_monitor(ARAIM_REASON_NONE) : ARAIM_ERROR_ABI;
  araim_turn_give();
  return error;
}

araim_error_t araim_self_test(void) {
  if (!araim_turn_take()) return ARAIM_ERROR_BUSY;
  araim_note_filling(araim_monitor_request);
  if (araim_monitor_request != NULL) araim_monitor_error = test_monitor(ARAIM_REASON_NONE);
  const araim_error_t error = araim_monitor_error;
  araim_turn_give();
  return error;
}

/* With the turn taken: solves the module's own request. */
static araim_error_t araim_monitor_run(void) {
  uint32_t status = 0;
  if (araim_monitor_result == NULL) return ARAIM_ERROR_NOT_INITIALISED;
  const araim_error_t error = araim_module_call(ARAIM_MODULE_MONITOR, monitor_solve, &status);
  if (error == ARAIM_ERROR_TRAP) {
    /* Whatever led to the trap may have spoilt the module's tables too, so none of its memory is kept. */
    araim_monitor_error = load_monitor(ARAIM_REASON_RUNTIME_TRAP);
    return araim_monitor_error == ARAIM_SUCCESS ? error : araim_monitor_error;
  }
  if (error != ARAIM_SUCCESS) araim_withhold(araim_monitor_result, ARAIM_REASON_NONE);
  return error;
}

/* The same for one that a caller in C has filled. */
static araim_error_t araim_monitor_run_callers(void) {
  const bool is_refused = araim_monitor_request != NULL && araim_refuse_forgotten(araim_monitor_request, araim_monitor_result);
  return is_refused ? ARAIM_SUCCESS : araim_monitor_run();
}

araim_error_t araim_solve_request(const araim_request_t *request, araim_result_t *result) {
  if (!araim_turn_take()) {
    araim_withhold(result, ARAIM_REASON_NONE);
    return ARAIM_ERROR_BUSY;
  }
  if (araim_monitor_request != NULL) copy_block(araim_monitor_request, request, request_sections, COUNT_OF(request_sections));
  const araim_error_t error = araim_monitor_run_callers();
  if (araim_monitor_result != NULL) copy_block(result, araim_monitor_result, result_sections, COUNT_OF(result_sections));
  else araim_withhold(result, ARAIM_REASON_NONE);
  araim_turn_give();
  return error;
}

bool araim_is_usable(const araim_result_t *result) {
  return result != NULL && (result->status == ARAIM_STATUS_OK || result->status == ARAIM_STATUS_EXCLUDED);
}

/* Solving in place. */
#if ARAIM_THREADS
/* Each thread has blocks of its own, so that none can spoil another's epoch. */
static __thread araim_request_t own_request;
static __thread araim_result_t own_result;

static bool monitor_is_loaded(void) {
  if (!araim_turn_take()) return false;
  const bool is_loaded = araim_monitor_request != NULL;
  araim_turn_give();
  return is_loaded;
}

araim_request_t *araim_request(void) { return monitor_is_loaded() ? &own_request : NULL; }

araim_error_t araim_solve(void) { return araim_solve_request(&own_request, &own_result); }

const araim_result_t *araim_result(void) {
  if (own_result.status == ARAIM_STATUS_INVALID && own_result.reason == ARAIM_REASON_NONE) {
    araim_withhold(&own_result, ARAIM_REASON_NONE); /* This thread has solved nothing yet. */
  }
  return monitor_is_loaded() ? &own_result : NULL;
}
#else
araim_request_t *araim_request(void) {
  araim_note_filling(araim_monitor_request);
  return araim_monitor_request;
}

araim_error_t araim_solve(void) {
  const uint32_t fillings_before = fillings;
  if (!araim_turn_take()) return ARAIM_ERROR_BUSY;
  araim_error_t error = araim_monitor_run_callers();
  if (error == ARAIM_SUCCESS && fillings != fillings_before) {
    araim_withhold(araim_monitor_result, ARAIM_REASON_NONE);
    error = ARAIM_ERROR_BUSY;
  }
  araim_turn_give();
  return error;
}

const araim_result_t *araim_result(void) { return araim_monitor_result; }
#endif
