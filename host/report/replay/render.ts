import { basename } from "node:path";
import { formatGpsTime } from "../../gnss/time.js";
import type { ReplaySummary } from "../../replay/summary.js";
import { grouped } from "../../text/wording.js";
import type { Content } from "../markup.js";
import { figure, note, renderPage, section } from "../page.js";
import type { ReplayCollector } from "./collector.js";
import { detectionSection, injectionSection } from "./faults.js";
import { seriesPlot, historySection, satelliteFigure } from "./history.js";
import type { EpochTimeline } from "./sample.js";
import { stanfordSection } from "./stanford.js";
import { absenceTable, assumptionSection, conditionSection, statisticsTable } from "./tables.js";
import { tilesOf, verdictOf } from "./verdict.js";

/** The rest are named under "Assumptions". */
const MAX_FILES_IN_SUBTITLE = 3;

function subtitlesOf({ sources, start, end, support, estimator }: ReplaySummary): string[] {
  const names = sources.slice(0, MAX_FILES_IN_SUBTITLE).map(({ name }) => basename(name));
  const others = sources.length - names.length;
  const span = start === end ? formatGpsTime(start) : `${formatGpsTime(start)} to ${formatGpsTime(end)}`;
  return [
    `${names.join(", ")}${others > 0 ? ` and ${others} more` : ""}`,
    `${span}, GPS time · ${estimator} estimator`,
    `Integrity support data "${support.name}": ${support.description}`,
  ];
}

function satelliteSection(timeline: EpochTimeline, summary: ReplaySummary): Content {
  return section(
    "Satellites used and excluded",
    figure(seriesPlot(timeline, "satellites", "Satellites used (count)")),
    satelliteFigure(timeline),
    absenceTable(summary),
  );
}

/** An emulator counts instructions, and a real board cycles. */
function costSection(timeline: EpochTimeline, { engine, instructions }: ReplaySummary): Content {
  if (instructions) {
    return section(
      "Instructions per epoch",
      figure(seriesPlot(timeline, "instructions", "Instructions in one call of the core (count)")),
      statisticsTable("Engine", [[engine, instructions, grouped]]),
      note("Counted by the QEMU emulator, not on hardware. An instruction may take more than one cycle."),
    );
  }
  if (timeline.points("cycles").every(({ value }) => value === null)) return null;
  return section(
    "Cycles per epoch",
    figure(seriesPlot(timeline, "cycles", "Processor cycles in one call of the core (count)")),
    note(`As counted by the board on ${engine}.`),
  );
}

/** One self-contained HTML page. `collected` has been given every epoch of the summary, which has at least one. */
export function renderReplayReport(collected: ReplayCollector, summary: ReplaySummary): string {
  const { timeline } = collected;
  return renderPage({
    title: summary.simulated ? "ARAIM replay of a simulated recording" : "ARAIM replay",
    subtitles: subtitlesOf(summary),
    verdict: verdictOf(summary),
    tiles: tilesOf(summary),
    sections: [
      historySection(timeline, summary),
      stanfordSection(collected, summary),
      conditionSection(summary),
      satelliteSection(timeline, summary),
      injectionSection(summary),
      detectionSection(collected, summary),
      assumptionSection(summary),
      costSection(timeline, summary),
    ],
    footer: `Made by araim replay, on the engine ${summary.engine}.`,
  });
}
