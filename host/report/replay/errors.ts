/** What a truth shows: the errors against time, and how they stand to their levels. Lengths are metres. */
import { max, range } from "d3-array";
import type { Profile } from "../../config/profiles.js";
import { Distribution } from "../../replay/statistics.js";
import type { ReplaySummary } from "../../replay/summary.js";
import { COLOURS, SERIES_COLOURS, TINTS } from "../../text/colours.js";
import type { Content, Markup } from "../../text/markup.js";
import { counted } from "../../text/wording.js";
import { box, drawChart, linearAxis, logAxis, segment, type Label, type Mark, type Point } from "../chart.js";
import { cellMarks, colourKey, Grid, shades } from "../grid.js";
import { figure, heading, note, pair, section } from "../page.js";
import { seriesPlot } from "./history.js";
import { directionsOf, type Direction, type EpochSample } from "./sample.js";
import type { Timeline } from "./timeline.js";

const RATIOS = [
  { label: "Vertical", error: "verticalError", level: "vpl" },
  { label: "Horizontal", error: "horizontalError", level: "hpl" },
  { label: "Own vertical", error: "own.verticalError", level: "own.vpl" },
  { label: "Own horizontal", error: "own.horizontalError", level: "own.hpl" },
] as const;
const TAIL_STEPS = 60;
/** Beyond this ratio a linear axis would hide all that is within its level. */
const MAX_LINEAR_RATIO = 5;

export const CELLS_PER_SIDE = 75;
/** A Stanford diagram reaches this far past the alert limit. Larger values are counted at its edge. */
const EXTENT_IN_LIMITS = 1.5;
/** Levels that are far below the limit, as under RNP, are magnified by up to 2 to this power. */
const MAX_ZOOM = 5;
/** A smaller magnification is not worth losing the limit from the picture. */
const MIN_ZOOM = 3;
/** Viridis, without the yellow end, which is faint on white. */
const DENSITY_COLOURS = ["#440154", "#375a8c", "#1f9e89", "#9bd93c"];
const MISLEADING_TINT = "#fbebe0";

/** "misleading" has an error above the level; "hazardous" has one above the alert limit too. */
type Region = "nominal" | "misleading" | "hazardous" | "unavailable" | "unavailableMisleading";

function regionOf(errorM: number, levelM: number, limitM: number): Region {
  if (levelM > limitM) return errorM > levelM ? "unavailableMisleading" : "unavailable";
  if (errorM > limitM) return "hazardous";
  return errorM > levelM ? "misleading" : "nominal";
}

function halved({ cells }: Grid): Grid {
  const grid = new Grid();
  for (const { column, row, value } of cells) grid.at(column >> 1, row >> 1).value += value;
  return grid;
}

/** Counts epochs by error and level, in a grid of fixed size. */
export class StanfordTally {
  /** Exact, whatever the size of the cells. */
  readonly regions: Partial<Record<Region, number>> = {};
  epochs = new Grid();
  /** Those with an error above their level. A cell on the diagonal could not show that by its place. */
  misleading = new Grid();
  /** Epochs that are counted at the edge. */
  offScale = 0;
  private zoom = MAX_ZOOM;

  constructor(readonly limitM: number) {}

  get extentM(): number {
    return (EXTENT_IN_LIMITS * this.limitM) / 2 ** this.zoom;
  }

  add(errorM: number, levelM: number): void {
    const region = regionOf(errorM, levelM, this.limitM);
    this.regions[region] = (this.regions[region] ?? 0) + 1;
    const largestM = Math.max(errorM, levelM);
    for (; this.zoom > 0 && (largestM >= this.extentM || this.zoom < MIN_ZOOM); this.zoom--) {
      [this.epochs, this.misleading] = [halved(this.epochs), halved(this.misleading)];
    }
    if (largestM >= this.extentM) this.offScale++;
    const index = (lengthM: number): number =>
      Math.min(CELLS_PER_SIDE - 1, Math.floor((lengthM / this.extentM) * CELLS_PER_SIDE));
    this.epochs.at(index(errorM), index(levelM)).value++;
    if (errorM > levelM) this.misleading.at(index(errorM), index(levelM)).value++;
  }
}

