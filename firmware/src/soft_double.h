/*
 * IEEE 754 doubles in integers, rounded to nearest with ties to even. A double is its 64 bits here, so that the compiler
 * cannot slip in its own library's routines. Any NaN may stand for any other, as in WebAssembly.
 */
#define F64_SIGN 0x8000000000000000u
#define F64_INFINITY 0x7FF0000000000000u
#define F64_NAN 0x7FF8000000000000u
#define F64_ONE 0x3FF0000000000000u

#ifdef __cplusplus
extern "C" {
#endif

#define ARAIM_PURE __attribute__((const))

ARAIM_PURE uint64_t araim_f64_add(uint64_t a, uint64_t b);
ARAIM_PURE uint64_t araim_f64_sub(uint64_t a, uint64_t b);
ARAIM_PURE uint64_t araim_f64_mul(uint64_t a, uint64_t b);
ARAIM_PURE uint64_t araim_f64_div(uint64_t a, uint64_t b);
ARAIM_PURE uint64_t araim_f64_sqrt(uint64_t a);
ARAIM_PURE uint64_t araim_f64_trunc(uint64_t a);
ARAIM_PURE uint64_t araim_f64_floor(uint64_t a);
ARAIM_PURE uint64_t araim_f64_nearest(uint64_t a);

ARAIM_PURE bool araim_f64_eq(uint64_t a, uint64_t b);
ARAIM_PURE bool araim_f64_lt(uint64_t a, uint64_t b);
ARAIM_PURE bool araim_f64_le(uint64_t a, uint64_t b);

ARAIM_PURE uint64_t araim_f64_from_i32(int32_t value);
ARAIM_PURE uint64_t araim_f64_from_i64(int64_t value);
ARAIM_PURE uint64_t araim_f64_from_u64(uint64_t value);
/* Rounds toward zero, to two's complement. The magnitude must be below 2^64. */
ARAIM_PURE uint64_t araim_f64_to_integer(uint64_t a);

/* A float is its 32 bits. */
ARAIM_PURE uint64_t araim_f64_promote(uint32_t a);
ARAIM_PURE uint32_t araim_f64_demote(uint64_t a);

/* For any operands. Where there are fast paths in assembly, they leave the rare cases to these. */
ARAIM_PURE uint64_t araim_f64_add_general(uint64_t a, uint64_t b);
ARAIM_PURE uint64_t araim_f64_mul_general(uint64_t a, uint64_t b);

#ifdef __cplusplus
}
#endif

#if defined(__thumb2__) && defined(__ARM_FEATURE_DSP) && defined(__ELF__)
#define ARAIM_THUMB2_DOUBLE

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
#endif
