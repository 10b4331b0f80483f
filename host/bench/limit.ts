/**
 * The work limit that keeps a deadline. That a call does no more units of work than its limit is proven. What a unit
 * costs on an image is measured here, on requests that dwell on each kind of step, and given a margin.
 */
import { MIN_WORK } from "../core/generated.js";
import { MAX_COLUMNS, MAX_FAULTS, MAX_SATELLITES } from "../core/index.js";
import type { Fault, GeometryRequest, MeasurementRequest, Request } from "../core/index.js";
import { Random } from "../simulate/random.js";
import { costliestKnown, costlyEpoch, FAMILIES, randomKnobs } from "./costly.js";
import type { EngineFigures, Limit, UnitCost } from "./figures.js";
import type { Meter, Reading } from "./meter.js";
import { measuredEpoch } from "./skies.js";
import { packedUnder, type Workload } from "./workloads.js";

const MARGIN = 1.2;
const PROBES = 200;
const LARGEST_PROBE_WORK = 3e6;
const CHECKING_PROBES = 24;
/** The monitor takes any limit above this for this. */
const MOST_WORK = 2 ** 30;
const SHOWN_DIGITS = 3;
const FEWEST_SATELLITES = 5;
const MOST_PER_FAULT = 5;
const STRAY_SHARE = 0.35;

function pick<T>(random: Random, choices: readonly T[]): T {
  return choices[Math.floor(random.uniform() * choices.length)];
}

/** From 1 to `most`, and `most` itself half the time. */
function upTo(random: Random, most: number): number {
  return pick(random, [most, Math.ceil(random.between(0, most))]);
}

/** Sets of one size, or matrices, so that one kind of mode fills the call. */
function faultsOf(random: Random, ids: readonly string[]): Fault[] | undefined {
  const prior = 10 ** random.between(-8, -4);
  const [size, width] = [upTo(random, MOST_PER_FAULT), upTo(random, MAX_COLUMNS)];
  const sets = Array.from({ length: upTo(random, MAX_FAULTS) }, () => ({
    prior,
    satellites: [...new Set(Array.from({ length: size }, () => pick(random, ids)))],
  }));
  const matrices = Array.from({ length: Math.floor(MAX_COLUMNS / width) }, () => ({
    prior,
    matrix: ids.map(() => Array.from({ length: width }, () => random.normal())),
  }));
  return pick(random, [undefined, undefined, sets, matrices]);
}

/** With no fix to pay for, all of the limit goes to the later steps. */
function asGeometry(random: Random, { satellites, ...settings }: MeasurementRequest): GeometryRequest {
  const { budget, pConst, faults, convention, allocation, estimator, exclusion, detail } = settings;
  const noiseM = pick(random, [0, 1, 10]);
  return {
    ...{ budget, pConst, faults, convention, allocation, estimator, exclusion, detail },
    satellites: satellites.map(({ id, pSat, biasInt, biasAcc, ura }) => {
      const [east, north, up] = [random.normal(), random.normal(), Math.abs(random.normal())];
      const length = Math.hypot(east, north, up);
      const los = [east / length, north / length, up / length] as const;
      return { id, pSat, biasInt, biasAcc, los, varInt: ura ** 2, varAcc: 1, residual: noiseM * random.normal() };
    }),
  };
}

/** Ranges that are wrong by up to an orbit, so that the fix takes all of its steps, again and again. */
function strayFix(random: Random): MeasurementRequest {
  const systems = ["G", "E", "C", "R"].slice(0, upTo(random, 4));
  const epoch = measuredEpoch(
    Math.max(FEWEST_SATELLITES, upTo(random, MAX_SATELLITES)),
    Math.floor(random.between(0, 1e6)),
    systems,
  );
  const [faultM, share] = [10 ** random.between(3, 8), pick(random, [0.1, 0.5, 1])];
  const userModel = pick(random, ["airborne", "dualFrequency", "galileo"] as const);
  const satellites = epoch.satellites.map((satellite) => ({
    ...{ ...satellite, userModel },
    pseudorange: satellite.pseudorange + (random.uniform() < share ? faultM * random.normal() : 0),
  }));
  const hint = pick(random, [epoch.hint, undefined]);
  return { ...epoch, satellites, hint, exclusion: pick(random, [true, false]), maskDeg: pick(random, [0, 5]) };
}

/** Between them, these seeded requests dwell on each kind of the monitor's steps, at every size. */
function probe(random: Random): Request {
  if (random.uniform() < STRAY_SHARE) return strayFix(random);
  const epoch = costlyEpoch(pick(random, FAMILIES), randomKnobs(random));
  const systems = new Set(epoch.satellites.slice(0, upTo(random, 4)).map(({ id }) => id[0]));
  const satellites = epoch.satellites
    .filter(({ id }) => systems.has(id[0]))
    .slice(0, Math.max(FEWEST_SATELLITES, upTo(random, MAX_SATELLITES)));
  const faults = faultsOf(
    random,
    satellites.map(({ id }) => id),
  );
  const request: MeasurementRequest = {
    ...{ ...epoch, satellites, faults, detail: pick(random, [true, false]) },
    convention: epoch.convention ?? pick(random, ["add", "tight"]),
    estimator: pick(random, ["optimal", "optimal", "baseline"]),
  };
  const probed = pick(random, [true, false]) ? asGeometry(random, request) : request;
  return request.convention !== "paper" && pick(random, [true, false, false])
    ? { ...probed, protect: [1, 2, 3] }
    : probed;
}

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

/** `allowed` is the deadline by the firmware's counter, of which the front end has `reserved`. */
export async function findLimit(
  meter: Meter,
  workloads: readonly Workload[],
  { allowed, reserved }: { allowed: number; reserved: number },
): Promise<Pick<EngineFigures, "unitCost" | "maxWork" | "limit">> {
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
