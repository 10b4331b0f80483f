/** The figures of a replay's summary. */
import { LEFT_OUT_REASONS, type LeftOutReason } from "../../receiver/left-out.js";
import type { ConditionSummary, ReplaySummary, Statistics } from "../../replay/summary.js";
import { counted, percentDown, plain, twoUp } from "../../text/wording.js";
import type { Content, Markup } from "../../text/markup.js";
import { note, section } from "../page.js";
import { numberColumn, table, textColumn } from "../table.js";
import { axesOf, isOptimised } from "./axes.js";

export type StatisticsRow = [label: string, statistics: Statistics, format: (value: number) => string];

/** An error bounds nothing, so it is rounded to the nearest, as in the summary. */
export function errorText(errorM: number): string {
  return errorM.toFixed(2);
}

export function statisticsTable(title: string, rows: StatisticsRow[]): Markup {
  return table(rows, [
    textColumn(title, ([label]) => label),
    numberColumn("Least", ([, { min }, format]) => format(min)),
    numberColumn("Median", ([, { median }, format]) => format(median)),
    numberColumn("Mean", ([, { mean }, format]) => format(mean)),
    numberColumn("95%", ([, { p95 }, format]) => format(p95)),
    numberColumn("Largest", ([, { max }, format]) => format(max)),
  ]);
}

function lengthRows(summary: ReplaySummary): StatisticsRow[] {
  const { levels, baselineLevels, errors } = summary;
  if (!levels || !baselineLevels) return [];
  const rows: StatisticsRow[] = [];
  for (const axis of axesOf(summary.profile)) {
    const { levelName, level } = axis;
    if (!isOptimised(summary, axis)) rows.push([levelName, levels[level], twoUp]);
    else
      rows.push(
        [`${levelName}, baseline`, baselineLevels[level], twoUp],
        [`${levelName}, optimal`, levels[level], twoUp],
      );
    if (errors) rows.push([`${axis.title} error`, errors[axis.errorKey], errorText]);
  }
  return [...rows, ["EMT", levels.emt, twoUp], ["Vertical accuracy, 1 sigma", levels.sigmaAcc, twoUp]];
}

function worstOf({ worst, unit }: ConditionSummary): string {
  if (worst === null) return "–";
  return unit === "m" ? `${twoUp(worst)} m` : plain(worst);
}

export function conditionSection(summary: ReplaySummary): Content {
  const { profile, conditions, usable, epochs } = summary;
  if (usable === 0) return null;
  return section(
    `${profile.title} conditions`,
    table(conditions, [
      textColumn("Condition", ({ label }) => label),
      numberColumn("Limit", ({ limit, unit }) => `${plain(limit)} ${unit}`),
      numberColumn("Worst", worstOf),
      numberColumn("Epochs over the limit", ({ met }) => usable - met),
      numberColumn("Met, of all epochs", ({ met }) => percentDown(met / epochs)),
    ]),
    usable < epochs && note(`An epoch without levels meets no condition. This replay has ${epochs - usable}.`),
    statisticsTable("Usable epochs (m)", lengthRows(summary)),
  );
}

/** Such as "G05 (12), E11 (3)", the commonest first. */
export function byCount(counts: Iterable<[string, number]>): string {
  return [...counts]
    .sort(([, a], [, b]) => b - a)
    .map(([name, count]) => `${name}\u00a0(${count})`)
    .join(", ");
}

export function absenceTable({ exclusions, leftOut, crowdedEpochs }: ReplaySummary): Content {
  const rows = [
    { why: "excluded by the monitor", counts: exclusions },
    ...Object.entries(leftOut).map(([reason, counts]) => ({ why: LEFT_OUT_REASONS[reason as LeftOutReason], counts })),
  ].filter(({ counts }) => Object.keys(counts).length > 0);
  return [
    rows.length > 0 &&
      table(rows, [
        textColumn("Not used, because", ({ why }) => why),
        textColumn("Satellites (epochs)", ({ counts }) => byCount(Object.entries(counts))),
      ]),
    crowdedEpochs > 0 &&
      note(`In ${counted(crowdedEpochs, "epoch")} there were more satellites than the monitor has room for.`),
  ];
}
