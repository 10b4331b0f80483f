/** A replay's page, and that of one recording under several support data. Neither names a folder of its author's. */
import { basename } from "node:path";
import type { Profile } from "../../config/profiles.js";
import { STANDARD_TITLES } from "../../config/standards.js";
import { formatGpsTime } from "../../gnss/time.js";
import { comparisonNames, comparisonRows, monitorText } from "../../replay/figures.js";
import type { ReplayEpoch } from "../../replay/epoch.js";
import { conditionFigures, costFacts, errorFigures, isAviation, levelFigures, ranked } from "../../replay/figures.js";
import { bareWarnings, type ReplaySummary } from "../../replay/summary.js";
import { COLOURS, SERIES_COLOURS } from "../../text/colours.js";
import { markup, type Content } from "../../text/markup.js";
import { counted, listed, plain } from "../../text/wording.js";
import { glossarySection } from "../glossary.js";
import { bullets, facts, figure, figureTable, folded, heading, note, renderPage, section } from "../page.js";
import { table, textColumn } from "../page.js";
import { linePlot } from "../time-plot.js";
import { errorSection, ErrorTally } from "./errors.js";
import { costSections, levelSection, ownSection, rangeSection, stateFigure } from "./history.js";
import { detectionSection, IncidentLog, outageSection } from "./incidents.js";
import { residualFigure, ResidualTally } from "./residuals.js";
import { directionsOf, sampleOf, type Series } from "./sample.js";
import { Timeline } from "./timeline.js";
import { trackSection, TrackTally } from "./track.js";
import { jointVerdict, tilesOf, verdictOf } from "./verdict.js";

/** The rest are named under "Inputs". */
const MAX_FILES_IN_SUBTITLE = 3;

const STUDY_CAVEAT =
  'These figures rest on the support data "study". ICAO\'s defaults are far more cautious, and can leave no availability ' +
  "at all: --isd study --isd icao compares the two.";

/**
 * Gathers what the replay report draws. Its memory is bounded, however long the recording.
 * Sky plots, residuals, C/N0 and DOP need the replay's option `sky`.
 */
export class ReplayCollector {
  readonly timeline = new Timeline();
  readonly incidents = new IncidentLog();
  readonly residuals = new ResidualTally();
  readonly track = new TrackTally();
  readonly errors: ErrorTally;

  constructor(private readonly profile: Profile) {
    this.errors = new ErrorTally(profile);
  }

  add(epoch: ReplayEpoch): void {
    const sample = sampleOf(epoch, this.profile);
    this.timeline.add(sample);
    this.errors.add(sample);
    this.incidents.add(epoch, sample);
    this.residuals.add(epoch);
    this.track.add(epoch);
  }
}

/** The collector has been given every epoch of the summary. */
export interface ReplayRun {
  collector: ReplayCollector;
  summary: ReplaySummary;
}

function recordingSubtitles({ sources, start, end, estimator }: ReplaySummary): [string, string] {
  const span = start === end ? formatGpsTime(start) : `${formatGpsTime(start)} to ${formatGpsTime(end)}`;
  const names = sources.map(({ name }) => basename(name));
  return [listed(names, MAX_FILES_IN_SUBTITLE), `${span}, GPS time · ${estimator} estimator`];
}

function figureSection(summary: ReplaySummary): Content {
  const { usable, epochs, conditions } = summary;
  if (usable === 0) return null;
  const tables = [...conditionFigures(summary), ...levelFigures(summary), ...errorFigures(summary)].map((figures) => {
    const rows = figures.rows.map(([label, cells, remark]) => [remark ? `${label} (${remark})` : label, ...cells]);
    return figureTable([figures.title, ...figures.columns], rows);
  });
  const unusable = `An epoch without levels meets no condition. This replay has ${epochs - usable}.`;
  return section(
    "Figures",
    markup`<div class="aligned">${tables}</div>`,
    usable < epochs && conditions.length > 0 && note(unusable),
  );
}

function assumptionList(summary: ReplaySummary): Content {
  const { pFaVert, pFaHor } = summary.profile.budget;
  return [
    bullets(summary.assumptions),
    facts([
      { label: "Monitor", value: monitorText(summary) },
      { label: "False-alert budget", value: `${plain(pFaVert)} vertical, ${plain(pFaHor)} horizontal` },
      { label: "Signals", value: summary.signals.join("; ") || "none usable" },
      ...costFacts(summary),
    ]),
  ];
}

/** The summaries are of one recording. */
function inputTable(summaries: readonly ReplaySummary[]): Content {
  const files = summaries[0].sources.map(({ name, format, simulated, skipped }) => [
    basename(name),
    simulated ? `${format}, simulated` : format,
    ranked(Object.fromEntries(skipped)) || "nothing",
  ]);
  const given = new Map(summaries.flatMap(({ inputs }) => inputs).map((input) => [input.role + input.name, input]));
  const others = [...given.values()].map(({ name, role, isFile }) => [
    isFile ? basename(name) : name.replace(/,(?=\S)/g, ", "),
    role,
  ]);
  return table(
    [...files, ...others],
    ["Name", "What it is", "Passed over"].map((title, index) => textColumn(title, (row) => row[index] ?? null)),
  );
}

