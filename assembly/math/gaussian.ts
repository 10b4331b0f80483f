/** The standard Gaussian. Q is its upper tail. */
import { exp, log } from "./elementary";

const DENSITY_AT_ZERO = 0.3989422804014327;


@inline
export function density(z: f64): f64 {
  return DENSITY_AT_ZERO * exp(-0.5 * z * z);
}

/** Q(z) / density(z) for z >= 0: t times an interpolant at 14 Chebyshev nodes of t, good to 4e-11 up to z = 38. */
@inline
function millsRatio(z: f64): f64 {
  const t = 4 / (4 + z);
  let sum = 0.015420900791388227;
  sum = sum * t - 0.10009876380705253;
  sum = sum * t + 0.2597666996523765;
  sum = sum * t - 0.32941208004602957;
  sum = sum * t + 0.2121450107457434;
  sum = sum * t - 0.10847582080895504;
  sum = sum * t + 0.04133180235563932;
  sum = sum * t + 0.05918145510488918;
  sum = sum * t + 0.10611641000467796;
  sum = sum * t + 0.15996732717836434;
  sum = sum * t + 0.20298198028246853;
  sum = sum * t + 0.23439005925075718;
  sum = sum * t + 0.24999913578037192;
  sum = sum * t + 0.2500000208513073;
  return sum * t;
}

/** Q(z), for a caller that needs the density as well. */
@inline
export function upperTailFrom(z: f64, densityAtZ: f64): f64 {
  const tail = densityAtZ * millsRatio(abs(z));
  return z < 0 ? 1 - tail : tail;
}

/** Q(z), good to 1e-9 relative up to z = 37. */
export function upperTail(z: f64): f64 {
  return upperTailFrom(z, density(z));
}

/** A z up to 1e-3 below that at which Q is p, for p up to 0.5 (Abramowitz and Stegun, 26.2.23). */
export function roughUpperTailInverse(p: f64): f64 {
  const t = sqrt(-2 * log(p));
  return t - 4.5e-4 - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
}

/** The z at which Q is p, to within 1e-9, for 1e-100 < p < 1. */
export function upperTailInverse(p: f64): f64 {
  const tail = p > 0.5 ? 1 - p : p;
  const z = roughUpperTailInverse(tail);
  // The inverse's Taylor series about Q(z), to third order.
  const d = (upperTail(z) - tail) / density(z);
  const refined = z + d * (1 + d * (z / 2 + (d * (1 + 2 * z * z)) / 6));
  return p > 0.5 ? -refined : refined;
}
