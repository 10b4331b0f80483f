/** The steps from a satellite's track to a range: recall its code, correct it, and weigh its errors cause by cause. */
import { exp, smaller, square } from "../../math/single";
import { UserModel } from "../../monitor/abi/generated";
import { userVarianceM2 } from "../../monitor/position/error-models";
import { exceptions, ionosphere, settings } from "../abi/blocks";
import {
  BROADCAST,
  CN0_STEPS_PER_DB,
  Environment,
  NONE,
  Pair,
  PAIRS,
  RangeKind,
  SATELLITES,
  Support,
  System,
} from "../abi/generated";
import { ionosphereFree, SPEED_OF_LIGHT_M_S } from "../base/signals";
import { correctionsOf, groupDelayS, lacksCorrection } from "../navigation/corrections";
import { recordFor } from "../navigation/navigation";
import { locate } from "../navigation/orbit";
import { ACCURACY_ROUNDING_M, NavigationRecord } from "../navigation/record";
import { correctIonosphere } from "./ionosphere";
import { range } from "./range";
import { Track, Tracker } from "./tracker";
import { Viewpoint } from "./viewpoint";

/** Begins a range with its smoothed code. Returns the record that serves it at `time`, if there is one. */
export function recall(
  kind: RangeKind,
  system: System,
  prn: i32,
  tracker: Tracker,
  track: Track,
  time: f64,
): NavigationRecord | null {
  range.time = tracker.time;
  range.system = system;
  range.prn = prn;
  range.kind = kind;
  range.pair = kind == RangeKind.Pair ? tracker.pairs[system] : NONE;
  range.cn0DbHz = <f32>track.cn0 / <f32>CN0_STEPS_PER_DB;
  range.corrections = correctionsOf(system, prn, time);
  track.filterOf(kind).recall(range);
  const record = recordFor(system, prn, range.pair, time);
  range.accuracyM = record ? record.accuracyM : 0;
  return record;
}

/** No message has room for a clock correction of more than 1/16 s. */
const MAX_CLOCK_S = 0.1;
/** From below the perigee of eccentric satellites to above the geosynchronous ones. */
const MIN_ORBIT_RADIUS_M = 2e7;
const MAX_ORBIT_RADIUS_M = 5e7;

/** Places the satellite, and takes its clock and its group delays off the range. False where the record gives no orbit. */
export function correct(record: NavigationRecord): bool {
  if (!locate(record, range.time, range.codeM, range)) return false;
  const corrections = range.corrections;
  const firstS = groupDelayS(range.firstSignal, record, corrections);
  const isPair = range.kind == RangeKind.Pair;
  range.clockS -= isPair
    ? ionosphereFree(range.pair, firstS, groupDelayS(range.secondSignal, record, corrections))
    : firstS;
  range.codeM += SPEED_OF_LIGHT_M_S * range.clockS;
  range.lacksCorrections =
    lacksCorrection(range.firstSignal, corrections) || lacksCorrection(range.secondSignal, corrections);
  const squareM2 = range.xM * range.xM + range.yM * range.yM + range.zM * range.zM;
  const isInOrbit =
    squareM2 >= MIN_ORBIT_RADIUS_M * MIN_ORBIT_RADIUS_M && squareM2 <= MAX_ORBIT_RADIUS_M * MAX_ORBIT_RADIUS_M;
  return isInOrbit && abs(range.clockS) <= MAX_CLOCK_S;
}

/** More than single precision, and its exponential, take away. */
const ROUND_UP: f32 = 1.001;
/** Keeps a sigma finite whatever the figures are. */
const MAX_EXPONENT: f32 = 6;

/** A reflection is weaker than the direct signal, and a low satellite is the likelier to be behind a building. */
function weakM(environment: Environment): f32 {
  const sigmaM = <f32>environment.weakM * exp(-range.elevationDeg / <f32>environment.weakElevationDeg);
  if (range.cn0DbHz == 0) return sigmaM;
  const newKneeDbHz = <f32>environment.kneeDbHz;
  const held = smaller(range.ageS / <f32>environment.kneeS, 1);
  const kneeDbHz = newKneeDbHz + held * (<f32>environment.heldKneeDbHz - newKneeDbHz);
  const exponent = (Mathf.LN10 * (range.cn0DbHz - kneeDbHz)) / <f32>environment.weakDecadeDb;
  const lesser = exp(-abs(exponent));
  return (sigmaM * (exponent > 0 ? lesser : 1)) / (1 + lesser);
}

