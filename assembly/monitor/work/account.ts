/**
 * The work limit. Each step pays before it runs, and does not run if it cannot. After one refusal all are refused, so
 * what was in hand is half done and the epoch throws it away: running out can withhold a result, and nothing else.
 * A search may also be stopped at a mark of its own. That spoils only a proposal, which is never trusted anyway.
 */
import { Allocation, Convention, Kind, MAX_SATELLITES } from "../abi/generated";
import { request } from "../abi/memory";
import { CLOSE, Cost, UNWIND, USUAL_FIX, USUAL_MEASURE } from "./costs";

/** More than any request can be charged, and far from overflow. */
const ENDLESS_WORK = 1 << 30;

const enum State {
  Paying,
  SearchStopped,
  OutOfWork,
}

let hasLimit = false;
let state = State.Paying;
let satelliteCount = 0;
let spent = 0;
let limit = 0;
let searchEnd = 0;

export function priceOf(cost: Cost, size: i32): i32 {
  const perItem = <i32>cost.perItem + <i32>cost.perBoth * satelliteCount;
  return <i32>cost.fixed + <i32>cost.perSatellite * satelliteCount + perItem * size;
}

function charge(cost: Cost, size: i32): bool {
  if (state != State.Paying) return false;
  const total = spent + priceOf(cost, size);
  if (total > limit) state = State.OutOfWork;
  // The search's own mark comes first, so that where it stops does not depend on what the fix took.
  if (total > searchEnd) state = State.SearchStopped;
  spent = state == State.Paying ? total : spent + priceOf(UNWIND, 0);
  return state == State.Paying;
}

/** False if the step must not run. */
@inline
export function pay(cost: Cost, size: i32 = 0): bool {
  return !hasLimit || charge(cost, size);
}

/** Returns the work that the steps may take. The rest is held back for a search to unwind, then the epoch, and the end. */
export function openAccount(): i32 {
  hasLimit = request.maxWork != 0;
  state = State.Paying;
  satelliteCount = min<i32>(request.satelliteCount, MAX_SATELLITES);
  spent = 0;
  searchEnd = ENDLESS_WORK;
  const whole = hasLimit ? <i32>min<u32>(request.maxWork, ENDLESS_WORK) : ENDLESS_WORK;
  limit = whole - 2 * priceOf(UNWIND, 0) - priceOf(CLOSE, 0);
  return limit;
}

/** Returns what the call was charged: 0 where it has no limit. */
export function closeAccount(): i32 {
  state = State.Paying;
  limit = ENDLESS_WORK;
  pay(CLOSE);
  return spent;
}

export function spentWork(): i32 {
  return spent;
}

export function isOutOfWork(): bool {
  return state == State.OutOfWork;
}

/** Until `endSearch`, steps are refused once `spentWork` would pass `end`. */
export function beginSearch(end: i32): void {
  searchEnd = end;
}

/** False if the search was stopped. */
export function endSearch(): bool {
  const wasStopped = state == State.SearchStopped;
  searchEnd = ENDLESS_WORK;
  if (wasStopped) state = State.Paying;
  return !wasStopped;
}

// The plan, which shares out the work limit. A level holds only for a list and an estimator that the measurements did not
// choose, and how long a fix takes, or how many tries went before, depends on them. So every solution gets the same
// allowance, which follows from the request's sizes, and counts only what it has spent itself.
// Work is reckoned here in measures: what it usually takes to measure one axis with every mode and find its level.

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
export function beginSolution(): void {
  solutionEnd = spentWork() + allowance;
}

/** What the solution has left for optional work, with this many measures still to come. */
export function spareWork(modeCount: i32, measures: i32): i32 {
  return solutionEnd - spentWork() - measures * priceOf(USUAL_MEASURE, modeCount + request.columnCount);
}
