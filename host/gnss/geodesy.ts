/** WGS 84 coordinates. Lengths are metres. */
import { RADIANS_PER_DEGREE } from "./constants.js";

export type Vector3 = readonly [number, number, number];

/** Degrees, and height above the ellipsoid. */
export interface Geodetic {
  lat: number;
  lon: number;
  height: number;
}

/** The unit vectors of a place's local frame, in ECEF. */
export interface LocalFrame {
  origin: Vector3;
  east: Vector3;
  north: Vector3;
  up: Vector3;
}

export interface LookAngles {
  /** Clockwise from north, 0 to 360. */
  azimuthDeg: number;
  elevationDeg: number;
}

const SEMI_MAJOR_AXIS_M = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
/** Each pass gains a factor of 150, so these leave nanometres. */
const LATITUDE_PASSES = 7;

function primeVerticalRadius(sinLat: number): number {
  return SEMI_MAJOR_AXIS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);
}

export function ecefOf({ lat, lon, height }: Geodetic): Vector3 {
  const sinLat = Math.sin(lat * RADIANS_PER_DEGREE);
  const radius = primeVerticalRadius(sinLat);
  const fromAxis = (radius + height) * Math.cos(lat * RADIANS_PER_DEGREE);
  return [
    fromAxis * Math.cos(lon * RADIANS_PER_DEGREE),
    fromAxis * Math.sin(lon * RADIANS_PER_DEGREE),
    (radius * (1 - ECCENTRICITY_SQUARED) + height) * sinLat,
  ];
}

export function geodeticOf([x, y, z]: Vector3): Geodetic {
  const fromAxis = Math.sqrt(x * x + y * y);
  // Measured from where the ellipsoid's normal meets the polar axis.
  let along = z;
  let radius = SEMI_MAJOR_AXIS_M;
  for (let pass = 0; pass < LATITUDE_PASSES; pass++) {
    const sinLat = along === 0 ? 0 : along / Math.sqrt(fromAxis * fromAxis + along * along);
    radius = primeVerticalRadius(sinLat);
    along = z + radius * ECCENTRICITY_SQUARED * sinLat;
  }
  return {
    lat: Math.atan2(along, fromAxis) / RADIANS_PER_DEGREE,
    lon: Math.atan2(y, x) / RADIANS_PER_DEGREE,
    height: Math.sqrt(fromAxis * fromAxis + along * along) - radius,
  };
}

export function localFrameAt(origin: Vector3): LocalFrame {
  const { lat, lon } = geodeticOf(origin);
  const sinLat = Math.sin(lat * RADIANS_PER_DEGREE);
  const cosLat = Math.cos(lat * RADIANS_PER_DEGREE);
  const sinLon = Math.sin(lon * RADIANS_PER_DEGREE);
  const cosLon = Math.cos(lon * RADIANS_PER_DEGREE);
  return {
    origin,
    east: [-sinLon, cosLon, 0],
    north: [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    up: [cosLat * cosLon, cosLat * sinLon, sinLat],
  };
}

/** Where `ecef` lies from the frame's origin: east, north, up. */
export function enuOf({ origin, east, north, up }: LocalFrame, ecef: Vector3): Vector3 {
  const x = ecef[0] - origin[0];
  const y = ecef[1] - origin[1];
  const z = ecef[2] - origin[2];
  return [east[0] * x + east[1] * y, north[0] * x + north[1] * y + north[2] * z, up[0] * x + up[1] * y + up[2] * z];
}

/** The inverse of `enuOf`. */
export function pointAt({ origin, east, north, up }: LocalFrame, enu: Vector3): Vector3 {
  const along = (axis: number): number => origin[axis] + east[axis] * enu[0] + north[axis] * enu[1] + up[axis] * enu[2];
  return [along(0), along(1), along(2)];
}

export function lookAngles(frame: LocalFrame, ecef: Vector3): LookAngles {
  const [east, north, up] = enuOf(frame, ecef);
  return {
    azimuthDeg: (Math.atan2(east, north) / RADIANS_PER_DEGREE + 360) % 360,
    elevationDeg: Math.atan2(up, Math.hypot(east, north)) / RADIANS_PER_DEGREE,
  };
}
