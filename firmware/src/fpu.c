/*
 * Whether the processor and the compiler compute as WebAssembly does. The modules need rounding to nearest, no flushing
 * to zero and no exceptions, and a task may have set any other mode.
 */

/* On Arm: the rounding mode, flushing to zero, and the exceptions that trap. */
#define ARM_MODE_BITS 0x01C09F00u

#if ARAIM_ARM_FPU
#define FPU_READ "vmrs %0, fpscr"
#define FPU_WRITE "vmsr fpscr, %0"
#define FPU_OPERAND "r"
#define FPU_DEFAULT(mode) ((mode) & ~ARM_MODE_BITS)
typedef uint32_t fpu_mode_t;
#elif defined(__aarch64__)
#define FPU_READ "mrs %0, fpcr"
#define FPU_WRITE "msr fpcr, %0"
#define FPU_OPERAND "r"
#define FPU_DEFAULT(mode) ((mode) & ~(uint64_t)ARM_MODE_BITS)
typedef uint64_t fpu_mode_t;
#elif defined(__SSE2_MATH__)
#define FPU_READ "stmxcsr %0"
#define FPU_WRITE "ldmxcsr %0"
#define FPU_OPERAND "m"
#define FPU_DEFAULT(mode) 0x1F80u
typedef uint32_t fpu_mode_t;
#else
typedef uint32_t fpu_mode_t;
#endif

#ifdef FPU_READ
#define FPU_MODE_CAN_BE_SET true

ARAIM_INLINE void fpu_restore(fpu_mode_t mode) { __asm__ volatile(FPU_WRITE : : FPU_OPERAND(mode) : "memory"); }

/* Returns the mode that was set. */
ARAIM_INLINE fpu_mode_t fpu_set_default(void) {
  fpu_mode_t mode;
  __asm__ volatile(FPU_READ : "=" FPU_OPERAND(mode));
  fpu_restore(FPU_DEFAULT(mode));
  return mode;
}
#else
#define FPU_MODE_CAN_BE_SET false

ARAIM_INLINE void fpu_restore(fpu_mode_t mode) { (void)mode; }

ARAIM_INLINE fpu_mode_t fpu_set_default(void) { return 0; }
#endif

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
