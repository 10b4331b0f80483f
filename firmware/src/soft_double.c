/* The arithmetic of soft_double.h. */
#include "target.h"

#include "root.h"

#if ARAIM_SOFT_DOUBLE
#include "soft_double_parts.h"

__attribute__((used)) uint64_t araim_f64_add_general(uint64_t a, uint64_t b) {
  const bool a_is_larger = magnitude_of(a) >= magnitude_of(b);
  const uint64_t large = a_is_larger ? a : b, small = a_is_larger ? b : a;
  if (magnitude_of(large) >= F64_INFINITY) return (a ^ b) == F64_SIGN ? F64_NAN : large;
  if ((a ^ b) == F64_SIGN) return 0;
  if (magnitude_of(small) == 0) return large;
  const parts_t x = parts_of(large), y = parts_of(small);
  const uint64_t first = x.mantissa << GUARD_BITS;
  const uint64_t second = shifted_sticky(y.mantissa << GUARD_BITS, x.exponent - y.exponent);
  return (large & F64_SIGN) | rounded(x.exponent, (a ^ b) & F64_SIGN ? first - second : first + second);
}

/* The upper half of the product, with the lowest bit sticky. */
ARAIM_INLINE uint64_t high_product(uint64_t a, uint64_t b) {
  const uint64_t a_low = (uint32_t)a, b_low = (uint32_t)b;
  const uint64_t low = a_low * b_low;
  const uint64_t cross = (a >> 32) * b_low + (low >> 32);
  const uint64_t middle = a_low * (b >> 32) + (uint32_t)cross;
  return ((a >> 32) * (b >> 32) + (cross >> 32) + (middle >> 32)) | ((uint32_t)(low | middle) != 0);
}

__attribute__((used)) uint64_t araim_f64_mul_general(uint64_t a, uint64_t b) {
  const uint64_t sign = (a ^ b) & F64_SIGN;
  const bool has_zero = magnitude_of(a) == 0 || magnitude_of(b) == 0;
  if (magnitude_of(a) > F64_INFINITY || magnitude_of(b) > F64_INFINITY) return F64_NAN;
  if (magnitude_of(a) == F64_INFINITY || magnitude_of(b) == F64_INFINITY) return has_zero ? F64_NAN : sign | F64_INFINITY;
  if (has_zero) return sign;
  const parts_t x = parts_of(a), y = parts_of(b);
  return sign | rounded(x.exponent + y.exponent - EXPONENT_BIAS, high_product(x.mantissa << 11, y.mantissa << 11));
}

#ifdef ARAIM_THUMB2_DOUBLE
#include "soft_double_thumb2.h"
#else
uint64_t araim_f64_add(uint64_t a, uint64_t b) { return araim_f64_add_general(a, b); }
uint64_t araim_f64_sub(uint64_t a, uint64_t b) { return araim_f64_add_general(a, b ^ F64_SIGN); }
uint64_t araim_f64_mul(uint64_t a, uint64_t b) { return araim_f64_mul_general(a, b); }
#endif

/* Below 2^84 / mantissa, by less than 1 part in 2^28: a 16-bit quotient, and a step of Newton's method. */
ARAIM_INLINE uint32_t reciprocal_of(uint64_t mantissa) {
  const uint32_t top = (uint32_t)(mantissa >> 21);
  const uint32_t seed = UINT32_MAX / ((top >> 16) + 1) << 15;
  const uint32_t shortfall = (uint32_t)(~((uint64_t)top * seed + seed) >> 31);
  return seed + (uint32_t)((uint64_t)seed * shortfall >> 32);
}

/*
 * The floor of 2^53 * dividend / divisor, for a ratio from 1 to 2, by long division in two digits. Each digit is at most
 * one short, so remainders are small, and the bits that overflow on the way to them do not matter.
 */
ARAIM_INLINE uint64_t quotient_of(uint64_t dividend, uint64_t divisor) {
  const uint32_t reciprocal = reciprocal_of(divisor);
  const uint32_t high = (uint32_t)((uint64_t)(uint32_t)(dividend >> 22) * reciprocal >> 36);
  const uint64_t rest = (dividend << 26) - high * divisor;
  const uint32_t low = (uint32_t)((uint64_t)(uint32_t)(rest >> 22) * reciprocal >> 35);
  return ((uint64_t)high << 27) + (low + ((rest << 27) - low * divisor >= divisor));
}

