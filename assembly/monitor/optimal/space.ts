/**
 * The paper's change of variables, with the columns of Q a basis of the null space of G':
 *
 *     s = s_0 + Q z        s_i = s_0 + Q z_i        R' R = K_fa^2 Q' C_acc Q        x = R z        a_i = R z_i
 *
 * A threshold becomes the distance |x - a_i|, and the accuracy limit the ball |x| <= R_accuracy: that is Equation 1.6.
 * The columns of Q are added as the search goes, and so span only the part of the null space that it has a use for.
 *
 * The search only proposes, so on this side of the change everything is in single precision.
 */
import { smaller, square } from "../../math/single";
import { SingleVector, Vector } from "../../math/views";
import { MAX_SATELLITES } from "../abi/generated";
import { SCRATCH, SPARE_VECTOR } from "../abi/memory";
import { Equation, EQUATION_BYTES } from "../levels/equation";
import { accuracyFit } from "../position/least-squares";
import { accuracySigmaOf, accuracyWeights, satellites, sky, SKY_VECTOR_BYTES } from "../position/sky";

/** The null space has up to 28, but an iteration seldom adds more than two. */
export const MAX_DIMENSIONS = 10;
/** Of a point in the basis, and of one with an entry per satellite. */
export const POINT_BYTES = MAX_DIMENSIONS * <i32>sizeof<f32>();
export const SKY_POINT_BYTES = MAX_SATELLITES * <i32>sizeof<f32>();
/** A vector widens the basis only if this much of its square lies outside it: a share, plus a floor in m^2. */
const MIN_NEW_SHARE: f32 = 1e-4;
const MIN_NEW_M2: f32 = 1e-9;
/** Stands for no accuracy limit. */
const MAX_RADIUS_M: f32 = 1e6;

const projected = changetype<Vector>(SPARE_VECTOR);
const skyPoint = changetype<SingleVector>(memory.data(SKY_POINT_BYTES));


@unmanaged
class Space {
  dimensions: i32;
  /** R_accuracy^2 = K_fa^2 (sigma_required^2 - sigma_best^2) */
  radiusM2: f32;
  /** The Cholesky factor R, which is this times I: with Q orthonormal under C_acc, R' R is K_fa^2 I. */
  choleskyFactor: f64;

  /** s_0, of Equation 1.5. */
  get mostAccurate(): Vector {
    return changetype<Vector>(changetype<usize>(this) + offsetof<Space>());
  }

  /** The change in each coefficient per metre of x: 1 / (K_fa sigma_acc). */
  get coefficientPerMetre(): SingleVector {
    return changetype<SingleVector>(this.mostAccurate.from(MAX_SATELLITES));
  }

  /** Of a symmetric matrix on this basis, and of a few vectors beside it: what the work on one grows with. */
  get entries(): i32 {
    return (this.dimensions * (this.dimensions + 5)) >> 1;
  }

  /** The present point of the search. */
  get x(): SingleVector {
    return this.basis(MAX_DIMENSIONS);
  }

  /** A column of the null-space basis Q, times C_acc^(1/2), which makes it a unit vector. */
  basis(index: i32): SingleVector {
    return this.coefficientPerMetre.from((1 + index) * MAX_SATELLITES);
  }

  /** False if no s meets the accuracy limit. */
  open(equation: Equation): bool {
    accuracyFit.writeCoefficients(equation.axis, this.mostAccurate);
    const leastM = accuracySigmaOf(this.mostAccurate);
    const marginM2 = (equation.sigmaAccMaxM - leastM) * (equation.sigmaAccMaxM + leastM);
    const kFa = <f32>equation.kFa;
    this.choleskyFactor = equation.kFa;
    this.radiusM2 = smaller(square(kFa) * <f32>marginM2, square(MAX_RADIUS_M));
    if (!(this.radiusM2 > 0)) return false;
    for (let k = 0; k < sky.count; k++) {
      this.coefficientPerMetre[k] = <f32>1 / (kFa * sqrt(<f32>satellites.at(k).varAccM2));
    }
    return true;
  }

