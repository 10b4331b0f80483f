/** exp and log without the standard library's tables, which would take a tenth of the page. */

const EXPONENT_BIAS = 1023;
const MANTISSA_BITS = 52;
/** Adding this leaves the nearest integer in the low bits. */
const ROUNDING_SHIFT = 6755399441055744.0;
/** Below this the result would be subnormal. */
const LEAST_EXPONENT = -708.0;

/** Good to 1e-10 relative, for x up to 709. */
@inline
export function exp(x: f64): f64 {
  if (x < LEAST_EXPONENT) return 0;
  const shifted = x * Math.LOG2E + ROUNDING_SHIFT;
  const r = x - (shifted - ROUNDING_SHIFT) * Math.LN2;
  // The interpolant of e^r at 8 Chebyshev nodes of [-ln 2 / 2, ln 2 / 2].
  let sum = 0.0001990756931084829;
  sum = sum * r + 0.0013948578326459795;
  sum = sum * r + 0.008333283538708528;
  sum = sum * r + 0.041666218319291945;
  sum = sum * r + 0.16666666786308587;
  sum = sum * r + 0.5000000107729166;
  sum = sum * r + 0.999999999995509;
  sum = sum * r + 0.9999999999595618;
  return sum * reinterpret<f64>((reinterpret<i64>(shifted) + EXPONENT_BIAS) << MANTISSA_BITS);
}

/** Good to 1e-12 absolute, for x > 0. Zero gives about -709, not -infinity. */
export function log(x: f64): f64 {
  const bits = reinterpret<i64>(x);
  const exponent = <i32>((bits - reinterpret<i64>(Math.SQRT1_2)) >> MANTISSA_BITS);
  const mantissa = reinterpret<f64>(bits - ((<i64>exponent) << MANTISSA_BITS));
  // ln m = 2 atanh(t), and |t| < 0.172.
  const t = (mantissa - 1) / (mantissa + 1);
  const u = t * t;
  const series = 2 + u * (2.0 / 3 + u * (2.0 / 5 + u * (2.0 / 7 + u * (2.0 / 9 + u * (2.0 / 11 + u * (2.0 / 13))))));
  return <f64>exponent * Math.LN2 + t * series;
}


@inline
export function square(x: f64): f64 {
  return x * x;
}

// WebAssembly's own min and max order zeros and spread NaNs, which costs a Cortex-M more.
// These give `b` where either is a NaN.

@inline
export function larger(a: f64, b: f64): f64 {
  return a > b ? a : b;
}


@inline
export function smaller(a: f64, b: f64): f64 {
  return a < b ? a : b;
}
