/**
 * VPL(x), the root of the paper's
 *
 *     sum_i 2 p_i Q((VPL - alpha_i |x - a_i| - B_i) / sigma_i) = P_HMI
 *
 * Here both sides are over R, which keeps them within single precision, and only the terms that carry weight are kept.
 */
import { density, larger, log, smaller, upperTailFrom } from "../../math/single";
import { SingleVector } from "../../math/views";
import { pay } from "../work/account";
import { WEIGH } from "../work/costs";
import { POINT_BYTES, SKY_POINT_BYTES, SPACE_END } from "./space";

export const MAX_TERMS = 20;
const MAX_MODEL_PASSES = 5;
/** A Newton step of this many e-foldings of the risk leaves an error of under a millimetre. */
const SETTLED_LOG_RISK: f32 = 0.1;
/** A term with a smaller h_i is left out of derivatives. */
export const LEAST_H: f32 = 1e-3;
/**
 * The EMT has a quadratic penalty in place of a barrier, because the search may start beyond that limit. The penalty
 * begins this far inside it, and at the limit its slope is worth 10 m of level for each metre of threshold.
 */
const EMT_MARGIN_M: f32 = 0.02;
export const EMT_PENALTY_PER_M: f32 = 500;


@unmanaged
export class ModelTerm {
  /** Over R. */
  weight: f32;
  sigmaM: f32;
  biasM: f32;
  /** T / |x - a_i|, the paper's alpha_i: 1 for an equal K_fa and no b_acc, and 0 for the ADD's fault-free term. */
  alpha: f32;
  /** What |x - a_i|^2 has beyond the basis. */
  outsideM2: f32;
  /** The z at which this term alone would use up the budget; -infinity if it never does. */
  aloneZ: f32;
  /** Beyond this z it has no weight to speak of. */
  farZ: f32;
  /** The limit on its threshold: that on the EMT, or infinity. */
  thresholdMaxM: f32;
  /** Index in the fault list. */
  mode: i32;

  // Along the line x - t g, |x - a_i|^2 is startM2 - 2 t alongM2 + t^2 |g|^2.
  startM2: f32;
  alongM2: f32;

  // At the present point.
  distanceM: f32;
  z: f32;
  /** (p_i / sigma_i) density(z_i) */
  hNumerator: f32;

  /** The paper's a_i, in the basis. */
  get a(): SingleVector {
    return changetype<SingleVector>(changetype<usize>(this) + offsetof<ModelTerm>());
  }

  /** The paper's a_i, with one entry per satellite. */
  get point(): SingleVector {
    return changetype<SingleVector>(changetype<usize>(this) + offsetof<ModelTerm>() + POINT_BYTES);
  }

  get thresholdM(): f32 {
    return this.alpha * this.distanceM;
  }

  get emtExcessM(): f32 {
    return larger(this.thresholdM + EMT_MARGIN_M - this.thresholdMaxM, 0);
  }
}

const TERM_BYTES = <i32>offsetof<ModelTerm>() + POINT_BYTES + SKY_POINT_BYTES;


@unmanaged
class Model {
  /** The first term is the fault-free one. */
  count: i32;
  /** The part of R that these terms share. */
  risk: f32;
  levelM: f32;
  perHDenominator: f32;

  at(index: i32): ModelTerm {
    return changetype<ModelTerm>(changetype<usize>(this) + offsetof<Model>() + index * TERM_BYTES);
  }

  /** h_i = (p_i / sigma_i) density(z_i) / sum_j (p_j / sigma_j) density(z_j): its share in a change of the level. */
  h(term: ModelTerm): f32 {
    return term.hNumerator * this.perHDenominator;
  }

  /** The term's factor in the Hessian's first sum. A negative z would make that indefinite, so it counts as 0. */
  hZOverSigma(term: ModelTerm): f32 {
    return (this.h(term) * larger(term.z, 0)) / term.sigmaM;
  }

  /** Returns the risk at `levelM`, and sets each term's z and h. */
  weigh(): f32 {
    let risk: f32 = 0;
    let hDenominator: f32 = 0;
    const count = pay(WEIGH, this.count) ? this.count : 0;
    for (let i = 0; i < count; i++) {
      const term = this.at(i);
      const z = (this.levelM - term.thresholdM - term.biasM) / term.sigmaM;
      term.z = z;
      term.hNumerator = 0;
      if (z > term.farZ) continue;
      const densityAtZ = density(z);
      risk += term.weight * upperTailFrom(z, densityAtZ);
      term.hNumerator = (term.weight * densityAtZ) / term.sigmaM;
      hDenominator += term.hNumerator;
    }
    this.perHDenominator = <f32>1 / hDenominator;
    return risk;
  }

  /** Newton's method on the logarithm of the risk, from a guess at the level. */
  solve(guessM: f32): void {
    let floorM: f32 = 0;
    let floorSigmaM: f32 = 0;
    for (let i = 0; i < this.count; i++) {
      const term = this.at(i);
      const aloneM = term.thresholdM + term.biasM + term.aloneZ * term.sigmaM;
      if (aloneM <= floorM) continue;
      floorM = aloneM;
      floorSigmaM = term.sigmaM;
    }
    this.levelM = smaller(larger(guessM, floorM), floorM + floorSigmaM);
    for (let pass = 0; pass < MAX_MODEL_PASSES; pass++) {
      const risk = this.weigh();
      const excess = log(risk / this.risk);
      const stepM = larger(excess * risk * this.perHDenominator, floorM - this.levelM);
      this.levelM += stepM;
      if (abs(excess) < SETTLED_LOG_RISK) return this.shift(stepM);
    }
  }

  /** Carries each z and h across a small change of the level, to first order. */
  private shift(changeM: f32): void {
    let hDenominator: f32 = 0;
    for (let i = 0; i < this.count; i++) {
      const term = this.at(i);
      const changeZ = changeM / term.sigmaM;
      term.hNumerator *= larger(<f32>1 - term.z * changeZ, 0);
      term.z += changeZ;
      hDenominator += term.hNumerator;
    }
    this.perHDenominator = <f32>1 / hDenominator;
  }
}

export const model = changetype<Model>(SPACE_END);
export const MODEL_END = SPACE_END + offsetof<Model>() + MAX_TERMS * TERM_BYTES;
