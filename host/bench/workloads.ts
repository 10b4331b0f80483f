/** What a bench runs: a recording, files of cases, or skies of its own. */
import { basename } from "node:path";
import { constellationSettings, satelliteSupport } from "../config/integrity-support.js";
import { isUsable, type MeasurementRequest, type Request } from "../core/index.js";
import { encodeRequest } from "../core/packed.js";
import { invalidResult } from "../core/result.js";
import { loadCore } from "../engines/node.js";
import { InputError } from "../input/errors.js";
import type { Warn } from "../input/index.js";
import type { ReplayOptions } from "../replay/options.js";
import { replay, replayOnce } from "../replay/replay.js";
import type { ReplaySettings } from "../replay/settings.js";
import type { ReplaySummary } from "../replay/summary.js";
import { readCases } from "../solve/solve-file.js";
import { costliestKnown } from "./costly.js";
import { percentileOf, suiteOf, type Sample, type Service, type Suite } from "./figures.js";
import type { Meter } from "./meter.js";
import { measuredEpoch } from "./skies.js";

const SKY_SIZES = [8, 12, 18, 24, 32];
const SKIES = 20;
const FAULTY_SKY_SIZE = 18;
const FAULT_M = 200;

export interface Measured {
  suites: Suite[];
  /** The most that the front end took of one epoch, where it ran on the engine. */
  frontEndCost: number;
}

export interface Workload {
  name: string;
  measure(meter: Meter): Promise<Measured>;
  /** In Node, under this limit or else as it was asked. Absent where no user would rely on the levels. */
  service?(maxWork?: number): Promise<Service>;
}

export function packedUnder(maxWork: number | undefined, request: Request): Uint8Array {
  return encodeRequest({ ...request, maxWork: maxWork ?? request.maxWork }).packed;
}

async function serviceOf(requests: readonly Request[], maxWork?: number): Promise<Service> {
  const core = await loadCore();
  const results = requests.map((request) => core.solve({ ...request, maxWork: maxWork ?? request.maxWork }));
  const usable = results.filter(({ status }) => isUsable(status));
  const medianOf = (level: "vpl" | "hpl"): number | null =>
    percentileOf(Float64Array.from(usable, (result) => Number(result[level])).sort(), 50) ?? null;
  return { count: results.length, usable: usable.length, vpl: medianOf("vpl"), hpl: medianOf("hpl") };
}

function listOf(name: string, requests: readonly Request[], asked: number | undefined): Workload {
  return {
    name,
    measure: async (meter) => {
      const packed = requests.map((request) => packedUnder(asked, request));
      return { suites: [suiteOf(name, await meter.readAll(packed, name))], frontEndCost: 0 };
    },
    service: (maxWork = asked) => serviceOf(requests, maxWork),
  };
}

/** A seeded sky, with the settings that the front end would give its request. */
function skyUnder(settings: ReplaySettings, count: number, seed: number): MeasurementRequest {
  const { support, profile, estimator, convention, exclusion, maxIterations, maskDeg } = settings;
  // A handful of each, as a receiver would have.
  const systems = settings.systems.slice(0, Math.max(2, Math.floor(count / 8)));
  const sky = measuredEpoch(count, seed, systems);
  const satellites = sky.satellites.map((satellite) => {
    const { ura, ure, pSat = satellite.pSat, biasInt = 0, biasAcc } = satelliteSupport(support, satellite.id) ?? {};
    const sigmas = {
      ura: typeof ura === "number" ? ura : satellite.ura,
      ure: typeof ure === "number" ? ure : satellite.ure,
    };
    return { ...satellite, ...sigmas, pSat, biasInt, biasAcc };
  });
  const method = { estimator, convention, exclusion, maxIterations, maskDeg, budget: profile.budget };
  return { ...sky, ...method, ...constellationSettings(support, systems), satellites };
}

export function ownWorkloads(settings: ReplaySettings): Workload[] {
  const skies = (count: number): MeasurementRequest[] =>
    Array.from({ length: SKIES }, (_, seed) => skyUnder(settings, count, seed));
  const faulty = (count: number): MeasurementRequest[] =>
    skies(FAULTY_SKY_SIZE).map((sky) => ({
      ...sky,
      satellites: sky.satellites.map((each, k) =>
        k < count ? { ...each, pseudorange: each.pseudorange + FAULT_M } : each,
      ),
    }));
  const { maxWork } = settings;
  return [
    ...SKY_SIZES.map((count) => listOf(`${count} satellites`, skies(count), maxWork)),
    listOf(`${FAULTY_SKY_SIZE} with one faulty`, faulty(1), maxWork),
    listOf(`${FAULTY_SKY_SIZE} with two faulty`, faulty(2), maxWork),
    { ...listOf("costliest known", costliestKnown(), maxWork), service: undefined },
  ];
}

/** A file of `araim solve`, whose cases carry their own settings. One that is invalid would cost next to nothing. */
export async function casesWorkload(file: string, maxWork: number | undefined, warn: Warn): Promise<Workload> {
  const core = await loadCore();
  const requests: Request[] = [];
  for await (const each of readCases(file, warn)) {
    const { status, reason } = "request" in each ? core.solve(each.request) : invalidResult(each.refusal);
    if (status === "invalid") warn(`${basename(file)}: the case at line ${each.line} is left out: ${reason}`);
    else if ("request" in each) requests.push(each.request);
  }
  if (requests.length === 0) throw new InputError(file, undefined, "holds no case that can be solved");
  return listOf(basename(file), requests, maxWork);
}

function replayService({ epochs, usable, available, levels }: ReplaySummary): Service {
  return { count: epochs, usable, available, vpl: levels?.vpl.median ?? null, hpl: levels?.hpl.median ?? null };
}

export function recordingWorkload(files: readonly string[], options: ReplayOptions): Workload {
  let asked: ReplaySummary | undefined;
  const inNode = { ...options, engine: undefined, frontEnd: undefined, fill: undefined, warn: undefined };
  return {
    name: "recording",
    measure: async (meter) => {
      const [calls, epochs]: Sample[][] = [[], []];
      let frontEndCost = 0;
      const engine = meter.forReplay((reading, cost) => {
        calls.push(reading);
        if (options.frontEnd === "board") epochs.push({ ...reading, cost: reading.cost + cost });
        frontEndCost = Math.max(frontEndCost, cost);
      });
      asked = await replayOnce(files, options, { engine });
      return {
        suites: [suiteOf("monitor", calls), ...(epochs.length > 0 ? [suiteOf("whole epoch", epochs)] : [])],
        frontEndCost,
      };
    },
    service: async (maxWork) =>
      replayService(asked && maxWork === undefined ? asked : await replay(files, { ...inNode, maxWork })),
  };
}
