/** The paper's other two ways to share the budgets among the modes. Each starts from the level of Equation 1.4. */
import { larger } from "../../math/elementary";
import { upperTailInverse } from "../../math/gaussian";
import { request } from "../abi/blocks";
import { Allocation } from "../abi/generated";
import { Equation } from "./equation";
import { shareFalseAlerts, shareFalseAlertsEqually } from "./false-alerts";
import { protectionLevelM, ROUND_UP } from "./level";

const MAX_JOINT_ROUNDS = 3;
const JOINT_TOLERANCE_M = 0.005;

/** Every mode takes the same integrity risk, and the level is the largest that one of them then needs. */
function equalLevelM(equation: Equation, integrityLevelM: f64): f64 {
  let levelM = integrityLevelM;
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
    if (!(levelM < lastM - JOINT_TOLERANCE_M)) break;
  }
  if (levelM < integrityLevelM) return levelM;
  shareFalseAlertsEqually(equation);
  return protectionLevelM(equation, integrityLevelM);
}

/** The level under the request's allocation. It leaves that allocation's thresholds in the equation. */
export function allocatedLevelM(equation: Equation, integrityLevelM: f64): f64 {
  if (request.allocation == Allocation.Equal) return equalLevelM(equation, integrityLevelM);
  return request.allocation == Allocation.Joint ? jointLevelM(equation, integrityLevelM) : integrityLevelM;
}
