/** An explanation as a person reads it: what happened, in a few sentences, and then the tables. */
import { AIRCRAFT } from "../config/profiles.js";
import type { Driver, Vector3 } from "../core/index.js";
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { formatGpsTime } from "../gnss/time.js";
import { LEFT_OUT_REASONS } from "../receiver/verdict.js";
import { suspectsOf } from "../replay/detail.js";
import { exclusionOf, horizontalOf, verticalOf } from "../replay/epoch.js";
import { monitorText } from "../replay/figures.js";
import { applying, type Sentence } from "../replay/findings.js";
import { countIn } from "../replay/statistics.js";
import { factLines, figureLines, sentenceSection } from "../replay/summary-text.js";
import { grid, type GridRow } from "../text/labelled.js";
import { joinSections } from "../text/table.js";
import { counted, plain, probabilityText, twoUp } from "../text/wording.js";
import { SIGMA_CAUSES } from "./explain.js";
import type { EpochExplanation, ExplainedSatellite, SigmaCauses, TrackedSignal } from "./explain.js";

/** `--format json` has them all. */
const MAX_LISTED = 5;
const LEAST_SHARE = 0.005;

const RANGE_WORDS = { pair: "two frequencies", single: "one frequency", differential: "corrected by the base" };
const STATE_WORDS = { ...LEFT_OUT_REASONS, used: "used", dropped: "dropped", excluded: "EXCLUDED" };

/** Such as "G05", "G05 + E11" or "all of Galileo". */
function modeName(members: readonly string[], { satellites }: EpochExplanation): string {
  if (members.length === 0) return "no fault";
  const heard = satellites.filter(({ state }) => state === "used").map(({ id }) => id);
  const letters = [...new Set(members.map((id) => id[0] as System))];
  const names = letters.flatMap((letter) => {
    const own = members.filter((id) => id[0] === letter).sort();
    const isWhole = own.length > 2 && heard.every((id) => id[0] !== letter || own.includes(id));
    return isWhole ? `all of ${SYSTEM_NAMES[letter]}` : own;
  });
  return names.join(" + ");
}

function amountText(value: number | null, unit: string): string {
  return unit ? `${twoUp(value ?? 0)} ${unit}` : probabilityText(value ?? 0);
}

function budgetText({ summary }: EpochExplanation): string {
  return probabilityText(summary.profile.budget.pHmiVert + summary.profile.budget.pHmiHor);
}

function testSentences(explanation: EpochExplanation): Sentence[] {
  const { tests } = explanation;
  const { status } = explanation.epoch.result;
  const worst = tests.at(0);
  if (!(worst && worst.ratio > 1) && (status === "alert" || status === "excluded"))
    return ["A fault was detected: a range is grossly at odds with the others."];
  if (!worst) return [];
  const [mode, ratio] = [modeName(worst.satellites, explanation), twoUp(worst.ratio)];
  if (!(worst.ratio > 1))
    return [`No fault was detected. The nearest test, of ${mode}, came to ${ratio} of its threshold.`];
  const tied = status === "alert" ? suspectsOf(tests).filter((id) => !worst.satellites.includes(id)) : [];
  return [
    `A fault was detected: leaving out ${mode} moves the position (${worst.axis}) by ${ratio} times its test's threshold.`,
    tied.length > 0 && `So does leaving out ${tied.sort().join(", ")}: the tests cannot tell which is faulty.`,
  ];
}

function trackingSentence({ id, signals }: ExplainedSatellite): Sentence {
  // GPS's P(Y) is tracked without its code, so its strength says little.
  const open = signals.filter(({ code }) => id[0] !== "G" || !"PWY".includes(code[1]));
  const weakestDbHz = Math.min(...open.map(({ cn0DbHz }) => cn0DbHz ?? Infinity));
  const signs = applying([
    weakestDbHz < AIRCRAFT.minCn0DbHz && `a signal as weak as ${Math.floor(weakestDbHz)} dB-Hz`,
    signals.some(({ hasCarrier }) => !hasCarrier) && "a frequency with no carrier",
  ]);
  return signs.length > 0 && `${id} has ${signs.join(", and ")}: poor tracking may be the cause.`;
}

function exclusionSentences({ epoch, satellites }: EpochExplanation): Sentence[] {
  const what = exclusionOf(epoch.result);
  if (!what) return [];
  const sentence = `${what} was excluded, and the other ${epoch.result.used.length} satellites pass every test.`;
  const [culprit, other] = satellites.filter(({ state }) => state === "excluded");
  if (other || culprit.residual === null || culprit.sigma === null) return [sentence];
  const size = `${culprit.residual.toFixed(2)} m, ${(Math.abs(culprit.residual) / culprit.sigma).toFixed(1)} times its sigma`;
  const isInjected = epoch.injected.includes(what);
  return [sentence, `Against them its range is off by ${size}.`, !isInjected && trackingSentence(culprit)];
}