function termSection(profile: Profile): Content {
  const aviation = isAviation(profile);
  return glossarySection({ EMT: aviation, "LPV, RNP": aviation, VAL: profile.val !== null, HAL: profile.hal !== null });
}

/** One self-contained HTML page. The collector has been given every epoch of the summary, which has at least one. */
export function renderReplayReport(collector: ReplayCollector, summary: ReplaySummary): string {
  const { timeline, incidents, residuals, track, errors } = collector;
  const { support, standard, firmware, profile, environment } = summary;
  const [files, span] = recordingSubtitles(summary);
  const model = isAviation(profile)
    ? STANDARD_TITLES[standard]
    : `profile ${profile.name}, environment ${environment.name}`;
  return renderPage({
    title: summary.simulated ? "ARAIM replay of a simulated recording" : "ARAIM replay",
    subtitles: [
      files,
      `${span} · ${model}`,
      `Integrity support data "${support.name}": ${support.description}`,
      firmware && `Firmware ${firmware.name}, with ${counted(firmware.verified, "request")} verified`,
    ],
    verdict: verdictOf(summary),
    warnings: bareWarnings(summary),
    tiles: tilesOf(summary),
    sections: [
      support.name === "study" && summary.available > 0 && note(STUDY_CAVEAT),
      levelSection(timeline, summary),
      ownSection(timeline, summary),
      figureSection(summary),
      errorSection(timeline, errors, summary),
      detectionSection(incidents, summary),
      outageSection(incidents, summary),
      rangeSection(timeline, summary, residualFigure(residuals)),
      trackSection(track),
      ...costSections(timeline, summary),
      section("Assumptions and inputs", assumptionList(summary), inputTable([summary])),
      termSection(profile),
    ],
    footer: `Made by araim replay, on the engine ${summary.engine}. Coastlines: Natural Earth.`,
  });
}

/** A plot for each length that has a limit, and for both levels, with a line for each run. */
function comparedFigures(runs: readonly ReplayRun[], names: readonly string[]): Content {
  const { profile } = runs[0].summary;
  const levels = directionsOf(profile).map((each) => ({ name: each.level, label: each.levelName, limit: each.limitM }));
  const others = profile.conditions.filter(({ name, unit }) => unit === "m" && name !== "vpl" && name !== "hpl");
  return [...levels, ...others].map(({ name, label, limit }, index) => {
    const plot = linePlot({
      axisLabel: `${label} (m)`,
      period: runs[0].collector.timeline.period,
      lines: runs.map(({ collector }, run) => ({
        label: names[run],
        colour: SERIES_COLOURS[run] ?? COLOURS.faint,
        runs: collector.timeline.runs(name as Series),
      })),
      limits: limit === null ? [] : [{ label: `Limit ${plain(limit)} m`, value: limit }],
      limitName: "Limit",
      isTall: index < levels.length,
    });
    return figure([heading(label), plot]);
  });
}

function runSection({ collector: { timeline, incidents }, summary }: ReplayRun, name: string): Content {
  const { headline, details } = verdictOf(summary);
  const sections = [detectionSection(incidents, summary), outageSection(incidents, summary)];
  return section(
    `Under ${name}`,
    bullets([`${headline}.`, ...details]),
    stateFigure(timeline, summary),
    sections.some(Boolean) && folded("Its detections and outages", sections),
    heading("Assumptions"),
    assumptionList(summary),
  );
}

/** One self-contained HTML page, for two or more replays that differ only in their support data. */
export function renderReplayComparison(runs: readonly ReplayRun[]): string {
  const summaries = runs.map(({ summary }) => summary);
  const [first] = summaries;
  const names = comparisonNames(summaries);
  const rows = comparisonRows(summaries).map(([label, cells]) => [label, ...cells]);
  // A warning that every run has is given once.
  const warnings = summaries
    .map(bareWarnings)
    .flatMap((own, index, all) =>
      own.map((text) => (all.every((list) => list.includes(text)) ? text : `Under ${names[index]}: ${text}`)),
    );
  return renderPage({
    title: `ARAIM replay${first.simulated ? " of a simulated recording" : ""}: support data compared`,
    subtitles: recordingSubtitles(first),
    verdict: jointVerdict(summaries, names),
    warnings: [...new Set(warnings)],
    tiles: [],
    sections: [
      section("Side by side", figureTable(["Figure", ...names], rows)),
      summaries.some(({ usable }) => usable > 0) && section("Levels", comparedFigures(runs, names)),
      ...runs.map((run, index) => runSection(run, names[index])),
      section("Inputs", inputTable(summaries)),
      termSection(first.profile),
    ],
    footer: `Made by araim replay, on the engine ${first.engine}.`,
  });
}
