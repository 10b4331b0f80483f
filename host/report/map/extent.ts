/** The part of the world that a map shows. Angles are degrees. */
import { RADIANS_PER_DEGREE } from "../../gnss/constants.js";

/** `east` may pass 180, for a region across the antimeridian. */
export interface Extent {
  west: number;
  east: number;
  south: number;
  north: number;
}

export const WORLD: Extent = { west: -180, east: 180, south: -90, north: 90 };

/** A region is shown with some of its surroundings, so that its coasts can be recognised. */
const MARGIN_FRACTION = 0.08;
const MIN_MARGIN_DEG = 1;
/** Width over height. Narrower or flatter regions are padded. */
const ASPECT = { min: 1.1, max: 2.2 };
/** A region that is wider than this is shown on the whole world. */
const MAX_REGION_WIDTH_DEG = 270;
/** Near a pole, a degree of longitude is still given this share of a degree of latitude. */
const MIN_LONGITUDE_SCALE = 0.25;

/** The shortest run eastward that holds all the longitudes: the circle less its widest gap. */
function longitudeRange(longitudes: readonly number[]): [number, number] {
  const sorted = [...new Set(longitudes)].sort((a, b) => a - b);
  let range: [number, number] = [sorted[0], sorted[sorted.length - 1]];
  for (let i = 1; i < sorted.length; i++) {
    const [west, east] = [sorted[i], sorted[i - 1] + 360];
    if (east - west < range[1] - range[0]) range = [west, east];
  }
  return range;
}

function longitudeScale({ south, north }: Pick<Extent, "south" | "north">): number {
  return Math.max(MIN_LONGITUDE_SCALE, Math.cos(((south + north) / 2) * RADIANS_PER_DEGREE));
}

/** Width over height on the page, with true shapes at the middle latitude. */
export function aspectOf(extent: Extent): number {
  const aspect = ((extent.east - extent.west) * longitudeScale(extent)) / (extent.north - extent.south);
  return Math.min(ASPECT.max, Math.max(ASPECT.min, aspect));
}

export function extentOf(places: readonly { lat: number; lon: number }[], cellDeg: number): Extent {
  const [first, last] = longitudeRange(places.map(({ lon }) => lon));
  const lowest = places.reduce((least, { lat }) => Math.min(least, lat), 90);
  const highest = places.reduce((most, { lat }) => Math.max(most, lat), -90);
  const padded = (spanDeg: number): number =>
    spanDeg + cellDeg + 2 * Math.max(MIN_MARGIN_DEG, MARGIN_FRACTION * spanDeg);
  const scale = longitudeScale({ south: lowest, north: highest });
  const height = Math.max(padded(highest - lowest), (padded(last - first) * scale) / ASPECT.max);
  const width = Math.max(padded(last - first), (height * ASPECT.min) / scale);
  if (width > MAX_REGION_WIDTH_DEG) return WORLD;
  const [lon, lat] = [(first + last) / 2, (lowest + highest) / 2];
  return {
    west: lon - width / 2,
    east: lon + width / 2,
    south: Math.max(-90, lat - height / 2),
    north: Math.min(90, lat + height / 2),
  };
}

/** The same meridian, from `west` up to one turn east of it. */
export function eastOf(west: number, lon: number): number {
  return lon - 360 * Math.floor((lon - west) / 360);
}
