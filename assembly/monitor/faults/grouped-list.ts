/**
 * A list for skies on which pairs of faults matter, and are too many to have a mode each. Single faults get their own. The
 * pairs begin as one group for each two constellations. A group's prior is small, so its weak subset often costs nothing.
 * The group that would raise a level most is split, or left unmonitored if that is cheaper, until none would.
 */
import { larger } from "../../math/single";
import { Numbers, Table } from "../../math/views";
import { MAX_CONSTELLATIONS } from "../abi/generated";
import { MAX_SHORT_MODES, request, SCRATCH_END } from "../abi/memory";
import { integrityFit } from "../position/least-squares";
import { satellites, sky, systems } from "../position/sky";
import { baselineMeasures, isTooLong, mostUnmonitored, pay, spareWork } from "../work/account";
import { EVENT, GROUPING, PAIR_GROUP, SETTLE, SIDES, SPLIT } from "../work/costs";
import { events, FaultEvent } from "./events";
import { ledger } from "./ledger";
import { beginEstimates, LevelEstimate } from "./level-estimate";
import { FAULT_FREE, FaultList } from "./modes";
import { ASSIGNED_END, halfOf, Side, sideOf, splitMerit, sumGroup } from "./pair-groups";
import { exclusionsBlockedBy, fitWithout, sparingFit } from "./subsets";

const MAX_SPLITS = 64;
/** A single fault that is less likely than this share of pThres is judged as a group is, and is in no pair. */
const UNLIKELY_SHARE = 0.5;
/** A group whose level ratio is below this is taken to raise no level. */
const HARMLESS_RATIO: f32 = 0.9;
/** One below this is put up with, where splitting it would take the work that an exclusion needs. */
const BEARABLE_RATIO: f32 = 1.3;
// Costs, as shares of a level. They were fitted to the skies of one station's day and to random ones of four systems.
/** Of each unit by which a level ratio is beyond harmless. */
const EXCESS_COST: f32 = 0.2;
/** Of losing a small share of the integrity budget, over that share. */
const LEVEL_PER_BUDGET: f32 = 0.03;
/** What the work of one more mode, and of the modes that follow from a split, is worth. */
const MODE_COST: f32 = 0.003;
const SPLIT_COST: f32 = 0.008;
/** A group that would block an exclusion has at least this level ratio, and one that has no solution the next. */
const BLOCKS_EXCLUSION: f32 = 1.6;
const NO_SOLUTION: f32 = 1e9;


@unmanaged
class Pending extends FaultEvent {
  left: Side;
  right: Side;
  /** Bit c: it would block the exclusion of system c. */
  blocked: u32;
  hasSolution: u32;
  private estimateRoom: u64;

  get estimate(): LevelEstimate {
    return changetype<LevelEstimate>(changetype<usize>(this) + offsetof<Pending>("estimateRoom"));
  }

  /** The level that it needs, over that which the list needs so far. */
  get levelRatio(): f32 {
    if (!this.hasSolution) return NO_SOLUTION;
    return larger(this.estimate.ratioTo(needed), this.blocked & ledger.excludable ? BLOCKS_EXCLUSION : 0);
  }
}

const pending = changetype<Table<Pending>>(ASSIGNED_END);
const inHand = changetype<Pending>(memory.data(offsetof<Pending>()));
let pendingCount = 0;
/** By constellation, its events that are paired with others; and those of them that are paired with each other. */
const sides = changetype<Numbers<u64>>(memory.data(MAX_CONSTELLATIONS * sizeof<Side>()));
const innerSides = changetype<Numbers<u64>>(memory.data(MAX_CONSTELLATIONS * sizeof<Side>()));
const needed = changetype<LevelEstimate>(memory.data(offsetof<LevelEstimate>()));
const latest = changetype<LevelEstimate>(memory.data(offsetof<LevelEstimate>()));

/** Takes the group from what is unlisted. */
function addPending(left: Side, right: Side): void {
  if (!pay(PAIR_GROUP, <i32>(popcnt(left) + popcnt(right)))) return;
  const group = pending.at(pendingCount);
  sumGroup(left, right, group);
  if (!(group.odds > 0)) return;
  pendingCount++;
  ledger.pUnlisted -= ledger.pExposedOf(group);
  group.left = left;
  group.right = right;
  group.blocked = exclusionsBlockedBy(group.satellites, ledger.excludable);
  const fit = sparingFit(group.satellites);
  group.hasSolution = u32(fit != null);
  if (fit) group.estimate.set(fit, <f32>group.odds, false);
}

function takeWorst(group: Pending): f32 {
  let worst = 0;
  let worstRatio: f32 = 0;
  for (let i = 0; i < pendingCount; i++) {
    const ratio = pending.at(i).levelRatio;
    if (!(ratio >= worstRatio)) continue;
    worst = i;
    worstRatio = ratio;
  }
  const words = <i32>(offsetof<Pending>() / sizeof<u64>());
  changetype<Numbers<u64>>(group).copy(changetype<Numbers<u64>>(pending.at(worst)), words);
  changetype<Numbers<u64>>(pending.at(worst)).copy(changetype<Numbers<u64>>(pending.at(--pendingCount)), words);
  return worstRatio;
}

