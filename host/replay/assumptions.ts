/** What a replay's levels rest on, in words. */
import { constellationSettings, type IntegritySupport } from "../config/integrity-support.js";
import { hasPublishedModel } from "../config/user-model.js";
import type { Budget } from "../core/index.js";
import { SYSTEM_NAMES, type SignalPair, type System } from "../gnss/signals.js";
import { SMOOTHING_TIME_S } from "../gnss/smoothing.js";
import { probabilityText } from "../text/wording.js";
import type { ReplaySettings } from "./options.js";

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
  const exposure = exposureS > 0 ? `, over ${exposureS} s (${nEs} independent samples)` : "";
  return `Integrity risk ${probabilityText(pHmiVert)} vertical and ${probabilityText(pHmiHor)} horizontal${exposure}.`;
}

export function assumptionsOf(settings: ReplaySettings, pairs: readonly SignalPair[]): string[] {
  const borrowed = pairs.filter((pair) => !hasPublishedModel(pair)).map(pairText);
  const sentences = [
    ...supportSentences(settings.support, settings.systems),
    budgetSentence(settings.profile.budget),
    `Airborne multipath and noise, ${SMOOTHING_TIME_S} s of smoothing, the DO-229 troposphere, a ${settings.maskDeg}° mask.`,
  ];
  if (borrowed.length > 0) {
    sentences.push(`No error model is published for ${borrowed.join(" or ")}: the GPS L1/L5 model is assumed, scaled.`);
  }
  if (settings.convention === "paper") {
    sentences.push("The paper's convention sets no risk aside for unmonitored faults: it is not for flying.");
  }
  return sentences;
}
