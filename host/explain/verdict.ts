/** What happened in an epoch, in a few sentences. */
import { AIRCRAFT } from "../config/profiles.js";
import { LEFT_OUT_REASONS, type LeftOutReason } from "../receiver/left-out.js";
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { exclusionOf } from "../replay/epoch.js";
import { suspectsOf } from "../replay/sky.js";
import { countIn } from "../replay/statistics.js";
import { counted, listed, probabilityText, twoUp } from "../text/wording.js";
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

function tieSentence({ tests, epoch }: EpochExplanation): string[] {
  const others = suspectsOf(tests).filter((id) => !tests[0].satellites.includes(id));
  if (others.length === 0 || epoch.result.status !== "alert") return [];
  return [`So does leaving out ${listed(others.sort(), others.length)}: the tests cannot tell which is faulty.`];
}

function testSentence(explanation: EpochExplanation): string[] {
  const [worst] = explanation.tests;
  const { status } = explanation.epoch.result;
  if (worst?.ratio > 1) {
    const moved = `leaving out ${modeName(worst, explanation)} moves the position (${worst.axis})`;
    return [
      `A fault was detected: ${moved} by ${twoUp(worst.ratio)} times its test's threshold.`,
      ...tieSentence(explanation),
    ];
  }
  if (status === "alert" || status === "excluded")
    return ["A fault was detected: a range is grossly at odds with the others."];
  if (!worst) return [];
  return [
    `No fault was detected. The nearest test, of ${modeName(worst, explanation)}, came to ${twoUp(worst.ratio)} of its threshold.`,
  ];
}

function trackingSentence({ id, signals }: ExplainedSatellite): string[] {
  // GPS's P(Y) is tracked without its code, so its strength says little.
  const open = signals.filter(({ code }) => id[0] !== "G" || !"PWY".includes(code[1]));
  const weakestDbHz = Math.min(...open.map(({ cn0DbHz }) => cn0DbHz ?? Infinity));
  const signs = [
    weakestDbHz < AIRCRAFT.minCn0DbHz ? `a signal as weak as ${Math.floor(weakestDbHz)} dB-Hz` : [],
    signals.some(({ hasCarrier }) => !hasCarrier) ? "a frequency with no carrier" : [],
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

function shortageSentence({ satellites, epoch }: EpochExplanation): string {
  const lost = epoch.leftOut.filter(({ reason }) => reason !== "noFix");
  const counts: Record<string, number> = {};
  for (const { reason } of lost) countIn(counts, reason);
  const reasons = Object.entries(counts).map(
    ([reason, count]) => `${LEFT_OUT_REASONS[reason as LeftOutReason]} (${count})`,
  );
  const rest = reasons.length > 0 ? ` Left out: ${reasons.join("; ")}.` : "";
  return `Of ${counted(satellites.length, "tracked satellite")}, ${satellites.length - lost.length} could be used.${rest}`;
}

function unusableSentences(explanation: EpochExplanation): string[] {
  const { epoch, summary, unmonitored } = explanation;
  const { status, reason, reasonCode, pNotMonitored, exclusionTries } = epoch.result;
  if (epoch.result.suspected.length > 0) {
    const suspect = modeName({ satellites: epoch.result.suspected }, explanation);
    return [
      `There are no levels: the others fit best without ${suspect}, but are then too few to protect the position.`,
    ];
  }
  if (status === "alert") {
    const tried = exclusionTries > 0 ? `${counted(exclusionTries, "exclusion")} left no usable position` : reason;
    return [`There are no levels: ${summary.exclusion ? tried : "exclusion is off"}.`];
  }
  const sentences = [`There are no levels: ${reason}.`];
  const { pHmiVert, pHmiHor } = summary.profile.budget;
  if (reasonCode === "unmonitoredRisk") {
    const sum = `Faults that no test covers add up to ${probabilityText(pNotMonitored)}`;
    const chief = unmonitored.length > 0 ? `, chiefly that of ${modeName(unmonitored[0], explanation)}` : "";
    sentences.push(`${sum}${chief}. The whole integrity budget is ${probabilityText(pHmiVert + pHmiHor)}.`);
  }
  if (reasonCode === "unmonitoredRisk" || reasonCode === "tooFewSatellites") {
    sentences.push(shortageSentence(explanation));
  }
  return sentences;
}

function availabilitySentence({ epoch, summary, conditions }: EpochExplanation): string {
  if (conditions.length === 0) return "The epoch has levels, and there are no limits to hold them to.";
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
