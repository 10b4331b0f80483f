/** Thresholds, separations and the protection level of one axis, for the position with coefficients `s`. */
import {
  biasOf,
  bisect,
  dot,
  minus,
  sigmaOf,
  sum,
  TAIL_END,
  upperTail,
  upperTailInverse,
  type Vector,
} from "./numerics.js";
import type { AxisProblem } from "./problem.js";

/** One summand of the level equation: weight Q((level - offset) / sigma). */
export interface Term {
  weight: number;
  offsetM: number;
  sigmaM: number;
  /** Q counts as 1 where its argument is not positive. */
  oneSided: boolean;
}

/** What each test sees without a fault. */
export function nominalSeparations(problem: AxisProblem, s: Vector): { sigmaM: number; biasM: number }[] {
  return problem.modes.map(({ coefficients }) => {
    const difference = minus(s, coefficients);
    return { sigmaM: sigmaOf(difference, problem.varAcc), biasM: biasOf(difference, problem.biasAcc) };
  });
}

/** With the false-alert budget shared equally. */
export function thresholds(problem: AxisProblem, s: Vector): number[] {
  return nominalSeparations(problem, s).map(({ sigmaM, biasM }) => problem.kFa * sigmaM + biasM);
}

export function separations(problem: AxisProblem, s: Vector, residuals: Vector): number[] {
  return problem.modes.map(({ coefficients }) => Math.abs(dot(minus(s, coefficients), residuals)));
}

/** One term for each mode, and but for the paper convention the fault-free term after them. */
export function terms(problem: AxisProblem, s: Vector, thresholdsM: Vector): Term[] {
  const oneSided = problem.convention !== "paper";
  const modeTerms = problem.modes.map(({ prior, sigmaM, biasM }, i) => ({
    weight: oneSided ? prior : 2 * prior,
    offsetM: thresholdsM[i] + biasM,
    sigmaM,
    oneSided,
  }));
  if (!oneSided) return modeTerms;
  const faultFree = { offsetM: biasOf(s, problem.biasInt), sigmaM: sigmaOf(s, problem.varInt) };
  return [...modeTerms, { weight: 2, ...faultFree, oneSided: false }];
}

export function riskAt(all: readonly Term[], levelM: number): number {
  const risks = all.map(({ weight, offsetM, sigmaM, oneSided }) =>
    oneSided && levelM <= offsetM ? weight : weight * upperTail((levelM - offsetM) / sigmaM),
  );
  return sum(risks);
}

export function rootOf(all: readonly Term[], risk: number): number {
  const ceiling = Math.max(...all.map(({ offsetM, sigmaM }) => offsetM + TAIL_END * sigmaM));
  // A mode of tiny prior may put the ceiling many powers of ten above the root.
  const logLevel = bisect((log) => riskAt(all, Math.exp(log)) <= risk, Math.log(1e-12), Math.log(ceiling));
  return Math.exp(logLevel);
}

/** The root of the level equation: the integrity budget goes where it lowers the level most. */
export function level(problem: AxisProblem, s: Vector, thresholdsM: Vector = thresholds(problem, s)): number {
  return rootOf(terms(problem, s, thresholdsM), problem.risk);
}

/** Every mode has the same share of the integrity budget. One whose prior fits in its share needs no level. */
export function equalLevel(problem: AxisProblem, s: Vector, thresholdsM: Vector = thresholds(problem, s)): number {
  const share = problem.risk / problem.modes.length;
  const needy = terms(problem, s, thresholdsM).filter(({ weight }) => weight > share);
  return Math.max(...needy.map(({ weight, offsetM, sigmaM }) => offsetM + sigmaM * upperTailInverse(share / weight)));
}

const HALVINGS = 30;
/** Holds the logarithm of the Lagrange multiplier for any budget. */
const LOG_PRICE_LIMIT = 200;

/** The union bound on the probability that a test of this axis fails without a fault. */
export function falseAlertRisk(problem: AxisProblem, s: Vector, thresholdsM: Vector): number {
  const risks = nominalSeparations(problem, s).map(({ sigmaM, biasM }, i) =>
    sigmaM === 0 ? 0 : 2 * upperTail((thresholdsM[i] - biasM) / sigmaM),
  );
  return sum(risks);
}

/**
 * The thresholds that leave the least integrity risk at `levelM`. At the optimum every mode trades integrity for false
 * alerts at one price: price density(K_fa) = prior (sigma_ss / sigma) density(K_md).
 */
function bestThresholds(problem: AxisProblem, s: Vector, levelM: number): number[] {
  const nominal = nominalSeparations(problem, s);
  const factorsAt = (logPrice: number): number[] =>
    problem.modes.map(({ prior, sigmaM, biasM }, i) => {
      const slope = nominal[i].sigmaM / sigmaM;
      const room = (levelM - biasM - nominal[i].biasM) / sigmaM;
      const balance = 2 * (logPrice - Math.log(prior * slope));
      return bisect((kFa) => kFa ** 2 - Math.max(0, room - slope * kFa) ** 2 >= balance, 0, TAIL_END, HALVINGS);
    });
  const affordable = (logPrice: number): boolean => 2 * sum(factorsAt(logPrice).map(upperTail)) <= problem.falseAlerts;
  const factors = factorsAt(bisect(affordable, -LOG_PRICE_LIMIT, LOG_PRICE_LIMIT, HALVINGS));
  return nominal.map(({ sigmaM, biasM }, i) => factors[i] * sigmaM + biasM);
}

/** The paper's joint allocation: the least level under both budgets, if every K_md is positive, else a valid one above. */
export function jointLevel(problem: AxisProblem, s: Vector): number {
  const enough = (levelM: number): boolean =>
    riskAt(terms(problem, s, bestThresholds(problem, s, levelM)), levelM) <= problem.risk;
  return bisect(enough, 0, level(problem, s), HALVINGS);
}
