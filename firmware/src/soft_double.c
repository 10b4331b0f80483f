/*
 * IEEE 754 doubles in integers, rounded to nearest with ties to even. A double is its 64 bits here, so that the compiler
 * cannot slip in its own library's routines. Any NaN may stand for any other, as in WebAssembly.
 */
#define F64_SIGN 0x8000000000000000u
#define F64_INFINITY 0x7FF0000000000000u
#define F64_NAN 0x7FF8000000000000u
#define F64_ONE 0x3FF0000000000000u

/* For a routine that only this file calls, and for one that assembly or the linker names. */
#define F64_ROUTINE static __attribute__((const, unused))
#ifdef __cplusplus
#define F64_LINKED extern "C" __attribute__((const))
#else
#define F64_LINKED __attribute__((const))
#endif

F64_LINKED uint64_t araim_f64_add(uint64_t a, uint64_t b);
F64_LINKED uint64_t araim_f64_sub(uint64_t a, uint64_t b);
F64_LINKED uint64_t araim_f64_mul(uint64_t a, uint64_t b);
/* For any operands. Where there are fast paths in assembly, they leave the rare cases to these. */
F64_LINKED uint64_t araim_f64_add_general(uint64_t a, uint64_t b);
F64_LINKED uint64_t araim_f64_mul_general(uint64_t a, uint64_t b);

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
static uint64_t rounded(int32_t exponent, uint64_t guarded) {
  const int shift = __builtin_clzll(guarded) - 1;
  guarded = shift < 0 ? guarded >> 1 | (guarded & 1) : guarded << shift;
  exponent -= shift;
  if (ARAIM_UNLIKELY(exponent >= EXPONENT_FIELD_MAX)) return F64_INFINITY;
  if (ARAIM_UNLIKELY(exponent < 1)) return rounded_off(shifted_sticky(guarded, 1 - exponent), GUARD_BITS);
  return packed(exponent, rounded_off(guarded, GUARD_BITS));
}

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

#if defined(__thumb2__) && defined(__ARM_FEATURE_DSP) && defined(__ELF__)
#define ARAIM_THUMB2_DOUBLE
#include "soft_double_thumb2.h"

#if ARAIM_ARM_FPU
#define ARAIM_CALL_CLOBBERS "r12", "lr", "cc", "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"
#else
#define ARAIM_CALL_CLOBBERS "r12", "lr", "cc"
#endif

/* sum + a * b, rounded after each step. One call with the sum kept in r5:r4 saves a fifth of the instructions of two. */
ARAIM_INLINE uint64_t araim_f64_add_product(uint64_t sum, uint64_t a, uint64_t b) {
  register uint32_t r0 __asm__("r0") = (uint32_t)a, r1 __asm__("r1") = (uint32_t)(a >> 32);
  register uint32_t r2 __asm__("r2") = (uint32_t)b, r3 __asm__("r3") = (uint32_t)(b >> 32);
  register uint32_t r4 __asm__("r4") = (uint32_t)sum, r5 __asm__("r5") = (uint32_t)(sum >> 32);
  __asm__("bl araim_f64_accumulate" : "+r"(r0), "+r"(r1), "+r"(r2), "+r"(r3), "+r"(r4), "+r"(r5) : : ARAIM_CALL_CLOBBERS);
  return (uint64_t)r5 << 32 | r4;
}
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

F64_ROUTINE uint64_t f64_div(uint64_t a, uint64_t b) {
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
  const float seed = f32_sqrt((float)(uint32_t)(square >> 22));
  const int32_t half_reciprocal = (int32_t)(35184372088832.0f / seed); /* 2^45 */
  const uint32_t coarse = (uint32_t)(seed * 256.0f);
  const int32_t coarse_rest = (int32_t)((uint32_t)(square >> 6) - coarse * coarse);
  const uint64_t fine = ((uint64_t)coarse << 19) + (uint64_t)((int64_t)coarse_rest * half_reciprocal >> 35);
  const int32_t fine_rest = (int32_t)(((square << 32) - fine * fine) >> 16);
  const uint64_t root = (fine << 10) + (uint64_t)((int64_t)fine_rest * half_reciprocal >> 47);
  return root + ((int64_t)(root * root + root - (square << 52)) < 0);
}

