/** Stanford diagrams: each usable epoch's level against its true error. */
import * as Plot from "@observablehq/plot";
import type { ReplaySummary } from "../../replay/summary.js";
import { counted } from "../../text/wording.js";
import { COLOURS, TINTS } from "../../text/colours.js";
import { markup, type Content, type Markup } from "../../text/markup.js";
import { figure, note, pair } from "../page.js";
import { drawPlot } from "../plot.js";
import { HALF_PX } from "../style.js";
import type { Axis } from "./axes.js";
import type { ReplayCollector } from "./collector.js";
import { CELLS_PER_SIDE, type Cell, type Region, type StanfordTally } from "./stanford-tally.js";

const MARGINS = { marginTop: 28, marginRight: 66, marginBottom: 44, marginLeft: 40 };
const SIDE_PX = HALF_PX - MARGINS.marginLeft - MARGINS.marginRight;
/** Without the yellow end, which is faint on white. */
const VIRIDIS_RANGE = [0, 0.85];
const COLOUR_BAR = { offsetPx: 14, widthPx: 10, steps: 24 };

const REGION_STYLES: Record<Region, { label: string; fill: string }> = {
  nominal: { label: "Normal", fill: "#ffffff" },
  misleading: { label: "Misleading", fill: "#fbebe0" },
  hazardous: { label: "Hazardously\nmisleading", fill: TINTS.danger },
  unavailable: { label: "Unavailable", fill: TINTS.caution },
  unavailableMisleading: { label: "Unavailable,\nmisleading", fill: "#fbebe0" },
};

type Pair = [number, number];

/** Each region's corners and the place of its label, as error and level. */
function regionShapes({ limitM, extentM: top }: StanfordTally): { region: Region; corners: Pair[]; at: Pair }[] {
  const limit = Math.min(limitM, top);
  const between = (limit + top) / 2;
  // prettier-ignore
  const shapes: ReturnType<typeof regionShapes> = [
    { region: "nominal", corners: [[0, 0], [limit, limit], [0, limit]], at: [0.48 * limit, 0.84 * limit] },
    { region: "misleading", corners: [[0, 0], [limit, 0], [limit, limit]], at: [0.68 * limit, 0.3 * limit] },
    { region: "hazardous", corners: [[limit, 0], [top, 0], [top, limit], [limit, limit]], at: [between, limit / 2] },
    { region: "unavailable", corners: [[0, limit], [limit, limit], [top, top], [0, top]], at: [0.55 * limit, between] },
    { region: "unavailableMisleading", corners: [[limit, limit], [top, limit], [top, top]], at: [0.885 * top, 0.735 * top] },
  ];
  return limit < top ? shapes : shapes.slice(0, 2);
}

function regionMarks(tally: StanfordTally): { areas: Plot.Markish; labels: Plot.Markish } {
  const shapes = regionShapes(tally);
  return {
    areas: shapes.map(({ region, corners }) =>
      Plot.line(corners, {
        fill: REGION_STYLES[region].fill,
        stroke: COLOURS.faint,
        strokeWidth: 1,
        curve: "linear-closed",
      }),
    ),
    labels: Plot.text(
      shapes.map(({ at }) => at),
      {
        text: shapes.map(({ region }) => `${REGION_STYLES[region].label}\n${tally.regions[region]}`),
        lineHeight: 1.15,
      },
    ),
  };
}

