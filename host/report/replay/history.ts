/** The plots of a replay against time. */
import type { Condition, ConditionName } from "../../config/profiles.js";
import type { ReplaySummary } from "../../replay/summary.js";
import { formatDuration, plain } from "../../text/wording.js";
import { COLOURS, TINTS } from "../../text/colours.js";
import { LEVEL_NOTE, NO_LIMIT_NOTE } from "../glossary.js";
import type { Content, Markup } from "../../text/markup.js";
import { figure, folded, heading, note, section } from "../page.js";
import { WIDE_PX } from "../style.js";
import { lanePlot, linePlot, type Lane, type Line, type Shading } from "../time-plot.js";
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
  ownMisleading: { label: "Own misleads", colour: COLOURS.danger },
};

export function lineOf(timeline: EpochTimeline, series: Series, label: string, colour: string): Line {
  return { label, colour, points: (widthPx) => timeline.points(series, (MAX_SLICES * widthPx) / WIDE_PX) };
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

/** `failures` are the conditions that the plot is about. */
export function shadingsOf(timeline: EpochTimeline, failures: readonly ConditionName[] = []): Shading[] {
  const during = (state: State): Shading["spans"] => timeline.spans("states", state);
  return [
    { label: "Fault injected", colour: TINTS.injected, spans: during("injected") },
    { label: "Over the limit", colour: TINTS.caution, spans: failures.flatMap(during) },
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
    shadings: shadingsOf(timeline, [axis.level]),
    limits: limitM === null ? [] : [{ label: `${axis.limitName} ${limitM} m`, value: limitM }],
  });
}

function levelFigure(timeline: EpochTimeline, summary: ReplaySummary, axis: Axis): Markup {
  const optimised = isOptimised(summary, axis);
  const remarks = [
    optimised &&
      summary.errors &&
      "The error is the optimal position's. The baseline's level protects another position.",
  ].filter(Boolean);
  return figure(
    [heading(`${axis.title} protection level (${axis.levelName})`), levelPlot(timeline, summary, axis)],
    remarks.join(" ") || null,
  );
}

function conditionPlot(timeline: EpochTimeline, axisLabel: string, conditions: readonly Condition[]): Markup {
  const colours = [COLOURS.optimal, COLOURS.measure];
  return linePlot({
    axisLabel,
    period: timeline.period,
    lines: conditions.map(({ name, label }, index) => lineOf(timeline, name as Series, label, colours[index])),
    shadings: shadingsOf(
      timeline,
      conditions.map(({ name }) => name),
    ),
    limits: conditions.map(({ limit }) => ({ label: `Limit ${plain(limit)} m`, value: limit })),
    limitName: "Limit",
    low: conditions.length === 1,
  });
}

/** All else that can cost availability. The false-alert probability is the same in every epoch. */
function furtherConditionFigures(
  timeline: EpochTimeline,
  { profile, estimator, conditions, usable }: ReplaySummary,
): Content {
  const among = (...names: ConditionName[]): Condition[] =>
    names.flatMap((wanted) => profile.conditions.filter(({ name }) => name === wanted));
  const [accuracy, emt] = [among("faultFree", "accuracy95"), among("emt")];
  const figures = [
    accuracy.length > 0 &&
      figure(
        [heading("Vertical accuracy"), conditionPlot(timeline, "Predicted accuracy (m)", accuracy)],
        [
          "With no fault, the error is predicted to stay within the lower line 95% of the time, and within the upper one all but once in ten million.",
          estimator === "optimal" &&
            " The optimiser spends accuracy on a lower VPL, so a line that stays just below its limit is as intended.",
        ],
      ),
    emt.length > 0 && figure([heading("Effective monitor threshold (EMT)"), conditionPlot(timeline, "EMT (m)", emt)]),
  ];
  const hasFailed = conditions.some(({ name, met }) => name !== "vpl" && name !== "hpl" && met < usable);
  return hasFailed || !figures.some(Boolean) ? figures : folded("The other conditions, which always held", figures);
}

/** The lanes have no room for the conditions' full names. */
export function conditionKey({ conditions, usable }: ReplaySummary): string | null {
  const failing = conditions.filter(({ met }) => met < usable);
  const entries = failing.map(({ name, label, limit, unit }) =>
    `${STATE_LANES[name].label}: ${label} over ${plain(limit)} ${unit}`.trim(),
  );
  return failing.length > 0 ? `${entries.join(". ")}.` : null;
}

export function historySection(timeline: EpochTimeline, summary: ReplaySummary): Content {
  const { resolutionS } = timeline;
  return section(
    "Levels",
    note(summary.conditions.length > 0 ? LEVEL_NOTE : NO_LIMIT_NOTE),
    figure(statePlot(timeline), conditionKey(summary)),
    summary.usable === 0
      ? note("No epoch has protection levels, so there are none to draw.")
      : [
          axesOf(summary.profile).map((axis) => levelFigure(timeline, summary, axis)),
          furtherConditionFigures(timeline, summary),
        ],
    resolutionS !== null &&
      note(
        `Epochs are drawn in slices of ${formatDuration(resolutionS)}. A line passes through the lowest and the highest ` +
          "value of each slice, and a bar shows if it applies to any one epoch, so no peak, alert or gap is lost.",
      ),
  );
}
