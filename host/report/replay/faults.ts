/** The faults that were put in, and the faults that were found. */
import { formatGpsTime } from "../../gnss/time.js";
import type { InjectionSummary, ReplaySummary } from "../../replay/summary.js";
import { counted, formatDuration, twoUp } from "../../text/wording.js";
import type { Content } from "../markup.js";
import { figure, heading, note, numberColumn, section, table, textColumn, timestamp } from "../page.js";
import { axesOf } from "./axes.js";
import type { ReplayCollector } from "./collector.js";
import { CLOSE_UP_EPOCHS } from "./events.js";
import { levelPlot, statePlot } from "./history.js";

/** In a recording with fewer epochs than this, the main plots are close enough already. */
const MIN_EPOCHS_FOR_CLOSE_UPS = 8 * CLOSE_UP_EPOCHS;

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

function closeUpFigures({ log }: ReplayCollector, summary: ReplaySummary): Content {
  if (summary.epochs < MIN_EPOCHS_FOR_CLOSE_UPS) return null;
  const [axis] = axesOf(summary.profile);
  return log.closeUps.map(({ time, timeline }) =>
    figure([
      heading(`Every epoch around ${formatGpsTime(time)}`),
      statePlot(timeline),
      summary.usable > 0 && levelPlot(timeline, summary, axis),
    ]),
  );
}

export function detectionSection(collected: ReplayCollector, summary: ReplaySummary): Content {
  const { events, eventCount } = collected.log;
  if (eventCount === 0) return null;
  return section(
    summary.errors?.misleading ? "Detections and misleading epochs" : "Detections",
    table(events, [
      textColumn("First epoch (GPS time)", ({ first }) => timestamp(formatGpsTime(first))),
      textColumn("Last epoch", ({ last }) => timestamp(formatGpsTime(last))),
      numberColumn("Epochs", ({ epochs }) => epochs),
      textColumn("Outcome", ({ outcome }) => outcome),
    ]),
    eventCount > events.length &&
      note(`These are the first ${events.length} of ${counted(eventCount, "event")}. --format csv gives every epoch.`),
    closeUpFigures(collected, summary),
  );
}
