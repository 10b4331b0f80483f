/** A bench's plots. Costs differ by hundreds of times, so their axis is logarithmic. */
import type { EngineFigures, Spread } from "../../bench/figures.js";
import { secondsText } from "../../bench/wording.js";
import { COLOURS, SERIES_COLOURS, TINTS } from "../../text/colours.js";
import type { Markup } from "../../text/markup.js";
import { box, drawChart, linearAxis, logAxis, rowAxis, segment, type Axis, type Mark, type Point } from "../chart.js";
import { figure } from "../page.js";

const PADDING = 1.25;
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** In seconds where those are known, and else by the counter. */
function costAxis({ secondsPerCount, firmware }: EngineFigures, least: number, most: number): Axis {
  const label = `Cost of one call (${secondsPerCount ? "time" : firmware.counter})`;
  const axis = least > 0 && most >= 10 * least ? logAxis(label, [least, most], 12) : linearAxis(label, [0, most]);
  return { ...axis, textOf: secondsPerCount ? secondsText : COMPACT.format };
}

export function distributionFigure(engine: EngineFigures, deadlineS: number | undefined): Markup {
  const { suites, secondsPerCount } = engine;
  const rows = suites.map(({ percentiles }, row) =>
    percentiles.map((cost): Point => [cost * (secondsPerCount ?? 1), row]),
  );
  const shown = (points: Point[]): Point[] => points.filter(([cost]) => cost > 0);
  const deadlines = deadlineS === undefined ? [] : [deadlineS];
  const costs = [...shown(rows.flat()).map(([cost]) => cost), ...deadlines];
  const [most, top, bottom] = [Math.max(...costs) * PADDING, -0.5, rows.length - 0.5];
  const strokes = shown(rows.flat()).map(([cost, row]) => segment(cost, row - 0.3, cost, row + 0.3));
  const limits = deadlines.map((at) => segment(at, top, at, bottom));
  const marks: Mark[] = [
    { shape: "area", colour: `${TINTS.danger}80`, sizePx: 0, runs: deadlines.map((at) => box(at, most, top, bottom)) },
    { shape: "solid", label: "Each percentile", colour: COLOURS.used, sizePx: 1, runs: strokes },
    { shape: "dot", label: "Median", colour: COLOURS.good, sizePx: 4.5, runs: [shown(rows.map((row) => row[50]))] },
    { shape: "ring", label: "Worst", colour: COLOURS.ink, sizePx: 4.5, runs: [shown(rows.map((row) => row[100]))] },
    { shape: "dashed", label: `Deadline, ${secondsText(deadlineS ?? 0)}`, colour: COLOURS.danger, runs: limits },
  ];
  const [x, y] = [costAxis(engine, Math.min(...costs) / PADDING, most), rowAxis(suites.map(({ name }) => name))];
  const size = { heightEm: 2.5 * rows.length };
  return figure(drawChart({ description: "The costs of each suite", x, y, size, marginEm: 10.5, marks }));
}

export interface Series {
  name: string;
  points: (Spread & { satellites: number })[];
}

export function satellitesFigure(engine: EngineFigures, series: readonly Series[]): Markup {
  const scale = engine.secondsPerCount ?? 1;
  const marks = series.flatMap(({ name, points }, index): Mark[] => {
    const colour = SERIES_COLOURS[index % SERIES_COLOURS.length];
    const medians = [points.map(({ satellites, median }): Point => [satellites, median * scale])];
    const worst = [points.map(({ satellites, max }): Point => [satellites, max * scale])];
    return [
      { shape: "solid", label: `${name}: median`, colour, runs: medians },
      { shape: "dot", colour, sizePx: 3, runs: medians },
      { shape: "dashed", label: `${name}: worst`, colour, runs: worst },
      { shape: "ring", colour, sizePx: 3, runs: worst },
    ];
  });
  const points = series.flatMap((each) => each.points);
  const counts = [...new Set(points.map(({ satellites }) => satellites))];
  const domain = [Math.min(...counts) - 0.5, Math.max(...counts) + 0.5];
  const x = linearAxis("Satellites in the request (count)", domain, Math.min(14, domain[1] - domain[0]));
  const y = costAxis(engine, 0, 1.1 * scale * Math.max(...points.map(({ max }) => max)));
  const description = "Cost against the number of satellites";
  return figure(drawChart({ description, x, y, size: { heightEm: 16 }, marginEm: 5, marks }));
}
