/** Maps in longitude and latitude, with Natural Earth's coastlines, and a receiver's way on them. Angles are degrees. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { extent, least, range } from "d3-array";
import { transform } from "topojson-client";
import { RADIANS_PER_DEGREE } from "../gnss/constants.js";
import { ecefOf, enuOf, localFrameAt } from "../gnss/geodesy.js";
import { COLOURS } from "../text/colours.js";
import { markup, type Content, type Markup } from "../text/markup.js";
import { coordinatesText, plain } from "../text/wording.js";
import { drawChart, linearAxis, type Chart, type Label, type Mark, type Point } from "./chart.js";
import { figure, pair } from "./page.js";

export interface Place {
  lat: number;
  lon: number;
}

/** `east` may pass 180, for a region across the antimeridian. */
interface Region {
  west: number;
  east: number;
  south: number;
  north: number;
}

export interface Track {
  /** The places that share a state, from the best state to the worst. */
  layers: readonly { label: string; colour: string; places: readonly Place[] }[];
  start: Place;
  end: Place;
}

type Drawing = Pick<Chart, "marks" | "labels" | "definitions">;

const WORLD: Region = { west: -180, east: 180, south: -90, north: 90 };
/** A region is shown with some of its surroundings, so that its coasts can be recognised. */
const MARGIN = { fraction: 0.08, leastDeg: 1 };
/** Width over height. Narrower or flatter regions are padded. */
const ASPECT = { min: 1.1, max: 2.2 };
/** A region that is wider than this is shown on the whole world. */
const MAX_REGION_WIDTH_DEG = 270;
/** Near a pole, a degree of longitude is still given this share of a degree of latitude. */
const MIN_LONGITUDE_SCALE = 0.25;
/** On a desk. */
const MAP_WIDTH_PX = 430;
/** Maps that are narrower than this get the finer of the two data sets. */
const FINE_BELOW_DEG = 100;
/** The data closes Antarctica, and the lands that the antimeridian cuts, with edges that are no coast. */
const SEAM = { lon: 179.99, lat: -84.3 };
/** A coast is followed this far beyond the frame, so that it does not stop short of it. */
const OVERHANG_DEG = 5;

/** A track that stays this near its start would be a speck among the coasts. */
const MAX_CLOSE_UP_M = 150_000;
/** The surroundings of such a track are shown this wide, so that there is a coast to recognise. */
const SURROUNDINGS_DEG = 16;
const MIN_CLOSE_UP_M = 2;
/** A receiver that stays within this only scatters, and has no start and end to show. */
const STANDING_WITHIN_M = 30;
const KILOMETRES_FROM_M = 4000;
/** Ends that are closer than this share of the map are not told apart. */
const MIN_END_SEPARATION = 0.12;
/** Each state's dots are larger than the one's before, so that one bad epoch shows, and without colour vision too. */
const DOT_RADIUS_PX = { best: 2, worst: 5 };

/** The same meridian, from `west` up to one turn east of it. */
export function eastOf(west: number, lon: number): number {
  return lon - 360 * Math.floor((lon - west) / 360);
}

