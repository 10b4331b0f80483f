/**
 * Monitors combinations of faults by falling probability, until what is left is at most pThres or the list is full.
 * Any list is valid so long as pNotMonitored holds all that it leaves out. That freedom is used twice: to leave out
 * what would sink a constellation's exclusion, and among equally likely faults to take those that cost least.
 */
import { larger, smaller } from "../../math/elementary";
import { Table } from "../../math/views";
import { request, result } from "../abi/blocks";
import { Figure } from "../abi/generated";
import { SCRATCH, SCRATCH_END } from "../abi/scratch";
import { Fit, integrityFit } from "../position/least-squares";
import { groups, sky } from "../position/sky";
import { pay } from "../work/account";
import { COMBINATION, EVENTS, LIST_PASS, SCAN, TIE } from "../work/costs";
import { baselineMeasures, isTooLong, mostUnmonitored, spareWork } from "../work/plan";
import { Combinations, COMBINATIONS_BYTES } from "./combinations";
import { Events, EVENTS_BYTES, FaultEvent, listEvents } from "./events";
import { excludableGroups, groupsSunkBy } from "./excludable";
import { notePassedOver } from "./figures";
import { FAULT_FREE, FaultList, FIRST_FAULT, MAX_MODES } from "./modes";
import { canSpare, fitWithout } from "./subsets";

/** Where modes that are passed over keep pNotMonitored above pThres, the list ends when the rest is this share of it. */
const NEGLIGIBLE_SHARE = 0.01;
/** More than the rounding of the sums of odds, relative to their total. */
const ROUNDING_ALLOWANCE = 1e-13;
/** Faults count as equally likely down to this ratio: a constellation's odds take in those of its satellites. */
const TIE_RATIO = 0.98;

/** Where the probability of faults during the exposure has gone so far. */
@unmanaged
class Ledger {
  /** The budget's, until the list is too long for the work limit. */
  pThres: f64;
  pNoFault: f64;
  pNoFaultExposed: f64;
  /** Not yet looked at. */
  pUnlisted: f64;
  /** With no solution, or spared. */
  pPassedOver: f64;
  /** Left out for the sake of an exclusion. */
  pSpared: f64;
  /** Bit g: no listed mode sinks the exclusion of group g. */
  excludable: u32;

  /** The list is long enough once `pUnlisted` is down to this. */
  @inline
  get pEnough(): f64 {
    return larger(this.pThres - this.pPassedOver, NEGLIGIBLE_SHARE * this.pThres);
  }
}

/** Beside each mode of the list. */
@unmanaged
class Listing {
  pExposed: f64;
  /** See `costOf`. */
  cost: f64;
}

const events = changetype<Events>(SCRATCH);
const combinations = changetype<Combinations>(SCRATCH + EVENTS_BYTES);
const listings = changetype<Table<Listing>>(SCRATCH + EVENTS_BYTES + COMBINATIONS_BYTES);
const combination = changetype<FaultEvent>(memory.data(offsetof<FaultEvent>()));
const ledger = changetype<Ledger>(memory.data(offsetof<Ledger>()));

/** Only such a set can arise twice: from its constellation's event, and from its satellites' own. */
function holdsConstellation(set: u32): bool {
  for (let g = 0; g < sky.groupCount; g++) {
    const members = groups.at(g).members & sky.used;
    if (members && (set & members) == members) return true;
  }
  return false;
}

/** The mode that already monitors these satellites; else FAULT_FREE. */
@inline
function twinOf(set: u32, list: FaultList): i32 {
  return holdsConstellation(set) ? list.indexOf(set) : FAULT_FREE;
}

/** Adds the fault to a mode of the same satellites. */
function enter(fault: FaultEvent, index: i32, list: FaultList): void {
  const pExposed = fault.exposedOdds * ledger.pNoFaultExposed;
  const prior = fault.odds * ledger.pNoFault;
  // Without the (1 - p) factors, so that a pSat equal to pEmt counts.
  list.at(index).absorb(prior, fault.probability >= request.budget.pEmt);
  listings.at(index).pExposed += pExposed;
  list.exposureFactor = larger(pExposed / prior, list.exposureFactor);
}

/** Gives the fault a mode of its own, in place of whatever had that index. */
function enterAfresh(fault: FaultEvent, index: i32, list: FaultList): void {
  list.at(index).set(fault.satellites, 0, false);
  listings.at(index).pExposed = 0;
  enter(fault, index, list);
}