function shortageSentence({ satellites, epoch }: EpochExplanation): string {
  const lost = epoch.leftOut.filter(({ reason }) => reason !== "noFix");
  const counts: Record<string, number> = {};
  for (const { reason } of lost) countIn(counts, LEFT_OUT_REASONS[reason]);
  const reasons = Object.entries(counts).map(([reason, count]) => `${reason} (${count})`);
  const rest = reasons.length > 0 ? ` Left out: ${reasons.join("; ")}.` : "";
  return `Of ${counted(satellites.length, "tracked satellite")}, ${satellites.length - lost.length} could be used.${rest}`;
}

function unusableSentences(explanation: EpochExplanation): Sentence[] {
  const { epoch, summary, unmonitored } = explanation;
  const { status, reason, reasonCode, pNotMonitored, exclusionTries, suspected } = epoch.result;
  if (suspected.length > 0) {
    const suspect = modeName(suspected, explanation);
    return [
      `There are no levels: the others fit best without ${suspect}, but are then too few to protect the position.`,
    ];
  }
  if (status === "alert") {
    const tried = exclusionTries > 0 ? `${counted(exclusionTries, "exclusion")} left no usable position` : reason;
    return [`There are no levels: ${summary.exclusion ? tried : "exclusion is off"}.`];
  }
  const sum = `Faults that no test covers add up to ${probabilityText(pNotMonitored)}`;
  const chief = unmonitored.length > 0 ? `, chiefly that of ${modeName(unmonitored[0].satellites, explanation)}` : "";
  return [
    `There are no levels: ${reason}.`,
    reasonCode === "unmonitoredRisk" && `${sum}${chief}. The whole integrity budget is ${budgetText(explanation)}.`,
    (reasonCode === "unmonitoredRisk" || reasonCode === "tooFewSatellites") && shortageSentence(explanation),
  ];
}

function availabilitySentence({ epoch, summary, conditions }: EpochExplanation): string {
  if (conditions.length === 0) return "The epoch has levels, and there are no limits to hold them to.";
  if (epoch.available) return `${summary.profile.title} is available.`;
  const missed = conditions
    .filter(({ met }) => !met)
    .map(({ label, excess, unit }) => `${label} is ${amountText(excess, unit)} over its limit`);
  return `${summary.profile.title} is not available: ${missed.join("; ")}.`;
}

function verdictSection(explanation: EpochExplanation): string[] {
  const { time, result, injected } = explanation.epoch;
  const sentences = applying([
    injected.length > 0 && `A fault is injected on ${injected.toSorted().join(", ")}.`,
    ...testSentences(explanation),
    ...exclusionSentences(explanation),
    ...(result.vpl === null ? unusableSentences(explanation) : [availabilitySentence(explanation)]),
  ]);
  const simulated = explanation.summary.simulated ? " (SIMULATED: not real signals)" : "";
  return sentenceSection(`${formatGpsTime(time)} GPS time: ${result.status}${simulated}`, sentences);
}

function errorText(error: Vector3): string {
  return `${verticalOf(error).toFixed(2)} m vertical, ${horizontalOf(error).toFixed(2)} m horizontal`;
}

function resultSection({ epoch: { result, error, own, ranges, baseAge }, summary }: EpochExplanation): string[] {
  const { position: at, vpl, hpl, work } = result;
  const levels = (vplM: number, hplM: number): string => `VPL ${twoUp(vplM)} m, HPL ${twoUp(hplM)} m`;
  const facts = factLines({
    Position: at && `${at.lat.toFixed(7)}, ${at.lon.toFixed(7)}, ${at.height.toFixed(2)} m above the ellipsoid`,
    Levels: vpl !== null && hpl !== null && levels(vpl, hpl),
    Error: error && errorText(error),
    "Own position's levels": own !== undefined && (result.own ? levels(result.own.vpl, result.own.hpl) : "none"),
    "Own position's error": own?.error && errorText(own.error),
    Ranges: `${RANGE_WORDS[ranges]}${typeof baseAge === "number" ? `; the base's latest epoch is ${baseAge.toFixed(1)} s old` : ""}`,
    Work: work !== undefined && `${work} of ${summary.maxWork}`,
    Monitor: `${monitorText(summary)}, engine ${summary.engine}`,
  });
  return ["Result", ...facts];
}

function conditionsSection({ conditions, summary, epoch }: EpochExplanation): string[] {
  if (epoch.result.vpl === null) return [];
  const rows = conditions.map(({ label, value, limit, unit, met, excess }): GridRow => [
    label,
    [amountText(value, unit), `${plain(limit)} ${unit}`.trim()],
    met ? "met" : `MISSED by ${amountText(excess, unit)}`,
  ]);
  return figureLines({ title: `${summary.profile.title} conditions`, columns: ["value", "limit"], rows });
}

