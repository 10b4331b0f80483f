/** The summary as a person reads it. */
import { STANDARD_TITLES } from "../config/standards.js";
import { MAX_SATELLITES } from "../core/index.js";
import type { SourceInfo } from "../formats/reader.js";
import { LEFT_OUT_REASONS, type LeftOutReason } from "../gnss/left-out.js";
import { formatGpsTime } from "../gnss/time.js";
import { joinSections } from "../text/table.js";
import { counted, percentText, probabilityText, roundedUp } from "../text/wording.js";
import type { ConditionSummary, InjectionSummary, ReplaySummary, Statistics } from "./summary.js";

const LABEL_WIDTH = 27;
const CELL_WIDTH = 10;
/** Longer lists end in "and n more". */
const MAX_LISTED = 6;

function line(label: string, text: string): string {
  return `${label.padEnd(LABEL_WIDTH - 1)} ${text}`.trimEnd();
}

function row(label: string, cells: string[], note = ""): string {
  return line(label, `${cells.map((cell) => cell.padStart(CELL_WIDTH)).join("")}   ${note}`);
}

/** Such as "G05 (120), E11 (3)", most frequent first. */
function ranked(counts: Readonly<Record<string, number>>): string {
  const entries = Object.entries(counts)
    .filter(([, count]) => count > 0)
    .sort((a, b) => b[1] - a[1]);
  const listed = entries.slice(0, MAX_LISTED).map(([name, count]) => `${name} (${count})`);
  return listed.join(", ") + (entries.length > MAX_LISTED ? ` and ${entries.length - MAX_LISTED} more` : "");
}

function sourceLines({ name, format, skipped }: SourceInfo): string[] {
  const passedOver = skipped.size > 0 ? [`    passed over: ${ranked(Object.fromEntries(skipped))}`] : [];
  return [`  ${name}: ${format}`, ...passedOver];
}

function recordingSection(summary: ReplaySummary): string[] {
  const { sources, simulated, epochs, start, end, signals, estimator, convention, exclusion, instructions } = summary;
  const monitor = `${STANDARD_TITLES[summary.standard]} (${summary.standard}), ${estimator} estimator, ${convention} convention, exclusion ${exclusion ? "on" : "off"}`;
  const cost = instructions && `median ${instructions.median}, largest ${instructions.max}`;
  return [
    simulated ? "Recording (SIMULATED: not real signals)" : "Recording",
    ...sources.flatMap(sourceLines),
    line("  Epochs", `${epochs}, from ${formatGpsTime(start)} to ${formatGpsTime(end)} GPS time`),
    line("  Signals", signals.join("; ")),
    line("  Monitor", `${monitor}, engine ${summary.engine}`),
    ...(cost ? [line("  Instructions an epoch", cost)] : []),
  ];
}

/** Epochs lost to each reason for being unusable, and to each condition. */
function limitsOf({ reasons, conditions, usable }: ReplaySummary): Record<string, number> {
  const failures = conditions.map(({ label, limit, unit, met }) => [`${label} over ${limit} ${unit}`, usable - met]);
  return { ...reasons, ...Object.fromEntries(failures) };
}

function availabilitySection(summary: ReplaySummary): string[] {
  const { profile, epochs, available, availableBaseline, statuses, exclusions, usable, detections } = summary;
  const share = (count: number): string => `${percentText(count, epochs)} (${count} of ${counted(epochs, "epoch")})`;
  return [
    line(`${profile.title} availability`, share(available)),
    ...(summary.estimator === "optimal" ? [line("  Without the optimiser", share(availableBaseline))] : []),
    line("  Limited by", ranked(limitsOf(summary)) || "nothing"),
    line("  Usable", `${share(usable)}: ${ranked(statuses)}`),
    line("  Detections", detections + (statuses.excluded > 0 ? `; excluded ${ranked(exclusions)}` : "")),
  ];
}

