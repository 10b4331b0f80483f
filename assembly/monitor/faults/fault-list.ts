/** Fills the fault list for all in view, and turns it into that of an exclusion candidate. */
import { larger } from "../../math/elementary";
import { Convention, MAX_FAULTS } from "../abi/generated";
import { request } from "../abi/memory";
import { fromRequestOrder, sky } from "../position/sky";
import { beginSolution, isTooLong, mostUnmonitored, pay } from "../work/account";
import { EVENTS, GIVEN_FAULT, LIST_PASS, REDUCE } from "../work/costs";
import { events, listEvents } from "./events";
import { listGroupedFaults } from "./grouped-list";
import { likeliestFitInto, listLikeliestFaults } from "./likeliest-list";
import { FaultList, FIRST_FAULT, notePassedOver } from "./modes";
import { excludableSystems, hasSolution } from "./subsets";

/** The least likely faults go first, by bands of this ratio. Sorting them would cost more than it saves. */
const BAND_RATIO = 8.0;
const BANDS = 6;
const LOWEST_BAND_SHARE = 1 / 32768.0;

/** A mode that is given up is left empty. */
function thin(list: FaultList): void {
  const pMost = mostUnmonitored();
  let count = list.count;
  let pBand = LOWEST_BAND_SHARE * pMost;
  for (let band = 0; band < BANDS && isTooLong(count) && pay(LIST_PASS, list.count); band++) {
    for (let i = list.count - 1; i >= FIRST_FAULT; i--) {
      const mode = list.at(i);
      if (mode.prior > pBand || !(mode.satellites | mode.columnCount)) continue;
      if (list.pNotMonitored + mode.prior > pMost || !isTooLong(count)) continue;
      list.pNotMonitored += mode.prior;
      mode.set(0, 0, false);
      count--;
    }
    pBand *= BAND_RATIO;
  }
}

/** The caller's own list, less what has no solution and what the work limit cannot pay for. The list starts empty. */
function listGivenFaults(list: FaultList): void {
  if (!pay(LIST_PASS, request.faultCount)) return;
  list.pNotMonitored = request.pNotMonitored;
  for (let i = 0; i < request.faultCount; i++) {
    const fault = request.faults(i);
    const mode = list.add(fault.satellites, fault.prior, fault.prior >= request.budget.pEmt);
    mode.firstColumn = fault.columnCount ? <u8>fault.firstColumn : 0;
    mode.columnCount = <u8>fault.columnCount;
  }
  thin(list);
  let kept = FIRST_FAULT;
  for (let i = FIRST_FAULT; i < list.count; i++) {
    const mode = list.at(i);
    if (!pay(GIVEN_FAULT, sky.inOrder ? 0 : popcnt(mode.satellites))) break;
    mode.satellites = fromRequestOrder(mode.satellites) & sky.used;
    // A fault of satellites that are not used is covered by the fault-free term.
    if (!mode.satellites && !mode.columnCount) continue;
    if (hasSolution(mode)) list.at(kept++).copy(mode);
    else {
      list.pNotMonitored += mode.prior;
      notePassedOver(mode);
    }
  }
  list.count = kept;
}

/** The ADD's convention keeps the ADD's list while that needs no more combinations than this. */
const MAX_ADD_COMBINATIONS = 16;
/** Where one pair of satellites is this share of pThres, a group is likely enough to raise the levels by some percent. */
const LIKELY_PAIR_SHARE = 0.1;

function wantsGroups(): bool {
  if (events.combinedExposed <= request.budget.pThres) return false;
  const hasLikelyPairs = events.likeliestPairExposed > LIKELY_PAIR_SHARE * request.budget.pThres;
  if (hasLikelyPairs || request.convention == Convention.Paper) return !likeliestFitInto(MAX_FAULTS);
  return request.convention == Convention.Tight || !likeliestFitInto(events.count + MAX_ADD_COMBINATIONS);
}

/**
 * The monitor's own list. Any list is valid so long as pNotMonitored holds all that it leaves out, and geometry and
 * priors alone chose it. The ADD's is used while it is short. Where pairs of faults matter, they are monitored in groups.
 */
function listAutomatically(rho: f64, list: FaultList): void {
  if (!pay(EVENTS)) return;
  listEvents();
  const excludable = request.exclusion ? excludableSystems() : 0;
  const pThres = request.budget.pThres;
  let pLeftByGroups = Infinity;
  if (wantsGroups()) {
    listGroupedFaults(rho, excludable, list);
    pLeftByGroups = list.pNotMonitored;
    if (pLeftByGroups <= (isTooLong(list.count + 1) ? larger(pThres, mostUnmonitored()) : pThres)) return;
  }
  // Groups hold no triple faults, which large priors can make matter.
  listLikeliestFaults(excludable, list);
  if (list.pNotMonitored > pLeftByGroups) listGroupedFaults(rho, excludable, list);
}

/** `rho` is the all-in-view solution's share of the integrity budget. */
export function listAllInViewFaults(rho: f64, list: FaultList): void {
  beginSolution();
  list.clear();
  if (request.faultsGiven) listGivenFaults(list);
  else listAutomatically(rho, list);
}

/** Only a mode that lost satellites can have become the same as another. The one that is absorbed is left empty. */
function mergeDuplicates(list: FaultList): void {
  for (let i = FIRST_FAULT; i < list.count; i++) {
    const mode = list.at(i);
    if (!mode.hasShrunk || !mode.satellites) continue;
    const set = mode.satellites;
    mode.satellites = 0;
    const duplicate = list.indexOf(set);
    if (duplicate) list.at(duplicate).absorb(mode.prior, mode.countsForEmt);
    else mode.satellites = set;
  }
}

/** Takes the satellites that are no longer used out of each mode. Every prior stays in the list or goes to pAdded. */
export function reduceToCandidate(list: FaultList): void {
  if (!pay(REDUCE, list.count)) return;
  for (let i = FIRST_FAULT; i < list.count; i++) {
    const mode = list.at(i);
    mode.hasShrunk = (mode.satellites & ~sky.used) != 0;
    mode.satellites &= sky.used;
  }
  mergeDuplicates(list);
  let kept = FIRST_FAULT;
  for (let i = FIRST_FAULT; i < list.count; i++) {
    const mode = list.at(i);
    if (!mode.satellites && !mode.columnCount) continue;
    if (hasSolution(mode)) list.at(kept++).copy(mode);
    // Like the rest of what is not monitored, these faults may arise at any time during the exposure.
    else list.pAdded += mode.prior * list.exposureFactor;
  }
  list.count = kept;
}
