/** Finds the position and its level on one axis. */
import { Vector } from "../../math/views";
import { request, UP } from "../abi/blocks";
import { FaultList, FIRST_FAULT } from "../faults/modes";
import { allocatedLevelM, allocatesFalseAlerts } from "../levels/allocation";
import { baselineCoefficients, Equation, firstTested } from "../levels/equation";
import { shareFalseAlertsEqually } from "../levels/false-alerts";
import { protectionLevelM } from "../levels/level";
import { ownVerticalLevelM } from "../levels/own-vertical";
import { measureMode, measureModes } from "../levels/separation";
import { optimise } from "../optimal/optimiser";
import { applyToResiduals, SKY_VECTOR_BYTES } from "../position/sky";
import { Solution } from "./solution";

/** The coefficients on the axis in hand: the paper's s. */
const s = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));

/** The baseline's tests alone, on the first `maxFaults` of the list, up to the first that fails. */
export function passesBaselineTests(list: FaultList, maxFaults: i32, equation: Equation): bool {
  const end = min(list.count, FIRST_FAULT + maxFaults);
  for (let axis = UP; axis >= 0; axis--) {
    equation.begin(axis, list, 1);
    baselineCoefficients(axis, s);
    for (let i = firstTested(); i < end; i++) {
      measureMode(i, s, equation);
      if (equation.at(i).testRatio > 1) return false;
    }
  }
  return true;
}

function measureBaseline(axis: i32, list: FaultList, riskShare: f64, equation: Equation): void {
  equation.begin(axis, list, riskShare);
  baselineCoefficients(axis, s);
  measureModes(s, equation);
}

/**
 * Fills the solution's entries for `slot`, which is `axis` itself unless that is a direction of the compass. It leaves
 * the equation at the position that is reported, so that its own thresholds are the ones tested.
 */
export function solveAxis(axis: i32, slot: i32, list: FaultList, equation: Equation, solution: Solution): void {
  const baseline = solution.baseline(slot);
  const outcome = solution.on(slot);
  measureBaseline(axis, list, solution.riskShare, equation);
  if (axis == UP && request.hasProtect) {
    solution.ownVplM = ownVerticalLevelM(equation, solution.protectedM[UP] - applyToResiduals(s));
  }
  const baselineLevelM = protectionLevelM(equation);
  baseline.record(s, equation, allocatedLevelM(equation, baselineLevelM));
  outcome.copy(baseline);
  outcome.iterations = 0;
  if (solution.optimises && equation.sigmaAccMaxM > 0) {
    if (allocatesFalseAlerts(equation)) shareFalseAlertsEqually(equation);
    const search = optimise(baselineLevelM, equation, s);
    if (search) outcome.iterations = search.iterations;
    outcome.record(s, equation, allocatedLevelM(equation, search ? search.levelM : baselineLevelM));
    if (baseline.beats(outcome, equation)) {
      measureBaseline(axis, list, solution.riskShare, equation);
      outcome.record(s, equation, allocatedLevelM(equation, baselineLevelM));
    }
  }
  solution.adopt(slot, s);
}
