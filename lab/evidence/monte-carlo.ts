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

export interface MisleadingRate extends Rate {
  /** Levels lower by this fraction would have passed the same trials. */
  unseenShortfall: number;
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
export function misleadingRate(monitor: Monitor, target: Target, effort: Effort, random: Random): MisleadingRate {
  const threats = worstThreats(monitor, target, effort.searchTrials, random);
  const variances = monitor.request.satellites.map(({ varInt }) => varInt);
  const ratios = Float64Array.from({ length: effort.trials }, () => {
    const errorsM = plus(drawThreat(threats, random).meansM, noise(variances, random));
    return errorOverLevel(monitor.observe(errorsM), target);
  });
  // Unmonitored faults are not drawn: they are taken to mislead every time, and their share of the budget is gone.
  const { pHmiVert, pHmiHor } = budgetOf(monitor.request);
  const left = 1 - monitor.nominal.pNotMonitored / (pHmiVert + pHmiHor);
  const budget = (target === "vertical" ? pHmiVert : pHmiHor) * left;
  let firstFailingCount = 0;
  while (judgeRate(firstFailingCount, effort.trials, budget).verdict === "within") firstFailingCount++;
  const rate = judgeRate(ratios.filter((ratio) => ratio > 1).length, effort.trials, budget);
  return { ...rate, unseenShortfall: 1 - (ratios.sort().at(-Math.max(1, firstFailingCount)) ?? 1) };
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
