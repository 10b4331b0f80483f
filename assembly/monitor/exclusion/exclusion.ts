/**
 * Exclusion. Every candidate has its own share of the integrity budget before any measurement is seen, so the ranking
 * and the caps below decide only whether navigation goes on, never whether a level holds.
 */
import { request, result } from "../abi/blocks";
import { MAX_CONSTELLATIONS, Reason } from "../abi/generated";
import { square } from "../../math/elementary";
import { Table } from "../../math/views";
import { fixPosition } from "../position/fix";
import { groups, integrityWeights, satellites, sky, spare } from "../position/sky";
import { keepAllInViewFaults, listCandidateFaults } from "../faults/fault-list";
import { FIRST_FAULT, modeList } from "../faults/modes";
import { monitor, passesBaselineTests, prepareMonitor } from "../solution/solution";
import { solveSubset, subsetFit } from "../faults/subsets";

/** A single fault nearly always ranks first. The others are for faults that look alike. */
const MAX_SATELLITE_TRIES = 3;
/** Of the tries, those that pass the baseline's tests and so get the whole monitor, which costs far more. */
const MAX_FULL_TRIES = 2;
/** To bound the worst case, a longer list gets one full try, and only this many of its modes screen a candidate. */
const MAX_SHORT_LIST = 64;
/** A constellation is a candidate if its faults are likelier than this. */
const MIN_CANDIDATE_PRIOR = 1e-7;


@unmanaged
class Candidate {
  chiSquare: f64;
  satellites: u64;
}

const candidates = changetype<Table<Candidate>>(
  memory.data((MAX_SATELLITE_TRIES + MAX_CONSTELLATIONS + 1) * offsetof<Candidate>()),
);
let candidateCount = 0;

function candidateConstellation(g: i32): u32 {
  const group = groups.at(g);
  return request.constellations(group.source).pConst > MIN_CANDIDATE_PRIOR ? group.members & sky.used : 0;
}

/** rho: the all-in-view solution and every candidate share the integrity budget equally. */
export function budgetShare(): f64 {
  if (!request.exclusion) return 1;
  let solutions = 1 + popcnt(sky.used);
  for (let g = 0; g < sky.groupCount; g++) if (candidateConstellation(g)) solutions++;
  return 1 / <f64>solutions;
}

/** Of the satellites in `subsetFit`. */
function chiSquareOfSubset(): f64 {
  const used = subsetFit.used;
  for (let k = 0; k < sky.count; k++) spare[k] = integrityWeights[k] * satellites.at(k).centredM;
  subsetFit.projectOnNullSpace(spare);
  let sum = 0.0;
  for (let rest = used; rest; rest &= rest - 1) sum += square(spare[ctz(rest)]) * satellites.at(ctz(rest)).varIntM2;
  return sum;
}

/** Inserts by rising chi-square among the candidates from `first` on, and keeps those before `end`. */
function rank(set: u32, first: i32, end: i32): void {
  if (!set || !solveSubset(set)) return;
  const chiSquare = chiSquareOfSubset();
  let index = candidateCount;
  for (; index > first && candidates.at(index - 1).chiSquare > chiSquare; index--) {
    candidates.at(index).chiSquare = candidates.at(index - 1).chiSquare;
    candidates.at(index).satellites = candidates.at(index - 1).satellites;
  }
  candidates.at(index).chiSquare = chiSquare;
  candidates.at(index).satellites = set;
  if (candidateCount < end) candidateCount++;
}

/** Satellites come first. A constellation takes more residuals with it, so it would always outrank them. */
function rankCandidates(): void {
  candidateCount = 0;
  for (let rest = sky.used; rest; rest &= rest - 1) rank(1 << ctz(rest), 0, MAX_SATELLITE_TRIES);
  const first = candidateCount;
  for (let g = 0; g < sky.groupCount; g++) rank(candidateConstellation(g), first, first + MAX_CONSTELLATIONS);
}

/** Returns the satellites that were excluded, with the monitor left at the new position; or 0. */
export function exclude(): u32 {
  const inView = sky.used;
  const rho = budgetShare();
  const maxFullTries = modeList.count - FIRST_FAULT <= MAX_SHORT_LIST ? MAX_FULL_TRIES : 1;
  keepAllInViewFaults();
  rankCandidates();
  for (let i = 0, fullTries = 0; i < candidateCount && fullTries < maxFullTries; i++) {
    const set = <u32>candidates.at(i).satellites;
    result.exclusionTries = i + 1;
    if (fixPosition(inView & ~set) != Reason.None) continue;
    listCandidateFaults();
    if (prepareMonitor(rho) != Reason.None || !passesBaselineTests(MAX_SHORT_LIST)) continue;
    if (monitor() == Reason.None) return set;
    fullTries++;
  }
  return 0;
}
