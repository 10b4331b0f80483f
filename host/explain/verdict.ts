/** What happened in an epoch, in a few sentences. */
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { DEFAULT_MIN_CN0_DB_HZ } from "../receiver/generated.js";
import { exclusionOf } from "../replay/epoch.js";
import { counted, listed, plain, probabilityText, twoUp } from "../text/wording.js";
import type { EpochExplanation, ExplainedCondition, ExplainedSatellite } from "./explanation.js";

/** Such as "G05", "G05 + E11" or "all of Galileo". */
export function modeName(
  { satellites: members }: { satellites: readonly string[] },
  { satellites }: EpochExplanation,
): string {
  if (members.length === 0) return "no fault";
  const heard = satellites.filter(({ state }) => state === "used").map(({ id }) => id);
  const letters = [...new Set(members.map((id) => id[0] as System))];
  return letters
    .flatMap((letter) => {
      const own = members.filter((id) => id[0] === letter).sort();
      const isWhole = own.length > 2 && heard.every((id) => id[0] !== letter || own.includes(id));
      return isWhole ? `all of ${SYSTEM_NAMES[letter]}` : own;
    })
    .join(" + ");
}

export function amountText(value: number, unit: ExplainedCondition["unit"]): string {
  return unit ? `${twoUp(value)} ${unit}` : probabilityText(value);
}

function testSentence(explanation: EpochExplanation): string[] {
  const [worst] = explanation.tests;
  const { status } = explanation.epoch.result;
  if (worst?.ratio > 1) {
    const moved = `the position without ${modeName(worst, explanation)} lies ${twoUp(worst.ratio)} times as far`;
    return [`A fault was detected: ${moved} from the one with every satellite as its test allows (${worst.axis}).`];
  }
  if (status === "alert" || status === "excluded")
    return ["A fault was detected: a range is grossly at odds with the others."];
  if (!worst) return [];
  return [
    `No fault was detected. The nearest test, of ${modeName(worst, explanation)}, came to ${twoUp(worst.ratio)} of its threshold.`,
  ];
}

function trackingSentence({ id, signals }: ExplainedSatellite): string[] {
  const weakestDbHz = Math.min(...signals.map(({ cn0DbHz }) => cn0DbHz ?? Infinity));
  const signs = [
    weakestDbHz < DEFAULT_MIN_CN0_DB_HZ ? `a signal as weak as ${plain(weakestDbHz)} dB-Hz` : [],
    signals.some(({ hasCarrier }) => !hasCarrier) ? "a signal with no carrier" : [],
  ].flat();
  return signs.length > 0 ? [`${id} has ${signs.join(", and ")}: poor tracking may be the cause.`] : [];
}

function exclusionSentences({ epoch, satellites }: EpochExplanation): string[] {
  const what = exclusionOf(epoch.result);
  if (!what) return [];
  const sentence = `${what} was excluded, and the other ${epoch.result.used.length} satellites pass every test.`;
  const [culprit, other] = satellites.filter(({ state }) => state === "excluded");
  if (other || culprit.residual === null || culprit.sigma === null) return [sentence];
  const size = `${culprit.residual.toFixed(2)} m, ${(Math.abs(culprit.residual) / culprit.sigma).toFixed(1)} times its sigma`;
  return [
    sentence,
    `Against them its range is off by ${size}.`,
    ...(epoch.injected.includes(what) ? [] : trackingSentence(culprit)),
  ];
}

function unusableSentences(explanation: EpochExplanation): string[] {
  const { epoch, summary, satellites, unmonitored } = explanation;
  const { status, reason, reasonCode, pNotMonitored, exclusionTries } = epoch.result;
  if (status === "alert") {
    const tried = exclusionTries > 0 ? `${counted(exclusionTries, "exclusion")} left no usable position` : reason;
    return [`There are no levels: ${summary.exclusion ? tried : "exclusion is off"}.`];
  }
  const sentences = [`There are no levels: ${reason}.`];
  const { pHmiVert, pHmiHor } = summary.profile.budget;
  if (reasonCode === "unmonitoredRisk") {
    const sum = `Faults that cannot be tested add up to ${probabilityText(pNotMonitored)}`;
    const chief = unmonitored.length > 0 ? `, chiefly that of ${modeName(unmonitored[0], explanation)}` : "";
    sentences.push(`${sum}${chief}. The whole integrity budget is ${probabilityText(pHmiVert + pHmiHor)}.`);
  }
  if (reasonCode === "unmonitoredRisk" || reasonCode === "tooFewSatellites") {
    const heard = satellites.filter(({ state }) => state === "used" || state === "noFix");
    sentences.push(`Of ${counted(satellites.length, "tracked satellite")}, ${heard.length} could be used.`);
  }
  return sentences;
}

function availabilitySentence({ epoch, summary, conditions }: EpochExplanation): string {
  if (epoch.available) return `${summary.profile.title} is available.`;
  const missed = conditions
    .filter(({ met }) => !met)
    .map(({ label, excess, unit }) => `${label} is ${amountText(excess ?? 0, unit)} over its limit`);
  return `${summary.profile.title} is not available: ${missed.join("; ")}.`;
}

export function verdictSentences(explanation: EpochExplanation): string[] {
  const { result, injected } = explanation.epoch;
  return [
    ...(injected.length > 0 ? [`A fault is injected on ${listed(injected.toSorted(), injected.length)}.`] : []),
    ...testSentence(explanation),
    ...exclusionSentences(explanation),
    ...(result.vpl === null ? unusableSentences(explanation) : [availabilitySentence(explanation)]),
  ];
}
