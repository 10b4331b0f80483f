/** Quick linear algebra in doubles. It only aims the attacks, so rounding here cannot make a false finding. */
import type { Fault } from "../../../host/core/index.js";
import { AXIS_NAMES, faultColumns, geometryColumns, type Sky } from "../../reference/geometry.js";
import { combination, dot, plus, scaled, times, type Vector } from "../../reference/numerics.js";

/** Of its own squared length: a row of which the earlier ones leave less than this adds nothing. */
const DEPENDENT = 1e-16;

export const NO_FAULT: Fault = { prior: 1, satellites: [] };

/** For any values, the shortest x with rows[j] . x = values[j], by Gram-Schmidt. Dependent rows are not met. */
export function shortestSolver(rows: readonly Vector[]): (values: Vector) => number[] {
  const steps: { index: number; row: Vector; free: Vector; squared: number }[] = [];
  rows.forEach((row, index) => {
    const free = steps.reduce((rest, step) => plus(rest, step.free, -dot(rest, step.free) / step.squared), row);
    const squared = dot(free, free);
    if (squared > DEPENDENT * dot(row, row)) steps.push({ index, row, free, squared });
  });
  return (values) =>
    steps.reduce(
      (x, { index, row, free, squared }) => plus(x, free, (values[index] - dot(row, x)) / squared),
      scaled(rows[0], 0),
    );
}

/**
 * The least-squares coefficients along a direction (east, north, up), from the satellites that are `heard`, which `fault`
 * cannot move. They are the unbiased coefficients of least variance.
 */
export function subsetSolver(sky: Sky, heard: readonly boolean[], fault: Fault): (direction: Vector) => number[] {
  const isOut = (id: string): boolean => "satellites" in fault && fault.satellites.includes(id);
  const rootWeights = sky.map(({ id, varInt }, k) => (heard[k] && !isOut(id) ? 1 / Math.sqrt(varInt) : 0));
  const columns = [...("matrix" in fault ? faultColumns(sky, fault) : []), ...geometryColumns(sky)];
  const solve = shortestSolver(columns.map((column) => times(column, rootWeights)));
  const others = columns.slice(AXIS_NAMES.length).map(() => 0);
  return (direction) => times(solve([...others, ...direction]), rootWeights);
}

/** The part of `errors` that `fault` can make: exactly so for a set of satellites, and roughly for a matrix. */
export function within(sky: Sky, fault: Fault, errors: Vector): number[] {
  if ("satellites" in fault) return sky.map(({ id }, k) => (fault.satellites.includes(id) ? errors[k] : 0));
  const columns = faultColumns(sky, fault);
  const factors = columns.map((column) => dot(column, errors) / dot(column, column));
  return combination(columns, factors);
}
