/** Vectors, bisection and the Gaussian tail, written for plainness. */

export type Vector = readonly number[];

/** Where the series hands over to the continued fraction; both are good to 1e-13 there. */
const SERIES_LIMIT = 2.5;

export const sum = (values: Vector): number => values.reduce((total, value) => total + value, 0);

// These are loops because the adversary spends half its time here otherwise.
export function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

export function plus(a: Vector, b: Vector, factor = 1): number[] {
  const result = a.slice();
  for (let k = 0; k < a.length; k++) result[k] += factor * b[k];
  return result;
}

export function times(a: Vector, b: Vector): number[] {
  const result = a.slice();
  for (let k = 0; k < a.length; k++) result[k] *= b[k];
  return result;
}

export const minus = (a: Vector, b: Vector): number[] => plus(a, b, -1);
export const scaled = (a: Vector, factor: number): number[] => a.map((value) => value * factor);

/** The sum of factors[j] vectors[j]. */
export function combination(vectors: readonly Vector[], factors: Vector): number[] {
  return vectors[0].map((_, k) => vectors.reduce((total, vector, j) => total + factors[j] * vector[k], 0));
}

/** The sigma of s'y, where the entries of y are independent. */
export function sigmaOf(s: Vector, variances: Vector): number {
  return Math.sqrt(s.reduce((total, value, k) => total + value * value * variances[k], 0));
}

/** The largest mean of s'y, where each entry of y has a mean of at most its bias. */
export function biasOf(s: Vector, biases: Vector): number {
  return s.reduce((total, value, k) => total + Math.abs(value) * biases[k], 0);
}

/** The least x from `low` to `high` at which `holds`, a condition that stays true once it is true. */
export function bisect(holds: (x: number) => boolean, low: number, high: number, halvings = 64): number {
  for (let step = 0; step < halvings; step++) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

export function density(x: number): number {
  return Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
}

/** Q(x), by the Taylor series near 0 and Laplace's continued fraction beyond. */
export function upperTail(x: number): number {
  if (x < 0) return 1 - upperTail(-x);
  if (x < SERIES_LIMIT) {
    let series = 0;
    for (let k = 3, term = x; term > 1e-18; term *= (x * x) / k, k += 2) series += term;
    return 0.5 - density(x) * series;
  }
  let fraction = x;
  for (let k = Math.ceil(12 + 400 / (x * x)); k > 0; k--) fraction = x + k / fraction;
  return density(x) / fraction;
}

/** Beyond this many sigmas Q is 0 or 1 in double precision. */
export const TAIL_END = 39;

export function upperTailInverse(probability: number): number {
  return bisect((x) => upperTail(x) <= probability, -TAIL_END, TAIL_END);
}

export function median(values: Vector): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