/** In a straight line, at sea level. */
export function distanceM(from: Place, to: Place): number {
  const [a, b] = [from, to].map(({ lat, lon }) => ecefOf({ lat, lon, height: 0 }));
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

function longitudeScale(south: number, north: number): number {
  return Math.max(MIN_LONGITUDE_SCALE, Math.cos(((south + north) / 2) * RADIANS_PER_DEGREE));
}

function regionOf(places: readonly Place[], cellDeg: number): Region {
  // The shortest run eastward that holds all the longitudes: the circle less its widest gap.
  const lons = [...new Set(places.map(({ lon }) => lon))].sort((a, b) => a - b);
  const runs = lons.map((lon, index) => [lon, index === 0 ? lons[lons.length - 1] : lons[index - 1] + 360]);
  const [first, last] = least(runs, ([west, east]) => east - west) ?? runs[0];
  const [lowest = 0, highest = 0] = extent(places, ({ lat }) => lat);
  const padded = (spanDeg: number): number =>
    spanDeg + cellDeg + 2 * Math.max(MARGIN.leastDeg, MARGIN.fraction * spanDeg);
  const scale = longitudeScale(lowest, highest);
  const height = Math.max(padded(highest - lowest), (padded(last - first) * scale) / ASPECT.max);
  const width = Math.max(padded(last - first), (height * ASPECT.min) / scale);
  if (width > MAX_REGION_WIDTH_DEG) return WORLD;
  const [lon, lat] = [(first + last) / 2, (lowest + highest) / 2];
  const [south, north] = [Math.max(-90, lat - height / 2), Math.min(90, lat + height / 2)];
  return { west: lon - width / 2, east: lon + width / 2, south, north };
}

/** Without the points that are within a pixel of the one before. */
function coastsIn({ west, east, south, north }: Region, pixelDeg: number): Point[][] {
  const name = `world-atlas/land-${east - west < FINE_BELOW_DEG ? "50m" : "110m"}.json`;
  const land: TopoJSON.Topology = JSON.parse(readFileSync(createRequire(import.meta.url).resolve(name), "utf8"));
  const decode = transform(land.transform ?? null);
  const farSide = (west + east) / 2 - 180;
  const isNear = (angle: number, from: number, to: number): boolean =>
    angle > from - OVERHANG_DEG && angle < to + OVERHANG_DEG;
  const coasts: Point[][] = [];
  for (const arc of land.arcs) {
    let coast: Point[] | undefined;
    arc.forEach((step, index) => {
      const [given, lat] = decode(step, index > 0);
      const lon = eastOf(farSide, given);
      const last = coast?.at(-1);
      const isSeam = Math.abs(given) >= SEAM.lon || lat <= SEAM.lat;
      if (isSeam || !isNear(lon, west, east) || !isNear(lat, south, north)) coast = undefined;
      else if (!last) coasts.push((coast = [[lon, lat]]));
      else if (Math.hypot(lon - last[0], lat - last[1]) >= pixelDeg) coast?.push([lon, lat]);
    });
  }
  // An islet that was thinned to one point would be drawn as a speck.
  return coasts.filter((coast) => coast.length > 1);
}

/** The part of the world that holds some places. */
export class BaseMap {
  readonly region: Region;
  /** Degrees of longitude across one pixel. */
  readonly pixelDeg: number;
  private readonly coasts: Mark;

  constructor(places: readonly Place[], cellDeg: number) {
    this.region = regionOf(places, cellDeg);
    this.pixelDeg = (this.region.east - this.region.west) / MAP_WIDTH_PX;
    this.coasts = { shape: "solid", colour: COLOURS.ink, sizePx: 0.7, runs: coastsIn(this.region, this.pixelDeg) };
  }

  readonly pointOf = ({ lat, lon }: Place): Point => [eastOf(this.region.west, lon), lat];

  draw(description: string, drawing: Drawing): Markup {
    const { west, east, south, north } = this.region;
    const x = linearAxis("Longitude (°)", [west, east], 6);
    const y = linearAxis("Latitude (°)", [south, north], 6);
    x.textOf = (lon) => plain(Math.abs(lon) > 180 ? eastOf(-180, lon) : lon).replace("-", "−");
    if (this.region === WORLD) [x.ticks, y.ticks] = [range(-180, 181, 60), range(-90, 91, 30)];
    // Shapes are true at the middle latitude.
    const trueAspect = ((east - west) * longitudeScale(south, north)) / (north - south);
    const size = { aspect: Math.min(ASPECT.max, Math.max(ASPECT.min, trueAspect)) };
    return drawChart({ description, x, y, size, ...drawing, marks: [...drawing.marks, this.coasts] });
  }
}

/** `width` is the chart's, in the units of `pointOf`. */
function trackDrawing({ layers, start, end }: Track, pointOf: (place: Place) => Point, width: number): Drawing {
  const stepPx = (DOT_RADIUS_PX.worst - DOT_RADIUS_PX.best) / (layers.length - 1);
  const marks = layers.map(({ label, colour, places }, rank): Mark => {
    return { shape: "dot", label, colour, sizePx: DOT_RADIUS_PX.best + rank * stepPx, runs: [places.map(pointOf)] };
  });
  const [from, to] = [pointOf(start), pointOf(end)];
  const labels: Label[] = [
    { at: from, text: "Start", offsetEm: [0, -1.1] },
    { at: to, text: "End", offsetEm: [0, -1.1] },
  ];
  return { marks, labels: Math.hypot(to[0] - from[0], to[1] - from[1]) > MIN_END_SEPARATION * width ? labels : [] };
}

/** East and north have the same scale. */
function closeUp(track: Track, places: Place[]): Markup {
  const frame = localFrameAt(ecefOf({ ...track.start, height: 0 }));
  const offsetOf = ({ lat, lon }: Place): readonly number[] => enuOf(frame, ecefOf({ lat, lon, height: 0 }));
  const offsets = places.map(offsetOf);
  const ranges = [0, 1].map((axis) => extent(offsets, (offset) => offset[axis]) as [number, number]);
  const sideM = 1.2 * Math.max(MIN_CLOSE_UP_M, ...ranges.map(([low, high]) => high - low));
  const [unit, unitM] = sideM >= KILOMETRES_FROM_M ? ["km", 1000] : ["m", 1];
  const [x, y] = ranges.map(([low, high], axis) => {
    const domain = [low + high - sideM, low + high + sideM].map((twiceM) => twiceM / 2 / unitM);
    return linearAxis(`${axis === 0 ? "East" : "North"} of the start (${unit})`, domain);
  });
  const pointOf = (place: Place): Point => {
    const [eastM, northM] = offsetOf(place);
    return [eastM / unitM, northM / unitM];
  };
  const drawing = trackDrawing(track, pointOf, sideM < STANDING_WITHIN_M ? Infinity : sideM / unitM);
  return drawChart({ description: "Close-up of the track", x, y, size: { aspect: 1 }, ...drawing });
}

/** Dots in the colour of their state: among the coasts, and close up where the track is short. */
export function trackFigure(track: Track, caption: Content = null): Markup {
  const places = [track.start, track.end, ...track.layers.flatMap((layer) => layer.places)];
  const isShort = places.every((place) => distanceM(track.start, place) < MAX_CLOSE_UP_M);
  const map = new BaseMap(places, isShort ? SURROUNDINGS_DEG : 0);
  if (!isShort) {
    const drawing = map.draw("Map of the track", trackDrawing(track, map.pointOf, map.region.east - map.region.west));
    return figure(markup`<div class="half">${drawing}</div>`, caption);
  }
  const marks: Mark[] = [{ shape: "dot", colour: COLOURS.good, sizePx: 7, runs: [[map.pointOf(track.start)]] }];
  const halves = [
    { title: "Close up", body: closeUp(track, places) },
    { title: `It starts at ${coordinatesText(track.start)}`, body: map.draw("Map of the surroundings", { marks }) },
  ];
  return figure(pair(halves), caption);
}
