/** The table of smoothing filters, and what all of them share: the interval, gaps, and the receiver's clock. */
import { Table } from "../../math/views";
import { drops } from "../abi/blocks";
import { SATELLITES, SMOOTHING_TIME_S, System } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { satelliteIndex } from "../base/satellites";
import { Combination } from "./combination";
import { Filter, Recency } from "./filter";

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
  isBroken: bool;
}

const FILTERS_BYTES: i32 = MAX_FILTERS * offsetof<Filter>();
const filters = changetype<Table<Filter>>(memory.data(FILTERS_BYTES));
const pace = changetype<Pace>(memory.data(offsetof<Pace>()));
const current = changetype<Bytes>(memory.data(MAX_FILTERS));

export function forgetSmoothing(): void {
  bytesOf(filters).clear(FILTERS_BYTES);
  bytesOf(pace).clear(offsetof<Pace>());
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
  for (let index = 0; index < MAX_FILTERS; index++)
    if (filters.at(index).recency != Recency.Idle) filters.at(index).recency--;
}

export function findFilter(system: System, prn: i32): Filter | null {
  const satellite = satelliteIndex(system, prn);
  for (let index = 0; index < MAX_FILTERS; index++) {
    const filter = filters.at(index);
    if (filter.satellite == satellite && filter.recency != Recency.Idle) return filter;
  }
  return null;
}

/** One that has missed an epoch; or else, for a satellite that can be used, that of one which cannot. */
function makeRoom(isWanted: bool): Filter | null {
  let spare: Filter | null = null;
  for (let index = 0; index < MAX_FILTERS; index++) {
    const filter = filters.at(index);
    if (filter.recency == Recency.Idle) return filter;
    if (isWanted && !filter.isWanted) spare = filter;
  }
  drops.filters++;
  return spare;
}

/** A satellite that misses an epoch starts again. False where there is no room for it. */
export function observe(system: System, prn: i32, combination: Combination, isWanted: bool): bool {
  const own = findFilter(system, prn);
  const filter = own || makeRoom(isWanted);
  if (!filter) return false;
  filter.observe(combination, own != null && !pace.isBroken, pace.intervalS);
  filter.satellite = <u8>satelliteIndex(system, prn);
  filter.recency = <u8>Recency.ThisEpoch;
  filter.isWanted = isWanted;
  return true;
}

/** Lists the filters that one system's satellites have had in this epoch, and returns how many. */
function listCurrent(system: System, list: Bytes): i32 {
  const first = satelliteIndex(system, 1);
  const end = system == System.Beidou ? SATELLITES : satelliteIndex(system + 1, 1);
  let count = 0;
  for (let index = 0; index < MAX_FILTERS; index++) {
    const filter = filters.at(index);
    const satellite = <i32>filter.satellite;
    if (filter.recency == Recency.ThisEpoch && satellite >= first && satellite < end) list[count++] = index;
  }
  return count;
}

/** The innovation that has at most `rank` others below it, and more than that at or below it. */
function innovationOfRank(list: Bytes, count: i32, rank: i32): f64 {
  let foundM = -Infinity;
  for (let index = 0; index < count; index++) {
    const candidateM = filters.at(list[index]).innovationM;
    if (!(candidateM > foundM)) continue;
    let below = 0;
    for (let other = 0; other < count; other++) below += i32(filters.at(list[other]).innovationM < candidateM);
    if (below <= rank) foundM = candidateM;
  }
  return foundM;
}

/** Many receivers step their clock in the code and not in the carrier, or the other way round. */
function clockJumpM(list: Bytes, count: i32): f64 {
  let known = 0;
  let large = 0;
  for (let index = 0; index < count; index++) {
    const innovationM = filters.at(list[index]).innovationM;
    known += i32(!isNaN(innovationM));
    large += i32(abs(innovationM) > CLOCK_JUMP_M);
  }
  return known < MIN_SATELLITES_FOR_JUMP || 2 * large <= known ? 0 : innovationOfRank(list, count, known >> 1);
}

/** Each constellation is smoothed by itself, so that a fault in one cannot reach the ranges of another. */
export function smoothSystem(system: System): void {
  const count = listCurrent(system, current);
  const jumpM = clockJumpM(current, count);
  for (let index = 0; index < count; index++) filters.at(current[index]).update(pace.intervalS, jumpM);
}
