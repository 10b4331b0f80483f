/** Counts how often a monitor misleads, and how often it cries wolf. Trials are independent, so each count is binomial. */
import type { Random } from "../../host/simulate/random.js";
import { plus } from "../reference/numerics.js";
import { budgetOf } from "../reference/problem.js";
import { judgeRate, type Rate } from "./binomial.js";
import { errorOverLevel, type Monitor, type Target } from "./monitors.js";
import { noise, worstThreats, type Threat } from "./threats.js";

export interface Effort {
  /** For each size of each fault, in the search for the worst. These are not counted. */
  searchTrials: number;
  trials: number;
}

function drawThreat(threats: readonly Threat[], random: Random): Threat {
  let left = random.uniform();
  return threats.find(({ prior }) => (left -= prior) < 0) ?? threats[threats.length - 1];
}

function countOf(trials: number, happens: () => boolean): number {
  let count = 0;
  for (let trial = 0; trial < trials; trial++) if (happens()) count++;
  return count;
}

/** Usable epochs with an error beyond the level: noise of the integrity model, faults as likely as their priors say. */
export function misleadingRate(monitor: Monitor, target: Target, effort: Effort, random: Random): Rate {
  const threats = worstThreats(monitor, target, effort.searchTrials, random);
  const variances = monitor.request.satellites.map(({ varInt }) => varInt);
  const count = countOf(effort.trials, () => {
    const errorsM = plus(drawThreat(threats, random).meansM, noise(variances, random));
    return errorOverLevel(monitor.observe(errorsM), target) > 1;
  });
  // Unmonitored faults are not drawn: they are taken to mislead every time, and their share of the budget is gone.
  const { pHmiVert, pHmiHor } = budgetOf(monitor.request);
  const left = 1 - monitor.nominal.pNotMonitored / (pHmiVert + pHmiHor);
  return judgeRate(count, effort.trials, (target === "vertical" ? pHmiVert : pHmiHor) * left);
}

/** Detections without a fault: noise of the accuracy model, and each bias at its bound with a random sign. */
export function falseAlertRate(monitor: Monitor, { trials }: Effort, random: Random): Rate {
  const { satellites } = monitor.request;
  const variances = satellites.map(({ varAcc }) => varAcc);
  const count = countOf(trials, () => {
    const biasesM = satellites.map(({ biasAcc = 0 }) => (random.uniform() < 0.5 ? biasAcc : -biasAcc));
    return monitor.observe(plus(biasesM, noise(variances, random))).status !== "ok";
  });
  const { pFaVert, pFaHor } = budgetOf(monitor.request);
  return judgeRate(count, trials, pFaVert + pFaHor);
}
