/** What a receiver's epochs have shown of one satellite. */
import { RangeKind, Smoothing } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { Filter } from "./filter";
import { Range } from "./range";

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


@unmanaged
class TrackFields {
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
}

/** Behind its fields it has a filter for the first frequency, and one for the pair. */
@unmanaged
export class Track extends TrackFields {

  @inline get first(): Filter {
    return changetype<Filter>(bytesOf(this).from(offsetof<TrackFields>()));
  }


  @inline get pair(): Filter {
    return changetype<Filter>(bytesOf(this).from(offsetof<TrackFields>() + offsetof<Filter>()));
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

export const TRACK_BYTES: i32 = <i32>offsetof<TrackFields>() + 2 * <i32>offsetof<Filter>();
