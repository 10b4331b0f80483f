/**
 * The lowest radial level with no limit on accuracy, by BFGS on the whole null space with every mode. The step in the ADD's
 * Q is smoothed for the search; the answer is a feasible position, evaluated exactly.
 */
import type { Sky } from "./geometry.js";
import { biasOf, density, dot, minus, plus, scaled, sigmaOf, upperTail, type Vector } from "./numerics.js";
import { nullSpace, spreadGradient } from "./optimum.js";
import { along, DIRECTIONS, FACE_DISTANCE, radialLevel } from "./polygon.js";
import type { AxisProblem } from "./problem.js";

const MAX_ITERATIONS = 150;
const MAX_HALVINGS = 14;
/** The search ends when five iterations have lowered the level by less than this share. */
const SETTLED = 2e-5;
/** The step of Q at 0 is spread over about this many sigmas above it. */
const STEP_WIDTH = 0.03;

interface Face {
  direction: number;
  weight: number;
  offsetM: number;
  sigmaM: number;
  /** Of offset + z sigma, with respect to the coefficients along the direction. */
  gradientAt(z: number): Vector;
}

function facesAt(directions: readonly AxisProblem[], east: Vector, north: Vector): Face[] {
  return directions.flatMap(({ modes, kFa, varAcc, biasAcc, varInt, biasInt }, direction) => {
    const s = along(DIRECTIONS[direction], east, north);
    const faults = modes.map(({ prior, coefficients, sigmaM, biasM }): Face => {
      const apart = minus(s, coefficients);
      const offsetM = kFa * sigmaOf(apart, varAcc) + biasOf(apart, biasAcc) + biasM;
      return {
        direction,
        weight: 2 * prior,
        offsetM,
        sigmaM,
        gradientAt: () => spreadGradient(apart, kFa, varAcc, biasAcc),
      };
    });
    const gradientAt = (z: number): Vector => spreadGradient(s, z, varInt, biasInt);
    return [...faults, { direction, weight: 2, offsetM: biasOf(s, biasInt), sigmaM: sigmaOf(s, varInt), gradientAt }];
  });
}

/** A face's risk at a distance, and how fast that falls with the distance. */
function riskOf({ weight, offsetM, sigmaM }: Face, distanceM: number): [number, number] {
  const z = (distanceM - offsetM) / sigmaM;
  if (z > 8) return [0, 0];
  const step = z / STEP_WIDTH - 2;
  const [tail, stepTail] = [upperTail(z), step > 8 ? 0 : upperTail(step)];
  const fall = density(z) * (1 - stepTail) + ((1 - tail) * density(step)) / STEP_WIDTH;
  return [weight * (tail + (1 - tail) * stepTail), (weight * fall) / sigmaM];
}

/** Newton's method on the logarithm of the risk, inside a bracket. */
function distanceOf(faces: readonly Face[], risk: number, guessM: number): number {
  let [low, high, distanceM] = [0, Infinity, guessM];
  for (let pass = 0; pass < 100; pass++) {
    const risks = faces.map((face) => riskOf(face, distanceM));
    const [total, fall] = risks.reduce(([a, b], [c, d]) => [a + c, b + d]);
    if (Math.abs(total / risk - 1) < 1e-7) break;
    if (total > risk) low = distanceM;
    else high = distanceM;
    const next = distanceM + (Math.log(total / risk) * total) / fall;
    distanceM = next > low && next < Math.min(high, 2 * distanceM) ? next : Math.min((low + high) / 2, 2 * distanceM);
  }
  return distanceM;
}

export function radialOptimum(sky: Sky, directions: readonly AxisProblem[]): number {
  const basis = nullSpace(sky, directions[0].varAcc);
  const baselines = [directions[0].baseline, directions[DIRECTIONS.length / 2].baseline];
  const positionAt = (x: Vector): Vector[] =>
    baselines.map((s, axis) => basis.reduce((moved, unit, j) => plus(moved, unit, x[axis * basis.length + j]), s));
  const evaluate = (x: Vector, guessM: number): { x: Vector; distanceM: number; gradient: Vector } => {
    const [east, north] = positionAt(x);
    const faces = facesAt(directions, east, north);
    const distanceM = distanceOf(faces, directions[0].risk, guessM);
    const falls = faces.map((face) => riskOf(face, distanceM)[1]);
    const total = falls.reduce((a, b) => a + b);
    let sums = baselines.map((s) => scaled(s, 0));
    faces.forEach((face, i) => {
      if (!(falls[i] > 1e-9 * total)) return;
      const own = face.gradientAt((distanceM - face.offsetM) / face.sigmaM);
      sums = sums.map((each, axis) => plus(each, own, (DIRECTIONS[face.direction][axis] * falls[i]) / total));
    });
    return { x, distanceM, gradient: sums.flatMap((each) => basis.map((unit) => dot(each, unit))) };
  };

  const baselineM = radialLevel(directions, baselines[0], baselines[1]);
  let at = evaluate(Array(2 * basis.length).fill(0), baselineM * FACE_DISTANCE);
  let inverse: Vector[] = at.x.map((_, i) => at.x.map((_, j) => (i === j ? baselineM / 200 : 0)));
  const history = [at.distanceM];
  while (history.length < MAX_ITERATIONS && !(history[5] - history[0] < SETTLED * history[0])) {
    const step = inverse.map((row) => -dot(row, at.gradient));
    let next = at;
    for (let halvings = 0; halvings < MAX_HALVINGS && !(next.distanceM < at.distanceM); halvings++) {
      next = evaluate(plus(at.x, step, 2 ** -halvings), at.distanceM);
    }
    if (!(next.distanceM < at.distanceM)) break;
    const [moved, turned] = [minus(next.x, at.x), minus(next.gradient, at.gradient)];
    const curvature = dot(moved, turned);
    const image = inverse.map((row) => dot(row, turned));
    const factor = (1 + dot(turned, image) / curvature) / curvature;
    if (curvature > 0) {
      inverse = inverse.map((row, i) =>
        plus(plus(row, moved, factor * moved[i] - image[i] / curvature), image, -moved[i] / curvature),
      );
    }
    at = next;
    history.unshift(at.distanceM);
  }
  const [east, north] = positionAt(at.x);
  return Math.min(baselineM, radialLevel(directions, east, north));
}
