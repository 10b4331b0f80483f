/* Taking a double apart, and rounding parts back into one. */
#ifndef ARAIM_SOFT_DOUBLE_PARTS_H
#define ARAIM_SOFT_DOUBLE_PARTS_H

#include "target.h"

#include "soft_double.h"

#define FRACTION_BITS 52
#define HIDDEN_BIT ((uint64_t)1 << FRACTION_BITS)
#define EXPONENT_BIAS 1023
#define EXPONENT_FIELD_MAX 0x7FF
/* Below a mantissa whose leading bit is bit 62. */
#define GUARD_BITS 10

/* The magnitude mantissa * 2^(exponent - 1075), with the leading bit at 52. A subnormal's exponent is below 1. */
typedef struct {
  uint64_t mantissa;
  int32_t exponent;
} parts_t;

ARAIM_INLINE uint64_t magnitude_of(uint64_t a) { return a & ~F64_SIGN; }

ARAIM_INLINE int32_t exponent_field(uint64_t a) { return (int32_t)(a >> FRACTION_BITS) & EXPONENT_FIELD_MAX; }

ARAIM_INLINE bool is_normal(uint64_t a) { return (uint32_t)(exponent_field(a) - 1) < EXPONENT_FIELD_MAX - 1; }

ARAIM_INLINE uint64_t normal_mantissa(uint64_t a) { return (a & (HIDDEN_BIT - 1)) | HIDDEN_BIT; }

/* Of a finite double that is not zero. */
ARAIM_INLINE parts_t parts_of(uint64_t a) {
  parts_t parts = {normal_mantissa(a), exponent_field(a)};
  if (ARAIM_UNLIKELY(parts.exponent == 0)) {
    const int shift = __builtin_clzll(magnitude_of(a)) - (63 - FRACTION_BITS);
    parts.mantissa = magnitude_of(a) << shift;
    parts.exponent = 1 - shift;
  }
  return parts;
}

/* The hidden bit, and any carry out of the mantissa, add to the exponent field. */
ARAIM_INLINE uint64_t packed(int32_t exponent, uint64_t mantissa) {
  return ((uint64_t)(uint32_t)(exponent - 1) << FRACTION_BITS) + mantissa;
}

/* The lowest bit is set if any that was shifted out was. */
ARAIM_INLINE uint64_t shifted_sticky(uint64_t bits, int32_t shift) {
  if (shift > 63) return bits != 0;
  const uint64_t kept = bits >> shift;
  return kept | (kept << shift != bits);
}

/* Drops the lowest `count` bits, to nearest with ties to even. */
ARAIM_INLINE uint64_t rounded_off(uint64_t bits, int count) {
  return (bits + ((uint64_t)1 << (count - 1)) - 1 + (bits >> count & 1)) >> count;
}

/* The magnitude nearest to guarded * 2^(exponent - 1085). `guarded` is not zero, and its lowest bit is sticky. */
__attribute__((unused)) static uint64_t rounded(int32_t exponent, uint64_t guarded) {
  const int shift = __builtin_clzll(guarded) - 1;
  guarded = shift < 0 ? guarded >> 1 | (guarded & 1) : guarded << shift;
  exponent -= shift;
  if (ARAIM_UNLIKELY(exponent >= EXPONENT_FIELD_MAX)) return F64_INFINITY;
  if (ARAIM_UNLIKELY(exponent < 1)) return rounded_off(shifted_sticky(guarded, 1 - exponent), GUARD_BITS);
  return packed(exponent, rounded_off(guarded, GUARD_BITS));
}

#endif
