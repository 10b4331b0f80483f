/**
 * Charts as SVG text. Every place is a share of the frame and every size is in pixels or ems, so that one drawing fits
 * a desk, a phone and a sheet of paper.
 */
import { max, range } from "d3-array";
import { scaleLinear, scaleLog, scaleSymlog } from "d3-scale";
import { markup, type Content, type Markup } from "../text/markup.js";
import { printable } from "../text/printable.js";
import { plain } from "../text/wording.js";
import { legend, type LegendEntry } from "./page.js";

export type Point = readonly [x: number, y: number];

export interface Axis {
  /** With the unit. */
  label: string;
  /** From 0 at the left or the bottom, to 1. */
  shareOf(value: number): number;
  ticks: readonly number[];
  textOf(tick: number): string;
}

export interface Mark extends LegendEntry {
  /** Each is one line, or the outline of one area. Dots and rings stand on every point. */
  runs: readonly (readonly Point[])[];
  /** The width of a line or of an area's border, or the radius of a dot. */
  sizePx?: number;
}

export interface Label {
  at: Point;
  /** It may have several lines. */
  text: string;
  offsetEm?: Point;
  anchor?: "start" | "end";
}

export interface Chart {
  /** What a screen reader says. */
  description: string;
  x: Axis;
  y: Axis;
  /** With an aspect, which is width over height, the chart has a frame that cuts off its lines and areas. */
  size: { heightEm: number } | { aspect: number };
  /** For the ticks on the left. */
  marginEm?: number;
  /** Later ones are drawn on top, but areas lie below lines, and those below dots. */
  marks: readonly Mark[];
  labels?: readonly Label[];
  /** Patterns that a colour refers to. */
  definitions?: Content;
}

/** Lines and areas are drawn in whole units on a square of this side, which is stretched over the frame. */
const UNITS = 1000;
/** A phone has room for this much of the ticks' text. */
const NARROW_AXIS_CHARACTERS = 38;
const MAX_NAME_CHARACTERS = 17;
const LINE_HEIGHT_EM = 1.15;

export function linearAxis(label: string, domain: readonly number[], tickCount = 5): Axis {
  const scale = scaleLinear(domain, [0, 1]);
  return { label, shareOf: scale, ticks: scale.ticks(tickCount), textOf: scale.tickFormat(tickCount) };
}

/** With `linearWithin` it may reach zero and beyond, and is about linear that near to it. */
export function logAxis(label: string, [low, high]: readonly number[], mostTicks: number, linearWithin = 0): Axis {
  const scale = (linearWithin > 0 ? scaleSymlog().constant(linearWithin) : scaleLog()).domain([low, high]);
  const reach = Math.max(high, -low);
  const hasRoom = (from: number, to: number): boolean => scale(to) - scale(from) >= 1 / mostTicks;
  const factors = hasRoom(reach, 3 * reach) ? [1, 3] : [1];
  const powers = range(Math.floor(Math.log10(linearWithin || low)), Math.log10(reach) + 1);
  const sizes = low < 0 ? [0] : [];
  for (const size of powers.flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))) {
    if (sizes.length === 0 || hasRoom(sizes[sizes.length - 1], size)) sizes.push(size);
  }
  const ticks = [...sizes.slice(1).map((size) => -size), ...sizes].filter((tick) => tick >= low && tick <= high);
  const sizeText = (size: number): string => (size < 1e5 ? plain(size) : size.toExponential().replace("+", ""));
  return { label, shareOf: scale, ticks, textOf: (tick) => (tick < 0 ? "−" : "") + sizeText(Math.abs(tick)) };
}

/** Each of `rows` has its name, from 0 at the top. */
export function rowAxis(rows: readonly string[]): Axis {
  const shareOf = scaleLinear([rows.length - 0.5, -0.5], [0, 1]);
  return { label: "", shareOf, ticks: range(rows.length), textOf: (row) => shortened(rows[row]) };
}

/** A user's name for something, on one short line. */
export function shortened(name = ""): string {
  const characters = [...printable(name).replace(/\s+/g, " ")];
  if (characters.length > MAX_NAME_CHARACTERS) characters.splice(MAX_NAME_CHARACTERS - 1, Infinity, "…");
  return characters.join("");
}

