/** Writes the monitor's request, from the satellites that the verdict lists as requested. */
import {
  ABI_VERSION,
  AXES,
  BUDGET_BYTES,
  CONSTELLATION_BYTES,
  Frame,
  Kind,
  MAX_SATELLITES,
  Measurement,
  MEASUREMENT_BYTES,
  Request,
  Result,
  Troposphere,
} from "../../monitor/abi/generated";
import { settings } from "../abi/blocks";
import {
  Pair,
  PAIRS,
  pairUncorrectedBiasM,
  pairUserModel,
  pairVarianceScale,
  REQUEST_HEAD_BYTES,
  SatelliteState,
  System,
  SYSTEMS,
  Tracked,
  Verdict,
} from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { SPEED_OF_LIGHT_M_S } from "../base/physics";
import { dayOfYear } from "../base/time";
import { correctionsOf } from "../navigation/corrections";
import { groupDelayS, lacksCorrections } from "../navigation/group-delay";
import { recordFor } from "../navigation/navigation";
import { locate, OrbitState } from "../navigation/orbit";
import { NavigationRecord } from "../navigation/record";
import { heightInSky, placeBelow, removeSatellite, setHeight } from "./crowding";
import { Filter } from "./filter";
import { findFilter } from "./smoothing";
import { supportOf, writeSupport } from "./support";

/** No message has room for a clock correction of more than 1/16 s. */
const MAX_CLOCK_S = 0.1;
/** From below the perigee of Galileo's eccentric satellites to above the geosynchronous ones. */
const MIN_ORBIT_RADIUS_M = 2e7;
const MAX_ORBIT_RADIUS_M = 5e7;

/** A satellite, with its clock that of the pair's combination. */
@unmanaged
class Range extends OrbitState {
  filter: Filter;
  record: NavigationRecord;
}

const range = changetype<Range>(memory.data(offsetof<Range>()));
/** The last position that could be trusted. Until there is one, the middle of a crowded sky. */
const zenith = changetype<OrbitState>(memory.data(offsetof<OrbitState>()));
let hasHint = false;

export function forgetHint(): void {
  hasHint = false;
}

/** The next fix starts from this result's position. */
export function takeHint(result: Result): void {
  zenith.xM = result.ecefM(0);
  zenith.yM = result.ecefM(1);
  zenith.zM = result.ecefM(2);
  hasHint = true;
}

/** A request has its constellations in the order of their letters, as the library's have: C, E, G. */
@inline
function constellationOf(system: System): i32 {
  return System.Beidou - system;
}

function writeHead(time: f64, request: Request): void {
  bytesOf(request).clear(REQUEST_HEAD_BYTES);
  request.abiVersion = ABI_VERSION;
  request.kind = Kind.Measurements;
  request.frame = Frame.Transmission;
  request.troposphere = Troposphere.Included;
  request.convention = settings.convention;
  request.estimator = settings.estimator;
  request.exclusion = settings.exclusion;
  request.wantDetail = settings.wantDetail;
  request.maxIterations = settings.maxIterations;
  request.maxWork = settings.maxWork;
  request.maskDeg = settings.maskDeg;
  request.dayOfYear = dayOfYear(time);
  bytesOf(request.budget).copy(bytesOf(settings.budget), BUDGET_BYTES);
  for (let system = 0; system < SYSTEMS; system++) {
    const constellation = request.constellations(constellationOf(system));
    bytesOf(constellation).copy(bytesOf(settings.constellations(system)), CONSTELLATION_BYTES);
  }
  request.hasHint = i32(hasHint);
  for (let axis = 0; hasHint && axis < AXES; axis++) {
    request.setHintEcefM(axis, bytesOf(zenith).read<f64>(axis * sizeof<f64>()));
  }
}

