/** From a scenario's name, file or value to a plan that is ready to run. */
import { existsSync } from "node:fs";
import { z } from "zod";
import { integritySupportSchema } from "../config/schemas.js";
import { constellationSettings, isSupportPreset, rangeSigmas, satelliteSupport } from "../config/integrity-support.js";
import { SUPPORT_PRESET_NAMES, SUPPORT_PRESETS, type IntegritySupport } from "../config/integrity-support.js";
import { loadIntegritySupport } from "../config/load.js";
import { standardFor, userModelOf } from "../config/standards.js";
import { loadCore } from "../engines/node.js";
import { isNominalAccuracy } from "../gnss/accuracy.js";
import { InputError } from "../input/errors.js";
import { SIGNALS, SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { formatGpsTime } from "../gnss/time.js";
import { validate, WarningLog, type Warn } from "../input/index.js";
import { assumptionsOf } from "./assumptions.js";
import { fleetOf, type Fleet } from "./fleet.js";
import { operationOf } from "./operation.js";
import type { Origin } from "./origin.js";
import { placesOf } from "./places.js";
import type { Plan, Sky, SkySatellite } from "./plan.js";
import { Predictor } from "./predictor.js";
import { firstSignalOf } from "./receiver.js";
import { openScenario } from "./scenario-source.js";
import { valsSchema, WORLD, type Scenario, type ScenarioInput } from "./scenario.js";
import { scheduleOf } from "./schedule.js";
import { readSources } from "./sources.js";
import { MAP_PERCENTILE, type ScenarioSummary } from "./study.js";

export interface PlanOptions {
  /** Replaces the scenario's vertical limits. */
  vals?: number[];
  /** Replaces these keys of the scenario. Their paths are relative to the working folder. */
  replace?: Partial<ScenarioInput>;
  /** Receives each of the study's warnings at once. */
  warn?: Warn;
}

/** Places times the limits and percentiles of each. More would make a study too long to print as JSON. */
const MAX_PLACE_FIGURES = 1_000_000;
/** Enough for a smooth histogram, at a fiftieth of the cost of the paper's Table 2. */
const RATIO_SAMPLES = 20_000;

async function supportOf({ isd }: Scenario, origin: Origin): Promise<IntegritySupport> {
  if (typeof isd !== "string") return validate(z.object({ isd: integritySupportSchema }), { isd }, origin.file).isd;
  if (isSupportPreset(isd)) return SUPPORT_PRESETS[isd];
  const path = origin.locate(isd, "isd");
  if (existsSync(path)) return loadIntegritySupport(path, origin.warn);
  throw new InputError(origin.file, "isd", `${isd} is not a file, and not one of ${SUPPORT_PRESET_NAMES.join(", ")}`);
}

function singleModelOf(system: System): Pick<SkySatellite, "userModel" | "userVarianceScale" | "ionosphereScale"> {
  const ionosphereScale = (SIGNALS.l1Ca.frequencyHz / firstSignalOf(system).frequencyHz) ** 2;
  return { userModel: "airborne", userVarianceScale: 1, ionosphereScale };
}

function skySatellites(scenario: Scenario, fleet: Fleet, support: IntegritySupport, file: string): SkySatellite[] {
  const standard = standardFor(support, scenario.standard);
  return [...fleet.rangings].flatMap(([system, { pair, widenedM }]) =>
    fleet.satellites.flatMap(({ id, orbit, stints }) => {
      if (id[0] !== system) return [];
      const figures = satelliteSupport(support, id);
      if (!figures) throw new InputError(file, "isd", `${support.name} has no figures for ${SYSTEM_NAMES[system]}`);
      const { pSat, biasAcc } = figures;
      const biasInt = figures.biasInt + widenedM;
      return [...new Set(stints.map(({ accuracyM }) => accuracyM))].map((accuracyM) => {
        const inService = stints.filter((stint) => stint.accuracyM === accuracyM);
        const isNominal = accuracyM === undefined || isNominalAccuracy(id, accuracyM);
        const sigmas = rangeSigmas(figures, accuracyM ?? scenario.broadcastUraM, isNominal);
        return {
          id,
          orbit,
          inService,
          pSat,
          biasInt,
          biasAcc,
          ...sigmas,
          ...(pair ? userModelOf(pair, standard) : singleModelOf(system)),
        };
      });
    }),
  );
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

async function planOf(
  scenario: Scenario,
  origin: Origin,
): Promise<Pick<Plan, "summary" | "targets" | "sky" | "places">> {
  const { file } = origin;
  const { convention, allocation, exclusion, afterExclusion, maskDeg, route } = scenario;
  const places = placesOf(scenario, file);
  const support = await supportOf(scenario, origin);
  const sources = await readSources(scenario, origin);
  const { stepS, epochs, ...period } = scheduleOf(scenario, sources.defaultStart, origin);
  const fleet = fleetOf(scenario, await sources.groupsFor(period), period, origin);
  const systems = [...fleet.rangings.keys()];
  const standard = standardFor(support, scenario.standard);
  const { budget, vals, limits } = operationOf(scenario, standard);
  const targets = [...new Set(scenario.availability)];
  const sky: Sky = {
    satellites: skySatellites(scenario, fleet, support, file),
    settings: { convention, allocation, exclusion, budget, ...constellationSettings(support, systems) },
    singleFaults: scenario.faults === "single",
    afterExclusion,
    maskDeg,
    route,
    start: period.start,
    stepS,
    ratioStride: Math.ceil((places.length * epochs) / RATIO_SAMPLES),
  };
  const summary: ScenarioSummary = {
    name: scenario.name ?? "",
    description: scenario.description,
    constellations: fleet.constellations,
    start: formatGpsTime(period.start),
    stepS,
    epochs,
    gridStepDeg: scenario.places || route ? null : (scenario.grid ?? WORLD).stepDeg,
    vals,
    limits,
    percentiles: [...new Set([...targets, MAP_PERCENTILE])].sort((a, b) => b - a),
    assumptions: assumptionsOf(scenario, budget, support, fleet.rangings),
    standard,
    afterExclusion,
    satelliteOutages: fleet.outages,
    route: route?.map((point) => ({ ...point, time: formatGpsTime(point.time) })),
  };
  checkSize(summary, places.length, file);
  await checkWithCore(sky, file);
  return { summary, targets, sky, places };
}

/** `source` is a built-in name, a JSON file, or what one would hold. Paths in a file are relative to its folder. */
export async function planStudy(source: string | ScenarioInput, options: PlanOptions = {}): Promise<Plan> {
  const log = new WarningLog(options.warn);
  const { scenario, origin, inputs } = await openScenario(source, options.replace ?? {}, log.warn);
  if (options.vals) scenario.limits.val = validate(valsSchema, options.vals, "vals");
  return { ...(await planOf(scenario, origin)), inputs, warnings: log.messages };
}
