/**
 * The ADD's list: combinations of faults by falling probability, until what is left is at most pThres or the list is
 * full. Among equally likely faults it takes those that cost least.
 */
import { larger } from "../../math/elementary";
import { Table } from "../../math/views";
import { request, SCRATCH_END } from "../abi/memory";
import { Fit, integrityFit } from "../position/least-squares";
import { baselineMeasures, isTooLong, mostUnmonitored, pay, spareWork } from "../work/account";
import { COMBINATION, EVENT, NEXT_COMBINATION, SCAN, TIE } from "../work/costs";
import { events, FaultEvent } from "./events";
import { duplicateOf, ledger, listings, SEARCH_ROOM } from "./ledger";
import { FAULT_FREE, FaultList, FIRST_FAULT, MAX_MODES } from "./modes";
import { canSpare, exclusionsBlockedBy, fitWithout } from "./subsets";

/** Well above the list's capacity, to allow for combinations that have no solution. */
const MAX_COMBINATIONS = 432;


@unmanaged
class Entry {
  exposedOdds: f64;
  /** Bit i is event i. */
  members: u64;

  copy(other: Entry): void {
    this.exposedOdds = other.exposedOdds;
    this.members = other.members;
  }
}

/** It grows by at most one entry for each that is taken. */
const heap = changetype<Table<Entry>>(SEARCH_ROOM);
const HEAP_END = SEARCH_ROOM + (MAX_COMBINATIONS + 1) * offsetof<Entry>();
/** The one that was last taken. */
const combination = changetype<FaultEvent>(memory.data(offsetof<FaultEvent>()));

/**
 * Combinations of events by falling probability, from a heap. Each combination has two successors, neither likelier
 * than itself: its last event swapped for the next one, and the next one added. That reaches every combination once.
 */
@unmanaged
class Combinations {
  size: i32;
  taken: i32;

  start(): void {
    this.size = 0;
    this.taken = 0;
    combination.set(1, 1, 0);
    this.queueSuccessor(0, 0);
  }

  /** Those of the combination that `take` would give; 0 if it has none left to give. */
  get nextOdds(): f64 {
    return this.size > 0 && this.taken < MAX_COMBINATIONS ? heap.at(0).exposedOdds : 0;
  }

  /** What the work of `take` grows with. */
  get nextSize(): i32 {
    return <i32>popcnt(heap.at(0).members) + 32 - clz(this.size);
  }

  take(): void {
    const members = this.takeLikeliest();
    const last = 63 - <i32>clz(members);
    const others = members ^ ((<u64>1) << last);
    combination.set(1, 1, 0);
    for (let rest = others; rest; rest &= rest - 1) combination.include(events.at(<i32>ctz(rest)));
    this.queueSuccessor(others, last + 1);
    combination.include(events.at(last));
    this.queueSuccessor(members, last + 1);
  }

  /** Queues `combination`, whose events are `members`, with the first event from `from` on that may join it. */
  private queueSuccessor(members: u64, from: i32): void {
    let added = from;
    while (added < events.count && events.at(added).claims & combination.claims) added++;
    if (added >= events.count) return;
    const exposedOdds = combination.exposedOdds * events.at(added).exposedOdds;
    let index = this.size++;
    for (; index > 0 && heap.at((index - 1) >> 1).exposedOdds < exposedOdds; index = (index - 1) >> 1) {
      heap.at(index).copy(heap.at((index - 1) >> 1));
    }
    heap.at(index).exposedOdds = exposedOdds;
    heap.at(index).members = members | ((<u64>1) << added);
  }

  private takeLikeliest(): u64 {
    const likeliest = heap.at(0).members;
    const last = heap.at(--this.size);
    let index = 0;
    for (let child = 1; child < this.size; child = 2 * index + 1) {
      if (child + 1 < this.size && heap.at(child + 1).exposedOdds > heap.at(child).exposedOdds) child++;
      if (heap.at(child).exposedOdds <= last.exposedOdds) break;
      heap.at(index).copy(heap.at(child));
      index = child;
    }
    heap.at(index).copy(last);
    this.taken++;
    return likeliest;
  }
}

/** Where modes that are passed over keep pNotMonitored above pThres, the list ends when the rest is this share of it. */
const NEGLIGIBLE_SHARE = 0.01;
/** Faults count as equally likely down to this ratio: a constellation's odds take in those of its satellites. */
const TIE_RATIO = 0.98;

const combinations = changetype<Combinations>(memory.data(offsetof<Combinations>()));
/** The budget's, until the list is too long for the work limit. */
let pThres = 0.0;

/** The list is long enough once what is unlisted is down to this. */
function pEnough(): f64 {
  return larger(pThres - ledger.pPassedOver, NEGLIGIBLE_SHARE * pThres);
}

/** How many times the variances grow without these satellites, with the axes weighed as their budgets are. */
function costOf(set: u32): f64 {
  const fit = changetype<Fit>(fitWithout(set));
  const vertical = fit.uu / integrityFit.uu;
  const horizontal = (fit.ee + fit.nn) / (integrityFit.ee + integrityFit.nn);
  return request.budget.pHmiVert * vertical + request.budget.pHmiHor * horizontal;
}

