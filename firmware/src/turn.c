#include "target.h"

#include "araim.h"
#include "turn.h"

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
