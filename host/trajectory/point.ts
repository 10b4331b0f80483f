import type { Vector3 } from "../gnss/geodesy.js";
import type { GpsSeconds } from "../gnss/time.js";

export interface TruthPoint {
  time: GpsSeconds;
  ecef: Vector3;
}

/** From below the lowest ground to low orbit: catches degrees or kilometres given for metres. */
const MIN_RADIUS_M = 6.3e6;
const MAX_RADIUS_M = 8.4e6;

export function isNearEarth(ecef: Vector3): boolean {
  const radiusM = Math.hypot(...ecef);
  return radiusM >= MIN_RADIUS_M && radiusM <= MAX_RADIUS_M;
}