function conditionsSection({ conditions, epochs, usable }: ReplaySummary): string[] {
  if (usable === 0) return [];
  const conditionRow = ({ label, limit, unit, met, worst }: ConditionSummary): string => {
    const values = unit ? [`${limit} m`, `${roundedUp(worst ?? 0, 2)} m`] : [limit, worst ?? 0].map(probabilityText);
    return row(`  ${label}`, [...values, percentText(met, epochs)]);
  };
  return [row("Conditions", ["limit", "worst", "met"]), ...conditions.map(conditionRow)];
}

function levelsSection({ levels, levelRatios, satellitesUsed }: ReplaySummary): string[] {
  if (!levels || !satellitesUsed) return [];
  const cells = ({ min, median, p95, max }: Statistics, decimals = 2): string[] =>
    [min, median, p95, max].map((value) => roundedUp(value, decimals));
  const gain = (ratio = 1): string => (ratio < 1 ? `median ${(100 * (1 - ratio)).toFixed(1)}% below the baseline` : "");
  return [
    row("Levels (m)", ["least", "median", "95%", "largest"]),
    row("  VPL", cells(levels.vpl), gain(levelRatios?.vpl.median)),
    row("  HPL", cells(levels.hpl), gain(levelRatios?.hpl.median)),
    row("  EMT", cells(levels.emt)),
    row("  Vertical accuracy sigma", cells(levels.sigmaAcc)),
    row("  Satellites used", cells(satellitesUsed, 0)),
  ];
}

function errorsSection({ errors }: ReplaySummary): string[] {
  if (!errors) return [];
  const cells = ({ rms, p95, max }: Statistics, ratio: number): string[] => [
    ...[rms, p95, max].map((value) => value.toFixed(2)),
    roundedUp(ratio, 2),
  ];
  return [
    row("Errors against truth (m)", ["RMS", "95%", "largest", "of level"]),
    row("  Horizontal", cells(errors.horizontal, errors.maxHorizontalRatio)),
    row("  Vertical", cells(errors.vertical, errors.maxVerticalRatio)),
    line("  Beyond a level", `${errors.misleading} of ${counted(errors.vertical.count, "usable epoch")}`),
  ];
}

function injectionSection(injection: InjectionSummary): string[] {
  const { label, start, end, epochs, timeToDetectS, sizeAtDetectionM, maxErrorRatio } = injection;
  const heading = [
    `Injected fault: ${label}`,
    line("  Span", `${formatGpsTime(start)} to ${end === null ? "the end" : formatGpsTime(end)}`),
  ];
  if (epochs === 0) return [...heading, "  It had no effect: no such satellite was in use at that time."];
  const detected = `${Number(timeToDetectS?.toFixed(2))} s, at a size of ${sizeAtDetectionM?.toFixed(1)} m`;
  const noRatio = injection.statuses.ok + injection.statuses.excluded > 0 ? "needs --truth" : "no usable epoch";
  return [
    ...heading,
    line("  Epochs affected", `${epochs}: ${ranked(injection.statuses)}`),
    line("  Time to detect", timeToDetectS === null ? "not detected" : detected),
    line("  Excluded", ranked(injection.exclusions) || "nothing"),
    line("  Largest error / level", maxErrorRatio === null ? noRatio : roundedUp(maxErrorRatio, 2)),
  ];
}

function leftOutSection({ leftOut, crowdedEpochs }: ReplaySummary): string[] {
  const lines = Object.entries(leftOut).map(
    ([reason, counts]) => `  ${LEFT_OUT_REASONS[reason as LeftOutReason]}: ${ranked(counts)}`,
  );
  if (crowdedEpochs > 0)
    lines.push(`  the lowest of more than ${MAX_SATELLITES}: in ${counted(crowdedEpochs, "epoch")}`);
  return lines.length > 0 ? ["Satellites left out (epochs)", ...lines] : [];
}

export function formatSummary(summary: ReplaySummary): string {
  const sections = [
    recordingSection(summary),
    availabilitySection(summary),
    conditionsSection(summary),
    levelsSection(summary),
    errorsSection(summary),
    ...summary.injections.map(injectionSection),
    leftOutSection(summary),
    ["Assumptions", ...summary.assumptions.map((sentence) => `  ${sentence}`)],
  ];
  return joinSections(sections);
}
