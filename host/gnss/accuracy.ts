/** What a navigation record's accuracy figure means. */
import type { Ephemeris } from "./records.js";
import { SYSTEM_TABLE, type System } from "./systems.js";

/** The upper end of each URA index of GPS and BeiDou. Some files give this, and others the middle of the range. */
export const URA_BOUNDS_M = [2.4, 3.4, 4.85, 6.85, 9.65, 13.65, 24, 48, 96, 192, 384, 768, 1536, 3072, 6144];
/** The index that means "no prediction", which some files give in place of metres. */
const NO_SISA = 255;
/** Files round their figures, and some pass them through single precision. */
const ROUNDING_M = 0.005;

/** URA at the upper end of its index, or SISA. Undefined where the record makes no prediction. */
export function broadcastAccuracyM({ id, accuracyM }: Ephemeris): number | undefined {
  if (accuracyM === undefined || !(accuracyM >= 0)) return undefined;
  if (SYSTEM_TABLE[id[0] as System].statesSisa) return accuracyM > 0 && accuracyM < NO_SISA ? accuracyM : undefined;
  return URA_BOUNDS_M.find((boundM) => accuracyM <= boundM + ROUNDING_M);
}

/** Whether a satellite claims the accuracy that is usual for its system. */
export function isNominalAccuracy(id: string, accuracyM: number): boolean {
  return accuracyM <= SYSTEM_TABLE[id[0] as System].nominalAccuracyM + ROUNDING_M;
}
