/** Finds the position and its level on one axis. */
import { Vector } from "../../math/views";
import { NORTH, request, UP } from "../abi/blocks";
import { axisOfFigure, setFigure, wantsShares } from "../faults/figures";
import { FaultList, FIRST_FAULT } from "../faults/modes";
import { allocatedLevelM, allocatesFalseAlerts } from "../levels/allocation";
import { baselineCoefficients, Equation, isTight } from "../levels/equation";
import { shareFalseAlertsEqually } from "../levels/false-alerts";
import { protectionLevelM, shareOfRisk } from "../levels/level";
import { ownVerticalLevelM } from "../levels/own-vertical";
import { measureModes, measureUpTo } from "../levels/separation";
import { optimise } from "../optimal/optimiser";
import { applyToResiduals, SKY_VECTOR_BYTES } from "../position/sky";
import { pay, priceOf, spentWork } from "../work/account";
import { FIGURE, SOLUTION, USUAL_MEASURE } from "../work/costs";
import { ALLOCATION_MEASURES, RADIUS_MEASURES, spareWork, verticalMeasures } from "../work/plan";
import { Solution } from "./solution";

/** After its search, an axis measures what that proposes, and may then go back to an earlier position. */
export const CLOSING_MEASURES = 2;

/** The coefficients on the axis in hand: the paper's s. */
const s = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));

/** The baseline's tests alone, on the first `maxFaults` of the list, up to the first that fails. */
export function passesBaselineTests(list: FaultList, maxFaults: i32, equation: Equation): bool {
  const end = min(list.count, FIRST_FAULT + maxFaults);
  for (let axis = UP; axis >= 0; axis--) {
    equation.begin(axis, list, 1);
    baselineCoefficients(axis, s);
    if (!measureUpTo(end, true, s, equation)) return false;
  }
  return true;
}

function measureBaseline(axis: i32, list: FaultList, riskShare: f64, equation: Equation): void {
  equation.begin(axis, list, riskShare);
  baselineCoefficients(axis, s);
  measureModes(s, equation);
}

/** The work that this axis's search may take: an equal part of what the searches still to come have to spare. */
function searchWork(slot: i32, equation: Equation): i32 {
  let measures = CLOSING_MEASURES + verticalMeasures();
  if (slot != UP) measures += NORTH - slot + (isTight() ? RADIUS_MEASURES : 0);
  if (allocatesFalseAlerts(equation)) measures += 2 * (UP - slot) * ALLOCATION_MEASURES;
  const searches = slot == UP ? 1 : UP - slot + i32(request.budget.sigmaAccMaxVert > 0);
  return spareWork(equation.list.bulk, measures) / searches;
}

function explainAxis(equation: Equation, levelM: f64): void {
  for (let i = 0; i < equation.count && pay(FIGURE); i++) {
    const term = equation.at(i);
    const share = shareOfRisk(equation.weightAt(i) / equation.risk, levelM - term.offsetM, term.sigmaM);
    setFigure(i, wantsShares() ? share : term.testRatio);
  }
}

/**
 * Fills the solution's entries for `slot`, which is `axis` itself unless that is a direction of the compass. It leaves
 * the equation at the position that is reported, so that its own thresholds are the ones tested.
 */
export function solveAxis(axis: i32, slot: i32, list: FaultList, equation: Equation, solution: Solution): void {
  const baseline = solution.baseline(slot);
  const outcome = solution.on(slot);
  measureBaseline(axis, list, solution.riskShare, equation);
  if (axis == UP && request.hasProtect && pay(SOLUTION)) {
    solution.ownVplM = ownVerticalLevelM(equation, solution.protectedM[UP] - applyToResiduals(s));
  }
  const baselineLevelM = protectionLevelM(equation);
  baseline.record(s, equation, allocatedLevelM(equation, baselineLevelM));
  outcome.copy(baseline);
  outcome.iterations = 0;
  const work = solution.optimises && equation.sigmaAccMaxM > 0 ? searchWork(slot, equation) : 0;
  if (work > priceOf(USUAL_MEASURE, list.bulk)) {
    if (allocatesFalseAlerts(equation)) shareFalseAlertsEqually(equation);
    // Which way a box is turned hangs on small differences, so a start there could end some percent from a cold search.
    const hasStart = solution.hasStart && axis == slot;
    const search = optimise(baselineLevelM, hasStart, spentWork() + work, equation, s);
    if (search) outcome.iterations = search.iterations;
    outcome.record(s, equation, allocatedLevelM(equation, search ? search.levelM : baselineLevelM));
    if (baseline.beats(outcome, equation)) {
      measureBaseline(axis, list, solution.riskShare, equation);
      outcome.record(s, equation, allocatedLevelM(equation, baselineLevelM));
    }
  }
  solution.adopt(slot, s);
  if (axis == slot && axisOfFigure() == slot) explainAxis(equation, outcome.levelM);
}
