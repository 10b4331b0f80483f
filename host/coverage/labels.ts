/** The words for a study that its summary and its report share. */
import { STANDARD_TITLES } from "../config/standards.js";
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { formatGpsTime } from "../gnss/time.js";
import { counted, listed } from "../text/wording.js";
import type { ConstellationSummary, Failure, ScenarioSummary, Study } from "./study.js";

export const FAILURE_LABELS: Record<Failure, string> = {
  noLevels: "no levels",
  vpl: "VPL",
  hpl: "HPL",
  emt: "EMT",
  sigmaAcc: "accuracy",
};

const RECEIVER = "tracks every healthy satellite above the mask, and its smoothing has settled";

const MAX_LISTED_SATELLITE_OUTAGES = 20;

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
export function studyFacts({ scenario, inputs = [] }: Study): ScenarioSummary["assumptions"] {
  const { standard = "add3" } = scenario;
  const outages = (scenario.satelliteOutages ?? []).map(({ satellite, from, to }) => `${satellite} ${from} to ${to}`);
  return [
    { label: "Inputs", value: inputs.join(", ") },
    ...scenario.constellations.map((each) => ({ label: "Constellation", value: constellationText(each) })),
    { label: "Out of service", value: listed(outages, MAX_LISTED_SATELLITE_OUTAGES) },
    { label: "Limits", value: limitsText(scenario) },
    { label: "Availability", value: availabilityKind(scenario) },
    { label: "Receiver", value: RECEIVER },
    { label: "Standard", value: `${STANDARD_TITLES[standard]} (${standard})` },
    ...scenario.assumptions,
  ].filter(({ value }) => value !== "");
}
