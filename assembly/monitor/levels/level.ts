/**
 * The protection level: the root of the paper's Equation 1.4, with every mode, and never below it.
 * `Terms` is an `Equation`, or any class with its `count`, `risk`, `unspent` and `weightAt`, and an `at` that has
 * `offsetM` and `sigmaM`.
 */
import { larger, log, smaller } from "../../math/elementary";
import { density, roughUpperTailInverse, upperTail, upperTailFrom } from "../../math/gaussian";
import * as single from "../../math/single";
import { pay } from "../work/account";
import { FIRST_LEVEL, LEVEL, LEVEL_PASS, SINGLE_PASS } from "../work/costs";
import { Equation, isPaper } from "./equation";

/** Two or three passes are usual. Bisection, onto the step that the ADD's Q has at zero, takes up to about 30. */
const MAX_LEVEL_PASSES = 40;
/** After these, every other pass bisects, so that the bracket shrinks whatever Halley's method does. */
const TRUSTED_PASSES = 4;
/** How far above the root a level may stay. */
const LEVEL_TOLERANCE_M = 1e-3;
/** Below this, a level's tolerance shrinks with it. */
const SMALL_LEVEL_M = 10.0;
/** The share of R that is set aside, once for the terms too small to evaluate and once for the error of Q. */
const RESERVED_SHARE = 5e-7;
/** Covers the rounding in the subset solutions, at the worst conditioning that they accept. */
export const ROUND_UP = 1 + 1e-6;

/** Above this R, no term that counts has a z beyond 13, up to which Q holds in single precision. */
const LEAST_SINGLE_RISK = 1e-20;
/** More than the errors of z, of Q and of a sum of 2,056 terms, in single precision. */
const SINGLE_RISK_ROUND_UP = 1 + 5e-4;

/** The left side of the equation, and its first two derivatives with respect to the level. */
@unmanaged
class Risk {
  sum: f64;
  fall: f64;
  curvature: f64;

  /** Halley's step on the logarithm of the risk, which is nearly a parabola in the level. */
  stepToward(target: f64): f64 {
    const excess = log(this.sum / target);
    const rate = this.fall / this.sum;
    const logCurvature = this.curvature / this.sum - rate * rate;
    return excess / (rate * larger(1 - (excess * logCurvature) / (2 * rate * rate), 0.5));
  }
}

const trialRisk = changetype<Risk>(memory.data(offsetof<Risk>()));

/** Leaves out the terms that are more than `farZ` sigmas below the level. */
function evaluateRisk<Terms>(terms: Terms, levelM: f64, farZ: f64, risk: Risk): void {
  let sum = 0.0;
  let fall = 0.0;
  let curvature = 0.0;
  for (let i = 0, count = terms.count; i < count; i++) {
    const term = terms.at(i);
    const marginM = levelM - term.offsetM;
    if (marginM >= farZ * term.sigmaM) continue;
    const weight = terms.weightAt(i);
    if (marginM <= 0 && !isPaper()) {
      sum += weight;
      continue;
    }
    const perSigma = 1 / <f64>term.sigmaM;
    const z = marginM * perSigma;
    const densityAtZ = density(z);
    const slope = weight * densityAtZ * perSigma;
    sum += weight * upperTailFrom(z, densityAtZ);
    fall += slope;
    curvature += slope * z * perSigma;
  }
  risk.sum = sum;
  risk.fall = fall;
  risk.curvature = curvature;
}

