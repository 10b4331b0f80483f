/** The ADD's fault-free term, whose sigma = sqrt(s' C_int s) and bias B = |s|' b_int move with s itself. */
import { square } from "../../math/elementary";
import { SymmetricMatrix } from "../../math/symmetric";
import { Vector } from "../../math/views";
import { s } from "../levels/axis";
import { FAULT_FREE, isPaper } from "../faults/modes";
import { satellites, sky, SKY_VECTOR_BYTES, spare } from "../position/sky";
import { basisVector, coefficientPerMetre, POINT_BYTES, space, writeChange } from "./space";
import { Term, termAt } from "./terms";

/** |s_k| is rounded off to sqrt(s_k^2 + this^2), so that it has a Hessian. */
const ROUNDING = 0.01;
const LEAST_SHARE = 1e-3;

/** Derivatives with respect to t along the line. */
@unmanaged
class Rates {
  sigma: f64;
  sigmaBend: f64;
  bias: f64;
  biasBend: f64;
}

export const rates = changetype<Rates>(memory.data(offsetof<Rates>()));
/** The change in s per unit of t. */
const change = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
const curvatures = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
const sigmaGradient = changetype<Vector>(memory.data(POINT_BYTES));


@inline
function rounded(coefficient: f64): f64 {
  return sqrt(square(coefficient) + square(ROUNDING));
}

/** False where the term is the paper's, or has too little weight for its derivatives to matter. */
export function faultFreeMoves(): bool {
  return !isPaper() && termAt(FAULT_FREE).share > LEAST_SHARE;
}

/** The line is x - t g. */
export function aimFaultFree(g: Vector): void {
  writeChange(g, change);
  change.scale(-1, sky.count);
}

export function placeFaultFree(term: Term, t: f64): void {
  let varianceM2 = 0.0;
  let varianceRate = 0.0;
  let varianceBend = 0.0;
  let biasM = 0.0;
  let biasRate = 0.0;
  let biasBend = 0.0;
  for (let k = 0, count = sky.count; k < count; k++) {
    const satellite = satellites.at(k);
    const rate = change[k];
    const coefficient = s[k] + t * rate;
    varianceM2 += satellite.varIntM2 * coefficient * coefficient;
    varianceRate += satellite.varIntM2 * coefficient * rate;
    varianceBend += satellite.varIntM2 * rate * rate;
    const size = rounded(coefficient);
    const perSize = 1 / size;
    biasM += satellite.biasIntM * size;
    biasRate += satellite.biasIntM * perSize * coefficient * rate;
    biasBend += satellite.biasIntM * perSize * square(perSize * rate);
  }
  term.sigmaM = sqrt(varianceM2);
  term.biasM = biasM;
  rates.sigma = varianceRate / term.sigmaM;
  rates.sigmaBend = (varianceBend - square(rates.sigma)) / term.sigmaM;
  rates.bias = biasRate;
  rates.biasBend = biasBend * square(ROUNDING);
}

export function advanceFaultFree(t: f64): void {
  s.addScaled(t, change, sky.count);
}

/** The gradient of B + z sigma with respect to s, at a fixed z. */
export function writeFaultFreeSlopes(slopes: Vector): void {
  const term = termAt(FAULT_FREE);
  const zPerSigma = term.z / term.sigmaM;
  for (let k = 0; k < sky.count; k++) {
    const satellite = satellites.at(k);
    slopes[k] = s[k] * (satellite.biasIntM / rounded(s[k]) + zPerSigma * satellite.varIntM2);
  }
}

/** From a gradient with respect to s, which it overwrites, to one with respect to x. */
function toBasis(slopes: Vector, gradient: Vector): void {
  for (let k = 0; k < sky.count; k++) slopes[k] *= coefficientPerMetre[k];
  for (let j = 0; j < space.dimensions; j++) gradient[j] = slopes.dot(basisVector(j), sky.count);
}

/** The gradient of B + z sigma with respect to x. */
export function writeFaultFreeGradient(gradient: Vector): void {
  writeFaultFreeSlopes(spare);
  toBasis(spare, gradient);
}

/**
 * Adds h times [ z/sigma e e' + (e d' + d e') / sigma + z Hess(sigma) + Hess(B) ], where d is the gradient of sigma
 * and `e`, which it overwrites, is the level's gradient less this term's.
 */
export function addFaultFreeHessian(term: Term, e: Vector, hessian: SymmetricMatrix): void {
  const dimensions = space.dimensions;
  const perSigma = 1 / term.sigmaM;
  for (let k = 0; k < sky.count; k++) {
    const satellite = satellites.at(k);
    const size = rounded(s[k]);
    const bend =
      (satellite.biasIntM * square(ROUNDING)) / (size * size * size) + term.z * perSigma * satellite.varIntM2;
    curvatures[k] = term.share * bend * square(coefficientPerMetre[k]);
    spare[k] = satellite.varIntM2 * s[k] * perSigma;
  }
  toBasis(spare, sigmaGradient);
  for (let i = 0; i < dimensions; i++) {
    for (let k = 0; k < sky.count; k++) spare[k] = curvatures[k] * basisVector(i)[k];
    for (let j = 0; j <= i; j++) hessian.row(i)[j] += spare.dot(basisVector(j), sky.count);
  }
  // Completing the square leaves two outer products.
  e.addScaled(1 / term.z, sigmaGradient, dimensions);
  hessian.addOuter(term.share * perSigma * term.z, e, dimensions);
  hessian.addOuter(-term.share * perSigma * (term.z + 1 / term.z), sigmaGradient, dimensions);
}