function costliestFrom(first: i32, list: FaultList): i32 {
  let costliest = first;
  if (!pay(SCAN, list.count - first)) return first;
  for (let i = first + 1; i < list.count; i++) if (listings.at(i).cost > listings.at(costliest).cost) costliest = i;
  return costliest;
}

function hasWorkToSpare(list: FaultList): bool {
  return spareWork(list.count, baselineMeasures()) > 0;
}

/** A fault with odds above these is as likely as the last that is listed. */
function leastTiedOdds(list: FaultList): f64 {
  return (TIE_RATIO * listings.at(list.count - 1).pExposed) / ledger.pNoFaultExposed;
}

/** Where the list ends among equally likely faults, each of those left over may replace a costlier one. */
function preferCheapest(list: FaultList): void {
  const pLast = listings.at(list.count - 1).pExposed;
  const leastOdds = leastTiedOdds(list);
  if (list.count == FIRST_FAULT || !(combinations.nextOdds > leastOdds) || !hasWorkToSpare(list)) return;
  let first = list.count;
  for (; first > FIRST_FAULT && TIE_RATIO * listings.at(first - 1).pExposed <= pLast && pay(TIE); first--) {
    listings.at(first - 1).cost = costOf(list.at(first - 1).satellites);
  }
  let costliest = costliestFrom(first, list);
  while (combinations.nextOdds > leastOdds && hasWorkToSpare(list) && pay(COMBINATION, combinations.nextSize)) {
    combinations.take();
    const set = combination.satellites;
    if (duplicateOf(set, list) != FAULT_FREE || !canSpare(set)) continue;
    const cost = costOf(set);
    if (cost >= listings.at(costliest).cost || exclusionsBlockedBy(set, ledger.excludable)) continue;
    ledger.pUnlisted -= ledger.pExposedOf(combination);
    const pReplaced = listings.at(costliest).pExposed;
    // One that is a shade less likely could leave the list too short, and then joins it instead.
    const joins = ledger.pUnlisted + pReplaced > pEnough() && list.count < MAX_MODES;
    if (!joins) ledger.pUnlisted += pReplaced;
    const index = joins ? list.count++ : costliest;
    ledger.enterAfresh(combination, index, list);
    listings.at(index).cost = cost;
    costliest = costliestFrom(first, list);
  }
}

function wantsMore(list: FaultList): bool {
  if (isTooLong(list.count + 1)) pThres = larger(pThres, mostUnmonitored());
  return ledger.pUnlisted > pEnough() && ledger.pPassedOver < request.budget.pHmiVert + request.budget.pHmiHor;
}

function fillList(excludable: u32, list: FaultList): void {
  if (!ledger.open(excludable, list)) return;
  pThres = request.budget.pThres;
  // Most lists end among the events that are likelier than any pair, and those need no heap.
  const pairOdds = events.count > 1 ? events.at(0).exposedOdds * events.at(1).exposedOdds : 0;
  let taken = 0;
  for (; taken < events.count && events.at(taken).exposedOdds > pairOdds && wantsMore(list); taken++) {
    if (!pay(EVENT)) break;
    ledger.offer(events.at(taken), list);
  }
  const nextOdds = larger(taken < events.count ? events.at(taken).exposedOdds : 0, pairOdds);
  if (wantsMore(list) || (list.count > FIRST_FAULT && nextOdds > leastTiedOdds(list))) {
    combinations.start();
    for (; taken > 0 && pay(NEXT_COMBINATION, combinations.nextSize); taken--) combinations.take();
    while (list.count < MAX_MODES && combinations.nextOdds > 0 && wantsMore(list)) {
      if (!pay(COMBINATION, combinations.nextSize)) break;
      combinations.take();
      ledger.offer(combination, list);
    }
    preferCheapest(list);
  }
  list.pNotMonitored = ledger.pNotMonitored;
}

/** `excludable` has a bit for each system whose exclusion is to be kept possible. */
export function listLikeliestFaults(excludable: u32, list: FaultList): void {
  if (HEAP_END > SCRATCH_END) ERROR("SCRATCH is too small");
  const budget = request.budget;
  fillList(excludable, list);
  // Where the list could not make up for what it spared, that may take at most half of the budget that is left.
  const isTooDear = list.pNotMonitored + ledger.pSpared > budget.pHmiVert + budget.pHmiHor;
  if (ledger.pSpared > 0 && list.pNotMonitored > budget.pThres && isTooDear) fillList(0, list);
}

/** Whether this many modes would do, to judge by the priors alone. */
export function likeliestFitInto(modeCount: i32): bool {
  let odds = events.anyExposed - request.budget.pThres * (1 + events.anyExposed);
  combinations.start();
  for (let i = 0; i < modeCount && odds > 0 && combinations.nextOdds > 0; i++) {
    if (!pay(NEXT_COMBINATION, combinations.nextSize)) break;
    odds -= combinations.nextOdds;
    combinations.take();
  }
  return odds <= 0;
}
