/* What the library needs of the compiler, and what it makes of the processor. */
#ifndef __GNUC__
#error "araim needs GCC or Clang."
#endif
#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    defined(__NO_SIGNED_ZEROS__)
#error "araim needs IEEE 754 arithmetic: compile this file with -fno-fast-math."
#endif
#if __FLT_EVAL_METHOD__ == 1 || __FLT_EVAL_METHOD__ == 2 || __SIZEOF_DOUBLE__ != 8
#error "araim needs floats of 32 bits and doubles of 64: on x86, compile with -msse2 -mfpmath=sse."
#endif
#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "araim needs a little-endian processor."
#endif

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if __STDC_HOSTED__
#include <string.h>
#else
/* The compiler itself needs these of any program, so the library asks for no more. */
#ifdef __cplusplus
extern "C" {
#endif
void *memcpy(void *to, const void *from, size_t count);
void *memmove(void *to, const void *from, size_t count);
void *memset(void *to, int byte, size_t count);
int memcmp(const void *a, const void *b, size_t count);
#ifdef __cplusplus
}
#endif
#endif

/* A fused multiply-add would change the last bits of results. */
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#else
#pragma GCC optimize("fp-contract=off")
#endif

/* Bit 2 of __ARM_FP is single precision, and bit 3 double. */
#if defined(__arm__) && defined(__ARM_FP)
#define ARAIM_ARM_FPU __ARM_FP
#else
#define ARAIM_ARM_FPU 0
#endif

/* The widest numbers whose square root is one instruction that the library knows. */
#if defined(__riscv_flen) && defined(__riscv_fsqrt)
#define ARAIM_ROOT_BITS __riscv_flen
#else
#define ARAIM_ROOT_BITS (ARAIM_ARM_FPU & 8 ? 64 : ARAIM_ARM_FPU & 4 ? 32 : 0)
#endif

/* Arm's libgcc is slow at doubles, and gets some sums wrong. Elsewhere the library's own stand in for a missing C library. */
#ifndef ARAIM_SOFT_DOUBLE
#if ARAIM_ROOT_BITS < 64 && (defined(__arm__) || !__STDC_HOSTED__)
#define ARAIM_SOFT_DOUBLE 1
#else
#define ARAIM_SOFT_DOUBLE 0
#endif
#endif

/* Where the system's threads are known, they wait for their turn with no help from the program. */
#ifndef ARAIM_THREADS
#if __STDC_HOSTED__ && (defined(__linux__) || defined(__APPLE__)) && !defined(__ZEPHYR__)
#define ARAIM_THREADS 1
#else
#define ARAIM_THREADS 0
#endif
#endif

/* Unoptimised, every inlined call would keep stack slots of its own: 20 kB in all. */
#ifdef __OPTIMIZE__
#define ARAIM_INLINE static inline __attribute__((always_inline, unused))
#else
#define ARAIM_INLINE static inline __attribute__((unused))
#endif

#define ARAIM_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
