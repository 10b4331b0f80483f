/** Writes the monitor's request, and where its search is to start. */
import { SingleVector } from "../../math/views";
import {
  ABI_VERSION,
  AXES,
  BUDGET_BYTES,
  CONSTELLATION_BYTES,
  Estimator,
  Frame,
  Kind,
  MAX_SATELLITES,
  Measurement,
  MEASUREMENT_BYTES,
  Request,
  Troposphere,
} from "../../monitor/abi/generated";
import { causes, settings } from "../abi/blocks";
import {
  CAUSE_BYTES,
  Pair,
  RangeKind,
  REQUEST_HEAD_BYTES,
  SatelliteState,
  SearchStart,
  System,
  systemInLetterOrder,
  SYSTEMS,
  Tracked,
  Verdict,
} from "../abi/generated";
import { bit, Bytes, bytesOf } from "../base/bytes";
import { satelliteIndex } from "../base/satellites";
import { dayOfYear } from "../base/time";
import { Range } from "./range";
import { Viewpoint } from "./viewpoint";

/** By row of the request: the index of its satellite among all. */
const rows = changetype<Bytes>(memory.data(MAX_SATELLITES, 8));
/** By system: its constellation in the request. */
const slots = changetype<Bytes>(memory.data(SYSTEMS, 8));
/** The request's hint; or without one, the sum of its satellites' positions. */
const zenith = changetype<SingleVector>(memory.data(AXES * sizeof<f32>(), 8));

export function beginRequest(viewpoint: Viewpoint, verdict: Verdict, request: Request): void {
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
  request.dayOfYear = dayOfYear(verdict.time);
  if (verdict.kind == RangeKind.Differential) {
    request.addedHplM = verdict.baseHorizontalM;
    request.addedVplM = verdict.baseVerticalM;
  }
  bytesOf(request.budget).copy(bytesOf(settings.budget), BUDGET_BYTES);
  if (!viewpoint.isKnown) return;
  request.hasHint = 1;
  request.setHintEcefM(0, viewpoint.xM);
  request.setHintEcefM(1, viewpoint.yM);
  request.setHintEcefM(2, viewpoint.zM);
}

/** Grows with elevation. Single precision is enough to rank satellites. */
function heightOf(xM: f64, yM: f64, zM: f64, isHint: bool): f32 {
  const x = isHint ? <f32>xM - zenith[0] : <f32>xM;
  const y = isHint ? <f32>yM - zenith[1] : <f32>yM;
  const z = isHint ? <f32>zM - zenith[2] : <f32>zM;
  return (x * zenith[0] + y * zenith[1] + z * zenith[2]) / sqrt(x * x + y * y + z * z);
}

/** Of a full request: the row of its lowest satellite, or -1 where none is below the range's. */
function rowBelow(range: Range, request: Request): i32 {
  const isHint = request.hasHint != 0;
  for (let axis = 0; axis < AXES; axis++) {
    zenith[axis] = <f32>request.hintEcefM(axis);
    for (let row = 0; !isHint && row < request.satelliteCount; row++)
      zenith[axis] += <f32>request.satellites(row).measurement.ecefM(axis);
  }
  let lowest = -1;
  let least = heightOf(range.xM, range.yM, range.zM, isHint);
  for (let row = 0; row < request.satelliteCount; row++) {
    const satellite = request.satellites(row).measurement;
    const height = heightOf(satellite.ecefM(0), satellite.ecefM(1), satellite.ecefM(2), isHint);
    if (!(height < least)) continue;
    least = height;
    lowest = row;
  }
  return lowest;
}

/** The others keep their order. */
function dropRow(row: i32, verdict: Verdict, request: Request): void {
  for (let index = 0; index < verdict.count; index++) {
    const satellite = verdict.satellites(index);
    if (satelliteIndex(satellite.system, satellite.prn) != rows[row]) continue;
    satellite.state = SatelliteState.Dropped;
    satellite.lacksCorrections = satellite.isOverridden = 0;
  }
  const after = --request.satelliteCount - row;
  bytesOf(request.satellites(row)).copy(bytesOf(request.satellites(row + 1)), after * MEASUREMENT_BYTES);
  bytesOf(causes.rows(row)).copy(bytesOf(causes.rows(row + 1)), after * CAUSE_BYTES);
  rows.from(row).copy(rows.from(row + 1), after);
}

