/** Seeded requests that between them dwell on each kind of the monitor's steps, at every size. */
import { MAX_COLUMNS, MAX_FAULTS, MAX_SATELLITES } from "../core/index.js";
import type { Fault, GeometryRequest, MeasurementRequest, Request } from "../core/index.js";
import type { Random } from "../simulate/random.js";
import { costlyEpoch, FAMILIES, randomKnobs } from "./costly.js";
import { measuredEpoch } from "./skies.js";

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

export function probe(random: Random): Request {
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
