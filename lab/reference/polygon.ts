/** The tight HPL, and own levels. An error beyond a circle lies beyond a face of the polygon inscribed in it. */
import { UP } from "./geometry.js";
import { nominalSeparations, rootOf, thresholds, type Term } from "./levels.js";
import { combination, dot, upperTail, type Vector } from "./numerics.js";
import { modeOf, type AxisProblem } from "./problem.js";

const FACES = 16;
export const FACE_ANGLE = (2 * Math.PI) / FACES;
/** How far a face is from the centre, over the circle's radius. */
export const FACE_DISTANCE = Math.cos(FACE_ANGLE / 2);

/** East and north. Each stands for two opposite faces. */
export const DIRECTIONS: Vector[] = Array.from({ length: FACES / 2 }, (_, index) => [
  Math.cos(index * FACE_ANGLE),
  Math.sin(index * FACE_ANGLE),
]);

export const along = (u: Vector, east: Vector, north: Vector): number[] => combination([east, north], u);

/** The horizontal problem along each direction, as if it were an axis. Each has the whole horizontal budgets. */
export function directionProblems([east, north]: readonly AxisProblem[], kFa: number): AxisProblem[] {
  return DIRECTIONS.map((u) => ({
    ...east,
    baseline: along(u, east.baseline, north.baseline),
    modes: east.modes.map((mode, i) =>
      modeOf(east, mode.prior, along(u, mode.coefficients, north.modes[i].coefficients)),
    ),
    risk: east.risk + north.risk,
    falseAlerts: east.falseAlerts + north.falseAlerts,
    kFa,
  }));
}

/** Both tails of every mode, each `offsetsM` out, and of the fault-free solution `s`. */
export function bothTails(problem: AxisProblem, s: Vector, offsetsM: Vector): Term[] {
  return [...problem.modes, modeOf(problem, 1, s)].map(({ prior, sigmaM, biasM }, i) => ({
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

export type Levels = Record<"vpl" | "hpl", number>;

/** `ownM` is the position along each of the problems' directions. */
function ownLevel(problems: readonly AxisProblem[], ownM: Vector, residuals: Vector): number {
  const parts = problems.map((problem, index) => {
    const { baseline, modes } = problem;
    const allowancesM = nominalSeparations(problem, baseline).map(({ sigmaM }) => sigmaM);
    const distanceM = (s: Vector): number => Math.abs(ownM[index] - dot(s, residuals));
    return {
      terms: bothTails(problem, baseline, allowancesM),
      excessM: Math.max(distanceM(baseline), ...modes.map((mode, i) => distanceM(mode.coefficients) - allowancesM[i])),
    };
  });
  const terms = parts.flatMap((part) => part.terms);
  return rootOf(terms, problems[0].risk) + Math.max(...parts.map(({ excessM }) => excessM));
}

/**
 * For the caller's own position: the truth lies near one of the subsets' solutions, so how far is it from those?
 * `axes` are east, north and up, and `protect` is measured from where the residuals were taken.
 */
export function ownLevels(axes: readonly AxisProblem[], protect: Vector, residuals: Vector): Levels {
  const horizontalM = DIRECTIONS.map((u) => dot(u, protect));
  return {
    vpl: ownLevel([axes[UP]], [protect[UP]], residuals),
    hpl: ownLevel(directionProblems(axes, 0), horizontalM, residuals) / FACE_DISTANCE,
  };
}
