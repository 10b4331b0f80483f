/** What a navigation record's accuracy figure means. */
import { SYSTEM_TABLE, type System } from "./systems.js";

/** The upper end of each URA index of GPS and BeiDou. Some files give this, and others the middle of the range. */
export const URA_BOUNDS_M = [2.4, 3.4, 4.85, 6.85, 9.65, 13.65, 24, 48, 96, 192, 384, 768, 1536, 3072, 6144];
/** Files round their figures, and some pass them through single precision. */
const ROUNDING_M = 0.005;

/** Whether a satellite claims the accuracy that is usual for its system. */
export function isNominalAccuracy(id: string, accuracyM: number): boolean {
  return accuracyM <= SYSTEM_TABLE[id[0] as System].nominalAccuracyM + ROUNDING_M;
}
