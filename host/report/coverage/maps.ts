/** Maps as in the paper: the baseline's beside the optimal estimator's, on one scale of colours in steps. */
import { range } from "d3-array";
import { ESTIMATORS, MAP_PERCENTILE, type EstimatorName, type PlaceResult, type Study } from "../../coverage/study.js";
import { COLOURS } from "../../text/colours.js";
import { markup, type Content, type Markup } from "../../text/markup.js";
import { percentExact, plain } from "../../text/wording.js";
import { shortened, type Label, type Mark, type Point } from "../chart.js";
import { LEVEL_NOTE } from "../glossary.js";
import { cellMarks, colourKey, Grid, shades, type ColourStep } from "../grid.js";
import { BaseMap, eastOf } from "../map.js";
import { figure, note, pair, section } from "../page.js";
import {
  alertLimits,
  ESTIMATOR_TITLES,
  firstOfNote,
  leadingLevel,
  limitText,
  mapLevel,
  mapLevelTitle,
} from "./terms.js";

type ValueOf = (place: PlaceResult, estimator: EstimatorName) => number | null;

interface ColourScale {
  /** With the unit. */
  title: string;
  /** From the best to the worst. */
  steps: ColourStep[];
  stepOf(value: number | null): number;
}

/** For no level. No reader can take it for a step of the scale. */
const HATCHED = `repeating-linear-gradient(135deg, ${COLOURS.danger} 0 1.7px, #fff 1.7px 5px)`;
/** Blues pass and reds fail. The palest blue meets a strong orange, so that the break shows without colour vision too. */
const MEETS = ["#2b7bba", "#dcedf8"];
const MISSES = ["#f2702f", "#8f0d17"];
const MAX_LEVEL_STEPS = 9;
/** The steps cover the levels up to this quantile, so that a few huge ones do not flatten the rest. */
const LEVEL_QUANTILE = 0.95;
const AVAILABILITY_EDGES = [1, 0.999, 0.995, 0.99, 0.95, 0.9, 0.5];
/** A sweep over many vertical limits gets maps for its first few. The tables have them all. */
const MAX_MAPPED_VALS = 3;
/** Smaller cells are drawn in blocks, since each could not be seen. */
const MIN_CELL_PX = 2;
/** More names than this would cover each other. The table has them all. */
const MAX_NAMED_PLACES = 15;

/** The first `meeting` of them pass. */
function colouredSteps(labels: string[], meeting: number): ColourStep[] {
  const colours = [...shades(MEETS, meeting), ...shades(MISSES, labels.length - meeting)];
  return labels.map((label, index) => ({ label, colour: colours[index] }));
}

/** Round edges across the levels. An alert limit among the levels is always an edge, so no step straddles it. */
function levelEdges(sorted: Float64Array, limits: readonly number[]): number[] {
  if (sorted.length === 0) return [];
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const top = Math.min(sorted[Math.floor(LEVEL_QUANTILE * (sorted.length - 1))], 4 * least);
  const leastStep = Math.max(top - least, least / 10) / (MAX_LEVEL_STEPS - 1);
  const power = 10 ** Math.floor(Math.log10(leastStep));
  const step = ([1, 2, 2.5, 5].find((factor) => factor * power >= leastStep) ?? 10) * power;
  const round = range(Math.ceil(least / step), Math.ceil(top / step) + 1).map((index) => index * step);
  const among = limits.filter((limit) => limit >= least && limit < most);
  return [...new Set([...round, ...among].map((edge) => Number(plain(edge))))].sort((a, b) => a - b);
}

/** Null is a place where too many epochs have no level at all. The colours break at the first limit. */
export function levelScale(title: string, levels: (number | null)[], limits: readonly number[]): ColourScale {
  const sorted = Float64Array.from(levels.filter((level) => level !== null)).sort();
  const edges = levelEdges(sorted, limits);
  const labels = edges.map((edge) => `≤ ${edge}`);
  if (sorted[sorted.length - 1] > edges[edges.length - 1]) labels.push(`> ${edges[edges.length - 1]}`);
  const [limit = Infinity] = limits;
  const meeting = sorted[0] > limit ? 0 : 1 + edges.filter((edge) => edge < limit).length;
  const steps = colouredSteps(labels, Math.min(meeting, labels.length));
  steps.forEach((step, index) => (step.isLimit = limits.includes(edges[index])));
  return {
    title: limit < Infinity ? `${title}: blue is within ${plain(limit)} m, and red is beyond it` : title,
    steps: levels.includes(null) ? [...steps, { label: "no level", colour: HATCHED }] : steps,
    stepOf: (level) => (level === null ? labels.length : edges.filter((edge) => level > edge).length),
  };
}

/** `target` is a fraction, as are the values. */
function availabilityScale(target: number): ColourScale {
  const edges = [...new Set([...AVAILABILITY_EDGES, target])].sort((a, b) => b - a);
  const labels = edges.map((edge) => `${edge < 1 ? "≥ " : ""}${plain(100 * edge)}`);
  return {
    title: `Availability (%): blue reaches ${percentExact(target)}, and red does not`,
    steps: colouredSteps([...labels, `< ${plain(100 * edges[edges.length - 1])}`], edges.indexOf(target) + 1),
    stepOf: (availability) => edges.filter((edge) => (availability ?? 0) < edge).length,
  };
}

