/** From a place to the ranges that a receiver there would measure, and their noise. It shares no code with the modules. */
import type { GeometrySatellite, MeasuredSatellite, PredictedSatellite, Vector3 } from "../../host/core/index.js";
import { ecefOf, geodeticOf, type Geodetic } from "../../host/gnss/geodesy.js";
import type { Ionosphere } from "../../host/gnss/records.js";
import { dot, plus, type Vector } from "./numerics.js";

const RADIANS = Math.PI / 180;
const LIGHT_M_S = 299_792_458;
const EARTH_TURN_RAD_PER_M = 7.2921151467e-5 / LIGHT_M_S;
/** The ionosphere's delay at night. */
const NIGHT_S = 5e-9;
/** Each pass gains six digits. */
const LIGHT_TIME_PASSES = 2;
/** The troposphere is not continued below this. */
const LOWEST_HEIGHT_M = -1000;

export const ORBIT_RADIUS_M: Readonly<Record<string, number>> = { G: 26_560e3, E: 29_600e3, C: 27_906e3 };
export const L1_L5_GAIN = 6.699455;

/** RTCA DO-229, appendix A: means and seasonal swings at latitudes 15, 30, 45, 60 and 75. */
// prettier-ignore
const CLIMATE = [
  [[1013.25, 1017.25, 1015.75, 1011.75, 1013.0], [0, -3.75, -2.25, -1.75, -0.5]],
  [[299.65, 294.15, 283.15, 272.15, 263.65], [0, 7, 11, 15, 14.5]],
  [[26.31, 21.79, 11.66, 6.78, 4.11], [0, 8.85, 7.24, 5.36, 3.39]],
  [[6.3e-3, 6.05e-3, 5.58e-3, 5.39e-3, 4.53e-3], [0, 0.25e-3, 0.32e-3, 0.81e-3, 0.62e-3]],
  [[2.77, 3.15, 2.57, 1.81, 1.55], [0, 0.33, 0.46, 0.74, 0.3]],
];

/** Galileo E1/E5a, at elevations 5, 10 ... 90. */
// prettier-ignore
const GALILEO_USER_M = [
  0.4529, 0.3553, 0.3063, 0.2638, 0.2593, 0.2555, 0.2504, 0.2438, 0.2396,
  0.2359, 0.2339, 0.2302, 0.2295, 0.2278, 0.2297, 0.231, 0.2274, 0.2277,
];

function interpolate(table: Vector, position: number): number {
  const at = Math.min(Math.max(position, 0), table.length - 1);
  const below = Math.min(Math.floor(at), table.length - 2);
  return table[below] + (table[below + 1] - table[below]) * (at - below);
}

function obliquity(elevationDeg: number): number {
  const nearHorizon = 1 + 0.015 * Math.max(0, 4 - elevationDeg) ** 2;
  return (1.001 / Math.sqrt(0.002001 + Math.sin(elevationDeg * RADIANS) ** 2)) * nearHorizon;
}

function zenithDelayM({ lat, height }: Geodetic, dayOfYear: number): number {
  const season = Math.cos((2 * Math.PI * (dayOfYear - (lat < 0 ? 211 : 28))) / 365.25);
  const row = Math.abs(lat) / 15 - 1;
  const [pressure, kelvin, vapour, lapse, lambda] = CLIMATE.map(
    ([mean, swing]) => interpolate(mean, row) - interpolate(swing, row) * season,
  );
  const [gas, gravity] = [287.054, 9.784];
  const cooling = Math.max(0, 1 - (lapse * Math.max(height, LOWEST_HEIGHT_M)) / kelvin);
  const exponent = 9.80665 / (gas * lapse);
  const dryM = (77.604e-6 * gas * pressure) / gravity;
  const wetM = (0.382 * gas * vapour) / kelvin / (gravity * (lambda + 1) - lapse * gas);
  return dryM * cooling ** exponent + wetM * cooling ** ((lambda + 1) * exponent - 1);
}

export type ErrorModel = Pick<PredictedSatellite, "userModel" | "userVarianceScale" | "addedVariance">;

