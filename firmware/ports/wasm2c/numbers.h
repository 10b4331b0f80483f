/* WebAssembly's operators, for the translated modules. Operands are plain variables, so a macro may name one twice. */
typedef uint8_t u8;
typedef int8_t s8;
typedef uint16_t u16;
typedef int16_t s16;
typedef uint32_t u32;
typedef int32_t s32;
typedef uint64_t u64;
typedef int64_t s64;
typedef float f32;

#define DEFINE_REINTERPRET(name, from_t, to_t) \
  ARAIM_INLINE to_t name(from_t from) { \
    to_t to; \
    __builtin_memcpy(&to, &from, sizeof to); \
    return to; \
  }

DEFINE_REINTERPRET(f32_reinterpret_i32, u32, f32)
DEFINE_REINTERPRET(i32_reinterpret_f32, f32, u32)

#if ARAIM_SOFT_DOUBLE
typedef u64 f64;
#define f64_add araim_f64_add
#define f64_sub araim_f64_sub
#define f64_mul araim_f64_mul
#define f64_neg(a) ((a) ^ F64_SIGN)
#define f64_abs(a) ((a) & ~F64_SIGN)
#define f64_copysign(a, b) (f64_abs(a) | ((b) & F64_SIGN))
#define f64_ceil(a) f64_neg(f64_floor(f64_neg(a)))
#define f64_from_s32(a) araim_f64_from_i32((s32)(a))
#define f64_from_s64(a) araim_f64_from_i64((s64)(a))
#define f64_from_u32 f64_from_u64
#define f64_to(type, a) ((type)araim_f64_to_integer(a))
#define f64_promote(a) araim_f64_promote(i32_reinterpret_f32(a))
#define f32_demote(a) f32_reinterpret_i32(araim_f64_demote(a))
#else
typedef double f64;
#define f64_add(a, b) ((a) + (b))
#define f64_sub(a, b) ((a) - (b))
#define f64_mul(a, b) ((a) * (b))
#define f64_div(a, b) ((a) / (b))
#define f64_eq(a, b) ((a) == (b))
#define f64_lt(a, b) ((a) < (b))
#define f64_le(a, b) ((a) <= (b))
#define f64_neg(a) (-(a))
#define f64_abs __builtin_fabs
#define f64_copysign __builtin_copysign
#define f64_from_s32(a) ((f64)(s32)(a))
#define f64_from_s64(a) ((f64)(s64)(a))
#define f64_from_u32(a) ((f64)(a))
#define f64_from_u64(a) ((f64)(a))
#define f64_to(type, a) ((type)(a))
#define f64_promote(a) ((f64)(a))
#define f32_demote(a) ((f32)(a))
#endif

/*
 * A sum or difference whose first or second operand is a product, with the factors that were kept in `slot`. Where one
 * call does both steps, the optimiser drops the product that was worked out alone.
 */
#if defined(ARAIM_THUMB2_DOUBLE) && defined(__OPTIMIZE__)
#define DECLARE_FACTORS(slots) f64 factors[slots][2]
#define KEEP_FACTORS(slot, a, b) factors[slot][0] = a, factors[slot][1] = b
#define WITH_PRODUCT(operation, place, a, b, slot) f64_##operation##_##place(a, b, factors[slot][0], factors[slot][1])
#define f64_add_first(a, b, x, y) araim_f64_add_product(b, x, y)
#define f64_add_second(a, b, x, y) araim_f64_add_product(a, x, y)
#define f64_sub_first(a, b, x, y) araim_f64_add_product(f64_neg(b), x, y)
#define f64_sub_second(a, b, x, y) araim_f64_add_product(a, x, f64_neg(y))
#else
#define DECLARE_FACTORS(slots) (void)0
#define KEEP_FACTORS(slot, a, b) (void)0
#define WITH_PRODUCT(operation, place, a, b, slot) f64_##operation(a, b)
#endif

DEFINE_REINTERPRET(f64_reinterpret_i64, u64, f64)
DEFINE_REINTERPRET(i64_reinterpret_f64, f64, u64)

#define f32_abs __builtin_fabsf
#define f32_copysign __builtin_copysignf
#define f32_eq(a, b) ((a) == (b))
#define f32_lt(a, b) ((a) < (b))
#define f32_to(type, a) ((type)(a))

#if __STDC_HOSTED__
#define DEFINE_ROUNDING(type, suffix, whole) \
  ARAIM_INLINE type type##_nearest(type a) { return __builtin_rint##suffix(a); } \
  ARAIM_INLINE type type##_floor(type a) { return __builtin_floor##suffix(a); } \
  ARAIM_INLINE type type##_ceil(type a) { return __builtin_ceil##suffix(a); } \
  ARAIM_INLINE type type##_trunc(type a) { return __builtin_trunc##suffix(a); }
#else
/* From `whole` up, no number has room for a fraction, so adding it rounds one away. */
#define DEFINE_ROUNDING(type, suffix, whole) \
  ARAIM_INLINE type type##_nearest(type a) { \
    return type##_abs(a) < (whole) ? type##_copysign(type##_abs(a) + (whole) - (whole), a) : a; \
  } \
  ARAIM_INLINE type type##_floor(type a) { return type##_nearest(a) > a ? type##_nearest(a) - 1 : type##_nearest(a); } \
  ARAIM_INLINE type type##_ceil(type a) { return -type##_floor(-a); } \
  ARAIM_INLINE type type##_trunc(type a) { return type##_copysign(type##_floor(type##_abs(a)), a); }
