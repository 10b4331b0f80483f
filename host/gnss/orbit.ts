/** Broadcast orbits and clocks, for predicted skies and the simulator. A replay takes those of receiver.wasm. */
import type { Ephemeris } from "./records.js";
import { EARTH_ROTATION_RAD_S, RADIANS_PER_DEGREE, SPEED_OF_LIGHT_M_S } from "./constants.js";
import type { Vector3 } from "./geodesy.js";
import { isBeidouGeostationary } from "./systems.js";
import { BEIDOU_LAG_S, SECONDS_PER_WEEK, type GpsSeconds } from "./time.js";

export interface SatelliteState {
  /** In the ECEF frame of the same instant. */
  ecef: Vector3;
  /** How far the satellite's clock is ahead of its system's time, with relativity and without group delays. */
  clockS: number;
}

/** The constants with which a system fits its records. */
interface Frame {
  sqrtGm: number;
  earthRateRadS: number;
  /** How far the system's week begins after that of GPS. */
  lagS: number;
}

const GPS: Frame = { sqrtGm: Math.sqrt(3.986005e14), earthRateRadS: EARTH_ROTATION_RAD_S, lagS: 0 };
const GALILEO: Frame = { ...GPS, sqrtGm: Math.sqrt(3.986004418e14) };
const BEIDOU: Frame = { ...GALILEO, earthRateRadS: 7.292115e-5, lagS: BEIDOU_LAG_S };

/** Newton's method needs three passes on the most eccentric orbit flown. */
const MAX_KEPLER_PASSES = 20;
/** A step this small leaves an error near its square: micrometres. */
const KEPLER_LAST_STEP_RAD = 1e-6;
/** The elements of BeiDou's geostationary satellites refer to a plane tilted by this much. */
const GEO_TILT_RAD = -5 * RADIANS_PER_DEGREE;

function frameOf(id: string): Frame {
  if (id[0] === "C") return BEIDOU;
  return id[0] === "E" ? GALILEO : GPS;
}

function isGeostationary(id: string): boolean {
  return id[0] === "C" && isBeidouGeostationary(Number(id.slice(1)));
}

function eccentricAnomaly(meanAnomaly: number, eccentricity: number): number {
  let anomaly = meanAnomaly;
  for (let pass = 0; pass < MAX_KEPLER_PASSES; pass++) {
    const step = (meanAnomaly - anomaly + eccentricity * Math.sin(anomaly)) / (1 - eccentricity * Math.cos(anomaly));
    anomaly += step;
    if (Math.abs(step) < KEPLER_LAST_STEP_RAD) break;
  }
  return anomaly;
}

function untilted([x, y, z]: Vector3, earthTurnRad: number): Vector3 {
  const level = y * Math.cos(GEO_TILT_RAD) + z * Math.sin(GEO_TILT_RAD);
  return turnedWithEarth([x, level, z * Math.cos(GEO_TILT_RAD) - y * Math.sin(GEO_TILT_RAD)], earthTurnRad);
}

/** The ECEF coordinates that a point fixed in space has after the Earth has turned by `angleRad`. */
export function turnedWithEarth([x, y, z]: Vector3, angleRad: number): Vector3 {
  const sin = Math.sin(angleRad);
  const cos = Math.cos(angleRad);
  return [x * cos + y * sin, y * cos - x * sin, z];
}

/** The position at an eccentric anomaly, given by its sine and cosine. */
function positionAt(record: Ephemeris, sinceToeS: number, sinE: number, cosE: number): Vector3 {
  const { earthRateRadS, lagS } = frameOf(record.id);
  const e = record.eccentricity;
  const fromNode = Math.atan2(Math.sqrt(1 - e * e) * sinE, cosE - e) + record.perigee;
  const sin2 = Math.sin(2 * fromNode);
  const cos2 = Math.cos(2 * fromNode);
  const angle = fromNode + record.cus * sin2 + record.cuc * cos2;
  const radius = record.sqrtA * record.sqrtA * (1 - e * cosE) + record.crs * sin2 + record.crc * cos2;
  const inclination = record.i0 + record.iDot * sinceToeS + record.cis * sin2 + record.cic * cos2;

  const geostationary = isGeostationary(record.id);
  const earthTurn = earthRateRadS * sinceToeS;
  const nodeAtToe = record.omega0 - earthRateRadS * ((record.toe - lagS) % SECONDS_PER_WEEK);
  const node = nodeAtToe + record.omegaDot * sinceToeS - (geostationary ? 0 : earthTurn);
  const sinNode = Math.sin(node);
  const cosNode = Math.cos(node);
  const along = radius * Math.cos(angle);
  const across = radius * Math.sin(angle);
  const level = across * Math.cos(inclination);
  const z = across * Math.sin(inclination);
  const position: Vector3 = [along * cosNode - level * sinNode, along * sinNode + level * cosNode, z];
  return geostationary ? untilted(position, earthTurn) : position;
}

function clockPolynomialS({ af0, af1, af2 }: Ephemeris, sinceTocS: number): number {
  return af0 + (af1 + af2 * sinceTocS) * sinceTocS;
}

/** The state at `time + offsetS`. The two are kept apart because their sum would lose the small digits. */
export function satelliteState(record: Ephemeris, time: GpsSeconds, offsetS = 0): SatelliteState {
  const { sqrtGm } = frameOf(record.id);
  const { sqrtA, eccentricity } = record;
  const sinceToeS = time - record.toe + offsetS;
  const meanMotion = sqrtGm / (sqrtA * sqrtA * sqrtA) + record.deltaN;
  const anomaly = eccentricAnomaly(record.m0 + meanMotion * sinceToeS, eccentricity);
  const sinE = Math.sin(anomaly);
  const relativityS = (-2 * sqrtGm * sqrtA * eccentricity * sinE) / (SPEED_OF_LIGHT_M_S * SPEED_OF_LIGHT_M_S);
  return {
    ecef: positionAt(record, sinceToeS, sinE, Math.cos(anomaly)),
    clockS: clockPolynomialS(record, time - record.toc + offsetS) + relativityS,
  };
}

/** The same orbit and clock, stated at another reference time. Exact for a record without rates of change. */
export function restated(record: Ephemeris, toe: GpsSeconds): Ephemeris {
  const { sqrtGm, earthRateRadS, lagS } = frameOf(record.id);
  const weekOf = (time: GpsSeconds): number => Math.floor((time - lagS) / SECONDS_PER_WEEK);
  const wrapped = (angleRad: number): number => Math.atan2(Math.sin(angleRad), Math.cos(angleRad));
  return {
    ...record,
    toe,
    toc: toe,
    af0: clockPolynomialS(record, toe - record.toc),
    m0: wrapped(record.m0 + (sqrtGm / record.sqrtA ** 3) * (toe - record.toe)),
    omega0: wrapped(record.omega0 - earthRateRadS * SECONDS_PER_WEEK * (weekOf(toe) - weekOf(record.toe))),
  };
}
