/* The conversions of soft_double.h, and its rounding to whole numbers. */
#include "target.h"

#if ARAIM_SOFT_DOUBLE
#include "soft_double_parts.h"

/* The exponent field of the doubles whose last place is 1. */
#define WHOLE_EXPONENT (EXPONENT_BIAS + FRACTION_BITS)

#define F32_SIGN 0x80000000u
#define F32_INFINITY 0x7F800000u
#define F32_NAN 0x7FC00000u
#define F32_FRACTION_BITS 23
#define F32_FIELD_MAX 0xFF
#define EXTRA_FRACTION_BITS (FRACTION_BITS - F32_FRACTION_BITS)
#define EXTRA_BIAS (EXPONENT_BIAS - 127)

uint64_t araim_f64_from_i32(int32_t value) {
  if (value == 0) return 0;
  const uint32_t magnitude = value < 0 ? 0 - (uint32_t)value : (uint32_t)value;
  const int shift = __builtin_clz(magnitude);
  const uint64_t sign = (uint64_t)((uint32_t)value & F32_SIGN) << 32;
  return sign | packed(EXPONENT_BIAS + 31 - shift, (uint64_t)(magnitude << shift) << (FRACTION_BITS - 31));
}

uint64_t araim_f64_from_u64(uint64_t value) { return value == 0 ? 0 : rounded(WHOLE_EXPONENT + GUARD_BITS, value); }

uint64_t araim_f64_from_i64(int64_t value) {
  return value < 0 ? F64_SIGN | araim_f64_from_u64(0 - (uint64_t)value) : araim_f64_from_u64((uint64_t)value);
}

uint64_t araim_f64_to_integer(uint64_t a) {
  if (exponent_field(a) < EXPONENT_BIAS) return 0;
  const uint64_t magnitude = normal_mantissa(a) << (63 - FRACTION_BITS) >> (EXPONENT_BIAS + 63 - exponent_field(a));
  return a & F64_SIGN ? 0 - magnitude : magnitude;
}

uint64_t araim_f64_promote(uint32_t a) {
  const uint64_t sign = (uint64_t)(a & F32_SIGN) << 32;
  const uint32_t magnitude = a & ~F32_SIGN;
  const uint64_t widened = (uint64_t)magnitude << EXTRA_FRACTION_BITS;
  if (ARAIM_UNLIKELY((magnitude >> F32_FRACTION_BITS) - 1 >= F32_FIELD_MAX - 1)) {
    if (magnitude >= F32_INFINITY) return sign | F64_INFINITY | widened;
    return magnitude == 0 ? sign : sign | rounded(EXTRA_BIAS + 1 + GUARD_BITS, widened);
  }
  return sign | (widened + ((uint64_t)EXTRA_BIAS << FRACTION_BITS));
}

/* Of a magnitude outside the normal range of floats. */
__attribute__((noinline)) static uint32_t demote_general(uint64_t a) {
  const int32_t exponent = exponent_field(a) - EXTRA_BIAS;
  if (exponent > 0) return a > F64_INFINITY ? F32_NAN : F32_INFINITY;
  if (exponent < -F32_FRACTION_BITS) return 0;
  return (uint32_t)rounded_off(shifted_sticky(normal_mantissa(a), 1 - exponent), EXTRA_FRACTION_BITS);
}

uint32_t araim_f64_demote(uint64_t a) {
  const uint32_t sign = (uint32_t)(a >> 32) & F32_SIGN;
  const uint64_t rebiased = magnitude_of(a) - ((uint64_t)EXTRA_BIAS << FRACTION_BITS);
  if (ARAIM_UNLIKELY((uint32_t)(rebiased >> FRACTION_BITS) - 1 >= F32_FIELD_MAX - 1)) {
    return sign | demote_general(magnitude_of(a));
  }
  return sign | (uint32_t)rounded_off(rebiased, EXTRA_FRACTION_BITS);
}

uint64_t araim_f64_trunc(uint64_t a) {
  if (exponent_field(a) >= WHOLE_EXPONENT) return a;
  if (exponent_field(a) < EXPONENT_BIAS) return a & F64_SIGN;
  return a & UINT64_MAX << (WHOLE_EXPONENT - exponent_field(a));
}

uint64_t araim_f64_floor(uint64_t a) {
  const uint64_t whole = araim_f64_trunc(a);
  return a & F64_SIGN && whole != a ? araim_f64_sub(whole, F64_ONE) : whole;
}

/* Adding 2^52 leaves no room for a fraction, and so rounds it away. */
uint64_t araim_f64_nearest(uint64_t a) {
  const uint64_t large = (uint64_t)WHOLE_EXPONENT << FRACTION_BITS;
  if (exponent_field(a) >= WHOLE_EXPONENT) return a;
  return (a & F64_SIGN) | araim_f64_sub(araim_f64_add(magnitude_of(a), large), large);
}
#endif
