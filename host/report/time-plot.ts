/** Plots against time. They all have the same margins, so that stacked ones line up. */
import * as Plot from "@observablehq/plot";
import { calendarOf, type GpsSeconds } from "../gnss/time.js";
import { grouped, plain } from "../text/wording.js";
import { COLOURS } from "../text/colours.js";
import { markup, type Markup } from "../text/markup.js";
import { legend, type LegendEntry } from "./page.js";
import type { Period, Span } from "./period.js";
import { atBothWidths, drawPlot } from "./plot.js";
import { WIDE_PX } from "./style.js";
import { timeAxis } from "./time-axis.js";

/** A null value breaks the line. */
export interface Point {
  time: GpsSeconds;
  value: number | null;
}

export interface Line {
  label: string;
  colour: string;
  /** In the order of time, for a plot that is this wide. */
  points: (widthPx: number) => Point[];
}

export interface Shading {
  label: string;
  colour: string;
  spans: Span[];
}

export interface Limit {
  label: string;
  value: number;
}

export interface LinePlot {
  /** With the unit. */
  axisLabel: string;
  period: Period;
  /** Later ones are drawn on top. */
  lines: Line[];
  shadings?: Shading[];
  limits?: Limit[];
  /** What the legend calls them. Default "Alert limit". */
  limitName?: string;
  /** For a plot that supports another. */
  low?: boolean;
  /** The values are counts. */
  whole?: boolean;
}

export interface Lane {
  label: string;
  /** Later ones are drawn on top. A thin one leaves those beneath it visible. */
  bars: { colour: string; spans: Span[]; thin?: boolean }[];
}

const MARGINS = { marginLeft: 92, marginRight: 22, marginBottom: 42 };
const LINE_PLOT_HEIGHT_PX = 250;
const LOW_PLOT_HEIGHT_PX = 180;
const LIMIT_LABEL_PX = 66;
const LANE_HEIGHT_PX = 15;
/** Added to each side of a span, so that a single epoch shows in a day of them. */
const SPAN_OUTSET_PX = 0.75;
/** Where the top of a plot is this many times its typical value or its limit, a linear axis would flatten the lines. */
const LOG_AXIS_RATIO = 6;
const HEADROOM = 1.08;

function spanChannels(): Plot.RectOptions & Plot.BarXOptions {
  return {
    x1: (span: Span) => calendarOf(span.start),
    x2: (span: Span) => calendarOf(span.end),
    insetLeft: -SPAN_OUTSET_PX,
    insetRight: -SPAN_OUTSET_PX,
  };
}

function valuesOf(line: Line): number[] {
  return line.points(WIDE_PX).flatMap(({ value }) => value ?? []);
}

function logTicks(top: number, low = false): number[] {
  const decades = Math.ceil(Math.log10(top));
  const factors = decades > (low ? 2 : 3) ? [1] : [1, 3];
  const ticks = Array.from({ length: decades + 1 }, (_, power) => factors.map((factor) => factor * 10 ** power));
  return [0, ...ticks.flat().filter((tick) => tick <= top)];
}

/** From zero to above the highest peak and limit: nothing is ever cut off. */
function valueAxis(plot: LinePlot): Plot.ScaleOptions {
  const { axisLabel, lines, limits = [], whole } = plot;
  const sorted = lines.map((line) => valuesOf(line).sort((a, b) => a - b));
  const typical = Math.max(1, ...sorted.map((values) => values[values.length >> 1] ?? 0));
  const top =
    HEADROOM * Math.max(typical, ...sorted.map((values) => values.at(-1) ?? 0), ...limits.map((l) => l.value));
  const axis = { domain: [0, top], grid: true, labelArrow: "none" } as const;
  if (whole) {
    const tickFormat = (count: number): string => (Number.isInteger(count) ? grouped(count) : "");
    return { ...axis, label: axisLabel, nice: true, ticks: 4, tickFormat };
  }
  const highestLimit = limits.length > 0 ? Math.max(...limits.map(({ value }) => value)) : Infinity;
  if (top <= LOG_AXIS_RATIO * Math.min(typical, highestLimit))
    return { ...axis, label: axisLabel, ticks: plot.low ? 3 : 5 };
  return {
    ...axis,
    label: `${axisLabel}, log scale`,
    type: "symlog",
    ticks: logTicks(top, plot.low),
    tickFormat: plain,
  };
}

