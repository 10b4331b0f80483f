import type { PredictedSatellite } from "../core/index.js";
import { GALILEO_E1_E5A, GPS_L1_L5, type SignalPair } from "../gnss/signals.js";
import type { StandardName } from "./standards.js";

/** The model of multipath and noise for a pair whose smoothing has settled. */
export function userModelOf(
  pair: SignalPair,
  standard: StandardName = "add3",
): Pick<PredictedSatellite, "userModel" | "userVarianceScale"> {
  // ADD v4.2's model, and Galileo's table, already hold the gain of L1 with L5.
  if (standard === "add4.2") return { userModel: "dualFrequency", userVarianceScale: pair.gain / GPS_L1_L5.gain };
  if (pair === GALILEO_E1_E5A) return { userModel: "galileo", userVarianceScale: 1 };
  return { userModel: "airborne", userVarianceScale: pair.gain };
}

/** The other pairs borrow the GPS model, which is an assumption. */
export function hasPublishedModel(pair: SignalPair): boolean {
  return pair === GPS_L1_L5 || pair === GALILEO_E1_E5A;
}
