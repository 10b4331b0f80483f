/** When the service will be out, at a place or along a route. */
import { range } from "d3-array";
import { causesText, metres } from "../../coverage/labels.js";
import { placeOnRoute } from "../../coverage/places.js";
import { byEstimator, ESTIMATORS, outagesOf } from "../../coverage/study.js";
import type { Outage, Prediction, Study, TimelineSample } from "../../coverage/study.js";
import { parseGpsTime } from "../../gnss/calendar.js";
import type { GpsSeconds } from "../../gnss/time.js";
import { COLOURS, TINTS } from "../../text/colours.js";
import type { Content } from "../../text/markup.js";
import { coordinatesText, formatDuration, plain } from "../../text/wording.js";
import type { Point } from "../chart.js";
import { LEVEL_NOTE } from "../glossary.js";
import { trackFigure, type Place } from "../map.js";
import { figure, folded, heading, note, numberColumn, section, table, textColumn, timestamp } from "../page.js";
import { lanePlot, linePlot, type Period, type Span } from "../time-plot.js";
import { alertLimits, ESTIMATOR_TITLES, firstOfNote, leadingLevel, limitText, placeText } from "./terms.js";

type Plotted = keyof TimelineSample["optimal"];

const LEVEL_WORDS: Record<Plotted, { title: string; name: string; limitName: string }> = {
  vpl: { title: "Vertical protection level (VPL)", name: "VPL", limitName: "VAL" },
  hpl: { title: "Horizontal protection level (HPL)", name: "HPL", limitName: "HAL" },
  sigmaAcc: { title: "Vertical accuracy, 1 sigma", name: "Accuracy", limitName: "Limit" },
  emt: { title: "Effective monitor threshold (EMT)", name: "EMT", limitName: "Limit" },
};

const MAX_LISTED_OUTAGES = 200;
const MAX_PLACES_WITH_OUTAGES = 40;
/** A sweep over many vertical limits has its first few drawn. */
const MAX_DRAWN_VALS = 4;
/** Spans closer than the whole time over this, about a pixel, are drawn as one. */
const SPANS_ACROSS = 1000;
const MAX_LISTED_WAYPOINTS = 40;
const DOTS_ALONG = 500;

function timeOf(iso: string): GpsSeconds {
  const time = parseGpsTime(iso);
  if (time === undefined) throw new Error(`the study holds "${iso}", which is not a time`);
  return time;
}

function periodOf({ scenario }: Study): Period {
  const start = timeOf(scenario.start);
  return { start, end: start + scenario.epochs * scenario.stepS, firstEpoch: start };
}

function spanOf({ start, end }: Outage): Span {
  return { start: timeOf(start), end: timeOf(end) };
}

/** `spans` are in order. */
function joined(spans: Span[], whole: Span): Span[] {
  const runs: Span[] = [];
  for (const span of spans) {
    const last = runs.at(-1);
    if (last && span.start - last.end < (whole.end - whole.start) / SPANS_ACROSS) last.end = span.end;
    else runs.push({ ...span });
  }
  return runs;
}

function outageFigure(study: Study, { outages }: Prediction, val: number | null): Content {
  const whole = periodOf(study);
  const lanes = ESTIMATORS.map((estimator) => {
    const spans = outagesOf(outages, estimator, val).map(spanOf);
    return { label: ESTIMATOR_TITLES[estimator], bars: [{ colour: COLOURS.danger, spans: joined(spans, whole) }] };
  });
  const title = `Outages with ${limitText(study.scenario, val)}`;
  return lanes.some(({ bars }) => bars[0].spans.length > 0) && figure([heading(title), lanePlot(title, whole, lanes)]);
}

function outageTable({ scenario }: Study, outages: Outage[], most: number): Content {
  const listed = outages.slice(0, most);
  return [
    table(listed, [
      textColumn("From (GPS time)", ({ start }) => timestamp(start)),
      textColumn("Until", ({ end }) => timestamp(end)),
      numberColumn("Duration", ({ durationS }) => formatDuration(durationS)),
      scenario.vals.length > 1 && textColumn("Alert limit", ({ val }) => limitText(scenario, val)),
      textColumn("Failed", causesText),
      scenario.route !== undefined && textColumn("Begins at", ({ at }) => (at ? coordinatesText(at) : null)),
    ]),
    firstOfNote(listed, outages, "outages. --format json gives them all."),
  ];
}

/** The optimal estimator's are the forecast, and the baseline's only a comparison. */
function outageTables(study: Study, outages: Outage[], most: number): Content {
  const { baseline, optimal } = byEstimator((name) => outages.filter(({ estimator }) => estimator === name));
  return [
    optimal.length > 0 ? outageTable(study, optimal, most) : note("There is none with optimal positioning."),
    baseline.length > 0 &&
      folded(`With the baseline estimator (${baseline.length})`, outageTable(study, baseline, most)),
  ];
}

export function outageSection(study: Study, { outages }: Prediction): Content {
  return outages.length > 0 && section("Outages", outageTables(study, outages, MAX_LISTED_OUTAGES));
}

