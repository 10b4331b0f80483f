/** The table of smoothing filters, and what all of them share: the interval, gaps, and the receiver's clock. */
import { Table } from "../../math/views";
import { drops } from "../abi/blocks";
import { Smoothing, SMOOTHING_TIME_S } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { satelliteIndex } from "../base/satellites";
import { Filter, Pace, Recency } from "./filter";
import { Range } from "./range";
import { Samples, SAMPLES_BYTES } from "./samples";

export const MAX_FILTERS = 64;
/** An interval is a gap when it is this many times the one before, and longer than MIN_GAP_S. */
const GAP_IN_INTERVALS = 2.5;
const MIN_GAP_S = 2;
/** Code that leaves the carrier by this much on most satellites at once is a jump of the receiver's clock. */
const CLOCK_JUMP_M = 3;
const MIN_SATELLITES_FOR_JUMP = 3;

const FILTERS_BYTES: i32 = MAX_FILTERS * offsetof<Filter>();
const filters = changetype<Table<Filter>>(memory.data(FILTERS_BYTES));
const pace = changetype<Pace>(memory.data(offsetof<Pace>()));
const innovations = changetype<Samples>(memory.data(SAMPLES_BYTES));
const dopplerGaps = changetype<Samples>(memory.data(SAMPLES_BYTES));

export function forgetSmoothing(): void {
  bytesOf(filters).clear(FILTERS_BYTES);
  bytesOf(pace).clear(offsetof<Pace>());
}

export function lastEpochTime(): f64 {
  return pace.time;
}

/** Every filter starts again where `restarted`, and after a gap. So does one whose satellite misses an epoch. */
export function beginSmoothing(time: f64, restarted: bool, maxDopplerGapM: f64): void {
  const intervalS = time - pace.time;
  const isLong = intervalS > MIN_GAP_S && intervalS > GAP_IN_INTERVALS * pace.intervalS;
  pace.isBroken = restarted || isLong || !(intervalS > 0 && intervalS < SMOOTHING_TIME_S);
  pace.time = time;
  pace.intervalS = intervalS;
  // What a vehicle's changing acceleration hides from two Dopplers grows with the cube of the time between them.
  pace.maxDopplerGapM = maxDopplerGapM * (intervalS > 1 ? intervalS * intervalS * intervalS : 1);
  for (let index = 0; index < MAX_FILTERS; index++)
    if (filters.at(index).recency != Recency.Idle) filters.at(index).recency--;
}

function findFilter(range: Range): Filter | null {
  const satellite = satelliteIndex(range.system, range.prn);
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
  if (spare) spare.recency = <u8>Recency.Idle;
  return spare;
}

/** Each constellation is surveyed by itself, so that a fault in one cannot reach the ranges of another. */
export function beginSurvey(): void {
  innovations.count = dopplerGaps.count = 0;
}

export function survey(range: Range): void {
  const filter = findFilter(range);
  if (!filter || filter.breakOf(pace, range) != Smoothing.Settling) return;
  innovations.add(filter.innovationM(range));
  if (pace.maxDopplerGapM < Infinity) dopplerGaps.add(filter.dopplerGapM(pace, range));
}

/** Many receivers step their clock in the code and not in the carrier, or the other way round. */
export function endSurvey(): void {
  const isJump =
    innovations.count >= MIN_SATELLITES_FOR_JUMP && 2 * innovations.countBeyond(CLOCK_JUMP_M) > innovations.count;
  pace.clockJumpM = isJump ? innovations.median : 0;
  pace.carrierJumpM = dopplerGaps.count >= MIN_SATELLITES_FOR_JUMP ? dopplerGaps.median : 0;
}

/** False where there is no room for its filter. */
export function smooth(isWanted: bool, range: Range): bool {
  const filter = findFilter(range) || makeRoom(isWanted);
  if (!filter) return false;
  filter.smooth(pace, range);
  filter.satellite = <u8>satelliteIndex(range.system, range.prn);
  filter.isWanted = isWanted;
  return true;
}
