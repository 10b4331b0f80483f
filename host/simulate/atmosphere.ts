/** Plausible delays. They are not the monitor's models, so a replay is left with a real remainder. */
import { RADIANS_PER_DEGREE } from "../gnss/constants.js";
import type { Geodetic } from "../gnss/geodesy.js";
import { SECONDS_PER_DAY, type GpsSeconds } from "../gnss/time.js";

const DRY_ZENITH_M = 2.31;
const DRY_SCALE_HEIGHT_M = 8000;
const WET_ZENITH_M = { pole: 0.05, equator: 0.28 };
const WET_SCALE_HEIGHT_M = 2500;

const IONOSPHERE_ZENITH_M = { night: 1.5, afternoon: 7 };
const PEAK_LOCAL_TIME_S = 14 * 3600;
/** The Earth's radius over that of a thin shell 350 km up. */
const SHELL_RATIO = 6371 / 6721;

/** What the satellites broadcast: the nearest that GPS's model comes to the delay below, within a metre at the zenith. */
export const BROADCAST_IONOSPHERE = { alpha: [20 * 2 ** -30, 0, 0, 0], beta: [63 * 2 ** 11, 0, 0, 0] };

/** An exponential atmosphere, with Chao's mapping. */
export function troposphereM({ lat, height }: Geodetic, elevationDeg: number): number {
  const tropical = Math.cos(lat * RADIANS_PER_DEGREE) ** 2;
  const wetM = WET_ZENITH_M.pole + (WET_ZENITH_M.equator - WET_ZENITH_M.pole) * tropical;
  const zenithM = DRY_ZENITH_M * Math.exp(-height / DRY_SCALE_HEIGHT_M) + wetM * Math.exp(-height / WET_SCALE_HEIGHT_M);
  const elevation = elevationDeg * RADIANS_PER_DEGREE;
  return zenithM / (Math.sin(elevation) + 0.00143 / (Math.tan(elevation) + 0.0445));
}

/** The delay of the code on L1. It follows the Sun. */
export function ionosphereM({ lon }: Geodetic, time: GpsSeconds, elevationDeg: number): number {
  const fromPeakRad = (2 * Math.PI * (time - PEAK_LOCAL_TIME_S)) / SECONDS_PER_DAY + lon * RADIANS_PER_DEGREE;
  const { night, afternoon } = IONOSPHERE_ZENITH_M;
  const zenithM = night + ((afternoon - night) * (1 + Math.cos(fromPeakRad))) / 2;
  return zenithM / Math.sqrt(1 - (SHELL_RATIO * Math.cos(elevationDeg * RADIANS_PER_DEGREE)) ** 2);
}
