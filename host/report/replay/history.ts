/** The plots of a replay against time. */
import type { ReplaySummary } from "../../replay/summary.js";
import { formatDuration, plain } from "../../text/wording.js";
import { COLOURS, TINTS } from "../colours.js";
import type { Content, Markup } from "../markup.js";
import { figure, heading, legend, note, section } from "../page.js";
import { WIDE_PX } from "../style.js";
import { countPlot, lanePlot, linePlot, type Lane, type Line, type Shading } from "../time-plot.js";
import { axesOf, isOptimised, type Axis } from "./axes.js";
import type { EpochTimeline, Series, State } from "./sample.js";
import { MAX_SLICES } from "./timeline.js";

const STATE_LANES: Record<State, { label: string; colour: string }> = {
  available: { label: "Available", colour: COLOURS.good },
  vpl: { label: "Fails VPL", colour: COLOURS.caution },
  hpl: { label: "Fails HPL", colour: COLOURS.caution },
  emt: { label: "Fails EMT", colour: COLOURS.caution },
  falseAlert: { label: "Fails Pfa", colour: COLOURS.caution },
  accuracy95: { label: "Fails 95%", colour: COLOURS.caution },
  faultFree: { label: "Fails 1e-7", colour: COLOURS.caution },
  alert: { label: "Alert", colour: COLOURS.danger },
  noLevels: { label: "No levels", colour: COLOURS.muted },
  injected: { label: "Injection", colour: COLOURS.injected },
  excluded: { label: "Exclusion", colour: COLOURS.ink },
  misleading: { label: "Misleading", colour: COLOURS.danger },
};

function pointsOf(timeline: EpochTimeline, series: Series): Line["points"] {
  return (widthPx) => timeline.points(series, (MAX_SLICES * widthPx) / WIDE_PX);
}

function lineOf(timeline: EpochTimeline, series: Series, label: string, colour: string): Line {
  return { label, colour, points: pointsOf(timeline, series) };
}

/** A lane for each state that occurred. "Available" is there even if empty, since that is news. */
export function statePlot(timeline: EpochTimeline): Markup {
  const lanes: Lane[] = [
    ...Object.entries(STATE_LANES).map(([state, { label, colour }]) => ({
      label,
      bars: [{ colour, spans: timeline.spans("states", state) }],
    })),
    { label: "No data", bars: [{ colour: COLOURS.faint, spans: timeline.gaps }] },
  ];
  const shown = lanes.filter(({ bars }, index) => index === 0 || bars[0].spans.length > 0);
  return lanePlot("State of each epoch", timeline.period, shown);
}

function shadingsOf(timeline: EpochTimeline): Shading[] {
  const during = (state: State): Shading["spans"] => timeline.spans("states", state);
  return [
    { label: "Fault injected", colour: TINTS.injected, spans: during("injected") },
    { label: "No levels or no data", colour: TINTS.absent, spans: [...during("noLevels"), ...timeline.gaps] },
    { label: "Alert", colour: TINTS.danger, spans: during("alert") },
  ];
}

export function levelPlot(timeline: EpochTimeline, summary: ReplaySummary, axis: Axis): Markup {
  const { levelName, limitM } = axis;
  const { estimator } = summary;
  const optimised = isOptimised(summary, axis);
  const name = optimised || estimator === "baseline" ? estimator : "baseline and optimal alike";
  const levels = [
    ...(optimised ? [lineOf(timeline, axis.baseline, `${levelName}, baseline`, COLOURS.baseline)] : []),
    lineOf(timeline, axis.level, `${levelName}, ${name}`, COLOURS[estimator]),
  ];
  const errors = summary.errors ? [lineOf(timeline, axis.error, `${axis.title} error`, COLOURS.ink)] : [];
  return linePlot({
    axisLabel: summary.errors ? `${levelName} and error (m)` : `${levelName} (m)`,
    period: timeline.period,
    lines: [...levels, ...errors],
    shadings: shadingsOf(timeline),
    limits: limitM === null ? [] : [{ label: `${axis.limitName} ${limitM} m`, value: limitM }],
  });
}

function levelFigure(timeline: EpochTimeline, summary: ReplaySummary, axis: Axis): Markup {
  const optimised = isOptimised(summary, axis);
  const remarks = [
    axis.limitM === null && `${summary.profile.title} sets no vertical limit.`,
    optimised &&
      summary.errors &&
      "The error is the optimal position's. The baseline's level protects another position.",
  ].filter(Boolean);
  return figure([heading(axis.title), levelPlot(timeline, summary, axis)], remarks.join(" ") || null);
}

/** The lanes have no room for the conditions' full names. */
function conditionKey({ conditions, usable }: ReplaySummary): string | null {
  const failing = conditions.filter(({ met }) => met < usable);
  const entries = failing.map(({ name, label, limit, unit }) =>
    `${STATE_LANES[name].label}: ${label} over ${plain(limit)} ${unit}`.trim(),
  );
  return failing.length > 0 ? `${entries.join(". ")}.` : null;
}

export function historySection(timeline: EpochTimeline, summary: ReplaySummary): Content {
  const { resolutionS } = timeline;
  return section(
    "Levels and errors against time",
    figure(statePlot(timeline), conditionKey(summary)),
    summary.usable === 0
      ? note("No epoch has protection levels, so there are none to draw.")
      : axesOf(summary.profile).map((axis) => levelFigure(timeline, summary, axis)),
    resolutionS !== null &&
      note(
        `Epochs are drawn in slices of ${formatDuration(resolutionS)}. A line passes through the lowest and the highest ` +
          "value of each slice, and a bar shows if it applies to any one epoch, so no peak, alert or gap is lost.",
      ),
  );
}

export function seriesPlot(timeline: EpochTimeline, series: Series, axisLabel: string): Markup {
  return countPlot(axisLabel, timeline.period, pointsOf(timeline, series));
}

/** A lane for each satellite that was ever used or excluded. */
export function satelliteFigure(timeline: EpochTimeline): Content {
  const groups = [
    { group: "used", label: "Used", colour: COLOURS.used, thin: false },
    { group: "excluded", label: "Excluded", colour: COLOURS.ink, thin: false },
    { group: "injected", label: "Fault injected", colour: COLOURS.injected, thin: true },
  ] as const;
  const present = groups.filter(({ group }) => timeline.tags(group).length > 0);
  const ids = [...new Set([...timeline.tags("used"), ...timeline.tags("excluded")])].sort();
  if (ids.length === 0) return null;
  const lanes = ids.map((id) => ({
    label: id,
    bars: present.map(({ group, colour, thin }) => ({ colour, thin, spans: timeline.spans(group, id) })),
  }));
  return figure([
    legend(present.map(({ label, colour }) => ({ label, colour, shape: "area" }))),
    lanePlot("Satellites used and excluded", timeline.period, lanes),
  ]);
}