/** The same, rounded up, for terms that are kept in single precision. That raises a level by about 1e-4 of a sigma. */
function evaluateRiskInSingle<Terms>(terms: Terms, levelM: f64, farZ: f64, risk: Risk): void {
  const belowM = <f32>(levelM * (2 - single.SINGLE_ROUND_UP));
  const far = <f32>farZ;
  let sum: f32 = 0;
  let fall: f32 = 0;
  let curvature: f32 = 0;
  for (let i = 0, count = terms.count; i < count; i++) {
    const term = terms.at(i);
    const perSigma = <f32>1 / <f32>term.sigmaM;
    const z = (belowM - <f32>term.offsetM) * perSigma;
    if (z >= far) continue;
    const weight = <f32>terms.weightAt(i);
    if (!(z > 0)) {
      sum += weight;
      continue;
    }
    const densityAtZ = weight * single.density(z);
    sum += single.upperTailFrom(z, densityAtZ);
    fall += densityAtZ * perSigma;
    curvature += densityAtZ * z * perSigma * perSigma;
  }
  risk.sum = <f64>sum * SINGLE_RISK_ROUND_UP;
  risk.fall = fall;
  risk.curvature = curvature;
}

/** One term's share of R at a level that `protectionLevelM` gave. */
export function shareOfRisk(weightOverRisk: f64, marginM: f64, sigmaM: f64): f64 {
  return marginM <= 0 && !isPaper() ? weightOverRisk : weightOverRisk * upperTail(marginM / sigmaM);
}

/** Just under the level: the largest that any one term would need if it had the whole budget. */
function firstGuessM<Terms>(terms: Terms): f64 {
  let guessM = 0.0;
  let z = 0.0;
  let weightOfZ = 0.0;
  for (let i = 0; i < terms.count; i++) {
    const weight = terms.weightAt(i);
    if (weight <= terms.risk) continue;
    if (weight != weightOfZ) z = roughUpperTailInverse(smaller(terms.risk / weight, 0.5));
    weightOfZ = weight;
    guessM = larger(guessM, terms.at(i).offsetM + z * terms.at(i).sigmaM);
  }
  return guessM;
}

/** The level for the terms as they are. `startM` is a level nearby, or 0 if none is known. It sets `terms.unspent`. */
export function protectionLevelM<Terms>(terms: Terms, startM: f64 = 0, coarsestM: f64 = LEVEL_TOLERANCE_M): f64 {
  if (!pay(startM > 0 ? LEVEL : FIRST_LEVEL, terms.count)) return Infinity;
  let totalWeight = 0.0;
  for (let i = 0; i < terms.count; i++) totalWeight += terms.weightAt(i);
  // Q(z) < exp(-z^2 / 2), so all terms beyond farZ together stay within their reserve.
  const farZ = sqrt(2 * log(totalWeight / (RESERVED_SHARE * terms.risk)));
  const target = terms.risk * (1 - 2 * RESERVED_SHARE);

  // Only a level whose risk is known to be within the target ever becomes `safeM`.
  let safeM = 0.0;
  for (let i = 0; i < terms.count; i++) safeM = larger(safeM, terms.at(i).offsetM + farZ * terms.at(i).sigmaM);
  terms.unspent = 0;
  const isSingle = !(terms instanceof Equation) && terms.risk > LEAST_SINGLE_RISK;
  let unsafeM = 0.0;
  let levelM = startM > 0 ? startM : firstGuessM(terms);
  const toleranceM = smaller(coarsestM, (coarsestM / SMALL_LEVEL_M) * levelM);
  for (let pass = 1; pass <= MAX_LEVEL_PASSES && pay(isSingle ? SINGLE_PASS : LEVEL_PASS, terms.count); pass++) {
    if (isSingle) evaluateRiskInSingle(terms, levelM, farZ, trialRisk);
    else evaluateRisk(terms, levelM, farZ, trialRisk);
    const stepM = trialRisk.stepToward(target);
    const isSafe = trialRisk.sum <= target;
    if (isSafe) {
      safeM = levelM;
      terms.unspent = target - trialRisk.sum;
    } else unsafeM = levelM;
    if (safeM - unsafeM <= toleranceM || (isSafe && -stepM <= toleranceM)) break;
    levelM += stepM + toleranceM / 2;
    const mustBisect = pass > TRUSTED_PASSES && pass & 1;
    if (mustBisect || !(levelM > unsafeM && levelM < safeM)) {
      levelM = unsafeM > 0 ? sqrt(unsafeM * safeM) : safeM / 2;
    }
  }
  return safeM * ROUND_UP;
}
