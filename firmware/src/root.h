/* Square roots as one instruction. The compiler's own would also test the operand, so as to set errno. */
#ifndef ARAIM_ROOT_H
#define ARAIM_ROOT_H

#include "target.h"

ARAIM_INLINE float araim_f32_sqrt(float a) {
#if ARAIM_ARM_FPU & 4
  __asm__("vsqrt.f32 %0, %1" : "=t"(a) : "t"(a));
  return a;
#else
  return a < 0 ? __builtin_nanf("") : __builtin_sqrtf(a);
#endif
}

#if !ARAIM_SOFT_DOUBLE
ARAIM_INLINE double araim_f64_sqrt(double a) {
#if ARAIM_ARM_FPU & 8
  __asm__("vsqrt.f64 %P0, %P1" : "=w"(a) : "w"(a));
  return a;
#else
  return a < 0 ? __builtin_nan("") : __builtin_sqrt(a);
#endif
}
#endif

#endif
