/** What a replay's levels rest on, in words. */
import { hasReflections } from "../config/environments.js";
import { constellationSettings, type IntegritySupport } from "../config/integrity-support.js";
import { STANDARD_TITLES } from "../config/standards.js";
import { hasPublishedModel } from "../config/user-model.js";
import type { Budget } from "../core/index.js";
import { SYSTEM_NAMES, type SignalPair, type System } from "../gnss/signals.js";
import { MAX_CODE_MISMATCH_M, RECOVERY_EPOCHS, RECOVERY_S } from "../receiver/generated.js";
import { listed, probabilityText } from "../text/wording.js";
import type { ReplaySettings } from "./settings.js";
import type { ReplayFigures } from "./summary.js";
import type { Tracking } from "./tracking.js";

const MAX_NAMED = 8;

export function pairText({ system, name }: SignalPair): string {
  return `${SYSTEM_NAMES[system]} ${name}`;
}

function supportSentences(support: IntegritySupport, systems: readonly System[]): string[] {
  const { pConst } = constellationSettings(support, systems);
  const sigma = (value: number | string): string => (typeof value === "number" ? `${value} m` : "as broadcast");
  const figures = systems.flatMap((system) => {
    const own = support.constellations[system];
    if (!own) return [];
    const errors = `URA ${sigma(own.ura)}, URE ${sigma(own.ure)}, bias ${own.biasInt} m`;
    const faults = `pSat ${probabilityText(own.pSat)}, pConst ${probabilityText(pConst[system] ?? 0)}`;
    return `${SYSTEM_NAMES[system]}: ${errors}, ${faults}.`;
  });
  const exceptions = Object.keys(support.satellites ?? {});
  return [
    `Integrity support data "${support.name}": ${support.description}.`,
    ...figures,
    ...(exceptions.length > 0 ? [`Satellites with figures of their own: ${exceptions.join(" ")}.`] : []),
  ];
}

function budgetSentence({ pHmiVert, pHmiHor, nEs, exposureS }: Budget): string {
  const exposure = exposureS > 0 ? `over ${exposureS} s (${nEs} independent samples)` : "for each position";
  return `Integrity risk ${probabilityText(pHmiVert)} vertical and ${probabilityText(pHmiHor)} horizontal, ${exposure}.`;
}

function environmentSentence({ environment }: ReplaySettings, { lacksStrength }: Tracking): string {
  const { name, weakM, freshM } = environment;
  if (!hasReflections(environment))
    return `Environment "${name}": the antenna is an aircraft's, and hears no reflections.`;
  const terms = `up to ${weakM} m of sigma for a weak signal, and ${freshM} m for a new carrier`;
  const weak = lacksStrength ? " With no C/N0 in dB-Hz, every signal counts as weak." : "";
  return `Environment "${name}": reflections add ${terms}. That is fitted to drives in cities, and not proven.${weak}`;
}

function screensSentence({ minCn0DbHz, environment }: ReplaySettings, { lacksStrength }: Tracking): string {
  const screens = [
    minCn0DbHz > 0 && !lacksStrength && `below ${minCn0DbHz} dB-Hz`,
    environment.maxPairGapM < Infinity && `where its pair is over ${environment.maxPairGapM} m from its first range`,
    `where two codes of one frequency differ by over ${MAX_CODE_MISMATCH_M} m`,
  ];
  const unmasked = minCn0DbHz > 0 && lacksStrength ? " No signal could be left out as weak, for want of C/N0." : "";
  const hold = `After an alert, one verdict must stand for ${RECOVERY_EPOCHS} epochs and ${RECOVERY_S} s.`;
  return `A satellite is left out ${screens.filter(Boolean).join(", or ")}.${unmasked} ${hold}`;
}

/** Undefined where no flag was overridden. */
export function overrideSentence(satellites: readonly string[]): string | undefined {
  if (satellites.length === 0) return undefined;
  const names = listed(satellites.toSorted(), MAX_NAMED);
  return `L5's health flag is overridden: CNAV calls L5 unhealthy on ${names}, since it is not yet operational`;
}

function correctionSentences(pairs: readonly SignalPair[], { uncorrected }: ReplayFigures): string[] {
  const satellites = Object.keys(uncorrected).sort();
  if (satellites.length === 0) return [];
  const widths = pairs.flatMap(({ name, uncorrectedBiasM }) =>
    uncorrectedBiasM > 0 ? `${uncorrectedBiasM} m for ${name}` : [],
  );
  const lack = `CNAV's inter-signal corrections were missing for ${listed(satellites, MAX_NAMED)}`;
  return [`${lack}: the bias is widened by ${widths.join(" and ")}.`];
}

export function assumptionsOf(
  settings: ReplaySettings,
  pairs: readonly SignalPair[],
  figures: ReplayFigures,
  tracking: Tracking,
): string[] {
  const borrowed = pairs.filter((pair) => !hasPublishedModel(pair)).map(pairText);
  const sentences = [
    ...supportSentences(settings.support, settings.systems),
    budgetSentence(settings.profile.budget),
    `${hasReflections(settings.environment) ? "Open-sky" : "Airborne"} multipath and noise of ${STANDARD_TITLES[settings.standard]}, ${tracking.smoothingText}, the DO-229 troposphere, a ${settings.maskDeg}° mask.`,
    environmentSentence(settings, tracking),
    screensSentence(settings, tracking),
    ...correctionSentences(pairs, figures),
  ];
  const override = overrideSentence(Object.keys(figures.healthOverridden));
  if (override) sentences.push(`${override}.`);
  if (borrowed.length > 0) {
    sentences.push(`No error model is published for ${borrowed.join(" or ")}: the GPS L1/L5 model is assumed, scaled.`);
  }
  if (figures.own) {
    sentences.push(
      "The own position's levels hold by themselves, and do not count toward availability. Relying on the lower of the two kinds doubles the risk.",
    );
  }
  if (settings.convention === "paper") {
    sentences.push("The paper's convention sets no risk aside for unmonitored faults: it is not for flying.");
  }
  return sentences;
}
