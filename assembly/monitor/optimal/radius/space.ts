/** The paper's change of variables, for east and north together: x = K C_acc^(1/2) (s - the most accurate s). */
import { square } from "../../../math/single";
import { SingleVector, Vector } from "../../../math/views";
import { MAX_SATELLITES } from "../../abi/generated";
import { accuracyFit } from "../../position/least-squares";
import { satellites, sky, SKY_VECTOR_BYTES } from "../../position/sky";
import { Form, PAIR_POINT_BYTES } from "./model";

const projected = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));

/** The half of a point that is for this axis. */
@inline
export function halfOf(point: SingleVector, axis: i32): SingleVector {
  return point.from(axis * sky.count);
}

/** Writes the symmetric part of the products of two points' halves. */
export function multiplyHalves(left: SingleVector, right: SingleVector, product: Form): void {
  let ee: f32 = 0;
  let en: f32 = 0;
  let nn: f32 = 0;
  for (let k = 0, count = sky.count; k < count; k++) {
    const leftEast = left[k];
    const leftNorth = left[count + k];
    const rightEast = right[k];
    const rightNorth = right[count + k];
    ee += leftEast * rightEast;
    en += leftEast * rightNorth + leftNorth * rightEast;
    nn += leftNorth * rightNorth;
  }
  product.set(ee, en / 2, nn);
}


@unmanaged
export class RadiusSpace {
  /** The present point of the search. */
  @inline
  get x(): SingleVector {
    return changetype<SingleVector>(this);
  }

  /** Metres of x for each unit of a coefficient: K sigma_acc. */
  @inline
  get scales(): SingleVector {
    return this.x.from(2 * MAX_SATELLITES);
  }

  /** The fault-free variance that each square metre of x - a_0 adds. */
  @inline
  get varianceRatios(): SingleVector {
    return this.x.from(3 * MAX_SATELLITES);
  }


  @inline
  mostAccurate(axis: i32): Vector {
    return changetype<Vector>(this.x.from(4 * MAX_SATELLITES)).from(axis * MAX_SATELLITES);
  }

  open(k: f32): void {
    accuracyFit.writeCoefficients(0, this.mostAccurate(0));
    accuracyFit.writeCoefficients(1, this.mostAccurate(1));
    for (let slot = 0; slot < sky.count; slot++) {
      const scale = k * sqrt(<f32>satellites.at(slot).varAccM2);
      this.scales[slot] = scale;
      this.varianceRatios[slot] = <f32>satellites.at(slot).varIntM2 / square(scale);
    }
  }

  /** Writes the point of unbiased coefficients. */
  toPoint(east: Vector, north: Vector, point: SingleVector): void {
    for (let k = 0, count = sky.count; k < count; k++) {
      const scale = this.scales[k];
      point[k] = <f32>(east[k] - this.mostAccurate(0)[k]) * scale;
      point[count + k] = <f32>(north[k] - this.mostAccurate(1)[k]) * scale;
    }
  }

  /** Multiplies a point by the variance ratios. */
  weighForIntegrity(point: SingleVector): void {
    for (let k = 0, count = sky.count; k < count; k++) {
      point[k] *= this.varianceRatios[k];
      point[count + k] *= this.varianceRatios[k];
    }
  }

  /** Moves a point into the null space of G' by the shortest way. */
  project(point: SingleVector): void {
    for (let axis = 0; axis < 2; axis++) {
      const half = halfOf(point, axis);
      this.writeChange(half, projected);
      for (let k = 0; k < sky.count; k++) half[k] = <f32>projected[k] * this.scales[k];
    }
  }

  /** Writes the s of x. The projection makes s' G = e hold whatever x is. */
  writeCoefficients(axis: i32, s: Vector): void {
    this.writeChange(halfOf(this.x, axis), s);
    s.addScaled(1, this.mostAccurate(axis), sky.count);
  }

  private writeChange(half: SingleVector, change: Vector): void {
    for (let k = 0; k < sky.count; k++) change[k] = (sky.used >>> k) & 1 ? half[k] / this.scales[k] : 0;
    accuracyFit.projectOnNullSpace(change);
  }
}

export const RADIUS_SPACE_BYTES = 2 * PAIR_POINT_BYTES + 2 * SKY_VECTOR_BYTES;
