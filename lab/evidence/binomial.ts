/** What a count of independent trials says about a rate: Clopper and Pearson's exact bounds. */
import { bisect } from "../reference/numerics.js";

/** The chance that a bound is on the wrong side of the true rate. */
export const DOUBT = 1e-3;

export interface Rate {
  count: number;
  trials: number;
  budget: number;
  lowerBound: number;
  upperBound: number;
  /** "undecided" where the budget lies between the bounds: more trials are needed. */
  verdict: "within" | "undecided" | "exceeded";
}

/** The probability of at most `count` events. Terms are kept as logarithms, since the first may underflow. */
function atMost(count: number, trials: number, rate: number): number {
  let total = 0;
  let logTerm = trials * Math.log1p(-rate);
  for (let k = 0; k <= count; k++) {
    total += Math.exp(logTerm);
    logTerm += Math.log(((trials - k) / (k + 1)) * (rate / (1 - rate)));
  }
  return total;
}

export function judgeRate(count: number, trials: number, budget: number): Rate {
  const lowerBound = count === 0 ? 0 : bisect((rate) => atMost(count - 1, trials, rate) <= 1 - DOUBT, 0, 1, 50);
  const upperBound = bisect((rate) => atMost(count, trials, rate) <= DOUBT, 0, 1, 50);
  const verdict = upperBound <= budget ? "within" : lowerBound > budget ? "exceeded" : "undecided";
  return { count, trials, budget, lowerBound, upperBound, verdict };
}
