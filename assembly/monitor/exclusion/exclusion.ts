/**
 * Exclusion. Every candidate has its own share of the integrity budget before any measurement is seen, so the ranking
 * and the caps below decide only whether navigation goes on, never whether a level holds.
 *
 * A fault can move the all-in-view fix far enough to change which satellites are above the mask. So a candidate takes
 * nothing from that fix: it has its own, and there it finds the sky, the fault list and the shares that all in view
 * would have had with no fault.
 */
import { square } from "../../math/elementary";
import { PLACE_BYTES, Ranking } from "../../math/ranking";
import { Vector } from "../../math/views";
import { Estimator, MAX_CONSTELLATIONS, Reason, Status } from "../abi/generated";
import { request, result, SPARE_VECTOR } from "../abi/memory";
import { listAllInViewFaults, reduceToCandidate } from "../faults/fault-list";
import { FaultList, FIRST_FAULT } from "../faults/modes";
import { excludableMembers, fitWithout } from "../faults/subsets";
import { Equation, isTight } from "../levels/equation";
import { fitSatellites, fixPosition, grossErrorRatioOf, isPlausible } from "../position/fix";
import { Place } from "../position/geodesy";
import { Fit, integrityFit } from "../position/least-squares";
import { satellites, sky, systems, toRequestOrder } from "../position/sky";
import { passesBaselineTests } from "../solution/axis";
import { monitor, prepareMonitor } from "../solution/monitor";
import { Solution } from "../solution/solution";
import { isOutOfWork, pay } from "../work/account";
import { CANDIDATE, FIX, SPARE_CANDIDATE } from "../work/costs";

/** A single fault nearly always ranks first. The others are for faults that look alike. */
const MAX_SATELLITE_TRIES = 3;
const CANDIDATES_BYTES = <i32>offsetof<Ranking>() + (MAX_SATELLITE_TRIES + MAX_CONSTELLATIONS + 1) * PLACE_BYTES;
/** Beyond this, what is left of a chi-square once a fall is taken off it could be rounding. */
const MAX_CHI_SQUARE = 1e9;

const candidates = changetype<Ranking>(memory.data(CANDIDATES_BYTES));
const weighted = changetype<Vector>(SPARE_VECTOR);

function chiSquareOf(fit: Fit): f64 {
  fit.writeWeightedResiduals(weighted);
  let sum = 0.0;
  for (let rest = fit.used; rest; rest &= rest - 1) {
    sum += square(weighted[ctz(rest)]) * satellites.at(ctz(rest)).varIntM2;
  }
  return sum;
}

function offer(set: u32, first: i32, end: i32): void {
  if (!pay(CANDIDATE)) return;
  const fit = fitWithout(set & sky.used);
  if (fit) candidates.offer(set, -(<f32>chiSquareOf(fit)), first, end);
}

/** Leaving one out takes its normalised residual, squared, off the chi-square. Returns those that need a fit instead. */
function offerSpareSatellites(): u32 {
  if (!pay(CANDIDATE)) return 0;
  const chiSquare = chiSquareOf(integrityFit);
  if (!(chiSquare < MAX_CHI_SQUARE)) return sky.used;
  let left = sky.used;
  for (let rest = sky.used; rest && pay(SPARE_CANDIDATE); rest &= rest - 1) {
    const slot = <i32>ctz(rest);
    const share = integrityFit.residualShare(slot);
    if (share == 0) continue;
    const fall = (square(weighted[slot]) * satellites.at(slot).varIntM2) / share;
    candidates.offer(1 << slot, <f32>(fall - chiSquare), 0, MAX_SATELLITE_TRIES);
    left ^= 1 << slot;
  }
  return left;
}

/**
 * Orders the candidates by how well the other ranges agree without them.
 * Each candidate is a set of satellites, and a constellation's includes those below the mask.
 * Satellites come first: a constellation takes more residuals with it, so it would always outrank them.
 */
function rankCandidates(): void {
  candidates.count = 0;
  for (let rest = offerSpareSatellites(); rest; rest &= rest - 1) {
    offer(1 << ctz(rest), 0, MAX_SATELLITE_TRIES);
  }
  const first = candidates.count;
  for (let c = 0; c < sky.systemCount; c++) {
    if (excludableMembers(c)) offer(systems.at(c).members, first, first + MAX_CONSTELLATIONS);
  }
}

