/** Carrier smoothing of ionosphere-free code. Both are free of ionosphere, so the filter does not diverge. */
import type { Combination } from "./combination.js";
import type { GpsSeconds } from "./time.js";

export const SMOOTHING_TIME_S = 100;
/** An interval is a gap when it is this many times the one before, and longer than MIN_GAP_S. */
const GAP_IN_INTERVALS = 2.5;
const MIN_GAP_S = 2;
/** The geometry-free carrier may move this much, plus what a disturbed ionosphere adds in the interval. */
const SLIP_FLOOR_M = 0.05;
const SLIP_RATE_M_S = 0.015;
/** Code this far from where the carrier puts it is a slip that the other tests missed, or a fault: never hide it. */
const MAX_INNOVATION_M = 10;
/** Code that leaves the carrier by this much on most satellites at once is a jump of the receiver's clock. */
const CLOCK_JUMP_M = 3;
const MIN_SATELLITES_FOR_JUMP = 3;
/** The variance of raw code is taken as 1 + this times that of settled code. The excess decays with the time below. */
const RAW_EXCESS_VARIANCE = 8;
const SETTLING_TIME_S = 50;

export interface SmoothedCode {
  combination: Combination;
  codeM: number;
  /** Time and epochs since the filter started; 0 for raw code. */
  ageS: number;
  steps: number;
}

/** The factor on the variance of multipath and noise, for a filter of this age. */
export function settlingFactor(ageS: number): number {
  return 1 + RAW_EXCESS_VARIANCE * Math.exp(-ageS / SETTLING_TIME_S);
}

function carrierIsUnbroken(before: Combination, now: Combination, intervalS: number): boolean {
  return (
    !now.lossOfLock &&
    now.pair === before.pair &&
    now.firstCarrier === before.firstCarrier &&
    now.secondCarrier === before.secondCarrier &&
    Math.abs(now.geometryFreeM - before.geometryFreeM) <= SLIP_FLOOR_M + SLIP_RATE_M_S * intervalS
  );
}

/** Many receivers step their clock in the code and not in the carrier, or the other way round. */
function clockJumpM(innovationsM: readonly number[]): number {
  let known = 0;
  let large = 0;
  for (const innovationM of innovationsM) {
    if (!Number.isNaN(innovationM)) known++;
    if (Math.abs(innovationM) > CLOCK_JUMP_M) large++;
  }
  if (known < MIN_SATELLITES_FOR_JUMP || 2 * large <= known) return 0;
  return innovationsM.filter((innovationM) => !Number.isNaN(innovationM)).sort((a, b) => a - b)[known >> 1];
}

export class Smoother {
  private filters = new Map<string, SmoothedCode>();
  private lastTime = NaN;
  private lastIntervalS = NaN;

  /** One result for each combination. A satellite that misses an epoch starts again, as all do where `restarted`. */
  smooth(time: GpsSeconds, combinations: readonly Combination[], restarted = false): SmoothedCode[] {
    const intervalS = time - this.lastTime;
    if (restarted || this.isGap(intervalS)) this.filters.clear();
    this.lastTime = time;
    this.lastIntervalS = intervalS;

    const before = this.filters;
    const innovationsM = combinations.map((now) => {
      const last = before.get(now.id);
      if (!last || !carrierIsUnbroken(last.combination, now, intervalS)) return NaN;
      return now.codeM - (last.codeM + (now.carrierM - last.combination.carrierM));
    });
    const jumpM = clockJumpM(innovationsM);

    this.filters = new Map();
    return combinations.map((combination, index) => {
      const filter = { combination, codeM: combination.codeM, ageS: 0, steps: 0 };
      const innovationM = innovationsM[index] - jumpM;
      const last = before.get(combination.id);
      if (last && Math.abs(innovationM) <= MAX_INNOVATION_M) {
        filter.ageS = last.ageS + intervalS;
        filter.steps = last.steps + 1;
        // A plain average at first, then a constant weight.
        filter.codeM -= (1 - Math.max(1 / (filter.steps + 1), intervalS / SMOOTHING_TIME_S)) * innovationM;
      }
      this.filters.set(combination.id, filter);
      return filter;
    });
  }

  private isGap(intervalS: number): boolean {
    if (!(intervalS > 0 && intervalS < SMOOTHING_TIME_S)) return true;
    return intervalS > MIN_GAP_S && intervalS > GAP_IN_INTERVALS * this.lastIntervalS;
  }
}