#endif

DEFINE_ROUNDING(f32, f, (f32)(1L << 23))
#if !ARAIM_SOFT_DOUBLE
DEFINE_ROUNDING(f64, , (f64)(1LL << 52))
#endif

/* Unlike C's, these pass a NaN on, and put -0 below +0. Of two equal numbers, only zeros differ in any bit. */
#define DEFINE_MIN_MAX(type, bits, nan_bits) \
  ARAIM_INLINE type type##_min(type a, type b) { \
    if (type##_lt(a, b)) return a; \
    if (type##_lt(b, a)) return b; \
    return type##_reinterpret_##bits(type##_eq(a, b) ? bits##_reinterpret_##type(a) | bits##_reinterpret_##type(b) \
                                                     : nan_bits); \
  } \
  ARAIM_INLINE type type##_max(type a, type b) { \
    if (type##_lt(b, a)) return a; \
    if (type##_lt(a, b)) return b; \
    return type##_reinterpret_##bits(type##_eq(a, b) ? bits##_reinterpret_##type(a) & bits##_reinterpret_##type(b) \
                                                     : nan_bits); \
  }

DEFINE_MIN_MAX(f32, i32, 0x7FC00000u)
DEFINE_MIN_MAX(f64, i64, 0x7FF8000000000000u)

/* A number converts to an integer if it lies strictly between two others, which are given as bits. */
#define F32_TRUNC(type, a, below, above) \
  (f32_reinterpret_i32(below) < (a) && (a) < f32_reinterpret_i32(above) ? f32_to(type, a) : (TRAP(), (type)0))
#define F64_TRUNC(type, a, below, above) \
  (f64_lt(f64_reinterpret_i64(below), a) && f64_lt(a, f64_reinterpret_i64(above)) ? f64_to(type, a) : (TRAP(), (type)0))
#define I32_TRUNC_S_F32(a) (u32) F32_TRUNC(s32, a, 0xCF000001u, 0x4F000000u)
#define I32_TRUNC_U_F32(a) F32_TRUNC(u32, a, 0xBF800000u, 0x4F800000u)
#define I64_TRUNC_S_F32(a) (u64) F32_TRUNC(s64, a, 0xDF000001u, 0x5F000000u)
#define I64_TRUNC_U_F32(a) F32_TRUNC(u64, a, 0xBF800000u, 0x5F800000u)
#define I32_TRUNC_S_F64(a) (u32) F64_TRUNC(s32, a, 0xC1E0000000200000u, 0x41E0000000000000u)
#define I32_TRUNC_U_F64(a) F64_TRUNC(u32, a, 0xBFF0000000000000u, 0x41F0000000000000u)
#define I64_TRUNC_S_F64(a) (u64) F64_TRUNC(s64, a, 0xC3E0000000000001u, 0x43E0000000000000u)
#define I64_TRUNC_U_F64(a) F64_TRUNC(u64, a, 0xBFF0000000000000u, 0x43F0000000000000u)

/* The rest have the names that wasm2c gives them. */
#define I32_CLZ(a) ((a) ? (u32)__builtin_clz(a) : 32u)
#define I64_CLZ(a) ((a) ? (u64)__builtin_clzll(a) : 64u)
#define I32_CTZ(a) ((a) ? (u32)__builtin_ctz(a) : 32u)
#define I64_CTZ(a) ((a) ? (u64)__builtin_ctzll(a) : 64u)
#define I32_POPCNT(a) ((u32)__builtin_popcount(a))
#define I64_POPCNT(a) ((u64)__builtin_popcountll(a))
#define I32_ROTL(a, b) ((a) << ((b) & 31) | (a) >> (-(b) & 31))
#define I64_ROTL(a, b) ((a) << ((b) & 63) | (a) >> (-(b) & 63))
#define I32_ROTR(a, b) I32_ROTL(a, -(b))
#define I64_ROTR(a, b) I64_ROTL(a, -(b))
#define DIV_U(a, b) ((b) == 0 ? (TRAP(), 0u) : (a) / (b))
#define REM_U(a, b) ((b) == 0 ? (TRAP(), 0u) : (a) % (b))
#define DIV_S(a, b, least) ((b) == 0 || ((a) == (least) && (b) == -1) ? (TRAP(), 0) : (a) / (b))
#define REM_S(a, b) ((b) == 0 ? (TRAP(), 0) : (b) == -1 ? 0 : (a) % (b))
#define I32_DIV_S(a, b) (u32) DIV_S((s32)(a), (s32)(b), INT32_MIN)
#define I64_DIV_S(a, b) (u64) DIV_S((s64)(a), (s64)(b), INT64_MIN)
#define I32_REM_S(a, b) (u32) REM_S((s32)(a), (s32)(b))
#define I64_REM_S(a, b) (u64) REM_S((s64)(a), (s64)(b))