  /** Writes K_fa C_acc^(1/2) (s - s_0), whose products with the basis are x, or a_i. Returns its length, squared. */
  toPoint(coefficients: Vector, point: SingleVector): f32 {
    let lengthM2: f32 = 0;
    for (let k = 0, count = sky.count; k < count; k++) {
      const entry = <f32>(coefficients[k] - this.mostAccurate[k]) / this.coefficientPerMetre[k];
      point[k] = entry;
      lengthM2 += entry * entry;
    }
    return lengthM2;
  }

  /** Turns a gradient with respect to s into one with respect to the point, within the null space. */
  toPointGradient(gradient: SingleVector): void {
    for (let k = 0; k < sky.count; k++) projected[k] = accuracyWeights[k] * gradient[k];
    accuracyFit.projectOnNullSpace(projected);
    const kFa2 = square(<f32>this.choleskyFactor);
    for (let k = 0; k < sky.count; k++) gradient[k] = <f32>projected[k] / (kFa2 * this.coefficientPerMetre[k]);
  }

  /** Writes the point of the unbiased coefficients that are nearest to these, which it overwrites. */
  toNearestPoint(coefficients: Vector, point: SingleVector): void {
    coefficients.addScaled(-1, this.mostAccurate, sky.count);
    this.makeUnbiased(coefficients);
    this.toPoint(coefficients, point);
  }

  /** Adds the part of `direction` that the basis lacks, by Gram-Schmidt, and overwrites it. False if it adds nothing. */
  extendBasis(direction: SingleVector): bool {
    if (this.dimensions == MAX_DIMENSIONS) return false;
    let insideM2: f32 = 0;
    for (let j = 0; j < this.dimensions; j++) {
      const inside = direction.dot(this.basis(j), sky.count);
      direction.addScaled(-inside, this.basis(j), sky.count);
      insideM2 += inside * inside;
    }
    const outsideM2 = direction.dot(direction, sky.count);
    if (!(outsideM2 > MIN_NEW_SHARE * insideM2 + MIN_NEW_M2)) return false;
    this.x[this.dimensions] = 0;
    const added = this.basis(this.dimensions++);
    for (let k = 0, scale = <f32>1 / sqrt(outsideM2); k < sky.count; k++) added[k] = direction[k] * scale;
    return true;
  }

  /** Starts a basis that holds s, and sets x to it. */
  restart(s: Vector): void {
    const lengthM2 = this.toPoint(s, skyPoint);
    this.dimensions = 0;
    if (this.extendBasis(skyPoint)) this.x[0] = sqrt(lengthM2);
  }

  /** Writes the change in s that a move in x stands for. */
  writeChange(move: SingleVector, change: SingleVector): void {
    change.clear(sky.count);
    for (let j = 0; j < this.dimensions; j++) change.addScaled(move[j], this.basis(j), sky.count);
    for (let k = 0; k < sky.count; k++) change[k] *= this.coefficientPerMetre[k];
  }

  /** s = s_0 + Q R^-1 x */
  writeCoefficients(s: Vector): void {
    this.writeChange(this.x, skyPoint);
    for (let k = 0; k < sky.count; k++) s[k] = (sky.used >>> k) & 1 ? skyPoint[k] : 0;
    this.makeUnbiased(s);
  }

  /** Draws s toward the most accurate coefficients until it is at most this share of the way to the accuracy limit. */
  drawInside(share: f32, s: Vector): bool {
    const distanceM2 = this.toPoint(s, skyPoint);
    if (distanceM2 <= square(share) * this.radiusM2) return false;
    const kept = <f64>(share * sqrt(this.radiusM2 / distanceM2));
    for (let k = 0; k < sky.count; k++) s[k] = this.mostAccurate[k] + kept * (s[k] - this.mostAccurate[k]);
    return true;
  }

  /** From a change of the most accurate s to that s. The projection makes s' G = e hold whatever the change was. */
  private makeUnbiased(s: Vector): void {
    accuracyFit.projectOnNullSpace(s);
    s.addScaled(1, this.mostAccurate, sky.count);
  }
}

/** The search lies in the scratch area, behind the equation that it works on. */
const SPACE = SCRATCH + EQUATION_BYTES;
export const SPACE_END =
  SPACE + offsetof<Space>() + SKY_VECTOR_BYTES + (1 + MAX_DIMENSIONS) * SKY_POINT_BYTES + POINT_BYTES;
export const space = changetype<Space>(SPACE);
