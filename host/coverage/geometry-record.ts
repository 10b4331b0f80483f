/** What is kept of one geometry, as a run of doubles that a worker can hand over without copying. */
import type { ByEstimator } from "./study.js";

/** Offsets within one estimator's levels. Each is Infinity where the monitor states none. */
export const VPL = 0;
export const HPL = 1;
export const EMT = 2;
export const SIGMA_ACC = 3;

/** Offsets within the record. */
export const LEVELS_OF: ByEstimator<number> = { baseline: 0, optimal: 4 };
export const SATELLITES_USED = 8;
/** Optimal over baseline VPL without the accuracy limit; 0 where it was not sampled, or there are no levels. */
export const FREE_RATIO = 9;
export const RECORD_LENGTH = 10;

/** As JSON has it. */
export function levelOrNull(level: number): number | null {
  return level < Infinity ? level : null;
}
