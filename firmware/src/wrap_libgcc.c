/*
 * For -Wl,--wrap=__aeabi_dadd,--wrap=__aeabi_dsub, which a runtime needs on Arm with no double-precision FPU: its
 * sums are libgcc's, and GCC 12's are 1 ulp off for some operands whose exponents are 33 apart.
 */
#include "target.h"

#include "port.h"

#if ARAIM_SOFT_DOUBLE && ARAIM_RUNTIME && defined(__arm__)
#include "soft_double.h"

/* A double travels as a uint64_t does: the helpers use core registers under every float ABI. */
#ifdef __cplusplus
extern "C" {
#endif
uint64_t __wrap___aeabi_dadd(uint64_t a, uint64_t b);
uint64_t __wrap___aeabi_dsub(uint64_t a, uint64_t b);
#ifdef __cplusplus
}
#endif

uint64_t __wrap___aeabi_dadd(uint64_t a, uint64_t b) { return araim_f64_add(a, b); }

uint64_t __wrap___aeabi_dsub(uint64_t a, uint64_t b) { return araim_f64_sub(a, b); }
#endif
