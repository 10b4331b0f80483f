/** Where a study's users stand, and how much of the area each stands for. */
import { InputError } from "../input/errors.js";
import { RADIANS_PER_DEGREE } from "../gnss/constants.js";
import { MAX_PLACES } from "./ranges.js";
import { WORLD, type Scenario } from "./scenario.js";
import type { PlaceResult } from "./study.js";

export type Place = Pick<PlaceResult, "name" | "lat" | "lon" | "height" | "weight">;
export type Grid = NonNullable<Scenario["grid"]>;

/** Coordinates are rounded to this, so that steps of 0.1° give 0.3 and reach the end of their range. */
const STEPS_PER_DEGREE = 1e9;
const rounded = (degrees: number): number => Math.round(degrees * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;

function stepsBetween(first: number, last: number, stepDeg: number): number[] {
  const length = Math.floor(rounded((last - first) / stepDeg)) + 1;
  return Array.from({ length }, (_, index) => rounded(first + index * stepDeg));
}

/** From -180 up to, but not including, 180. */
function wrapped(lon: number): number {
  return lon < 180 ? lon : rounded(((lon + 180) % 360) - 180);
}

/** Eastward, across the antimeridian if need be, and at most once round. */
function longitudes([west, east]: [number, number], stepDeg: number): number[] {
  return stepsBetween(west, east < west ? east + 360 : east, stepDeg)
    .filter((lon) => lon < rounded(west + 360))
    .map(wrapped);
}

/** In proportion to the cosine of the latitude, except where a pole cuts the cell short. */
function cellArea(lat: number, stepDeg: number): number {
  const sineAt = (edge: number): number => Math.sin(Math.max(-90, Math.min(90, edge)) * RADIANS_PER_DEGREE);
  return sineAt(lat + stepDeg / 2) - sineAt(lat - stepDeg / 2);
}

/** Row by row, from the south-west. */
export function gridPlaces({ stepDeg, lat, lon, height }: Grid, file: string): Place[] {
  const [south, north] = lat ?? [stepDeg / 2 - 90, 90];
  const lats = stepsBetween(south, north, stepDeg);
  const lons = longitudes(lon ?? [-180, 180], stepDeg);
  const count = lats.length * lons.length;
  if (count === 0) throw new InputError(file, "grid.lon", "must go eastward, by at most 360 degrees");
  if (count > MAX_PLACES)
    throw new InputError(file, "grid.stepDeg", `gives ${count} places, and a study takes at most ${MAX_PLACES}`);
  const area = lats.reduce((sum, lat) => sum + cellArea(lat, stepDeg), 0) * lons.length;
  return lats.flatMap((lat) => lons.map((lon) => ({ lat, lon, height, weight: cellArea(lat, stepDeg) / area })));
}

/** Places that are listed one by one, such as airports, count alike. */
export function listedPlaces(places: NonNullable<Scenario["places"]>): Place[] {
  return places.map((place) => ({ ...place, lon: wrapped(place.lon), weight: 1 / places.length }));
}

/** A route counts as one place, which is where it starts. */
export function placesOf({ route, places, grid = WORLD }: Scenario, file: string): Place[] {
  if (route) return listedPlaces([{ name: "Route", lat: route[0].lat, lon: route[0].lon, height: route[0].height }]);
  return places ? listedPlaces(places) : gridPlaces(grid, file);
}