/** A receiver that moves cannot hold the carrier of a reflection for long. */
function freshM(environment: Environment, peakDbHz: f32): f32 {
  const belowDb = range.cn0DbHz == 0 ? <f32>0 : peakDbHz - <f32>environment.freshBelowPeakDb - range.cn0DbHz;
  const exponent =
    (Mathf.LN10 * belowDb) / <f32>environment.freshDecadeDb -
    range.elevationDeg / <f32>environment.freshElevationDeg -
    range.ageS / <f32>environment.freshS;
  return <f32>environment.freshM * exp(smaller(exponent, MAX_EXPONENT));
}

export function hasReflections(environment: Environment): bool {
  return environment.weakM > 0 || environment.freshM > 0;
}

/** What the antenna's surroundings add. It rests on tracking, and never on the range's value. */
function reflectionVarianceM2(environment: Environment, peakDbHz: f32): f32 {
  if (!hasReflections(environment)) return 0;
  return ROUND_UP * (square(weakM(environment)) + square(freshM(environment, peakDbHz)));
}

/** What is left of the signal's own shape, which two receivers see differently. */
const DIFFERENTIAL_BIAS_M = 0.1;
/** Above the largest inter-signal correction of a first frequency that has been heard, which is 0.61 m. */
const UNCORRECTED_FIRST_BIAS_M = 0.75;

function supportOf(): Support {
  for (let index = 0; index < min(exceptions().count, SATELLITES); index++) {
    const exception = exceptions().entries(index);
    if (exception.prn == range.prn && exception.system == range.system) return exception.support;
  }
  return settings.support(range.system);
}

/** The figures hold while the broadcast accuracy is nominal. Beyond it, URA is raised to that, and URE in proportion. */
function weighSatellite(support: Support): void {
  const broadcastM = range.accuracyM;
  const uraM = support.uraM == BROADCAST ? broadcastM : support.uraM;
  const isRaised = broadcastM > System.nominalAccuracyM(range.system) + ACCURACY_ROUNDING_M && uraM < broadcastM;
  range.orbitIntM = isRaised ? broadcastM : uraM;
  if (support.ureM == BROADCAST) range.orbitAccM = broadcastM;
  else range.orbitAccM = isRaised ? (support.ureM * broadcastM) / uraM : support.ureM;
  range.nominalBiasIntM = support.biasIntM;
  range.nominalBiasAccM = support.biasAccM;
  range.pSat = support.pSat;
}

/** For a range that has its direction. A differential one still lacks all that the base adds and takes away. */
export function weigh(viewpoint: Viewpoint, tracker: Tracker): void {
  range.elevationDeg = viewpoint.elevationDeg(range, <f32>settings.maskDeg);
  weighSatellite(supportOf());
  range.reflectionM2 = reflectionVarianceM2(settings.environment, tracker.peakDbHz);
  range.noiseM2 = range.ionosphereM2 = range.baseM2 = 0;
  range.noiseModel = UserModel.Airborne;
  range.noiseScale = range.settling;
  range.interSignalBiasM = range.lacksCorrections ? UNCORRECTED_FIRST_BIAS_M : 0;
  if (range.kind == RangeKind.Pair) {
    const model = settings.standard * PAIRS + range.pair;
    range.noiseModel = Pair.userModel(model);
    range.noiseScale *= Pair.varianceScale(model);
    range.interSignalBiasM = range.lacksCorrections ? Pair.uncorrectedBiasM(range.pair) : 0;
  } else if (range.kind == RangeKind.Differential) {
    range.noiseModel = UserModel.None;
    range.noiseM2 = <f32>(range.settling * userVarianceM2(UserModel.Airborne, range.elevationDeg));
    range.orbitIntM = range.orbitAccM = range.nominalBiasAccM = range.interSignalBiasM = 0;
    range.nominalBiasIntM = DIFFERENTIAL_BIAS_M;
  } else correctIonosphere(ionosphere, viewpoint, range);
}
