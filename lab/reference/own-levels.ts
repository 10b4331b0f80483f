/** Levels for the caller's own position: the truth lies near one of the subsets' solutions, so how far is it from those? */
import { UP } from "./geometry.js";
import { nominalSeparations, rootOf } from "./levels.js";
import { dot, type Vector } from "./numerics.js";
import { bothTails, directionProblems, DIRECTIONS, FACE_DISTANCE } from "./polygon.js";
import type { AxisProblem } from "./problem.js";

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
  const reachM = rootOf(
    parts.flatMap(({ terms }) => terms),
    problems[0].risk,
  );
  return reachM + Math.max(...parts.map(({ excessM }) => excessM));
}

/** `axes` are east, north and up, and `protect` is measured from where the residuals were taken. */
export function ownLevels(
  axes: readonly AxisProblem[],
  protect: Vector,
  residuals: Vector,
): { vpl: number; hpl: number } {
  const horizontalM = DIRECTIONS.map((u) => dot(u, protect));
  return {
    vpl: ownLevel([axes[UP]], [protect[UP]], residuals),
    hpl: ownLevel(directionProblems(axes, 0), horizontalM, residuals) / FACE_DISTANCE,
  };
}
