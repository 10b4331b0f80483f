import { STANDARD_TITLES } from "../../config/standards.js";
import { bareWarnings } from "../../replay/summary-json.js";
import type { ReplaySummary } from "../../replay/summary.js";
import { grouped } from "../../text/wording.js";
import { glossarySection } from "../glossary.js";
import type { Content } from "../../text/markup.js";
import { figure, note, renderPage, section } from "../page.js";
import { assumptionList, inputSection, recordingSubtitles } from "./basis.js";
import type { ReplayCollector } from "./collector.js";
import { historySection, satelliteFigure, seriesPlot, testRatioFigure } from "./history.js";
import { detectionSection, outageSection } from "./incidents.js";
import { injectionSection } from "./injections.js";
import { ownSection } from "./own.js";
import { residualFigure } from "./residuals.js";
import type { EpochTimeline } from "./sample.js";
import { stanfordSection } from "./stanford.js";
import { absenceTable, conditionSection, statisticsTable } from "./tables.js";
import { trackSection } from "./track.js";
import { tilesOf, verdictOf } from "./verdict.js";

const STUDY_CAVEAT =
  'These figures rest on the support data "study". ICAO\'s defaults are far more cautious, and can leave no availability ' +
  "at all: --isd study --isd icao compares the two.";

function subtitlesOf(summary: ReplaySummary): string[] {
  const { support, standard } = summary;
  const [files, span] = recordingSubtitles(summary);
  return [
    files,
    `${span} · ${STANDARD_TITLES[standard]}`,
    `Integrity support data "${support.name}": ${support.description}`,
  ];
}

function rangeSection({ timeline, residuals }: ReplayCollector, summary: ReplaySummary): Content {
  const figures = [testRatioFigure(timeline, summary), residualFigure(residuals)];
  return figures.some(Boolean) && section("How well the ranges agree", figures);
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
    warnings: bareWarnings(summary),
    tiles: tilesOf(summary),
    sections: [
      summary.support.name === "study" && summary.available > 0 && note(STUDY_CAVEAT),
      historySection(timeline, summary),
      ownSection(timeline, summary),
      conditionSection(summary),
      injectionSection(summary),
      detectionSection(collected, summary),
      outageSection(collected, summary),
      rangeSection(collected, summary),
      stanfordSection(collected, summary),
      trackSection(collected.track),
      satelliteSection(timeline, summary),
      costSection(timeline, summary),
      section("Assumptions", assumptionList(summary)),
      inputSection([summary]),
      glossarySection(summary.profile.val !== null, true),
    ],
    footer: `Made by araim replay, on the engine ${summary.engine}. Coastlines: Natural Earth.`,
  });
}
