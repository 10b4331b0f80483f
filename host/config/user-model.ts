import type { PredictedSatellite } from "../core/index.js";
import { GALILEO_E1_E5A, GPS_L1_L5, type SignalPair } from "../gnss/signals.js";

/** The model of multipath and noise for a pair whose smoothing has settled. Galileo's table already holds its gain. */
export function userModelOf(pair: SignalPair): Pick<PredictedSatellite, "userModel" | "userVarianceScale"> {
  if (pair === GALILEO_E1_E5A) return { userModel: "galileo", userVarianceScale: 1 };
  return { userModel: "airborne", userVarianceScale: pair.gain };
}

/** The other pairs borrow the GPS model, which is an assumption. */
export function hasPublishedModel(pair: SignalPair): boolean {
  return pair === GPS_L1_L5 || pair === GALILEO_E1_E5A;
}
