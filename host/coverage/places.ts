/** Where a study's users are: on a grid, at listed places, or along a route. */
import { RADIANS_PER_DEGREE } from "../gnss/constants.js";
import type { Geodetic } from "../gnss/geodesy.js";
import type { GpsSeconds } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import { firstAfter } from "./constellation.js";
import type { Place } from "./study.js";

export interface Grid {
  stepDeg: number;
  lat?: [south: number, north: number];
  lon?: [west: number, east: number];
  height: number;
}

export interface Waypoint extends Geodetic {
  time: GpsSeconds;
}

/** The world at half a degree fits. */
export const MAX_PLACES = 300_000;
/** Every great circle joins two opposite points, and near them a small error in a waypoint swings the way round the world. */
export const MAX_LEG_DEG = 179;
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
export function listedPlaces(places: Omit<Place, "weight">[]): Place[] {
  return places.map((place) => ({ ...place, lon: wrapped(place.lon), weight: 1 / places.length }));
}

function directionOf({ lat, lon }: Geodetic): number[] {
  const [phi, lambda] = [lat * RADIANS_PER_DEGREE, lon * RADIANS_PER_DEGREE];
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

/** In radians. */
export function arcBetween(from: Geodetic, to: Geodetic): number {
  const [a, b] = [directionOf(from), directionOf(to)];
  return 2 * Math.asin(Math.min(1, Math.hypot(...a.map((value, axis) => value - b[axis])) / 2));
}

/** Along great circles at an even pace. Before the first waypoint and after the last, the receiver stands there. */
export function placeOnRoute(route: readonly Waypoint[], time: GpsSeconds): Geodetic {
  const next = firstAfter(route, time, (waypoint) => waypoint.time);
  const leg = Math.max(1, next);
  const [from, to] = [route[leg - 1], route[leg]];
  const share = Math.min(1, Math.max(0, (time - from.time) / (to.time - from.time)));
  const [a, b] = [directionOf(from), directionOf(to)];
  const arc = arcBetween(from, to);
  const [weightA, weightB] = arc === 0 ? [1, 0] : [Math.sin((1 - share) * arc), Math.sin(share * arc)];
  const [x, y, z] = a.map((value, axis) => weightA * value + weightB * b[axis]);
  return {
    lat: Math.atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
    lon: Math.atan2(y, x) / RADIANS_PER_DEGREE,
    height: from.height + share * (to.height - from.height),
  };
}
