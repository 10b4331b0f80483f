/** From a scenario's name, file or value to a plan that is ready to run. */
import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { z } from "zod";
import { integritySupportSchema } from "../config/integrity-support-schema.js";
import { constellationSettings, isSupportPreset, rangeSigmas, satelliteSupport } from "../config/integrity-support.js";
import { SUPPORT_PRESET_NAMES, SUPPORT_PRESETS, type IntegritySupport } from "../config/integrity-support.js";
import { loadIntegritySupport } from "../config/load-support.js";
import { userModelOf } from "../config/user-model.js";
import { loadCore } from "../engines/node.js";
import { InputError, UsageError } from "../input/errors.js";
import { PAIRS, SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { formatGpsTime } from "../gnss/time.js";
import { displayName, readJsonFile, STANDARD_INPUT, validate } from "../input/index.js";
import { assumptionsOf } from "./assumptions.js";
import { loadFleet, type Fleet, type Origin } from "./fleet.js";
import { operationOf } from "./operation.js";
import { isPaperScenario, PAPER_SCENARIOS } from "./paper-scenarios.js";
import { gridPlaces, listedPlaces } from "./places.js";
import type { Plan, Sky, SkySatellite } from "./plan.js";
import { Predictor } from "./predictor.js";
import { scenarioSchema, valsSchema, WORLD, type Scenario, type ScenarioInput } from "./scenario.js";
import { MAP_PERCENTILE, type ScenarioSummary } from "./study.js";

export interface PlanOptions {
  /** Replaces the scenario's vertical limits. */
  vals?: number[];
  warn?: (message: string) => void;
}

/** A year by the second fits. */
const MAX_EPOCHS = 32_000_000;
/** Places times the limits and percentiles of each. More would make a study too long to print as JSON. */
const MAX_PLACE_FIGURES = 1_000_000;
/** Enough for a smooth histogram, at a fiftieth of the cost of the paper's Table 2. */
const RATIO_SAMPLES = 20_000;
/** So that 0.3 s in steps of 0.1 s is three epochs. */
const EPOCH_ROUNDING = 1e-9;

async function supportOf({ isd }: Scenario, origin: Origin): Promise<IntegritySupport> {
  if (typeof isd !== "string") return validate(z.object({ isd: integritySupportSchema }), { isd }, origin.file).isd;
  if (isSupportPreset(isd)) return SUPPORT_PRESETS[isd];
  const path = origin.locate(isd);
  if (existsSync(path)) return loadIntegritySupport(path);
  throw new InputError(origin.file, "isd", `${isd} is not a file, and not one of ${SUPPORT_PRESET_NAMES.join(", ")}`);
}

function skySatellites(scenario: Scenario, fleet: Fleet, support: IntegritySupport, file: string): SkySatellite[] {
  return fleet.satellites.map(({ id, orbit }) => {
    const system = id[0] as System;
    const figures = satelliteSupport(support, id);
    if (!figures) throw new InputError(file, "isd", `${support.name} has no figures for ${SYSTEM_NAMES[system]}`);
    const { pSat, biasInt, biasAcc } = figures;
    const [pair] = PAIRS[scenario.signals][system];
    return { id, orbit, pSat, biasInt, biasAcc, ...rangeSigmas(figures, scenario.broadcastUraM), ...userModelOf(pair) };
  });
}

/** The epochs are the start and every step after it that is before the end. */
function epochsOf({ span, step }: Scenario, file: string): number {
  const epochs = Math.max(1, Math.ceil(span / step - EPOCH_ROUNDING));
  if (epochs <= MAX_EPOCHS) return epochs;
  throw new InputError(file, "step", `gives ${epochs} epochs, and a study takes at most ${MAX_EPOCHS}`);
}

function checkSize({ vals, percentiles }: ScenarioSummary, places: number, file: string): void {
  const figures = vals.length + percentiles.length;
  if (places * figures <= MAX_PLACE_FIGURES) return;
  const problem = `${places} places times ${figures} vertical limits and percentiles is above ${MAX_PLACE_FIGURES}`;
  throw new InputError(file, undefined, problem);
}

async function checkWithCore(sky: Sky, file: string): Promise<void> {
  const refusal = new Predictor(await loadCore(), sky).refusal();
  if (refusal) throw new InputError(file, undefined, refusal);
}

async function planOf(scenario: Scenario, origin: Origin): Promise<Omit<Plan, "inputs">> {
  const { file } = origin;
  const { convention, allocation, exclusion, maskDeg, step: stepS } = scenario;
  const places = scenario.places ? listedPlaces(scenario.places) : gridPlaces(scenario.grid ?? WORLD, file);
  const epochs = epochsOf(scenario, file);
  const support = await supportOf(scenario, origin);
  const fleet = await loadFleet(scenario, origin);
  const systems = [...new Set(fleet.satellites.map(({ id }) => id[0] as System))];
  const { budget, vals, limits } = operationOf(scenario);
  const targets = [...new Set(scenario.availability)];
  const sky: Sky = {
    satellites: skySatellites(scenario, fleet, support, file),
    settings: { convention, allocation, exclusion, budget, ...constellationSettings(support, systems) },
    singleFaults: scenario.faults === "single",
    maskDeg,
    start: fleet.start,
    stepS,
    ratioStride: Math.ceil((places.length * epochs) / RATIO_SAMPLES),
  };
  const summary: ScenarioSummary = {
    name: scenario.name || basename(file),
    description: scenario.description,
    constellations: fleet.constellations,
    start: formatGpsTime(fleet.start),
    stepS,
    epochs,
    gridStepDeg: scenario.places ? null : (scenario.grid ?? WORLD).stepDeg,
    vals,
    limits,
    percentiles: [...new Set([...targets, MAP_PERCENTILE])].sort((a, b) => b - a),
    assumptions: assumptionsOf(scenario, budget, support, systems),
  };
  checkSize(summary, places.length, file);
  await checkWithCore(sky, file);
  return { summary, targets, sky, places };
}

async function readScenario(source: string | ScenarioInput): Promise<{ value: unknown; file: string; path?: string }> {
  if (typeof source !== "string") return { value: source, file: "scenario" };
  if (isPaperScenario(source)) return { value: PAPER_SCENARIOS[source], file: source };
  if (source !== STANDARD_INPUT && !/[./\\]/.test(source) && !existsSync(source)) {
    throw new UsageError(
      `--scenario ${source} is not a file, and not one of ${Object.keys(PAPER_SCENARIOS).join(", ")}`,
    );
  }
  return { value: await readJsonFile(source), file: displayName(source), path: source };
}

/** `source` is a built-in name, a JSON file, or what one would hold. Paths in a file are relative to its folder. */
export async function planStudy(source: string | ScenarioInput, options: PlanOptions = {}): Promise<Plan> {
  const { value, file, path } = await readScenario(source);
  const scenario = validate(scenarioSchema, value, file);
  if (options.vals) scenario.limits.val = validate(valsSchema, options.vals, "vals");
  const inputs = path === undefined ? [] : [path];
  const locate = (named: string): string => {
    const found = resolve(dirname(path ?? "."), named);
    inputs.push(found);
    return found;
  };
  return { ...(await planOf(scenario, { file, locate, warn: options.warn ?? (() => undefined) })), inputs };
}
