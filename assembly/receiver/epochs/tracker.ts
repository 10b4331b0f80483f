/** What one receiver's epochs have shown of each satellite, and of all: the interval, gaps, the pairs and the strongest signal. */
import { drops } from "../abi/blocks";
import {
  Epoch,
  MAX_BASE_AGE_S,
  NONE,
  RangeKind,
  SATELLITES,
  Settings,
  Smoothing,
  SMOOTHING_TIME_S,
  SYSTEMS,
} from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { Filter } from "./filter";
import { Range } from "./range";
import { strongestDbHz } from "./sightings";

/** The geometry-free carrier may move this much, plus what a disturbed ionosphere adds in the interval. */
const SLIP_FLOOR_M = 0.05;
const SLIP_RATE_M_S = 0.015;
const DIRECTION_STEPS: f32 = 127;

/** When a track last had a range. */
export const enum Recency {
  Idle,
  EpochBefore,
  ThisEpoch,
}

/** Behind its fields it has a filter for the first frequency, and one for the pair. */
@unmanaged
export class Track {
  geometryFreeM: f64;
  rateMPerS: f32;
  pairGapM: f32;
  /** Its index among all satellites. */
  satellite: u8;
  /** A Recency. */
  recency: u8;
  /** The satellite has a navigation record to go with it. */
  isWanted: bool;
  /** As an observation has it. */
  cn0: u8;
  /** Where it was last seen, roughly, and for how many more seconds that will do. */
  east: i8;
  north: i8;
  up: i8;
  directionLastsS: u8;

  get first(): Filter {
    return changetype<Filter>(bytesOf(this).from(offsetof<Track>()));
  }

  get pair(): Filter {
    return changetype<Filter>(bytesOf(this).from(offsetof<Track>() + offsetof<Filter>()));
  }

  filterOf(kind: RangeKind): Filter {
    return kind == RangeKind.Pair ? this.pair : this.first;
  }

  /** For a pair: as the filter's `breakOf`, with the test of one carrier against the other. */
  pairBreakOf(isAfterGap: bool, intervalS: f64, range: Range): Smoothing {
    const state = this.pair.breakOf(isAfterGap, range);
    const isSteady = abs(range.geometryFreeM - this.geometryFreeM) <= SLIP_FLOOR_M + SLIP_RATE_M_S * intervalS;
    return state == Smoothing.Settling && !isSteady ? Smoothing.Slip : state;
  }

  /** How far the first carrier lies from where its Doppler puts it; NaN without one. */
  dopplerGapM(intervalS: f64, range: Range): f64 {
    return range.carrierM - this.first.carrierM - 0.5 * <f64>(range.rateMPerS + this.rateMPerS) * intervalS;
  }

  /** A satellite moves by about a degree in this time. */
  keepDirection(range: Range): void {
    if (!(abs(range.east) + abs(range.north) + abs(range.up) < 2)) return;
    this.east = <i8>(range.east * DIRECTION_STEPS);
    this.north = <i8>(range.north * DIRECTION_STEPS);
    this.up = <i8>(range.up * DIRECTION_STEPS);
    this.directionLastsS = 125;
  }

  recallDirection(range: Range): void {
    range.east = <f32>this.east / DIRECTION_STEPS;
    range.north = <f32>this.north / DIRECTION_STEPS;
    range.up = <f32>this.up / DIRECTION_STEPS;
  }
}

export const TRACK_BYTES: i32 = <i32>offsetof<Track>() + 2 * <i32>offsetof<Filter>();

/** An interval is a gap when it is this many times the one before, and longer than MIN_GAP_S. */
const GAP_IN_INTERVALS = 2.5;
const MIN_GAP_S = 2;
const LISTS_BYTES = (2 * SYSTEMS + SATELLITES + 7) & ~7;

/** Behind its fields it has the pairs, the places, and then its tracks. */
@unmanaged
export class Tracker {
  /** Of the latest epoch; 0 before the first. */
  time: f64;
  intervalS: f64;
  /** The strongest open signal of late. A signal's strength tells only beside that of the others. */
  peakDbHz: f32;
  capacity: u16;
  /** Every filter starts again. */
  isAfterGap: bool;
  /** It is at rest, and heard over a link that loses epochs while its carriers run on. */
  isBase: bool;

  /** By system: the pair of the latest epoch, or NONE. */
  @inline get pairs(): Bytes {
    return bytesOf(this).from(offsetof<Tracker>());
  }

  /** By system: the last pair that a satellite held, or NONE. */
  @inline get lastPairs(): Bytes {
    return this.pairs.from(SYSTEMS);
  }

  /** By satellite: where its track was last put. */
  @inline private get places(): Bytes {
    return this.lastPairs.from(SYSTEMS);
  }

  at(index: i32): Track {
    return changetype<Track>(this.pairs.from(LISTS_BYTES + index * TRACK_BYTES));
  }

  start(capacity: i32): void {
    bytesOf(this).clear(TRACKER_HEAD_BYTES + capacity * TRACK_BYTES);
    this.capacity = <u16>capacity;
    for (let system = 0; system < SYSTEMS; system++) this.pairs[system] = this.lastPairs[system] = NONE;
  }

  /** Every filter starts again at a restart, and after a gap. So does one whose satellite misses an epoch. */
  beginEpoch(settings: Settings, epoch: Epoch): void {
    const intervalS = epoch.time - this.time;
    const isLong =
      intervalS > (this.isBase ? MAX_BASE_AGE_S : MIN_GAP_S) && intervalS > GAP_IN_INTERVALS * this.intervalS;
    this.isAfterGap = epoch.restarted != 0 || isLong || !(intervalS > 0 && intervalS < SMOOTHING_TIME_S);
    const decayDb = intervalS > 0 ? <f32>(settings.environment.peakDecayDbPerS * intervalS) : <f32>0;
    this.peakDbHz = max(this.peakDbHz - decayDb, strongestDbHz(settings.systems, epoch));
    const wholeSeconds = this.isAfterGap ? u8.MAX_VALUE : <i32>(<u32>epoch.time - <u32>this.time);
    this.time = epoch.time;
    this.intervalS = intervalS;
    for (let index = 0; index < <i32>this.capacity; index++) {
      const track = this.at(index);
      if (track.recency != Recency.Idle) track.recency--;
      track.directionLastsS = <u8>max(<i32>track.directionLastsS - wholeSeconds, 0);
    }
  }

  /** The place of a satellite's track; -1 for none. */
  placeOf(satellite: i32): i32 {
    const place = this.places[satellite];
    return this.at(place).satellite == satellite && this.at(place).recency != Recency.Idle ? place : -1;
  }

  find(satellite: i32): Track | null {
    const place = this.placeOf(satellite);
    return place < 0 ? null : this.at(place);
  }

  /** A blank track: one that has missed an epoch; or else, for a satellite that can be used, that of one which cannot. */
  makeRoom(satellite: i32, isWanted: bool): Track | null {
    let spare = -1;
    let isIdle = false;
    for (let index = 0; index < <i32>this.capacity && !isIdle; index++) {
      isIdle = this.at(index).recency == Recency.Idle;
      if (isIdle || (isWanted && !this.at(index).isWanted)) spare = index;
    }
    if (!isIdle) drops.filters++;
    if (spare < 0) return null;
    this.places[satellite] = spare;
    bytesOf(this.at(spare)).clear(TRACK_BYTES);
    return this.at(spare);
  }
}

export const TRACKER_HEAD_BYTES: i32 = <i32>offsetof<Tracker>() + LISTS_BYTES;
