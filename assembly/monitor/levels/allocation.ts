/**
 * The paper's other two ways to share the budgets among the modes. Each starts from the level of Equation 1.4.
 * The tight convention takes the joint one for its vertical axis.
 */
import { larger } from "../../math/elementary";
import { upperTailInverse } from "../../math/gaussian";
import { Allocation } from "../abi/generated";
import { request, UP } from "../abi/memory";
import { pay } from "../work/account";
import { TAILS } from "../work/costs";
import { Equation, isTight } from "./equation";
import { shareFalseAlerts, shareFalseAlertsEqually } from "./false-alerts";
import { protectionLevelM, ROUND_UP } from "./level";

const MAX_JOINT_ROUNDS = 3;
/** Another round is made after a gain of this much. */
const JOINT_TOLERANCE_M = 0.005;
/** A round leaves about the square of what it gains, so under the tight convention it takes this share of the level. */
const TIGHT_TOLERANCE = 0.05;

/** Every mode takes the same integrity risk, and the level is the largest that one of them then needs. */
function equalLevelM(equation: Equation, integrityLevelM: f64): f64 {
  let levelM = integrityLevelM;
  if (!pay(TAILS, equation.count)) return Infinity;
  for (let i = 0; i < equation.count; i++) {
    const term = equation.at(i);
    const tail = equation.risk / (equation.count * equation.weightAt(i));
    if (tail < 1) levelM = larger(levelM, (term.offsetM + upperTailInverse(tail) * term.sigmaM) * ROUND_UP);
  }
  return levelM;
}

/** Alternates between the best thresholds for a level and the level for those thresholds. */
function jointLevelM(equation: Equation, integrityLevelM: f64): f64 {
  let levelM = integrityLevelM;
  for (let round = 0; round < MAX_JOINT_ROUNDS; round++) {
    const lastM = levelM;
    levelM = shareFalseAlerts(lastM, round > 0, equation) ? protectionLevelM(equation, lastM) : Infinity;
    if (!(levelM < lastM - (isTight() ? TIGHT_TOLERANCE * lastM : JOINT_TOLERANCE_M))) break;
  }
  if (levelM < integrityLevelM) return levelM;
  shareFalseAlertsEqually(equation);
  return protectionLevelM(equation, integrityLevelM);
}

export function allocatesFalseAlerts(equation: Equation): bool {
  return request.allocation == Allocation.Joint || (isTight() && equation.axis == UP);
}

/** The level under the request's allocation. It leaves that allocation's thresholds in the equation. */
export function allocatedLevelM(equation: Equation, integrityLevelM: f64): f64 {
  if (request.allocation == Allocation.Equal) return equalLevelM(equation, integrityLevelM);
  return allocatesFalseAlerts(equation) ? jointLevelM(equation, integrityLevelM) : integrityLevelM;
}