__attribute__((noinline)) static uint64_t divide_general(uint64_t a, uint64_t b) {
  const uint64_t sign = (a ^ b) & F64_SIGN;
  a = magnitude_of(a);
  b = magnitude_of(b);
  if (a > F64_INFINITY || b > F64_INFINITY || (a == b && (a == 0 || a == F64_INFINITY))) return F64_NAN;
  if (a == 0 || b == F64_INFINITY) return sign;
  if (b == 0 || a == F64_INFINITY) return sign | F64_INFINITY;
  const parts_t x = parts_of(a), y = parts_of(b);
  const int below_one = x.mantissa < y.mantissa;
  const uint64_t dividend = x.mantissa << below_one, quotient = quotient_of(dividend, y.mantissa);
  const bool inexact = dividend << 53 != quotient * y.mantissa;
  return sign | rounded(x.exponent - y.exponent + EXPONENT_BIAS - below_one, quotient << (GUARD_BITS - 1) | inexact);
}

/* From 2^-255 to 2^257, where no quotient can leave the normal range. */
ARAIM_INLINE bool are_moderate(uint64_t a, uint64_t b) {
  return ((((uint32_t)(a >> 32) - 0x30000000u) | ((uint32_t)(b >> 32) - 0x30000000u)) & 0x60000000u) == 0;
}

uint64_t araim_f64_div(uint64_t a, uint64_t b) {
  if (ARAIM_UNLIKELY(!are_moderate(a, b))) return divide_general(a, b);
  /* The signs, above the exponents, subtract to their exclusive or. */
  int32_t sign_and_exponent = (int32_t)(a >> FRACTION_BITS) - (int32_t)(b >> FRACTION_BITS) + EXPONENT_BIAS;
  uint64_t dividend = normal_mantissa(a);
  const uint64_t divisor = normal_mantissa(b);
  if (dividend < divisor) {
    dividend <<= 1;
    sign_and_exponent--;
  }
  /* A quotient in the normal range never lies half way between two doubles. */
  return packed(sign_and_exponent, (quotient_of(dividend, divisor) + 1) >> 1);
}

/*
 * The integer nearest to sqrt(2^52 * square), for a square from 2^52 to 2^54. A float's root is corrected twice from its
 * exact remainder, to 42 bits and then to just under the result, and the last remainder decides the rounding.
 */
ARAIM_INLINE uint64_t root_of(uint64_t square) {
  const float seed = araim_f32_sqrt((float)(uint32_t)(square >> 22));
  const int32_t half_reciprocal = (int32_t)(35184372088832.0f / seed); /* 2^45 */
  const uint32_t coarse = (uint32_t)(seed * 256.0f);
  const int32_t coarse_rest = (int32_t)((uint32_t)(square >> 6) - coarse * coarse);
  const uint64_t fine = ((uint64_t)coarse << 19) + (uint64_t)((int64_t)coarse_rest * half_reciprocal >> 35);
  const int32_t fine_rest = (int32_t)(((square << 32) - fine * fine) >> 16);
  const uint64_t root = (fine << 10) + (uint64_t)((int64_t)fine_rest * half_reciprocal >> 47);
  return root + ((int64_t)(root * root + root - (square << 52)) < 0);
}

uint64_t araim_f64_sqrt(uint64_t a) {
  if (ARAIM_UNLIKELY(a - 1 >= F64_INFINITY - 1)) return a > F64_SIGN ? F64_NAN : a;
  const parts_t x = parts_of(a);
  const int32_t twice_exponent = x.exponent + EXPONENT_BIAS;
  return packed(twice_exponent >> 1, root_of(twice_exponent & 1 ? x.mantissa << 1 : x.mantissa));
}

/* The bits of doubles of one sign are ordered as their magnitudes are, with NaN beyond infinity. */
ARAIM_INLINE bool is_below(uint64_t a, uint64_t b, bool or_equal) {
  if (!((a | b) & F64_SIGN)) return (or_equal ? a <= b : a < b) && b <= F64_INFINITY;
  if (magnitude_of(a | b) == 0) return or_equal;
  if (!(a & F64_SIGN) || a > (F64_SIGN | F64_INFINITY)) return false;
  return b & F64_SIGN ? (or_equal ? a >= b : a > b) : b <= F64_INFINITY;
}

bool araim_f64_lt(uint64_t a, uint64_t b) { return is_below(a, b, false); }

bool araim_f64_le(uint64_t a, uint64_t b) { return is_below(a, b, true); }

bool araim_f64_eq(uint64_t a, uint64_t b) { return a == b ? magnitude_of(a) <= F64_INFINITY : magnitude_of(a | b) == 0; }
#endif
