/** A replay's outcome in words: what its levels rest on, and what a user should hear of even when only rows are printed. */
import { hasReflections } from "../config/environments.js";
import { constellationSettings } from "../config/integrity-support.js";
import { hasPublishedModel, STANDARD_TITLES } from "../config/standards.js";
import { MAX_SATELLITES } from "../core/index.js";
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { formatGpsTime } from "../gnss/time.js";
import { MAX_CODE_MISMATCH_M, RECOVERY_EPOCHS, RECOVERY_S, SMOOTHING_TIME_S } from "../receiver/generated.js";
import { WITHHELD_NAMES, WITHHELD_TEXTS } from "../receiver/generated.js";
import { LEFT_OUT_REASONS, type LeftOutReason } from "../receiver/verdict.js";
import { unheardWarning } from "../receiver/notes.js";
import { counted, listed, probabilityText } from "../text/wording.js";
import { LACKS_SIGNALS, NOT_OPERATIONAL } from "./diagnosis.js";
import { RECEIVERS_FIX, type ReplaySettings } from "./settings.js";
import type { ReplayFigures, ReplaySummary } from "./summary.js";
import { pairText, type Tracking } from "./tracking.js";

const MAX_NAMED = 8;

/** One that is false or absent does not apply. */
export type Sentence = string | false | null | undefined;

export function applying(sentences: readonly Sentence[]): string[] {
  return sentences.filter((sentence) => typeof sentence === "string");
}

function supportSentences({ support, systems }: ReplaySettings): Sentence[] {
  const { pConst } = constellationSettings(support, systems);
  const sigma = (value: number | string): string => (typeof value === "number" ? `${value} m` : "as broadcast");
  const figures = systems.map((system) => {
    const own = support.constellations[system];
    if (!own) return undefined;
    const errors = `URA ${sigma(own.ura)}, URE ${sigma(own.ure)}, bias ${own.biasInt} m`;
    const faults = `pSat ${probabilityText(own.pSat)}, pConst ${probabilityText(pConst[system] ?? 0)}`;
    return `${SYSTEM_NAMES[system]}: ${errors}, ${faults}.`;
  });
  const exceptions = Object.keys(support.satellites ?? {});
  return [
    `Integrity support data "${support.name}": ${support.description}.`,
    ...figures,
    exceptions.length > 0 && `Satellites with figures of their own: ${exceptions.join(" ")}.`,
  ];
}

function modelSentences(settings: ReplaySettings, { lacksStrength, unsettled }: Tracking): string[] {
  const { environment, standard, maskDeg } = settings;
  const { pHmiVert, pHmiHor, nEs, exposureS } = settings.profile.budget;
  const exposure = exposureS > 0 ? `over ${exposureS} s (${nEs} independent samples)` : "for each position";
  const smoothing = unsettled.size > 0 ? "smoothing that did not settle" : `${SMOOTHING_TIME_S} s of smoothing`;
  const terms = `up to ${environment.weakM} m of sigma for a weak signal, and ${environment.freshM} m for a new carrier`;
  const weak = lacksStrength ? " With no C/N0 in dB-Hz, every signal counts as weak." : "";
  const [multipath, surroundings] = hasReflections(environment)
    ? ["Open-sky", `reflections add ${terms}. That is fitted to drives in cities, and not proven.${weak}`]
    : ["Airborne", "the antenna is an aircraft's, and hears no reflections."];
  return [
    `Integrity risk ${probabilityText(pHmiVert)} vertical and ${probabilityText(pHmiHor)} horizontal, ${exposure}.`,
    `${multipath} multipath and noise of ${STANDARD_TITLES[standard]}, ${smoothing}, the DO-229 troposphere, a ${maskDeg}° mask.`,
    `Environment "${environment.name}": ${surroundings}`,
  ];
}

function screensSentence({ minCn0DbHz, environment }: ReplaySettings, { lacksStrength }: Tracking): string {
  const screens = applying([
    minCn0DbHz > 0 && !lacksStrength && `below ${minCn0DbHz} dB-Hz`,
    environment.maxPairGapM < Infinity && `where its pair is over ${environment.maxPairGapM} m from its first range`,
    `where two codes of one frequency differ by over ${MAX_CODE_MISMATCH_M} m`,
  ]);
  const unmasked = minCn0DbHz > 0 && lacksStrength ? " No signal could be left out as weak, for want of C/N0." : "";
  const hold = `After an alert, one verdict must stand for ${RECOVERY_EPOCHS} epochs and ${RECOVERY_S} s.`;
  return `A satellite is left out ${screens.join(", or ")}.${unmasked} ${hold}`;
}

function overrideSentence({ healthOverridden }: ReplayFigures): Sentence {
  const names = listed(Object.keys(healthOverridden).sort(), MAX_NAMED);
  return (
    names !== "" &&
    `L5's health flag is overridden: CNAV calls L5 unhealthy on ${names}, since it is not yet operational`
  );
}

function pairSentences(figures: ReplayFigures, tracking: Tracking): Sentence[] {
  const pairs = [...tracking.pairs];
  const uncorrected = listed(Object.keys(figures.uncorrected).sort(), MAX_NAMED);
  const widths = applying(pairs.map(({ name, uncorrectedBiasM: biasM }) => biasM > 0 && `${biasM} m for ${name}`));
  const override = overrideSentence(figures);
  const borrowed = pairs.filter((pair) => !hasPublishedModel(pair)).map(pairText);
  return [
    uncorrected !== "" &&
      `CNAV's inter-signal corrections were missing for ${uncorrected}: the bias is widened by ${widths.join(" and ")}.`,
    override && `${override}.`,
    borrowed.length > 0 &&
      `No error model is published for ${borrowed.join(" or ")}: the GPS L1/L5 model is assumed, scaled.`,
  ];
}

