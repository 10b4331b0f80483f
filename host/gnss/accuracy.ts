/** What a navigation record's accuracy figure means. */
import type { Ephemeris } from "./records.js";

/** The upper end of each URA index of GPS and BeiDou. Some files give this, and others the middle of the range. */
export const URA_BOUNDS_M = [2.4, 3.4, 4.85, 6.85, 9.65, 13.65, 24, 48, 96, 192, 384, 768, 1536, 3072, 6144];
export const NOMINAL_URA_M = URA_BOUNDS_M[1];
export const NOMINAL_SISA_M = 3.12;
/** The index that means "no prediction", which some files give in place of metres. */
const NO_SISA = 255;
/** Files round their figures, and some pass them through single precision. */
const ROUNDING_M = 0.005;

/** URA at the upper end of its index, or SISA. Undefined where the record makes no prediction. */
export function broadcastAccuracyM({ id, accuracyM }: Ephemeris): number | undefined {
  if (accuracyM === undefined || !(accuracyM >= 0)) return undefined;
  if (id[0] === "E") return accuracyM > 0 && accuracyM < NO_SISA ? accuracyM : undefined;
  return URA_BOUNDS_M.find((boundM) => accuracyM <= boundM + ROUNDING_M);
}

/** Whether a satellite claims the accuracy that is usual for its system. */
export function isNominalAccuracy(id: string, accuracyM: number): boolean {
  return accuracyM <= (id[0] === "E" ? NOMINAL_SISA_M : NOMINAL_URA_M) + ROUNDING_M;
}
