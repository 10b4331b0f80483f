/** The paper's other two ways to share the budgets among the modes. Each starts from the level of Equation 1.4. */
import { request } from "../abi/blocks";
import { Allocation } from "../abi/generated";
import { larger, log, smaller, square } from "../../math/elementary";
import { density, upperTailFrom, upperTailInverse } from "../../math/gaussian";
import { axis } from "./axis";
import { protectionLevelM, ROUND_UP } from "./level";
import { Mode, modeList, modes } from "../faults/modes";
import { setThreshold } from "./separation";

const MAX_JOINT_ROUNDS = 3;
const MAX_PRICE_STEPS = 10;
const JOINT_TOLERANCE_M = 0.005;
/** How much of the false-alert budget may stay unspent. */
const SPARE_SHARE = 2e-3;
/** No test gets less than this share of an equal one. Less would buy nothing, and only raise its threshold. */
const LEAST_SHARE = 1e-3;
/** Keeps a step on the logarithm of the price from overshooting where the spending is flat. */
const MAX_PRICE_STEP = 8.0;

/** Every mode takes the same integrity risk, and the level is the largest that one of them then needs. */
function equalLevelM(integrityLevelM: f64): f64 {
  let levelM = integrityLevelM;
  for (let i = 0; i < modeList.count; i++) {
    const mode = modes.at(i);
    const tail = axis.risk / (modeList.count * mode.weight);
    if (tail < 1) levelM = larger(levelM, (mode.offsetM + upperTailInverse(tail) * mode.sigmaM) * ROUND_UP);
  }
  return levelM;
}

/** The search for the price of a false alert, in integrity risk, at which the tests just spend their budget. */
@unmanaged
class Market {
  levelM: f64;
  largestK: f64;
  logPrice: f64;
  /** The false alerts at that price, and how fast they fall with its logarithm. */
  spent: f64;
  fall: f64;
}

const market = changetype<Market>(memory.data(offsetof<Market>()));

/**
 * Sets the K_fa at which this mode's risk w Q(z), z = u - r K, and its false alerts trade at the price:
 * w r density(z) = price density(K). In logarithms that is a quadratic in K.
 */
function trade(mode: Mode): void {
  let largestK = market.largestK;
  if (mode.countsForEmt) {
    const kAtEmtLimit = (axis.emtMaxM / ROUND_UP - mode.separationBiasM) / mode.separationSigmaM;
    largestK = smaller(larger(kAtEmtLimit, axis.kFa), largestK);
  }
  const r = mode.separationSigmaM / mode.sigmaM;
  const u = (market.levelM - mode.biasM - mode.separationBiasM) / mode.sigmaM;
  const constant = larger(u * u + 2 * (market.logPrice - log(mode.weight * r)), 0);
  const root = sqrt(square(u * r) + (1 - r * r) * constant);
  const freeK = constant / (u * r + root);
  const isFree = freeK >= 0 && freeK < largestK;
  const k = isFree ? freeK : largestK;
  setThreshold(mode, k);
  const densityAtK = density(k);
  market.spent += 2 * upperTailFrom(k, densityAtK);
  if (isFree) market.fall += (2 * densityAtK) / root;
}

function tradeAll(logPrice: f64): bool {
  market.logPrice = logPrice;
  market.spent = 0;
  market.fall = 0;
  for (let i = 0; i < modeList.count; i++) trade(modes.at(i));
  return market.spent <= axis.falseAlerts;
}

/** Sets the thresholds that leave the least risk at the market's level. False if they overspend. */
function shareFalseAlerts(): bool {
  const target = axis.falseAlerts * (1 - SPARE_SHARE / 2);
  let tooLow = -Infinity;
  let enough = Infinity;
  let logPrice = market.logPrice;
  for (let count = 0; count < MAX_PRICE_STEPS; count++) {
    const isEnough = tradeAll(logPrice);
    if (isEnough && market.spent >= axis.falseAlerts * (1 - SPARE_SHARE)) return true;
    if (isEnough) enough = logPrice;
    else tooLow = logPrice;
    const step = (log(market.spent / target) * market.spent) / market.fall;
    logPrice += larger(smaller(step, MAX_PRICE_STEP), -MAX_PRICE_STEP);
    if (!(logPrice > tooLow && logPrice < enough)) logPrice = (tooLow + enough) / 2;
  }
  return isFinite(enough) && tradeAll(enough);
}

/** Alternates between the best thresholds for a level and the level for those thresholds. */
function jointLevelM(integrityLevelM: f64): f64 {
  market.largestK = upperTailInverse((LEAST_SHARE * axis.falseAlerts) / (2 * modeList.count));
  market.logPrice = log(axis.risk / axis.falseAlerts);
  let levelM = integrityLevelM;
  for (let round = 1; round <= MAX_JOINT_ROUNDS; round++) {
    market.levelM = levelM;
    levelM = shareFalseAlerts() ? protectionLevelM(levelM) : Infinity;
    if (!(levelM < market.levelM - JOINT_TOLERANCE_M)) break;
  }
  if (levelM < integrityLevelM) return levelM;
  for (let i = 0; i < modeList.count; i++) setThreshold(modes.at(i), axis.kFa);
  return integrityLevelM;
}

/** The level under the request's allocation. It leaves that allocation's thresholds in the mode table. */
export function allocatedLevelM(integrityLevelM: f64): f64 {
  if (request.allocation == Allocation.Equal) return equalLevelM(integrityLevelM);
  return request.allocation == Allocation.Joint ? jointLevelM(integrityLevelM) : integrityLevelM;
}
