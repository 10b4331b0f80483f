/** From an epoch's observations to the monitor's request, with the reason for each satellite that is left out. */
import { Request } from "../../monitor/abi/generated";
import { ionosphere, request, settings } from "../abi/blocks";
import {
  BaseState,
  Epoch,
  RangeKind,
  SatelliteState,
  System,
  SYSTEMS,
  Tracked,
  Verdict,
  VERDICT_BYTES,
} from "../abi/generated";
import { bit, Bytes, bytesOf } from "../base/bytes";
import { satelliteIndex } from "../base/satellites";
import { NavigationRecord, tracked } from "../navigation/record";
import { base, baseTracker, forgetBase, readyBase } from "./base";
import { applyCorrection, correctionFor, isStormy, limitDistance, watchForStorm } from "./differential";
import { isInForce } from "./ionosphere";
import { roughLevelM, standaloneKinds, varianceM2 } from "./kinds";
import { rows } from "./normals";
import { range } from "./range";
import { correct, recall, weigh } from "./ranging";
import { beginRequest, endRequest, forgetStart, writeMeasurement } from "./request";
import { outcome, sightings, surveySystem, trackSatellite } from "./smoothing";
import { Track, TRACK_BYTES, Tracker, TRACKER_HEAD_BYTES } from "./tracker";
import { trueElevationDeg, viewpoint, Viewpoint } from "./viewpoint";

const MAX_TRACKS = 64;

const tracker = changetype<Tracker>(memory.data(TRACKER_HEAD_BYTES + MAX_TRACKS * TRACK_BYTES));
/**
 * In the verdict's order: each satellite's state on the first frequency. The verdict has the pair's until a kind is
 * chosen. Only then is the request begun, so these borrow its room.
 */
const firstStates = changetype<Bytes>(request);

export function forgetEpochs(): void {
  tracker.start(MAX_TRACKS);
  bytesOf(viewpoint).clear(offsetof<Viewpoint>());
  forgetBase();
  forgetStart();
}

export function lastEpochTime(): f64 {
  return tracker.time;
}

function trackSystem(system: System, kinds: i32, epoch: Epoch, verdict: Verdict): void {
  surveySystem(system, epoch, tracker);
  verdict.setPairs(system, tracker.pairs[system]);
  for (let index = 0; index < sightings.count; index++) {
    const sighting = sightings.at(index);
    trackSatellite(system, sighting, kinds, epoch, tracker);
    firstStates[verdict.count] = outcome.firstState;
    const satellite = verdict.satellites(verdict.count++);
    satellite.system = system;
    satellite.prn = sighting.prn;
    satellite.state = outcome.pairState;
    satellite.codes = outcome.codes;
    tracked.add(satelliteIndex(system, sighting.prn));
    const track = baseTracker.time != 0 ? trackOf(satellite) : null;
    if (track) watchForStorm(system, tracker, track);
  }
}

function trackOf(satellite: Tracked): Track | null {
  return tracker.find(satelliteIndex(satellite.system, satellite.prn));
}

function stateAs(kind: RangeKind, index: i32, verdict: Verdict): SatelliteState {
  return kind == RangeKind.Pair ? verdict.satellites(index).state : firstStates[index];
}

/** Why a satellite with sound signals gives no range; or requested. Where `isRough`, only its weight is wanted. */
function makeRange(kind: RangeKind, satellite: Tracked, isRough: bool): SatelliteState {
  const track = trackOf(satellite);
  if (!track) return SatelliteState.Dropped;
  const record = changetype<NavigationRecord>(
    recall(kind, satellite.system, satellite.prn, tracker, track, tracker.time),
  );
  const correction = kind == RangeKind.Differential ? correctionFor(record) : -1;
  if (kind == RangeKind.Differential && correction < 0) return SatelliteState.NoCorrection;
  if (isRough && track.directionLastsS > 0) track.recallDirection(range);
  else {
    if (!correct(record)) return SatelliteState.BadEphemeris;
    viewpoint.look(range);
    if (viewpoint.givesElevations) track.keepDirection(range);
  }
  weigh(viewpoint, tracker);
  if (correction >= 0) applyCorrection(correction, viewpoint, range);
  return SatelliteState.Requested;
}

function gatherRows(kind: RangeKind, verdict: Verdict): void {
  rows.count = 0;
  for (let index = 0; index < verdict.count; index++) {
    const satellite = verdict.satellites(index);
    if (stateAs(kind, index, verdict) != SatelliteState.Requested) continue;
    if (!viewpoint.givesElevations) rows.count++;
    else if (
      makeRange(kind, satellite, true) == SatelliteState.Requested &&
      trueElevationDeg(range) >= settings.maskDeg
    )
      rows.add(range.system, range.east, range.north, range.up, varianceM2(range), 0);
  }
}

/** Where no kind promises a level, as before the first position, the one with the most satellites is taken. */
function chooseKind(kinds: i32, verdict: Verdict): RangeKind {
  let best = ctz(kinds);
  let leastM: f32 = Infinity;
  let most = -1;
  for (let kind = best; kind <= RangeKind.Differential && popcnt(kinds) > 1; kind++) {
    if (!(kinds & bit(kind))) continue;
    gatherRows(kind, verdict);
    let levelM: f32 = viewpoint.givesElevations ? roughLevelM(settings, rows) : Infinity;
    if (kind == RangeKind.Differential) levelM += <f32>max(verdict.baseHorizontalM, verdict.baseVerticalM);
    if (levelM < leastM || (leastM == Infinity && rows.count > most)) {
      best = kind;
      leastM = levelM;
      most = rows.count;
    }
  }
  return best;
}

/** True where the base may serve this epoch. */
function offerBase(time: f64, verdict: Verdict): bool {
  verdict.base = readyBase(viewpoint, time);
  if (verdict.base == BaseState.None) return false;
  verdict.baseAgeS = time - baseTracker.time;
  if (verdict.base != BaseState.Ready) return false;
  limitDistance(viewpoint, tracker);
  verdict.baseHorizontalM = settings.baseErrorM + base.horizontalErrorM;
  verdict.baseVerticalM = settings.baseErrorM + base.verticalErrorM;
  return true;
}

/** Writes the request, and the verdict's time, kind of range, pairs and satellites. */
export function takeEpoch(epoch: Epoch, verdict: Verdict, request: Request): void {
  bytesOf(verdict).clear(VERDICT_BYTES);
  verdict.time = epoch.time;
  verdict.hasIonosphere = i32(isInForce(ionosphere, epoch.time));
  tracked.clear();
  tracker.beginEpoch(settings, epoch);
  let kinds = standaloneKinds(settings) | (offerBase(epoch.time, verdict) ? bit(RangeKind.Differential) : 0);
  for (let system = 0; system < SYSTEMS; system++)
    if (settings.systems & bit(system)) trackSystem(system, kinds, epoch, verdict);
  if (verdict.base == BaseState.Ready && isStormy(epoch.time)) {
    verdict.base = BaseState.Storm;
    kinds &= ~bit(RangeKind.Differential);
  }
  verdict.kind = chooseKind(kinds, verdict);
  for (let index = 0; index < verdict.count; index++)
    verdict.satellites(index).state = stateAs(verdict.kind, index, verdict);
  beginRequest(viewpoint, verdict, request);
  for (let index = 0; index < verdict.count; index++) {
    const satellite = verdict.satellites(index);
    if (satellite.state == SatelliteState.Requested) satellite.state = makeRange(verdict.kind, satellite, false);
    if (satellite.state == SatelliteState.Requested) writeMeasurement(range, satellite, verdict, request);
  }
  endRequest(request);
}