function hatchPattern(id: string, side: number): Markup {
  const stripes = markup`<rect width="${side}" height="${side}" fill="#fff"/><rect width="${side / 3}" height="${side}" fill="${COLOURS.danger}"/>`;
  return markup`<pattern id="${id}" width="${side}" height="${side}" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">${stripes}</pattern>`;
}

/** Cells along each side of a block that is drawn as one. */
const cellsPerBlock = (map: BaseMap, stepDeg: number): number => Math.ceil((MIN_CELL_PX * map.pixelDeg) / stepDeg);

/** Each block of cells takes the worst of their `steps`, so that no bad place is hidden. */
function blockMarks(map: BaseMap, places: PlaceResult[], stepDeg: number, steps: number[], fills: string[]): Mark[] {
  const blockDeg = cellsPerBlock(map, stepDeg) * stepDeg;
  // A grid's first place is its south-western one.
  const [first] = places;
  const blockOf = (offsetDeg: number): number => Math.floor((offsetDeg + stepDeg / 2) / blockDeg);
  const grid = new Grid();
  places.forEach(({ lat, lon }, index) => {
    const block = grid.at(blockOf(eastOf(first.lon, lon) - first.lon), blockOf(lat - first.lat));
    block.value = Math.max(block.value, steps[index]);
  });
  const [west, south] = map.pointOf(first).map((angle) => angle - stepDeg / 2);
  const edges = { x: (column: number) => west + column * blockDeg, y: (row: number) => south + row * blockDeg };
  // What lies beyond one edge of a world map shows at the other.
  const copiesOf = (run: readonly Point[]): Point[][] =>
    [-360, 0, 360]
      .map((turn) => run.map(([lon, lat]): Point => [lon + turn, lat]))
      .filter(([[left], [right]]) => left < map.region.east && right > map.region.west);
  return cellMarks(grid, edges, fills, (step) => step).map((mark) => ({ ...mark, runs: mark.runs.flatMap(copiesOf) }));
}

/** The worst are drawn last, so that they are never covered. */
function dotMarks(map: BaseMap, places: PlaceResult[], steps: number[], fills: string[]): Mark[] {
  return fills.flatMap((colour, step): Mark[] => {
    const runs = [places.filter((_, index) => steps[index] === step).map(map.pointOf)];
    return [
      { shape: "dot", colour: COLOURS.ink, sizePx: 6.5, runs },
      { shape: "dot", colour, sizePx: 5.7, runs },
    ];
  });
}

function mapPair(map: BaseMap, study: Study, subject: string, scale: ColourScale, valueOf: ValueOf): Content {
  const { places } = study;
  const { gridStepDeg } = study.scenario;
  const named = gridStepDeg === null && places.length <= MAX_NAMED_PLACES ? places : [];
  const labels = named.map((at): Label => ({ at: map.pointOf(at), text: shortened(at.name), offsetEm: [0, -1.2] }));
  const halves = ESTIMATORS.map((estimator) => {
    const title = `${ESTIMATOR_TITLES[estimator]}, ${subject}`;
    const fills = scale.steps.map(({ colour }) => (colour === HATCHED ? `url(#${estimator})` : colour));
    const steps = places.map((place) => scale.stepOf(valueOf(place, estimator)));
    const marks =
      gridStepDeg === null ? dotMarks(map, places, steps, fills) : blockMarks(map, places, gridStepDeg, steps, fills);
    // Dots are measured in pixels, and areas in the chart's finer units.
    const definitions = scale.steps.at(-1)?.colour === HATCHED && hatchPattern(estimator, gridStepDeg ? 15 : 4.5);
    return { title, body: map.draw(`Map: ${title}`, { marks, labels, definitions }) };
  });
  return [pair(halves), colourKey(scale.title, scale.steps)];
}

export function levelMapSection(map: BaseMap, study: Study): Content {
  const { scenario, places } = study;
  const title = mapLevelTitle(scenario);
  const levelOf: ValueOf = (place, estimator) => mapLevel(scenario, place, estimator);
  const levels = ESTIMATORS.flatMap((estimator) => places.map((place) => levelOf(place, estimator)));
  const limits = alertLimits(scenario, leadingLevel(scenario)).slice(0, MAX_MAPPED_VALS);
  const cells = scenario.gridStepDeg === null ? 1 : cellsPerBlock(map, scenario.gridStepDeg);
  const maps = figure(mapPair(map, study, title, levelScale(`${title} (m)`, levels, limits), levelOf), [
    `The level that is not exceeded in ${percentExact(MAP_PERCENTILE)} of the epochs. Both maps have the same scale.`,
    limits.length > 0 && ` Alert limit: ${limits.map((limit) => `${plain(limit)} m`).join(", ")}.`,
    levels.includes(null) && " Hatching marks where too many epochs have no level at all.",
    cells > 1 && ` Each block of ${cells} by ${cells} places shows the worst of them.`,
  ]);
  return section(`${title} by place`, maps, note(LEVEL_NOTE));
}

export function availabilityMapSection(map: BaseMap, study: Study): Content {
  const { scenario, overall, coverage } = study;
  const scale = availabilityScale(coverage[0].availability);
  const figures = overall.optimal.slice(0, MAX_MAPPED_VALS).map(({ val }, index) => {
    const availabilityOf: ValueOf = (place, estimator) => place[estimator].byVal[index].availability;
    return figure(mapPair(map, study, limitText(scenario, val), scale, availabilityOf));
  });
  return section("Availability by place", figures, firstOfNote(figures, scenario.vals, "vertical limits."));
}
