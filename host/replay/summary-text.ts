/** The summary as a person reads it. */
import { SUPPORT_PRESETS } from "../config/integrity-support.js";
import { STANDARD_TITLES } from "../config/standards.js";
import { MAX_SATELLITES } from "../core/index.js";
import type { SourceInfo } from "../formats/reader.js";
import { LEFT_OUT_REASONS, type LeftOutReason } from "../receiver/left-out.js";
import { formatGpsTime } from "../gnss/time.js";
import { grid, line, type GridRow } from "../text/labelled.js";
import { joinSections, printable } from "../text/table.js";
import { counted, percentText, probabilityText, roundedUp } from "../text/wording.js";
import { comparisonNames, comparisonRows } from "./comparison.js";
import { firmwareFacts } from "./figures.js";
import type {
  ConditionSummary,
  ErrorSummary,
  InjectionSummary,
  ReplayInput,
  ReplaySummary,
  Statistics,
} from "./summary.js";

/** Longer lists end in "and n more". */
const MAX_LISTED = 6;
const KIND_SUPPORT = "study, which is far kinder than ICAO's: --isd study --isd icao compares them";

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

export function sentenceSection(title: string, sentences: readonly string[]): string[] {
  return sentences.length > 0 ? [title, ...sentences.map((sentence) => `  ${printable(sentence)}`)] : [];
}

function methodText({ estimator, convention, exclusion, engine }: ReplaySummary): string {
  return `${estimator} estimator, ${convention} convention, exclusion ${exclusion ? "on" : "off"}, engine ${engine}`;
}

export function monitorText(summary: ReplaySummary): string {
  return `${STANDARD_TITLES[summary.standard]} (${summary.standard}), ${methodText(summary)}`;
}

function recordingSection(summary: ReplaySummary): string[] {
  const { sources, inputs, simulated, interrupted, epochs, start, end, signals } = summary;
  const span = `from ${formatGpsTime(start)} to ${formatGpsTime(end)} GPS time${interrupted ? " (INTERRUPTED)" : ""}`;
  const inputLines = (label: string, wanted: ReplayInput["role"]): string[] =>
    inputs.filter(({ role }) => role === wanted).map(({ name }) => line(label, name));
  return [
    simulated ? "Recording (SIMULATED: not real signals)" : "Recording",
    ...sources.flatMap(sourceLines),
    line("  Epochs", `${epochs}, ${span}`),
    line("  Signals", signals.join("; ")),
    ...inputLines("  Truth", "truth"),
    ...inputLines("  Own position", "own position"),
  ].map(printable);
}

function costLines({ instructions, work, maxWork, firmware }: ReplaySummary): string[] {
  const text = ({ median, max }: Statistics): string => `median ${median}, largest ${max}`;
  return [
    ...firmwareFacts(firmware).map(({ label, value }) => line(`  ${label}`, value)),
    ...(instructions ? [line("  Instructions an epoch", text(instructions))] : []),
    ...(work ? [line("  Work an epoch", `${text(work)}, limit ${maxWork}`)] : []),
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
    ...(summary.support === SUPPORT_PRESETS.study ? [line("  Support data", KIND_SUPPORT)] : []),
  ];
}

function conditionsSection({ conditions, epochs, usable }: ReplaySummary): string[] {
  if (usable === 0) return [];
  const conditionRow = ({ label, limit, unit, met, worst }: ConditionSummary): GridRow => {
    const values = unit ? [`${limit} m`, `${roundedUp(worst ?? 0, 2)} m`] : [limit, worst ?? 0].map(probabilityText);
    return [`  ${label}`, [...values, percentText(met, epochs)]];
  };
  return grid([["Conditions", ["limit", "worst", "met"]], ...conditions.map(conditionRow)]);
}

