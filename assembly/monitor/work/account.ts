/**
 * The work limit. Each step pays before it runs, and does not run if it cannot. After one refusal all are refused, so
 * what was in hand is half done and the epoch throws it away: running out can withhold a result, and nothing else.
 * A search may also be stopped at a mark of its own. That spoils only a proposal, which is never trusted anyway.
 */
import { request } from "../abi/blocks";
import { MAX_SATELLITES } from "../abi/generated";
import { CLOSE, Cost, UNWIND } from "./costs";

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


@inline
export function spentWork(): i32 {
  return spent;
}


@inline
export function isOutOfWork(): bool {
  return state == State.OutOfWork;
}

/** Until `endSearch`, steps are refused once `spentWork` would pass `end`. */
@inline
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
