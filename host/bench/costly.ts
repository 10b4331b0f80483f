/** Epochs that are built to be costly, at full capacity. */
import { readFileSync } from "node:fs";
import { MAX_COLUMNS, MAX_FAULTS, MAX_SATELLITES } from "../core/index.js";
import type { Fault, MeasurementRequest, RequestSettings } from "../core/index.js";
import { packageFile } from "../package/files.js";
import { Random } from "../simulate/random.js";
import { measuredEpoch } from "./skies.js";

const SYSTEMS = ["G", "E", "C", "R"];
/** One more than the core removes by downdates, so that each mode is solved afresh from nearly the whole sky. */
const SATELLITES_PER_FAULT = 4;

/** Far beyond any threshold, so that no one exclusion can clear a fault in each constellation. */
const HOPELESS_STEP_M = 200;

/** What a search varies, and over what range. It moves each on a logarithmic scale. */
export const RANGES = {
  seed: [1, 1e6],
  noiseSeed: [1, 1e6],
  noiseM: [0.1, 10],
  stepM: [1, 300],
  uraSpread: [1, 5],
  biasM: [0.01, 3],
  pSat: [1e-5, 1e-4],
  pConst: [2e-7, 1e-4],
  prior: [1e-8, 1e-3],
  priorSpread: [1, 100],
  sigmaAccMaxVert: [0.5, 20],
  sigmaAccMaxHor: [0.3, 20],
  emtMax: [1, 50],
  pHmiVert: [1e-9, 1e-5],
  pHmiHor: [1e-9, 1e-5],
  pFaVert: [1e-8, 0.1],
  pFaHor: [1e-8, 0.1],
};
export type Knobs = Record<keyof typeof RANGES, number>;

export interface Family {
  label: string;
  settings: RequestSettings;
  verticalOnly?: boolean;
  givenList?: boolean;
  hopeless?: boolean;
  /** The search puts the number of iterations before the cost. */
  mostIterations?: boolean;
}

export const FAMILIES: Family[] = [
  { label: "Vertical optimised", settings: {}, verticalOnly: true },
  { label: "Three axes", settings: {} },
  { label: "Three axes, exclusion", settings: { exclusion: true } },
  { label: "The same, every try in vain", settings: { exclusion: true }, hopeless: true },
  { label: "Exclusion, a caller's list", settings: { exclusion: true }, givenList: true },
  {
    label: "The same, with joint allocation",
    settings: { exclusion: true, convention: "paper", allocation: "joint" },
    givenList: true,
  },
  { label: "A caller's list, most iterations", settings: { exclusion: true }, givenList: true, mostIterations: true },
];

function costliestList(ids: string[], { prior, priorSpread }: Knobs, random: Random): Fault[] {
  const drawPrior = (): number => prior / priorSpread ** random.uniform();
  const sets = Array.from({ length: MAX_FAULTS - 1 }, () => {
    const left = [...ids];
    const draw = (): string => left.splice(Math.floor(left.length * random.uniform()), 1)[0];
    return { prior: drawPrior(), satellites: Array.from({ length: SATELLITES_PER_FAULT }, draw) };
  });
  const matrix = ids.map(() => Array.from({ length: MAX_COLUMNS }, () => random.normal()));
  return [...sets, { prior: drawPrior(), matrix }];
}

export function costlyEpoch({ settings, verticalOnly, givenList, hopeless }: Family, knobs: Knobs): MeasurementRequest {
  const seed = Math.round(knobs.seed);
  const random = new Random(seed);
  const noise = new Random(Math.round(knobs.noiseSeed), 1);
  const stepsM = hopeless ? SYSTEMS.map(() => HOPELESS_STEP_M) : [knobs.stepM];
  const epoch = measuredEpoch(MAX_SATELLITES, seed, SYSTEMS);
  const satellites = epoch.satellites.map((satellite, index) => ({
    ...satellite,
    pseudorange: satellite.pseudorange + knobs.noiseM * noise.normal() + (stepsM[index] ?? 0),
    ura: satellite.ura * knobs.uraSpread ** random.uniform(),
    biasInt: knobs.biasM,
    biasAcc: knobs.biasM / 4,
    pSat: knobs.pSat,
  }));
  const { sigmaAccMaxVert, emtMax, pHmiVert, pHmiHor, pFaVert, pFaHor } = knobs;
  const sigmaAccMaxHor = verticalOnly ? 0 : knobs.sigmaAccMaxHor;
  const ids = satellites.map(({ id }) => id);
  return {
    ...epoch,
    satellites,
    // On the far side of the Earth: the core tries it in vain, and then starts cold.
    hint: epoch.hint && [-epoch.hint[0], -epoch.hint[1], -epoch.hint[2]],
    detail: true,
    pConst: Object.fromEntries(SYSTEMS.map((system) => [system, knobs.pConst])),
    // With no threshold, the automatic list runs until it is full.
    budget: { pThres: 0, sigmaAccMaxVert, sigmaAccMaxHor, emtMax, pHmiVert, pHmiHor, pFaVert, pFaHor },
    faults: givenList ? costliestList(ids, knobs, random) : undefined,
    ...settings,
  };
}

export function randomKnobs(random: Random): Knobs {
  const entries = Object.entries(RANGES).map(([name, [low, high]]) => [name, low * (high / low) ** random.uniform()]);
  return Object.fromEntries(entries);
}

/** The knobs of each family, as `make costliest` found them. */
export const COSTLIEST_FILE = packageFile("fixtures/costliest.json");

export function costliestKnown(): MeasurementRequest[] {
  const found = JSON.parse(readFileSync(COSTLIEST_FILE, "utf8")) as Knobs[];
  return FAMILIES.map((family, index) => costlyEpoch(family, found[index]));
}
