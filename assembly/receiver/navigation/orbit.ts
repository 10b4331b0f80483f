/** Broadcast orbits and clocks, after IS-GPS-200, the Galileo OS SIS ICD and the BeiDou B1I ICD. */
import { Angle, roughSin } from "../../math/trigonometry";
import { System } from "../abi/generated";
import { isGeostationary } from "../base/satellites";
import { SPEED_OF_LIGHT_M_S } from "../base/signals";
import { SECONDS_PER_WEEK } from "../base/time";
import { NavigationRecord } from "./record";

/** Newton's method settles in these on the most eccentric orbit flown. They are in single precision. */
const ROUGH_KEPLER_PASSES = 3;
/** One is then enough, and two at an eccentricity of 0.5. */
const MAX_KEPLER_PASSES = 4;
/** A step this small leaves an error near its square: micrometres. */
const KEPLER_LAST_STEP_RAD = 1e-6;
/** The elements of BeiDou's geostationary satellites refer to a plane tilted by -5 degrees. */
const SIN_GEO_TILT = -0.08715574274765817;
const COS_GEO_TILT = 0.9961946980917455;


@unmanaged
export class OrbitState {
  /** In the ECEF frame of the same instant. */
  xM: f64;
  yM: f64;
  zM: f64;
  /** How far the satellite's clock is ahead of its system's time, with relativity and without group delays. */
  clockS: f64;
}

const anomaly = changetype<Angle>(memory.data(offsetof<Angle>(), 8));
const fromNode = changetype<Angle>(memory.data(offsetof<Angle>(), 8));
const turn = changetype<Angle>(memory.data(offsetof<Angle>(), 8));

/** The eccentric anomaly less the mean one. A Cortex-M4F finds it in less than one sine in double precision takes. */
function roughLeadRad(meanRad: f32, eccentricity: f32): f32 {
  let lead: f32 = 0;
  for (let pass = 0; pass < ROUGH_KEPLER_PASSES; pass++) {
    const radians = meanRad + lead;
    lead += (eccentricity * roughSin(radians) - lead) / (1 - eccentricity * roughSin(radians + Mathf.PI / 2));
  }
  return lead;
}

/** False where it does not converge. */
function solveKepler(meanRad: f64, eccentricity: f64, anomaly: Angle): bool {
  let radians = meanRad + roughLeadRad(<f32>meanRad, <f32>eccentricity);
  for (let pass = 0; pass < MAX_KEPLER_PASSES; pass++) {
    anomaly.set(radians);
    const step = (meanRad - radians + eccentricity * anomaly.sin) / (1 - eccentricity * anomaly.cos);
    if (abs(step) < KEPLER_LAST_STEP_RAD) {
      anomaly.nudge(step);
      return true;
    }
    radians += step;
  }
  return false;
}

function untilt(earthTurnRad: f64, state: OrbitState): void {
  const levelM = state.yM * COS_GEO_TILT + state.zM * SIN_GEO_TILT;
  state.zM = state.zM * COS_GEO_TILT - state.yM * SIN_GEO_TILT;
  turn.set(earthTurnRad);
  state.yM = levelM * turn.cos - state.xM * turn.sin;
  state.xM = state.xM * turn.cos + levelM * turn.sin;
}

/** The position at an eccentric anomaly. */
function place(record: NavigationRecord, sinceToeS: f64, anomaly: Angle, state: OrbitState): void {
  const e = record.eccentricity;
  const radiusInAxes = 1 - e * anomaly.cos;
  const scale = 1 / radiusInAxes;
  fromNode.set(record.perigee);
  fromNode.turn(sqrt(1 - e * e) * anomaly.sin * scale, (anomaly.cos - e) * scale);
  const sin2 = 2 * fromNode.sin * fromNode.cos;
  const cos2 = 1 - 2 * fromNode.sin * fromNode.sin;
  // No message has room for a correction of more than 1e-4.
  fromNode.nudge(record.cus * sin2 + record.cuc * cos2);
  const radiusM = record.sqrtA * record.sqrtA * radiusInAxes + record.crs * sin2 + record.crc * cos2;
  const alongM = radiusM * fromNode.cos;
  const acrossM = radiusM * fromNode.sin;
  turn.set(record.i0 + record.iDot * sinceToeS + record.cis * sin2 + record.cic * cos2);
  const levelM = acrossM * turn.cos;
  state.zM = acrossM * turn.sin;

  const isTilted = isGeostationary(record.system, record.prn);
  const earthRateRadS = System.earthRateRadS(record.system);
  const ownToe = record.toe - System.lagS(record.system);
  const toeOfWeekS = ownToe - <f64>(<u32>max(ownToe, 0) / SECONDS_PER_WEEK) * SECONDS_PER_WEEK;
  const earthTurnRad = earthRateRadS * sinceToeS;
  turn.set(record.omega0 - earthRateRadS * toeOfWeekS + record.omegaDot * sinceToeS - (isTilted ? 0 : earthTurnRad));
  state.xM = alongM * turn.cos - levelM * turn.sin;
  state.yM = alongM * turn.sin + levelM * turn.cos;
  if (isTilted) untilt(earthTurnRad, state);
}

function clockPolynomialS(record: NavigationRecord, sinceToeS: f64): f64 {
  return record.af0 + (record.af1 + record.af2 * sinceToeS) * sinceToeS;
}

/** The state when the signal left that gave `pseudorangeM` at the receiver's time tag. False where there is none. */
export function locate(record: NavigationRecord, timeTag: f64, pseudorangeM: f64, state: OrbitState): bool {
  const onSatelliteClockS = timeTag - record.toe - pseudorangeM * (1 / SPEED_OF_LIGHT_M_S);
  const sinceToeS = onSatelliteClockS - clockPolynomialS(record, onSatelliteClockS);
  const sqrtGm = System.sqrtGm(record.system);
  const sqrtA = record.sqrtA;
  const meanMotion = sqrtGm / (sqrtA * sqrtA * sqrtA) + record.deltaN;
  if (!solveKepler(record.m0 + meanMotion * sinceToeS, record.eccentricity, anomaly)) return false;
  const relativityS =
    (-2 / (SPEED_OF_LIGHT_M_S * SPEED_OF_LIGHT_M_S)) * sqrtGm * sqrtA * record.eccentricity * anomaly.sin;
  state.clockS = clockPolynomialS(record, sinceToeS) + relativityS;
  place(record, sinceToeS, anomaly, state);
  return true;
}
