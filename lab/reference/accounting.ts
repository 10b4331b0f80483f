/**
 * Whether a fault list accounts for all the probability of faults. A mode may stand for any faults within its own
 * satellites, up to its prior. How they are best shared out is a maximum flow, so any way of merging modes is judged fairly.
 */
import { DEFAULTS } from "../../host/core/generated.js";
import type { GeometryRequest } from "../../host/core/index.js";
import { constellationsOf, membersOf } from "./geometry.js";
import { sum } from "./numerics.js";
import { budgetOf, pConstOf, type Monitored } from "./problem.js";

interface FaultEvent {
  prior: number;
  /** Bit k is the request's satellite k. */
  mask: number;
}

function maskOf({ satellites }: GeometryRequest, ids: readonly string[]): number {
  return satellites.reduce((mask, { id }, k) => (ids.includes(id) ? mask | (1 << k) : mask), 0);
}

/** Each satellite and constellation: at one instant, or with `exposed` at any time during an operation. */
function faultEvents(request: GeometryRequest, exposed: boolean): FaultEvent[] {
  const { satellites, durationSatS, durationConstS } = request;
  const exposureS = exposed ? budgetOf(request).exposureS : 0;
  const event = (prior: number, ids: string[], durationS: number = DEFAULTS.faultDurationS): FaultEvent => ({
    prior: Math.min(1, prior * (1 + exposureS / durationS)),
    mask: maskOf(request, ids),
  });
  return [
    ...satellites.map(({ id, pSat }) => event(pSat, [id], durationSatS?.[id[0]])),
    ...constellationsOf(satellites).map((c) =>
      event(pConstOf(request, c), membersOf(satellites, c), durationConstS?.[c]),
    ),
  ];
}

function probabilityOfAny(events: readonly FaultEvent[]): number {
  return -Math.expm1(sum(events.map(({ prior }) => Math.log1p(-prior))));
}

/**
 * The exact probability of each set of faulty satellites, by taking the events one at a time. A set that no mode of
 * `modeMasks` contains can only grow, so those are summed at once. Sets less likely than `negligible` are left out.
 */
function faultSets(
  events: readonly FaultEvent[],
  modeMasks: readonly number[],
  negligible: number,
): { covered: FaultEvent[]; uncovered: number } {
  let sets = new Map([[0, 1]]);
  let uncovered = 0;
  for (const event of events) {
    const next = new Map<number, number>();
    const add = (mask: number, prior: number): unknown => next.set(mask, (next.get(mask) ?? 0) + prior);
    for (const [mask, prior] of sets) {
      add(mask, prior * (1 - event.prior));
      const grown = mask | event.mask;
      if (grown !== 0 && !modeMasks.some((mode) => (grown & ~mode) === 0)) uncovered += prior * event.prior;
      else if (prior * event.prior > negligible) add(grown, prior * event.prior);
    }
    sets = next;
  }
  return { covered: [...sets].map(([mask, prior]) => ({ mask, prior })).filter(({ mask }) => mask !== 0), uncovered };
}

/** Sets this unlikely, beside pNotMonitored or any fault at all, count only toward the total. It bounds the work. */
const NEGLIGIBLE_OF_UNMONITORED = 1e-4;
const NEGLIGIBLE_OF_ANY = 1e-9;

/** The prior of the faults that the modes cannot stand for, at the best sharing out. */
function leftOver(faults: readonly FaultEvent[], modes: readonly FaultEvent[]): number {
  const spare = modes.map(({ prior }) => prior);
  // For each mode, how much of each fault it stands for.
  const held = modes.map(() => new Map<number, number>());
  const covering = faults.map(({ mask }) => modes.flatMap((mode, i) => ((mask & ~mode.mask) === 0 ? [i] : [])));
  const hold = (mode: number, fault: number, amount: number): number => {
    held[mode].set(fault, (held[mode].get(fault) ?? 0) + amount);
    return amount;
  };

  /** Places up to `amount` of a fault, moving others on where that makes room. Returns how much it placed. */
  function place(fault: number, amount: number, visited = new Set<number>()): number {
    const unvisited = covering[fault].filter((mode) => !visited.has(mode));
    unvisited.forEach((mode) => visited.add(mode));
    const roomy = unvisited.find((mode) => spare[mode] > 0);
    if (roomy !== undefined) {
      const placed = Math.min(amount, spare[roomy]);
      spare[roomy] -= placed;
      return hold(roomy, fault, placed);
    }
    for (const mode of unvisited) {
      for (const [other, heldAmount] of held[mode]) {
        const moved = heldAmount > 0 ? place(other, Math.min(amount, heldAmount), visited) : 0;
        if (moved === 0) continue;
        hold(mode, other, -moved);
        return hold(mode, fault, moved);
      }
    }
    return 0;
  }

  const rests = faults.map(({ prior: rest }, fault) => {
    for (let placed = rest; rest > 0 && placed > 0; rest -= placed) placed = place(fault, rest);
    return rest;
  });
  return sum(rests);
}

/** The least that pNotMonitored may be, given the modes that were monitored. */
export function unaccountedRisk(request: GeometryRequest, monitored: Monitored): number {
  const remaining = ~maskOf(request, monitored.excluded);
  const setsOf = (faults: Monitored["faults"]): FaultEvent[] =>
    faults.flatMap((f) => ("satellites" in f ? [{ prior: f.prior, mask: maskOf(request, f.satellites) }] : []));
  const matrixPrior = (faults: Monitored["faults"]): number => sum(faults.map((f) => ("matrix" in f ? f.prior : 0)));
  // What touches only excluded satellites is left to the fault-free term.
  const afterExclusion = (events: FaultEvent[]): FaultEvent[] =>
    events.map(({ prior, mask }) => ({ prior, mask: mask & remaining })).filter(({ mask }) => mask !== 0);
  const modes = setsOf(monitored.faults);
  if (request.faults) {
    const lostMatrices = matrixPrior(request.faults) - matrixPrior(monitored.faults);
    return (request.pNotMonitored ?? 0) + lostMatrices + leftOver(afterExclusion(setsOf(request.faults)), modes);
  }
  const masks = modes.map(({ mask }) => mask);
  const events = afterExclusion(faultEvents(request, false));
  const any = probabilityOfAny(events);
  const negligible = Math.max(NEGLIGIBLE_OF_UNMONITORED * monitored.pNotMonitored, NEGLIGIBLE_OF_ANY * any);
  const { covered, uncovered } = faultSets(events, masks, negligible);
  const exposed = faultSets(afterExclusion(faultEvents(request, true)), masks, negligible);
  return Math.max(uncovered + leftOver(covered, modes), any - sum(modes.map(({ prior }) => prior)), exposed.uncovered);
}
