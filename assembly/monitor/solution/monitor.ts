/** Makes the solution for the satellites in use and a fault list, and tests it. */
import { larger, square } from "../../math/elementary";
import { Estimator, Kind, Reason } from "../abi/generated";
import { EAST, MAX_SHORT_MODES, NORTH, request, UP } from "../abi/memory";
import { FAULT_FREE, FaultList } from "../faults/modes";
import { solveSingles } from "../faults/singles";
import { forgetFits, hasSolution } from "../faults/subsets";
import { Equation, isPaper } from "../levels/equation";
import { Place } from "../position/geodesy";
import { accuracyFit, integrityFit } from "../position/least-squares";
import { widenBiases } from "../position/linearise";
import { accuracyWeights, sky } from "../position/sky";
import { isTooLong, pay } from "../work/account";
import { FAR_REACH, PREPARE, SOLUTION } from "../work/costs";
import { protectVertically, solveAxis } from "./axis";
import { protectHorizontally, solveHorizontal } from "./horizontal";
import { Solution } from "./solution";

/** With no fault, a correction is over five of its sigmas short of the baseline's level. This floor adds to that. */
const LEAST_CORRECTION_LIMIT_M = 20.0;
/** Within these, the zenith delay changes by about its own sigma, and the ranges' curvature is under 3 cm. */
const NEAR_HEIGHT_M = 300.0;
const NEAR_DISTANCE_M = 1000.0;
/** This leaves room for a level to double when the biases are widened. */
const REACH_PER_LIMIT = 3.0;
/** A metre sideways tilts the horizon, which changes a slant delay less than this many metres of height do. */
const HEIGHT_PER_DISTANCE = 0.02;

/**
 * A level holds only near the fix, where lines of sight and troposphere were taken. So the correction, from the fix to the
 * position, has a limit; the truth then lies within that limit plus the level, which is the reach. Where that is far, what
 * the linear model leaves out is added to the nominal biases. Limit and reach come from the baseline's levels, and so from
 * geometry alone.
 */
@unmanaged
class Reach {
  verticalLimitM: f64;
  horizontalLimitM: f64;
  heightM: f64;
  distanceM: f64;

  /** Takes the limits from a solution that was made with the biases as given. Returns whether the reach is far. */
  take(solution: Solution): bool {
    this.verticalLimitM = larger(solution.baseline(UP).levelM, LEAST_CORRECTION_LIMIT_M);
    this.horizontalLimitM = larger(solution.baselineHplM, LEAST_CORRECTION_LIMIT_M);
    this.heightM = larger(REACH_PER_LIMIT * this.verticalLimitM, NEAR_HEIGHT_M);
    this.distanceM = larger(REACH_PER_LIMIT * this.horizontalLimitM, NEAR_DISTANCE_M);
    return this.heightM > NEAR_HEIGHT_M || this.distanceM > NEAR_DISTANCE_M;
  }

  /** For a reach that is far. The solution must then be made again. */
  widenBiases(): void {
    const heightM = this.heightM - NEAR_HEIGHT_M + HEIGHT_PER_DISTANCE * (this.distanceM - NEAR_DISTANCE_M);
    widenBiases(heightM, sqrt(square(this.heightM) + square(this.distanceM)));
  }

  covers(solution: Solution): bool {
    const coversHeight = this.verticalLimitM + solution.on(UP).levelM <= this.heightM;
    return coversHeight && this.horizontalLimitM + solution.hplM <= this.distanceM;
  }

  /** The correction over its limit. Above 1, a fault has dragged the fix away from the position. */
  correctionRatio(solution: Solution): f64 {
    const horizontalM = sqrt(square(solution.on(EAST).correctionM) + square(solution.on(NORTH).correctionM));
    return larger(abs(solution.on(UP).correctionM) / this.verticalLimitM, horizontalM / this.horizontalLimitM);
  }
}

/** No plausible place is nearer to the centre of the Earth's curvature. */
const LEAST_RADIUS_M = 6.2e6;
/** Wider biases move a threshold far less than this, so a test that fails by as much need not be made again. */
const PLAIN_FAULT_RATIO = 2.0;

const reach = changetype<Reach>(memory.data(offsetof<Reach>()));

/** The least-squares position, for an epoch whose integrity cannot be stated. */
export function positionWithoutLevels(solution: Solution): void {
  for (let axis = EAST; axis <= UP; axis++) {
    integrityFit.writeCoefficients(axis, solution.coefficients(axis));
    solution.adopt(axis, solution.coefficients(axis));
  }
}

/** `rho` is this solution's share of the integrity budget: 1 without exclusion. Whatever it gives, the tests can be made. */
export function prepareMonitor(list: FaultList, rho: f64, solution: Solution): Reason {
  if (!pay(PREPARE)) return Reason.OutOfWork;
  const pHmi = request.budget.pHmiVert + request.budget.pHmiHor;
  const monitoredShare = isPaper() ? 1 : 1 - list.pNotMonitored / pHmi;
  solution.riskShare = rho * monitoredShare - list.pAdded / pHmi;
  forgetFits();
  list.singles = 0;
  if (list.pNotMonitored + list.pAdded >= pHmi || solution.riskShare <= 0) return Reason.UnmonitoredRisk;
  if (!hasSolution(list.at(FAULT_FREE))) return Reason.SingularGeometry;
  solveSingles(list);
  const wantsOptimum = request.estimator == Estimator.Optimal;
  const hasAccuracyFit = (isPaper() || wantsOptimum) && accuracyFit.solve(accuracyWeights, sky.used);
  // A list that has given up modes has no work for the optimiser.
  solution.optimises = wantsOptimum && hasAccuracyFit && !isTooLong(list.count + 1);
  return hasAccuracyFit || !isPaper() ? Reason.None : Reason.SingularGeometry;
}