/** False where the record gives no orbit. A satellite that is requested has both a filter and a record. */
function findRange(satellite: Tracked, verdict: Verdict, range: Range): bool {
  const pair = verdict.pairs(satellite.system);
  range.filter = changetype<Filter>(findFilter(satellite.system, satellite.prn));
  range.record = changetype<NavigationRecord>(recordFor(satellite.system, satellite.prn, pair, verdict.time));
  if (!locate(range.record, verdict.time, range.filter.codeM, range)) return false;
  range.clockS -= groupDelayS(range.record, pair, range.filter.secondSignal, verdict.time);
  const squareM2 = range.xM * range.xM + range.yM * range.yM + range.zM * range.zM;
  const isInOrbit =
    squareM2 >= MIN_ORBIT_RADIUS_M * MIN_ORBIT_RADIUS_M && squareM2 <= MAX_ORBIT_RADIUS_M * MAX_ORBIT_RADIUS_M;
  return isInOrbit && abs(range.clockS) <= MAX_CLOCK_S;
}

function writeMeasurement(range: Range, verdict: Verdict, satellite: Tracked, measurement: Measurement): void {
  const system = satellite.system;
  const prn = satellite.prn;
  const pair = verdict.pairs(system);
  bytesOf(measurement).clear(MEASUREMENT_BYTES);
  measurement.constellation = constellationOf(system);
  measurement.number = prn;
  measurement.setEcefM(0, range.xM);
  measurement.setEcefM(1, range.yM);
  measurement.setEcefM(2, range.zM);
  measurement.pseudorangeM = range.filter.codeM + SPEED_OF_LIGHT_M_S * range.clockS;
  const model = settings.standard * PAIRS + pair;
  measurement.userModel = pairUserModel(model);
  measurement.userVarianceScale = pairVarianceScale(model) * range.filter.varianceFactor;
  writeSupport(supportOf(system, prn), system, range.record.accuracyM, measurement);
  satellite.lacksCorrections = i32(lacksCorrections(prn, pair, range.filter.secondSignal, verdict.time));
  if (satellite.lacksCorrections) measurement.biasIntM += pairUncorrectedBiasM(pair);
  satellite.isOverridden = i32(pair == Pair.L1caL5 && correctionsOf(prn).flagsL5(verdict.time));
}

function countRequested(verdict: Verdict): i32 {
  let count = 0;
  for (let index = 0; index < verdict.count; index++) {
    count += i32(verdict.satellites(index).state == SatelliteState.Requested);
  }
  return count;
}

function findMiddleOfSky(verdict: Verdict, middle: OrbitState): void {
  bytesOf(middle).clear(offsetof<OrbitState>());
  for (let index = 0; index < verdict.count; index++) {
    const satellite = verdict.satellites(index);
    if (satellite.state != SatelliteState.Requested || !findRange(satellite, verdict, range)) continue;
    middle.xM += range.xM;
    middle.yM += range.yM;
    middle.zM += range.zM;
  }
}

function drop(place: i32, verdict: Verdict, request: Request): void {
  removeSatellite(place, request);
  for (let index = 0; index < verdict.count; index++) {
    const satellite = verdict.satellites(index);
    if (satellite.state != SatelliteState.Requested || place-- != 0) continue;
    satellite.state = SatelliteState.Dropped;
    satellite.lacksCorrections = satellite.isOverridden = 0;
  }
}

/** Whether the range gets the next place of a request that has too few for all. */
function winsPlace(range: Range, verdict: Verdict, request: Request): bool {
  const height = heightInSky(range, zenith, hasHint);
  if (request.satelliteCount == MAX_SATELLITES) {
    const lower = placeBelow(height);
    if (lower < 0) return false;
    drop(lower, verdict, request);
  }
  setHeight(request.satelliteCount, height);
  return true;
}

/** Those that find no place in the request get their reason in the verdict. */
export function writeRequest(verdict: Verdict, request: Request): void {
  writeHead(verdict.time, request);
  const isCrowded = countRequested(verdict) > MAX_SATELLITES;
  if (isCrowded && !hasHint) findMiddleOfSky(verdict, zenith);
  for (let index = 0; index < verdict.count; index++) {
    const satellite = verdict.satellites(index);
    if (satellite.state != SatelliteState.Requested) continue;
    if (!findRange(satellite, verdict, range)) satellite.state = SatelliteState.BadEphemeris;
    else if (isCrowded && !winsPlace(range, verdict, request)) satellite.state = SatelliteState.Dropped;
    else writeMeasurement(range, verdict, satellite, request.satellites(request.satelliteCount++).measurement);
  }
}