export class ErrorTally {
  /** Of error to level, for each of RATIOS. */
  readonly ratios = RATIOS.map(() => new Distribution());
  /** A direction with no limit has no regions to count, and the distribution of error over level says all. */
  readonly stanford: Partial<Record<string, StanfordTally>> = {};

  constructor(profile: Profile) {
    for (const { level, limitM } of directionsOf(profile)) {
      if (limitM !== null) this.stanford[level] = new StanfordTally(limitM);
    }
  }

  add({ values }: EpochSample): void {
    RATIOS.forEach(({ error, level }, index) => {
      const [errorM, levelM] = [values[error], values[level]];
      if (typeof errorM !== "number" || typeof levelM !== "number") return;
      this.ratios[index].add(errorM / levelM);
      this.stanford[level]?.add(errorM, levelM);
    });
  }
}

/** Steps through each ratio and the percentage of the epochs that reach it: from all of them down to the one worst. */
function tailOf(ratios: Distribution): Point[] {
  const { count } = ratios;
  const reaching = new Set(range(TAIL_STEPS + 1).map((step) => Math.round(count ** (1 - step / TAIL_STEPS))));
  const corners = [...reaching].map((epochs): Point => [ratios.ranked(count - epochs + 1), (100 * epochs) / count]);
  return corners.flatMap((corner, index) => (index > 0 ? [[corners[index - 1][0], corner[1]], corner] : [corner]));
}

function distributionPlot({ ratios }: ErrorTally): Markup {
  const tails = ratios.map((each) => (each.count > 0 ? tailOf(each) : []));
  const widest = 1.05 * Math.max(1, ...tails.flat().map(([ratio]) => ratio));
  const leastPercent = 100 / 10 ** Math.max(1, Math.ceil(Math.log10(Math.max(...ratios.map(({ count }) => count)))));
  const marks = tails.flatMap((tail, index): Mark[] => [
    { shape: "solid", label: RATIOS[index].label, colour: SERIES_COLOURS[index], runs: [tail] },
    { shape: "dot", colour: SERIES_COLOURS[index], sizePx: 3, runs: [tail.slice(-1)] },
  ]);
  const limit = segment(1, leastPercent, 1, 100);
  const title = "Error / level (ratio)";
  return drawChart({
    description: "Distribution of error over level",
    x: widest > MAX_LINEAR_RATIO ? logAxis(title, [0, widest], 20, 1) : linearAxis(title, [0, widest]),
    y: logAxis("Epochs that reach it (%)", [leastPercent, 100], 6.2),
    size: { heightEm: 10 },
    marks: [...marks, { shape: "dashed", label: "Misleading beyond 1", colour: COLOURS.danger, runs: [limit] }],
  });
}

function regionLabels({ regions, limitM, extentM: top }: StanfordTally): Label[] {
  const limit = Math.min(limitM, top);
  const between = (limit + top) / 2;
  const label = (region: Region, name: string, at: Point): Label => ({ at, text: `${name}\n${regions[region] ?? 0}` });
  const labels = [
    label("nominal", "Normal", [0.48 * limit, 0.84 * limit]),
    label("misleading", "Misleading", [0.68 * limit, 0.3 * limit]),
    label("hazardous", "Hazardously\nmisleading", [between, limit / 2]),
    label("unavailable", "Unavailable", [0.55 * limit, between]),
    label("unavailableMisleading", "Unavailable,\nmisleading", [0.885 * top, 0.735 * top]),
  ];
  return limit < top ? labels : labels.slice(0, 2);
}