function lineMarks({ colour, points: pointsAt }: Line, widthPx: number): Plot.Markish[] {
  const points = pointsAt(widthPx);
  const broken = (index: number): boolean => (points[index]?.value ?? null) === null;
  const alone = points.filter((_, index) => !broken(index) && broken(index - 1) && broken(index + 1));
  const channels = { x: (point: Point) => calendarOf(point.time), y: (point: Point) => point.value };
  return [
    Plot.line(points, { ...channels, stroke: colour, strokeWidth: 1.5 }),
    Plot.dot(alone, { ...channels, fill: colour, r: 2.5 }),
  ];
}

/** Each is further left than the one before, since limits can be close together. */
function limitLabel({ label, value }: Limit, index: number): Plot.Markish {
  const place = { y: value, frameAnchor: "right", dx: -LIMIT_LABEL_PX * index, dy: -9 } as const;
  return Plot.text([label], { ...place, fill: "currentColor", stroke: "white", strokeWidth: 6 });
}

/** With its legend. */
export function linePlot(plot: LinePlot): Markup {
  const { period, lines, limits = [] } = plot;
  const shadings = (plot.shadings ?? []).filter(({ spans }) => spans.length > 0);
  const y = valueAxis(plot);
  const drawing = atBothWidths((width) =>
    drawPlot(`${plot.axisLabel} against time`, {
      ...MARGINS,
      marginTop: 26,
      width,
      height: plot.whole || plot.low ? LOW_PLOT_HEIGHT_PX : LINE_PLOT_HEIGHT_PX,
      x: timeAxis(period, width - MARGINS.marginLeft - MARGINS.marginRight),
      y,
      marks: [
        shadings.map(({ colour, spans }) => Plot.rect(spans, { ...spanChannels(), fill: colour })),
        Plot.ruleY([0], { stroke: COLOURS.faint }),
        lines.map((line) => lineMarks(line, width)),
        Plot.ruleY(limits, { y: "value", stroke: COLOURS.danger, strokeWidth: 1.5, strokeDasharray: "6 4" }),
        limits.map(limitLabel),
      ],
    }),
  );
  const entries: (LegendEntry | false)[] = [
    ...lines.map(({ label, colour }) => ({ label, colour, shape: "solid" as const })),
    limits.length > 0 && { label: plot.limitName ?? "Alert limit", colour: COLOURS.danger, shape: "dashed" },
    ...shadings.map(({ label, colour }) => ({ label, colour, shape: "area" as const })),
  ];
  return markup`${entries.filter(Boolean).length > 1 && legend(entries)}${drawing}`;
}

export function countPlot(axisLabel: string, period: Period, points: Line["points"]): Markup {
  return linePlot({ axisLabel, period, lines: [{ label: axisLabel, colour: COLOURS.measure, points }], whole: true });
}

/** One labelled row for each lane, with a bar wherever it applies. */
export function lanePlot(description: string, period: Period, lanes: readonly Lane[]): Markup {
  const bars = lanes.flatMap(({ label, bars }) => bars.map((bar) => ({ label, ...bar })));
  return atBothWidths((width) =>
    drawPlot(description, {
      ...MARGINS,
      marginTop: 2,
      width,
      height: lanes.length * LANE_HEIGHT_PX + MARGINS.marginBottom + 6,
      x: timeAxis(period, width - MARGINS.marginLeft - MARGINS.marginRight),
      y: {
        type: "band",
        domain: lanes.map(({ label }) => label),
        label: null,
        tickSize: 0,
        padding: 0.25,
        round: false,
      },
      marks: [
        Plot.gridY({ strokeOpacity: 0.07 }),
        bars.map(({ label, colour, spans, thin }) => {
          const inset = thin ? LANE_HEIGHT_PX / 4 : 0;
          return Plot.barX(spans, {
            ...spanChannels(),
            y: () => label,
            fill: colour,
            insetTop: inset,
            insetBottom: inset,
          });
        }),
      ],
    }),
  );
}
