/** When the service will be out, at a place or along a route. */
import { coordinatesText, FAILURE_LABELS } from "../../coverage/labels.js";
import {
  ESTIMATORS,
  type EstimatorName,
  type Outage,
  type Prediction,
  type Study,
  type TimelineSample,
} from "../../coverage/study.js";
import { parseGpsTime } from "../../gnss/calendar.js";
import type { GpsSeconds } from "../../gnss/time.js";
import { counted, formatDuration, plain } from "../../text/wording.js";
import { COLOURS, TINTS } from "../colours.js";
import type { Content } from "../markup.js";
import { figure, heading, note, numberColumn, section, table, textColumn, timestamp } from "../page.js";
import { countPlot, lanePlot, linePlot, type Point } from "../time-plot.js";
import type { Period, Span } from "../period.js";
import { alertLimits, ESTIMATOR_TITLES, leadingLevel, limitText, placeText, type LevelName } from "./terms.js";

const MAX_LISTED_OUTAGES = 200;
const MAX_PLACES_WITH_OUTAGES = 40;
/** A sweep over many vertical limits has its first few drawn. */
const MAX_DRAWN_VALS = 4;
/** Spans closer than the whole time over this, about a pixel, are drawn as one. */
const SPANS_ACROSS = 1000;

function timeOf(iso: string): GpsSeconds {
  const time = parseGpsTime(iso);
  if (time === undefined) throw new Error(`the study holds "${iso}", which is not a time`);
  return time;
}

function periodOf({ scenario }: Study): Period {
  const start = timeOf(scenario.start);
  return { start, end: start + scenario.epochs * scenario.stepS, firstEpoch: start };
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
    const spans = outagesOf(prediction, estimator, val).map(({ start, end }) => ({
      start: timeOf(start),
      end: timeOf(end),
    }));
    return { label: ESTIMATOR_TITLES[estimator], bars: [{ colour: COLOURS.danger, spans: joined(spans, whole) }] };
  });
  const title = `Outages with ${limitText(study.scenario, val)}`;
  return lanes.some(({ bars }) => bars[0].spans.length > 0) && figure([heading(title), lanePlot(title, whole, lanes)]);
}

function outageTable({ scenario }: Study, outages: Outage[], most: number): Content {
  // The optimal estimator's come first, since they are the forecast and the baseline's the comparison.
  const listed = outages.toSorted((a, b) => b.estimator.localeCompare(a.estimator)).slice(0, most);
  return [
    table(listed, [
      textColumn("From (GPS time)", ({ start }) => timestamp(start)),
      textColumn("Until", ({ end }) => timestamp(end)),
      numberColumn("Duration", ({ durationS }) => formatDuration(durationS)),
      textColumn("Estimator", ({ estimator }) => ESTIMATOR_TITLES[estimator]),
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

export function outageSection(study: Study, { outages }: Prediction): Content {
  return outages.length > 0 && section("Outages", outageTable(study, outages, MAX_LISTED_OUTAGES));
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
    shown.map((place) => [heading(placeText(place)), outageTable(study, place.outages ?? [], most)]),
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

function levelFigure(study: Study, prediction: Prediction, level: LevelName): Content {
  const { scenario } = study;
  const period = periodOf(study);
  const sampleS = prediction.epochsPerSample * scenario.stepS;
  const absent = prediction.timeline
    .filter((sample) => sample.optimal[level] === null)
    .map(({ offsetS }) => ({
      start: period.start + offsetS,
      end: Math.min(period.end, period.start + offsetS + sampleS),
    }));
  const [title, name, limitName] = level === "vpl" ? ["Vertical", "VPL", "VAL"] : ["Horizontal", "HPL", "HAL"];
  const differ = prediction.timeline.some(({ baseline, optimal }) => baseline[level] !== optimal[level]);
  const plot = linePlot({
    axisLabel: `${name} (m)`,
    period,
    lines: (differ ? ESTIMATORS : (["optimal"] as const)).map((estimator) => ({
      label: `${name}, ${differ ? estimator : "baseline and optimal alike"}`,
      colour: COLOURS[estimator],
      points: pointsOf(study, prediction, (sample) => sample[estimator][level]),
    })),
    shadings: [{ label: "No levels", colour: TINTS.absent, spans: joined(absent, period) }],
    limits: alertLimits(scenario, level)
      .slice(0, MAX_DRAWN_VALS)
      .map((value) => ({ label: `${limitName} ${plain(value)} m`, value })),
  });
  return figure([heading(title), plot]);
}

export function timelineSection(study: Study, prediction: Prediction): Content {
  const levels: LevelName[] = leadingLevel(study.scenario) === "vpl" ? ["vpl", "hpl"] : ["hpl"];
  const { epochsPerSample } = prediction;
  return section(
    "Predicted levels against time",
    study.overall.optimal.slice(0, MAX_DRAWN_VALS).map(({ val }) => outageFigure(study, prediction, val)),
    levels.map((level) => levelFigure(study, prediction, level)),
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
