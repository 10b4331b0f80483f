/** The measurement model y = G x + A x_fault + n of a request, and its least-squares solutions. */
import type { Fault, GeometrySatellite, Vector3 } from "../../host/core/index.js";
import { RADIANS_PER_DEGREE } from "../../host/gnss/constants.js";
import { leastSquares } from "./least-squares.js";
import type { Vector } from "./numerics.js";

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
