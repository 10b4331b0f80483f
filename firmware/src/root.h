/* Square roots as one instruction. The compiler's own would also test the operand, so as to set errno. */
#if !__STDC_HOSTED__ && ARAIM_ROOT_BITS < 32
/* With neither an FPU nor a C library: digit by digit. A float's root never lies half way between two floats. */
__attribute__((noinline, unused)) static uint32_t root_of_positive_float(uint32_t bits) {
  int32_t exponent = (int32_t)(bits >> 23);
  uint32_t mantissa = exponent > 0 ? (bits & 0x7FFFFFu) | 0x800000u : bits << 1;
  for (; mantissa < 0x800000u; exponent--) mantissa <<= 1;
  uint32_t rest = mantissa << (exponent & 1 ? 1 : 2), root = 0;
  for (uint32_t digit = 1u << 24; digit != 0; digit >>= 1, rest <<= 1) {
    if (rest < 2 * root + digit) continue;
    rest -= 2 * root + digit;
    root += digit;
  }
  return ((uint32_t)(exponent + 125) / 2 << 23) + ((root + 1) >> 1);
}
#endif

ARAIM_INLINE float f32_sqrt(float a) {
#if ARAIM_ARM_FPU & 4
  __asm__("vsqrt.f32 %0, %1" : "=t"(a) : "t"(a));
#elif ARAIM_ROOT_BITS >= 32 && defined(__riscv)
  __asm__("fsqrt.s %0, %1" : "=f"(a) : "f"(a));
#elif __STDC_HOSTED__
  a = a < 0 ? __builtin_nanf("") : __builtin_sqrtf(a);
#else
  uint32_t bits;
  __builtin_memcpy(&bits, &a, sizeof bits);
  if (bits - 1 >= 0x7F7FFFFFu) return a < 0 ? __builtin_nanf("") : a;
  bits = root_of_positive_float(bits);
  __builtin_memcpy(&a, &bits, sizeof a);
#endif
  return a;
}

#if !ARAIM_SOFT_DOUBLE
ARAIM_INLINE double f64_sqrt(double a) {
#if ARAIM_ARM_FPU & 8
  __asm__("vsqrt.f64 %P0, %P1" : "=w"(a) : "w"(a));
#elif ARAIM_ROOT_BITS >= 64 && defined(__riscv)
  __asm__("fsqrt.d %0, %1" : "=f"(a) : "f"(a));
#else
  a = a < 0 ? __builtin_nan("") : __builtin_sqrt(a);
#endif
  return a;
}
#endif