export function assumptionsOf(settings: ReplaySettings, figures: ReplayFigures, tracking: Tracking): string[] {
  const { single, differential } = tracking.kinds;
  const { baseErrorM } = settings;
  const ionosphere = tracking.withoutIonosphere < single ? "the broadcast ionosphere" : "the night's ionosphere";
  const trust = baseErrorM
    ? `to within ${baseErrorM} m, which is added`
    : "as far as its own ranges cannot contradict it";
  return applying([
    ...supportSentences(settings),
    ...modelSentences(settings, tracking),
    screensSentence(settings, tracking),
    ...pairSentences(figures, tracking),
    figures.own &&
      "The own position's levels hold by themselves, and do not count toward availability. Relying on the lower of the two kinds doubles the risk.",
    settings.convention === "paper" &&
      "The paper's convention sets no risk aside for unmonitored faults: it is not for flying.",
    single > 0 && `${counted(single, "epoch")} took one frequency, with ${ionosphere}, and no storm beyond its sigma.`,
    differential > 0 &&
      `${counted(differential, "epoch")} took the base's corrections, which leave no URA or URE, and a bias of 0.1 m. Its position is trusted ${trust}.`,
  ]);
}

/** It names the reason that cost the system most. A satellite that lacks a signal says nothing of the others. */
function unusedWarning({ leftOut }: ReplaySummary, system: System): Sentence {
  const totals = Object.entries(leftOut).map(([reason, counts]) => ({
    reason: reason as LeftOutReason,
    epochs: Object.entries(counts).reduce((sum, [id, count]) => sum + (id[0] === system ? count : 0), 0),
  }));
  const telling = totals.filter(({ reason, epochs }) => !LACKS_SIGNALS.includes(reason) && epochs > 0);
  const reason = telling.sort((a, b) => b.epochs - a.epochs).at(0)?.reason;
  if (reason === undefined) return undefined;
  if (reason === "notOperational") return NOT_OPERATIONAL;
  const lacksData = reason === "noEphemeris" || reason === "staleEphemeris";
  const cause = lacksData
    ? "it has no navigation data for this time"
    : `its satellites are left out (${LEFT_OUT_REASONS[reason]})`;
  return `${SYSTEM_NAMES[system]} is tracked but not used: ${cause}`;
}

function systemWarnings(summary: ReplaySummary): Sentence[] {
  const { systems, signals, support, profile } = summary;
  const used = systems.filter((system) => signals.some((signal) => signal.startsWith(SYSTEM_NAMES[system])));
  const pConst = constellationSettings(support, systems).pConst[used[0]] ?? 0;
  const fault = `a fault of the whole of it (pConst ${probabilityText(pConst)})`;
  const needsSecond = used.length === 1 && pConst >= profile.budget.pHmiVert + profile.budget.pHmiHor;
  return [
    ...systems.map((system) => !used.includes(system) && unusedWarning(summary, system)),
    needsSecond && `${SYSTEM_NAMES[used[0]]} is the only system in use, and it takes a second to detect ${fault}`,
  ];
}

function trajectoryWarnings({ usable, errors, own }: ReplaySummary, { truth, protect }: ReplaySettings): Sentence[] {
  const withoutTruth = usable - (errors?.vertical.count ?? 0);
  // Levels fail once in ten million, and a wrong truth fails them all the time.
  const isDoubtful = errors && 2 * errors.misleading > errors.vertical.count;
  const checks = "check its place and its times, and that its heights are above the ellipsoid";
  const cause =
    protect === RECEIVERS_FIX ? "that takes a UBX log with a 3D fix in NAV-PVT" : "--protect does not cover them";
  return [
    truth && withoutTruth > 0 && `the truth does not cover ${withoutTruth} of ${usable} usable epochs`,
    isDoubtful && `the truth is doubtful, since most epochs are beyond a level: ${checks}`,
    own && own.epochs < usable && `${usable - own.epochs} of ${usable} usable epochs have no own levels: ${cause}`,
  ];
}

export function warningsOf(summary: ReplaySummary, settings: ReplaySettings, tracking: Tracking): string[] {
  const { interrupted, crowdedEpochs, injections, epochs, end, environment } = summary;
  const misfits = summary.reasons[WITHHELD_TEXTS[WITHHELD_NAMES.indexOf("misfit")]] ?? 0;
  const advice = hasReflections(environment) ? "" : ". Unless the antenna is an aircraft's, give --environment ground";
  const unheard = unheardWarning(Object.keys(summary.leftOut.unheard ?? {}));
  const idle = injections.filter(({ epochs }) => epochs === 0);
  return applying([
    interrupted && `interrupted after ${counted(epochs, "epoch")}, at ${formatGpsTime(end)}: the rest was not read`,
    ...systemWarnings(summary),
    overrideSentence(summary),
    misfits > 0 &&
      `the ranges do not fit the error model "${environment.name}", so ${misfits} of ${epochs} epochs have no levels${advice}`,
    crowdedEpochs > 0 &&
      `${counted(crowdedEpochs, "epoch")} had more than ${MAX_SATELLITES} satellites; the highest were used`,
    unheard && `${unheard}, or give a navigation file`,
    ...trajectoryWarnings(summary, settings),
    ...idle.map(({ label }) => `the ${label} had no effect: no such satellite was in use at that time`),
    ...tracking.warnings(settings),
  ]);
}