/** Of the atmosphere, multipath and receiver together: all but the orbit and clock. */
export function localVariance(model: ErrorModel, elevationDeg: number): number {
  const { userModel, userVarianceScale, addedVariance = 0 } = model;
  if (userModel === "none") return addedVariance;
  const fading = (floorM: number, extraM: number, fadeDeg: number): number =>
    floorM + extraM * Math.exp(-elevationDeg / fadeDeg);
  const user = {
    airborne: fading(0.13, 0.53, 10) ** 2 + fading(0.15, 0.43, 6.9) ** 2,
    galileo: interpolate(GALILEO_USER_M, elevationDeg / 5 - 1) ** 2,
    dualFrequency: 0.4 ** 2 + fading(0.34, 0.4, 14) ** 2,
  }[userModel];
  const ionosphereM = userModel === "dualFrequency" ? 40 / (261 + elevationDeg ** 2) + 0.018 : 0;
  return (0.12 * obliquity(elevationDeg)) ** 2 + userVarianceScale * user + ionosphereM ** 2 + addedVariance;
}

/** The same point in the Earth-fixed frame of the time when light has gone `rangeM` further. */
export function turnedOn(ecef: Vector, rangeM: number): Vector3 {
  const sin = Math.sin(EARTH_TURN_RAD_PER_M * rangeM);
  const cos = Math.cos(EARTH_TURN_RAD_PER_M * rangeM);
  return [ecef[0] * cos + ecef[1] * sin, ecef[1] * cos - ecef[0] * sin, ecef[2]];
}

export interface Sighting {
  /** East, north and up. */
  los: Vector3;
  elevationDeg: number;
  /** With the troposphere, and with no clock. */
  rangeM: number;
}

export class Site {
  readonly ecef: Vector3;
  /** East, north and up, in ECEF. */
  readonly frame: readonly Vector[];
  private readonly zenithM: number;

  constructor(
    readonly place: Geodetic,
    private readonly dayOfYear: number,
  ) {
    const [sinLat, cosLat] = [Math.sin(place.lat * RADIANS), Math.cos(place.lat * RADIANS)];
    const [sinLon, cosLon] = [Math.sin(place.lon * RADIANS), Math.cos(place.lon * RADIANS)];
    this.frame = [
      [-sinLon, cosLon, 0],
      [-sinLat * cosLon, -sinLat * sinLon, cosLat],
      [cosLat * cosLon, cosLat * sinLon, sinLat],
    ];
    this.ecef = ecefOf(place);
    this.zenithM = zenithDelayM(place, dayOfYear);
  }

  /** The point that lies `enu` from here. */
  pointAt(enu: Vector): Vector3 {
    const [x, y, z] = this.frame.reduce((point, unit, axis) => plus(point, unit, enu[axis]), this.ecef);
    return [x, y, z];
  }

  /** Where `ecef` lies from here. */
  enuOf(ecef: Vector): Vector3 {
    const offset = [ecef[0] - this.ecef[0], ecef[1] - this.ecef[1], ecef[2] - this.ecef[2]];
    return [dot(this.frame[0], offset), dot(this.frame[1], offset), dot(this.frame[2], offset)];
  }

  movedTo(ecef: Vector3): Site {
    return new Site(geodeticOf(ecef), this.dayOfYear);
  }

  /** Where a signal that arrives along `los` left its orbit, in the Earth-fixed frame of that earlier instant. */
  satelliteAlong(los: Vector, orbitRadiusM: number): Vector3 {
    const along = -dot(this.enuOf([0, 0, 0]), los);
    const rangeM = Math.sqrt(along ** 2 + orbitRadiusM ** 2 - dot(this.ecef, this.ecef)) - along;
    return turnedOn(this.pointAt(los.map((part) => part * rangeM)), -rangeM);
  }

  sight(satellite: Vector): Sighting {
    let enu = this.enuOf(satellite);
    const lengthM = (): number => Math.sqrt(dot(enu, enu));
    for (let pass = 0; pass < LIGHT_TIME_PASSES; pass++) enu = this.enuOf(turnedOn(satellite, lengthM()));
    const distanceM = lengthM();
    const los = [enu[0] / distanceM, enu[1] / distanceM, enu[2] / distanceM] as const;
    const elevationDeg = Math.asin(los[2]) / RADIANS;
    return { los, elevationDeg, rangeM: distanceM + this.zenithM * obliquity(Math.max(0, elevationDeg)) };
  }
}

/** A measured satellite as a ready geometry at `site` has it. */
export function geometryOf(site: Site, satellite: MeasuredSatellite): GeometrySatellite & Sighting {
  const { id, pSat, biasInt, biasAcc, ura, ure, ecef, pseudorange } = satellite;
  const sighting = site.sight(ecef);
  const local = localVariance(satellite, Math.max(0, sighting.elevationDeg));
  const errors = { varInt: ura ** 2 + local, varAcc: ure ** 2 + local, residual: pseudorange - sighting.rangeM };
  return { id, pSat, biasInt, biasAcc, ...sighting, ...errors };
}

