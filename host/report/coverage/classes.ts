/** Colour scales in steps, so that a value can be read off a map. */
import * as Plot from "@observablehq/plot";
import { percentExact, plain } from "../../text/wording.js";
import { markup, type Markup } from "../../text/markup.js";

/** From the best class to the worst. */
export interface ColourClasses {
  /** With the unit. */
  title: string;
  /** `limit` marks the class that ends at an alert limit. */
  classes: { label: string; colour: string; limit?: boolean }[];
  classOf(value: number | null): number;
}

/** In place of a colour. No reader can take it for a step of the scale. */
export const HATCHED = "hatched";

const MAX_LEVEL_STEPS = 9;
/** The steps cover the levels up to this quantile, so that a few huge ones do not flatten the rest. */
const LEVEL_QUANTILE = 0.95;

const AVAILABILITY_EDGES = [1, 0.999, 0.995, 0.99, 0.95, 0.9, 0.5];
/** Blues pass and reds fail. The palest blue meets a strong orange, so that the break shows without colour vision too. */
const MEETS: Plot.ScaleOptions = { type: "linear", domain: [0, 1], range: ["#2b7bba", "#dcedf8"] };
const MISSES: Plot.ScaleOptions = { type: "linear", domain: [0, 1], range: ["#f2702f", "#8f0d17"] };

function shades(options: Plot.ScaleOptions, count: number): string[] {
  const scale = Plot.scale({ color: options });
  return Array.from({ length: count }, (_, index) => scale.apply(index / Math.max(1, count - 1)) as string);
}

/** Of `count` classes from the best to the worst, the first `meeting` pass. */
function verdictColours(meeting: number, count: number): string[] {
  return [...shades(MEETS, meeting), ...shades(MISSES, count - meeting)];
}

/** The least of 1, 2, 2.5 or 5 times a power of ten that is at least `value`. */
function niceStep(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return ([1, 2, 2.5, 5].find((factor) => factor * power >= value) ?? 10) * power;
}

/** Round edges across the levels. An alert limit among the levels is always an edge, so no class straddles it. */
function levelEdges(sorted: Float64Array, limits: readonly number[]): number[] {
  if (sorted.length === 0) return [];
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const top = Math.min(sorted[Math.floor(LEVEL_QUANTILE * (sorted.length - 1))], 4 * least);
  const step = niceStep(Math.max(top - least, least / 10) / (MAX_LEVEL_STEPS - 1));
  const first = Math.ceil(least / step);
  const round = Array.from({ length: Math.ceil(top / step) - first + 1 }, (_, index) => (first + index) * step);
  const among = limits.filter((limit) => limit >= least && limit < most);
  return [...new Set([...round, ...among].map((edge) => Number(plain(edge))))].sort((a, b) => a - b);
}

/** One scale for all of `levels`. Null is a place where too many epochs have no level at all. The colours break at the first limit. */
export function levelClasses(title: string, levels: (number | null)[], limits: readonly number[]): ColourClasses {
  const sorted = Float64Array.from(levels.filter((level) => level !== null)).sort();
  const edges = levelEdges(sorted, limits);
  const labels = edges.map((edge) => `≤ ${edge}`);
  if (sorted[sorted.length - 1] > edges[edges.length - 1]) labels.push(`> ${edges[edges.length - 1]}`);
  const [limit = Infinity] = limits;
  const meeting = sorted[0] > limit ? 0 : 1 + edges.filter((edge) => edge < limit).length;
  const colours = verdictColours(Math.min(meeting, labels.length), labels.length);
  const classes = labels.map((label, index) => ({
    label,
    colour: colours[index],
    limit: limits.includes(edges[index]),
  }));
  return {
    title: limit < Infinity ? `${title}: blue is within ${plain(limit)} m, and red is beyond it` : title,
    classes: levels.includes(null) ? [...classes, { label: "no level", colour: HATCHED }] : classes,
    classOf: (level) => (level === null ? labels.length : edges.filter((edge) => level > edge).length),
  };
}

/** `target` is a fraction, as are the values. */
export function availabilityClasses(target: number): ColourClasses {
  const edges = [...new Set([...AVAILABILITY_EDGES, target])].sort((a, b) => b - a);
  const colours = verdictColours(edges.indexOf(target) + 1, edges.length + 1);
  const labels = edges.map((edge) => `${edge < 1 ? "≥ " : ""}${plain(100 * edge)}`);
  labels.push(`< ${plain(100 * edges[edges.length - 1])}`);
  return {
    title: `Availability (%): blue reaches ${percentExact(target)}, and red does not`,
    classes: labels.map((label, index) => ({ label, colour: colours[index] })),
    classOf: (availability) => edges.filter((edge) => (availability ?? 0) < edge).length,
  };
}

export function classLegend({ title, classes }: ColourClasses): Markup {
  const swatch = (colour: string): Markup =>
    colour === HATCHED ? markup`<i class="hatched"></i>` : markup`<i style="background:${colour}"></i>`;
  const items = classes.map(
    ({ label, colour, limit = false }) => markup`<li>${swatch(colour)}${label}${limit && markup`<b>limit</b>`}</li>`,
  );
  return markup`<div class="scale"><b>${title}</b><ul>${items}</ul></div>`;
}
