/** What a truth shows: the errors against time, and how they stand to their levels. */
import * as Plot from "@observablehq/plot";
import type { Distribution } from "../../replay/statistics.js";
import type { ReplaySummary } from "../../replay/summary.js";
import { COLOURS, SERIES_COLOURS } from "../../text/colours.js";
import type { Content, Markup } from "../../text/markup.js";
import { plain } from "../../text/wording.js";
import { figure, heading, legend, note, section } from "../page.js";
import { atBothWidths, drawPlot } from "../plot.js";
import { linePlot } from "../time-plot.js";
import type { RatioName, ReplayCollector } from "./collector.js";
import { lineOf, shadingsOf } from "./history.js";
import { stanfordFigure } from "./stanford.js";

const TITLE = "Errors";
const RATIO_LINES: Record<RatioName, { label: string; colour: string }> = {
  vertical: { label: "Vertical", colour: SERIES_COLOURS[0] },
  horizontal: { label: "Horizontal", colour: SERIES_COLOURS[1] },
  ownVertical: { label: "Own vertical", colour: SERIES_COLOURS[2] },
  ownHorizontal: { label: "Own horizontal", colour: SERIES_COLOURS[3] },
};
const TAIL_STEPS = 60;
/** Beyond this ratio a linear axis would hide all that is within its level. */
const MAX_LINEAR_RATIO = 5;

function signedFigure({ timeline }: ReplayCollector): Markup {
  const plot = linePlot({
    axisLabel: "Position less truth (m)",
    period: timeline.period,
    lines: [
      lineOf(timeline, "upError", "Up", SERIES_COLOURS[0]),
      lineOf(timeline, "northError", "North", SERIES_COLOURS[1]),
      lineOf(timeline, "eastError", "East", SERIES_COLOURS[2]),
    ],
    shadings: shadingsOf(timeline),
    low: true,
  });
  return figure([heading("East, north and up"), plot]);
}

/** Each is a ratio, and the percentage of the epochs that reach it: from all of them down to the one worst. */
function tailOf(ratios: Distribution): [number, number][] {
  const { count } = ratios;
  const counts = Array.from({ length: TAIL_STEPS + 1 }, (_, step) => Math.round(count ** (1 - step / TAIL_STEPS)));
  return [...new Set(counts)].map((reaching) => [ratios.ranked(count - reaching + 1), (100 * reaching) / count]);
}

function distributionFigure({ ratios }: ReplayCollector): Markup {
  const tails = Object.entries(RATIO_LINES)
    .filter(([name]) => ratios[name as RatioName].count > 0)
    .map(([name, line]) => ({ ...line, points: tailOf(ratios[name as RatioName]) }));
  const points = tails.flatMap((tail) => tail.points);
  const widest = 1.05 * Math.max(1, ...points.map(([ratio]) => ratio));
  const decades = Math.max(1, Math.ceil(2 - Math.log10(Math.min(...points.map(([, percent]) => percent)))));
  const powers = (length: number, sign: number): number[] => Array.from({ length }, (_, power) => 10 ** (sign * power));
  const scale = { grid: true, labelArrow: "none", tickFormat: plain } as const;
  const across = widest > MAX_LINEAR_RATIO && { type: "symlog" as const, ticks: powers(Math.log10(widest) + 1, 1) };
  const plot = atBothWidths((width) =>
    drawPlot("Distribution of error over level", {
      ...{ width, height: 190, marginTop: 26, marginLeft: 92, marginRight: 22, marginBottom: 42 },
      x: { ...scale, domain: [0, widest], ticks: 5, ...across, label: "Error / level (ratio)", labelAnchor: "center" },
      y: {
        ...scale,
        type: "log",
        domain: [100 / 10 ** decades, 100],
        ticks: powers(decades + 1, -1).map((share) => 100 * share),
        label: "Epochs that reach it (%)",
      },
      marks: [
        tails.map(({ points, colour }) => [
          Plot.line(points, { stroke: colour, curve: "step-before" }),
          Plot.dot(points.slice(-1), { fill: colour }),
        ]),
        Plot.ruleX([1], { stroke: COLOURS.danger, strokeWidth: 1.5, strokeDasharray: "6 4" }),
      ],
    }),
  );
  const key = legend([
    ...tails.map(({ label, colour }) => ({ label, colour, shape: "solid" as const })),
    { label: "Misleading beyond 1", colour: COLOURS.danger, shape: "dashed" },
  ]);
  return figure([heading("Error over level"), key, plot]);
}

export function errorSection(collected: ReplayCollector, summary: ReplaySummary): Content {
  if (summary.usable === 0) return null;
  if (!summary.errors) return section(TITLE, note("These need the true position: give it with --truth."));
  return section(TITLE, signedFigure(collected), distributionFigure(collected), stanfordFigure(collected, summary));
}
