/** The paper's joint allocation: the false-alert budget, too, goes where it lowers the level most. */
import { level, nominalSeparations, riskAt, terms } from "./levels.js";
import { bisect, sum, TAIL_END, upperTail, type Vector } from "./numerics.js";
import type { AxisProblem } from "./problem.js";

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

/** The least level under both budgets, where every mode has a positive K_md. Otherwise a valid level above it. */
export function jointLevel(problem: AxisProblem, s: Vector): number {
  const enough = (levelM: number): boolean =>
    riskAt(terms(problem, s, bestThresholds(problem, s, levelM)), levelM) <= problem.risk;
  return bisect(enough, 0, level(problem, s), HALVINGS);
}
