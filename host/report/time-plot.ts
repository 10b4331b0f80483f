/** Plots against time. They all have the same margins, so that stacked ones line up. */
import * as Plot from "@observablehq/plot";
import { calendarOf, type GpsSeconds } from "../gnss/time.js";
import { grouped } from "../text/wording.js";
import { COLOURS } from "../text/colours.js";
import { markup, type Markup } from "../text/markup.js";
import { legend, type LegendEntry } from "./page.js";
import type { Period, Span } from "./period.js";
import { atBothWidths, drawPlot, svgElement } from "./plot.js";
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
  /** Zero means nothing, so the axis spans the values alone. */
  isFloating?: boolean;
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
const LOW_PLOT_HEIGHT_PX = 170;
/** A low plot is drawn from fewer slices of time. It still has every peak. */
const LOW_PLOT_DETAIL = 0.38;
const LIMIT_LABEL_PX = 66;
const LANE_HEIGHT_PX = 15;
/** Added to each side of a span, so that a single epoch shows in a day of them. */
const SPAN_OUTSET_PX = 0.75;
/** Where the top of a plot is this many times its typical value or its limit, a linear axis would flatten the lines. */
const LOG_AXIS_RATIO = 6;
const SIGNED_LOG_AXIS_RATIO = 15;
/** With both signs there is room for the ticks of only so many. */
const MAX_SIGNED_DECADES = 6;
const HEADROOM = 1.08;

function spanChannels(): Plot.RectOptions & Plot.BarXOptions {
  return {
    x1: (span: Span) => calendarOf(span.start),
    x2: (span: Span) => calendarOf(span.end),
    insetLeft: -SPAN_OUTSET_PX,
    insetRight: -SPAN_OUTSET_PX,
  };
}

function logTicks(top: number, low = false): number[] {
  const decades = Math.ceil(Math.log10(top));
  const factors = decades > (low ? 2 : 3) ? [1] : [1, 3];
  const ticks = Array.from({ length: decades + 1 }, (_, power) => factors.map((factor) => factor * 10 ** power));
  return [...(decades > 4 ? [] : [0]), ...ticks.flat().filter((tick) => tick <= top)];
}

/** From zero to beyond the furthest peak and limit: nothing is ever cut off. */
function valueAxis(plot: LinePlot, series: Point[][]): Plot.ScaleOptions {
  const { axisLabel, limits = [], whole, low } = plot;
  const sorted = series.map((points) => Float64Array.from(points.filter(hasValue), ({ value }) => value).sort());
  const at = (share: number): number[] => sorted.map((values) => values[Math.floor(share * (values.length - 1))] ?? 0);
  const typical = Math.max(1, ...at(0.25).map(Math.abs), ...at(0.75).map(Math.abs));
  const top = HEADROOM * Math.max(typical, ...at(1), ...limits.map(({ value }) => value));
  const bottom = HEADROOM * Math.min(0, ...at(0));
  const axis = { domain: [bottom, top], label: axisLabel, grid: true, labelArrow: "none", ticks: low ? 3 : 5 } as const;
  if (plot.isFloating) return { ...axis, domain: [Math.min(...at(0)) - 1, Math.max(...at(1)) + 1] };
  if (whole) {
    const tickFormat = (count: number): string => (Number.isInteger(count) ? grouped(count) : "");
    return { ...axis, nice: true, ticks: 4, tickFormat };
  }
  const highestLimit = limits.length > 0 ? Math.max(...limits.map(({ value }) => value)) : Infinity;
  const ratio = bottom < 0 ? SIGNED_LOG_AXIS_RATIO : LOG_AXIS_RATIO;
  if (Math.max(top, -bottom) <= ratio * Math.min(typical, highestLimit)) return axis;
  const tickFormat = (tick: number): string => (tick < 0 ? "−" : "") + grouped(Math.abs(tick));
  const logarithmic = { ...axis, label: `${axisLabel}, log scale`, type: "symlog", tickFormat } as const;
  if (bottom === 0) return { ...logarithmic, ticks: logTicks(top, low) };
  // What is typical stays linear, since values that change sign would otherwise leap from side to side.
  const constant = 10 ** Math.floor(Math.log10(typical));
  const stride = Math.ceil((Math.log10(1 + top / constant) + Math.log10(1 - bottom / constant)) / MAX_SIGNED_DECADES);
  const powers = (reach: number): number[] =>
    Array.from({ length: Math.log10(reach / constant) / stride }, (_, step) => constant * 10 ** (stride * (step + 1)));
  const below = powers(-bottom).map((tick) => -tick);
  return { ...logarithmic, constant, ticks: [...below.reverse(), 0, ...powers(top)] };
}

const hasValue = (point: Point | undefined): point is Point & { value: number } => typeof point?.value === "number";

/** Plot's own line takes several times as long, and its path is a third longer. */
function lineMarks(colour: string, points: Point[], { start, end }: Period): Plot.Markish[] {
  const line: Plot.RenderFunction = (_index, { x, y }, _values, _dimensions, context) => {
    const [left, right] = [start, end].map((time): number => x?.(calendarOf(time)));
    let d = "";
    points.forEach(({ time, value }, index) => {
      if (value === null) return;
      const across = Math.round(left + ((right - left) * (time - start)) / (end - start));
      d += `${hasValue(points[index - 1]) ? " " : "M"}${across},${Math.round(10 * y?.(value)) / 10}`;
    });
    const style = { fill: "none", stroke: colour, "stroke-width": 1.5, "stroke-linejoin": "round" };
    return svgElement(context, "path", { "aria-label": "line", ...style, d });
  };
  const alone = points.filter((point, at) => hasValue(point) && !hasValue(points[at - 1]) && !hasValue(points[at + 1]));
  const dots = { x: (point: Point) => calendarOf(point.time), y: "value", fill: colour, r: 2.5 };
  return [line, alone.length > 0 ? Plot.dot(alone, dots) : null];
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
  const pointsAt = (width: number): Point[][] =>
    lines.map(({ points }) => points(plot.low ? LOW_PLOT_DETAIL * width : width));
  const y = valueAxis(plot, pointsAt(WIDE_PX));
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
        plot.isFloating ? null : Plot.ruleY([0], { stroke: COLOURS.faint }),
        pointsAt(width).map((points, index) => lineMarks(lines[index].colour, points, period)),
        limits.length === 0
          ? null
          : Plot.ruleY(limits, { y: "value", stroke: COLOURS.danger, strokeWidth: 1.5, strokeDasharray: "6 4" }),
        limits.map(limitLabel),
      ],
    }),
  );
  const entries: (LegendEntry | false)[] = [
    ...new Map(lines.map(({ label, colour }) => [label, { label, colour, shape: "solid" as const }])).values(),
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
  // One mark for each kind of bar: a mark costs far more than a bar.
  const kinds = new Map<string, { colour: string; thin?: boolean; spans: (Span & { label: string })[] }>();
  for (const { label, bars } of lanes) {
    for (const { colour, thin, spans } of bars) {
      const kind = kinds.get(colour + thin) ?? { colour, thin, spans: [] };
      kinds.set(colour + thin, kind);
      for (const span of spans) kind.spans.push({ label, ...span });
    }
  }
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
        Array.from(kinds.values(), ({ colour, spans, thin }) => {
          const inset = thin ? LANE_HEIGHT_PX / 4 : 0;
          return Plot.barX(spans, {
            ...spanChannels(),
            y: "label",
            fill: colour,
            insetTop: inset,
            insetBottom: inset,
          });
        }),
      ],
    }),
  );
}
