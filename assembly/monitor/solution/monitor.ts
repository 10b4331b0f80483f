/** Makes the solution for the satellites in use and a fault list, and tests it. */
import { larger, square } from "../../math/elementary";
import { Vector } from "../../math/views";
import { EAST, NORTH, request, UP } from "../abi/blocks";
import { Allocation, Estimator, Kind, Reason } from "../abi/generated";
import { FAULT_FREE, FaultList, FIRST_FAULT } from "../faults/modes";
import { hasSolution } from "../faults/subsets";
import { allocatedLevelM } from "../levels/allocation";
import { baselineCoefficients, Equation, firstTested, isPaper } from "../levels/equation";
import { shareFalseAlertsEqually } from "../levels/false-alerts";
import { protectionLevelM } from "../levels/level";
import { measureMode, measureModes } from "../levels/separation";
import { optimise } from "../optimal/optimiser";
import { accuracyFit, integrityFit } from "../position/least-squares";
import { accuracyWeights, sky, SKY_VECTOR_BYTES } from "../position/sky";
import { Reach } from "./reach";
import { Solution } from "./solution";

/** The coefficients on the axis in hand: the paper's s. */
const s = changetype<Vector>(memory.data(SKY_VECTOR_BYTES));
const reach = changetype<Reach>(memory.data(offsetof<Reach>()));

/** The least-squares position, for an epoch whose integrity cannot be stated. */
export function positionWithoutLevels(solution: Solution): void {
  for (let axis = EAST; axis <= UP; axis++) {
    integrityFit.writeCoefficients(axis, s);
    solution.adopt(axis, s);
  }
}

/** `rho` is this solution's share of the integrity budget: 1 without exclusion. */
export function prepareMonitor(list: FaultList, rho: f64, solution: Solution): Reason {
  const pHmi = request.budget.pHmiVert + request.budget.pHmiHor;
  const monitoredShare = isPaper() ? 1 : 1 - list.pNotMonitored / pHmi;
  solution.riskShare = rho * monitoredShare - list.pAdded / pHmi;
  if (list.pNotMonitored + list.pAdded >= pHmi || solution.riskShare <= 0) return Reason.UnmonitoredRisk;
  if (!hasSolution(list.at(FAULT_FREE))) return Reason.SingularGeometry;
  const wantsOptimum = request.estimator == Estimator.Optimal;
  const hasAccuracyFit = (isPaper() || wantsOptimum) && accuracyFit.solve(accuracyWeights, sky.used);
  solution.optimises = wantsOptimum && hasAccuracyFit;
  return hasAccuracyFit || !isPaper() ? Reason.None : Reason.SingularGeometry;
}

/** The baseline's tests alone, on the first `maxFaults` of the list, up to the first that fails. */
export function passesBaselineTests(list: FaultList, maxFaults: i32, equation: Equation): bool {
  const end = min(list.count, FIRST_FAULT + maxFaults);
  for (let axis = UP; axis >= EAST; axis--) {
    equation.begin(axis, list, 1);
    baselineCoefficients(axis, s);
    for (let i = firstTested(); i < end; i++) {
      measureMode(i, s, equation);
      if (equation.at(i).testRatio > 1) return false;
    }
  }
  return true;
}

function measureBaseline(equation: Equation): void {
  baselineCoefficients(equation.axis, s);
  measureModes(s, equation);
}

/** Leaves s and the equation at the position that is reported, so that its own thresholds are the ones tested. */
function monitorAxis(equation: Equation, solution: Solution): void {
  const baseline = solution.baseline(equation.axis);
  const outcome = solution.on(equation.axis);
  measureBaseline(equation);
  const baselineLevelM = protectionLevelM(equation);
  baseline.record(s, equation, allocatedLevelM(equation, baselineLevelM));
  outcome.copy(baseline);
  outcome.iterations = 0;
  if (!solution.optimises || equation.sigmaAccMaxM == 0) return;

  if (request.allocation == Allocation.Joint) shareFalseAlertsEqually(equation);
  const search = optimise(baselineLevelM, equation, s);
  if (!search) return;
  outcome.iterations = search.iterations;
  outcome.record(s, equation, allocatedLevelM(equation, search.levelM));
  if (outcome.beats(baseline, equation)) return;
  equation.begin(equation.axis, equation.list, solution.riskShare);
  measureBaseline(equation);
  outcome.record(s, equation, allocatedLevelM(equation, baselineLevelM));
}

/** The vertical comes last, so that its thresholds stay in the equation. False if a figure is not finite. */
function monitorAxes(list: FaultList, equation: Equation, solution: Solution): bool {
  let checksum = 0.0;
  solution.testRatio = 0;
  for (let axis = EAST; axis <= UP; axis++) {
    equation.begin(axis, list, solution.riskShare);
    monitorAxis(equation, solution);
    solution.adopt(axis, s);
    solution.testRatio = larger(solution.testRatio, equation.worstTestRatio());
    checksum += solution.on(axis).levelM + solution.baseline(axis).levelM + solution.on(axis).correctionM;
  }
  solution.hplM = sqrt(square(solution.on(EAST).levelM) + square(solution.on(NORTH).levelM));
  solution.baselineHplM = sqrt(square(solution.baseline(EAST).levelM) + square(solution.baseline(NORTH).levelM));
  return isFinite(checksum + solution.testRatio);
}

/** After `prepareMonitor`. It leaves the vertical equation in `equation`. */
export function monitor(list: FaultList, equation: Equation, solution: Solution): Reason {
  if (!monitorAxes(list, equation, solution)) return Reason.NumericalFailure;
  // A ready geometry is linear by definition: how far it holds is for its maker to know.
  if (request.kind == Kind.Geometry) return solution.testRatio <= 1 ? Reason.None : Reason.FaultDetected;
  reach.take(solution);
  if (reach.isFar) {
    reach.payFor();
    if (!monitorAxes(list, equation, solution)) return Reason.NumericalFailure;
  }
  const strain = reach.strain(solution);
  if (strain > 1) solution.testRatio = larger(solution.testRatio, strain);
  if (solution.testRatio > 1) return Reason.FaultDetected;
  return reach.covers(solution) ? Reason.None : Reason.BeyondReach;
}
