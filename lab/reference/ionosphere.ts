/** The ionosphere on L1: the broadcast model of IS-GPS-200, figure 20-4, and what it is taken to leave. */
import type { Geodetic } from "../../host/gnss/geodesy.js";
import type { Ionosphere } from "../../host/gnss/records.js";
import { dot, type Vector } from "./numerics.js";

const LIGHT_M_S = 299_792_458;
const NIGHT_S = 5e-9;

export type Coefficients = Pick<Ionosphere, "alpha" | "beta">;

/** Where a signal crosses the ionosphere. Angles are in half turns. */
export interface Crossing {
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

/** With no coefficients it is always night. */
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
