/** The protection level: the root of the paper's Equation 1.4, with every mode, and never below it. */
import { larger, log, smaller } from "../../math/elementary";
import { density, roughUpperTailInverse, upperTailFrom } from "../../math/gaussian";
import { axis } from "./axis";
import { isPaper, modeList, modes } from "../faults/modes";

/** Two or three passes are usual. Bisection, onto the step that the ADD's Q has at zero, takes up to about 30. */
const MAX_LEVEL_PASSES = 40;
/** After these, every other pass bisects, so that the bracket shrinks whatever Halley's method does. */
const TRUSTED_PASSES = 4;
/** How far above the root a level may stay. */
const LEVEL_TOLERANCE_M = 1e-3;
const RELATIVE_TOLERANCE = 1e-4;
/** The share of R that is set aside, once for the terms too small to evaluate and once for the error of Q. */
const RESERVED_SHARE = 5e-7;
/** Covers the rounding in the subset solutions, at the worst conditioning that they accept. */
export const ROUND_UP = 1 + 1e-6;

/** The left side of the equation, and its first two derivatives with respect to the level. */
@unmanaged
class Risk {
  sum: f64;
  fall: f64;
  curvature: f64;
  /** What the last level left of R. It is next to nothing, unless the level sits on the step in the ADD's Q. */
  unspent: f64;
}

export const risk = changetype<Risk>(memory.data(offsetof<Risk>()));

/** Leaves out the terms that are more than `farZ` sigmas below the level. */
function evaluateRisk(levelM: f64, farZ: f64): void {
  let sum = 0.0;
  let fall = 0.0;
  let curvature = 0.0;
  for (let i = 0, count = modeList.count; i < count; i++) {
    const mode = modes.at(i);
    const marginM = levelM - mode.offsetM;
    if (marginM >= farZ * mode.sigmaM) continue;
    if (marginM <= 0 && !isPaper()) {
      sum += mode.weight;
      continue;
    }
    const perSigma = 1 / mode.sigmaM;
    const z = marginM * perSigma;
    const densityAtZ = density(z);
    const slope = mode.weight * densityAtZ * perSigma;
    sum += mode.weight * upperTailFrom(z, densityAtZ);
    fall += slope;
    curvature += slope * z * perSigma;
  }
  risk.sum = sum;
  risk.fall = fall;
  risk.curvature = curvature;
}

/** Halley's step on the logarithm of the risk, which is nearly a parabola in the level. */
function stepToward(target: f64): f64 {
  const excess = log(risk.sum / target);
  const rate = risk.fall / risk.sum;
  const bend = risk.curvature / risk.sum - rate * rate;
  return excess / (rate * larger(1 - (excess * bend) / (2 * rate * rate), 0.5));
}

/** Just under the level: the largest that any one mode would need if it had the whole budget. */
function firstGuessM(): f64 {
  let guessM = 0.0;
  let z = 0.0;
  let weightOfZ = 0.0;
  for (let i = 0; i < modeList.count; i++) {
    const mode = modes.at(i);
    if (mode.weight <= axis.risk) continue;
    if (mode.weight != weightOfZ) z = roughUpperTailInverse(smaller(axis.risk / mode.weight, 0.5));
    weightOfZ = mode.weight;
    guessM = larger(guessM, mode.offsetM + z * mode.sigmaM);
  }
  return guessM;
}

/** The level for the thresholds in the mode table. `startM` is a level nearby, or 0 if none is known. */
export function protectionLevelM(startM: f64 = 0): f64 {
  let totalWeight = 0.0;
  for (let i = 0; i < modeList.count; i++) totalWeight += modes.at(i).weight;
  // Q(z) < exp(-z^2 / 2), so all terms beyond farZ together stay within their reserve.
  const farZ = sqrt(2 * log(totalWeight / (RESERVED_SHARE * axis.risk)));
  const target = axis.risk * (1 - 2 * RESERVED_SHARE);

  // Only a level whose risk is known to be within the target ever becomes `safeM`.
  let safeM = 0.0;
  for (let i = 0; i < modeList.count; i++) safeM = larger(safeM, modes.at(i).offsetM + farZ * modes.at(i).sigmaM);
  risk.unspent = 0;
  let unsafeM = 0.0;
  let levelM = startM > 0 ? startM : firstGuessM();
  const toleranceM = smaller(LEVEL_TOLERANCE_M, RELATIVE_TOLERANCE * levelM);
  for (let pass = 1; pass <= MAX_LEVEL_PASSES; pass++) {
    evaluateRisk(levelM, farZ);
    const stepM = stepToward(target);
    const isSafe = risk.sum <= target;
    if (isSafe) {
      safeM = levelM;
      risk.unspent = target - risk.sum;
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
