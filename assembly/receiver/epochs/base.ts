/** A base station: its ranges less their true distances are corrections, which a rover near it takes off its own. */
import { square } from "../../math/elementary";
import { Table } from "../../math/views";
import { obliquity, zenithDelayM } from "../../monitor/position/troposphere";
import { settings } from "../abi/blocks";
import {
  BaseState,
  Epoch,
  MAX_BASE_AGE_S,
  MAX_BASE_DISTANCE_M,
  NONE,
  RangeKind,
  SatelliteState,
  System,
  SYSTEMS,
} from "../abi/generated";
import { bit, bytesOf } from "../base/bytes";
import { SPEED_OF_LIGHT_M_S } from "../base/signals";
import { dayOfYear } from "../base/time";
import { varianceM2 } from "./kinds";
import { normals, offsetM, Row, rows } from "./normals";
import { range } from "./range";
import { correct, recall, weigh } from "./ranging";
import { sightings, surveySystem, trackSatellite } from "./smoothing";
import { Recency, Track, TRACK_BYTES, Tracker, TRACKER_HEAD_BYTES } from "./tracker";
import { trueElevationDeg, Viewpoint } from "./viewpoint";

const MAX_BASE_TRACKS = 32;
/** With fewer pairs, the base's position is checked on one frequency. */
const MIN_CHECKED_PAIRS = 6;
/** The check weighs a range by its expected error, and that of a broadcast orbit and clock is about this. */
const MIN_CHECKED_VARIANCE_M2: f32 = 1;
/** From below the Dead Sea to above any summit. */
const MIN_RADIUS_M = 6.35e6;
const MAX_RADIUS_M = 6.39e6;
/** What is left of a range after the check's fit, beyond which it is faulty and is taken out. */
const MAX_RESIDUAL_SIGMAS: f32 = 4;
const MAX_TAKEN_OUT = 3;
const MIN_SPARE_ROWS = 1;
/** Broadcast orbits and clocks alone move a base's own fix by up to this much. */
const HORIZONTAL_DOUBT_M: f32 = 1.25;
const VERTICAL_DOUBT_M: f32 = 3.1;
/** The vertical doubt is more than the lowest levels, so this much of an offset counts within it too. */
const VERTICAL_SHARE: f32 = 1.0 / 3;

/** Of the base's track in the same place. */
@unmanaged
class Correction {
  /** The ionosphere by the rover's carriers less that by the base's, when both were last new; NaN until then. */
  carrierDifferenceM: f64;
  /** Less the base's clock. */
  valueM: f32;
  /** The base's multipath, noise and reflections. */
  varianceM2: f32;
  /** Of the record that it belongs to; NONE for no correction. */
  message: i32;
}


@unmanaged
class Base extends Viewpoint {
  /** The corrections are of an earlier epoch, or of other records. */
  isOutdated: bool;
  /** Its own ranges have agreed on a position, and put it this far from the stated one. */
  isChecked: bool;
  horizontalErrorM: f32;
  verticalErrorM: f32;
  /** Until when the ionosphere is taken to differ too much between the two ends. */
  stormUntil: u32;
  /** How far from the base the rover is taken to be, at most. */
  distanceLimitM: f32;
}

export const base = changetype<Base>(memory.data(offsetof<Base>()));
export const baseTracker = changetype<Tracker>(memory.data(TRACKER_HEAD_BYTES + MAX_BASE_TRACKS * TRACK_BYTES));
export const corrections = changetype<Table<Correction>>(memory.data(MAX_BASE_TRACKS * offsetof<Correction>()));

export function forgetBase(): void {
  bytesOf(base).clear(offsetof<Base>());
  baseTracker.start(MAX_BASE_TRACKS);
  baseTracker.isBase = true;
}

/** Another position is another base. One that is not on the ground is none. */
export function placeBase(xM: f64, yM: f64, zM: f64): void {
  if (base.isKnown && base.distanceM(xM, yM, zM) == 0) return;
  if (base.isKnown) forgetBase();
  const squareM2 = xM * xM + yM * yM + zM * zM;
  if (squareM2 >= square(MIN_RADIUS_M) && squareM2 <= square(MAX_RADIUS_M)) base.standAt(xM, yM, zM);
  base.isOutdated = true;
}

/** A storm's front can part two carriers as fast as a slip does, so what only looks like a slip is no break. */
export function holdsCarriers(track: Track): bool {
  return track.recency == Recency.ThisEpoch && (track.pair.steps > 1 || track.pair.hasSlipped);
}

/** An epoch that comes twice, or just behind a later one, is passed over. */
export function takeBaseEpoch(epoch: Epoch): void {
  const stepS = epoch.time - baseTracker.time;
  if (stepS <= 0 && stepS >= -MAX_BASE_AGE_S) return;
  baseTracker.beginEpoch(settings, epoch);
  for (let system = 0; system < SYSTEMS; system++) {
    if (!(settings.systems & bit(system))) continue;
    surveySystem(system, epoch, baseTracker);
    for (let index = 0; index < sightings.count; index++)
      trackSatellite(system, sightings.at(index), bit(RangeKind.Differential), epoch, baseTracker);
  }
  for (let place = 0; place < MAX_BASE_TRACKS; place++) {
    const track = baseTracker.at(place);
    if (!holdsCarriers(track)) corrections.at(place).carrierDifferenceM = NaN;
  }
  base.isOutdated = true;
}

