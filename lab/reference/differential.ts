/** A range that a base has corrected, and its sigma under the `air` environment. It shares no code with the front end. */
import { localVariance, obliquity, type Site } from "./forward-model.js";
import { crossingOf } from "./ionosphere.js";
import type { Vector } from "./numerics.js";

/** The front end allows for a rover that is this much further off, and higher, than it was. */
const MARGIN_M = { distance: 1000, height: 300 };

/**
 * The satellite is at `actual`, and both ends take it to be at `broadcast`. A fault of the base's range is the opposite
 * fault of this one.
 */
export function correctedRangeM(rover: Site, base: Site, actual: Vector, broadcast: Vector): number {
  return rover.sight(actual).rangeM - (base.sight(actual).rangeM - base.sight(broadcast).rangeM);
}

/** Where both ends have settled. */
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