function levelsSection({ levels, levelRatios, satellitesUsed, own, testRatio }: ReplaySummary): string[] {
  if (!levels || !satellitesUsed) return [];
  const row = (label: string, figures?: Statistics | null, note = "", decimals = 2): GridRow[] =>
    figures
      ? [
          [
            label,
            [figures.min, figures.median, figures.p95, figures.max].map((value) => roundedUp(value, decimals)),
            note,
          ],
        ]
      : [];
  const gain = (ratio = 1): string => (ratio < 1 ? `median ${(100 * (1 - ratio)).toFixed(1)}% below the baseline` : "");
  return grid([
    ["Levels (m)", ["least", "median", "95%", "largest"]],
    ...row("  VPL", levels.vpl, gain(levelRatios?.vpl.median)),
    ...row("  HPL", levels.hpl, gain(levelRatios?.hpl.median)),
    ...row("  Own position's VPL", own?.levels?.vpl, `in ${counted(own?.epochs ?? 0, "epoch")}`),
    ...row("  Own position's HPL", own?.levels?.hpl),
    ...row("  EMT", levels.emt),
    ...row("  Vertical accuracy sigma", levels.sigmaAcc),
    ...row("  Satellites used", satellitesUsed, "", 0),
    ...row("  Test ratio", testRatio, "above 1 is a detection"),
  ]);
}

function errorsSection(title: string, errors: ErrorSummary | null | undefined): string[] {
  if (!errors) return [];
  const cells = ({ rms, p95, max }: Statistics, ratio: number): string[] => [
    ...[rms, p95, max].map((value) => value.toFixed(2)),
    roundedUp(ratio, 2),
  ];
  return [
    ...grid([
      [title, ["RMS", "95%", "largest", "of level"]],
      ["  Horizontal", cells(errors.horizontal, errors.maxHorizontalRatio)],
      ["  Vertical", cells(errors.vertical, errors.maxVerticalRatio)],
    ]),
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

function gateSection(title: string, { gates }: ReplaySummary): string[] {
  return sentenceSection(
    title,
    gates.map(({ passed, finding }) => `${passed ? "Passed" : "FAILED"}: ${finding}`),
  );
}

export function formatSummary(summary: ReplaySummary): string {
  return joinSections([
    [...recordingSection(summary), line("  Monitor", monitorText(summary)), ...costLines(summary)],
    availabilitySection(summary),
    conditionsSection(summary),
    levelsSection(summary),
    errorsSection("Errors against truth (m)", summary.errors),
    errorsSection("Own position's errors (m)", summary.own?.errors),
    ...summary.injections.map(injectionSection),
    leftOutSection(summary),
    sentenceSection("Warnings", summary.warnings),
    sentenceSection("Assumptions", summary.assumptions),
    gateSection("Gates", summary),
  ]);
}

/** One section for the sentences that hold under every support data, and one for each that has its own. */
function sharedSections(title: string, names: string[], lists: string[][]): string[][] {
  const isShared = (sentence: string): boolean => lists.every((list) => list.includes(sentence));
  return [
    ...lists.map((list, index) =>
      sentenceSection(
        `${title} under ${names[index]}`,
        list.filter((each) => !isShared(each)),
      ),
    ),
    sentenceSection(`${title} under all`, lists[0].filter(isShared)),
  ];
}

/** The summaries that `compareSupport` gives, side by side. */
export function formatComparison(summaries: readonly ReplaySummary[]): string {
  const [first] = summaries;
  const names = comparisonNames(summaries).map(printable);
  const rows = comparisonRows(summaries).map(({ label, cells }): GridRow => [`  ${label}`, cells]);
  return joinSections([
    [...recordingSection(first), line("  Monitor", methodText(first)), ...costLines(first)],
    grid([["Integrity support data", names], ...rows]),
    [
      "Availability is limited by (epochs)",
      ...summaries.map((each, index) => line(`  ${names[index]}`, ranked(limitsOf(each)) || "nothing")),
    ],
    leftOutSection(first),
    ...sharedSections(
      "Warnings",
      names,
      summaries.map(({ warnings }) => warnings),
    ),
    ...sharedSections(
      "Assumptions",
      names,
      summaries.map(({ assumptions }) => assumptions),
    ),
    ...summaries.map((each, index) => gateSection(`Gates under ${names[index]}`, each)),
  ]);
}
