/**
 * The paper's change of variables. Every unbiased s is the most accurate one plus a vector of the null space of G'.
 * Scaled by K_fa C_acc^(1/2), that vector is x: a threshold becomes the distance |x - a_i|, and the accuracy limit a
 * ball about 0. The basis is orthonormal, so the paper's R is K_fa I. It spans only the part of the null space that
 * the search has a use for, which is usually a few dimensions.
 */
import { MAX_SATELLITES } from "../abi/generated";
import { smaller, square } from "../math/elementary";
import { SCRATCH } from "../math/scratch";
import { Vector } from "../math/views";
import { axis, s } from "../monitor/axis";
import { accuracyFit } from "../position/least-squares";
import { accuracySigmaOf, satellites, sky, SKY_VECTOR_BYTES } from "../position/sky";

/** The null space has up to 28. The modes that carry most weight get theirs first. */
export const MAX_DIMENSIONS = 18;
export const POINT_BYTES = MAX_DIMENSIONS * sizeof<f64>();
export const BASIS_END = SCRATCH + MAX_DIMENSIONS * SKY_VECTOR_BYTES;
/** A vector widens the basis only if this much of its square lies outside it: a share, plus a floor in m^2. */
const MIN_NEW_SHARE = 1e-6;
const MIN_NEW_M2 = 1e-10;
/** Stands for no accuracy limit. */
const MAX_RADIUS_M = 1e6;


@unmanaged
class Space {
  dimensions: i32;
  /** The paper's R_accuracy, squared. */
  radiusM2: f64;
}

export const space = changetype<Space>(memory.data(offsetof<Space>()));
/** The present point of the search. */
export const x = changetype<Vector>(memory.data(POINT_BYTES));
/** The change in each coefficient per metre of x: 1 / (K_fa sigma_acc). */
export const coefficientPerMetre = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
const mostAccurate = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));


@inline
export function basisVector(index: i32): Vector {
  return changetype<Vector>(SCRATCH).from(index * MAX_SATELLITES);
}

/** False if no s meets the accuracy limit. */
export function openSpace(): bool {
  accuracyFit.writeCoefficients(axis.index, mostAccurate);
  const marginM2 = square(axis.kFa) * (square(axis.sigmaAccMaxM) - square(accuracySigmaOf(mostAccurate)));
  space.radiusM2 = smaller(marginM2, square(MAX_RADIUS_M));
  if (!(marginM2 > 0)) return false;
  for (let k = 0; k < sky.count; k++) coefficientPerMetre[k] = 1 / (axis.kFa * sqrt(satellites.at(k).varAccM2));
  return true;
}

/** Gives the coordinates of a scaled sky vector, which it overwrites. Returns the square of what the basis leaves out. */
function absorb(vector: Vector, coordinates: Vector): f64 {
  const dimensions = space.dimensions;
  coordinates.clear(MAX_DIMENSIONS);
  for (let j = 0; j < dimensions; j++) {
    coordinates[j] = vector.dot(basisVector(j), sky.count);
    vector.addScaled(-coordinates[j], basisVector(j), sky.count);
  }
  const outsideM2 = vector.dot(vector, sky.count);
  const isNew = outsideM2 > MIN_NEW_SHARE * coordinates.dot(coordinates, dimensions) + MIN_NEW_M2;
  if (!isNew || dimensions == MAX_DIMENSIONS) return outsideM2;
  const length = sqrt(outsideM2);
  const added = basisVector(space.dimensions++);
  for (let k = 0, scale = 1 / length; k < sky.count; k++) added[k] = vector[k] * scale;
  coordinates[dimensions] = length;
  return 0;
}

/** Gives the point of some unbiased coefficients, which it overwrites. Returns the square of what lies off the basis. */
export function locate(coefficients: Vector, point: Vector): f64 {
  for (let k = 0; k < sky.count; k++) coefficients[k] = (coefficients[k] - mostAccurate[k]) / coefficientPerMetre[k];
  return absorb(coefficients, point);
}

/** Widens the basis to hold the steepest unbiased change for this gradient with respect to s, which it overwrites. */
export function widenToward(gradient: Vector, coordinates: Vector): void {
  for (let k = 0; k < sky.count; k++) gradient[k] *= accuracyFit.weights[k];
  accuracyFit.projectOnNullSpace(gradient);
  for (let k = 0; k < sky.count; k++) gradient[k] /= coefficientPerMetre[k];
  absorb(gradient, coordinates);
}

/** The change in s that a move in x stands for. */
export function writeChange(move: Vector, change: Vector): void {
  change.clear(sky.count);
  for (let j = 0; j < space.dimensions; j++) change.addScaled(move[j], basisVector(j), sky.count);
  for (let k = 0; k < sky.count; k++) change[k] *= coefficientPerMetre[k];
}

/** Sets s from x. The projection makes s' G = e hold whatever rounding has done to the basis. */
export function adoptPoint(): void {
  writeChange(x, s);
  accuracyFit.projectOnNullSpace(s);
  s.addScaled(1, mostAccurate, sky.count);
}

/** Draws s toward the most accurate coefficients until it is at most this share of the way to the accuracy limit. */
export function drawInside(share: f64): bool {
  let distanceM2 = 0.0;
  for (let k = 0; k < sky.count; k++) distanceM2 += square((s[k] - mostAccurate[k]) / coefficientPerMetre[k]);
  if (distanceM2 <= square(share) * space.radiusM2) return false;
  const kept = share * sqrt(space.radiusM2 / distanceM2);
  for (let k = 0; k < sky.count; k++) s[k] = mostAccurate[k] + kept * (s[k] - mostAccurate[k]);
  return true;
}
