/** Plots against time. They all have the same margins, so that stacked ones line up. */
import { extent, quantile, range } from "d3-array";
import { formatGpsTime, SECONDS_PER_DAY, type GpsSeconds } from "../gnss/time.js";
import { COLOURS } from "../text/colours.js";
import type { Markup } from "../text/markup.js";
import { box, drawChart, linearAxis, logAxis, rowAxis, segment, type Axis, type Label, type Mark } from "./chart.js";

export interface Span {
  start: GpsSeconds;
  end: GpsSeconds;
}

/** All the time that a plot covers. It may start a little before its first epoch, and so on the day before. */
export interface Period extends Span {
  firstEpoch: GpsSeconds;
}

export interface Shading {
  label?: string;
  colour: string;
  spans: Span[];
}

export interface LinePlot {
  /** With the unit. */
  axisLabel: string;
  period: Period;
  lines: Pick<Mark, "label" | "colour" | "runs">[];
  shadings?: Shading[];
  limits?: { label: string; value: number }[];
  /** What the legend calls them. */
  limitName?: string;
  /** For a plot that the others support. */
  isTall?: boolean;
  /** Whole numbers; or values to which zero means nothing, so that the axis spans them alone. */
  values?: "counts" | "floating";
}

export interface Lane {
  label: string;
  /** Later ones are drawn on top. A thin one leaves those beneath it visible. */
  bars: (Shading & { isThin?: boolean })[];
}

const MARGIN_EM = 7.7;
const LIMIT_LABEL_EM = 6;
const LANE_EM = 1.25;
const MAX_TIME_TICKS = 12;
/** Each divides a day. Longer steps are whole days. */
const TICK_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];
/** Longer periods have a date at each tick. */
const DATED_FROM_S = 1.5 * SECONDS_PER_DAY;
/** Above half, so that of a level and its error it is the level that is typical. */
const TYPICAL_QUANTILE = 0.6;
/** Where the top of a plot is this many times its typical value or its limit, a linear axis would flatten the lines. */
const LOG_AXIS_RATIO = { unsigned: 6, signed: 15 };
const HEADROOM = 1.08;

function tickFormOf(periodS: number, stepS: number): [units: string, textOf: (iso: string) => string] {
  if (stepS >= SECONDS_PER_DAY) return ["month-day", (iso) => iso.slice(5, 10)];
  if (periodS >= DATED_FROM_S) return ["month-day and hour", (iso) => `${iso.slice(5, 10)} ${iso.slice(11, 13)}h`];
  return stepS < 60 ? ["h:min:s", (iso) => iso.slice(11)] : ["h:min", (iso) => iso.slice(11, 16)];
}

function timeAxis({ start, end, firstEpoch }: Period): Axis {
  const leastS = (end - start) / MAX_TIME_TICKS;
  const stepS = TICK_STEPS_S.find((step) => step >= leastS) ?? Math.ceil(leastS / SECONDS_PER_DAY) * SECONDS_PER_DAY;
  const round = range(Math.ceil(start / stepS) * stepS, end, stepS);
  const [units, textOf] = tickFormOf(end - start, stepS);
  return {
    ...linearAxis(`GPS time (${units}) from ${formatGpsTime(firstEpoch).split("T")[0]}`, [start, end]),
    ticks: round.length > 0 ? round : [firstEpoch],
    textOf: (time) => textOf(formatGpsTime(time)),
  };
}

/** From zero to beyond the furthest peak and limit: nothing is ever cut off. */
function valueAxis({ axisLabel, lines, limits = [], values, isTall }: LinePlot): { axis: Axis; domain: number[] } {
  const all = lines.flatMap(({ runs }) => runs.flat()).map((point) => point[1]);
  const [least = 0, most = 0] = extent(all);
  const typical = Math.max(1, quantile(all, TYPICAL_QUANTILE, Math.abs) ?? 0);
  const marked = limits.map(({ value }) => value);
  const [bottom, top] = [HEADROOM * Math.min(0, least), HEADROOM * Math.max(typical, most, ...marked)];
  const domain = values === "floating" ? [least - 1, most + 1] : [bottom, top];
  const usual = marked.length > 0 ? Math.min(typical, Math.max(...marked)) : typical;
  if (values || Math.max(top, -bottom) <= usual * LOG_AXIS_RATIO[bottom < 0 ? "signed" : "unsigned"]) {
    return { domain, axis: linearAxis(axisLabel, domain, values === "counts" ? Math.min(4, top) : isTall ? 5 : 3) };
  }
  // What is typical stays linear, since values that change sign would otherwise leap from side to side.
  return { domain, axis: logAxis(`${axisLabel}, log scale`, domain, isTall ? 11 : 7, bottom < 0 ? typical : 1) };
}

/** Its border makes a single epoch show in a day of them. */
function spanMark({ label, colour, spans }: Shading, bottom: number, top: number): Mark {
  return { shape: "area", label, colour, runs: spans.map(({ start, end }) => box(start, end, bottom, top)) };
}

export function linePlot(plot: LinePlot): Markup {
  const { axisLabel, period, lines, shadings = [], limits = [], limitName = "Alert limit" } = plot;
  const { axis, domain } = valueAxis(plot);
  const level = (value: number): Mark["runs"][number] => segment(period.start, value, period.end, value);
  return drawChart({
    description: `${axisLabel} against time`,
    x: timeAxis(period),
    y: axis,
    size: { heightEm: plot.isTall ? 15 : 8.5 },
    marginEm: MARGIN_EM,
    marks: [
      { shape: "solid", colour: COLOURS.faint, sizePx: 1, runs: plot.values === "floating" ? [] : [level(0)] },
      ...lines.map((line): Mark => ({ shape: "solid", ...line })),
      { shape: "dashed", label: limitName, colour: COLOURS.danger, runs: limits.map(({ value }) => level(value)) },
      ...shadings.map((shading) => spanMark(shading, domain[0], domain[1])),
    ],
    // Each is further left than the one before, since limits can be close together.
    labels: limits.map(({ label, value }, index): Label => {
      return { at: [period.end, value], text: label, anchor: "end", offsetEm: [-LIMIT_LABEL_EM * index, -0.8] };
    }),
  });
}

/** One labelled row for each lane, with a bar wherever it applies. */
export function lanePlot(description: string, period: Period, lanes: readonly Lane[]): Markup {
  const marks = lanes.flatMap(({ bars }, row) =>
    bars.map((bar) => {
      const reach = bar.isThin ? 0.08 : 0.33;
      return spanMark(bar, row - reach, row + reach);
    }),
  );
  const [x, y] = [timeAxis(period), rowAxis(lanes.map(({ label }) => label))];
  return drawChart({ description, x, y, size: { heightEm: lanes.length * LANE_EM }, marginEm: MARGIN_EM, marks });
}
