/**
 * The monitor's own fault list. Any list is valid so long as pNotMonitored holds all that it leaves out, and geometry and
 * priors alone chose it. The ADD's is used while it is short. Where pairs of faults matter, they are monitored in groups.
 */
import { larger } from "../../math/elementary";
import { request } from "../abi/blocks";
import { Convention, MAX_FAULTS } from "../abi/generated";
import { pay } from "../work/account";
import { EVENTS } from "../work/costs";
import { isTooLong, mostUnmonitored } from "../work/plan";
import { listEvents } from "./events";
import { excludableGroups } from "./excludable";
import { listGroupedFaults } from "./grouped-list";
import { events } from "./ledger";
import { likeliestFitInto, listLikeliestFaults } from "./likeliest-list";
import { FaultList } from "./modes";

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

/** `rho` is the all-in-view solution's share of the integrity budget. */
export function listAutomatically(rho: f64, list: FaultList): void {
  if (!pay(EVENTS)) return;
  listEvents(events);
  const excludable = request.exclusion ? excludableGroups() : 0;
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
