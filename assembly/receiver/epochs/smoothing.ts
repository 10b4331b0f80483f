/** The table of smoothing filters, and what all of them share: the interval, gaps, and the receiver's clock. */
import { Table } from "../../math/views";
import { drops } from "../abi/blocks";
import { SMOOTHING_TIME_S, System } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { Combination } from "./combination";
import { Filter } from "./filter";

export const MAX_FILTERS = 64;
/** An interval is a gap when it is this many times the one before, and longer than MIN_GAP_S. */
const GAP_IN_INTERVALS = 2.5;
const MIN_GAP_S = 2;
/** Code that leaves the carrier by this much on most satellites at once is a jump of the receiver's clock. */
const CLOCK_JUMP_M = 3;
const MIN_SATELLITES_FOR_JUMP = 3;


@unmanaged
class Pace {
  /** Of the latest epoch; 0 before the first. */
  time: f64;
  intervalS: f64;
  /** Counts epochs. */
  serial: u32;
  isBroken: bool;
}

const FILTERS_BYTES: i32 = MAX_FILTERS * offsetof<Filter>();
const filters = changetype<Table<Filter>>(memory.data(FILTERS_BYTES));
const pace = changetype<Pace>(memory.data(offsetof<Pace>()));

export function forgetSmoothing(): void {
  bytesOf(filters).clear(FILTERS_BYTES);
  bytesOf(pace).clear(offsetof<Pace>());
  // So that a filter which was never used is not of the epoch before the first.
  pace.serial = 1;
}

export function lastEpochTime(): f64 {
  return pace.time;
}

/** Every filter starts again where `restarted`, and after a gap. */
export function beginSmoothing(time: f64, restarted: bool): void {
  const intervalS = time - pace.time;
  const isLong = intervalS > MIN_GAP_S && intervalS > GAP_IN_INTERVALS * pace.intervalS;
  pace.isBroken = restarted || isLong || !(intervalS > 0 && intervalS < SMOOTHING_TIME_S);
  pace.time = time;
  pace.intervalS = intervalS;
  pace.serial++;
}

export function findFilter(system: System, prn: i32): Filter | null {
  for (let index = 0; index < MAX_FILTERS; index++) {
    const filter = filters.at(index);
    if (filter.prn == prn && filter.system == system) return filter;
  }
  return null;
}

/** One that has missed an epoch; or else, for a satellite that can be used, that of one which cannot. */
function makeRoom(isWanted: bool): Filter | null {
  let idle: Filter | null = null;
  for (let index = 0; index < MAX_FILTERS; index++) {
    const filter = filters.at(index);
    if (pace.serial - filter.serial > 1) return filter;
    if (isWanted && !filter.isWanted) idle = filter;
  }
  drops.filters++;
  return idle;
}

/** A satellite that misses an epoch starts again. False where there is no room for it. */
export function observe(system: System, prn: i32, combination: Combination, isWanted: bool): bool {
  const own = findFilter(system, prn);
  const filter = own || makeRoom(isWanted);
  if (!filter) return false;
  filter.observe(combination, own != null && !pace.isBroken && pace.serial - filter.serial == 1, pace.intervalS);
  filter.system = <u8>system;
  filter.prn = <u8>prn;
  filter.serial = pace.serial;
  filter.isWanted = isWanted;
  return true;
}


@inline
function isCurrent(filter: Filter, system: System): bool {
  return filter.serial == pace.serial && filter.system == system;
}

/** The innovation that has at most `rank` others below it, and more than that at or below it. */
function innovationOfRank(system: System, rank: i32): f64 {
  let foundM = -Infinity;
  for (let index = 0; index < MAX_FILTERS; index++) {
    const candidateM = filters.at(index).innovationM;
    if (!isCurrent(filters.at(index), system) || !(candidateM > foundM)) continue;
    let below = 0;
    for (let other = 0; other < MAX_FILTERS; other++) {
      below += i32(isCurrent(filters.at(other), system) && filters.at(other).innovationM < candidateM);
    }
    if (below <= rank) foundM = candidateM;
  }
  return foundM;
}

/** Many receivers step their clock in the code and not in the carrier, or the other way round. */
function clockJumpM(system: System): f64 {
  let known = 0;
  let large = 0;
  for (let index = 0; index < MAX_FILTERS; index++) {
    const filter = filters.at(index);
    if (!isCurrent(filter, system) || isNaN(filter.innovationM)) continue;
    known++;
    large += i32(abs(filter.innovationM) > CLOCK_JUMP_M);
  }
  return known < MIN_SATELLITES_FOR_JUMP || 2 * large <= known ? 0 : innovationOfRank(system, known >> 1);
}

/** Each constellation is smoothed by itself, so that a fault in one cannot reach the ranges of another. */
export function smoothSystem(system: System): void {
  const jumpM = clockJumpM(system);
  for (let index = 0; index < MAX_FILTERS; index++) {
    if (isCurrent(filters.at(index), system)) filters.at(index).update(pace.intervalS, jumpM);
  }
}
