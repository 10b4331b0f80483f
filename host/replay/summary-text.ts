/** The summary as a person reads it in a terminal. */
import { SUPPORT_PRESETS } from "../config/integrity-support.js";
import { formatGpsTime } from "../gnss/time.js";
import { grid, line, type GridRow } from "../text/labelled.js";
import { joinSections } from "../text/table.js";
import { counted, percentText } from "../text/wording.js";
import { availabilityLabel, comparisonNames, comparisonRows, conditionFigures, costFacts } from "./figures.js";
import { errorFigures, factsOf, factText, injectionFacts, isAviation, leftOutFacts, levelFigures } from "./figures.js";
import { limitsText, lossesOf, methodText, monitorText, ranked, type Fact, type Figures } from "./figures.js";
import type { Sentence } from "./findings.js";
import type { ReplaySummary } from "./summary.js";

/** Longer lists end in "and n more". */
const MAX_LISTED = 6;
const KIND_SUPPORT = "study, which is far kinder than ICAO's: --isd study --isd icao compares them";

const factLine = ({ label, value }: Fact): string => line(`  ${label}`, value);
export const factLines = (values: Record<string, Sentence>): string[] => factsOf(values).map(factLine);

/** A table with no rows is left out. */
export function figureLines({ title, columns, rows }: Figures): string[] {
  if (rows.length === 0) return [];
  return grid([[title, columns], ...rows.map(([label, ...rest]): GridRow => [`  ${label}`, ...rest])]);
}

export function sentenceSection(title: string, sentences: readonly string[]): string[] {
  return sentences.length > 0 ? [title, ...sentences.map((sentence) => `  ${sentence}`)] : [];
}

function recordingLines(summary: ReplaySummary, monitor: string): string[] {
  const { sources, inputs, simulated, interrupted, epochs, start, end, signals, engine } = summary;
  const span = `from ${formatGpsTime(start)} to ${formatGpsTime(end)} GPS time${interrupted ? " (INTERRUPTED)" : ""}`;
  return [
    simulated ? "Recording (SIMULATED: not real signals)" : "Recording",
    ...sources.flatMap(({ name, format, skipped }) => [
      `  ${name}: ${format}`,
      ...(skipped.size > 0 ? [`    passed over: ${ranked(Object.fromEntries(skipped), MAX_LISTED)}`] : []),
    ]),
    ...factLines({
      Epochs: `${epochs}, ${span}`,
      Signals: signals.join("; "),
      Truth: inputs.find(({ role }) => role === "truth")?.name,
      "Own position": inputs.find(({ role }) => role === "own position")?.name,
      Monitor: `${monitor}, engine ${engine}`,
    }),
  ];
}

const profileText = ({ profile }: ReplaySummary): Sentence =>
  !isAviation(profile) && `${profile.name}, with ${limitsText(profile) || "no limits: --hal and --val set them"}`;
const lossText = (summary: ReplaySummary): string => ranked(lossesOf(summary), MAX_LISTED) || "nothing";
const gateTexts = ({ gates }: ReplaySummary): string[] =>
  gates.map(({ passed, finding }) => `${passed ? "Passed" : "FAILED"}: ${finding}`);
const leftOutSection = (summary: ReplaySummary): string[] =>
  sentenceSection("Satellites left out (epochs)", leftOutFacts(summary, MAX_LISTED).map(factText));

function availabilitySection(summary: ReplaySummary): string[] {
  const { profile, epochs, available, availableBaseline, statuses, exclusions, usable, detections } = summary;
  const share = (count: number): string => `${percentText(count, epochs)} (${count} of ${counted(epochs, "epoch")})`;
  const isCompared = summary.estimator === "optimal" && profile.conditions.length > 0;
  return [
    line(availabilityLabel(profile), share(available)),
    ...factLines({
      Profile: profileText(summary),
      "Without the optimiser": isCompared && share(availableBaseline),
      "Limited by": lossText(summary),
      Usable: `${share(usable)}: ${ranked(statuses)}`,
      Detections: detections + (statuses.excluded > 0 ? `; excluded ${ranked(exclusions, MAX_LISTED)}` : ""),
      "Support data": summary.support === SUPPORT_PRESETS.study && KIND_SUPPORT,
    }),
  ];
}

export function formatSummary(summary: ReplaySummary): string {
  return joinSections([
    [...recordingLines(summary, monitorText(summary)), ...costFacts(summary).map(factLine)],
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
    sentenceSection("Gates", gateTexts(summary)),
  ]);
}

/** The summaries that `compareSupport` gives, side by side. */
export function formatComparison(summaries: readonly ReplaySummary[]): string {
  const [first] = summaries;
  const names = comparisonNames(summaries);
  const losses = summaries.map((each, index) => line(`  ${names[index]}`, lossText(each)));
  const underEach = (title: string, sentencesOf: (summary: ReplaySummary) => string[]): string[][] =>
    summaries.map((each, index) => sentenceSection(`${title} under ${names[index]}`, sentencesOf(each)));
  const underEachAndAll = (title: string, key: "warnings" | "assumptions"): string[][] => {
    const shared = first[key].filter((sentence) => summaries.every((each) => each[key].includes(sentence)));
    const ownOf = (each: ReplaySummary): string[] => each[key].filter((sentence) => !shared.includes(sentence));
    return [...underEach(title, ownOf), sentenceSection(`${title} under all`, shared)];
  };
  const profile = factLines({ Profile: profileText(first) });
  return joinSections([
    [...recordingLines(first, methodText(first)), ...profile, ...costFacts(first).map(factLine)],
    figureLines({ title: "Integrity support data", columns: names, rows: comparisonRows(summaries) }),
    ["Availability is limited by (epochs)", ...losses],
    leftOutSection(first),
    ...underEachAndAll("Warnings", "warnings"),
    ...underEachAndAll("Assumptions", "assumptions"),
    ...underEach("Gates", gateTexts),
  ]);
}
