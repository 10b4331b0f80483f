/** The plots of a replay against time. */
import type { Condition, ConditionName } from "../../config/profiles.js";
import { leftOutFacts, ranked } from "../../replay/figures.js";
import type { ReplaySummary } from "../../replay/summary.js";
import { COLOURS, SERIES_COLOURS, TINTS } from "../../text/colours.js";
import type { Content, Markup } from "../../text/markup.js";
import { counted, formatDuration, plain } from "../../text/wording.js";
import { LEVEL_NOTE, NO_LIMIT_NOTE } from "../glossary.js";
import { facts, figure, folded, heading, note, section } from "../page.js";
import { lanePlot, linePlot, type LinePlot, type Shading } from "../time-plot.js";
import { directionsOf, isOptimised, type Direction, type Series, type State } from "./sample.js";
import type { Timeline } from "./timeline.js";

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

interface SeriesPlot extends Omit<LinePlot, "period" | "lines" | "shadings"> {
  /** What the legend calls each. By default they take the colours of series, in order. */
  lines: Partial<Record<Series, string | { label: string; colour: string }>>;
  /** Shades what happened, and where these conditions failed. */
  shaded?: readonly ConditionName[];
}

function shadingsOf(timeline: Timeline, failures: readonly ConditionName[]): Shading[] {
  const states = timeline.spans("states");
  const { injected = [], noLevels = [], alert = [] } = states;
  return [
    { label: "Fault injected", colour: TINTS.injected, spans: injected },
    { label: "Over the limit", colour: TINTS.caution, spans: failures.flatMap((name) => states[name] ?? []) },
    { label: "No levels or no data", colour: TINTS.absent, spans: [...noLevels, ...timeline.gaps] },
    { label: "Alert", colour: TINTS.danger, spans: alert },
  ];
}

/** Nothing where no epoch has any of the series. */
export function seriesPlot(timeline: Timeline, plot: SeriesPlot): Markup | false {
  const lines = Object.entries(plot.lines).map(([series, line], index) => ({
    ...(typeof line === "string" ? { label: line, colour: SERIES_COLOURS[index] } : line),
    runs: timeline.runs(series as Series),
  }));
  const shadings = plot.shaded && shadingsOf(timeline, plot.shaded);
  return lines.some(({ runs }) => runs.length > 0) && linePlot({ ...plot, period: timeline.period, lines, shadings });
}

function seriesFigure(timeline: Timeline, plot: SeriesPlot, caption?: Content): Content {
  const drawing = seriesPlot(timeline, plot);
  return drawing && figure(drawing, caption);
}

/** A lane for each state that occurred. "Available" is there even if empty, since that is news. */
export function statePlot(timeline: Timeline): Markup {
  const states = timeline.spans("states");
  const lanes = [
    ...Object.entries(STATE_LANES).map(([state, lane]) => ({ ...lane, spans: states[state] ?? [] })),
    { label: "No data", colour: COLOURS.faint, spans: timeline.gaps },
  ]
    .filter(({ spans }, index) => index === 0 || spans.length > 0)
    .map(({ label, ...bar }) => ({ label, bars: [bar] }));
  return lanePlot("State of each epoch", timeline.period, lanes);
}

/** The lanes have no room for the conditions' full names, so the caption gives them. */
export function stateFigure(timeline: Timeline, { conditions, usable }: ReplaySummary): Markup {
  const key = conditions
    .filter(({ met }) => met < usable)
    .map(({ name, label, limit, unit }) => `${STATE_LANES[name].label}: ${label} over ${plain(limit)} ${unit}`.trim());
  return figure(statePlot(timeline), key.length > 0 ? `${key.join(". ")}.` : null);
}

function alertLimit({ limitName, limitM }: Direction): LinePlot["limits"] {
  return limitM === null ? [] : [{ label: `${limitName} ${limitM} m`, value: limitM }];
}

