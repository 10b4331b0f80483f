/** The lowest level of an axis, and the lowest radius. Each answer is a feasible position, evaluated exactly. */
import { geometryColumns, type Sky } from "./geometry.js";
import { level, riskAt, rootOf, terms, thresholds, type Term } from "./levels.js";
import {
  combination,
  density,
  dot,
  minus,
  plus,
  scaled,
  sigmaOf,
  sum,
  times,
  upperTail,
  type Vector,
} from "./numerics.js";
import { along, bothTails, DIRECTIONS, FACE_DISTANCE, radialLevel } from "./polygon.js";
import type { AxisProblem } from "./problem.js";

/** The ellipsoid method needs about 2 n^2 steps to shrink the ellipsoid by a factor of e in every direction. */
const E_FOLDINGS = 8;
/** A point counts as better only by this fraction, which spares solving for the level at nearly every step. */
const IMPROVEMENT = 1e-5;
const DEPENDENT = 1e-8;

interface Limits {
  sigmaAccMaxM: number;
  emtMaxM?: number;
  /** Indices of the modes whose thresholds `emtMaxM` limits. */
  emtModes?: readonly number[];
}

interface Optimum {
  coefficients: Vector;
  levelM: number;
}

/** Directions that keep s'G, orthonormal under C_acc: Gram-Schmidt on the columns of G and then the unit vectors. */
function nullSpace(sky: Sky, varAcc: Vector): number[][] {
  const whitening = varAcc.map((variance) => 1 / Math.sqrt(variance));
  const basis: number[][] = [];
  const extend = (vector: Vector): void => {
    const rest = [...basis, ...basis].reduce((left, unit) => plus(left, unit, -dot(left, unit)), vector);
    if (Math.hypot(...rest) > DEPENDENT * Math.hypot(...vector)) basis.push(scaled(rest, 1 / Math.hypot(...rest)));
  };
  geometryColumns(sky).forEach((column) => extend(times(column, whitening)));
  const rank = basis.length;
  sky.forEach((_, k) => extend(sky.map((_, other) => (other === k ? 1 : 0))));
  return basis.slice(rank).map((unit) => times(unit, whitening));
}

/** The gradient of `factor` sigmaOf(v) + biasOf(v). */
function spreadGradient(v: Vector, factor: number, variances: Vector, biases: Vector): number[] {
  const sigma = sigmaOf(v, variances) || 1;
  return v.map((value, k) => (factor * value * variances[k]) / sigma + Math.sign(value) * biases[k]);
}

/** Of term i's offset + z sigma, at a fixed z. The term after the modes' is the fault-free one. */
function termGradient(problem: AxisProblem, s: Vector, i: number, z: number): number[] {
  return i < problem.modes.length
    ? spreadGradient(minus(s, problem.modes[i].coefficients), problem.kFa, problem.varAcc, problem.biasAcc)
    : spreadGradient(s, z, problem.varInt, problem.biasInt);
}

/** The direction in which the risk of these terms at `levelM` grows. */
function riskGradient(problem: AxisProblem, s: Vector, all: readonly Term[], levelM: number): Vector {
  // Beyond its offset a term is flat, but still shows the way back.
  const kMd = all.map(({ offsetM, sigmaM }) => Math.max(0, (levelM - offsetM) / sigmaM));
  const gradients = kMd.map((z, i) => termGradient(problem, s, i, z));
  const slopes = all.map(({ weight, sigmaM }, i) => (weight * density(kMd[i])) / sigmaM);
  return combination(gradients, slopes);
}

/** The gradient of a limit that `s` breaks, if there is one. */
function brokenLimit(problem: AxisProblem, s: Vector, limits: Limits): Vector | undefined {
  const { sigmaAccMaxM, emtMaxM = Infinity, emtModes = [] } = limits;
  if (sigmaOf(s, problem.varAcc) > sigmaAccMaxM) return times(s, problem.varAcc);
  const thresholdsM = thresholds(problem, s);
  const broken = emtModes.find((i) => thresholdsM[i] > emtMaxM);
  return broken === undefined ? undefined : termGradient(problem, s, broken, 0);
}

/** The set centre + sum of u_j axes[j], over all u of length at most 1. */
interface Ellipsoid {
  centre: Vector;
  axes: Vector[];
}

/** The smallest ellipsoid round the half of the old one that lies against `gradient`. */
function cut({ centre, axes }: Ellipsoid, gradient: Vector): Ellipsoid | undefined {
  const slopes = axes.map((axis) => dot(axis, gradient));
  const length = Math.hypot(...slopes);
  if (!(length > 0)) return undefined;
  const n = axes.length;
  const reach = combination(axes, scaled(slopes, 1 / length));
  const across = n === 1 ? 1 : n / Math.sqrt(n * n - 1);
  const lengthwise = n / (n + 1);
  return {
    centre: plus(centre, reach, -1 / (n + 1)),
    axes: axes.map((axis, j) =>
      axis.map((v, k) => across * v + ((lengthwise - across) * slopes[j] * reach[k]) / length),
    ),
  };
}