/** Until the request ends, its constellation is its system. */
function fill(range: Range, measurement: Measurement): void {
  bytesOf(measurement).clear(MEASUREMENT_BYTES);
  measurement.constellation = range.system;
  measurement.number = range.prn;
  measurement.setEcefM(0, range.xM);
  measurement.setEcefM(1, range.yM);
  measurement.setEcefM(2, range.zM);
  measurement.pseudorangeM = range.codeM;
  measurement.uraM = range.orbitIntM;
  measurement.ureM = range.orbitAccM;
  measurement.userModel = range.noiseModel;
  measurement.userVarianceScale = range.noiseScale;
  measurement.addedVarianceM2 = range.addedM2;
  measurement.biasIntM = range.nominalBiasIntM + range.interSignalBiasM;
  measurement.biasAccM = range.nominalBiasAccM;
  measurement.pSat = range.pSat;
}

/** Of more satellites than a request has room for, the highest are kept. */
export function writeMeasurement(range: Range, satellite: Tracked, verdict: Verdict, request: Request): void {
  if (request.satelliteCount == MAX_SATELLITES) {
    const lower = rowBelow(range, request);
    if (lower < 0) {
      satellite.state = SatelliteState.Dropped;
      return;
    }
    dropRow(lower, verdict, request);
  }
  const corrections = range.corrections;
  satellite.smoothing = range.smoothing;
  satellite.lacksStrength = i32(range.cn0DbHz == 0);
  satellite.lacksCorrections = i32(range.lacksCorrections && range.kind == RangeKind.Pair);
  satellite.isOverridden = i32(
    range.kind == RangeKind.Pair &&
      Pair.isProvisional(range.pair) &&
      (corrections ? !corrections.isSignalHealthy : false),
  );
  rows[request.satelliteCount] = satelliteIndex(range.system, range.prn);
  const cause = causes.rows(request.satelliteCount);
  cause.noiseM2 = range.noiseM2;
  cause.reflectionM2 = range.reflectionM2;
  cause.ionosphereM2 = range.ionosphereM2;
  cause.baseM2 = range.baseM2;
  fill(range, request.satellites(request.satelliteCount++).measurement);
}

/** Gives out the request's constellations to the systems that have a satellite in it. */
export function endRequest(request: Request): void {
  let present = 0;
  for (let row = 0; row < request.satelliteCount; row++)
    present |= bit(request.satellites(row).measurement.constellation);
  for (let rank = 0, slot = 0; rank < SYSTEMS; rank++) {
    const system = systemInLetterOrder(rank);
    if (!(present & bit(system))) continue;
    request.setLetters(slot, System.letter(system));
    bytesOf(request.constellations(slot)).copy(bytesOf(settings.constellations(system)), CONSTELLATION_BYTES);
    slots[system] = slot++;
  }
  for (let row = 0; row < request.satelliteCount; row++) {
    const measurement = request.satellites(row).measurement;
    measurement.constellation = slots[measurement.constellation];
  }
}

/** The monitor refuses a start beyond this. */
const MAX_COEFFICIENT: f32 = 1e6;

/** Whose each row of the start is. */
const owners = changetype<Bytes>(memory.data(MAX_SATELLITES, 8));
let ownerCount = 0;

export function forgetStart(): void {
  ownerCount = 0;
}

/**
 * For a request that has been answered. Geometry changes slowly, so the monitor's search starts from the coefficients of
 * the last epoch that it solved. Those are of the all-in-view solution and are kept whatever the status was: a start that
 * followed a detection, or an exclusion, would let the measurements choose the estimator.
 */
export function takeStart(request: Request, start: SearchStart): void {
  const isGiven = request.wantStart != 0 && start.count == request.satelliteCount && start.count <= MAX_SATELLITES;
  ownerCount = isGiven ? start.count : 0;
  owners.copy(rows, ownerCount);
}

/** For a request that has its satellites. One that is new keeps its zeros. */
export function writeStart(start: SearchStart, request: Request): void {
  request.wantStart = i32(request.estimator == Estimator.Optimal && request.wantDetail == 0);
  if (request.wantStart == 0 || ownerCount == 0) return;
  for (let row = 0; row < request.satelliteCount; row++) {
    const satellite = request.satellites(row).measurement;
    const before = owners.find(<u8>rows[row], ownerCount);
    for (let axis = 0; before < ownerCount && axis < AXES; axis++) {
      const coefficient = start.satellites(before).coefficients(axis);
      if (!(abs(coefficient) <= MAX_COEFFICIENT)) return;
      satellite.setSearchStart(axis, coefficient);
    }
  }
  request.hasStart = 1;
}
