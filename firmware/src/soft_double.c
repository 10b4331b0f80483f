/*
 * Mends libgcc's software double addition on Arm, for processors without a double-precision FPU.
 * Link with -Wl,--wrap=__aeabi_dadd,--wrap=__aeabi_dsub.
 *
 * When the signs differ, the exponents are 33 apart and the result drops below a power of two, libgcc has already
 * lost the rounding bit, and may be 1 ulp off. Differences near that gap are worked out here instead.
 */
#include <stdint.h>
#include <stdlib.h>

/* A double travels as a uint64_t does: the helpers use core registers under every float ABI. */
uint64_t __real___aeabi_dadd(uint64_t a, uint64_t b);
uint64_t __wrap___aeabi_dadd(uint64_t a, uint64_t b);
uint64_t __wrap___aeabi_dsub(uint64_t a, uint64_t b);

#define SIGN ((uint64_t)1 << 63)
#define FRACTION_BITS 52
#define HIDDEN_BIT ((uint64_t)1 << FRACTION_BITS)
#define EXPONENT_MASK 0x7FFu
#define FAULTY_GAP 33
#define GUARD_BITS 10

static uint32_t exponent_of(uint64_t x) { return (uint32_t)(x >> FRACTION_BITS) & EXPONENT_MASK; }

/* large + small, of opposite signs, where their exponent fields differ by FAULTY_GAP or one more. */
static uint64_t difference(uint64_t large, uint64_t small) {
  uint32_t exponent = exponent_of(large);
  if (exponent == EXPONENT_MASK) return __real___aeabi_dadd(large, small);
  const int subnormal = exponent_of(small) == 0;
  const uint32_t shift = exponent - (subnormal ? 1 : exponent_of(small)) - GUARD_BITS;
  const uint64_t subtrahend = (small & (HIDDEN_BIT - 1)) | (subnormal ? 0 : HIDDEN_BIT);
  const uint64_t sticky = (subtrahend << (64 - shift)) != 0;
  uint64_t mantissa = (((large & (HIDDEN_BIT - 1)) | HIDDEN_BIT) << GUARD_BITS) - ((subtrahend >> shift) | sticky);
  if (mantissa < HIDDEN_BIT << GUARD_BITS) {
    mantissa <<= 1;
    exponent--;
  }
  /* To nearest, ties to even. The hidden bit, and any carry, add to the exponent field. */
  mantissa = (mantissa + (1u << (GUARD_BITS - 1)) - 1 + ((mantissa >> GUARD_BITS) & 1)) >> GUARD_BITS;
  return (large & SIGN) | (((uint64_t)(exponent - 1) << FRACTION_BITS) + mantissa);
}

/* Not inlined, so that the usual path needs no stack frame. */
__attribute__((noinline)) static uint64_t add_near_faulty_gap(uint64_t a, uint64_t b) {
  if (!((a ^ b) & SIGN)) return __real___aeabi_dadd(a, b);
  return exponent_of(a) > exponent_of(b) ? difference(a, b) : difference(b, a);
}

uint64_t __wrap___aeabi_dadd(uint64_t a, uint64_t b) {
  const int gap = abs((int)exponent_of(a) - (int)exponent_of(b));
  /* A subnormal's field is one below its true exponent, so the next gap counts too. */
  return gap == FAULTY_GAP || gap == FAULTY_GAP + 1 ? add_near_faulty_gap(a, b) : __real___aeabi_dadd(a, b);
}

uint64_t __wrap___aeabi_dsub(uint64_t a, uint64_t b) { return __wrap___aeabi_dadd(a, b ^ SIGN); }
