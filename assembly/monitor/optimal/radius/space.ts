/** The paper's change of variables, for east and north together: x = K C_acc^(1/2) (s - the most accurate s). */
import { square } from "../../../math/single";
import { SingleVector, Table, Vector } from "../../../math/views";
import { MAX_SATELLITES } from "../../abi/generated";
import { EAST, NORTH, SCRATCH, SPARE_VECTOR } from "../../abi/memory";
import { accuracyFit } from "../../position/least-squares";
import { satellites, sky, SKY_VECTOR_BYTES } from "../../position/sky";
import { SKY_POINT_BYTES } from "../space";
import { Form, PAIR_POINT_BYTES } from "./model";

/** The present point of the search. */
export const x = changetype<SingleVector>(SCRATCH);
/** Metres of x for each unit of a coefficient: K sigma_acc. */
export const scales = changetype<SingleVector>(SCRATCH + PAIR_POINT_BYTES);
/** The fault-free variance that each square metre of x - a_0 adds. */
export const varianceRatios = changetype<SingleVector>(SCRATCH + PAIR_POINT_BYTES + SKY_POINT_BYTES);
const MOST_ACCURATE = SCRATCH + 2 * PAIR_POINT_BYTES;
export const SPACE_END = MOST_ACCURATE + 2 * SKY_VECTOR_BYTES;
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

export function mostAccurate(axis: i32): Vector {
  return changetype<Vector>(MOST_ACCURATE).from(axis * MAX_SATELLITES);
}

export function open(k: f32): void {
  accuracyFit.writeCoefficients(EAST, mostAccurate(EAST));
  accuracyFit.writeCoefficients(NORTH, mostAccurate(NORTH));
  for (let slot = 0; slot < sky.count; slot++) {
    const scale = k * sqrt(<f32>satellites.at(slot).varAccM2);
    scales[slot] = scale;
    varianceRatios[slot] = <f32>satellites.at(slot).varIntM2 / square(scale);
  }
}

/** Writes the point of unbiased coefficients. */
export function toPoint(east: Vector, north: Vector, point: SingleVector): void {
  for (let k = 0, count = sky.count; k < count; k++) {
    const scale = scales[k];
    const entry = entryOf(point, k);
    const eastM = <f32>(east[k] - mostAccurate(EAST)[k]) * scale;
    entry.north = <f32>(north[k] - mostAccurate(NORTH)[k]) * scale;
    entry.east = eastM;
  }
}

/** Multiplies a point by the variance ratios. */
export function weighForIntegrity(point: SingleVector): void {
  for (let k = 0, count = sky.count; k < count; k++) {
    const ratio = varianceRatios[k];
    entryOf(point, k).north *= ratio;
    entryOf(point, k).east *= ratio;
  }
}

/** Moves a point into the null space of G' by the shortest way. */
export function project(point: SingleVector): void {
  for (let axis = 0; axis < 2; axis++) {
    writeChange(point, axis, projected);
    for (let k = 0; k < sky.count; k++) point[2 * k + axis] = <f32>projected[k] * scales[k];
  }
}

/** Writes the s of this share of x. The projection makes s' G = e hold whatever x is. */
export function writeCoefficients(axis: i32, share: f32, s: Vector): void {
  writeChange(x, axis, s);
  s.scale(share, sky.count);
  s.addScaled(1, mostAccurate(axis), sky.count);
}

function writeChange(point: SingleVector, axis: i32, change: Vector): void {
  for (let k = 0; k < sky.count; k++) change[k] = (sky.used >>> k) & 1 ? point[2 * k + axis] / scales[k] : 0;
  accuracyFit.projectOnNullSpace(change);
}
