/** The functions of elementary.ts and gaussian.ts in single precision, for what steers a search or is rounded up. */

const EXPONENT_BIAS = 127;
const MANTISSA_BITS = 23;
/** Adding this leaves the nearest integer in the low bits. */
const ROUNDING_SHIFT: f32 = 12582912;
/** Below this the result would be subnormal. */
const LEAST_EXPONENT: f32 = -87;
const LEAST_NORMAL: f32 = 1.1754944e-38;
const DENSITY_AT_ZERO: f32 = 0.39894228;

export const INFINITY = <f32>Infinity;
/** More than rounding to single precision takes away. */
export const SINGLE_ROUND_UP = 1 + 1e-7;


@inline
export function square(x: f32): f32 {
  return x * x;
}

// These two give `b` where either is a NaN.

@inline
export function larger(a: f32, b: f32): f32 {
  return a > b ? a : b;
}


@inline
export function smaller(a: f32, b: f32): f32 {
  return a < b ? a : b;
}

/** Good to 1e-5 relative, for x up to 80. A NaN gives 0: its bits differ between processors, and must not be read. */
@inline
export function exp(x: f32): f32 {
  if (!(x >= LEAST_EXPONENT)) return 0;
  const shifted = x * Mathf.LOG2E + ROUNDING_SHIFT;
  const r = x - (shifted - ROUNDING_SHIFT) * Mathf.LN2;
  // The interpolant of e^r at 5 Chebyshev nodes of [-ln 2 / 2, ln 2 / 2].
  const sum = (((r * 0.041875644 + 0.16792143) * r + 0.49999372) * r + 0.99996229) * r + 1;
  return sum * reinterpret<f32>((reinterpret<i32>(shifted) + EXPONENT_BIAS) << MANTISSA_BITS);
}

/** Good to 1e-5 absolute. Zero, and a NaN, give about -87. */
export function log(x: f32): f32 {
  const bits = reinterpret<i32>(larger(x, LEAST_NORMAL));
  const exponent = (bits - reinterpret<i32>(Mathf.SQRT1_2)) >> MANTISSA_BITS;
  const mantissa = reinterpret<f32>(bits - (exponent << MANTISSA_BITS));
  const t = (mantissa - 1) / (mantissa + 1);
  const u = t * t;
  return <f32>exponent * Mathf.LN2 + t * (((u * 0.28571429 + 0.4) * u + 0.66666667) * u + 2);
}


@inline
export function density(z: f32): f32 {
  return DENSITY_AT_ZERO * exp(z * z * -0.5);
}

/** Q(z), good to 1e-4 relative up to z = 13. The polynomial interpolates Q / (t density) at 6 Chebyshev nodes. */
@inline
export function upperTailFrom(z: f32, densityAtZ: f32): f32 {
  const t = <f32>4 / (abs(z) + 4);
  const sum = ((((t * 0.0029865996 + 0.60200223) * t - 0.26226901) * t + 0.45627314) * t + 0.20007107) * t + 0.25427206;
  const tail = densityAtZ * sum * t;
  return z < 0 ? <f32>1 - tail : tail;
}

/** Within 1e-3 of the z at which Q is p, for p up to 0.5 (Abramowitz and Stegun, 26.2.23). */
export function upperTailInverse(p: f32): f32 {
  const t = sqrt(log(p) * -2);
  return t - ((t * 0.010328 + 0.802853) * t + 2.515517) / (((t * 0.001308 + 0.189269) * t + 1.432788) * t + 1);
}
