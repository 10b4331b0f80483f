/**
 * An error beyond a circle is beyond one of the 16 faces of the polygon inside it. So a radial level needs each mode's
 * sigma, bias and separation along 8 directions, both ways each.
 */
import { square } from "../../math/elementary";
import { SingleVector, Table, Vector } from "../../math/views";
import { EAST, NORTH } from "../abi/memory";
import { FAULT_FREE, FaultList } from "../faults/modes";
import { firstDeparture, isSingle, leastSquaresOn, secondDeparture, singles } from "../faults/singles";
import { fitOf, horizontalCoefficients } from "../faults/subsets";
import { integrityFit } from "../position/least-squares";
import { satellites, sky, SKY_VECTOR_BYTES } from "../position/sky";
import { pay } from "../work/account";
import { BIASES, PLANAR_SUMS, SUBSET } from "../work/costs";

/** They lie at 0, 22.5 ... 157.5 degrees from east. With their opposites they make up the compass. */
export const DIRECTIONS = 8;
const COS_EIGHTH = 0.9238795325112867;
const SIN_EIGHTH = 0.3826834323650898;


@unmanaged
class Direction {
  east: f64;
  north: f64;
}

// prettier-ignore
export const directions = changetype<Table<Direction>>(memory.data<f64>([
  1, 0, COS_EIGHTH, SIN_EIGHTH, Math.SQRT1_2, Math.SQRT1_2, SIN_EIGHTH, COS_EIGHTH,
  0, 1, -SIN_EIGHTH, COS_EIGHTH, -Math.SQRT1_2, Math.SQRT1_2, -COS_EIGHTH, SIN_EIGHTH,
]));

/** The circle's radius over the distance to a face: 1 / cos(pi / 16), rounded up. */
export const RADIUS_PER_FACE = 1.0195911582083184;

/** Of a variance's trace. It covers what cancels along the short axis of an ellipse. */
const VARIANCE_ROUNDING = 1e-14;
/** Of the east and north biases together. It covers a sum in single precision. */
const BIAS_ROUNDING: f32 = 3e-6;

/** The position's s: copies at constant addresses, which the hot loops then need not check. */
const east = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
const north = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
/** The s_i of the mode that was last measured. */
export const subsetEast = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
export const subsetNorth = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));

/** Writes |u' (east, north)|' b for each direction u: of s_i and b_int, or else of s - s_i and b_acc. */
@inline
function sumBiases(isSeparation: bool, biasesM: SingleVector): void {
  const tangent = <f32>(SIN_EIGHTH / COS_EIGHTH);
  let sum0: f32 = 0;
  let sum1: f32 = 0;
  let sum2: f32 = 0;
  let sum3: f32 = 0;
  let sum4: f32 = 0;
  let sum5: f32 = 0;
  let sum6: f32 = 0;
  let sum7: f32 = 0;
  for (let k = 0, count = sky.count; k < count; k++) {
    const biasM = <f32>(isSeparation ? satellites.at(k).biasAccM : satellites.at(k).biasIntM);
    const e = biasM * <f32>(isSeparation ? east[k] - subsetEast[k] : subsetEast[k]);
    const n = biasM * <f32>(isSeparation ? north[k] - subsetNorth[k] : subsetNorth[k]);
    sum0 += abs(e);
    sum1 += abs(e + tangent * n);
    sum2 += abs(e + n);
    sum3 += abs(n + tangent * e);
    sum4 += abs(n);
    sum5 += abs(n - tangent * e);
    sum6 += abs(n - e);
    sum7 += abs(e - tangent * n);
  }
  const roundingM = BIAS_ROUNDING * (sum0 + sum4);
  biasesM[0] = sum0 + roundingM;
  biasesM[1] = sum1 * <f32>COS_EIGHTH + roundingM;
  biasesM[2] = sum2 * Mathf.SQRT1_2 + roundingM;
  biasesM[3] = sum3 * <f32>COS_EIGHTH + roundingM;
  biasesM[4] = sum4 + roundingM;
  biasesM[5] = sum5 * <f32>COS_EIGHTH + roundingM;
  biasesM[6] = sum6 * Mathf.SQRT1_2 + roundingM;
  biasesM[7] = sum7 * <f32>COS_EIGHTH + roundingM;
}

/** The covariance of an east and a north. */
@unmanaged
class Ellipse {
  ee: f64;
  twiceEn: f64;
  nn: f64;


  @inline
  set(ee: f64, en: f64, nn: f64): void {
    const rounding = VARIANCE_ROUNDING * (ee + nn);
    this.ee = ee + rounding;
    this.twiceEn = 2 * en;
    this.nn = nn + rounding;
  }

  get largestSigma(): f64 {
    return sqrt((this.ee + this.nn + sqrt(square(this.ee - this.nn) + square(this.twiceEn))) / 2);
  }