/** For a study of several listed places. */
export function placeOutageSection(study: Study): Content {
  const watched = study.places.filter(({ outages }) => outages);
  if (watched.length === 0) return null;
  const affected = watched.filter(({ outages = [] }) => outages.length > 0);
  const shown = affected.slice(0, MAX_PLACES_WITH_OUTAGES);
  const most = Math.ceil(MAX_LISTED_OUTAGES / shown.length);
  return section(
    "Outages by place",
    shown.map((place) => [heading(placeText(place)), outageTables(study, place.outages ?? [], most)]),
    firstOfNote(shown, affected, "places with outages. --format json gives them all."),
    affected.length < watched.length &&
      note(`${watched.length - affected.length} of ${watched.length} places had no outage.`),
  );
}

/** An epoch with no value ends a run. */
function runsOf(study: Study, { timeline }: Prediction, valueOf: (sample: TimelineSample) => number | null): Point[][] {
  const { start } = periodOf(study);
  const runs: Point[][] = [[]];
  for (const sample of timeline) {
    const value = valueOf(sample);
    if (value === null) runs.push([]);
    else runs[runs.length - 1].push([start + sample.offsetS, value]);
  }
  return runs.filter((run) => run.length > 0);
}

function levelFigure(study: Study, prediction: Prediction, level: Plotted, limits: number[]): Content {
  const period = periodOf(study);
  const sampleS = prediction.epochsPerSample * study.scenario.stepS;
  const absent = prediction.timeline
    .filter((sample) => sample.optimal[level] === null)
    .map(({ offsetS }) => period.start + offsetS)
    .map((start) => ({ start, end: Math.min(period.end, start + sampleS) }));
  const { title, name, limitName } = LEVEL_WORDS[level];
  const isProtection = level === "vpl" || level === "hpl";
  const outages = outagesOf(prediction.outages, "optimal", study.overall.optimal[0].val);
  const failing = outages.filter(({ failed }) => failed.includes(level)).map(spanOf);
  const differ = prediction.timeline.some(({ baseline, optimal }) => baseline[level] !== optimal[level]);
  const plot = linePlot({
    axisLabel: `${name} (m)`,
    period,
    lines: (differ ? ESTIMATORS : (["optimal"] as const)).map((estimator) => ({
      label: `${name}, ${differ ? estimator : "baseline and optimal alike"}`,
      colour: COLOURS[estimator],
      runs: runsOf(study, prediction, (sample) => sample[estimator][level] ?? null),
    })),
    shadings: [
      { label: "Outage in which it fails", colour: TINTS.caution, spans: joined(failing, period) },
      { label: "No levels", colour: TINTS.absent, spans: joined(absent, period) },
    ],
    limits: limits.slice(0, MAX_DRAWN_VALS).map((value) => ({ label: `${limitName} ${metres(value)}`, value })),
    ...(isProtection ? { isTall: true } : { limitName }),
  });
  return figure([heading(title), plot]);
}

export function timelineSection(study: Study, prediction: Prediction): Content {
  const { scenario, overall } = study;
  const { timeline, epochsPerSample } = prediction;
  const levels: ("vpl" | "hpl")[] = leadingLevel(scenario) === "vpl" ? ["vpl", "hpl"] : ["hpl"];
  const lines = [{ colour: COLOURS.measure, runs: runsOf(study, prediction, ({ satellites }) => satellites) }];
  return section(
    "Predicted levels against time",
    note(LEVEL_NOTE),
    overall.optimal.slice(0, MAX_DRAWN_VALS).map(({ val }) => outageFigure(study, prediction, val)),
    levels.map((level) => levelFigure(study, prediction, level, alertLimits(scenario, level))),
    (["sigmaAcc", "emt"] as const).map((level) => {
      const limit = scenario.limits[level];
      return limit !== null && level in timeline[0].optimal && levelFigure(study, prediction, level, [limit]);
    }),
    figure(linePlot({ axisLabel: "Satellites used (count)", period: periodOf(study), lines, values: "counts" })),
    epochsPerSample > 1 &&
      note(`Each point is the worst of ${epochsPerSample} epochs. The outages are exact all the same.`),
  );
}

export function routeSection(study: Study, prediction: Prediction): Content {
  const { route } = study.scenario;
  if (!route) return null;
  const waypoints = route.map((point) => ({ ...point, time: timeOf(point.time) }));
  const whole = periodOf(study);
  const along = ({ start, end }: Span): Place[] =>
    range(start, end, (whole.end - whole.start) / DOTS_ALONG).map((time) => placeOnRoute(waypoints, time));
  const outages = outagesOf(prediction.outages, "optimal", study.overall.optimal[0].val);
  const layers = [
    { label: "Available", colour: COLOURS.good, places: along(whole) },
    { label: "Outage", colour: COLOURS.danger, places: outages.map(spanOf).flatMap(along) },
  ];
  const shown = route.slice(0, MAX_LISTED_WAYPOINTS);
  return section(
    "The route",
    trackFigure({ layers, start: placeOnRoute(waypoints, whole.start), end: placeOnRoute(waypoints, whole.end) }),
    table(shown, [
      textColumn("GPS time", ({ time }) => timestamp(time)),
      textColumn("Waypoint", coordinatesText),
      numberColumn("Height (m)", ({ height }) => plain(height)),
    ]),
    firstOfNote(shown, route, "waypoints."),
  );
}
