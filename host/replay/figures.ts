/** A summary's figures in words, as rows that the terminal and the report each lay out. */
import type { Profile } from "../config/profiles.js";
import { STANDARD_TITLES } from "../config/standards.js";
import { MAX_SATELLITES } from "../core/index.js";
import type { Firmware } from "../engines/engine.js";
import { formatGpsTime } from "../gnss/time.js";
import { LEFT_OUT_REASONS, type LeftOutReason } from "../receiver/verdict.js";
import type { GridRow } from "../text/labelled.js";
import { counted, listed, percentText, plain, probabilityText, roundedUp, twoUp } from "../text/wording.js";
import type { Sentence } from "./findings.js";
import type { InjectionSummary } from "./injection.js";
import type { Statistics } from "./statistics.js";
import type { ErrorSummary, ReplaySummary } from "./summary.js";

export interface Fact {
  label: string;
  value: string;
}

export interface Figures {
  title: string;
  columns: string[];
  rows: GridRow[];
}

export function factsOf(values: Record<string, Sentence>): Fact[] {
  return Object.entries(values).flatMap(([label, value]) => (typeof value === "string" ? { label, value } : []));
}

export const factText = ({ label, value }: Fact): string => `${label}: ${value}`;

/** Such as "G05 (120), E11 (3)", the commonest first. */
export function ranked(counts: Readonly<Record<string, number>>, most = Infinity): string {
  const entries = Object.entries(counts).filter(([, count]) => count > 0);
  const texts = entries.sort((a, b) => b[1] - a[1]).map(([name, count]) => `${name} (${count})`);
  return listed(texts, most);
}

/** Aviation's terms, such as the EMT, mean nothing to the user of any other profile. */
export function isAviation({ name, conditions }: Profile): boolean {
  return /^(lpv|rnp)\d+$/.test(name) || conditions.some(({ name }) => name !== "vpl" && name !== "hpl");
}

/** Such as "HAL 50 m and VAL 100 m"; empty where there is none. */
export function limitsText({ hal, val }: Profile): string {
  return [hal !== null && `HAL ${plain(hal)} m`, val !== null && `VAL ${plain(val)} m`].filter(Boolean).join(" and ");
}

export function availabilityLabel(profile: Profile): string {
  return isAviation(profile) ? `${profile.title} availability` : "Availability";
}

export function methodText({ estimator, convention, exclusion }: ReplaySummary): string {
  return `${estimator} estimator, ${convention} convention, exclusion ${exclusion ? "on" : "off"}`;
}

export function monitorText(summary: ReplaySummary): string {
  return `${STANDARD_TITLES[summary.standard]} (${summary.standard}), ${methodText(summary)}`;
}

/** Epochs lost to each reason for being unusable, and to each condition. */
export function lossesOf({ reasons, conditions, usable }: ReplaySummary): Record<string, number> {
  const failures = conditions.map(({ label, limit, unit, met }) => [`${label} over ${limit} ${unit}`, usable - met]);
  return { ...reasons, ...Object.fromEntries(failures) };
}

/** Which firmware answered, and how much of that was checked. */
export function firmwareFacts(firmware: Firmware | undefined): Fact[] {
  if (!firmware) return [];
  const { name, version, moduleHash, receiverHash, verified, filled, stackBytes, cost, counter } = firmware;
  return factsOf({
    Firmware: `${name}, with araim ${version}`,
    "Monitor's SHA-256": moduleHash,
    "Front end's SHA-256": receiverHash,
    Verified: verified > 0 ? `${counted(verified, "request")} gave Node's bytes` : "no request: --verify does that",
    "Filled by it": filled > 0 && `${counted(filled, "request")}, each as Node does`,
    "Cost of a call": cost && `mean ${Math.round(cost.mean)}, largest ${cost.max} ${counter}`,
    Stack: stackBytes !== null && `${stackBytes} bytes`,
  });
}

export function costFacts({ firmware, instructions, work, maxWork }: ReplaySummary): Fact[] {
  const text = ({ median, max }: Statistics): string => `median ${median}, largest ${max}`;
  const costs = {
    "Instructions an epoch": instructions && text(instructions),
    "Work an epoch": work && `${text(work)}, limit ${maxWork}`,
  };
  return [...firmwareFacts(firmware), ...factsOf(costs)];
}

export function conditionFigures({ conditions, epochs, usable }: ReplaySummary): Figures[] {
  const rows = conditions.map(({ label, limit, unit, met, worst }): GridRow => {
    const values = unit ? [`${plain(limit)} m`, `${twoUp(worst ?? 0)} m`] : [limit, worst ?? 0].map(probabilityText);
    return [label, [...values, percentText(met, epochs)]];
  });
  return usable > 0 && rows.length > 0 ? [{ title: "Conditions", columns: ["limit", "worst", "met"], rows }] : [];
}

export function levelFigures(summary: ReplaySummary): Figures[] {
  const { levels, levelRatios, satellitesUsed, own, testRatio, profile } = summary;
  if (!levels) return [];
  const row = (label: string, of?: Statistics | null | false, note = "", decimals = 2): GridRow[] =>
    of ? [[label, [of.min, of.median, of.p95, of.max].map((value) => roundedUp(value, decimals)), note]] : [];
  const gain = (ratio = 1): string => (ratio < 1 ? `median ${(100 * (1 - ratio)).toFixed(1)}% below the baseline` : "");
  const rows = [
    ...row("VPL", levels.vpl, gain(levelRatios?.vpl.median)),
    ...row("HPL", levels.hpl, gain(levelRatios?.hpl.median)),
    ...row("Own position's VPL", own?.levels?.vpl, `in ${counted(own?.epochs ?? 0, "epoch")}`),
    ...row("Own position's HPL", own?.levels?.hpl),
    ...row("EMT", isAviation(profile) && levels.emt),
    ...row("Vertical accuracy sigma", levels.sigmaAcc),
    ...row("Satellites used", satellitesUsed, "", 0),
    ...row("Test ratio", testRatio, "above 1 is a detection"),
  ];
  return [{ title: "Levels (m)", columns: ["least", "median", "95%", "largest"], rows }];
}

