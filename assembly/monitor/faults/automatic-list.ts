import { request } from "../abi/blocks";
import { MAX_FAULTS } from "../abi/generated";
import { larger, smaller } from "../../math/elementary";
import { groups, sky } from "../position/sky";
import { combination, MAX_COMBINATIONS, nextCombination, startCombinations } from "./combinations";
import { exposedTally, instantTally, listEvents } from "./events";
import { addMode, FIRST_FAULT, mergeMode, modeList } from "./modes";
import { solveSubset } from "./subsets";

/** Where modes without a solution keep pNotMonitored above pThres, the list ends when the rest is this share of it. */
const NEGLIGIBLE_SHARE = 0.01;
/** More than the rounding of the sums of odds, relative to their total. */
const ROUNDING_ALLOWANCE = 1e-13;

/** Only such a set can arise twice: from its constellation's event, and from its satellites' own. */
function holdsConstellation(set: u32): bool {
  for (let g = 0; g < sky.groupCount; g++) {
    const members = groups.at(g).members & sky.used;
    if (members && (set & members) == members) return true;
  }
  return false;
}

/** False if the combination has no solution. */
function monitorCombination(prior: f64): bool {
  const set = combination.satellites;
  // Without the (1 - p) factors, so that a pSat equal to pEmt counts.
  const countsForEmt = combination.probability >= request.budget.pEmt;
  if (holdsConstellation(set) && mergeMode(set, prior, countsForEmt)) return true;
  if (!solveSubset(set)) return false;
  addMode(set, prior, countsForEmt);
  return true;
}

/** Monitors combinations of faults by falling probability, until what is left is at most pThres or the list is full. */
export function listLikeliestFaults(): void {
  const budget = request.budget;
  listEvents();
  startCombinations();
  const pNoFault = 1 / (1 + instantTally.any);
  const pNoFaultExposed = 1 / (1 + exposedTally.any);
  let pUnlisted = exposedTally.any * pNoFaultExposed * (1 + ROUNDING_ALLOWANCE);
  let pUnsolvable = 0.0;
  for (let taken = 0; taken < MAX_COMBINATIONS && modeList.count < FIRST_FAULT + MAX_FAULTS; taken++) {
    if (pUnlisted <= larger(budget.pThres - pUnsolvable, NEGLIGIBLE_SHARE * budget.pThres)) break;
    if (pUnsolvable >= budget.pHmiVert + budget.pHmiHor || !nextCombination()) break;
    const pExposed = combination.exposedOdds * pNoFaultExposed;
    pUnlisted -= pExposed;
    const prior = combination.odds * pNoFault;
    if (monitorCombination(prior)) modeList.exposureFactor = larger(pExposed / prior, modeList.exposureFactor);
    else pUnsolvable += pExposed;
  }
  modeList.pNotMonitored = smaller(larger(pUnlisted, 0) + pUnsolvable, 1);
}