/**
 * On one axis, by the ellipsoid method: slow, but indifferent to the kinks and the constraints that make the problem hard
 * for Newton's method. Undefined if no position was found that keeps the limits.
 */
export function optimum(sky: Sky, problem: AxisProblem, limits: Limits): Optimum | undefined {
  // The level is at least sigma_int, so the baseline's level bounds how far away a better position can be.
  const spread = Math.sqrt(Math.max(...problem.varAcc.map((variance, k) => variance / problem.varInt[k])));
  const farthest = Math.min(limits.sigmaAccMaxM, spread * level(problem, problem.baseline));
  const radius = farthest + sigmaOf(problem.baseline, problem.varAcc);
  const axes = nullSpace(sky, problem.varAcc).map((axis) => scaled(axis, radius));
  let ellipsoid: Ellipsoid | undefined = { centre: problem.baseline, axes };
  let best: Optimum | undefined;
  for (let step = 0; ellipsoid && step <= 2 * E_FOLDINGS * (axes.length + 1) ** 2; step++) {
    const s: Vector = ellipsoid.centre;
    let gradient = brokenLimit(problem, s, limits);
    if (!gradient) {
      const all = terms(problem, s, thresholds(problem, s));
      if (!best || riskAt(all, best.levelM * (1 - IMPROVEMENT)) <= problem.risk) {
        best = { coefficients: s, levelM: rootOf(all, problem.risk) };
      }
      gradient = riskGradient(problem, s, all, best.levelM);
    }
    ellipsoid = cut(ellipsoid, gradient);
  }
  return best;
}

const MAX_BFGS_ITERATIONS = 150;
const MAX_HALVINGS = 14;
/** The search ends when five iterations have lowered the level by less than this share. */
const SETTLED = 2e-5;
/** The step of Q at 0 is spread over about this many sigmas above it. */
const STEP_WIDTH = 0.03;

/** A face's risk at a distance, and how fast that falls with the distance. */
function riskOf({ weight, offsetM, sigmaM }: Term, distanceM: number): [number, number] {
  const z = (distanceM - offsetM) / sigmaM;
  if (z > 8) return [0, 0];
  const step = z / STEP_WIDTH - 2;
  const [tail, stepTail] = [upperTail(z), step > 8 ? 0 : upperTail(step)];
  const fall = density(z) * (1 - stepTail) + ((1 - tail) * density(step)) / STEP_WIDTH;
  return [weight * (tail + (1 - tail) * stepTail), (weight * fall) / sigmaM];
}

/** Newton's method on the logarithm of the risk, inside a bracket. */
function distanceOf(faces: readonly Term[], risk: number, guessM: number): number {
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

/** With no limit on accuracy, by BFGS on the whole null space with every mode. The step in the ADD's Q is smoothed. */
export function radialOptimum(sky: Sky, directions: readonly AxisProblem[]): number {
  const basis = nullSpace(sky, directions[0].varAcc);
  const baselines = [directions[0].baseline, directions[DIRECTIONS.length / 2].baseline];
  const positionAt = (x: Vector): Vector[] =>
    baselines.map((s, axis) => basis.reduce((moved, unit, j) => plus(moved, unit, x[axis * basis.length + j]), s));
  const evaluate = (x: Vector, guessM: number): { x: Vector; distanceM: number; gradient: Vector } => {
    const [east, north] = positionAt(x);
    const faces = directions.flatMap((problem, index) => {
      const u = DIRECTIONS[index];
      const s = along(u, east, north);
      return bothTails(problem, s, thresholds(problem, s)).map((term, i) => ({ term, i, problem, s, u }));
    });
    const all = faces.map(({ term }) => term);
    const distanceM = distanceOf(all, directions[0].risk, guessM);
    const falls = all.map((term) => riskOf(term, distanceM)[1]);
    const total = sum(falls);
    let sums = baselines.map((s) => scaled(s, 0));
    faces.forEach(({ term, i, problem, s, u }, face) => {
      if (!(falls[face] > 1e-9 * total)) return;
      const own = termGradient(problem, s, i, (distanceM - term.offsetM) / term.sigmaM);
      sums = sums.map((each, axis) => plus(each, own, (u[axis] * falls[face]) / total));
    });
    return { x, distanceM, gradient: sums.flatMap((each) => basis.map((unit) => dot(each, unit))) };
  };

  const baselineM = radialLevel(directions, baselines[0], baselines[1]);
  let at = evaluate(Array(2 * basis.length).fill(0), baselineM * FACE_DISTANCE);
  let inverse: Vector[] = at.x.map((_, i) => at.x.map((_, j) => (i === j ? baselineM / 200 : 0)));
  const history = [at.distanceM];
  while (history.length < MAX_BFGS_ITERATIONS && !(history[5] - history[0] < SETTLED * history[0])) {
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
