/** A rover's range, corrected by the base. Both ends have the same signal and record, so orbit and clock cancel. */
import { exp, square } from "../../math/single";
import { obliquity } from "../../monitor/position/troposphere";
import { MAX_BASE_AGE_S, Pair, SMOOTHING_TIME_S, STORM_HOLD_S, System } from "../abi/generated";
import { satelliteIndex } from "../base/satellites";
import { NavigationRecord } from "../navigation/record";
import { base, baseTracker, corrections, holdsCarriers } from "./base";
import { obliquityAt } from "./ionosphere";
import { Range } from "./range";
import { Recency, Track, Tracker } from "./tracker";
import { Viewpoint } from "./viewpoint";

/** Sigmas at the zenith, for each metre from the base. */
const IONOSPHERE_GRADIENT: f32 = 4e-6;
const TROPOSPHERE_GRADIENT: f32 = 1e-6;
/** What the model misses of the troposphere, for each metre of height between the two ends. */
const TROPOSPHERE_LAPSE: f32 = 6e-5;
/** How fast the ionosphere changes at the zenith, and a correction as a whole. */
const IONOSPHERE_M_PER_S: f32 = 0.001;
const AGEING_M_PER_S: f32 = 0.01;
/** The carriers of the two ends may part by this, and by five sigmas of the gradient and of the change between their epochs. */
const STORM_FLOOR_M: f32 = 0.2;
const STORM_SIGMAS: f32 = 5;
/** Carriers that part faster than this have slipped. */
const FRONT_M_PER_S: f32 = 0.15;
/** How much further from the base, and higher, the rover may be than at its last position. */
const REACH_M: f32 = 1000;
const SPEED_M_PER_S: f32 = 100;
const CLIMB_M: f32 = 300;

/** The place of the base's correction that belongs to the record; -1 for none. */
export function correctionFor(record: NavigationRecord): i32 {
  const place = baseTracker.placeOf(satelliteIndex(record.system, record.prn));
  const isCurrent = place >= 0 && baseTracker.at(place).recency == Recency.ThisEpoch;
  return isCurrent && corrections.at(place).message == record.message ? place : -1;
}

/** Once for each epoch that the base serves. The verdict holds the result to this distance. */
export function limitDistance(rover: Viewpoint, tracker: Tracker): void {
  const sinceS = tracker.isAfterGap ? <f32>SMOOTHING_TIME_S : <f32>tracker.intervalS;
  base.distanceLimitM = <f32>base.distanceM(rover.xM, rover.yM, rover.zM) + REACH_M + SPEED_M_PER_S * sinceS;
}

/** How far a filter's code lags behind the ionosphere: half of its age at first, and in the end its time constant. */
function lagS(ageS: f32): f32 {
  const constantS = <f32>SMOOTHING_TIME_S;
  return ageS <= constantS ? ageS / 2 : constantS - (constantS / 2) * exp(1 - ageS / constantS);
}

/** For a range that has been weighed. */
export function applyCorrection(place: i32, rover: Viewpoint, range: Range): void {
  const correction = corrections.at(place);
  const gradientM = IONOSPHERE_GRADIENT * base.distanceLimitM;
  const divergenceM = IONOSPHERE_M_PER_S * 2 * (lagS(range.ageS) - lagS(baseTracker.at(place).first.ageS));
  const heightM = <f32>abs(rover.heightM - base.heightM) + CLIMB_M;
  const troposphereM2 = square(TROPOSPHERE_GRADIENT * base.distanceLimitM) + square(TROPOSPHERE_LAPSE * heightM);
  const ageingM = AGEING_M_PER_S * <f32>(range.time - baseTracker.time);
  range.codeM -= correction.valueM;
  range.ionosphereM2 = square(obliquityAt(range.elevationDeg)) * (square(gradientM) + square(divergenceM));
  range.baseM2 =
    correction.varianceM2 + square(ageingM) + square(<f32>obliquity(range.up, range.elevationDeg)) * troposphereM2;
}

function carrierIonosphereM(system: System, tracker: Tracker, track: Track): f64 {
  return track.geometryFreeM / (Pair.gamma(tracker.pairs[system]) - 1);
}

/** Call it in each epoch for each of the rover's tracks. Where both ends have two carriers, those show a storm's front. */
export function watchForStorm(system: System, rover: Tracker, track: Track): void {
  const place = baseTracker.placeOf(track.satellite);
  if (place < 0) return;
  const correction = corrections.at(place);
  const other = baseTracker.at(place);
  const isFollowed = holdsCarriers(track) && holdsCarriers(other);
  if (!isFollowed) correction.carrierDifferenceM = NaN;
  const apartS = <f32>abs(rover.time - baseTracker.time);
  if (!isFollowed || apartS > <f32>MAX_BASE_AGE_S) return;
  const differenceM = carrierIonosphereM(system, rover, track) - carrierIonosphereM(system, baseTracker, other);
  const zenithM = IONOSPHERE_GRADIENT * base.distanceLimitM + IONOSPHERE_M_PER_S * apartS;
  const limitM = STORM_FLOOR_M + STORM_SIGMAS * zenithM * obliquityAt(0);
  const frontM = FRONT_M_PER_S * <f32>max(rover.intervalS, baseTracker.intervalS);
  const isBeyondFronts = abs(differenceM - correction.carrierDifferenceM) > limitM + frontM && !isStormy(rover.time);
  if (isBeyondFronts && (track.pair.hasSlipped || other.pair.hasSlipped)) correction.carrierDifferenceM = NaN;
  // A front may come to rest between the two ends, so the first difference stands for as long as the carriers do.
  if (isNaN(correction.carrierDifferenceM)) correction.carrierDifferenceM = differenceM;
  if (abs(differenceM - correction.carrierDifferenceM) > limitM) base.stormUntil = <u32>rover.time + STORM_HOLD_S;
}

export function isStormy(time: f64): bool {
  return time < base.stormUntil && time >= <f64>base.stormUntil - 2 * STORM_HOLD_S;
}
