/** The summary as a person reads it. */
import { SUPPORT_PRESETS } from "../config/integrity-support.js";
import { STANDARD_TITLES } from "../config/standards.js";
import type { SourceInfo } from "../formats/reader.js";
import { formatGpsTime } from "../gnss/time.js";
import { grid, line, type GridRow } from "../text/labelled.js";
import { joinSections } from "../text/table.js";
import { counted, percentText } from "../text/wording.js";
import { comparisonNames, comparisonRows } from "./comparison.js";
import { availabilityLabel, conditionFigures, costFacts, errorFigures, factText, injectionFacts } from "./figures.js";
import {
  isAviation,
  leftOutFacts,
  levelFigures,
  limitsText,
  lossesOf,
  ranked,
  type Fact,
  type Figures,
} from "./figures.js";
import type { ReplayInput, ReplaySummary } from "./summary.js";

/** Longer lists end in "and n more". */
const MAX_LISTED = 6;
const KIND_SUPPORT = "study, which is far kinder than ICAO's: --isd study --isd icao compares them";

const factLine = ({ label, value }: Fact): string => line(`  ${label}`, value);

function figureLines({ title, columns, rows }: Figures): string[] {
  return grid([[title, columns], ...rows.map(([label, ...rest]): GridRow => [`  ${label}`, ...rest])]);
}

function sourceLines({ name, format, skipped }: SourceInfo): string[] {
  const passedOver = skipped.size > 0 ? [`    passed over: ${ranked(Object.fromEntries(skipped), MAX_LISTED)}`] : [];
  return [`  ${name}: ${format}`, ...passedOver];
}

export function sentenceSection(title: string, sentences: readonly string[]): string[] {
  return sentences.length > 0 ? [title, ...sentences.map((sentence) => `  ${sentence}`)] : [];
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
  ];
}

function limitsLines({ profile }: ReplaySummary): string[] {
  if (isAviation(profile)) return [];
  return [line("  Profile", `${profile.name}, with ${limitsText(profile) || "no limits: --hal and --val set them"}`)];
}

const lossText = (summary: ReplaySummary): string => ranked(lossesOf(summary), MAX_LISTED) || "nothing";

function availabilitySection(summary: ReplaySummary): string[] {
  const { profile, epochs, available, availableBaseline, statuses, exclusions, usable, detections } = summary;
  const share = (count: number): string => `${percentText(count, epochs)} (${count} of ${counted(epochs, "epoch")})`;
  const isCompared = summary.estimator === "optimal" && profile.conditions.length > 0;
  return [
    line(availabilityLabel(profile), share(available)),
    ...limitsLines(summary),
    ...(isCompared ? [line("  Without the optimiser", share(availableBaseline))] : []),
    line("  Limited by", lossText(summary)),
    line("  Usable", `${share(usable)}: ${ranked(statuses)}`),
    line("  Detections", detections + (statuses.excluded > 0 ? `; excluded ${ranked(exclusions, MAX_LISTED)}` : "")),
    ...(summary.support === SUPPORT_PRESETS.study ? [line("  Support data", KIND_SUPPORT)] : []),
  ];
}

function leftOutSection(summary: ReplaySummary): string[] {
  return sentenceSection("Satellites left out (epochs)", leftOutFacts(summary, MAX_LISTED).map(factText));
}

function gateSection(title: string, { gates }: ReplaySummary): string[] {
  return sentenceSection(
    title,
    gates.map(({ passed, finding }) => `${passed ? "Passed" : "FAILED"}: ${finding}`),
  );
}

export function formatSummary(summary: ReplaySummary): string {
  return joinSections([
    [...recordingSection(summary), line("  Monitor", monitorText(summary)), ...costFacts(summary).map(factLine)],
    availabilitySection(summary),
    ...[...conditionFigures(summary), ...levelFigures(summary)].map(figureLines),
    ...errorFigures(summary).map((figures) => [...figureLines(figures), line("  Beyond a level", figures.beyond)]),
    ...summary.injections.map((injection) => [
      `Injected fault: ${injection.label}`,
      ...injectionFacts(injection, MAX_LISTED).map(factLine),
    ]),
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
  const names = comparisonNames(summaries);
  const rows = comparisonRows(summaries).map(({ label, cells }): GridRow => [`  ${label}`, cells]);
  return joinSections([
    [
      ...recordingSection(first),
      line("  Monitor", methodText(first)),
      ...limitsLines(first),
      ...costFacts(first).map(factLine),
    ],
    grid([["Integrity support data", names], ...rows]),
    [
      "Availability is limited by (epochs)",
      ...summaries.map((each, index) => line(`  ${names[index]}`, lossText(each))),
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
