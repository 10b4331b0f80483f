import { STANDARD_TITLES } from "../../config/standards.js";
import { isAviation } from "../../replay/figures.js";
import { bareWarnings, type ReplaySummary } from "../../replay/summary.js";
import { COLOURS } from "../../text/colours.js";
import type { Content } from "../../text/markup.js";
import { counted } from "../../text/wording.js";
import { glossarySection, unusedTerms } from "../glossary.js";
import { figure, note, renderPage, section } from "../page.js";
import { linePlot } from "../time-plot.js";
import { assumptionList, inputTable, recordingSubtitles } from "./basis.js";
import type { ReplayCollector } from "./collector.js";
import { errorSection } from "./errors.js";
import { historySection, lineOf } from "./history.js";
import { detectionSection, outageSection } from "./incidents.js";
import { ownSection } from "./own.js";
import { rangeSection } from "./ranges.js";
import type { EpochTimeline } from "./sample.js";
import { figureSection } from "./tables.js";
import { trackSection } from "./track.js";
import { tilesOf, verdictOf } from "./verdict.js";

const STUDY_CAVEAT =
  'These figures rest on the support data "study". ICAO\'s defaults are far more cautious, and can leave no availability ' +
  "at all: --isd study --isd icao compares the two.";

function subtitlesOf(summary: ReplaySummary): string[] {
  const { support, standard, firmware, profile, environment } = summary;
  const [files, span] = recordingSubtitles(summary);
  const model = isAviation(profile)
    ? STANDARD_TITLES[standard]
    : `profile ${profile.name}, environment ${environment.name}`;
  return [
    files,
    `${span} · ${model}`,
    `Integrity support data "${support.name}": ${support.description}`,
    firmware ? `Firmware ${firmware.name}, with ${counted(firmware.verified, "request")} verified` : "",
  ];
}

/** An emulator counts instructions, and a real board cycles. */
function costSection(timeline: EpochTimeline, { engine }: ReplaySummary): Content {
  const series = (["instructions", "cycles"] as const).find((name) => timeline.has(name));
  if (!series) return null;
  const isEmulated = series === "instructions";
  const title = isEmulated ? "Instructions" : "Cycles";
  const axisLabel = `${title} in one call of the monitor (count)`;
  const lines = [lineOf(timeline, series, title, COLOURS.measure)];
  const counter = isEmulated
    ? "an emulator, not on hardware. An instruction may take more than one cycle"
    : `the board on ${engine}`;
  return section(
    `${title} per epoch`,
    figure(linePlot({ axisLabel, period: timeline.period, lines, whole: true }), `Counted by ${counter}.`),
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
      figureSection(summary),
      errorSection(collected, summary),
      detectionSection(collected, summary),
      outageSection(collected, summary),
      rangeSection(collected, summary),
      trackSection(collected.track),
      costSection(timeline, summary),
      section("Assumptions and inputs", assumptionList(summary), inputTable([summary])),
      glossarySection(unusedTerms(summary.profile)),
    ],
    footer: `Made by araim replay, on the engine ${summary.engine}. Coastlines: Natural Earth.`,
  });
}