function split(group: Pending): void {
  if (!pay(SIDES, <i32>(popcnt(group.left) + popcnt(group.right)))) return;
  ledger.pUnlisted += ledger.pExposedOf(group);
  const isInner = group.left == group.right;
  const splitsLeft = splitMerit(group.left) > splitMerit(group.right);
  const side = splitsLeft ? group.left : group.right;
  const kept = splitsLeft ? group.right : group.left;
  const size = <i32>popcnt(side);
  if (!pay(SPLIT, (size * (size + 8)) >> 1)) return;
  const half = halfOf(side);
  const rest = side ^ half;
  if (isInner) addPending(half, rest);
  addPending(half, isInner ? half : kept);
  addPending(rest, isInner ? rest : kept);
}

/** The share by which the levels rise if this much more is left unmonitored; infinity if pThres has no room for it. */
function costOfLeaving(pExposed: f64): f32 {
  const budget = request.budget;
  const pLeft = ledger.pNotMonitored + pExposed;
  const pSpare = budget.pHmiVert + budget.pHmiHor - pLeft;
  return pLeft <= budget.pThres && pSpare > 0 ? (LEVEL_PER_BUDGET * <f32>pExposed) / <f32>pSpare : Infinity;
}

function settleGroups(list: FaultList): void {
  // As in `effectiveCount`, a single fault is half the work of a group.
  const discount = list.count >> 1;
  for (let splits = 0; pendingCount > 0 && pay(SETTLE, pendingCount);) {
    const group = inHand;
    const ratio = takeWorst(group);
    const modeCount = list.count + pendingCount + 3;
    const isShortOfWork = spareWork(modeCount - discount, baselineMeasures()) < 0;
    const excess = ratio - (isShortOfWork ? BEARABLE_RATIO : HARMLESS_RATIO);
    const hasRoom =
      splits < MAX_SPLITS && modeCount <= MAX_SHORT_MODES && !(group.hasSolution && isTooLong(modeCount - discount));
    const canSplit = hasRoom && group.right != 0 && popcnt(group.left | group.right) > 2;
    const pExposed = ledger.pExposedOf(group);
    const isBeyondWork =
      isTooLong(list.count + pendingCount + 1 - discount) && ledger.pNotMonitored + pExposed <= mostUnmonitored();
    const cost: f32 = isBeyondWork ? 0 : costOfLeaving(pExposed);
    if (excess > 0 && canSplit && cost > SPLIT_COST) {
      split(group);
      splits++;
    } else if (!group.hasSolution || cost < larger(MODE_COST, EXCESS_COST * excess)) ledger.passOver(group, list);
    else {
      const duplicate = list.indexOf(group.satellites);
      if (duplicate != FAULT_FREE) ledger.enter(group, duplicate, list);
      else ledger.enterAfresh(group, list.count++, list);
      ledger.excludable &= ~group.blocked;
      needed.raiseTo(group.estimate);
    }
  }
}

/** False if that leaves too much unmonitored for any level. */
function listSingleFaults(list: FaultList): bool {
  const budget = request.budget;
  sides.clear(MAX_CONSTELLATIONS);
  innerSides.clear(MAX_CONSTELLATIONS);
  for (let i = 0; i < events.count && pay(EVENT); i++) {
    const event = events.at(i);
    if (ledger.pExposedOf(event) < UNLIKELY_SHARE * budget.pThres) {
      addPending(sideOf(i), 0);
      continue;
    }
    const c = satellites.at(ctz(event.satellites)).system;
    sides[c] |= sideOf(i);
    // An event that claims its whole constellation stands for the pairs within that already.
    if (event.claims != (systems.at(c).members & sky.used)) innerSides[c] |= sideOf(i);
    const fit = ledger.offer(event, list) ? fitWithout(event.satellites) : null;
    if (!fit) continue;
    latest.set(fit, <f32>event.odds, true);
    needed.raiseTo(latest);
  }
  return ledger.pPassedOver < budget.pHmiVert + budget.pHmiHor;
}

/** `rho` is the solution's share of the integrity budget, and `excludable` the systems whose exclusion is to stay possible. */
export function listGroupedFaults(rho: f64, excludable: u32, list: FaultList): void {
  if (ASSIGNED_END + MAX_SHORT_MODES * offsetof<Pending>() > SCRATCH_END) ERROR("SCRATCH is too small");
  if (!ledger.open(excludable, list) || !pay(GROUPING)) return;
  pendingCount = 0;
  beginEstimates(rho);
  needed.set(integrityFit, 2, true);
  const isWithinBudget = listSingleFaults(list);
  for (let c = 0; isWithinBudget && c < sky.systemCount; c++) {
    if (innerSides[c]) addPending(innerSides[c], innerSides[c]);
    for (let other = 0; other < c; other++) if (sides[c] && sides[other]) addPending(sides[c], sides[other]);
  }
  settleGroups(list);
  list.pNotMonitored = ledger.pNotMonitored;
}