function placeOwnPosition(receiver: Place, solution: Solution): void {
  if (request.kind == Kind.Geometry) {
    for (let axis = EAST; axis <= UP; axis++) solution.protectedM[axis] = request.protectM(axis);
  } else receiver.writeOffset(request.protectM(0), request.protectM(1), request.protectM(2), solution.protectedM);
}

/** The caller's position may be any distance away, where neither its vertical nor the truth's is that of the fix. */
function allowForTilt(horizontalReachM: f64, solution: Solution): void {
  const vplM = solution.ownVplM;
  solution.ownVplM += (solution.ownHplM * (solution.ownHplM / 2 + horizontalReachM)) / LEAST_RADIUS_M;
  solution.ownHplM += (vplM * horizontalReachM) / LEAST_RADIUS_M;
}

/**
 * The levels are found in the fix's frame. The truth's is tilted against that by up to `tilt`, which turns some of each
 * error into the other. That tells where one level is far larger than the other.
 */
function tiltLevels(tilt: f64, solution: Solution): void {
  const growth = 1 + (solution.on(UP).levelM * tilt) / solution.hplM;
  const baselineVplM = solution.baseline(UP).levelM;
  solution.on(UP).levelM += solution.hplM * tilt;
  solution.baseline(UP).levelM += solution.baselineHplM * tilt;
  solution.baselineHplM += baselineVplM * tilt;
  solution.hplM *= growth;
  for (let axis = EAST; axis < UP; axis++) solution.on(axis).levelM *= growth;
}

/** The vertical comes last, so that its thresholds stay in the equation. False if a figure is not finite. */
function solveAxes(list: FaultList, equation: Equation, solution: Solution): bool {
  solution.ownVplM = 0;
  solution.ownHplM = 0;
  if (solution.protectsAlong) protectHorizontally(list, solution);
  if (!pay(SOLUTION)) return false;
  solveHorizontal(list, equation, solution);
  solveAxis(UP, list, equation, solution);
  solution.testRatio = larger(equation.worstTestRatio(), solution.testRatio);
  let checksum = solution.testRatio + solution.hplM + solution.baselineHplM + solution.ownVplM + solution.ownHplM;
  for (let axis = EAST; axis <= UP; axis++) checksum += solution.on(axis).correctionM;
  return isFinite(checksum + solution.on(UP).levelM + solution.baseline(UP).levelM);
}

/** Gives the caller's position its levels, if it has none yet. */
function protect(list: FaultList, equation: Equation, solution: Solution): Reason {
  if (!request.hasProtect || solution.protectsAlong) return Reason.None;
  protectVertically(equation, solution);
  protectHorizontally(list, solution);
  return isFinite(solution.ownVplM + solution.ownHplM) ? Reason.None : Reason.NumericalFailure;
}

/** After `prepareMonitor`, with the sky as it is from `receiver`. It leaves the vertical equation in `equation`. */
export function monitor(receiver: Place, list: FaultList, equation: Equation, solution: Solution): Reason {
  if (request.hasProtect) placeOwnPosition(receiver, solution);
  // The start that a result offers may not depend on what was detected, so neither may the work that is done before it.
  const takesShortcuts = !solution.optimises && !request.wantStart;
  // Only least squares on a short list leaves behind what the caller's position needs.
  solution.protectsAlong = request.hasProtect != 0 && !(takesShortcuts && list.count <= MAX_SHORT_MODES);
  if (!solveAxes(list, equation, solution)) return Reason.NumericalFailure;
  // A ready geometry is linear by definition: how far it holds is for its maker to know.
  if (request.kind == Kind.Geometry)
    return solution.testRatio <= 1 ? protect(list, equation, solution) : Reason.FaultDetected;
  const isFar = reach.take(solution);
  if (isFar) {
    if (solution.testRatio > PLAIN_FAULT_RATIO && takesShortcuts) return Reason.FaultDetected;
    if (!pay(FAR_REACH)) return Reason.OutOfWork;
    reach.widenBiases();
    solveSingles(list);
    if (!solveAxes(list, equation, solution)) return Reason.NumericalFailure;
  }
  const correctionRatio = reach.correctionRatio(solution);
  if (correctionRatio > 1) solution.testRatio = larger(solution.testRatio, correctionRatio);
  if (solution.testRatio > 1) return Reason.FaultDetected;
  if (protect(list, equation, solution) != Reason.None) return Reason.NumericalFailure;
  const asideM = reach.horizontalLimitM + solution.hplM;
  if (request.hasProtect) allowForTilt(asideM, solution);
  if (!reach.covers(solution)) return Reason.BeyondReach;
  if (!isFar) return Reason.None;
  if (!pay(FAR_REACH)) return Reason.OutOfWork;
  tiltLevels(asideM / LEAST_RADIUS_M, solution);
  return Reason.None;
}
