/** Which conditions an epoch fails, as a set of bits: bit k stands for FAILURES[k]. */
import { EMT, HPL, SIGMA_ACC, VPL } from "./geometry-record.js";
import { FAILURES, type Failure, type ScenarioSummary } from "./study.js";

/** One set of limits that availability is judged by. Null is no limit. */
export type Limits = ScenarioSummary["limits"] & { val: number | null };

export const FAILURE_SETS = 1 << FAILURES.length;

const bitOf = (failure: Failure): number => 1 << FAILURES.indexOf(failure);
const NO_LEVELS = bitOf("noLevels");
const VPL_HIGH = bitOf("vpl");
const HPL_HIGH = bitOf("hpl");
const EMT_HIGH = bitOf("emt");
const SIGMA_ACC_HIGH = bitOf("sigmaAcc");

/** One for each vertical limit; a single one where there is none. */
export function limitsByVal({ vals, limits }: ScenarioSummary): Limits[] {
  return (vals.length > 0 ? vals : [null]).map((val) => ({ ...limits, val }));
}

/** `at` is where one estimator's levels start in `records`. 0 means available. */
export function failureSet(records: Float64Array, at: number, { val, hal, emt, sigmaAcc }: Limits): number {
  if (records[at + VPL] === Infinity) return NO_LEVELS;
  return (
    (val !== null && records[at + VPL] > val ? VPL_HIGH : 0) |
    (hal !== null && records[at + HPL] > hal ? HPL_HIGH : 0) |
    (emt !== null && records[at + EMT] > emt ? EMT_HIGH : 0) |
    (sigmaAcc !== null && records[at + SIGMA_ACC] > sigmaAcc ? SIGMA_ACC_HIGH : 0)
  );
}

export function failuresIn(set: number): Failure[] {
  return FAILURES.filter((failure) => set & bitOf(failure));
}

export function byFailure(valueOf: (failure: Failure) => number): Record<Failure, number> {
  return Object.fromEntries(FAILURES.map((failure) => [failure, valueOf(failure)])) as Record<Failure, number>;
}

/** `counts` has an entry for each set. */
export function countFailing(counts: Uint32Array, failure: Failure): number {
  const bit = bitOf(failure);
  return counts.reduce((sum, count, set) => (set & bit ? sum + count : sum), 0);
}
