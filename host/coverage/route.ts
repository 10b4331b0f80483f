/** A receiver that moves: along great circles at an even pace, from one waypoint to the next. */
import { RADIANS_PER_DEGREE } from "../gnss/constants.js";
import type { Geodetic } from "../gnss/geodesy.js";
import type { GpsSeconds } from "../gnss/time.js";

export interface Waypoint extends Geodetic {
  time: GpsSeconds;
}

function directionOf({ lat, lon }: Geodetic): number[] {
  const [phi, lambda] = [lat * RADIANS_PER_DEGREE, lon * RADIANS_PER_DEGREE];
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

/** Every great circle joins two opposite points, and near them a small error in a waypoint swings the way round the world. */
export const MAX_LEG_DEG = 179;

/** In radians. */
export function arcBetween(from: Geodetic, to: Geodetic): number {
  const [a, b] = [directionOf(from), directionOf(to)];
  return 2 * Math.asin(Math.min(1, Math.hypot(...a.map((value, axis) => value - b[axis])) / 2));
}

function between(from: Geodetic, to: Geodetic, share: number): Geodetic {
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

/** Before the first waypoint and after the last, the receiver stands there. */
export function placeOnRoute(route: readonly Waypoint[], time: GpsSeconds): Geodetic {
  let [before, after] = [0, route.length - 1];
  while (after - before > 1) {
    const middle = (before + after) >> 1;
    if (route[middle].time <= time) before = middle;
    else after = middle;
  }
  const share = (time - route[before].time) / (route[after].time - route[before].time);
  return between(route[before], route[after], Math.min(1, Math.max(0, share)));
}
