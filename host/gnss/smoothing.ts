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
  /** Since the filter started; 0 for raw code. */
  ageS: number;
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

/** One satellite's filter. */
class Filter implements SmoothedCode {
  codeM = NaN;
  ageS = NaN;
  /** How far the new code lies from where the carrier puts it; NaN where the carrier is broken. */
  innovationM = NaN;
  private steps = 0;
  private time = NaN;

  constructor(public combination: Combination) {}

  /** `lastTime` is that of the epoch before, or NaN after a gap. */
  observe(now: Combination, time: GpsSeconds, lastTime: GpsSeconds): void {
    const before = this.combination;
    const unbroken = this.time === lastTime && carrierIsUnbroken(before, now, time - lastTime);
    this.innovationM = unbroken ? now.codeM - (this.codeM + (now.carrierM - before.carrierM)) : NaN;
    this.combination = now;
    this.time = time;
  }

  update(intervalS: number, clockJumpM: number): void {
    const innovationM = this.innovationM - clockJumpM;
    const goesOn = Math.abs(innovationM) <= MAX_INNOVATION_M;
    this.steps = goesOn ? this.steps + 1 : 1;
    this.ageS = goesOn ? this.ageS + intervalS : 0;
    // A plain average at first, then a constant weight.
    const weight = Math.max(1 / this.steps, intervalS / SMOOTHING_TIME_S);
    this.codeM = this.combination.codeM - (goesOn ? (1 - weight) * innovationM : 0);
  }
}

/** Many receivers step their clock in the code and not in the carrier, or the other way round. */
function clockJumpM(filters: readonly Filter[]): number {
  let known = 0;
  let large = 0;
  for (let index = 0; index < filters.length; index++) {
    if (!Number.isNaN(filters[index].innovationM)) known++;
    if (Math.abs(filters[index].innovationM) > CLOCK_JUMP_M) large++;
  }
  if (known < MIN_SATELLITES_FOR_JUMP || 2 * large <= known) return 0;
  // A typed array sorts NaN last.
  return Float64Array.from(filters, ({ innovationM }) => innovationM).sort()[known >> 1];
}

export class Smoother {
  private readonly filters = new Map<string, Filter>();
  private lastTime = NaN;
  private lastIntervalS = NaN;

  /**
   * One result for each combination, valid until the next call. A satellite that misses an epoch starts again, as all
   * do where `restarted`.
   */
  smooth(time: GpsSeconds, combinations: readonly Combination[], restarted = false): SmoothedCode[] {
    const intervalS = time - this.lastTime;
    const lastTime = restarted || this.isGap(intervalS) ? NaN : this.lastTime;
    this.lastTime = time;
    this.lastIntervalS = intervalS;

    const filters: Filter[] = [];
    for (let index = 0; index < combinations.length; index++) {
      filters.push(this.filterOf(combinations[index]));
      filters[index].observe(combinations[index], time, lastTime);
    }
    const jumpM = clockJumpM(filters);
    for (let index = 0; index < filters.length; index++) filters[index].update(intervalS, jumpM);
    return filters;
  }

  private filterOf(combination: Combination): Filter {
    let filter = this.filters.get(combination.id);
    if (!filter) this.filters.set(combination.id, (filter = new Filter(combination)));
    return filter;
  }

  private isGap(intervalS: number): boolean {
    if (!(intervalS > 0 && intervalS < SMOOTHING_TIME_S)) return true;
    return intervalS > MIN_GAP_S && intervalS > GAP_IN_INTERVALS * this.lastIntervalS;
  }
}
