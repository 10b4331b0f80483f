/** One receiver's tracks, and what all of them share: the interval, gaps, the pairs in use and the strongest signal. */
import { drops } from "../abi/blocks";
import { MAX_BASE_AGE_S, NONE, Settings, SMOOTHING_TIME_S, Epoch, SYSTEMS } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { strongestDbHz } from "./reflections";
import { Recency, Track, TRACK_BYTES } from "./track";

/** An interval is a gap when it is this many times the one before, and longer than MIN_GAP_S. */
const GAP_IN_INTERVALS = 2.5;
const MIN_GAP_S = 2;
const PAIRS_BYTES = (2 * SYSTEMS + 7) & ~7;

/** Behind its fields it has the pairs, and then its tracks. */
@unmanaged
export class Tracker {
  /** Of the latest epoch; 0 before the first. */
  time: f64;
  intervalS: f64;
  /** The strongest open signal of late. A signal's strength tells only beside that of the others. */
  peakDbHz: f32;
  capacity: u8;
  /** Satellites come in much the same order each time, so a search starts where the last one ended. */
  private lastFound: u8;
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


  @inline at(index: i32): Track {
    return changetype<Track>(this.pairs.from(PAIRS_BYTES + index * TRACK_BYTES));
  }

  start(capacity: i32): void {
    bytesOf(this).clear(TRACKER_HEAD_BYTES + capacity * TRACK_BYTES);
    this.capacity = <u8>capacity;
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
    const capacity = <i32>this.capacity;
    for (let left = capacity, index = <i32>this.lastFound; left > 0; left--, index++) {
      if (index == capacity) index = 0;
      const track = this.at(index);
      if (track.satellite == satellite && track.recency != Recency.Idle) return (this.lastFound = <u8>index);
    }
    return -1;
  }

  find(satellite: i32): Track | null {
    const place = this.placeOf(satellite);
    return place < 0 ? null : this.at(place);
  }

  /** A blank track: one that has missed an epoch; or else, for a satellite that can be used, that of one which cannot. */
  makeRoom(isWanted: bool): Track | null {
    let spare: Track | null = null;
    for (let index = 0; index < <i32>this.capacity && !(spare && spare.recency == Recency.Idle); index++) {
      const track = this.at(index);
      if (track.recency == Recency.Idle || (isWanted && !track.isWanted)) spare = track;
    }
    if (!spare || spare.recency != Recency.Idle) drops.filters++;
    if (spare) bytesOf(spare).clear(TRACK_BYTES);
    return spare;
  }
}

export const TRACKER_HEAD_BYTES: i32 = <i32>offsetof<Tracker>() + PAIRS_BYTES;