F64_ROUTINE uint64_t f64_sqrt(uint64_t a) {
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

F64_ROUTINE bool f64_lt(uint64_t a, uint64_t b) { return is_below(a, b, false); }

F64_ROUTINE bool f64_le(uint64_t a, uint64_t b) { return is_below(a, b, true); }

F64_ROUTINE bool f64_eq(uint64_t a, uint64_t b) { return a == b ? magnitude_of(a) <= F64_INFINITY : magnitude_of(a | b) == 0; }

/* The exponent field of the doubles whose last place is 1. */
#define WHOLE_EXPONENT (EXPONENT_BIAS + FRACTION_BITS)

#define F32_SIGN 0x80000000u
#define F32_INFINITY 0x7F800000u
#define F32_NAN 0x7FC00000u
#define F32_FRACTION_BITS 23
#define F32_FIELD_MAX 0xFF
#define EXTRA_FRACTION_BITS (FRACTION_BITS - F32_FRACTION_BITS)
#define EXTRA_BIAS (EXPONENT_BIAS - 127)

F64_ROUTINE uint64_t araim_f64_from_i32(int32_t value) {
  if (value == 0) return 0;
  const uint32_t magnitude = value < 0 ? 0 - (uint32_t)value : (uint32_t)value;
  const int shift = __builtin_clz(magnitude);
  const uint64_t sign = (uint64_t)((uint32_t)value & F32_SIGN) << 32;
  return sign | packed(EXPONENT_BIAS + 31 - shift, (uint64_t)(magnitude << shift) << (FRACTION_BITS - 31));
}

F64_ROUTINE uint64_t f64_from_u64(uint64_t value) { return value == 0 ? 0 : rounded(WHOLE_EXPONENT + GUARD_BITS, value); }

F64_ROUTINE uint64_t araim_f64_from_i64(int64_t value) {
  return value < 0 ? F64_SIGN | f64_from_u64(0 - (uint64_t)value) : f64_from_u64((uint64_t)value);
}

/* Rounds toward zero, to two's complement. The magnitude must be below 2^64. */
F64_ROUTINE uint64_t araim_f64_to_integer(uint64_t a) {
  if (exponent_field(a) < EXPONENT_BIAS) return 0;
  const uint64_t magnitude = normal_mantissa(a) << (63 - FRACTION_BITS) >> (EXPONENT_BIAS + 63 - exponent_field(a));
  return a & F64_SIGN ? 0 - magnitude : magnitude;
}

/* A float is its 32 bits. */
F64_ROUTINE uint64_t araim_f64_promote(uint32_t a) {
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

F64_ROUTINE uint32_t araim_f64_demote(uint64_t a) {
  const uint32_t sign = (uint32_t)(a >> 32) & F32_SIGN;
  const uint64_t rebiased = magnitude_of(a) - ((uint64_t)EXTRA_BIAS << FRACTION_BITS);
  if (ARAIM_UNLIKELY((uint32_t)(rebiased >> FRACTION_BITS) - 1 >= F32_FIELD_MAX - 1)) {
    return sign | demote_general(magnitude_of(a));
  }
  return sign | (uint32_t)rounded_off(rebiased, EXTRA_FRACTION_BITS);
}

F64_ROUTINE uint64_t f64_trunc(uint64_t a) {
  if (exponent_field(a) >= WHOLE_EXPONENT) return a;
  if (exponent_field(a) < EXPONENT_BIAS) return a & F64_SIGN;
  return a & UINT64_MAX << (WHOLE_EXPONENT - exponent_field(a));
}

F64_ROUTINE uint64_t f64_floor(uint64_t a) {
  const uint64_t whole = f64_trunc(a);
  return a & F64_SIGN && whole != a ? araim_f64_sub(whole, F64_ONE) : whole;
}

/* Adding 2^52 leaves no room for a fraction, and so rounds it away. */
F64_ROUTINE uint64_t f64_nearest(uint64_t a) {
  const uint64_t large = (uint64_t)WHOLE_EXPONENT << FRACTION_BITS;
  if (exponent_field(a) >= WHOLE_EXPONENT) return a;
  return (a & F64_SIGN) | araim_f64_sub(araim_f64_add(magnitude_of(a), large), large);
}

/*
 * For -Wl,--wrap=__aeabi_dadd,--wrap=__aeabi_dsub, which a runtime needs on Arm with no double-precision FPU: its
 * sums are libgcc's, and GCC 12's are 1 ulp off for some operands whose exponents are 33 apart.
 */
#if ARAIM_RUNTIME && defined(__arm__)
/* A double travels as a uint64_t does: the helpers use core registers under every float ABI. */
F64_LINKED uint64_t __wrap___aeabi_dadd(uint64_t a, uint64_t b);
F64_LINKED uint64_t __wrap___aeabi_dsub(uint64_t a, uint64_t b);

uint64_t __wrap___aeabi_dadd(uint64_t a, uint64_t b) { return araim_f64_add(a, b); }

uint64_t __wrap___aeabi_dsub(uint64_t a, uint64_t b) { return araim_f64_sub(a, b); }
#endif
