/*
 * How a translated module stops. It defines the names EXIT and TRAP_FUNCTION. Each of its functions ends in TRAPS_LEAVE_WITH,
 * and each call is followed by AFTER_CALL.
 */
#ifndef ARAIM_TRAP_H
#define ARAIM_TRAP_H

#include "target.h"

#if __STDC_HOSTED__
#include <setjmp.h>

typedef jmp_buf araim_exit_t;

#define DEFINE_EXIT() \
  static jmp_buf EXIT; \
  __attribute__((noreturn, noinline, cold, unused)) static void TRAP_FUNCTION(void) { longjmp(EXIT, 1); }
#define TRAP() TRAP_FUNCTION()
#define AFTER_CALL() (void)0
#define TRAPS_LEAVE_WITH(value) (void)0

__attribute__((noinline)) static bool returns(void (*call)(uint32_t *), uint32_t *values, araim_exit_t *exit) {
#if ARAIM_ARM_FPU
  /* newlib's longjmp does not restore these, so this function is made to. */
  __asm__ volatile("" ::: "d8", "d9", "d10", "d11", "d12", "d13", "d14", "d15");
#endif
  if (setjmp(*exit)) return false;
  call(values);
  return true;
}
#else
/* With no longjmp, a trap sets a flag, and each function on the way out returns. */
typedef bool araim_exit_t;

#define DEFINE_EXIT() static bool EXIT;
#define TRAP() __extension__({ goto trapped; })
#define AFTER_CALL() if (ARAIM_UNLIKELY(EXIT)) goto trapped
#define TRAPS_LEAVE_WITH(value) \
  return value; \
  trapped: \
  EXIT = true; \
  return value

static bool returns(void (*call)(uint32_t *), uint32_t *values, araim_exit_t *exit) {
  *exit = false;
  call(values);
  return !*exit;
}
#endif

#endif
