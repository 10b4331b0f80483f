/** Fills the fault list for all in view, and turns it into that of an exclusion candidate. */
import { request } from "../abi/blocks";
import { sky } from "../position/sky";
import { pay } from "../work/account";
import { REDUCE } from "../work/costs";
import { beginSolution } from "../work/plan";
import { listAutomatically } from "./automatic-list";
import { listGivenFaults } from "./given-list";
import { FaultList, FIRST_FAULT } from "./modes";
import { hasSolution } from "./subsets";

/** `rho` is the all-in-view solution's share of the integrity budget. */
export function listAllInViewFaults(rho: f64, list: FaultList): void {
  beginSolution();
  list.clear();
  if (request.faultsGiven) listGivenFaults(list);
  else listAutomatically(rho, list);
}

/** Only a mode that lost satellites can have become the same as another. The one that is absorbed is left empty. */
function mergeTwins(list: FaultList): void {
  for (let i = FIRST_FAULT; i < list.count; i++) {
    const mode = list.at(i);
    if (!mode.hasShrunk || !mode.satellites) continue;
    const set = mode.satellites;
    mode.satellites = 0;
    const twin = list.indexOf(set);
    if (twin) list.at(twin).absorb(mode.prior, mode.countsForEmt);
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
  mergeTwins(list);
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
