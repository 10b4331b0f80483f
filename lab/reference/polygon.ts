/** The tight convention's radial HPL. An error beyond a circle lies beyond a face of the polygon inscribed in it. */
import { rootOf, thresholds, type Term } from "./levels.js";
import { biasOf, plus, scaled, sigmaOf, upperTail, type Vector } from "./numerics.js";
import type { AxisProblem } from "./problem.js";

const FACES = 16;
export const FACE_ANGLE = (2 * Math.PI) / FACES;
/** How far a face is from the centre, over the circle's radius. */
export const FACE_DISTANCE = Math.cos(FACE_ANGLE / 2);

/** East and north. Each stands for two opposite faces. */
export const DIRECTIONS: Vector[] = Array.from({ length: FACES / 2 }, (_, index) => [
  Math.cos(index * FACE_ANGLE),
  Math.sin(index * FACE_ANGLE),
]);

export function along(u: Vector, east: Vector, north: Vector): number[] {
  return plus(scaled(east, u[0]), north, u[1]);
}

/** The horizontal problem along each direction, as if it were an axis. Each has the whole horizontal budgets. */
export function directionProblems([east, north]: readonly AxisProblem[], kFa: number): AxisProblem[] {
  return DIRECTIONS.map((u) => ({
    ...east,
    baseline: along(u, east.baseline, north.baseline),
    modes: east.modes.map(({ prior, coefficients: eastward }, i) => {
      const coefficients = along(u, eastward, north.modes[i].coefficients);
      return {
        prior,
        coefficients,
        sigmaM: sigmaOf(coefficients, east.varInt),
        biasM: biasOf(coefficients, east.biasInt),
      };
    }),
    risk: east.risk + north.risk,
    falseAlerts: east.falseAlerts + north.falseAlerts,
    kFa,
  }));
}

/** Both tails of every mode, each `offsetsM` out, and of the fault-free solution `s`. */
export function bothTails(problem: AxisProblem, s: Vector, offsetsM: Vector): Term[] {
  const faultFree = { prior: 1, sigmaM: sigmaOf(s, problem.varInt), biasM: biasOf(s, problem.biasInt) };
  return [...problem.modes, faultFree].map(({ prior, sigmaM, biasM }, i) => ({
    weight: 2 * prior,
    offsetM: (offsetsM[i] ?? 0) + biasM,
    sigmaM,
    oneSided: true,
  }));
}

/** For the position whose coefficients are `east` and `north`. */
export function radialLevel(directions: readonly AxisProblem[], east: Vector, north: Vector): number {
  const terms = directions.flatMap((problem, index) => {
    const s = along(DIRECTIONS[index], east, north);
    return bothTails(problem, s, thresholds(problem, s));
  });
  return rootOf(terms, directions[0].risk) / FACE_DISTANCE;
}

/** Of one mode's horizontal tests together: they contain the ellipse of `kFa` sigmas, and are 16 half-planes. */
export function radialFalseAlertRisk(kFa: number): number {
  return Math.min(Math.exp(-(kFa ** 2) / 2), FACES * upperTail(kFa));
}