function signalText({ code, cn0DbHz, hasCarrier }: TrackedSignal): string {
  return `${code}${cn0DbHz === null ? "" : ` ${Math.floor(cn0DbHz)}`}${hasCarrier ? "" : "*"}`;
}

function satellitesSection({ satellites }: EpochExplanation): string[] {
  if (satellites.length === 0) return [];
  const lacksCarrier = satellites.some(({ signals }) => signals.some(({ hasCarrier }) => !hasCarrier));
  return grid([
    ["Satellites", ["azimuth", "elevation", "residual", "sigma"], "signals"],
    ["", ["(deg)", "(deg)", "(m)", "(m)"], lacksCarrier ? "(dB-Hz; * no carrier)" : "(dB-Hz)"],
    ...satellites.map(({ id, state, azimuthDeg, elevationDeg, residual, sigma, signals }): GridRow => {
      const figures = [azimuthDeg?.toFixed(0), elevationDeg?.toFixed(1), residual?.toFixed(2), sigma?.toFixed(2)];
      return [`  ${id} ${STATE_WORDS[state]}`, figures.map((each) => each ?? "-"), signals.map(signalText).join(", ")];
    }),
  ]);
}

/** A cause that no range has is left out. */
function causesSection({ satellites }: EpochExplanation): string[] {
  const weighed = satellites.flatMap(({ id, sigmas }) => (sigmas ? { id, ...sigmas } : []));
  const all = Object.keys(SIGMA_CAUSES) as (keyof SigmaCauses)[];
  const causes = all.filter((cause) => weighed.some((each) => each[cause] > 0));
  const rows = weighed.map((each): GridRow => [each.id, causes.map((cause) => each[cause].toFixed(2))]);
  return figureLines({ title: "Sigma by cause (m)", columns: causes.map((cause) => SIGMA_CAUSES[cause]), rows });
}

function testsSection(explanation: EpochExplanation): string[] {
  const { tests } = explanation;
  if (tests.length === 0) return [];
  const failed = tests.filter(({ ratio }) => ratio > 1).length;
  const rows = tests.slice(0, MAX_LISTED).map(({ satellites, axis, ratio }): GridRow => {
    return [modeName(satellites, explanation), [axis, twoUp(ratio)], ratio > 1 ? "FAILED" : ""];
  });
  return [
    ...figureLines({ title: "Tests, for a fault of", columns: ["axis", "ratio"], rows }),
    `  ${failed} of ${counted(tests.length, "test")} failed. A ratio above 1 is a detection.`,
  ];
}

function driversSection(name: string, drivers: readonly Driver[], explanation: EpochExplanation): string[] {
  const shown = drivers.slice(0, MAX_LISTED).filter(({ share }) => share >= LEAST_SHARE);
  const others = drivers.slice(shown.length);
  const othersShare = others.reduce((sum, { share }) => sum + share, 0);
  const rowOf = (label: string, share: number): GridRow => [label, [`${(100 * share).toFixed(1)}%`]];
  const rows = shown.map(({ satellites, share }) => rowOf(modeName(satellites, explanation), share));
  if (others.length > 0) rows.push(rowOf(counted(others.length, "other"), othersShare));
  return figureLines({ title: `What drives the ${name}`, columns: ["of its risk"], rows });
}

function unmonitoredSection(explanation: EpochExplanation): string[] {
  const { pNotMonitored, position } = explanation.epoch.result;
  if (!position || pNotMonitored >= 1) return [];
  const shown = explanation.unmonitored.slice(0, MAX_LISTED);
  const rest = shown.reduce((left, { prior }) => left - prior, pNotMonitored);
  const rowOf = (label: string, prior: number, note = ""): GridRow => [label, [probabilityText(prior)], note];
  const rows = shown.map(({ satellites, prior }) => rowOf(modeName(satellites, explanation), prior));
  if (shown.length > 0 && rest > LEAST_SHARE * pNotMonitored) rows.push(rowOf("others", rest));
  rows.push(rowOf("in all", pNotMonitored, `of an integrity budget of ${budgetText(explanation)}`));
  return figureLines({ title: "Faults left unmonitored", columns: ["probability"], rows });
}

export function formatExplanation(explanation: EpochExplanation): string {
  return joinSections([
    verdictSection(explanation),
    resultSection(explanation),
    conditionsSection(explanation),
    satellitesSection(explanation),
    causesSection(explanation),
    testsSection(explanation),
    driversSection("VPL", explanation.drivers.vpl, explanation),
    driversSection("HPL", explanation.drivers.hpl, explanation),
    unmonitoredSection(explanation),
    sentenceSection("Warnings", explanation.warnings),
    sentenceSection("Assumptions", explanation.summary.assumptions),
  ]);
}