  @inline
  sigmaAlong(u: Direction): f64 {
    return sqrt(abs(u.east * (u.east * this.ee + u.north * this.twiceEn) + u.north * u.north * this.nn));
  }
}

// The mode that was last measured.

/** Of the solution that is free of its fault, under C_int. */
export const error = changetype<Ellipse>(memory.data(offsetof<Ellipse>()));
/** The position less that solution, east and north; and its covariance under C_acc. */
export const separationM = changetype<Vector>(memory.data(2 * sizeof<f64>()));
export const separation = changetype<Ellipse>(memory.data(offsetof<Ellipse>()));
/** By direction: B_i, and the separation's bias. */
export const biasesM = changetype<SingleVector>(memory.data(DIRECTIONS * sizeof<f32>()));
export const separationBiasesM = changetype<SingleVector>(memory.data(DIRECTIONS * sizeof<f32>()));

/** The product of the position's two departures from least squares, under C_acc. */
let departureEn = 0.0;

/** Turns to the position whose coefficients these are. */
export function begin(list: FaultList, eastS: Vector, northS: Vector): void {
  east.copy(eastS, sky.count);
  north.copy(northS, sky.count);
  firstDeparture.take(EAST, east, list);
  secondDeparture.take(NORTH, north, list);
  departureEn = 0;
  for (let k = 0; list.singles && k < sky.count; k++) {
    departureEn += satellites.at(k).varAccM2 * firstDeparture.change[k] * secondDeparture.change[k];
  }
}

/** Compares that position with the solution of the list's mode `index`. */
export function measure(list: FaultList, index: i32): void {
  const mode = list.at(index);
  if (isSingle(mode, list)) return measureSingle(ctz(mode.satellites));
  if (!pay(PLANAR_SUMS)) return;
  if (index != FAULT_FREE) measureSubset(list, index);
  else {
    // The fault-free term is that of the position itself.
    subsetEast.copy(east, sky.count);
    subsetNorth.copy(north, sky.count);
  }
  // Only for a set of satellites does the fit have the covariance.
  if (index == FAULT_FREE || mode.columnCount) sumError();
  let ee = 0.0;
  let en = 0.0;
  let nn = 0.0;
  let eastM = 0.0;
  let northM = 0.0;
  for (let k = 0, count = sky.count; k < count; k++) {
    const satellite = satellites.at(k);
    const e = east[k] - subsetEast[k];
    const n = north[k] - subsetNorth[k];
    ee += satellite.varAccM2 * e * e;
    en += satellite.varAccM2 * e * n;
    nn += satellite.varAccM2 * n * n;
    eastM += e * satellite.centredM;
    northM += n * satellite.centredM;
  }
  separationM[EAST] = eastM;
  separationM[NORTH] = northM;
  separation.set(ee, en, nn);
  if (sky.hasAccuracyBias && pay(BIASES)) sumBiases(true, separationBiasesM);
}

/** Writes the mode's s_i, and for a set of satellites its error. */
export function measureSubset(list: FaultList, index: i32): void {
  if (!pay(SUBSET)) return;
  const fit = fitOf(list, index);
  horizontalCoefficients(list.at(index), fit, subsetEast, subsetNorth);
  error.set(fit.ee, fit.en, fit.nn);
}

/** Of the s_i that were last written. */
export function sumSubsetBiases(): void {
  sumBiases(false, biasesM);
}

function measureSingle(slot: i32): void {
  const single = singles.at(slot);
  const e = leastSquaresOn(EAST, slot);
  const n = leastSquaresOn(NORTH, slot);
  const lostM2 = single.varIntM2;
  error.set(integrityFit.ee + lostM2 * e * e, integrityFit.en + lostM2 * e * n, integrityFit.nn + lostM2 * n * n);
  const crossM2 = lostM2 * (n * firstDeparture.covariances[slot] + e * secondDeparture.covariances[slot]);
  const ee = firstDeparture.separationVarianceM2(slot, e);
  const nn = secondDeparture.separationVarianceM2(slot, n);
  separation.set(ee, departureEn + crossM2 + e * n * single.varAccM2, nn);
  separationM[EAST] = firstDeparture.separationM(slot, e);
  separationM[NORTH] = secondDeparture.separationM(slot, n);
}

function sumError(): void {
  let ee = 0.0;
  let en = 0.0;
  let nn = 0.0;
  for (let k = 0, count = sky.count; k < count; k++) {
    const varianceM2 = satellites.at(k).varIntM2;
    ee += varianceM2 * subsetEast[k] * subsetEast[k];
    en += varianceM2 * subsetEast[k] * subsetNorth[k];
    nn += varianceM2 * subsetNorth[k] * subsetNorth[k];
  }
  error.set(ee, en, nn);
}
