/** From an epoch's observations to the monitor's request, with the reason for each satellite that is left out. */
import { Request } from "../../monitor/abi/generated";
import { settings } from "../abi/blocks";
import {
  Epoch,
  NONE,
  SatelliteState,
  SignalChoice,
  System,
  SYSTEMS,
  Tracked,
  Verdict,
  VERDICT_BYTES,
} from "../abi/generated";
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
import { Peak } from "./reflections";
import { beginRequest, endRequest, writeMeasurement } from "./request";
import { Samples, SAMPLES_BYTES } from "./samples";
import { compareCodes, screen } from "./screens";
import { forgetStart } from "./search-start";
import { OPEN_ROLE, Sighting, Sightings, SIGHTINGS_BYTES } from "./sightings";
import { beginSmoothing, beginSurvey, endSurvey, forgetSmoothing, lastEpochTime, smooth, survey } from "./smoothing";
import { viewpoint, Viewpoint } from "./viewpoint";
import { weigh } from "./weigh";

/** Leaves room for a receiver clock that is a second off. Smaller blunders are for the monitor to find. */
const MAX_PSEUDORANGE_M = 4e8;

const sightings = changetype<Sightings>(memory.data(SIGHTINGS_BYTES));
const range = changetype<Range>(memory.data(offsetof<Range>()));
const peak = changetype<Peak>(memory.data(offsetof<Peak>()));
const pairGaps = changetype<Samples>(memory.data(SAMPLES_BYTES));
/** By system: the pair that was used last, or NONE. */
const lastPairs = changetype<Bytes>(memory.data(SYSTEMS));

export function forgetEpochs(): void {
  for (let system = 0; system < SYSTEMS; system++) lastPairs[system] = NONE;
  forgetSmoothing();
  bytesOf(viewpoint).clear(offsetof<Viewpoint>());
  peak.dbHz = 0;
  forgetStart();
}

/** Why a satellite's signals give no range; or requested, where they do. */
function takeSignals(sighting: Sighting, epoch: Epoch, range: Range): SatelliteState {
  range.prn = sighting.prn;
  if (sighting.hasProvisional && popcnt<i32>(sighting.bands) == 1 && sighting.code(OPEN_ROLE))
    return SatelliteState.NotOperational;
  if (!sighting.holds(range.pair)) return SatelliteState.NoPair;
  lastPairs[range.system] = range.pair;
  chooseSignals(sighting, epoch, range);
  return abs(range.codeM) <= MAX_PSEUDORANGE_M ? screen(settings, sighting, range) : SatelliteState.BadRange;
}

/** A satellite that only lacks navigation data is smoothed, so that it is settled when that comes. */
function takeRange(sighting: Sighting, epoch: Epoch, range: Range): SatelliteState {
  let tracking = takeSignals(sighting, epoch, range);
  if (
    tracking == SatelliteState.NoPair ||
    tracking == SatelliteState.NotOperational ||
    tracking == SatelliteState.BadRange
  )
    return tracking;
  // The receiver's own delay between the two signals is the same for all of the system's satellites.
  const isApart = abs(range.pairGapM - pairGaps.median) > settings.environment.maxPairGapM;
  if (tracking == SatelliteState.Requested && isApart) tracking = SatelliteState.PairGap;
  const navigation = navigationStateOf(range.system, range.prn, range.pair, range.time);
  const isWanted = navigation == SatelliteState.Requested;
  const isSmoothed = tracking == SatelliteState.Requested && smooth(isWanted, range);
  if (!isWanted) return navigation;
  if (!isSmoothed) return tracking == SatelliteState.Requested ? SatelliteState.Dropped : tracking;
  range.corrections = correctionsOf(range.system, range.prn, range.time);
  const record = changetype<NavigationRecord>(recordFor(range.system, range.prn, range.pair, range.time));
  if (!correct(record, range)) return SatelliteState.BadEphemeris;
  weigh(settings, viewpoint, peak, range);
  return SatelliteState.Requested;
}

/** Finds what all of a system's ranges have in common, before any of them is judged. */
function surveySystem(sightings: Sightings, epoch: Epoch, range: Range): void {
  beginSurvey();
  pairGaps.count = 0;
  for (let index = 0; index < sightings.count; index++) {
    if (takeSignals(sightings.at(index), epoch, range) != SatelliteState.Requested) continue;
    survey(range);
    pairGaps.add(range.pairGapM);
  }
  endSurvey();
}

function takeSystem(system: System, epoch: Epoch, verdict: Verdict, request: Request): void {
  sightings.gather(epoch, system, settings.signals == SignalChoice.L1l5);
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
    if (satellite.state != SatelliteState.Requested) continue;
    satellite.codes = compareCodes(pairGaps.median, range);
    writeMeasurement(range, verdict, request);
  }
}

/** Writes the request, and the verdict's time, pairs and satellites. */
export function takeEpoch(epoch: Epoch, verdict: Verdict, request: Request): void {
  bytesOf(verdict).clear(VERDICT_BYTES);
  verdict.time = epoch.time;
  forgetTracked();
  peak.follow(settings.environment, settings.systems, epoch.time - lastEpochTime(), epoch);
  beginSmoothing(epoch.time, epoch.restarted != 0, settings.environment.maxDopplerGapM);
  beginRequest(epoch.time, viewpoint, request);
  for (let system = 0; system < SYSTEMS; system++)
    if (settings.systems & bit(system)) takeSystem(system, epoch, verdict, request);
  endRequest(request);
}
