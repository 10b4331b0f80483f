/** One recording under several integrity support data, side by side. */
import type { Condition } from "../../config/profiles.js";
import { comparisonNames, comparisonRows, type ComparisonRow } from "../../replay/figures.js";
import { bareWarnings, type ReplaySummary } from "../../replay/summary.js";
import { percentDown, plain } from "../../text/wording.js";
import { COLOURS, SERIES_COLOURS } from "../../text/colours.js";
import { glossarySection, unusedTerms } from "../glossary.js";
import type { Content } from "../../text/markup.js";
import { bullets, figure, folded, heading, renderPage, section, toneOf, type Verdict } from "../page.js";
import { numberColumn, table, textColumn } from "../table.js";
import { linePlot } from "../time-plot.js";
import { axesOf } from "./axes.js";
import { assumptionList, inputTable, recordingSubtitles } from "./basis.js";
import type { ReplayCollector } from "./collector.js";
import { conditionKey, lineOf, statePlot } from "./history.js";
import { detectionSection, outageSection } from "./incidents.js";
import type { Series } from "./sample.js";
import { availableText, verdictOf } from "./verdict.js";

/** The collector has been given every epoch of the summary. */
export interface ReplayRun {
  collector: ReplayCollector;
  summary: ReplaySummary;
}

type NamedRun = ReplayRun & { name: string };

const shareOf = ({ available, epochs }: ReplaySummary): number => available / epochs;

function jointVerdict(runs: readonly NamedRun[]): Verdict {
  const shares = runs.map(({ name, summary }) => `${percentDown(shareOf(summary))} under ${name}`);
  const availability = `${availableText(runs[0].summary.profile)}: ${shares.join(", ")}`;
  const explanation =
    "The measurements are the same. What differs is what is assumed of the satellites, and a level is only as true as that.";
  const failing = runs.filter(({ summary: { errors, own } }) => errors?.misleading || own?.errors?.misleading);
  if (failing.length > 0) {
    const headline = `Integrity failure under ${failing.map(({ name }) => name).join(", ")}: an error exceeded its level`;
    return { tone: "danger", headline, details: [`${availability}.`, explanation] };
  }
  const mean = runs.reduce((sum, { summary }) => sum + shareOf(summary), 0) / runs.length;
  return { tone: toneOf(mean), headline: availability, details: [explanation] };
}

/** One that every run has is given once. */
function jointWarnings(runs: readonly NamedRun[]): string[] {
  const lists = runs.map(({ summary }) => bareWarnings(summary));
  const labelled = lists.flatMap((warnings, index) =>
    warnings.map((warning) =>
      lists.every((list) => list.includes(warning)) ? warning : `Under ${runs[index].name}: ${warning}`,
    ),
  );
  return [...new Set(labelled)];
}

function conditionFigure(
  runs: readonly NamedRun[],
  { name, label, limit }: Pick<Condition, "name" | "label"> & { limit: number | null },
): Content {
  const plot = linePlot({
    axisLabel: `${label} (m)`,
    period: runs[0].collector.timeline.period,
    lines: runs.map((run, index) =>
      lineOf(run.collector.timeline, name as Series, run.name, SERIES_COLOURS[index] ?? COLOURS.faint),
    ),
    limits: limit === null ? [] : [{ label: `Limit ${plain(limit)} m`, value: limit }],
    limitName: "Limit",
    low: name !== "vpl" && name !== "hpl",
  });
  return figure([heading(label), plot]);
}

function runSection({ name, collector, summary }: NamedRun): Content {
  const { headline, details } = verdictOf(summary);
  const incidents = [detectionSection(collector, summary), outageSection(collector, summary)];
  return section(
    `Under ${name}`,
    bullets([`${headline}.`, ...details]),
    figure(statePlot(collector.timeline), conditionKey(summary)),
    incidents.some(Boolean) && folded("Its detections and outages", incidents),
    heading("Assumptions"),
    assumptionList(summary),
  );
}

/** One self-contained HTML page, for two or more replays that differ only in their support data. */
export function renderReplayComparison(given: readonly ReplayRun[]): string {
  const summaries = given.map(({ summary }) => summary);
  const names = comparisonNames(summaries);
  const runs = given.map((run, index) => ({ ...run, name: names[index] }));
  const [first] = summaries;
  const lengths = [
    ...axesOf(first.profile).map(({ level, levelName, limitM }) => ({ name: level, label: levelName, limit: limitM })),
    ...first.profile.conditions.filter(({ name, unit }) => unit === "m" && name !== "vpl" && name !== "hpl"),
  ];
  return renderPage({
    title: `ARAIM replay${first.simulated ? " of a simulated recording" : ""}: support data compared`,
    subtitles: recordingSubtitles(first),
    verdict: jointVerdict(runs),
    warnings: jointWarnings(runs),
    tiles: [],
    sections: [
      section(
        "Side by side",
        table(comparisonRows(summaries), [
          textColumn("Figure", ({ label }) => label),
          ...names.map((name, index) => numberColumn<ComparisonRow>(name, ({ cells }) => cells[index])),
        ]),
      ),
      summaries.some(({ usable }) => usable > 0) &&
        section(
          "Levels",
          lengths.map((condition) => conditionFigure(runs, condition)),
        ),
      ...runs.map(runSection),
      section("Inputs", inputTable(summaries)),
      glossarySection(unusedTerms(first.profile)),
    ],
    footer: `Made by araim replay, on the engine ${first.engine}.`,
  });
}
