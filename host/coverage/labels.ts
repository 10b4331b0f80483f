/** A study and its assumptions in the words that its summary and its report share. */
import { constellationSettings, rangeSigmas, type IntegritySupport } from "../config/integrity-support.js";
import { PROFILES } from "../config/profiles.js";
import { hasPublishedModel, STANDARD_TITLES } from "../config/standards.js";
import type { Budget } from "../core/index.js";
import { GPS_L1_L5, RANGING_SIGNALS, SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { formatGpsTime } from "../gnss/time.js";
import { counted, listed, probabilityText } from "../text/wording.js";
import type { Ranging } from "./constellation.js";
import type { Scenario } from "./scenario.js";
import type { ConstellationSummary, Failure, Outage, ScenarioSummary, Study } from "./study.js";

type Fact = ScenarioSummary["assumptions"][number];

export const FAILURE_LABELS: Record<Failure, string> = {
  noLevels: "no levels",
  vpl: "VPL",
  hpl: "HPL",
  emt: "EMT",
  sigmaAcc: "accuracy",
};

const MAX_LISTED_SATELLITE_OUTAGES = 20;

export const causesText = ({ failed }: Outage): string => failed.map((failure) => FAILURE_LABELS[failure]).join(", ");
export const metres = (limit: number | null): string => (limit === null ? "none" : `${Number(limit.toPrecision(4))} m`);

function constellationText({ system, source, satellites, removed }: ConstellationSummary): string {
  const without = removed.length > 0 ? `, without ${removed.join(", ")}` : "";
  return `${SYSTEM_NAMES[system as System]}, ${source}: ${counted(satellites, "satellite")}${without}`;
}

function limitsText({ vals, limits }: ScenarioSummary): string {
  const others = Object.entries({ HAL: limits.hal, EMT: limits.emt, "accuracy sigma": limits.sigmaAcc })
    .filter(([, limit]) => limit !== null)
    .map(([label, limit]) => `${label} ${metres(limit)}`);
  return [...(vals.length > 0 ? [`VAL ${vals.map(metres).join(", ")}`] : []), ...others].join("; ") || "none";
}

/** A study of designs needs no date, and then begins when GPS time does. */
export function startText({ start }: ScenarioSummary): string {
  return start === formatGpsTime(0) ? "the start of any GPS week" : `${start} GPS time`;
}

/** Which of the two kinds of availability a study gives. */
export function availabilityKind({ afterExclusion }: ScenarioSummary): string {
  if (!afterExclusion) return "with no fault present, so it may not hold after an exclusion";
  return `also after the exclusion of any one satellite${afterExclusion === true ? "" : " or constellation"}`;
}

/** All that a study rests on, other than its places and epochs. */
export function studyFacts({ scenario, inputs = [] }: Study): Fact[] {
  const { standard = "add3" } = scenario;
  const outages = (scenario.satelliteOutages ?? []).map(({ satellite, from, to }) => `${satellite} ${from} to ${to}`);
  return [
    { label: "Inputs", value: inputs.join(", ") },
    ...scenario.constellations.map((each) => ({ label: "Constellation", value: constellationText(each) })),
    { label: "Out of service", value: listed(outages, MAX_LISTED_SATELLITE_OUTAGES) },
    { label: "Limits", value: limitsText(scenario) },
    { label: "Availability", value: availabilityKind(scenario) },
    { label: "Receiver", value: "tracks every healthy satellite above the mask, and its smoothing has settled" },
    { label: "Standard", value: `${STANDARD_TITLES[standard]} (${standard})` },
    ...scenario.assumptions,
  ].filter(({ value }) => value !== "");
}

function budgetText({ pHmiVert, pHmiHor, pFaVert, pFaHor, nEs, exposureS }: Budget): string {
  const risks = Object.entries({ pHmiVert, pHmiHor, pFaVert, pFaHor });
  const each = risks.map(([key, risk]) => `${key} ${probabilityText(risk)}`);
  return `${each.join(", ")}, nEs ${nEs}${exposureS > 0 ? ` over ${exposureS} s` : ""}`;
}

function systemAssumptions(scenario: Scenario, support: IntegritySupport, rangings: Map<System, Ranging>): Fact[] {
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
        : `${RANGING_SIGNALS[system][0].name} alone, with the broadcast ionosphere`,
      `URA ${sigmaText(figures.ura, ura)}, URE ${sigmaText(figures.ure, ure)}, bias ${figures.biasInt} m`,
      `pSat ${probabilityText(figures.pSat)}, pConst ${probabilityText(pConst[system] ?? 0)}`,
      ...(widenedM > 0 ? [`no CNAV, so the bias is widened by ${widenedM} m`] : []),
      ...(pair === GPS_L1_L5 && scenario.l5 ? ["only those listed as sending L5"] : []),
      ...(exceptions.length > 0 ? [`other figures for ${exceptions.join(", ")}`] : []),
    ];
    return [{ label: SYSTEM_NAMES[system], value: parts.join("; ") }];
  });
}

/** What a study keeps of its scenario, to say later what it rested on. */
export function assumptionsOf(
  scenario: Scenario,
  budget: Budget,
  support: IntegritySupport,
  rangings: Map<System, Ranging>,
): Fact[] {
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
