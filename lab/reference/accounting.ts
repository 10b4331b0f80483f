/**
 * Whether a fault list accounts for all the probability of faults. A mode may stand for any faults within its own
 * satellites, up to its prior. How they are best shared out is a maximum flow, so any way of merging modes is judged fairly.
 */
import type { GeometryRequest } from "../../host/core/index.js";
import { faultEvents, faultSets, maskOf, probabilityOfAny, type FaultEvent } from "./fault-sets.js";
import { sum } from "./numerics.js";
import type { Monitored } from "./problem.js";

/** Sets this unlikely, beside pNotMonitored or any fault at all, count only toward the total. It bounds the work. */
const NEGLIGIBLE_OF_UNMONITORED = 1e-4;
const NEGLIGIBLE_OF_ANY = 1e-9;

class Allotment {
  private readonly spare: number[];
  /** For each mode, how much of each fault it stands for. */
  private readonly held: Map<number, number>[];
  private readonly coveringModes: number[][];

  constructor(faults: readonly FaultEvent[], modes: readonly FaultEvent[]) {
    this.spare = modes.map(({ prior }) => prior);
    this.held = modes.map(() => new Map());
    this.coveringModes = faults.map(({ mask }) => modes.flatMap((mode, i) => ((mask & ~mode.mask) === 0 ? [i] : [])));
  }

  /** Places up to `amount` of a fault, moving others on where that makes room. Returns how much it placed. */
  place(fault: number, amount: number, visited = new Set<number>()): number {
    const modes = this.coveringModes[fault].filter((mode) => !visited.has(mode));
    modes.forEach((mode) => visited.add(mode));
    const roomy = modes.find((mode) => this.spare[mode] > 0);
    if (roomy !== undefined) {
      const placed = Math.min(amount, this.spare[roomy]);
      this.spare[roomy] -= placed;
      return this.hold(roomy, fault, placed);
    }
    for (const mode of modes) {
      for (const [other, heldAmount] of this.held[mode]) {
        const moved = heldAmount > 0 ? this.place(other, Math.min(amount, heldAmount), visited) : 0;
        if (moved === 0) continue;
        this.hold(mode, other, -moved);
        return this.hold(mode, fault, moved);
      }
    }
    return 0;
  }

  private hold(mode: number, fault: number, amount: number): number {
    this.held[mode].set(fault, (this.held[mode].get(fault) ?? 0) + amount);
    return amount;
  }
}

function leftOver(faults: readonly FaultEvent[], modes: readonly FaultEvent[]): number {
  const allotment = new Allotment(faults, modes);
  const rests = faults.map(({ prior }, fault) => {
    let rest = prior;
    for (let placed = rest; rest > 0 && placed > 0; rest -= placed) placed = allotment.place(fault, rest);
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
