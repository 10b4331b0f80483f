/** When the service will be out, at a place or along a route. */
import { FAILURE_LABELS, metres } from "../../coverage/labels.js";
import {
  byEstimator,
  ESTIMATORS,
  type EstimatorName,
  type Outage,
  type Prediction,
  type Study,
  type TimelineSample,
} from "../../coverage/study.js";
import { parseGpsTime } from "../../gnss/calendar.js";
import type { GpsSeconds } from "../../gnss/time.js";
import { coordinatesText, counted, formatDuration } from "../../text/wording.js";
import { COLOURS, TINTS } from "../../text/colours.js";
import { LEVEL_NOTE } from "../glossary.js";
import type { Content } from "../../text/markup.js";
import { figure, folded, heading, note, section, timestamp } from "../page.js";
import { numberColumn, table, textColumn } from "../table.js";
import { countPlot, lanePlot, linePlot, type Point } from "../time-plot.js";
import type { Period, Span } from "../period.js";
import { alertLimits, ESTIMATOR_TITLES, leadingLevel, limitText, placeText, type LevelName } from "./terms.js";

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

export function timeOf(iso: string): GpsSeconds {
  const time = parseGpsTime(iso);
  if (time === undefined) throw new Error(`the study holds "${iso}", which is not a time`);
  return time;
}

export function periodOf({ scenario }: Study): Period {
  const start = timeOf(scenario.start);
  return { start, end: start + scenario.epochs * scenario.stepS, firstEpoch: start };
}

export function spanOf({ start, end }: Outage): Span {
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

export function outagesOf({ outages }: Prediction, estimator: EstimatorName, val: number | null): Outage[] {
  return outages.filter((outage) => outage.estimator === estimator && outage.val === val);
}

function outageFigure(study: Study, prediction: Prediction, val: number | null): Content {
  const whole = periodOf(study);
  const lanes = ESTIMATORS.map((estimator) => {
    const spans = outagesOf(prediction, estimator, val).map(spanOf);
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
      textColumn("Failed", ({ failed }) => failed.map((failure) => FAILURE_LABELS[failure]).join(", ")),
      scenario.route !== undefined && textColumn("Begins at", ({ at }) => (at ? coordinatesText(at) : null)),
    ]),
    listed.length < outages.length &&
      note(
        `These are the first ${listed.length} of ${counted(outages.length, "outage")}. --format json gives them all.`,
      ),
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
    shown.length < affected.length &&
      note(
        `These are the first ${shown.length} of ${affected.length} places with outages. --format json gives them all.`,
      ),
    affected.length < watched.length &&
      note(`${watched.length - affected.length} of ${watched.length} places had no outage.`),
  );
}

function pointsOf(
  study: Study,
  { timeline }: Prediction,
  valueOf: (sample: TimelineSample) => number | null,
): () => Point[] {
  const { start } = periodOf(study);
  return () => timeline.map((sample) => ({ time: start + sample.offsetS, value: valueOf(sample) }));
}

function levelFigure(study: Study, prediction: Prediction, level: Plotted, limits: number[]): Content {
  const { scenario } = study;
  const period = periodOf(study);
  const sampleS = prediction.epochsPerSample * scenario.stepS;
  const absent = prediction.timeline
    .filter((sample) => sample.optimal[level] === null)
    .map(({ offsetS }) => ({
      start: period.start + offsetS,
      end: Math.min(period.end, period.start + offsetS + sampleS),
    }));
  const { title, name, limitName } = LEVEL_WORDS[level];
  const isProtection = level === "vpl" || level === "hpl";
  const failing = outagesOf(prediction, "optimal", study.overall.optimal[0].val).filter(({ failed }) =>
    failed.includes(level),
  );
  const differ = prediction.timeline.some(({ baseline, optimal }) => baseline[level] !== optimal[level]);
  const plot = linePlot({
    axisLabel: `${name} (m)`,
    period,
    lines: (differ ? ESTIMATORS : (["optimal"] as const)).map((estimator) => ({
      label: `${name}, ${differ ? estimator : "baseline and optimal alike"}`,
      colour: COLOURS[estimator],
      points: pointsOf(study, prediction, (sample) => sample[estimator][level] ?? null),
    })),
    shadings: [
      { label: "Outage in which it fails", colour: TINTS.caution, spans: joined(failing.map(spanOf), period) },
      { label: "No levels", colour: TINTS.absent, spans: joined(absent, period) },
    ],
    limits: limits.slice(0, MAX_DRAWN_VALS).map((value) => ({ label: `${limitName} ${metres(value)}`, value })),
    ...(!isProtection && { limitName, low: true }),
  });
  return figure([heading(title), plot]);
}

export function timelineSection(study: Study, prediction: Prediction): Content {
  const levels: LevelName[] = leadingLevel(study.scenario) === "vpl" ? ["vpl", "hpl"] : ["hpl"];
  const { epochsPerSample } = prediction;
  return section(
    "Predicted levels against time",
    note(LEVEL_NOTE),
    study.overall.optimal.slice(0, MAX_DRAWN_VALS).map(({ val }) => outageFigure(study, prediction, val)),
    levels.map((level) => levelFigure(study, prediction, level, alertLimits(study.scenario, level))),
    (["sigmaAcc", "emt"] as const).map((level) => {
      const limit = study.scenario.limits[level];
      return (
        limit !== null && level in prediction.timeline[0].optimal && levelFigure(study, prediction, level, [limit])
      );
    }),
    figure(
      countPlot(
        "Satellites used (count)",
        periodOf(study),
        pointsOf(study, prediction, ({ satellites }) => satellites),
      ),
    ),
    epochsPerSample > 1 &&
      note(`Each point is the worst of ${epochsPerSample} epochs. The outages are exact all the same.`),
  );
}