type Coefficients = Pick<Ionosphere, "alpha" | "beta">;

/** Where a signal crosses the ionosphere. Angles are in half turns. */
interface Crossing {
  /** From above the receiver. */
  east: number;
  north: number;
  longitude: number;
  geomagnetic: number;
  obliquity: number;
}

export function crossingOf({ lat, lon }: Geodetic, [east, north, up]: Vector): Crossing {
  const [azimuth, elevation] = [Math.atan2(east, north), Math.asin(Math.max(0, up)) / Math.PI];
  const reach = 0.0137 / (elevation + 0.11) - 0.022;
  const offset = { east: reach * Math.sin(azimuth), north: reach * Math.cos(azimuth) };
  const latitude = Math.min(Math.max(lat / 180 + offset.north, -0.416), 0.416);
  const longitude = lon / 180 + offset.east / Math.cos(Math.PI * latitude);
  const geomagnetic = latitude + 0.064 * Math.cos(Math.PI * (longitude - 1.617));
  return { ...offset, longitude, geomagnetic, obliquity: 1 + 16 * (0.53 - elevation) ** 3 };
}

/** On L1, by the model of IS-GPS-200, figure 20-4. With no coefficients it is always night. */
export function broadcastDelayM(
  { longitude, geomagnetic, obliquity }: Crossing,
  time: number,
  sent?: Coefficients,
): number {
  const powers = [0, 1, 2, 3].map((power) => geomagnetic ** power);
  const amplitudeS = sent ? Math.max(0, dot(sent.alpha, powers)) : 0;
  const periodS = Math.max(72_000, sent ? dot(sent.beta, powers) : 0);
  const phase = (2 * Math.PI * (((43_200 * longitude + time + 86_400) % 86_400) - 50_400)) / periodS;
  const dayS = Math.abs(phase) < 1.57 ? amplitudeS * (1 - phase ** 2 / 2 + phase ** 4 / 24) : 0;
  return LIGHT_M_S * obliquity * (NIGHT_S + dayS);
}

/** Of the slant delay that the correction leaves. */
export function remainderSigmaM(crossing: Crossing, time: number, sent?: Coefficients): number {
  const latitudeDeg = 180 * Math.abs(crossing.geomagnetic);
  const sigmaM = crossing.obliquity * (latitudeDeg <= 20 ? 9 : latitudeDeg <= 55 ? 4.5 : 6);
  return sent ? Math.max(sigmaM, broadcastDelayM(crossing, time, sent) / 5) : 2 * sigmaM;
}

/** The front end allows for a rover that is this much further off, and higher, than it was. */
const MARGIN_M = { distance: 1000, height: 300 };

/**
 * The satellite is at `actual`, and both ends take it to be at `broadcast`. A fault of the base's range is the opposite
 * fault of this one.
 */
export function correctedRangeM(rover: Site, base: Site, actual: Vector, broadcast: Vector): number {
  return rover.sight(actual).rangeM - (base.sight(actual).rangeM - base.sight(broadcast).rangeM);
}

/** Of a range that a base has corrected, under the `air` environment, where both ends have settled. */
export function differentialSigmasM(
  rover: Site,
  base: Site,
  los: Vector,
  ageS: number,
): Record<"totalM" | "ionosphereM", number> {
  const elevationDeg = (Math.asin(Math.max(0, los[2])) * 180) / Math.PI;
  const distanceM = Math.hypot(...rover.enuOf(base.ecef)) + MARGIN_M.distance;
  const heightM = Math.abs(rover.place.height - base.place.height) + MARGIN_M.height;
  const airborne = (userVarianceScale: number): number =>
    localVariance({ userModel: "airborne", userVarianceScale }, elevationDeg);
  const bothEndsM = Math.sqrt(airborne(2) - airborne(0));
  const ionosphereM = crossingOf(rover.place, los).obliquity * 4e-6 * distanceM;
  const troposphereM = obliquity(elevationDeg) * Math.hypot(1e-6 * distanceM, 6e-5 * heightM);
  return { totalM: Math.hypot(bothEndsM, ionosphereM, troposphereM, 0.01 * ageS), ionosphereM };
}
