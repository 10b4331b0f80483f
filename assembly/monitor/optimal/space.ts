/**
 * The paper's change of variables. Every unbiased s is the most accurate one plus a vector of the null space of G'.
 * Scaled by K_fa C_acc^(1/2), that vector is x: a threshold becomes the distance |x - a_i|, and the accuracy limit a
 * ball about 0. The basis is orthonormal, so the paper's R is K_fa I. It grows as the search goes, and so spans only
 * the part of the null space that the search has a use for.
 */
import { MAX_SATELLITES } from "../abi/generated";
import { smaller, square } from "../../math/elementary";
import { SCRATCH } from "../../math/scratch";
import { Vector } from "../../math/views";
import { axis, s } from "../levels/axis";
import { accuracyFit } from "../position/least-squares";
import { accuracySigmaOf, accuracyWeights, satellites, sky, SKY_VECTOR_BYTES, spare } from "../position/sky";

/** The null space has up to 28, but an iteration seldom adds more than two. */
export const MAX_DIMENSIONS = 10;
export const POINT_BYTES = MAX_DIMENSIONS * sizeof<f64>();
export const BASIS_END = SCRATCH + MAX_DIMENSIONS * SKY_VECTOR_BYTES;
/** A vector widens the basis only if this much of its square lies outside it: a share, plus a floor in m^2. */
const MIN_NEW_SHARE = 1e-4;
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

/** Turns unbiased coefficients into their point, with one entry per satellite. */
@inline
export function toPoint(coefficients: Vector): void {
  for (let k = 0; k < sky.count; k++) coefficients[k] = (coefficients[k] - mostAccurate[k]) / coefficientPerMetre[k];
}

/** Turns a gradient with respect to s into one with respect to the point, within the null space. */
export function toPointGradient(gradient: Vector): void {
  for (let k = 0; k < sky.count; k++) gradient[k] *= accuracyWeights[k];
  accuracyFit.projectOnNullSpace(gradient);
  const perK2 = 1 / square(axis.kFa);
  for (let k = 0; k < sky.count; k++) gradient[k] *= perK2 / coefficientPerMetre[k];
}

/** Adds the part of `direction` that the basis lacks, by Gram-Schmidt, and overwrites it. False if it adds nothing. */
export function extendBasis(direction: Vector): bool {
  if (space.dimensions == MAX_DIMENSIONS) return false;
  let insideM2 = 0.0;
  for (let j = 0; j < space.dimensions; j++) {
    const inside = direction.dot(basisVector(j), sky.count);
    direction.addScaled(-inside, basisVector(j), sky.count);
    insideM2 += inside * inside;
  }
  const outsideM2 = direction.dot(direction, sky.count);
  if (!(outsideM2 > MIN_NEW_SHARE * insideM2 + MIN_NEW_M2)) return false;
  x[space.dimensions] = 0;
  const added = basisVector(space.dimensions++);
  for (let k = 0, scale = 1 / sqrt(outsideM2); k < sky.count; k++) added[k] = direction[k] * scale;
  return true;
}

/** Starts a basis that holds the present s, and sets x to it. */
export function restartBasis(): void {
  spare.copy(s, sky.count);
  toPoint(spare);
  space.dimensions = 0;
  if (extendBasis(spare)) x[0] = spare.dot(basisVector(0), sky.count);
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