/** In the right margin. Plot's own would need a canvas. */
function colourBar(extentM: number, decades: number): Plot.Markish {
  const { offsetPx, widthPx, steps } = COLOUR_BAR;
  const heightOf = (fraction: number): number => fraction * 0.6 * extentM;
  const fractions = Array.from({ length: steps }, (_, step) => step / steps);
  const powers = Array.from({ length: decades + 1 }, (_, power) => power);
  const beside = { x: extentM, textAnchor: "start" } as const;
  return [
    Plot.ruleX(fractions, {
      x: extentM,
      y1: heightOf,
      y2: (fraction: number) => heightOf(fraction + 1.1 / steps),
      stroke: (fraction: number) => 10 ** (decades * (fraction + 0.5 / steps)),
      strokeWidth: widthPx,
      dx: offsetPx,
    }),
    Plot.text(powers, {
      ...beside,
      y: (power: number) => heightOf(power / decades),
      text: (power: number) => (power < 3 ? String(10 ** power) : `1e${power}`),
      dx: offsetPx + widthPx,
    }),
    Plot.text(["Epochs"], { ...beside, y: heightOf(1.1), dx: offsetPx - widthPx / 2 }),
  ];
}

function diagram(axis: Axis, tally: StanfordTally): Markup {
  const { cells, extentM, limitM } = tally;
  const cellM = extentM / CELLS_PER_SIDE;
  const decades = Math.max(1, Math.ceil(Math.log10(Math.max(...cells.map(({ epochs }) => epochs)))));
  const { areas, labels } = regionMarks(tally);
  const errorAt = (offset: number) => (cell: Cell) => (cell.column + offset) * cellM;
  const levelAt = (offset: number) => (cell: Cell) => (cell.row + offset) * cellM;
  const scale = { domain: [0, extentM], ticks: 6, labelArrow: "none" } as const;
  return drawPlot(`${axis.title} Stanford diagram`, {
    ...MARGINS,
    width: HALF_PX,
    height: SIDE_PX + MARGINS.marginTop + MARGINS.marginBottom,
    x: { ...scale, label: `${axis.title} error (m)`, labelAnchor: "center" },
    y: { ...scale, label: `${axis.levelName} (m)` },
    color: { type: "log", scheme: "viridis", domain: [1, 10 ** decades], range: VIRIDIS_RANGE },
    marks: [
      areas,
      limitM < extentM
        ? Plot.ruleY([limitM], { stroke: COLOURS.danger, strokeWidth: 1.5, strokeDasharray: "6 4" })
        : null,
      Plot.rect(cells, {
        x1: errorAt(0),
        x2: errorAt(1),
        y1: levelAt(0),
        y2: levelAt(1),
        fill: "epochs",
        shapeRendering: "crispEdges",
      }),
      Plot.dot(
        cells.filter(({ misleading }) => misleading),
        { x: errorAt(0.5), y: levelAt(0.5), stroke: COLOURS.danger, r: 6 },
      ),
      labels,
      colourBar(extentM, decades),
    ],
  });
}

function remarks(axis: Axis, { limitM, extentM, offScale }: StanfordTally): Content {
  return note([
    `${axis.limitName} ${limitM} m is ${limitM < extentM ? "the dashed line" : "far above every epoch, off the scale"}.`,
    offScale > 0 && ` Beyond the scale, and drawn at its edge: ${counted(offScale, "epoch")}.`,
  ]);
}

/** An axis with no limit has no regions to count, and the distribution of error over level says all. */
export function stanfordFigure(collected: ReplayCollector, { epochs, errors, profile }: ReplaySummary): Content {
  // A caller may have collected under another profile than the replay's.
  const stanford = collected.stanford.filter(
    ({ axis }) => axis.limitM === (axis.level === "vpl" ? profile.val : profile.hal),
  );
  if (!errors || stanford.length === 0) return null;
  const absent = epochs - errors.vertical.count;
  const halves = stanford.map(({ axis, tally }) => ({
    title: `${axis.title} Stanford diagram`,
    body: markup`${diagram(axis, tally)}${remarks(axis, tally)}`,
  }));
  return figure(pair(halves), [
    "Each region gives its count of epochs. Above the diagonal the level covers the error.",
    errors.misleading > 0 && " A ring marks where it does not.",
    " Unavailable here means a level over its alert limit, whatever the other conditions.",
    absent > 0 && ` Not shown, for want of a level or a truth: ${counted(absent, "epoch")}.`,
  ]);
}
