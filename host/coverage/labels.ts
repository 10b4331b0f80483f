/** The words for a study that its summary and its report share. */
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { counted } from "../text/wording.js";
import type { ConstellationSummary, Failure, ScenarioSummary } from "./study.js";

export const FAILURE_LABELS: Record<Failure, string> = {
  noLevels: "no levels",
  vpl: "VPL",
  hpl: "HPL",
  emt: "EMT",
  sigmaAcc: "accuracy",
};

export const metres = (limit: number | null): string => (limit === null ? "none" : `${Number(limit.toPrecision(4))} m`);

export function constellationText({ system, source, satellites, removed }: ConstellationSummary): string {
  const without = removed.length > 0 ? `, without ${removed.join(", ")}` : "";
  return `${SYSTEM_NAMES[system as System]}, ${source}: ${counted(satellites, "satellite")}${without}`;
}

export function limitsText({ vals, limits }: ScenarioSummary): string {
  const others = Object.entries({ HAL: limits.hal, EMT: limits.emt, "accuracy sigma": limits.sigmaAcc })
    .filter(([, limit]) => limit !== null)
    .map(([label, limit]) => `${label} ${metres(limit)}`);
  return [...(vals.length > 0 ? [`VAL ${vals.map(metres).join(", ")}`] : []), ...others].join("; ") || "none";
}
