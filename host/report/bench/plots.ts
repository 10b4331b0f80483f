/** A bench's plots. Costs differ by hundreds of times, so their axis is logarithmic. */
import * as Plot from "@observablehq/plot";
import type { EngineFigures, Spread } from "../../bench/figures.js";
import { secondsText } from "../../bench/wording.js";
import { COLOURS, SERIES_COLOURS, TINTS } from "../../text/colours.js";
import type { Markup } from "../../text/markup.js";
import { figure, legend } from "../page.js";
import { atBothWidths, drawPlot } from "../plot.js";
import { NARROW_PX } from "../style.js";

const ROW_PX = 30;
const LABEL_CHARACTERS = 18;
const LABEL_PX = 118;
const PLOT_PX = 260;
const PADDING = 1.25;
const TICK_PX = 80;

type CostAxis = Plot.ScaleOptions & { domain: number[]; tickFormat: (value: number) => string };

/** In seconds where those are known, and else by the counter. */
function costAxis({ secondsPerCount, firmware }: EngineFigures, values: number[], widthPx: number): CostAxis {
  const domain = [Math.min(...values.filter((value) => value > 0)) / PADDING, Math.max(...values) * PADDING];
  const decades = Math.log10(domain[1] / domain[0]);
  const short = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });
  const label = secondsPerCount ? "Cost of one call (time)" : `Cost of one call (${firmware.counter})`;
  const tickFormat = secondsPerCount ? secondsText : (value: number): string => short.format(value);
  if (decades < 1) return { label, tickFormat, domain: [0, domain[1]], ticks: widthPx / TICK_PX, grid: true };
  const steps = 3 * decades < widthPx / (0.75 * TICK_PX) ? [1, 2, 5] : [1];
  const ticks = Array.from({ length: Math.ceil(decades) + 1 }, (_, k) => 10 ** (Math.floor(Math.log10(domain[0])) + k))
    .flatMap((power) => steps.map((step) => step * power))
    .filter((tick) => tick >= domain[0] && tick <= domain[1])
    .filter((_, k) => decades < widthPx / (0.6 * TICK_PX) || k % 2 === 0);
  return { type: "log", label, tickFormat, domain, ticks, grid: true };
}

export function distributionFigure(engine: EngineFigures, deadlineS: number | undefined): Markup {
  const scale = engine.secondsPerCount ?? 1;
  const rows = engine.suites.map(({ name, percentiles }, row) => ({
    name,
    row,
    at: percentiles.map((cost) => cost * scale),
  }));
  const deadlines = deadlineS === undefined ? [] : [deadlineS];
  const dots = rows.flatMap(({ row, at }) => [...new Set(at)].filter((x) => x > 0).map((x) => ({ row, x })));
  const shortened = (row: number): string =>
    rows[row].name.replace(new RegExp(`(?<=^.{${LABEL_CHARACTERS}}).+`, "su"), "…");
  const draw = (width: number): Markup => {
    const x = costAxis(engine, [...dots.map((dot) => dot.x), ...deadlines], width - LABEL_PX);
    const [, end] = x.domain;
    return drawPlot("The costs of each suite", {
      ...{
        width,
        height: 56 + ROW_PX * rows.length,
        marginTop: 12,
        marginBottom: 44,
        marginLeft: LABEL_PX,
        marginRight: 16,
      },
      x,
      y: {
        type: "band",
        domain: rows.map(({ row }) => row),
        tickFormat: shortened,
        tickSize: 0,
        label: null,
        padding: 0.4,
      },
      marks: [
        // With `text`, a logarithmic axis labels every tick that it is given.
        Plot.axisX({ ticks: x.ticks, text: x.tickFormat, label: x.label, labelAnchor: "center", labelArrow: false }),
        Plot.rectX(deadlines, { x1: (at) => at, x2: end, fill: TINTS.danger, fillOpacity: 0.5 }),
        Plot.tickX(dots, { x: "x", y: "row", stroke: COLOURS.used }),
        Plot.dot(rows, { x: ({ at }) => at[50], y: "row", r: 4.5, fill: COLOURS.good }),
        Plot.dot(rows, { x: ({ at }) => at[100], y: "row", r: 4.5, fill: "#fff", stroke: COLOURS.ink }),
        Plot.ruleX(deadlines, { stroke: COLOURS.danger, strokeWidth: 2, strokeDasharray: "5 3" }),
      ],
    });
  };
  const key = legend([
    { label: "Each percentile", colour: COLOURS.used, shape: "solid" },
    { label: "Median", colour: COLOURS.good, shape: "dot" },
    { label: "Worst", colour: COLOURS.ink, shape: "ring" },
    deadlineS !== undefined && {
      label: `Deadline, ${secondsText(deadlineS)}`,
      colour: COLOURS.danger,
      shape: "dashed",
    },
  ]);
  return figure([key, atBothWidths(draw)]);
}

export interface Series {
  name: string;
  points: (Spread & { satellites: number })[];
}

export function satellitesFigure(engine: EngineFigures, series: readonly Series[]): Markup {
  const scale = engine.secondsPerCount ?? 1;
  const counts = series.flatMap(({ points }) => points.map(({ satellites }) => satellites));
  const colourOf = (index: number): string => SERIES_COLOURS[index % SERIES_COLOURS.length];
  const marks = series.flatMap(({ points }, index) =>
    (["median", "max"] as const).flatMap((key) => {
      const place = { x: "satellites", y: (point: Spread): number => point[key] * scale, stroke: colourOf(index) };
      const isWorst = key === "max";
      return [
        Plot.line(points, { ...place, strokeDasharray: isWorst ? "4 3" : undefined }),
        Plot.dot(points, { ...place, r: 3, fill: isWorst ? "#fff" : colourOf(index) }),
      ];
    }),
  );
  const { label, tickFormat } = costAxis(engine, [1], NARROW_PX);
  const draw = (width: number): Markup =>
    drawPlot("Cost against the number of satellites", {
      ...{ width, height: PLOT_PX, marginLeft: 56, marginTop: 28, marginBottom: 40, marks },
      x: {
        label: "Satellites in the request (count)",
        labelAnchor: "center",
        labelArrow: false,
        ticks: [...new Set(counts)].filter((count) => width > NARROW_PX || count % 2 === 0),
        tickFormat: "d",
        inset: 12,
      },
      y: { label, tickFormat, labelArrow: false, zero: true, nice: true, grid: true, ticks: 5 },
    });
  const key = legend(
    series.flatMap(({ name }, index) => [
      { label: `${name}: median`, colour: colourOf(index), shape: "solid" as const },
      { label: "worst", colour: colourOf(index), shape: "dashed" as const },
    ]),
  );
  return figure([key, atBothWidths(draw)]);
}
