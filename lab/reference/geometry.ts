/** The measurement model y = G x + A x_fault + n of a request, and its least-squares solutions. */
import type { Fault, GeometrySatellite, Vector3 } from "../../host/core/index.js";
import { RADIANS_PER_DEGREE } from "../../host/gnss/constants.js";
import type { Vector } from "./numerics.js";

/**
 * Least squares is solved in fixed point. With this many fractional bits, no sky is so near to singular, and no variances
 * so far apart, that rounding here could hide or mimic an error of the monitor.
 */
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
 * Weighted least squares by the normal equations. For each column, the coefficients that estimate its unknown from the
 * measurements; undefined for a column that depends on those before it, whose unknown is then held at 0. A weight of 0
 * leaves a measurement out.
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

export const AXIS_NAMES = ["east", "north", "up"] as const;
export const UP = 2;

export type Sky = readonly GeometrySatellite[];

/** East, north and up. The azimuth runs clockwise from north. */
export function lineOfSight(azimuthDeg: number, elevationDeg: number): Vector3 {
  const [azimuth, elevation] = [azimuthDeg * RADIANS_PER_DEGREE, elevationDeg * RADIANS_PER_DEGREE];
  return [Math.cos(elevation) * Math.sin(azimuth), Math.cos(elevation) * Math.cos(azimuth), Math.sin(elevation)];
}

export function constellationsOf(sky: Sky): string[] {
  return [...new Set(sky.map(({ id }) => id[0]))];
}

export function membersOf(sky: Sky, letter: string): string[] {
  return sky.map(({ id }) => id).filter((id) => id[0] === letter);
}

/** The columns of G: a clock for each constellation, and last east, north and up. */
export function geometryColumns(sky: Sky): number[][] {
  const clocks = constellationsOf(sky).map((letter) => sky.map(({ id }) => (id[0] === letter ? 1 : 0)));
  return [...clocks, ...AXIS_NAMES.map((_, axis) => sky.map(({ los }) => -los[axis]))];
}

/** The columns of the paper's A_fault. */
export function faultColumns(sky: Sky, fault: Fault): number[][] {
  if ("matrix" in fault) return fault.matrix[0].map((_, column) => fault.matrix.map((row) => row[column]));
  return fault.satellites.map((faulty) => sky.map(({ id }) => (id === faulty ? 1 : 0)));
}

/** The coefficients of east, north and up that neither `fault` nor the `excluded` can move, or undefined if none exist. */
export function solution(
  sky: Sky,
  variances: Vector,
  excluded: readonly string[],
  fault?: Fault,
): number[][] | undefined {
  const leftOut = fault && "satellites" in fault ? [...excluded, ...fault.satellites] : excluded;
  const weights = sky.map(({ id }, k) => (leftOut.includes(id) ? 0 : 1 / variances[k]));
  const nuisance = fault && "matrix" in fault ? faultColumns(sky, fault) : [];
  const position = leastSquares([...nuisance, ...geometryColumns(sky)], weights).slice(-AXIS_NAMES.length);
  return position.every((coefficients) => coefficients !== undefined) ? position : undefined;
}
