/** The ADD's fault-free term, whose sigma = sqrt(s' C_int s) and bias B = |s|' b_int move with s itself. */
import { square } from "../../math/single";
import { SymmetricMatrix } from "../../math/symmetric";
import { SingleVector, Table, Vector } from "../../math/views";
import { MAX_SATELLITES } from "../abi/generated";
import { FAULT_FREE } from "../faults/modes";
import { isPaper } from "../levels/equation";
import { satellites, sky } from "../position/sky";
import { LEAST_H, model, MODEL_END } from "./model";
import { POINT_BYTES, SKY_POINT_BYTES, space } from "./space";

/** |s_k| is rounded off to sqrt(s_k^2 + this^2), so that it has a Hessian. */
const ROUNDING: f32 = 0.01;

const slopes = changetype<SingleVector>(memory.data(SKY_POINT_BYTES));
const curvatures = changetype<SingleVector>(memory.data(SKY_POINT_BYTES));
const sigmaGradient = changetype<SingleVector>(memory.data(POINT_BYTES));

function rounded(coefficient: f32): f32 {
  return sqrt(square(coefficient) + square(ROUNDING));
}

/** False where the term is the paper's, or has too little weight for its derivatives to matter. */
export function faultFreeMoves(): bool {
  return !isPaper() && model.h(model.at(FAULT_FREE)) > LEAST_H;
}

/** From a gradient with respect to s, which it overwrites, to one with respect to x. */
function toBasis(slopes: SingleVector, gradient: SingleVector): void {
  for (let k = 0; k < sky.count; k++) slopes[k] *= space.coefficientPerMetre[k];
  for (let j = 0; j < space.dimensions; j++) gradient[j] = slopes.dot(space.basis(j), sky.count);
}

/** One satellite's part in the term. */
@unmanaged
class Part {
  coefficient: f32;
  varianceM2: f32;
  biasM: f32;
}


@unmanaged
class FaultFree {
  // Derivatives with respect to t along the line, at the last `place`.
  sigmaSlope: f32;
  sigmaCurvature: f32;
  biasSlope: f32;
  biasCurvature: f32;

  startAt(s: Vector): void {
    for (let k = 0; k < sky.count; k++) {
      const part = parts.at(k);
      part.coefficient = <f32>s[k];
      part.varianceM2 = <f32>satellites.at(k).varIntM2;
      part.biasM = <f32>satellites.at(k).biasIntM;
    }
  }

  /** The line is x - t g. */
  aim(g: SingleVector): void {
    space.writeChange(g, change);
  }

  /** Sets the term's sigma and bias. */
  place(t: f32): void {
    const term = model.at(FAULT_FREE);
    let varianceM2: f32 = 0;
    let varianceSlope: f32 = 0;
    let varianceCurvature: f32 = 0;
    let biasM: f32 = 0;
    let biasSlope: f32 = 0;
    let biasCurvature: f32 = 0;
    for (let k = 0, count = sky.count; k < count; k++) {
      const part = parts.at(k);
      const fall = change[k];
      const coefficient = part.coefficient - t * fall;
      varianceM2 += part.varianceM2 * coefficient * coefficient;
      varianceSlope -= part.varianceM2 * coefficient * fall;
      varianceCurvature += part.varianceM2 * fall * fall;
      const size = rounded(coefficient);
      const perSize = <f32>1 / size;
      biasM += part.biasM * size;
      biasSlope -= part.biasM * perSize * coefficient * fall;
      biasCurvature += part.biasM * perSize * square(perSize * fall);
    }
    term.sigmaM = sqrt(varianceM2);
    term.biasM = biasM;
    this.sigmaSlope = varianceSlope / term.sigmaM;
    this.sigmaCurvature = (varianceCurvature - square(this.sigmaSlope)) / term.sigmaM;
    this.biasSlope = biasSlope;
    this.biasCurvature = biasCurvature * square(ROUNDING);
  }

  advance(t: f32): void {
    for (let k = 0, count = sky.count; k < count; k++) parts.at(k).coefficient -= t * change[k];
  }

  /** Writes the gradient of B + z sigma with respect to s, at a fixed z. */
  writeSlopes(slopes: SingleVector): void {
    const term = model.at(FAULT_FREE);
    const zPerSigma = term.z / term.sigmaM;
    for (let k = 0; k < sky.count; k++) {
      const part = parts.at(k);
      slopes[k] = part.coefficient * (part.biasM / rounded(part.coefficient) + zPerSigma * part.varianceM2);
    }
  }

  /** Writes the gradient of B + z sigma with respect to x. */
  writeGradient(gradient: SingleVector): void {
    this.writeSlopes(slopes);
    toBasis(slopes, gradient);
  }

  /**
   * Adds h times [ z/sigma e e' + (e d' + d e') / sigma + z Hess(sigma) + Hess(B) ], where d is the gradient of sigma
   * and `e`, which it overwrites, is the level's gradient less this term's.
   */
  addHessian(e: SingleVector, hessian: SymmetricMatrix): void {
    const term = model.at(FAULT_FREE);
    const h = model.h(term);
    const dimensions = space.dimensions;
    const perSigma = <f32>1 / term.sigmaM;
    for (let k = 0; k < sky.count; k++) {
      const part = parts.at(k);
      const size = rounded(part.coefficient);
      const curvature = (part.biasM * square(ROUNDING)) / (size * size * size) + term.z * perSigma * part.varianceM2;
      curvatures[k] = h * curvature * square(space.coefficientPerMetre[k]);
      slopes[k] = part.varianceM2 * part.coefficient * perSigma;
    }
    toBasis(slopes, sigmaGradient);
    for (let i = 0; i < dimensions; i++) {
      for (let k = 0; k < sky.count; k++) slopes[k] = curvatures[k] * space.basis(i)[k];
      for (let j = 0; j <= i; j++) hessian.row(i)[j] += slopes.dot(space.basis(j), sky.count);
    }
    // Completing the square leaves two outer products.
    const perZ = <f32>1 / term.z;
    e.addScaled(perZ, sigmaGradient, dimensions);
    hessian.addOuter(h * perSigma * term.z, e, dimensions);
    hessian.addOuter(-h * perSigma * (term.z + perZ), sigmaGradient, dimensions);
  }
}

export const faultFree = changetype<FaultFree>(MODEL_END);
/** The change in s per unit of g. */
const change = changetype<SingleVector>(MODEL_END + offsetof<FaultFree>());
const PARTS = MODEL_END + offsetof<FaultFree>() + SKY_POINT_BYTES;
const parts = changetype<Table<Part>>(PARTS);
export const SEARCH_END = PARTS + MAX_SATELLITES * offsetof<Part>();
