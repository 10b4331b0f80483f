/* Two tasks with skies of their own use the monitor in the way that the argument names. Prints how the epochs ended. */
#define _XOPEN_SOURCE 700

#include <fenv.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>

#include "araim.h"

#define TASKS 2
#define EPOCHS 3000
#define PREEMPTIONS 50

typedef struct {
  double variance_m2;
  araim_request_t request;
  araim_result_t result, expected;
  volatile int right, wrong, busy;
} task_t;

static task_t tasks[TASKS] = {{.variance_m2 = 1}, {.variance_m2 = 9}};
static void (*solve_epoch)(task_t *);

static void fill(araim_request_t *request, const task_t *task) {
  static const araim_setup_t setup = {.profile = ARAIM_PROFILE_LPV200, .support = ARAIM_SUPPORT_STUDY};
  araim_begin_epoch(request, &setup, ARAIM_KIND_GEOMETRY);
  for (uint16_t k = 0; k < 12; k++) {
    static const double directions[4][3] = {{0.6, 0, 0.8}, {0, 0.96, 0.28}, {0.48, 0.64, 0.6}, {0.8, 0.6, 0}};
    araim_geometry_t *satellite = araim_add_geometry(request, &setup, ARAIM_SYSTEM_GPS, k);
    memcpy(satellite->los, directions[k % 4], sizeof satellite->los);
    if (k >= 4) satellite->los[k / 4 - 1] *= -1;
    satellite->var_int_m2 = satellite->var_acc_m2 = task->variance_m2;
    satellite->residual_m = 0;
  }
}

static void judge(task_t *task, araim_error_t error, const araim_result_t *result) {
  if (error == ARAIM_ERROR_BUSY) task->busy++;
  else if (araim_is_usable(result) && memcmp(result, &task->expected, ARAIM_RESULT_HEAD_BYTES) == 0) task->right++;
  else task->wrong++;
}

static void solve_own(task_t *task) {
  const araim_error_t error = araim_solve_request(&task->request, &task->result);
  judge(task, error, &task->result);
  if (error != ARAIM_SUCCESS && (araim_is_usable(&task->result) || task->result.levels.vpl_m < INFINITY)) task->wrong++;
}

static void solve_in_place(task_t *task) {
  fill(araim_request(), task);
  const araim_error_t error = araim_solve();
  judge(task, error, araim_result());
}

static void *run_epochs(void *task) {
  for (int epoch = 0; epoch < EPOCHS; epoch++) solve_epoch(task);
  return NULL;
}

static void run_threads(void (*solve)(task_t *)) {
  pthread_t threads[TASKS];
  solve_epoch = solve;
  for (int index = 0; index < TASKS; index++) pthread_create(&threads[index], NULL, run_epochs, &tasks[index]);
  for (int index = 0; index < TASKS; index++) pthread_join(threads[index], NULL);
}

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static void take(void) { pthread_mutex_lock(&mutex); }
static void give(void) { pthread_mutex_unlock(&mutex); }

extern bool araim_turn_take(void);
extern void araim_turn_give(void);

/* A signal stands for a task of higher priority. It goes to work only if it finds the other in mid-solve. */
static void preempt(int signal) {
  (void)signal;
  if (araim_turn_take()) araim_turn_give();
  else solve_in_place(&tasks[1]);
}

static void run_preempted(void) {
  const struct itimerval period = {{0, 500}, {0, 500}}, never = {{0, 0}, {0, 0}};
  sigaction(SIGALRM, &(struct sigaction){.sa_handler = preempt}, NULL);
  setitimer(ITIMER_REAL, &period, NULL);
  while (tasks[1].right + tasks[1].wrong + tasks[1].busy < PREEMPTIONS) solve_in_place(&tasks[0]);
  setitimer(ITIMER_REAL, &never, NULL);
}

static void change_rounding(void) {
  static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
  for (int index = 0; index < 3; index++) {
    fesetround(modes[index]);
    solve_own(&tasks[0]);
    volatile double one = 1, tiny = 0x1p-60;
    const bool mode_is_kept = modes[index] == FE_UPWARD ? one + tiny > one : one - tiny < one;
    if (!mode_is_kept) tasks[0].wrong++;
  }
}

int main(int count, char **arguments) {
  const char *way = arguments[count - 1];
  if (araim_init() != ARAIM_SUCCESS) return 1;
  for (task_t *task = tasks; task < tasks + TASKS; task++) {
    fill(&task->request, task);
    araim_solve_request(&task->request, &task->expected);
  }
  if (strcmp(way, "locked") == 0) araim_set_lock(take, give);
  if (strcmp(way, "own") == 0 || strcmp(way, "locked") == 0) run_threads(solve_own);
  if (strcmp(way, "in-place") == 0) run_threads(solve_in_place);
  if (strcmp(way, "preempted") == 0) run_preempted();
  if (strcmp(way, "rounding") == 0) change_rounding();
  printf("{\"right\": %d, \"wrong\": %d, \"busy\": %d}\n", tasks[0].right + tasks[1].right,
         tasks[0].wrong + tasks[1].wrong, tasks[0].busy + tasks[1].busy);
}
