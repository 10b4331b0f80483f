/** Versions of the ARAIM Algorithm Description Document (ADD). Each has its own error model and budgets. */
import type { PredictedSatellite } from "../core/index.js";
import { GALILEO_E1_E5A, GPS_L1_L5, type SignalPair } from "../gnss/signals.js";

export const STANDARD_NAMES = ["add3", "add4.2"] as const;
export type StandardName = (typeof STANDARD_NAMES)[number];

export const STANDARD_TITLES: Readonly<Record<StandardName, string>> = { add3: "ADD v3", "add4.2": "ADD v4.2" };

/** The version that was asked for, or else the one that the support data was written for. */
export function standardFor(support: { standard?: StandardName }, asked?: StandardName): StandardName {
  return asked ?? support.standard ?? "add3";
}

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
