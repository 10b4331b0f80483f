/** Finds the week of a stream from what it carries, since an MSM has only the time of week. No one satellite names it. */
import { Table } from "../../../math/views";
import { bytesOf } from "../../base/bytes";
import { inNearestWeek, SECONDS_PER_WEEK } from "../../base/time";

/** How far from its toe a current record may have been broadcast. */
export const ON_AIR_S = 4 * 3600;
/** A record whose week is a whole one goes on the air at about its toe, and never this long before it. */
const MAX_LEAD_S = 1800;
/** A message 1013 whose time of week is further than this from the measurements' comes from a wrong clock. */
const MAX_CLOCK_ERROR_S = 3600;
/** Of the satellites that were heard last. */
const KEPT = 8;
/** It takes this many satellites to name the week, and this many to overrule one that was named or given. */
export const WITNESSES = 2;
export const OVERRULING_WITNESSES = 3;

/** The latest record of a satellite. */
@unmanaged
class Witness {
  /** The start of the week that it names; 0 for a free place. */
  weekStart: u32;
  toeS: i32;
  satellite: i32;
}


@unmanaged
export class WeekFinder {
  /** By message 1013; 0 until one has come. */
  stationTime: f64;
  private next: i32;

  addRecord(satellite: i32, weekStart: f64, toeS: i32): void {
    let index = 0;
    while (index < KEPT && !(this.at(index).weekStart > 0 && this.at(index).satellite == satellite)) index++;
    if (index == KEPT) index = this.next = (this.next + 1) % KEPT;
    const witness = this.at(index);
    witness.weekStart = <u32>weekStart;
    witness.toeS = toeS;
    witness.satellite = satellite;
  }

  /** The time of measurements at `tow`, or 0. */
  byStation(tow: f64): f64 {
    const time = inNearestWeek(tow, this.stationTime);
    return this.stationTime > 0 && abs(time - this.stationTime) <= MAX_CLOCK_ERROR_S ? time : 0;
  }

  /** The same, as most satellites have it, if they are at least `needed`. A record that was kept errs toward the past. */
  byRecords(tow: f64, needed: i32): f64 {
    let best: f64 = 0;
    for (let index = 0; index < KEPT; index++) {
      const time = this.timeBy(index, tow);
      let votes = 0;
      for (let other = 0; time > 0 && other < KEPT; other++) votes += i32(this.timeBy(other, tow) == time);
      if (votes < needed || (votes == needed && time < best)) continue;
      needed = votes;
      best = time;
    }
    return best;
  }

  /** With no measurements, a time is needed only to place the ephemerides. 0 for none. */
  get anyTime(): f64 {
    let latest: f64 = 0;
    for (let index = 0; index < KEPT; index++) {
      const witness = this.at(index);
      const isClear = witness.toeS >= MAX_LEAD_S && witness.toeS <= SECONDS_PER_WEEK - ON_AIR_S;
      if (isClear) latest = max(latest, <f64>witness.weekStart + witness.toeS);
    }
    return this.stationTime > 0 ? this.stationTime : latest;
  }

  /** Only a current record with no week boundary near it, or between it and now, surely names this week. */
  private timeBy(index: i32, tow: f64): f64 {
    const witness = this.at(index);
    const toeS = witness.toeS;
    if (toeS < MAX_LEAD_S || tow < toeS - MAX_LEAD_S || tow > toeS + ON_AIR_S) return 0;
    return inNearestWeek(tow, <f64>witness.weekStart + toeS);
  }

  private at(index: i32): Witness {
    return changetype<Table<Witness>>(bytesOf(this).from(WITNESSES_AT)).at(index);
  }
}

const WITNESSES_AT: i32 = <i32>offsetof<WeekFinder>();
export const WEEK_FINDER_BYTES: i32 = WITNESSES_AT + KEPT * <i32>offsetof<Witness>();
