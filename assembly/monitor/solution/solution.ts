/** The position, tests and levels of the satellites in use, on all three axes. */
import { EAST, request, UP } from "../abi/blocks";
import { AXES, Estimator, MAX_SATELLITES, Reason } from "../abi/generated";
import { larger } from "../../math/elementary";
import { Table, Vector } from "../../math/views";
import { optimise } from "../optimal/optimiser";
import { iterationCount } from "../optimal/newton";
import { accuracyFit, integrityFit } from "../position/least-squares";
import { accuracyWeights, applyToResiduals, sky, SKY_VECTOR_BYTES } from "../position/sky";
import { allocatedLevelM } from "../levels/allocation";
import { axis, beginAxis, s, useBaseline } from "../levels/axis";
import { protectionLevelM } from "../levels/level";
import { FIRST_FAULT, firstTested, isPaper, modeList, modes } from "../faults/modes";
import { Outcome } from "../levels/outcome";
import { measureMode, measureModes, testRatioOf, worstTestRatio } from "../levels/separation";


@unmanaged
class Verdict {
  /** The factor on the integrity budget. */
  riskShare: f64;
  /** The largest separation over its threshold. */
  testRatio: f64;
  optimises: bool;
}

export const verdict = changetype<Verdict>(memory.data(offsetof<Verdict>()));
// By axis.
export const outcomes = changetype<Table<Outcome>>(memory.data(AXES * offsetof<Outcome>()));
export const baselines = changetype<Table<Outcome>>(memory.data(AXES * offsetof<Outcome>()));
export const correctionM = changetype<Vector>(memory.data(AXES * sizeof<f64>()));
export const iterations = changetype<Vector>(memory.data(AXES * sizeof<f64>()));
const coefficients = changetype<Vector>(memory.data(AXES * SKY_VECTOR_BYTES));


@inline
export function coefficientsOf(index: i32): Vector {
  return coefficients.from(index * MAX_SATELLITES);
}

function adoptCoefficients(index: i32): void {
  coefficientsOf(index).copy(s, sky.count);
  correctionM[index] = applyToResiduals(s);
}

/** The least-squares position, for an epoch whose integrity cannot be stated. */
export function positionWithoutLevels(): void {
  for (let index = EAST; index <= UP; index++) {
    integrityFit.writeCoefficients(index, s);
    adoptCoefficients(index);
  }
}

/** `rho` is this solution's share of the integrity budget: 1 without exclusion. */
export function prepareMonitor(rho: f64): Reason {
  const pHmi = request.budget.pHmiVert + request.budget.pHmiHor;
  const monitoredShare = isPaper() ? 1 : 1 - modeList.pNotMonitored / pHmi;
  verdict.riskShare = rho * monitoredShare - modeList.pAdded / pHmi;
  verdict.testRatio = 0;
  if (modeList.pNotMonitored + modeList.pAdded >= pHmi || verdict.riskShare <= 0) return Reason.UnmonitoredRisk;
  const wantsOptimum = request.estimator == Estimator.Optimal;
  const hasAccuracyFit = (isPaper() || wantsOptimum) && accuracyFit.solve(accuracyWeights, sky.used);
  verdict.optimises = wantsOptimum && hasAccuracyFit;
  return hasAccuracyFit || !isPaper() ? Reason.None : Reason.SingularGeometry;
}

/** The baseline's tests alone, on the first `maxFaults` of the list, up to the first that fails. */
export function passesBaselineTests(maxFaults: i32): bool {
  const end = min(modeList.count, FIRST_FAULT + maxFaults);
  for (let index = UP; index >= EAST; index--) {
    beginAxis(index, verdict.riskShare);
    for (let i = firstTested(); i < end; i++) {
      measureMode(modes.at(i));
      if (testRatioOf(modes.at(i)) > 1) return false;
    }
  }
  return true;
}

/** Leaves s and the mode table at the position that is reported, so that its own thresholds are the ones tested. */
function monitorAxis(index: i32): void {
  const baseline = baselines.at(index);
  const outcome = outcomes.at(index);
  beginAxis(index, verdict.riskShare);
  measureModes();
  const baselineLevelM = protectionLevelM();
  baseline.record(allocatedLevelM(baselineLevelM));
  outcome.copy(baseline);
  iterations[index] = 0;
  if (!verdict.optimises || axis.sigmaAccMaxM == 0) return;

  const optimisedLevelM = optimise(baselineLevelM);
  if (optimisedLevelM == 0) return;
  iterations[index] = iterationCount;
  outcome.record(allocatedLevelM(optimisedLevelM));
  if (outcome.beats(baseline)) return;
  useBaseline();
  measureModes();
  outcome.record(allocatedLevelM(baselineLevelM));
}

/** After `prepareMonitor`. The vertical comes last, so that its thresholds stay in the mode table. */
export function monitor(): Reason {
  let checksum = 0.0;
  for (let index = EAST; index <= UP; index++) {
    monitorAxis(index);
    adoptCoefficients(index);
    verdict.testRatio = larger(verdict.testRatio, worstTestRatio());
    checksum += outcomes.at(index).levelM + baselines.at(index).levelM + correctionM[index];
  }
  if (!isFinite(checksum + verdict.testRatio)) return Reason.NumericalFailure;
  return verdict.testRatio <= 1 ? Reason.None : Reason.FaultDetected;
}
