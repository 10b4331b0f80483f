/** What a scenario and the command line both accept. */
import { SECONDS_PER_DAY } from "../gnss/time.js";

const MAX_DAYS = 3653;

export const DURATION_S = { min: 1e-3, max: MAX_DAYS * SECONDS_PER_DAY };
export const DURATION_RANGE = `from ${DURATION_S.min}s to ${MAX_DAYS}d`;
export const HEIGHT_RANGE_M = { min: -1000, max: 100_000 };
/** The world at half a degree fits. */
export const MAX_PLACES = 300_000;