/** Of the tries, those that pass the baseline's tests and so get the whole monitor, which costs far more. */
const MAX_FULL_TRIES = 2;
/** To bound the worst case, a longer list gets one full try, and only this many of its modes screen a candidate. */
const MAX_SHORT_LIST = 64;

/**
 * rho, for the solution without `removed` when all in view are in use. All solutions share the integrity budget equally,
 * except that under the tight convention the all-in-view one takes half.
 */
export function budgetShare(removed: u32): f64 {
  if (!request.exclusion) return 1;
  let candidateCount = <f64>popcnt(sky.used);
  for (let c = 0; c < sky.systemCount; c++) if (excludableMembers(c)) candidateCount++;
  if (!isTight()) return 1 / (1 + candidateCount);
  return removed ? 0.5 / candidateCount : 0.5;
}

const enum Prospect {
  /** There is no position that the rest agree with. */
  NoPosition,
  NoLevels,
  Levels,
}

/** Leaves the sky and the list as they are without `set`. */
function prepareCandidate(set: u32, receiver: Place, list: FaultList, solution: Solution): Prospect {
  const heard = sky.all & ~set;
  if (fixPosition(heard, receiver) != Reason.None || !isPlausible(receiver) || grossErrorRatioOf(heard) > 1)
    return Prospect.NoPosition;
  const remaining = sky.used;
  if (!pay(FIX) || fitSatellites(remaining | (set & sky.visible)) != Reason.None) return Prospect.NoPosition;
  listAllInViewFaults(budgetShare(0), list);
  const removed = set & sky.used;
  const rho = budgetShare(removed);
  solution.hasStart = !removed && request.hasStart != 0;
  if (removed) {
    if (!pay(FIX)) return Prospect.NoPosition;
    fitSatellites(remaining);
    reduceToCandidate(list);
  }
  return prepareMonitor(list, rho, solution) == Reason.None ? Prospect.Levels : Prospect.NoLevels;
}

/**
 * Ranks the candidates among the satellites in use, and tries them. Returns the satellites that were excluded, with all
 * four arguments left at the new position; or 0. Neither means anything if the work ran out.
 *
 * A candidate that passes its tests but has no levels is the likeliest fault all the same. One that fits worse and keeps
 * those satellites would blame a sound one, so only a constellation that takes them with it is tried after that.
 */
export function exclude(receiver: Place, list: FaultList, equation: Equation, solution: Solution): u32 {
  rankCandidates();
  let suspected: u32 = 0;
  for (let i = 0, fullTries = 0; i < candidates.count && fullTries < MAX_FULL_TRIES && !isOutOfWork(); i++) {
    const set = candidates.itemAt(i);
    if (suspected & ~set) continue;
    result.exclusionTries++;
    const prospect = prepareCandidate(set, receiver, list, solution);
    if (prospect == Prospect.NoPosition) continue;
    const isShort = list.count - FIRST_FAULT <= MAX_SHORT_LIST;
    // With no optimiser, the whole monitor costs little more than the screen would, and makes its tests.
    const isScreened = !(prospect == Prospect.Levels && isShort && request.estimator == Estimator.Baseline);
    if (isScreened && !passesBaselineTests(list, MAX_SHORT_LIST, equation)) continue;
    // Without one that is below the mask, this is the all-in-view solution itself, and has that one's share. So it is
    // begun afresh, with no work spent that the other would not spend. Its range is named all the same.
    const removed = set & sky.visible;
    let reason = Reason.UnmonitoredRisk;
    if (prospect == Prospect.Levels) {
      if (!removed && isScreened && prepareCandidate(set, receiver, list, solution) != Prospect.Levels) continue;
      reason = monitor(receiver, list, equation, solution);
      if (isScreened) fullTries += isShort ? 1 : MAX_FULL_TRIES;
    }
    if (reason == Reason.None) return removed || set;
    if (reason != Reason.FaultDetected && !suspected && !isOutOfWork()) suspected = removed || set;
  }
  if (result.status == Status.Alert) result.suspected = toRequestOrder(suspected);
  return 0;
}
