/** Finds the position and its level on one axis. */
import { Vector } from "../../math/views";
import { NORTH, request, UP } from "../abi/memory";
import { axisOfFigure, FaultList, FIRST_FAULT, setFigure, wantsShares } from "../faults/modes";
import { allocatedLevelM, allocatesFalseAlerts } from "../levels/allocation";
import { baselineCoefficients, Equation } from "../levels/equation";
import { shareFalseAlertsEqually } from "../levels/false-alerts";
import { protectionLevelM, shareOfRisk } from "../levels/level";
import { ownVerticalLevelM } from "../levels/radial";
import { measureModes, measureUpTo } from "../levels/separation";
import { optimise } from "../optimal/optimiser";
import { search } from "../optimal/search";
import { applyToResiduals, SKY_VECTOR_BYTES } from "../position/sky";
import { ALLOCATION_MEASURES, pay, priceOf, spareWork, spentWork, verticalMeasures } from "../work/account";
import { FIGURE, SOLUTION, USUAL_MEASURE } from "../work/costs";
import { Solution } from "./solution";

/** After its search, an axis measures what that proposes, and may then go back to an earlier position. */
const CLOSING_MEASURES = 2;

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

/** The equation must be the vertical one at least squares, as `s` must be. */
export function protectVertically(equation: Equation, solution: Solution): void {
  if (pay(SOLUTION)) solution.ownVplM = ownVerticalLevelM(equation, solution.protectedM[UP] - applyToResiduals(s));
}

/** The work that this axis's search may take: an equal part of what the searches still to come have to spare. */
function searchWork(axis: i32, equation: Equation): i32 {
  let measures = CLOSING_MEASURES + verticalMeasures();
  if (axis != UP) measures += NORTH - axis;
  if (allocatesFalseAlerts(equation)) measures += 2 * (UP - axis) * ALLOCATION_MEASURES;
  const searches = axis == UP ? 1 : UP - axis + i32(request.budget.sigmaAccMaxVert > 0);
  return spareWork(equation.list.effectiveCount, measures) / searches;
}

function explainAxis(equation: Equation, levelM: f64): void {
  for (let i = 0; i < equation.count && pay(FIGURE); i++) {
    const term = equation.at(i);
    const share = shareOfRisk(equation.weightAt(i) / equation.risk, levelM - term.offsetM, term.sigmaM);
    setFigure(i, wantsShares() ? share : term.testRatio);
  }
}

/** It leaves the equation at the position that is reported, so that its own thresholds are the ones tested. */
export function solveAxis(axis: i32, list: FaultList, equation: Equation, solution: Solution): void {
  const baseline = solution.baseline(axis);
  const outcome = solution.on(axis);
  measureBaseline(axis, list, solution.riskShare, equation);
  if (axis == UP && solution.protectsAlong) protectVertically(equation, solution);
  const baselineLevelM = protectionLevelM(equation);
  baseline.record(s, equation, allocatedLevelM(equation, baselineLevelM));
  outcome.copy(baseline);
  outcome.iterations = 0;
  const work = solution.optimises && equation.sigmaAccMaxM > 0 ? searchWork(axis, equation) : 0;
  if (work > priceOf(USUAL_MEASURE, list.effectiveCount)) {
    if (allocatesFalseAlerts(equation)) shareFalseAlertsEqually(equation);
    const levelM = optimise(baselineLevelM, solution.hasStart, spentWork() + work, equation, s);
    outcome.iterations = search.iterations;
    outcome.record(s, equation, allocatedLevelM(equation, levelM));
    if (baseline.beats(outcome, equation)) {
      measureBaseline(axis, list, solution.riskShare, equation);
      outcome.record(s, equation, allocatedLevelM(equation, baselineLevelM));
    }
  }
  solution.adopt(axis, s);
  if (axisOfFigure() == axis) explainAxis(equation, outcome.levelM);
}