/** False if the fault is passed over. */
function monitorFault(fault: FaultEvent, pExposed: f64, list: FaultList): bool {
  const twin = twinOf(fault.satellites, list);
  if (twin != FAULT_FREE) {
    enter(fault, twin, list);
    return true;
  }
  if (!canSpare(fault.satellites)) return false;
  const sunk = groupsSunkBy(fault.satellites, ledger.excludable);
  if (sunk && ledger.pPassedOver + pExposed < request.budget.pThres) {
    ledger.pSpared += pExposed;
    return false;
  }
  ledger.excludable &= ~sunk;
  enterAfresh(fault, list.count++, list);
  return true;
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

/** Where the list ends among equally likely faults, each of those left over may replace a costlier one. */
function preferCheapest(list: FaultList): void {
  const pLast = listings.at(list.count - 1).pExposed;
  const leastOdds = (TIE_RATIO * pLast) / ledger.pNoFaultExposed;
  if (list.count == FIRST_FAULT || !(combinations.nextOdds > leastOdds) || !hasWorkToSpare(list)) return;
  let first = list.count;
  for (; first > FIRST_FAULT && TIE_RATIO * listings.at(first - 1).pExposed <= pLast && pay(TIE); first--) {
    listings.at(first - 1).cost = costOf(list.at(first - 1).satellites);
  }
  let costliest = costliestFrom(first, list);
  while (combinations.nextOdds > leastOdds && hasWorkToSpare(list) && pay(COMBINATION, combinations.nextSize)) {
    combinations.take(events, combination);
    const set = combination.satellites;
    if (twinOf(set, list) != FAULT_FREE || !canSpare(set)) continue;
    const cost = costOf(set);
    if (cost >= listings.at(costliest).cost || groupsSunkBy(set, ledger.excludable)) continue;
    ledger.pUnlisted -= combination.exposedOdds * ledger.pNoFaultExposed;
    const pReplaced = listings.at(costliest).pExposed;
    // One that is a shade less likely could leave the list too short, and then joins it instead.
    const joins = ledger.pUnlisted + pReplaced > ledger.pEnough && list.count < MAX_MODES;
    if (!joins) ledger.pUnlisted += pReplaced;
    const index = joins ? list.count++ : costliest;
    enterAfresh(combination, index, list);
    listings.at(index).cost = cost;
    costliest = costliestFrom(first, list);
  }
}

/** `excludable` has a bit for each group whose exclusion is to be kept possible. */
function fillList(excludable: u32, list: FaultList): void {
  const pHmi = request.budget.pHmiVert + request.budget.pHmiHor;
  list.clear();
  if (!pay(LIST_PASS)) return;
  if (request.figure == Figure.Unmonitored) result.faultCount = 0;
  ledger.pThres = request.budget.pThres;
  combinations.start(events, combination);
  ledger.pNoFault = 1 / (1 + events.anyInstant);
  ledger.pNoFaultExposed = 1 / (1 + events.anyExposed);
  ledger.pUnlisted = events.anyExposed * ledger.pNoFaultExposed * (1 + ROUNDING_ALLOWANCE);
  ledger.pPassedOver = 0;
  ledger.pSpared = 0;
  ledger.excludable = excludable;
  while (list.count < MAX_MODES && combinations.nextOdds > 0) {
    if (isTooLong(list.count + 1)) ledger.pThres = larger(ledger.pThres, mostUnmonitored());
    if (ledger.pUnlisted <= ledger.pEnough || ledger.pPassedOver >= pHmi || !pay(COMBINATION, combinations.nextSize))
      break;
    combinations.take(events, combination);
    const pExposed = combination.exposedOdds * ledger.pNoFaultExposed;
    ledger.pUnlisted -= pExposed;
    if (monitorFault(combination, pExposed, list)) continue;
    ledger.pPassedOver += pExposed;
    // The place behind the list is free.
    list.at(list.count).set(combination.satellites, pExposed, false);
    notePassedOver(list.at(list.count));
  }
  preferCheapest(list);
  list.pNotMonitored = smaller(larger(ledger.pUnlisted, 0) + ledger.pPassedOver, 1);
}

export function listLikeliestFaults(list: FaultList): void {
  if (changetype<usize>(listings) + MAX_MODES * offsetof<Listing>() > SCRATCH_END) ERROR("SCRATCH is too small");
  const budget = request.budget;
  if (!pay(EVENTS)) return;
  listEvents(events);
  fillList(request.exclusion ? excludableGroups() : 0, list);
  // Where the list could not make up for what it spared, that may take at most half of the budget that is left.
  const isTooDear = list.pNotMonitored + ledger.pSpared > budget.pHmiVert + budget.pHmiHor;
  if (ledger.pSpared > 0 && list.pNotMonitored > budget.pThres && isTooDear) fillList(0, list);
}
