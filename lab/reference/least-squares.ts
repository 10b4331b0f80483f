/**
 * Weighted least squares by the normal equations, in fixed point with 256 fractional bits. No sky is so near to singular,
 * and no variances so far apart, that rounding here could hide or mimic an error of the core.
 */
import type { Vector } from "./numerics.js";

const FRACTION_BITS = 256n;
const SCALE = 2 ** Number(FRACTION_BITS);
/** A column that the others explain to within the rounding of a double, squared, adds nothing to them. */
const DEPENDENT_BITS = 96n;

const toFixed = (value: number): bigint => BigInt(Math.round(value * SCALE));
const toNumber = (value: bigint): number => Number(value) / SCALE;
const multiply = (a: bigint, b: bigint): bigint => (a * b) >> FRACTION_BITS;

function inner(a: bigint[], b: bigint[]): bigint {
  return a.reduce((total, value, k) => total + value * b[k], 0n) >> FRACTION_BITS;
}

/** A power of two near the column's largest entry: dividing by it is exact. */
function magnitude(column: Vector): number {
  return 2 ** Math.floor(Math.log2(Math.max(...column.map(Math.abs)) || 1));
}

/** Gauss-Jordan elimination in place, on a matrix whose left part is symmetric. Says which pivots were usable. */
function eliminate(rows: bigint[][]): boolean[] {
  const diagonal = rows.map((row, j) => row[j]);
  return diagonal.map((original, j) => {
    const pivot = rows[j][j];
    if (pivot <= original >> DEPENDENT_BITS) return false;
    rows[j] = rows[j].map((value) => (value << FRACTION_BITS) / pivot);
    rows.forEach((row, i) => {
      if (i !== j && row[j] !== 0n) rows[i] = row.map((value, k) => value - multiply(row[j], rows[j][k]));
    });
    return true;
  });
}

/**
 * For each column, the coefficients that estimate its unknown from the measurements; undefined for a column that
 * depends on those before it, whose unknown is then held at 0. A weight of 0 leaves a measurement out.
 */
export function leastSquares(columns: readonly Vector[], weights: Vector): (number[] | undefined)[] {
  const magnitudes = columns.map(magnitude);
  const fixedWeights = weights.map(toFixed);
  const design = columns.map((column, j) => column.map((value) => toFixed(value / magnitudes[j])));
  const weighted = design.map((column) => column.map((value, k) => multiply(value, fixedWeights[k])));
  const rows = weighted.map((left) => [...design.map((right) => inner(left, right)), ...left]);
  return eliminate(rows).map((usable, j) =>
    usable ? rows[j].slice(columns.length).map((value) => toNumber(value) / magnitudes[j]) : undefined,
  );
}
