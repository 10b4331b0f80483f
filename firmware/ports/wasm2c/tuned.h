/* Cheaper forms of wasm2c's memory access and arithmetic. port.c declares `page` before it includes this. */
#ifndef ARAIM_TUNED_H
#define ARAIM_TUNED_H

#define TUNED static inline __attribute__((always_inline, unused))

#ifndef VARIANT
#define VARIANT 3
#endif
TUNED void *locate(uint32_t pointer, uint32_t offset, uint32_t size) {
#if VARIANT == 0
  (void)size;
  return page + pointer + offset;
#elif VARIANT == 1
  (void)size;
  return page + (uint16_t)(pointer + (offset & ~255u)) + (offset & 255u);
#elif VARIANT == 2
  return page + ((pointer + offset) & (ARAIM_PAGE_BYTES - size));
#elif VARIANT == 3
  if (UNLIKELY(offset + size > ARAIM_PAGE_BYTES || pointer > ((ARAIM_PAGE_BYTES - offset - size) & ~255u))) araim_wasm2c_trap();
  return page + pointer + offset;
#elif VARIANT == 4
  if (__builtin_constant_p(pointer)) return page + ((pointer + offset) & (ARAIM_PAGE_BYTES - size));
  uint32_t c;
  __asm__("uqadd16 %0, %1, %2" : "=r"(c) : "r"(pointer + (offset & ~255u)), "r"(256));
  return (uint8_t*)((uintptr_t)page - 256 + (uint16_t)c) + (offset & 255u);
#endif
}

#define DEFINE_TUNED_LOAD(name, stored_t, value_t) \
  TUNED value_t name##_tuned(uint32_t pointer, uint32_t offset) { \
    typedef stored_t __attribute__((may_alias)) cell_t; \
    return (value_t) * (cell_t *)locate(pointer, offset, sizeof(cell_t)); \
  }

#define DEFINE_TUNED_STORE(name, stored_t, value_t) \
  TUNED void name##_tuned(uint32_t pointer, uint32_t offset, value_t value) { \
    typedef stored_t __attribute__((may_alias)) cell_t; \
    *(cell_t *)locate(pointer, offset, sizeof(cell_t)) = (stored_t)value; \
  }

DEFINE_TUNED_LOAD(f64_load, double, double)
DEFINE_TUNED_LOAD(f32_load, float, float)
DEFINE_TUNED_LOAD(i32_load, uint32_t, uint32_t)
DEFINE_TUNED_LOAD(i32_load8_s, int8_t, uint32_t)
DEFINE_TUNED_LOAD(i32_load8_u, uint8_t, uint32_t)
DEFINE_TUNED_LOAD(i32_load16_s, int16_t, uint32_t)
DEFINE_TUNED_LOAD(i32_load16_u, uint16_t, uint32_t)
DEFINE_TUNED_LOAD(i64_load, uint64_t, uint64_t)
DEFINE_TUNED_LOAD(i64_load8_s, int8_t, uint64_t)
DEFINE_TUNED_LOAD(i64_load8_u, uint8_t, uint64_t)
DEFINE_TUNED_LOAD(i64_load16_s, int16_t, uint64_t)
DEFINE_TUNED_LOAD(i64_load16_u, uint16_t, uint64_t)
DEFINE_TUNED_LOAD(i64_load32_s, int32_t, uint64_t)
DEFINE_TUNED_LOAD(i64_load32_u, uint32_t, uint64_t)
DEFINE_TUNED_STORE(f64_store, double, double)
DEFINE_TUNED_STORE(f32_store, float, float)
DEFINE_TUNED_STORE(i32_store, uint32_t, uint32_t)
DEFINE_TUNED_STORE(i32_store8, uint8_t, uint32_t)
DEFINE_TUNED_STORE(i32_store16, uint16_t, uint32_t)
DEFINE_TUNED_STORE(i64_store, uint64_t, uint64_t)
DEFINE_TUNED_STORE(i64_store8, uint8_t, uint64_t)
DEFINE_TUNED_STORE(i64_store16, uint16_t, uint64_t)
DEFINE_TUNED_STORE(i64_store32, uint32_t, uint64_t)

#if defined(__ARM_FEATURE_NUMERIC_MAXMIN) && (__ARM_FP & 8)
/* The FPU's minimum and maximum order the zeros as WebAssembly does, but pass over a NaN. */
TUNED double f64_min_tuned(double a, double b) { return __builtin_isunordered(a, b) ? __builtin_nan("") : __builtin_fmin(a, b); }
TUNED double f64_max_tuned(double a, double b) { return __builtin_isunordered(a, b) ? __builtin_nan("") : __builtin_fmax(a, b); }
#else
#define f64_min_tuned FMIN
#define f64_max_tuned FMAX
#endif

#endif
