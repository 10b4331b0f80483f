/** VPL(x) as the search sees it: the risk equation, with only the terms that carry weight. */
import { MAX_SATELLITES } from "../abi/generated";
import { larger, log, smaller } from "../../math/elementary";
import { density, upperTailFrom } from "../../math/gaussian";
import { SCRATCH, SCRATCH_BYTES } from "../../math/scratch";
import { CompactVector, Vector } from "../../math/views";
import { BASIS_END, POINT_BYTES } from "./space";

export const MAX_TERMS = 20;
const MAX_MODEL_PASSES = 5;
/** A Newton step of this many e-foldings of the risk leaves an error of under a millimetre. */
const SETTLED_LOG_RISK = 0.1;


@unmanaged
export class Term {
  weight: f64;
  sigmaM: f64;
  biasM: f64;
  /** T / |x - a_i|, the paper's alpha_i: above 1 with b_acc, and 0 for the ADD's fault-free term. */
  stretch: f64;
  /** What |x - a_i|^2 has beyond the basis. */
  outsideM2: f64;
  /** The z at which this term alone would use up the budget; -infinity if it never does. */
  aloneZ: f64;
  /** Beyond this z it has no weight to speak of. */
  farZ: f32;
  /** Its threshold must keep to the limit on the EMT. */
  limitsEmt: bool;
  /** Index in the mode table. */
  mode: u16;

  // Along the line x - t g, |x - a_i|^2 is startM2 - 2 t leanM2 + t^2 |g|^2.
  startM2: f64;
  leanM2: f64;

  // At the present point.
  distanceM: f64;
  z: f64;
  /** The paper's h_i times a common factor; see `model.perPull`. */
  pull: f64;

  /** The paper's a_i, with one entry per satellite. */
  @inline
  get point(): CompactVector {
    return changetype<CompactVector>(changetype<usize>(this) + offsetof<Term>() + POINT_BYTES);
  }

  /** The paper's a_i, in the basis. */
  @inline
  get a(): Vector {
    return changetype<Vector>(changetype<usize>(this) + offsetof<Term>());
  }


  @inline
  get thresholdM(): f64 {
    return this.stretch * this.distanceM;
  }

  /** h_i: this term's share in a change of the level. */
  @inline
  get share(): f64 {
    return this.pull * model.perPull;
  }

  /** How sharply the level bends where this term takes over. A negative z would bend the wrong way for Newton. */
  @inline
  get stiffness(): f64 {
    return (this.share * larger(this.z, 0)) / this.sigmaM;
  }
}

const TERM_BYTES = <i32>offsetof<Term>() + POINT_BYTES + MAX_SATELLITES * <i32>sizeof<f32>();


@unmanaged
class Model {
  /** The first term is the fault-free one. */
  count: i32;
  /** The part of R that these terms share. */
  risk: f64;
  levelM: f64;
  perPull: f64;
}

export const model = changetype<Model>(memory.data(offsetof<Model>()));


@inline
export function termAt(index: i32): Term {
  if (BASIS_END + MAX_TERMS * TERM_BYTES > SCRATCH + SCRATCH_BYTES) ERROR("SCRATCH is too small");
  return changetype<Term>(BASIS_END + index * TERM_BYTES);
}

/** Returns the risk at `model.levelM`, and sets each term's z and pull. */
export function weighTerms(): f64 {
  let risk = 0.0;
  let totalPull = 0.0;
  for (let i = 0, count = model.count; i < count; i++) {
    const term = termAt(i);
    const z = (model.levelM - term.thresholdM - term.biasM) / term.sigmaM;
    term.z = z;
    term.pull = 0;
    if (z > term.farZ) continue;
    const densityAtZ = density(z);
    risk += term.weight * upperTailFrom(z, densityAtZ);
    term.pull = (term.weight * densityAtZ) / term.sigmaM;
    totalPull += term.pull;
  }
  model.perPull = 1 / totalPull;
  return risk;
}

/** Carries z and the pulls across a small change of the level, to first order. */
function shiftTerms(changeM: f64): void {
  let totalPull = 0.0;
  for (let i = 0; i < model.count; i++) {
    const term = termAt(i);
    const changeZ = changeM / term.sigmaM;
    term.pull *= larger(1 - term.z * changeZ, 0);
    term.z += changeZ;
    totalPull += term.pull;
  }
  model.perPull = 1 / totalPull;
}

/** Newton's method on the logarithm of the risk, from a guess at the level. */
export function solveModel(guessM: f64): void {
  let floorM = 0.0;
  let floorSigmaM = 0.0;
  for (let i = 0; i < model.count; i++) {
    const term = termAt(i);
    const aloneM = term.thresholdM + term.biasM + term.aloneZ * term.sigmaM;
    if (aloneM <= floorM) continue;
    floorM = aloneM;
    floorSigmaM = term.sigmaM;
  }
  model.levelM = smaller(larger(guessM, floorM), floorM + floorSigmaM);
  for (let pass = 1; ; pass++) {
    const risk = weighTerms();
    const excess = log(risk / model.risk);
    const stepM = larger(excess * risk * model.perPull, floorM - model.levelM);
    model.levelM += stepM;
    if (abs(excess) < SETTLED_LOG_RISK) return shiftTerms(stepM);
    if (pass == MAX_MODEL_PASSES) return;
  }
}