export function levelPlot(timeline: Timeline, summary: ReplaySummary, direction: Direction): Content {
  const { key, title, level, levelName } = direction;
  const { estimator, errors } = summary;
  const optimised = isOptimised(summary, direction);
  const name = optimised || estimator === "baseline" ? estimator : "baseline and optimal alike";
  return seriesPlot(timeline, {
    axisLabel: errors ? `${levelName} and error (m)` : `${levelName} (m)`,
    lines: {
      ...(optimised && { [`baseline.${level}`]: { label: `${levelName}, baseline`, colour: COLOURS.baseline } }),
      [level]: { label: `${levelName}, ${name}`, colour: COLOURS[estimator] },
      [`${key}Error`]: { label: `${title} error`, colour: COLOURS.ink },
    },
    shaded: [level],
    limits: alertLimit(direction),
    isTall: true,
  });
}

function levelFigure(timeline: Timeline, summary: ReplaySummary, direction: Direction): Markup {
  const caveat = "The error is the optimal position's. The baseline's level protects another position.";
  return figure(
    [heading(`${direction.title} protection level (${direction.levelName})`), levelPlot(timeline, summary, direction)],
    summary.errors && isOptimised(summary, direction) ? caveat : null,
  );
}

/** All else that can cost availability. The false-alert probability is the same in every epoch. */
function conditionFigures(timeline: Timeline, { estimator, conditions, usable }: ReplaySummary): Content {
  const plotOf = (axisLabel: string, ...names: ConditionName[]): Markup | false => {
    const drawn: Condition[] = names.flatMap((wanted) => conditions.filter(({ name }) => name === wanted));
    const colours = [COLOURS.optimal, COLOURS.measure];
    return seriesPlot(timeline, {
      axisLabel,
      lines: Object.fromEntries(drawn.map(({ name, label }, index) => [name, { label, colour: colours[index] }])),
      shaded: names,
      limits: drawn.map(({ limit }) => ({ label: `Limit ${plain(limit)} m`, value: limit })),
      limitName: "Limit",
      isTall: drawn.length > 1,
    });
  };
  const [accuracy, emt] = [plotOf("Predicted accuracy (m)", "faultFree", "accuracy95"), plotOf("EMT (m)", "emt")];
  const caption = [
    "With no fault, the error is predicted to stay within the lower line 95% of the time, and within the upper one all but once in ten million.",
    estimator === "optimal" &&
      " The optimiser spends accuracy on a lower VPL, so a line that stays just below its limit is as intended.",
  ];
  const figures = [
    accuracy && figure([heading("Vertical accuracy"), accuracy], caption),
    emt && figure([heading("Effective monitor threshold (EMT)"), emt]),
  ];
  const hasFailed = conditions.some(({ name, met }) => name !== "vpl" && name !== "hpl" && met < usable);
  return hasFailed || !figures.some(Boolean) ? figures : folded("The other conditions, which always held", figures);
}

export function levelSection(timeline: Timeline, summary: ReplaySummary): Content {
  const { resolutionS } = timeline;
  return section(
    "Levels",
    note(summary.conditions.length > 0 ? LEVEL_NOTE : NO_LIMIT_NOTE),
    stateFigure(timeline, summary),
    summary.usable === 0
      ? note("No epoch has protection levels, so there are none to draw.")
      : directionsOf(summary.profile).map((direction) => levelFigure(timeline, summary, direction)),
    summary.usable > 0 && conditionFigures(timeline, summary),
    resolutionS !== null &&
      note(
        `Epochs are drawn in slices of ${formatDuration(resolutionS)}. A line passes through the lowest and the highest ` +
          "value of each slice, and a bar shows if it applies to any one epoch, so no peak, alert or gap is lost.",
      ),
  );
}