export function box(left: number, right: number, bottom: number, top: number): Point[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

/** A straight line from the first point to the second. */
export function segment(fromX: number, fromY: number, toX: number, toY: number): Point[] {
  return [
    [fromX, fromY],
    [toX, toY],
  ];
}

const unitsAcross = ({ x }: Chart, value: number): number => Math.round(UNITS * x.shareOf(value));
const unitsDown = ({ y }: Chart, value: number): number => Math.round(UNITS * (1 - y.shareOf(value)));
const across = (chart: Chart, value: number): string => `${(100 * unitsAcross(chart, value)) / UNITS}%`;
const down = (chart: Chart, value: number): string => `${(100 * unitsDown(chart, value)) / UNITS}%`;

/** One path for all of a mark's runs is a fraction of the size of an element each. */
function pathOf(chart: Chart, { shape, colour, runs, sizePx = 1.5 }: Mark): Markup {
  const pointText = (point: Point): string => `${unitsAcross(chart, point[0])},${unitsDown(chart, point[1])}`;
  const d = runs.map((run) => `M${run.map(pointText).join(" ")}${shape === "area" ? "Z" : ""}`).join("");
  const fill = shape === "area" ? colour : "none";
  return markup`<path class="${shape}" fill="${fill}" stroke="${colour}" stroke-width="${sizePx}" d="${d}"/>`;
}

/** A line of one point would not show, so that is a dot too. */
function circlesOf(chart: Chart, { shape, colour, runs, sizePx = 2.5 }: Mark): Content {
  const points = runs.filter((run) => shape === "dot" || shape === "ring" || run.length === 1).flat();
  const circles = points.map(
    ([x, y]) => markup`<circle cx="${across(chart, x)}" cy="${down(chart, y)}" r="${sizePx}"/>`,
  );
  const paint = shape === "ring" ? markup`fill="none" stroke="${colour}" stroke-width="1.5"` : markup`fill="${colour}"`;
  return circles.length > 0 && markup`<g ${paint}>${circles}</g>`;
}

function labelOf(chart: Chart, { at, text, offsetEm: [rightEm, downEm] = [0, 0], anchor }: Label): Markup {
  const lines = text.split("\n");
  const spans = lines.map((line, index) => {
    const stepEm = index > 0 ? LINE_HEIGHT_EM : downEm - (LINE_HEIGHT_EM * (lines.length - 1)) / 2;
    return markup`<tspan x="${across(chart, at[0])}" dx="${rightEm}em" dy="${stepEm}em">${line}</tspan>`;
  });
  return markup`<text class="label" y="${down(chart, at[1])}" text-anchor="${anchor ?? "middle"}">${spans}</text>`;
}

function axesOf(chart: Chart, marginEm: number): Markup {
  const { x, y } = chart;
  const characters = x.ticks.length * (max(x.ticks, (tick) => x.textOf(tick).length + 1) ?? 0);
  const stride = Math.ceil(characters / NARROW_AXIS_CHARACTERS);
  const columns = x.ticks.map((tick, index) => {
    const at = across(chart, tick);
    const rule = markup`<line x1="${at}" x2="${at}" y2="100%"/><rect x="${at}" y="100%" width="1" height="5"/>`;
    const text = markup`<text x="${at}" y="100%" dy="1.2em">${x.textOf(tick)}</text>`;
    return markup`<g${index % stride > 0 && markup` class="minor"`}>${rule}${text}</g>`;
  });
  const rows = y.ticks.map((tick) => {
    const at = down(chart, tick);
    const rule = markup`<line y1="${at}" y2="${at}" x2="100%"/><rect x="-5" y="${at}" width="5" height="1"/>`;
    return markup`${rule}<text y="${at}" dx="-0.7em">${y.textOf(tick)}</text>`;
  });
  const titles = [
    markup`<text class="title" x="50%" y="100%" dy="2.7em" text-anchor="middle">${x.label}</text>`,
    y.label !== "" && markup`<text class="title" dx="${-marginEm}em" dy="-1.4em">${y.label}</text>`,
  ];
  return markup`<g class="x">${columns}</g><g class="y">${rows}</g>${titles}`;
}

/** With a legend of the marks that have a label and something to show. */
export function drawChart(chart: Chart): Markup {
  const { description, size, marginEm = 4, labels = [], definitions = null } = chart;
  const marks = chart.marks.filter(({ runs }) => runs.some((run) => run.length > 0));
  const areas = marks.filter(({ shape }) => shape === "area");
  const lines = marks.filter(({ shape }) => shape === "solid" || shape === "dashed");
  const paths = [...areas, ...lines].map((mark) => pathOf(chart, mark));
  const drawing = [
    definitions,
    axesOf(chart, marginEm),
    markup`<svg viewBox="0 0 ${UNITS} ${UNITS}" preserveAspectRatio="none">${paths}</svg>`,
    marks.map((mark) => circlesOf(chart, mark)),
    labels.map((label) => labelOf(chart, label)),
  ];
  const [kind, style] =
    "aspect" in size ? ["framed", `aspect-ratio:${size.aspect}`] : ["open", `height:${size.heightEm}em`];
  const svg = markup`<svg style="${style}" role="img" aria-label="${description}">${drawing}</svg>`;
  const margins = `padding-left:${marginEm}em${chart.y.label === "" ? ";padding-top:0.2em" : ""}`;
  return markup`${legend(marks)}<div class="chart ${kind}" style="${margins}">${svg}</div>`;
}
