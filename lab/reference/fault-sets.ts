/** Which satellites can be faulty at once, and how likely that is, from independent satellite and constellation events. */
import { DEFAULTS } from "../../host/core/generated.js";
import type { GeometryRequest } from "../../host/core/index.js";
import { constellationsOf } from "./geometry.js";
import { sum } from "./numerics.js";
import { budgetOf, pConstOf } from "./problem.js";

export interface FaultEvent {
  prior: number;
  /** Bit k is the request's satellite k. */
  mask: number;
}

export function maskOf({ satellites }: GeometryRequest, ids: readonly string[]): number {
  return satellites.reduce((mask, { id }, k) => (ids.includes(id) ? mask | (1 << k) : mask), 0);
}

/** At one instant, or with `exposed` at any time during an operation. */
export function faultEvents(request: GeometryRequest, exposed: boolean): FaultEvent[] {
  const { satellites, durationSatS, durationConstS } = request;
  const exposureS = exposed ? budgetOf(request).exposureS : 0;
  const event = (prior: number, ids: string[], durationS: number = DEFAULTS.faultDurationS): FaultEvent => ({
    prior: Math.min(1, prior * (1 + exposureS / durationS)),
    mask: maskOf(request, ids),
  });
  const members = (letter: string): string[] => satellites.map(({ id }) => id).filter((id) => id[0] === letter);
  return [
    ...satellites.map(({ id, pSat }) => event(pSat, [id], durationSatS?.[id[0]])),
    ...constellationsOf(satellites).map((c) => event(pConstOf(request, c), members(c), durationConstS?.[c])),
  ];
}

export function probabilityOfAny(events: readonly FaultEvent[]): number {
  return -Math.expm1(sum(events.map(({ prior }) => Math.log1p(-prior))));
}

/**
 * The exact probability of each set of faulty satellites, by taking the events one at a time. A set that no mode of
 * `modeMasks` contains can only grow, so those are summed at once. Sets less likely than `negligible` are left out.
 */
export function faultSets(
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
