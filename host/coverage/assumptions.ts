/** What a study assumes, in words for its summary and its report. */
import { constellationSettings, rangeSigmas, type IntegritySupport } from "../config/integrity-support.js";
import { PROFILES } from "../config/profiles.js";
import { hasPublishedModel } from "../config/standards.js";
import type { Budget } from "../core/index.js";
import { GPS_L1_L5, SYSTEM_NAMES } from "../gnss/signals.js";
import { probabilityText } from "../text/wording.js";
import type { Fleet } from "./fleet.js";
import { firstSignalOf } from "./receiver.js";
import type { Scenario } from "./scenario.js";
import type { ScenarioSummary } from "./study.js";

type Assumption = ScenarioSummary["assumptions"][number];

function budgetText({ pHmiVert, pHmiHor, pFaVert, pFaHor, nEs, exposureS }: Budget): string {
  const risks = Object.entries({ pHmiVert, pHmiHor, pFaVert, pFaHor }).map(
    ([key, p]) => `${key} ${probabilityText(p)}`,
  );
  return `${risks.join(", ")}, nEs ${nEs}${exposureS > 0 ? ` over ${exposureS} s` : ""}`;
}

function systemAssumptions(scenario: Scenario, support: IntegritySupport, rangings: Fleet["rangings"]): Assumption[] {
  const { pConst } = constellationSettings(support, [...rangings.keys()]);
  const hasNavigation = scenario.constellations.some(({ navigation }) => navigation);
  const sigmaText = (given: number | "broadcast", sigmaM: number): string =>
    given === "broadcast" && hasNavigation ? `as broadcast, or else ${sigmaM} m` : `${sigmaM} m`;
  return [...rangings].flatMap(([system, { pair, widenedM }]) => {
    const figures = support.constellations[system];
    if (!figures) return [];
    const { ura, ure } = rangeSigmas(figures, scenario.broadcastUraM);
    const exceptions = Object.keys(support.satellites ?? {}).filter((id) => id[0] === system);
    const parts = [
      pair
        ? `${pair.name}${hasPublishedModel(pair) ? "" : " (the GPS noise model is assumed)"}`
        : `${firstSignalOf(system).name} alone, with the broadcast ionosphere`,
      `URA ${sigmaText(figures.ura, ura)}, URE ${sigmaText(figures.ure, ure)}, bias ${figures.biasInt} m`,
      `pSat ${probabilityText(figures.pSat)}, pConst ${probabilityText(pConst[system] ?? 0)}`,
      ...(widenedM > 0 ? [`no CNAV, so the bias is widened by ${widenedM} m`] : []),
      ...(pair === GPS_L1_L5 && scenario.l5 ? ["only those listed as sending L5"] : []),
      ...(exceptions.length > 0 ? [`other figures for ${exceptions.join(", ")}`] : []),
    ];
    return [{ label: SYSTEM_NAMES[system], value: parts.join("; ") }];
  });
}

export function assumptionsOf(
  scenario: Scenario,
  budget: Budget,
  support: IntegritySupport,
  rangings: Fleet["rangings"],
): Assumption[] {
  const { convention, allocation, exclusion, faults, limits } = scenario;
  const changed = Object.keys({ ...limits, ...scenario.budget }).length > 0;
  const monitor = [
    `convention ${convention}${convention === "paper" ? " (not for flying)" : ""}`,
    ...(allocation === "integrity" ? [] : [`${allocation} allocation`]),
    faults === "single" ? "single faults only" : `faults down to pThres ${probabilityText(budget.pThres)}`,
    exclusion ? "with exclusion" : "no exclusion",
    `mask ${scenario.maskDeg}°`,
  ];
  return [
    { label: "Profile", value: `${PROFILES[scenario.profile].title}${changed ? ", with changes" : ""}` },
    { label: "Budget", value: budgetText(budget) },
    { label: "Monitor", value: monitor.join(", ") },
    { label: "Support data", value: `${support.name}: ${support.description}` },
    ...systemAssumptions(scenario, support, rangings),
  ];
}