export const worstRatio = (errors: ErrorSummary): number =>
  Math.max(errors.maxVerticalRatio, errors.maxHorizontalRatio);

/** Of the monitor's position, and then of the own one. An error bounds nothing, so it is rounded to the nearest. */
export function errorFigures({ errors, own }: ReplaySummary): (Figures & { beyond: string })[] {
  const cells = ({ rms, p95, max }: Statistics, ratio: number): string[] => [
    ...[rms, p95, max].map((value) => value.toFixed(2)),
    twoUp(ratio),
  ];
  const figuresOf = (title: string, of?: ErrorSummary | null): ReturnType<typeof errorFigures> => {
    if (!of) return [];
    const rows: GridRow[] = [
      ["Horizontal", cells(of.horizontal, of.maxHorizontalRatio)],
      ["Vertical", cells(of.vertical, of.maxVerticalRatio)],
    ];
    const beyond = `${of.misleading} of ${counted(of.vertical.count, "usable epoch")}`;
    return [{ title, columns: ["RMS", "95%", "largest", "of level"], rows, beyond }];
  };
  return [...figuresOf("Errors against truth (m)", errors), ...figuresOf("Own position's errors (m)", own?.errors)];
}

export function injectionFacts(injection: InjectionSummary, most?: number): Fact[] {
  const { start, end, epochs, statuses, exclusions, timeToDetectS, sizeAtDetectionM, maxErrorRatio } = injection;
  const Span = `${formatGpsTime(start)} to ${end === null ? "the end" : formatGpsTime(end)}`;
  if (epochs === 0) return factsOf({ Span, "It had no effect": "no such satellite was in use at that time" });
  const detected = `${Number(timeToDetectS?.toFixed(2))} s, at a size of ${sizeAtDetectionM?.toFixed(1)} m`;
  const noRatio = statuses.ok + statuses.excluded > 0 ? "needs --truth" : "no usable epoch";
  return factsOf({
    Span,
    "Epochs affected": `${epochs}: ${ranked(statuses)}`,
    "Time to detect": timeToDetectS === null ? "not detected" : detected,
    Excluded: ranked(exclusions, most) || "nothing",
    "Largest error / level": maxErrorRatio === null ? noRatio : twoUp(maxErrorRatio),
  });
}

/** By the reason: the satellites, with their epochs. */
export function leftOutFacts({ leftOut, crowdedEpochs }: ReplaySummary, most?: number): Fact[] {
  const reasons = Object.entries(leftOut).map(([why, ids]) => [
    LEFT_OUT_REASONS[why as LeftOutReason],
    ranked(ids, most),
  ]);
  return factsOf({
    ...Object.fromEntries(reasons),
    [`the lowest of more than ${MAX_SATELLITES}`]: crowdedEpochs > 0 && `in ${counted(crowdedEpochs, "epoch")}`,
  });
}

type Compared = [label: string, value: string | number | null | undefined];

/** A support data's name; or its file, and then its place in the list, where that does not tell it from another. */
export function comparisonNames(summaries: readonly ReplaySummary[]): string[] {
  const names = summaries.map(({ support }) => support.name ?? "custom");
  const files = summaries.map(({ inputs }, index) => inputs.at(0)?.name ?? names[index]);
  const areDistinct = (list: string[]): boolean => new Set(list).size === list.length;
  return [names, files].find(areDistinct) ?? names.map((name, index) => `${name} (${index + 1})`);
}

function comparedFigures(summary: ReplaySummary): Compared[] {
  const { profile, epochs, conditions, levels, statuses, errors, own, injections } = summary;
  const level = (name: string, of?: Statistics): Compared[] => [
    [`Median ${name} (m)`, of && twoUp(of.median)],
    [`Largest ${name} (m)`, of && twoUp(of.max)],
  ];
  const error = (name: string, of?: ErrorSummary | null): Compared[] => [
    [`Largest ${name} / level`, of && twoUp(worstRatio(of))],
    [`Epochs with ${name} beyond a level`, of?.misleading],
  ];
  return [
    [availabilityLabel(profile), percentText(summary.available, epochs)],
    ["Usable epochs", percentText(summary.usable, epochs)],
    ...conditions.map(({ label, met }): Compared => [`${label} met`, percentText(met, epochs)]),
    ...level("VPL", levels?.vpl),
    ...level("HPL", levels?.hpl),
    ["Epochs with an exclusion", statuses.excluded],
    ["Epochs with an alert", statuses.alert],
    ...error("error", errors),
    ...level("own VPL", own?.levels?.vpl),
    ...level("own HPL", own?.levels?.hpl),
    ...error("own error", own?.errors),
    ...injections.map(({ label, timeToDetectS }): Compared => [
      `Time to detect the ${label} (s)`,
      timeToDetectS?.toFixed(1) ?? "never",
    ]),
    ["Error model and budgets", STANDARD_TITLES[summary.standard]],
  ];
}

/** One recording under several support data. A figure that no summary has is left out. */
export function comparisonRows(summaries: readonly ReplaySummary[]): GridRow[] {
  const columns = summaries.map(comparedFigures);
  return columns[0]
    .map(([label], row): GridRow => [label, columns.map((column) => String(column[row][1] ?? "-"))])
    .filter(([, cells]) => cells.some((cell) => cell !== "-"));
}
