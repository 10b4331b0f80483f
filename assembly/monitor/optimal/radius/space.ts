/** The paper's change of variables, for east and north together: x = K C_acc^(1/2) (s - the most accurate s). */
import { square } from "../../../math/single";
import { SingleVector, Table, Vector } from "../../../math/views";
import { MAX_SATELLITES } from "../../abi/generated";
import { SPARE_VECTOR } from "../../abi/memory";
import { accuracyFit } from "../../position/least-squares";
import { satellites, sky, SKY_VECTOR_BYTES } from "../../position/sky";
import { Form, PAIR_POINT_BYTES } from "./model";

const projected = changetype<Vector>(SPARE_VECTOR);

/** One satellite's two entries of a point. */
@unmanaged
class Entry {
  east: f32;
  north: f32;
}

export function entryOf(point: SingleVector, slot: i32): Entry {
  return changetype<Table<Entry>>(point).at(slot);
}

/** Writes the symmetric part of the products of two points' east and north vectors. */
export function multiplyPoints(left: SingleVector, right: SingleVector, product: Form): void {
  let ee: f32 = 0;
  let en: f32 = 0;
  let nn: f32 = 0;
  for (let k = 0, count = sky.count; k < count; k++) {
    const one = entryOf(left, k);
    const other = entryOf(right, k);
    nn += one.north * other.north;
    en += one.east * other.north + one.north * other.east;
    ee += one.east * other.east;
  }
  product.set(ee, en / 2, nn);
}


@unmanaged
export class RadiusSpace {
  /** The present point of the search. */
  get x(): SingleVector {
    return changetype<SingleVector>(this);
  }

  /** Metres of x for each unit of a coefficient: K sigma_acc. */
  get scales(): SingleVector {
    return this.x.from(2 * MAX_SATELLITES);
  }

  /** The fault-free variance that each square metre of x - a_0 adds. */
  get varianceRatios(): SingleVector {
    return this.x.from(3 * MAX_SATELLITES);
  }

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
      const entry = entryOf(point, k);
      const eastM = <f32>(east[k] - this.mostAccurate(0)[k]) * scale;
      entry.north = <f32>(north[k] - this.mostAccurate(1)[k]) * scale;
      entry.east = eastM;
    }
  }

  /** Multiplies a point by the variance ratios. */
  weighForIntegrity(point: SingleVector): void {
    for (let k = 0, count = sky.count; k < count; k++) {
      const ratio = this.varianceRatios[k];
      entryOf(point, k).north *= ratio;
      entryOf(point, k).east *= ratio;
    }
  }

  /** Moves a point into the null space of G' by the shortest way. */
  project(point: SingleVector): void {
    for (let axis = 0; axis < 2; axis++) {
      this.writeChange(point, axis, projected);
      for (let k = 0; k < sky.count; k++) point[2 * k + axis] = <f32>projected[k] * this.scales[k];
    }
  }

  /** Writes the s of this share of x. The projection makes s' G = e hold whatever x is. */
  writeCoefficients(axis: i32, share: f32, s: Vector): void {
    this.writeChange(this.x, axis, s);
    s.scale(share, sky.count);
    s.addScaled(1, this.mostAccurate(axis), sky.count);
  }

  private writeChange(point: SingleVector, axis: i32, change: Vector): void {
    for (let k = 0; k < sky.count; k++) change[k] = (sky.used >>> k) & 1 ? point[2 * k + axis] / this.scales[k] : 0;
    accuracyFit.projectOnNullSpace(change);
  }
}

export const RADIUS_SPACE_BYTES = 2 * PAIR_POINT_BYTES + 2 * SKY_VECTOR_BYTES;
