/**
 * About what levels one mode would need, from its subset's covariance alone: T + B + z sigma at least squares. These
 * only choose the list, so they are rough, and in single precision.
 */
import { larger, smaller, square, upperTailInverse } from "../../math/single";
import { request } from "../abi/memory";
import { Fit, integrityFit } from "../position/least-squares";
import { integrityWeights, satellites, sky } from "../position/sky";

/** A B_i is usually about this share of its bound by Cauchy and Schwarz. */
const BIAS_SHARE: f32 = 0.7;
/** About this share of a likely mode's threshold is left once the optimiser has moved toward its solution. */
const OPTIMISED_SHARE: f32 = 0.6;

/** The variance along the longer axis of an ellipse. */
function majorM2(ee: f32, en: f32, nn: f32): f32 {
  return (ee + nn + sqrt(square(ee - nn) + square(en) * 4)) / 2;
}

/** The budgets of the vertical, or of the weakest horizontal direction. */
@unmanaged
class AxisBudget {
  risk: f32;
  /** A threshold over the growth in sigma that a subset brings: K_fa, scaled from C_int to C_acc. */
  thresholdFactor: f32;
  biasPerSigma: f32;
  optimisedShare: f32;
  /** The last prior's, which the next often shares. */
  prior: f32;
  z: f32;

  set(risk: f64, falseAlerts: f64, accuracyShare: f32, biasPerSigma: f32): void {
    this.risk = <f32>risk;
    this.thresholdFactor = upperTailInverse(smaller(<f32>falseAlerts, 0.5)) * sqrt(accuracyShare);
    this.biasPerSigma = biasPerSigma;
    this.prior = -1;
  }

  levelM(prior: f32, varianceM2: f32, growthM2: f32, isOptimised: bool): f32 {
    if (prior != this.prior) this.z = upperTailInverse(smaller(this.risk / prior, 0.5));
    this.prior = prior;
    const thresholdM = this.thresholdFactor * sqrt(abs(growthM2));
    return (
      (isOptimised ? this.optimisedShare * thresholdM : thresholdM) + (this.biasPerSigma + this.z) * sqrt(varianceM2)
    );
  }
}

const vertical = changetype<AxisBudget>(memory.data(offsetof<AxisBudget>()));
const horizontal = changetype<AxisBudget>(memory.data(offsetof<AxisBudget>()));

/** `rho` is the solution's share of the integrity budget. */
export function beginEstimates(rho: f64): void {
  let accuracyShare: f32 = 0;
  let biasSquares: f32 = 0;
  for (let k = 0; k < sky.count; k++) {
    const weight = <f32>integrityWeights[k];
    if (weight == 0) continue;
    accuracyShare += square(weight) * <f32>satellites.at(k).varAccM2;
    biasSquares += weight * square(<f32>satellites.at(k).biasIntM);
  }
  accuracyShare /= <f32>integrityFit.totalWeight;
  const biasPerSigma = BIAS_SHARE * sqrt(biasSquares);
  const budget = request.budget;
  const perTail = 1 / (budget.nEs * 2 * sky.count);
  vertical.set((rho * budget.pHmiVert) / budget.nEs, budget.pFaVert * perTail, accuracyShare, biasPerSigma);
  horizontal.set((rho * budget.pHmiHor) / (2 * budget.nEs), (budget.pFaHor / 2) * perTail, accuracyShare, biasPerSigma);
  vertical.optimisedShare = budget.sigmaAccMaxVert > 0 ? OPTIMISED_SHARE : 1;
  horizontal.optimisedShare = budget.sigmaAccMaxHor > 0 ? OPTIMISED_SHARE : 1;
}


@unmanaged
export class LevelEstimate {
  verticalM: f32;
  horizontalM: f32;

  /** For a mode of this prior, whose solution is `fit`. With `isOptimised`, after a search that has it in view. */
  set(fit: Fit, prior: f32, isOptimised: bool): void {
    const whole = integrityFit;
    const ee = <f32>fit.ee;
    const en = <f32>fit.en;
    const nn = <f32>fit.nn;
    const growthM2 = majorM2(ee - <f32>whole.ee, en - <f32>whole.en, nn - <f32>whole.nn);
    this.horizontalM = horizontal.levelM(prior, majorM2(ee, en, nn), growthM2, isOptimised);
    this.verticalM = vertical.levelM(prior, <f32>fit.uu, <f32>fit.uu - <f32>whole.uu, isOptimised);
  }

  raiseTo(other: LevelEstimate): void {
    this.verticalM = larger(other.verticalM, this.verticalM);
    this.horizontalM = larger(other.horizontalM, this.horizontalM);
  }

  /** On the axis where that is larger. */
  ratioTo(other: LevelEstimate): f32 {
    return larger(this.verticalM / other.verticalM, this.horizontalM / other.horizontalM);
  }
}