/** The levels of the position that the user flies, and its errors against them. */
export function ownSection(timeline: Timeline, { own, profile, epochs }: ReplaySummary): Content {
  if (!own) return null;
  const figures = directionsOf(profile).map((direction) => {
    const { key, title, level, levelName } = direction;
    const plot = seriesPlot(timeline, {
      axisLabel: own.errors ? `Own ${levelName} and error (m)` : `Own ${levelName} (m)`,
      lines: {
        [level]: { label: `${levelName} of the monitor's position`, colour: COLOURS.faint },
        [`own.${level}`]: { label: `Own ${levelName}`, colour: COLOURS.optimal },
        ...(own.errors && { [`own.${key}Error`]: { label: `Own ${key} error`, colour: COLOURS.ink } }),
      },
      shaded: [],
      limits: alertLimit(direction),
      isTall: true,
    });
    return figure([heading(title), plot]);
  });
  const explanation =
    `The position given with --protect has levels in ${own.epochs} of ${counted(epochs, "epoch")}. They grow as it ` +
    "strays from what the ranges allow. They do not count toward availability, and relying on the lower of the two " +
    "levels in each epoch would double the risk.";
  const none = "It has no levels: no usable epoch had a position from --protect.";
  return section("Your own position", own.levels ? [note(explanation), figures] : note(none));
}

/** A lane for each satellite that was ever used or excluded. */
function laneFigure(timeline: Timeline): Content {
  const [used, excluded, injected] = (["used", "excluded", "injected"] as const).map((group) => timeline.spans(group));
  const ids = Object.keys({ ...used, ...excluded }).sort();
  const lanes = ids.map((id) => ({
    label: id,
    bars: [
      { label: "Used", colour: COLOURS.used, spans: used[id] ?? [] },
      { label: "Excluded", colour: COLOURS.ink, spans: excluded[id] ?? [] },
      { label: "Fault injected", colour: COLOURS.injected, spans: injected[id] ?? [], isThin: true },
    ],
  }));
  return ids.length > 0 && figure(lanePlot("Satellites used and excluded", timeline.period, lanes));
}

export function rangeSection(timeline: Timeline, summary: ReplaySummary, residualFigure: Content): Content {
  const tests: SeriesPlot = {
    axisLabel: "Test ratio (separation / threshold)",
    lines: { testRatio: { label: "Largest test ratio", colour: COLOURS.measure } },
    shaded: [],
    limits: [{ label: "Detection", value: 1 }],
    limitName: "A fault is detected above 1",
  };
  const caption = "Each test leaves some satellites out, and compares how far the position moves with its threshold.";
  const used = { label: "Used", colour: COLOURS.good };
  const blamed = { label: "Excluded or suspected", colour: COLOURS.danger };
  const excluded = { label: "excluded by the monitor", value: ranked(summary.exclusions) };
  const absent = [excluded, ...leftOutFacts(summary)].filter(({ value }) => value !== "");
  return section(
    "Satellites and ranges",
    seriesFigure(timeline, { axisLabel: "Dilution of precision (DOP)", lines: { vdop: "VDOP", hdop: "HDOP" } }),
    seriesFigure(timeline, {
      axisLabel: "C/N0 (dB-Hz)",
      lines: { highCn0: "Strongest signal used", meanCn0: "Mean", lowCn0: "Weakest" },
      values: "floating",
    }),
    seriesFigure(timeline, tests, caption),
    seriesFigure(timeline, {
      axisLabel: "Highest and lowest residual (m)",
      lines: { highResidual: used, lowResidual: used, blamedResidual: blamed },
    }),
    residualFigure,
    folded(
      "When each satellite was used, and why not",
      seriesFigure(timeline, { axisLabel: "Satellites used (count)", lines: { satellites: "" }, values: "counts" }),
      laneFigure(timeline),
      absent.length > 0 && [heading("Not used (epochs)"), facts(absent)],
    ),
  );
}

/** An emulator counts instructions, and a real board cycles. */
export function costSections(timeline: Timeline, { engine }: ReplaySummary): Content[] {
  const counters = [
    ["instructions", "Instructions", "an emulator, not on hardware. An instruction may take more than one cycle"],
    ["cycles", "Cycles", `the board on ${engine}`],
  ];
  return counters.map(([series, title, counter]) => {
    const axisLabel = `${title} in one call of the monitor (count)`;
    const plot = seriesPlot(timeline, { axisLabel, lines: { [series]: "" }, values: "counts" });
    return plot && section(`${title} per epoch`, figure(plot, `Counted by ${counter}.`));
  });
}
