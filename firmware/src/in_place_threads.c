/*
 * araim_request, araim_solve and araim_result where there are threads. Each thread gets blocks of its own, so none can
 * spoil another's epoch. A thread may still fill a request for another to solve, or read the result that another got.
 */
#include "target.h"

#include "turn.h"

#if ARAIM_THREADS
#include <stdlib.h>

#include "monitor.h"

/* One thread's blocks. They outlive it, since another may hold them, and pass to the next thread in its place. */
typedef struct desk {
  struct desk *next;
  const void *thread;
  uint32_t fillings;
  bool awaits_solve;
  araim_request_t request;
  araim_result_t result;
} desk_t;

/* A program that calls from one thread needs no heap. */
static desk_t first_desk;
static desk_t *last_taken_up = &first_desk;
/* Whichever thread's it was, for those that have solved nothing themselves. */
static araim_result_t last_result;
static bool any_solved;

static __thread struct {
  desk_t *own;
  desk_t *in_hand; /* Taken up since this thread's last solve. */
  desk_t *last_solved;
  uint32_t filling; /* Which of in_hand's fillings is this thread's; 0 for none. */
} this_thread;

static desk_t *own_desk(void) {
  if (this_thread.own != NULL) return this_thread.own;
  desk_t **place = &first_desk.next, *desk = &first_desk;
  while (desk != NULL && desk->thread != NULL && desk->thread != &this_thread) desk = *(place = &desk->next);
  if (desk == NULL) desk = *place = (desk_t *)calloc(1, sizeof *desk);
  if (desk == NULL) return NULL;
  desk->thread = &this_thread;
  /* Settings that another thread made at start-up still apply. */
  if (desk != last_taken_up) desk->request = last_taken_up->request;
  return this_thread.own = desk;
}

static void take_up(desk_t *desk, uint32_t filling) {
  desk->awaits_solve = true;
  last_taken_up = this_thread.in_hand = desk;
  this_thread.filling = filling;
}

void araim_note_filling(const araim_request_t *request) {
  if (!araim_turn_take()) return;
  for (desk_t *desk = &first_desk; desk != NULL; desk = desk->next) {
    if (request == &desk->request) take_up(desk, ++desk->fillings);
  }
  araim_turn_give();
}

araim_request_t *araim_request(void) {
  if (!araim_turn_take()) return NULL;
  desk_t *const desk = araim_monitor_request != NULL ? own_desk() : NULL;
  if (desk != NULL && desk != this_thread.in_hand) take_up(desk, 0);
  araim_turn_give();
  return desk != NULL ? &desk->request : NULL;
}

static desk_t *desk_to_solve(void) {
  if (this_thread.in_hand != NULL) return this_thread.in_hand;
  return last_taken_up->awaits_solve || this_thread.last_solved == NULL ? last_taken_up : this_thread.last_solved;
}

static araim_error_t solve_for(desk_t *own) {
  desk_t *const desk = desk_to_solve();
  const bool is_overwritten = this_thread.filling != 0 && this_thread.filling != desk->fillings;
  this_thread.in_hand = NULL;
  this_thread.filling = 0;
  this_thread.last_solved = desk;
  desk->awaits_solve = false;
  araim_withhold(&own->result, ARAIM_REASON_NONE);
  const araim_error_t error = is_overwritten ? ARAIM_ERROR_BUSY : araim_monitor_run_on(&desk->request, &own->result);
  araim_copy_result(&last_result, &own->result);
  any_solved = true;
  return error;
}

araim_error_t araim_solve(void) {
  if (!araim_turn_take()) return ARAIM_ERROR_BUSY;
  desk_t *const own = own_desk();
  const araim_error_t error = own != NULL ? solve_for(own) : ARAIM_ERROR_RUNTIME;
  araim_turn_give();
  return error;
}

const araim_result_t *araim_result(void) {
  if (!araim_turn_take()) return NULL;
  const bool is_loaded = araim_monitor_result != NULL;
  if (!any_solved) araim_withhold(&last_result, ARAIM_REASON_NONE);
  araim_turn_give();
  if (!is_loaded) return NULL;
  return this_thread.last_solved != NULL ? &this_thread.own->result : &last_result;
}
#endif