/** The base's range of a kind, less its distance and the model of the troposphere; NaN where it has none. */
function excessM(kind: RangeKind, system: System, place: i32, zenithM: f64, time: f64): f64 {
  const track = baseTracker.at(place);
  const filter = track.filterOf(kind);
  if (filter.steps == 0) return NaN;
  const prn = track.satellite - System.firstSatellite(system) + 1;
  const record = recall(kind, system, prn, baseTracker, track, time);
  if (!record || !record.covers(time) || !correct(record)) return NaN;
  base.look(range);
  const elevationDeg = trueElevationDeg(range);
  if (elevationDeg < settings.maskDeg || !(range.up > 0)) return NaN;
  if (kind == RangeKind.Differential) corrections.at(place).message = record.message;
  weigh(base, baseTracker);
  // The Earth turns while the signal travels.
  const turnM = (System.earthRateRadS(system) / SPEED_OF_LIGHT_M_S) * (range.xM * base.yM - range.yM * base.xM);
  return (
    range.codeM - base.distanceM(range.xM, range.yM, range.zM) - turnM - zenithM * obliquity(range.up, elevationDeg)
  );
}

function isOf(system: System, place: i32): bool {
  const track = baseTracker.at(place);
  return (
    track.recency == Recency.ThisEpoch &&
    <u32>(track.satellite - System.firstSatellite(system)) < <u32>System.satellites(system)
  );
}

/** The first of a system's corrections stands for the base's clock, which the rover's own must not take up. */
function correctSystem(system: System, zenithM: f64, time: f64): void {
  let clockM = NaN;
  for (let place = 0; place < MAX_BASE_TRACKS; place++) {
    if (!isOf(system, place)) continue;
    const correction = corrections.at(place);
    correction.message = NONE;
    const valueM = excessM(RangeKind.Differential, system, place, zenithM, time);
    if (isNaN(valueM)) continue;
    if (isNaN(clockM)) clockM = valueM;
    correction.valueM = <f32>(valueM - clockM);
    correction.varianceM2 = range.noiseM2 + range.reflectionM2;
  }
}

function gatherRows(kind: RangeKind, zenithM: f64, time: f64): void {
  rows.count = 0;
  for (let system = 0; system < SYSTEMS; system++) {
    let clockM = NaN;
    for (let place = 0; place < MAX_BASE_TRACKS; place++) {
      if (!isOf(system, place) || baseTracker.at(place).filterOf(kind).state != SatelliteState.Requested) continue;
      const valueM = excessM(kind, system, place, zenithM, time);
      if (isNaN(valueM)) continue;
      if (isNaN(clockM)) clockM = valueM;
      range.orbitIntM = range.orbitAccM;
      const expectedM2 = max(varianceM2(range), MIN_CHECKED_VARIANCE_M2);
      rows.add(system, range.east, range.north, range.up, expectedM2, <f32>(valueM - clockM));
    }
  }
}

function residualSigmas(row: Row): f32 {
  return abs(row.residualM - row.east * offsetM[0] - row.north * offsetM[1] - row.up * offsetM[2]) * sqrt(row.weight);
}

/** Leaves in `offsetM` how far the rows put the base from its stated position. False where they agree on none. */
function fitBase(): bool {
  for (let takenOut = 0; takenOut <= MAX_TAKEN_OUT; takenOut++) {
    rows.centre();
    rows.sum(0, normals);
    if (normals.solve(offsetM) == Infinity) return false;
    let worst = 0;
    let systems = 0;
    for (let index = 0; index < rows.count; index++) {
      systems |= 1 << rows.at(index).system;
      if (!(residualSigmas(rows.at(index)) <= residualSigmas(rows.at(worst)))) worst = index;
    }
    if (rows.count < 3 + popcnt(systems) + MIN_SPARE_ROWS) return false;
    if (residualSigmas(rows.at(worst)) <= MAX_RESIDUAL_SIGMAS) return true;
    rows.remove(worst);
  }
  return false;
}

/** Nothing within the doubt, and all of the offset from one and a half times that. */
function counted(offsetM: f32, doubtM: f32): f32 {
  return min(offsetM, max<f32>(3 * (offsetM - doubtM), 0));
}

/** Holds the stated position to the base's own ranges. What they cannot account for is added to the levels. */
function checkPosition(zenithM: f64, time: f64): void {
  gatherRows(RangeKind.Pair, zenithM, time);
  if (rows.count < MIN_CHECKED_PAIRS) gatherRows(RangeKind.Single, zenithM, time);
  if (!fitBase()) return;
  base.isChecked = true;
  base.horizontalErrorM = counted(sqrt(offsetM.dot(offsetM, 2)), HORIZONTAL_DOUBT_M);
  const upM = abs(offsetM[2]);
  base.verticalErrorM = max(counted(upM, VERTICAL_DOUBT_M), VERTICAL_SHARE * upM);
}

/** Works out the corrections with the records that serve the rover at `time`, so that both ends have the same. */
function refresh(time: f64): void {
  const zenithM = zenithDelayM(base.latitudeDeg, base.heightM, dayOfYear(time));
  for (let system = 0; system < SYSTEMS; system++) correctSystem(system, zenithM, time);
  checkPosition(zenithM, time);
  base.isOutdated = false;
}

/** Whether the base can serve a rover's epoch, and why not. */
export function readyBase(rover: Viewpoint, time: f64): BaseState {
  if (baseTracker.time == 0) return BaseState.None;
  if (!base.isKnown) return BaseState.NoPosition;
  if (!(abs(time - baseTracker.time) <= MAX_BASE_AGE_S)) return BaseState.Late;
  if (!rover.givesElevations) return BaseState.NoFix;
  if (base.distanceM(rover.xM, rover.yM, rover.zM) > MAX_BASE_DISTANCE_M) return BaseState.Far;
  if (base.isOutdated) refresh(time);
  return base.isChecked ? BaseState.Ready : BaseState.Unchecked;
}
