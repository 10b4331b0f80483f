/**
 * An error beyond a circle is beyond one of the 16 faces of the polygon inside it. So a radial level needs each mode's
 * sigma, bias and separation along 8 directions, both ways each.
 */
import { square } from "../../math/elementary";
import { SingleVector, Table, Vector } from "../../math/views";
import { Mode } from "../faults/modes";
import { fitOf, horizontalCoefficients } from "../faults/subsets";
import { COS_EIGHTH, Direction, DIRECTIONS, SIN_EIGHTH } from "../position/directions";
import { satellites, sky, SKY_VECTOR_BYTES } from "../position/sky";

/** The circle's radius over the distance to a face: 1 / cos(pi / 16), rounded up. */
export const RADIUS_PER_FACE = 1.0195911582083184;

/** Of a variance's trace. It covers what cancels along the short axis of an ellipse. */
const VARIANCE_ROUNDING = 1e-14;
/** Of the east and north biases together. It covers a sum in single precision. */
const BIAS_ROUNDING: f32 = 3e-6;

const subsetEast = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
const subsetNorth = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));

/** Writes |u' (east, north)|' b for each direction u: of s_i and b_int, or else of s - s_i and b_acc. */
@inline
function sumBiases(isSeparation: bool, east: Vector, north: Vector, biasesM: SingleVector): void {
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


  @inline
  get largestSigma(): f64 {
    return sqrt((this.ee + this.nn + sqrt(square(this.ee - this.nn) + square(this.twiceEn))) / 2);
  }


  @inline
  sigmaAlong(u: Direction): f64 {
    return sqrt(u.east * (u.east * this.ee + u.north * this.twiceEn) + u.north * u.north * this.nn);
  }
}

/** One mode in the horizontal plane. */
@unmanaged
export class Footprint {
  /** The position less the solution that is free of the fault. */
  separationEastM: f64;
  separationNorthM: f64;

  /** Of that solution, under C_int. */
  @inline
  get error(): Ellipse {
    return changetype<Ellipse>(changetype<usize>(this) + offsetof<Footprint>());
  }

  /** Of the separation, under C_acc. */
  @inline
  get separation(): Ellipse {
    return changetype<Table<Ellipse>>(this.error).at(1);
  }

  /** B_i, by direction. */
  @inline
  get biasesM(): SingleVector {
    return changetype<SingleVector>(changetype<Table<Ellipse>>(this.error).at(2));
  }


  @inline
  get separationBiasesM(): SingleVector {
    return this.biasesM.from(DIRECTIONS);
  }

  /** Compares the position whose coefficients are `east` and `north` with the mode's solution; with null, with itself. */
  measure(mode: Mode | null, east: Vector, north: Vector): void {
    if (mode) {
      const fit = fitOf(mode);
      horizontalCoefficients(mode, fit, subsetEast, subsetNorth);
      this.error.set(fit.ee, fit.en, fit.nn);
    } else {
      subsetEast.copy(east, sky.count);
      subsetNorth.copy(north, sky.count);
    }
    // Only for a set of satellites does the fit have the covariance.
    if (!mode || mode.columnCount) this.sumError();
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
    this.separationEastM = eastM;
    this.separationNorthM = northM;
    this.separation.set(ee, en, nn);
    if (sky.hasAccuracyBias) sumBiases(true, east, north, this.separationBiasesM);
  }

  /** After `measure`, for the same mode. */
  measureBiases(): void {
    sumBiases(false, subsetEast, subsetNorth, this.biasesM);
  }

  private sumError(): void {
    let ee = 0.0;
    let en = 0.0;
    let nn = 0.0;
    for (let k = 0, count = sky.count; k < count; k++) {
      const varianceM2 = satellites.at(k).varIntM2;
      ee += varianceM2 * subsetEast[k] * subsetEast[k];
      en += varianceM2 * subsetEast[k] * subsetNorth[k];
      nn += varianceM2 * subsetNorth[k] * subsetNorth[k];
    }
    this.error.set(ee, en, nn);
  }
}

export const FOOTPRINT_BYTES = <i32>(offsetof<Footprint>() + 2 * offsetof<Ellipse>() + 2 * DIRECTIONS * sizeof<f32>());
