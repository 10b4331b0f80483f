/* The modules need rounding to nearest, no flushing to zero and no exceptions. A task may have set any other mode. */
#ifndef ARAIM_FPU_MODE_H
#define ARAIM_FPU_MODE_H

#include "target.h"

#include <stdint.h>

/* On Arm: the rounding mode, flushing to zero, and the exceptions that trap. */
#define ARM_MODE_BITS 0x01C09F00u

#if ARAIM_ARM_FPU
#define FPU_READ "vmrs %0, fpscr"
#define FPU_WRITE "vmsr fpscr, %0"
#define FPU_OPERAND "r"
#define FPU_DEFAULT(mode) ((mode) & ~ARM_MODE_BITS)
typedef uint32_t fpu_mode_t;
#elif defined(__aarch64__)
#define FPU_READ "mrs %0, fpcr"
#define FPU_WRITE "msr fpcr, %0"
#define FPU_OPERAND "r"
#define FPU_DEFAULT(mode) ((mode) & ~(uint64_t)ARM_MODE_BITS)
typedef uint64_t fpu_mode_t;
#elif defined(__SSE2_MATH__)
#define FPU_READ "stmxcsr %0"
#define FPU_WRITE "ldmxcsr %0"
#define FPU_OPERAND "m"
#define FPU_DEFAULT(mode) 0x1F80u
typedef uint32_t fpu_mode_t;
#else
typedef uint32_t fpu_mode_t;
#endif

#ifdef FPU_READ
#define FPU_MODE_CAN_BE_SET true

ARAIM_INLINE void fpu_restore(fpu_mode_t mode) { __asm__ volatile(FPU_WRITE : : FPU_OPERAND(mode) : "memory"); }

/* Returns the mode that was set. */
ARAIM_INLINE fpu_mode_t fpu_set_default(void) {
  fpu_mode_t mode;
  __asm__ volatile(FPU_READ : "=" FPU_OPERAND(mode));
  fpu_restore(FPU_DEFAULT(mode));
  return mode;
}
#else
#define FPU_MODE_CAN_BE_SET false

ARAIM_INLINE void fpu_restore(fpu_mode_t mode) { (void)mode; }

ARAIM_INLINE fpu_mode_t fpu_set_default(void) { return 0; }
#endif

#endif
