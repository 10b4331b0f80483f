/**
 * Shares out the work limit. A level holds only for a list and an estimator that the measurements did not choose, and
 * how long a fix takes, or how many tries went before, depends on them. So every solution gets the same allowance,
 * which follows from the request's sizes, and counts only what it has spent itself.
 * Work is reckoned here in measures: what it usually takes to measure one axis with every mode and find its level.
 */
import { request } from "../abi/blocks";
import { Allocation, Convention, Kind } from "../abi/generated";
import { priceOf, spentWork } from "./account";
import { USUAL_FIX, USUAL_MEASURE } from "./costs";

export const RADIUS_MEASURES = 2;
/** Of allocating the false alerts on one axis. */
export const ALLOCATION_MEASURES = 2;
const LIST_MEASURES = 2;
const REPORT_MEASURES = 1;
/** Modes are given up only until this share of the integrity budget is unmonitored. Any more would lose the epoch. */
const MOST_UNMONITORED_SHARE = 0.9;

let allowance = 0;
let solutionEnd = 0;
let affordable = 0;

/** From the vertical baseline to the end of the report. */
export function verticalMeasures(): i32 {
  const allocates = request.convention == Convention.Tight || request.allocation == Allocation.Joint;
  return 1 + ALLOCATION_MEASURES * i32(allocates) + request.hasProtect + REPORT_MEASURES;
}

/** Of a whole solution without the optimiser, once its list is made. */
export function baselineMeasures(): i32 {
  let horizontal = request.convention == Convention.Tight ? RADIUS_MEASURES : 2;
  if (request.allocation == Allocation.Joint) horizontal += 2 * ALLOCATION_MEASURES;
  return horizontal + RADIUS_MEASURES * request.hasProtect + verticalMeasures();
}

/**
 * `work` is what is left once the request is read. The all-in-view baseline may take all of it, and a try then goes
 * without. What is optional keeps within half, so that it is given up before a try is.
 */
export function planWork(work: i32): void {
  const fix = request.kind == Kind.Geometry ? 0 : priceOf(USUAL_FIX, 0);
  allowance = (work >> request.exclusion) - fix;
  const fixed = priceOf(USUAL_MEASURE, 0);
  affordable = ((work - fix) / (LIST_MEASURES + baselineMeasures()) - fixed) / (priceOf(USUAL_MEASURE, 1) - fixed);
}

/** Whether a list of this many modes should give up what it can. The paper's levels would not pay for that. */
export function isTooLong(modeCount: i32): bool {
  return modeCount > affordable && request.convention != Convention.Paper;
}

/** The most that a list which is too long may leave unmonitored. */
export function mostUnmonitored(): f64 {
  return MOST_UNMONITORED_SHARE * (request.budget.pHmiVert + request.budget.pHmiHor);
}

/** At the start of a solution's fault list. */
@inline
export function beginSolution(): void {
  solutionEnd = spentWork() + allowance;
}

/** What the solution has left for optional work, with this many measures still to come. */
export function spareWork(modeCount: i32, measures: i32): i32 {
  return solutionEnd - spentWork() - measures * priceOf(USUAL_MEASURE, modeCount + request.columnCount);
}
