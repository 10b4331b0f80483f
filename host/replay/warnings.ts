import { constellationSettings } from "../config/integrity-support.js";
import { MAX_SATELLITES } from "../core/index.js";
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { counted, probabilityText } from "../text/wording.js";
import type { ReplaySummary } from "./summary.js";

function usedSystems({ systems, signals }: ReplaySummary): System[] {
  return systems.filter((system) => signals.some((pair) => pair.startsWith(SYSTEM_NAMES[system])));
}

function loneSystemWarnings(summary: ReplaySummary): string[] {
  const [system, other] = usedSystems(summary);
  const pConst = constellationSettings(summary.support, summary.systems).pConst[system] ?? 0;
  const { pHmiVert, pHmiHor } = summary.profile.budget;
  if (other || pConst < pHmiVert + pHmiHor) return [];
  const fault = `a fault of the whole of it (pConst ${probabilityText(pConst)})`;
  return [`${SYSTEM_NAMES[system]} is the only system in use, and it takes a second to detect ${fault}`];
}

function unusedSystemWarnings(summary: ReplaySummary): string[] {
  const { systems, leftOut } = summary;
  const lacksNavigation = Object.keys({ ...leftOut.noEphemeris, ...leftOut.staleEphemeris });
  return systems
    .filter((system) => !usedSystems(summary).includes(system))
    .filter((system) => lacksNavigation.some((id) => id[0] === system))
    .map((system) => `${SYSTEM_NAMES[system]} is tracked but not used: it has no navigation data for this time`);
}

/** What a user should hear of even when only the rows are printed. */
export function warningsOf(summary: ReplaySummary, hasTruth: boolean): string[] {
  const { crowdedEpochs, usable, errors, injections } = summary;
  const warnings = [...unusedSystemWarnings(summary), ...loneSystemWarnings(summary)];
  if (crowdedEpochs > 0) {
    warnings.push(
      `${counted(crowdedEpochs, "epoch")} had more than ${MAX_SATELLITES} satellites; the highest were used`,
    );
  }
  const withoutTruth = usable - (errors?.vertical.count ?? 0);
  if (hasTruth && withoutTruth > 0)
    warnings.push(`the truth does not cover ${withoutTruth} of ${usable} usable epochs`);
  for (const { label } of injections.filter(({ epochs }) => epochs === 0)) {
    warnings.push(`the ${label} had no effect: no such satellite was in use at that time`);
  }
  return warnings;
}
