/** The faults that were put in, and what came of them. */
import { formatGpsTime } from "../../gnss/time.js";
import type { InjectionSummary, ReplaySummary } from "../../replay/summary.js";
import { formatDuration, twoUp } from "../../text/wording.js";
import type { Content } from "../../text/markup.js";
import { section, timestamp } from "../page.js";
import { numberColumn, table, textColumn } from "../table.js";

function outcomeOf({ epochs, statuses, exclusions }: InjectionSummary): string {
  if (epochs === 0) return "no faulted satellite was in use";
  const outcomes: [string, number][] = [
    ...Object.entries(exclusions).map(([what, count]): [string, number] => [`${what} excluded`, count]),
    ["alert", statuses.alert],
    ["not detected", statuses.ok],
    ["no levels", statuses.unavailable + statuses.invalid],
  ];
  return outcomes
    .filter(([, count]) => count > 0)
    .map(([outcome, count]) => `${outcome}: ${count}`)
    .join("; ");
}

export function injectionSection({ injections }: ReplaySummary): Content {
  if (injections.length === 0) return null;
  return section(
    "Injected faults",
    table(injections, [
      textColumn("Fault", ({ label }) => label),
      textColumn("Start (GPS time)", ({ start }) => timestamp(formatGpsTime(start))),
      numberColumn("Duration", ({ start, end }) => (end === null ? "to the end" : formatDuration(end - start))),
      numberColumn("Time to detect", ({ timeToDetectS: s }) => (s === null ? "not detected" : formatDuration(s))),
      numberColumn("Size then (m)", ({ sizeAtDetectionM: m }) => (m === null ? "–" : m.toFixed(1))),
      textColumn("Epochs, by outcome", outcomeOf),
      numberColumn("Largest error / level", ({ maxErrorRatio: ratio }) => (ratio === null ? "–" : twoUp(ratio))),
    ]),
  );
}
