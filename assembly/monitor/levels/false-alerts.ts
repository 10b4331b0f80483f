/**
 * Shares an axis's false alerts among its tests so that the least integrity risk is left at a given level. That is a
 * search for the Lagrange multiplier, lambda, at which the tests just spend their budget. The search only proposes, in
 * single precision: what the thresholds spend is then summed in full.
 */
import { upperTail } from "../../math/gaussian";
import { density, INFINITY, larger, log, smaller, square, upperTailFrom, upperTailInverse } from "../../math/single";
import { pay } from "../work/account";
import { ALLOCATION_PASS, OUTCOME, THRESHOLDS } from "../work/costs";
import { Equation, firstTested, isPaper, Term } from "./equation";

const MAX_LAMBDA_STEPS = 10;
/** The search leaves between these shares of the budget unspent. The first covers its own error. */
const LEAST_UNSPENT: f32 = 2e-4;
const MOST_UNSPENT: f32 = 4e-3;
/** No test gets less than this share of an equal one. Less would buy nothing, and only raise its threshold. */
const LEAST_SHARE: f32 = 1e-3;
/** Keeps a step on the logarithm of lambda from overshooting where the spending is flat. */
const MAX_LOG_LAMBDA_STEP: f32 = 8;
/** Keeps an offset this far short of the level, which is about to fall. */
const STEP_SHARE: f32 = 0.95;
/** Keeps a threshold inside the limit on the EMT whatever the rounding. */
const EMT_SHARE: f32 = 0.99999;
/** More than the error of Q, and of a separation's sigma in single precision. */
const CHECK_MARGIN = 1 + 2e-5;


@unmanaged
class Allocator {
  levelM: f32;
  equalK: f32;
  /** Most tests have this K, and spend this much. */
  largestK: f32;
  leastSpent: f32;
  emtMaxM: f32;
  logLambda: f32;
  /** The false alerts at that lambda, and how fast they fall with its logarithm. */
  spent: f32;
  fall: f32;

  /**
   * Sets the K_fa at which this term's risk w Q(z), z = u - r K, and its false alerts change in the ratio lambda:
   * w r density(z) = lambda density(K). In logarithms that is a quadratic in K.
   */
  chooseK(logWeight: f32, term: Term): void {
    const separationSigmaM = term.separationSigmaM;
    const separationBiasM = term.separationBiasM;
    let largestK = this.largestK;
    if (term.countsForEmt) {
      largestK = smaller(larger((this.emtMaxM - separationBiasM) / separationSigmaM, this.equalK), largestK);
    }
    const r = separationSigmaM / <f32>term.sigmaM;
    const u = (this.levelM - <f32>term.biasM - separationBiasM) / <f32>term.sigmaM;
    // The ADD's Q steps up where z passes 0, which that condition does not see.
    if (!isPaper() && u > r * this.equalK) largestK = smaller(larger((STEP_SHARE * u) / r, this.equalK), largestK);
    // Most tests would meet it at no K that is allowed, even with r - 1 in place of its logarithm.
    const isIdle = square(larger(u - r * largestK, 0)) - square(largestK) > (logWeight + r - 1 - this.logLambda) * 2;
    if (isIdle && largestK == this.largestK) {
      term.kShare = largestK / this.equalK;
      this.spent += this.leastSpent;
      return;
    }
    const constant = larger(u * u + (this.logLambda - logWeight - log(r)) * 2, 0);
    const root = sqrt(square(u * r) - (r * r - 1) * constant);
    const freeK = constant / (u * r + root);
    const isFree = freeK >= 0 && freeK < largestK;
    const k = isFree ? freeK : largestK;
    term.kShare = k / this.equalK;
    if (k == this.largestK) {
      this.spent += this.leastSpent;
      return;
    }
    const densityAtK = density(k);
    this.spent += upperTailFrom(k, densityAtK) * 2;
    if (isFree) this.fall += (densityAtK * 2) / root;
  }

  chooseAll(logLambda: f32, equation: Equation): void {
    if (!pay(ALLOCATION_PASS, equation.count)) return;
    this.logLambda = logLambda;
    let lastWeight: f32 = -1;
    let logWeight: f32 = 0;
    this.spent = 0;
    this.fall = 0;
    for (let i = firstTested(); i < equation.count; i++) {
      // Neighbours often share a weight.
      const weight = <f32>equation.weightAt(i);
      if (weight != lastWeight) logWeight = log(weight);
      lastWeight = weight;
      this.chooseK(logWeight, equation.at(i));
    }
  }

  /** Newton's method on the logarithms, kept inside a bracket. */
  findMultiplier(equation: Equation): void {
    const most = <f32>equation.falseAlerts * (<f32>1 - LEAST_UNSPENT);
    const least = <f32>equation.falseAlerts * (<f32>1 - MOST_UNSPENT);
    let tooLow = -INFINITY;
    let enough = INFINITY;
    let logLambda = this.logLambda;
    for (let count = 0; count < MAX_LAMBDA_STEPS; count++) {
      this.chooseAll(logLambda, equation);
      if (this.spent <= most && this.spent >= least) return;
      if (this.spent <= most) enough = logLambda;
      else tooLow = logLambda;
      const step = (log((this.spent * 2) / (least + most)) * this.spent) / this.fall;
      logLambda += larger(smaller(step, MAX_LOG_LAMBDA_STEP), -MAX_LOG_LAMBDA_STEP);
      if (!(logLambda > tooLow && logLambda < enough)) logLambda = (tooLow + enough) / 2;
    }
    if (enough < INFINITY) this.chooseAll(enough, equation);
  }
}

const allocator = changetype<Allocator>(memory.data(offsetof<Allocator>()));

/** Sets the thresholds from the terms' shares of K_fa. False if they overspend. */
function adoptThresholds(equation: Equation): bool {
  if (!pay(THRESHOLDS, equation.count)) return false;
  let spent = 0.0;
  let kShare: f32 = 0;
  let tails = 1.0;
  for (let i = firstTested(); i < equation.count; i++) {
    const term = equation.at(i);
    if (term.kShare != kShare) tails = 2 * upperTail(equation.kFa * term.kShare);
    kShare = term.kShare;
    spent += tails;
    term.setThreshold(equation.kFa, term.separationSigmaM, term.separationBiasM);
  }
  return spent * CHECK_MARGIN <= equation.falseAlerts;
}

/** False if the thresholds that it leaves may not be used. With `again`, it starts from the last call's lambda. */
export function shareFalseAlerts(levelM: f64, again: bool, equation: Equation): bool {
  allocator.levelM = <f32>levelM;
  if (!again) {
    allocator.equalK = <f32>equation.kFa;
    allocator.largestK = upperTailInverse((LEAST_SHARE * <f32>equation.falseAlerts) / <f32>(equation.count * 2));
    allocator.leastSpent = upperTailFrom(allocator.largestK, density(allocator.largestK)) * 2;
    allocator.emtMaxM = EMT_SHARE * <f32>equation.emtMaxM;
    allocator.logLambda = log(<f32>(equation.risk / equation.falseAlerts));
  }
  allocator.findMultiplier(equation);
  return adoptThresholds(equation);
}

export function shareFalseAlertsEqually(equation: Equation): void {
  if (!pay(OUTCOME, equation.count)) return;
  for (let i = firstTested(); i < equation.count; i++) equation.at(i).kShare = 1;
  adoptThresholds(equation);
}
