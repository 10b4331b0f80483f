/** From a scenario's name, file or value to a plan that is ready to run. */
import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { z } from "zod";
import { integritySupportSchema } from "../config/schemas.js";
import {
  constellationSettings,
  isSupportPreset,
  rangeSigmas,
  satelliteSupport,
  SUPPORT_PRESET_NAMES,
  SUPPORT_PRESETS,
  type IntegritySupport,
} from "../config/integrity-support.js";
import { loadIntegritySupport } from "../config/load.js";
import { conditionValue, profileNamed, type ConditionName, type Profile } from "../config/profiles.js";
import { standardFor, userModelOf } from "../config/standards.js";
import type { Budget } from "../core/index.js";
import { loadCore } from "../engines/node.js";
import { isNominalAccuracy } from "../gnss/systems.js";
import { RANGING_SIGNALS, SIGNALS, SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { formatGpsTime } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import { checkMayBeFile } from "../input/files.js";
import { displayName, readJsonFile, validate, WarningLog, type Warn } from "../input/index.js";
import { without } from "./constellation.js";
import { fleetOf, type Fleet } from "./fleet.js";
import { assumptionsOf } from "./labels.js";
import { isPaperScenario, PAPER_SCENARIOS } from "./paper-scenarios.js";
import { gridPlaces, listedPlaces } from "./places.js";
import { Predictor } from "./predictor.js";
import { parseScenario, valsSchema, WORLD, type Origin, type Scenario, type ScenarioInput } from "./scenario.js";
import type { Sky, SkySatellite } from "./sky.js";
import { MAP_PERCENTILE, type Place, type SatelliteOutage, type ScenarioSummary } from "./study.js";

export interface PlanOptions {
  /** Replaces the scenario's vertical limits. */
  vals?: number[];
  /** Replaces these keys of the scenario. Their paths are relative to the working folder. */
  replace?: Partial<ScenarioInput>;
  /** Receives each of the study's warnings at once. */
  warn?: Warn;
}

/** A scenario with every name, file and default resolved: all that the figures of a study depend on. */
export interface Plan {
  /** Every file that was read. */
  inputs: string[];
  warnings: string[];
  summary: ScenarioSummary;
  /** The availabilities that coverage is counted for. */
  targets: number[];
  sky: Sky;
  places: Place[];
}

type Operation = Pick<ScenarioSummary, "vals" | "limits"> & { budget: Budget };

/** Places times the limits and percentiles of each. More would make a study too long to print as JSON. */
const MAX_PLACE_FIGURES = 1_000_000;
/** Enough for a smooth histogram, at a fiftieth of the cost of the paper's Table 2. */
const RATIO_SAMPLES = 20_000;
const UNIT_LEVELS = { vpl: 1, hpl: 1, emt: 1, sigmaAcc: 1 };

/** A route counts as one place, which is where it starts. */
function placesOf({ route, places, grid = WORLD }: Scenario, file: string): Place[] {
  if (route) return listedPlaces([{ name: "Route", lat: route[0].lat, lon: route[0].lon, height: route[0].height }]);
  return places ? listedPlaces(places) : gridPlaces(grid, file);
}

async function supportOf({ isd }: Scenario, origin: Origin): Promise<IntegritySupport> {
  if (typeof isd !== "string") return validate(z.object({ isd: integritySupportSchema }), { isd }, origin.file).isd;
  if (isSupportPreset(isd)) return SUPPORT_PRESETS[isd];
  const path = origin.locate(isd, "isd");
  if (existsSync(path)) return loadIntegritySupport(path, origin.warn);
  throw new InputError(origin.file, "isd", `${isd} is not a file, and not one of ${SUPPORT_PRESET_NAMES.join(", ")}`);
}

/** The largest level that meets all of these conditions, each of which is in proportion to it. */
function limitFrom({ conditions, budget }: Profile, names: ConditionName[]): number | null {
  const limits = conditions
    .filter(({ name }) => names.includes(name))
    .map(({ name, limit }) => limit / (conditionValue(name, UNIT_LEVELS, budget) ?? 1));
  return limits.length > 0 ? Math.min(...limits) : null;
}

/** The profile with the scenario's own limits and budget laid over it. */
function operationOf(profile: Profile, { limits: given, budget: changes }: Scenario): Operation {
  const {
    val = profile.val === null ? null : [profile.val],
    hal = profile.hal,
    emt = limitFrom(profile, ["emt"]),
    sigmaAcc = limitFrom(profile, ["accuracy95", "faultFree"]),
  } = given;
  // The optimiser keeps to the limits that its result is judged by.
  const budget = { ...profile.budget, ...changes };
  if (given.emt !== undefined) budget.emtMax = emt ?? Infinity;
  if (given.sigmaAcc !== undefined) budget.sigmaAccMaxVert = sigmaAcc ?? Infinity;
  return { vals: [...new Set(val)], limits: { hal, emt, sigmaAcc }, budget };
}

function singleModelOf(system: System): Pick<SkySatellite, "userModel" | "userVarianceScale" | "ionosphereScale"> {
  const ionosphereScale = (SIGNALS.l1Ca.frequencyHz / RANGING_SIGNALS[system][0].frequencyHz) ** 2;
  return { userModel: "airborne", userVarianceScale: 1, ionosphereScale };
}

function skySatellites(scenario: Scenario, fleet: Fleet, support: IntegritySupport, file: string): SkySatellite[] {
  const satellites = fleet.constellations.flatMap((each) => each.satellites);
  return [...fleet.rangings].flatMap(([system, { pair, widenedM }]) => {
    const model = pair ? userModelOf(pair, standardFor(support, scenario.standard)) : singleModelOf(system);
    return satellites.flatMap(({ id, orbit, stints }) => {
      if (id[0] !== system) return [];
      const figures = satelliteSupport(support, id);
      if (!figures) throw new InputError(file, "isd", `${support.name} has no figures for ${SYSTEM_NAMES[system]}`);
      const { pSat, biasInt, biasAcc } = figures;
      return [...new Set(stints.map(({ accuracyM }) => accuracyM))].map((accuracyM) => {
        const inService = stints.filter((stint) => stint.accuracyM === accuracyM);
        const isNominal = accuracyM === undefined || isNominalAccuracy(id, accuracyM);
        const sigmas = rangeSigmas(figures, accuracyM ?? scenario.broadcastUraM, isNominal);
        return { id, orbit, inService, pSat, biasInt: biasInt + widenedM, biasAcc, ...sigmas, ...model };
      });
    });
  });
}

function satelliteOutagesOf({ constellations, schedule }: Fleet): SatelliteOutage[] {
  const serving = constellations.flatMap(({ satellites }) => satellites.filter(({ stints }) => stints.length > 0));
  return serving.flatMap(({ id: satellite, stints }) =>
    without([schedule], stints).map((gap) => ({
      satellite,
      from: formatGpsTime(gap.start),
      to: formatGpsTime(gap.end),
    })),
  );
}

async function planOf(scenario: Scenario, origin: Origin): Promise<Omit<Plan, "inputs" | "warnings">> {
  const { file } = origin;
  const { convention, allocation, exclusion, afterExclusion, maskDeg, route } = scenario;
  const places = placesOf(scenario, file);
  const support = await supportOf(scenario, origin);
  const fleet = await fleetOf(scenario, origin);
  const { start, stepS, epochs } = fleet.schedule;
  const standard = standardFor(support, scenario.standard);
  const { budget, vals, limits } = operationOf(profileNamed(scenario.profile, { standard }), scenario);
  const priors = constellationSettings(support, [...fleet.rangings.keys()]);
  const targets = [...new Set(scenario.availability)];
  const sky: Sky = {
    satellites: skySatellites(scenario, fleet, support, file),
    settings: { convention, allocation, exclusion, budget, ...priors },
    singleFaults: scenario.faults === "single",
    afterExclusion,
    maskDeg,
    route,
    start,
    stepS,
    ratioStride: Math.ceil((places.length * epochs) / RATIO_SAMPLES),
  };
  const summary: ScenarioSummary = {
    name: scenario.name ?? "",
    description: scenario.description,
    constellations: fleet.constellations.map(({ system, source, satellites }) => {
      const removed = satellites.filter(({ stints }) => stints.length === 0).map(({ id }) => id);
      return { system, source, satellites: satellites.length - removed.length, removed };
    }),
    start: formatGpsTime(start),
    stepS,
    epochs,
    gridStepDeg: scenario.places || route ? null : (scenario.grid ?? WORLD).stepDeg,
    vals,
    limits,
    percentiles: [...new Set([...targets, MAP_PERCENTILE])].sort((a, b) => b - a),
    assumptions: assumptionsOf(scenario, budget, support, fleet.rangings),
    standard,
    afterExclusion,
    satelliteOutages: satelliteOutagesOf(fleet),
    route: route?.map((point) => ({ ...point, time: formatGpsTime(point.time) })),
  };
  const figures = vals.length + summary.percentiles.length;
  if (places.length * figures > MAX_PLACE_FIGURES) {
    const problem = `${places.length} places times ${figures} vertical limits and percentiles is above ${MAX_PLACE_FIGURES}`;
    throw new InputError(file, undefined, problem);
  }
  const refusal = new Predictor(await loadCore(), sky).refusal();
  if (refusal) throw new InputError(file, undefined, refusal);
  return { summary, targets, sky, places };
}

async function read(source: string, warn: Warn): Promise<[value: unknown, file: string, path?: string]> {
  if (isPaperScenario(source)) return [PAPER_SCENARIOS[source], source];
  checkMayBeFile("--scenario", source, Object.keys(PAPER_SCENARIOS));
  return [await readJsonFile(source, warn), displayName(source), source];
}

/** `source` is a built-in name, a JSON file, or what one would hold. Paths in a file are relative to its folder. */
export async function planStudy(source: string | ScenarioInput, options: PlanOptions = {}): Promise<Plan> {
  const { vals, replace = {} } = options;
  const { warn, messages } = new WarningLog(options.warn);
  const [value, file, path] = typeof source === "string" ? await read(source, warn) : [source, "scenario"];
  const scenario = parseScenario(value, replace, file);
  if (vals) scenario.limits.val = validate(valsSchema, vals, "vals");
  // Its own name and description may no longer be true.
  const changed = typeof source === "string" ? Object.keys(replace) : [];
  scenario.name ||= basename(file);
  if (changed.length > 0) scenario.name += ` (replaced: ${changed.join(", ")})`;
  const inputs = path === undefined ? [] : [path];
  const locate: Origin["locate"] = (named, key) => {
    const found = resolve(key in replace ? "." : dirname(path ?? "."), named);
    inputs.push(found);
    return found;
  };
  return { ...(await planOf(scenario, { file, locate, warn })), inputs, warnings: messages };
}
