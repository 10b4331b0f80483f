/** From an epoch's observations to the monitor's request, with the reason for each satellite that is left out. */
import { Request } from "../../monitor/abi/generated";
import { settings } from "../abi/blocks";
import { Epoch, NONE, SatelliteState, System, SYSTEMS, Tracked, Verdict, VERDICT_BYTES } from "../abi/generated";
import { bit, Bytes, bytesOf } from "../base/bytes";
import { satelliteIndex } from "../base/satellites";
import { correctionsOf } from "../navigation/corrections";
import { navigationStateOf, recordFor } from "../navigation/navigation";
import { NavigationRecord } from "../navigation/record";
import { forgetTracked, markTracked } from "../navigation/store";
import { chooseSignals } from "./choose-signals";
import { correct } from "./correct";
import { choosePair } from "./pairs";
import { Range } from "./range";
import { beginRequest, endRequest, forgetHint, writeMeasurement } from "./request";
import { screen } from "./screens";
import { forgetStart } from "./search-start";
import { Sighting, Sightings, SIGHTINGS_BYTES } from "./sightings";
import { beginSmoothing, beginSurvey, endSurvey, forgetSmoothing, smooth, survey } from "./smoothing";
import { weigh } from "./weigh";

/** Leaves room for a receiver clock that is a second off. Smaller blunders are for the monitor to find. */
const MAX_PSEUDORANGE_M = 4e8;

const sightings = changetype<Sightings>(memory.data(SIGHTINGS_BYTES));
const range = changetype<Range>(memory.data(offsetof<Range>()));
/** By system: the pair that was used last, or NONE. */
const lastPairs = changetype<Bytes>(memory.data(SYSTEMS));

export function forgetEpochs(): void {
  for (let system = 0; system < SYSTEMS; system++) lastPairs[system] = NONE;
  forgetSmoothing();
  forgetHint();
  forgetStart();
}

/** Why a satellite's signals give no range; or requested, where they do. */
function takeSignals(sighting: Sighting, epoch: Epoch, range: Range): SatelliteState {
  range.prn = sighting.prn;
  if (!sighting.holds(range.pair)) return SatelliteState.NoPair;
  lastPairs[range.system] = range.pair;
  chooseSignals(sighting, epoch, range);
  return abs(range.codeM) <= MAX_PSEUDORANGE_M
    ? screen(sighting, range.pair, settings.minCn0DbHz)
    : SatelliteState.BadRange;
}

/** A satellite that only lacks navigation data is smoothed, so that it is settled when that comes. */
function takeRange(sighting: Sighting, epoch: Epoch, range: Range): SatelliteState {
  const tracking = takeSignals(sighting, epoch, range);
  if (tracking == SatelliteState.NoPair || tracking == SatelliteState.BadRange) return tracking;
  const navigation = navigationStateOf(range.system, range.prn, range.pair, range.time);
  const isWanted = navigation == SatelliteState.Requested;
  const isSmoothed = tracking == SatelliteState.Requested && smooth(isWanted, range);
  if (!isWanted) return navigation;
  if (!isSmoothed) return tracking == SatelliteState.Requested ? SatelliteState.Dropped : tracking;
  range.corrections = correctionsOf(range.system, range.prn, range.time);
  const record = changetype<NavigationRecord>(recordFor(range.system, range.prn, range.pair, range.time));
  if (!correct(record, range)) return SatelliteState.BadEphemeris;
  weigh(settings, range);
  return SatelliteState.Requested;
}

/** Finds what all of a system's ranges have in common, before any of them is judged. */
function surveySystem(sightings: Sightings, epoch: Epoch, range: Range): void {
  beginSurvey();
  for (let index = 0; index < sightings.count; index++) {
    if (takeSignals(sightings.at(index), epoch, range) == SatelliteState.Requested) survey(range);
  }
  endSurvey();
}

function takeSystem(system: System, epoch: Epoch, verdict: Verdict, request: Request): void {
  sightings.gather(epoch, system);
  range.time = epoch.time;
  range.system = system;
  range.pair = choosePair(settings.signals, system, sightings, lastPairs[system]);
  verdict.setPairs(system, range.pair);
  surveySystem(sightings, epoch, range);
  for (let index = 0; index < sightings.count; index++) {
    const satellite: Tracked = verdict.satellites(verdict.count++);
    satellite.system = system;
    satellite.prn = sightings.at(index).prn;
    markTracked(satelliteIndex(system, satellite.prn));
    satellite.state = takeRange(sightings.at(index), epoch, range);
    if (satellite.state == SatelliteState.Requested) writeMeasurement(range, verdict, request);
  }
}

/** Writes the request, and the verdict's time, pairs and satellites. */
export function takeEpoch(epoch: Epoch, verdict: Verdict, request: Request): void {
  bytesOf(verdict).clear(VERDICT_BYTES);
  verdict.time = epoch.time;
  forgetTracked();
  beginSmoothing(epoch.time, epoch.restarted != 0);
  beginRequest(epoch.time, request);
  for (let system = 0; system < SYSTEMS; system++)
    if (settings.systems & bit(system)) takeSystem(system, epoch, verdict, request);
  endRequest(request);
}
