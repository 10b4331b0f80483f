/**
 * The lowest level of one axis, by the ellipsoid method: slow, but indifferent to the kinks and the constraints that
 * make the problem hard for Newton's method. Its answer is always a feasible point, evaluated exactly.
 */
import { geometryColumns, type Sky } from "./geometry.js";
import { level, riskAt, terms, thresholds } from "./levels.js";
import { biasOf, density, dot, minus, plus, scaled, sigmaOf, times, type Vector } from "./numerics.js";
import type { AxisProblem } from "./problem.js";

/** The method needs about 2 n^2 steps to shrink the ellipsoid by a factor of e in every direction. */
const E_FOLDINGS = 8;
/** A point counts as better only by this fraction, which spares solving for the level at nearly every step. */
const IMPROVEMENT = 1e-5;
const DEPENDENT = 1e-8;

export interface Limits {
  sigmaAccMaxM: number;
  emtMaxM?: number;
  /** Indices of the modes whose thresholds `emtMaxM` limits. */
  emtModes?: readonly number[];
}

export interface Optimum {
  coefficients: Vector;
  levelM: number;
}

/** Directions that keep s'G, orthonormal under C_acc: Gram-Schmidt on the columns of G and then the unit vectors. */
export function nullSpace(sky: Sky, varAcc: Vector): number[][] {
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
export function spreadGradient(v: Vector, factor: number, variances: Vector, biases: Vector): number[] {
  const sigma = sigmaOf(v, variances) || 1;
  return v.map((value, k) => (factor * value * variances[k]) / sigma + Math.sign(value) * biases[k]);
}

function thresholdGradient(problem: AxisProblem, s: Vector, mode: number): number[] {
  return spreadGradient(minus(s, problem.modes[mode].coefficients), problem.kFa, problem.varAcc, problem.biasAcc);
}

/** The direction in which the risk at `levelM` grows. */
function riskGradient(problem: AxisProblem, s: Vector, levelM: number): Vector {
  return terms(problem, s, thresholds(problem, s)).reduce(
    (gradient, { weight, offsetM, sigmaM }, i) => {
      // Beyond its offset a term is flat, but still shows the way back.
      const kMd = Math.max(0, (levelM - offsetM) / sigmaM);
      const own =
        i < problem.modes.length
          ? thresholdGradient(problem, s, i)
          : spreadGradient(s, kMd, problem.varInt, problem.biasInt);
      return plus(gradient, own, (weight * density(kMd)) / sigmaM);
    },
    scaled(s, 0),
  );
}

/** The gradient of a limit that `s` breaks, if there is one. */
function brokenLimit(problem: AxisProblem, s: Vector, limits: Limits): Vector | undefined {
  const { sigmaAccMaxM, emtMaxM = Infinity, emtModes = [] } = limits;
  if (sigmaOf(s, problem.varAcc) > sigmaAccMaxM) return times(s, problem.varAcc);
  const broken = emtModes.find((i) => {
    const difference = minus(s, problem.modes[i].coefficients);
    return problem.kFa * sigmaOf(difference, problem.varAcc) + biasOf(difference, problem.biasAcc) > emtMaxM;
  });
  return broken === undefined ? undefined : thresholdGradient(problem, s, broken);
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
  const reach = axes.reduce((total, axis, j) => plus(total, axis, slopes[j] / length), scaled(centre, 0));
  const across = n === 1 ? 1 : n / Math.sqrt(n * n - 1);
  const along = n / (n + 1);
  return {
    centre: plus(centre, reach, -1 / (n + 1)),
    axes: axes.map((axis, j) => axis.map((v, k) => across * v + ((along - across) * slopes[j] * reach[k]) / length)),
  };
}

/** Undefined if no position was found that keeps the limits. */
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
      if (!best || riskAt(terms(problem, s, thresholds(problem, s)), best.levelM * (1 - IMPROVEMENT)) <= problem.risk) {
        best = { coefficients: s, levelM: level(problem, s) };
      }
      gradient = riskGradient(problem, s, best.levelM);
    }
    ellipsoid = cut(ellipsoid, gradient);
  }
  return best;
}
