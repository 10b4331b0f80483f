/**
 * The work limit that keeps a deadline. That a call does no more units of work than its limit is proven. What a unit
 * costs on an image is measured here, on requests that dwell on each kind of step, and given a margin.
 */
import { MIN_WORK } from "../core/generated.js";
import { Random } from "../simulate/random.js";
import { costliestKnown } from "./costly.js";
import type { Limit, UnitCost } from "./figures.js";
import type { Meter, Reading } from "./meter.js";
import { probe } from "./probes.js";
import { packedUnder, type Workload } from "./workloads.js";

const MARGIN = 1.2;
const PROBES = 200;
const LARGEST_PROBE_WORK = 3e6;
const CHECKING_PROBES = 24;
/** The monitor takes any limit above this for this. */
const MOST_WORK = 2 ** 30;
const SHOWN_DIGITS = 3;

function including(readings: readonly Reading[], { measured, requests } = { measured: 0, requests: 0 }): UnitCost {
  const largest = Math.max(measured, ...readings.map(({ cost, work }) => cost / work));
  return { measured: largest, requests: requests + readings.length, assumed: MARGIN * largest };
}

/** Each probe has a limit of its own, so that between them they are cut short at every step. */
export async function findUnitCost(meter: Meter): Promise<UnitCost> {
  const requests = Array.from({ length: PROBES }, (_, seed) => {
    const random = new Random(seed);
    return packedUnder(Math.round(MIN_WORK * (LARGEST_PROBE_WORK / MIN_WORK) ** random.uniform()), probe(random));
  });
  const known = costliestKnown().map((request) => packedUnder(LARGEST_PROBE_WORK, request));
  return including(await meter.readAll([...requests, ...known], "probes"));
}

function roundedDown(work: number): number {
  const step = 10 ** Math.max(0, Math.floor(Math.log10(work)) + 1 - SHOWN_DIGITS);
  return Math.floor(work / step) * step;
}

export interface FoundLimit {
  unitCost: UnitCost;
  maxWork: number | null;
  limit?: Limit;
}

/** `allowed` is the deadline by the firmware's counter, of which the front end has `reserved`. */
export async function findLimit(
  meter: Meter,
  workloads: readonly Workload[],
  { allowed, reserved }: { allowed: number; reserved: number },
): Promise<FoundLimit> {
  let unitCost = await findUnitCost(meter);
  const limitFor = ({ assumed }: UnitCost): number => roundedDown(Math.min(MOST_WORK, (allowed - reserved) / assumed));
  for (let round = 1; limitFor(unitCost) >= MIN_WORK; round++) {
    const maxWork = limitFor(unitCost);
    const fresh = Array.from({ length: CHECKING_PROBES }, (_, seed) => probe(new Random(seed, round)));
    const requests = [...costliestKnown(), ...fresh].map((request) => packedUnder(maxWork, request));
    const readings = await meter.readAll(requests, "under the limit");
    unitCost = including(readings, unitCost);
    // A dearer unit has turned up, so the limit is lowered and tried again.
    if (limitFor(unitCost) < maxWork) continue;
    const effects: Limit["effects"] = [];
    for (const { name, service } of workloads) {
      if (service) effects.push({ name, asked: await service(), limited: await service(maxWork) });
    }
    const max = reserved + Math.max(...readings.map(({ cost }) => cost));
    return { unitCost, maxWork, limit: { reserved, requests: readings.length, max, effects } };
  }
  return { unitCost, maxWork: null };
}
