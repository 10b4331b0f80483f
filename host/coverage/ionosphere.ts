/**
 * The sigma that the front end gives the ionosphere on L1, once it has the broadcast coefficients; a test holds the two
 * together. Its own rises where they correct over five times this, which no prediction can know. Angles are half turns.
 */
import { RADIANS_PER_DEGREE } from "../gnss/constants.js";
import type { Geodetic, LookAngles } from "../gnss/geodesy.js";

/** The front end weighs each satellite as if it were this much lower. */
const MARGIN_DEG = 0.6;

export function ionosphereSigmaM(
  { lat, lon }: Geodetic,
  { azimuthDeg, elevationDeg }: LookAngles,
  maskDeg: number,
): number {
  const reach = 0.0137 / (Math.max(elevationDeg, 0) / 180 + 0.11) - 0.022;
  const azimuth = azimuthDeg * RADIANS_PER_DEGREE;
  const latitude = Math.min(Math.max(lat / 180 + reach * Math.cos(azimuth), -0.416), 0.416);
  const longitude = lon / 180 + (reach * Math.sin(azimuth)) / Math.cos(Math.PI * latitude);
  const geomagneticDeg = 180 * Math.abs(latitude + 0.064 * Math.cos(Math.PI * (longitude - 1.617)));
  const verticalM = geomagneticDeg <= 20 ? 9 : geomagneticDeg <= 55 ? 4.5 : 6;
  return verticalM * (1 + 16 * (0.53 - Math.max(elevationDeg - MARGIN_DEG, maskDeg) / 180) ** 3);
}
