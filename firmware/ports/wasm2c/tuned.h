/* Cheaper forms of wasm2c's memory access and arithmetic. port.c declares `page` before it includes this. */
#ifndef ARAIM_TUNED_H
#define ARAIM_TUNED_H

#define TUNED static inline __attribute__((always_inline, unused))

/*
 * Rounding the limit down makes it fit a Thumb compare, and makes it the same for the fields of one record, so that
 * the compiler checks their pointer once. The price is that the page's last LIMIT_STEP bytes may trap too.
 */
#define LIMIT_STEP 256u

/* Where an access goes. Traps unless all of it is inside the page. `offset` and `size` are constants. */
TUNED void *locate(uint32_t pointer, uint32_t offset, uint32_t size) {
  const uint32_t last = ARAIM_PAGE_BYTES - size;
  if (UNLIKELY(offset > last || pointer > (last - offset) / LIMIT_STEP * LIMIT_STEP)) araim_wasm2c_trap();
  return page + pointer + offset;
}

/* The module aligns all of its data, so an access is one plain load or store. */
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