/** Each usable epoch's level against its true error. */
function stanfordDiagram({ title, levelName, limitName }: Direction, tally: StanfordTally): Content {
  const { epochs, misleading, limitM, extentM: top, offScale } = tally;
  const limit = Math.min(limitM, top);
  const edge = (index: number): number => (index * top) / CELLS_PER_SIDE;
  // The steps of colour begin at 1, 3, 10, 30 and so on.
  const fullest = max(epochs.cells, ({ value }) => value) ?? 1;
  const steps = range(10)
    .flatMap((power) => [10 ** power, 3 * 10 ** power])
    .filter((count) => count <= fullest);
  const colours = shades(DENSITY_COLOURS, steps.length);
  const diagonal = segment(0, 0, top, top);
  const rings = misleading.cells.map(({ column, row }): Point => [edge(column + 0.5), edge(row + 0.5)]);
  const marks: Mark[] = [
    { shape: "area", colour: "#fff", sizePx: 0, runs: [box(0, top, 0, top)] },
    { shape: "area", colour: TINTS.caution, sizePx: 0, runs: [box(0, top, limit, top)] },
    { shape: "area", colour: MISLEADING_TINT, sizePx: 0, runs: [[...diagonal, [top, 0]]] },
    { shape: "area", colour: TINTS.danger, sizePx: 0, runs: [box(limit, top, 0, limit)] },
    ...cellMarks(epochs, { x: edge, y: edge }, colours, (value) => steps.findLastIndex((count) => value >= count)),
    { shape: "solid", colour: COLOURS.faint, sizePx: 1, runs: [diagonal, segment(limit, 0, limit, limit)] },
    { shape: "dashed", colour: COLOURS.danger, runs: limit < top ? [segment(0, limit, top, limit)] : [] },
    { shape: "ring", colour: COLOURS.danger, sizePx: 6, runs: [rings] },
  ];
  const [x, y] = [`${title} error (m)`, `${levelName} (m)`].map((label) => linearAxis(label, [0, top], 6));
  const description = `${title} Stanford diagram`;
  const key = steps.map((count, step) => ({ label: String(count), colour: colours[step] }));
  return [
    drawChart({ description, x, y, size: { aspect: 1 }, marks, labels: regionLabels(tally) }),
    colourKey("Epochs in a cell, at least", key),
    note([
      `${limitName} ${limitM} m is ${limitM < top ? "the dashed line" : "far above every epoch, off the scale"}.`,
      offScale > 0 && ` Beyond the scale, and drawn at its edge: ${counted(offScale, "epoch")}.`,
    ]),
  ];
}

export function errorSection(timeline: Timeline, tally: ErrorTally, summary: ReplaySummary): Content {
  const { usable, epochs, errors, profile } = summary;
  if (usable === 0) return null;
  if (!errors) return section("Errors", note("These need the true position: give it with --truth."));
  const lines = { upError: "Up", northError: "North", eastError: "East" };
  const signed = seriesPlot(timeline, { axisLabel: "Position less truth (m)", lines, shaded: [] });
  const diagrams = directionsOf(profile).flatMap((direction) => {
    const stanford = tally.stanford[direction.level];
    // A caller may have collected under another profile than the replay's.
    if (stanford?.limitM !== direction.limitM) return [];
    return { title: `${direction.title} Stanford diagram`, body: stanfordDiagram(direction, stanford) };
  });
  const absent = epochs - errors.vertical.count;
  return section(
    "Errors",
    figure([heading("East, north and up"), signed]),
    figure([heading("Error over level"), distributionPlot(tally)]),
    diagrams.length > 0 &&
      figure(pair(diagrams), [
        "Each region gives its count of epochs. Above the diagonal the level covers the error.",
        errors.misleading > 0 && " A ring marks where it does not.",
        " Unavailable here means a level over its alert limit, whatever the other conditions.",
        absent > 0 && ` Not shown, for want of a level or a truth: ${counted(absent, "epoch")}.`,
      ]),
  );
}
