/* Whether the processor and the compiler compute as WebAssembly does. */
#ifndef ARAIM_ARITHMETIC_H
#define ARAIM_ARITHMETIC_H

#include "target.h"

#include "port.h"

/*
 * A wrong compiler flag or FPU mode would otherwise show only in the last bits of rare epochs. Powers of two are made by
 * division, since a flag can turn a constant into a float.
 */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wfloat-equal"
static bool floats_are_exact(void) {
  volatile float one = 1.0f, step = one / 8192.0f, near_one = one + step, smallest_normal = __FLT_MIN__;
  volatile float half = smallest_normal / 2.0f, tiny = step * step / 4.0f;
  const float square = near_one * near_one;
  const bool unfused = square - one == step + step;
  return unfused && half + half == smallest_normal && one + tiny == one && one - tiny == one;
}

static bool doubles_are_exact(void) {
#if ARAIM_SOFT_DOUBLE && !ARAIM_RUNTIME
  return true;
#else
  volatile double one = 1, step = one / (1L << 30), near_one = one + step, smallest_normal = __DBL_MIN__;
  volatile double half = smallest_normal / 2, tiny = step * step, awkward = (one + tiny * (0xFF3L << 8)) * step / 8;
  const double square = near_one * near_one;
  const bool unfused = square - one == step + step;
  const bool libgcc_mended = one - awkward == one - step / 8;
  return unfused && half + half == smallest_normal && one + tiny == one && one - tiny == one && libgcc_mended;
#endif
}
#pragma GCC diagnostic pop

__attribute__((noinline)) static bool arithmetic_is_exact(void) { return floats_are_exact() && doubles_are_exact(); }

#endif
