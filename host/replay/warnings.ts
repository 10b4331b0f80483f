import { hasReflections } from "../config/environments.js";
import { constellationSettings } from "../config/integrity-support.js";
import { MAX_SATELLITES } from "../core/index.js";
import { WITHHELD_NAMES, WITHHELD_TEXTS } from "../receiver/generated.js";
import { LEFT_OUT_REASONS, type LeftOutReason } from "../receiver/left-out.js";
import { unheardWarning } from "../receiver/notes.js";
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { formatGpsTime } from "../gnss/time.js";
import { counted, probabilityText } from "../text/wording.js";
import { overrideSentence } from "./assumptions.js";
import { LACKS_SIGNALS, NOT_OPERATIONAL } from "./diagnosis.js";
import { RECEIVERS_FIX, type ReplaySettings } from "./settings.js";
import type { ErrorSummary, ReplaySummary } from "./summary.js";

type Findings = Omit<ReplaySummary, "warnings" | "gates">;

function chiefReason(leftOut: ReplaySummary["leftOut"], system: System): LeftOutReason | undefined {
  const totals = Object.entries(leftOut).map(([reason, counts]) => ({
    reason: reason as LeftOutReason,
    epochs: Object.entries(counts).reduce((sum, [id, count]) => sum + (id[0] === system ? count : 0), 0),
  }));
  const telling = totals.filter(({ reason, epochs }) => !LACKS_SIGNALS.includes(reason) && epochs > 0);
  return telling.sort((a, b) => b.epochs - a.epochs).at(0)?.reason;
}

function usedSystems({ systems, signals }: Findings): System[] {
  return systems.filter((system) => signals.some((pair) => pair.startsWith(SYSTEM_NAMES[system])));
}

function loneSystemWarnings(summary: Findings): string[] {
  const [system, other] = usedSystems(summary);
  const pConst = constellationSettings(summary.support, summary.systems).pConst[system] ?? 0;
  const { pHmiVert, pHmiHor } = summary.profile.budget;
  if (other || pConst < pHmiVert + pHmiHor) return [];
  const fault = `a fault of the whole of it (pConst ${probabilityText(pConst)})`;
  return [`${SYSTEM_NAMES[system]} is the only system in use, and it takes a second to detect ${fault}`];
}

/** Each names the reason that cost the system most. A satellite that lacks a signal says nothing of the others. */
function unusedSystemWarnings(summary: Findings): string[] {
  const unused = summary.systems.filter((system) => !usedSystems(summary).includes(system));
  return unused.flatMap((system) => {
    const reason = chiefReason(summary.leftOut, system);
    if (reason === undefined) return [];
    if (reason === "notOperational") return NOT_OPERATIONAL;
    const lacksData = reason === "noEphemeris" || reason === "staleEphemeris";
    const cause = lacksData
      ? "it has no navigation data for this time"
      : `its satellites are left out (${LEFT_OUT_REASONS[reason]})`;
    return `${SYSTEM_NAMES[system]} is tracked but not used: ${cause}`;
  });
}

/** Levels fail once in ten million, and a wrong truth fails them all the time. */
function isDoubtful({ misleading, vertical }: ErrorSummary): boolean {
  return 2 * misleading > vertical.count;
}

function trajectoryWarnings(summary: Findings, { truth, protect }: ReplaySettings): string[] {
  const { usable, errors, own } = summary;
  const warnings: string[] = [];
  const withoutTruth = usable - (errors?.vertical.count ?? 0);
  if (truth && withoutTruth > 0) warnings.push(`the truth does not cover ${withoutTruth} of ${usable} usable epochs`);
  if (errors && isDoubtful(errors)) {
    const causes = "check its place and its times, and that its heights are above the ellipsoid";
    warnings.push(`the truth is doubtful, since most epochs are beyond a level: ${causes}`);
  }
  if (own && own.epochs < usable) {
    const cause =
      protect === RECEIVERS_FIX ? "that takes a UBX log with a 3D fix in NAV-PVT" : "--protect does not cover them";
    warnings.push(`${usable - own.epochs} of ${usable} usable epochs have no own levels: ${cause}`);
  }
  return warnings;
}

function misfitWarnings({ reasons, epochs, environment }: Findings): string[] {
  const count = reasons[WITHHELD_TEXTS[WITHHELD_NAMES.indexOf("misfit")]];
  if (!count) return [];
  const advice = hasReflections(environment) ? "" : ". Unless the antenna is an aircraft's, give --environment ground";
  return [
    `the ranges do not fit the error model "${environment.name}", so ${count} of ${epochs} epochs have no levels${advice}`,
  ];
}

/** What a user should hear of even when only the rows are printed. */
export function warningsOf(summary: Findings, settings: ReplaySettings): string[] {
  const { crowdedEpochs, injections, epochs, end } = summary;
  const warnings = [...unusedSystemWarnings(summary), ...loneSystemWarnings(summary)];
  if (summary.interrupted) {
    warnings.unshift(`interrupted after ${counted(epochs, "epoch")}, at ${formatGpsTime(end)}: the rest was not read`);
  }
  const override = overrideSentence(Object.keys(summary.healthOverridden));
  if (override) warnings.push(override);
  warnings.push(...misfitWarnings(summary));
  if (crowdedEpochs > 0) {
    warnings.push(
      `${counted(crowdedEpochs, "epoch")} had more than ${MAX_SATELLITES} satellites; the highest were used`,
    );
  }
  const unheard = unheardWarning(Object.keys(summary.leftOut.unheard ?? {}));
  if (unheard) warnings.push(`${unheard}, or give a navigation file`);
  warnings.push(...trajectoryWarnings(summary, settings));
  for (const { label } of injections.filter(({ epochs }) => epochs === 0)) {
    warnings.push(`the ${label} had no effect: no such satellite was in use at that time`);
  }
  return warnings;
}
