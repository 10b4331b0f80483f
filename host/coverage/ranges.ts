/** What a scenario and the command line both accept. */
import { AVIATION_PROFILE_NAMES } from "../config/profiles.js";
import { SECONDS_PER_DAY } from "../gnss/time.js";

const MAX_DAYS = 3653;

export const PROFILE_RULE =
  `one of ${AVIATION_PROFILE_NAMES.join(", ")}. A prediction is for an aircraft's antenna: on the ground, levels rest on ` +
  "the strength of each signal, which only a replay knows. A scenario's limits and budget stand in for a profile file";

export const DURATION_S = { min: 1e-3, max: MAX_DAYS * SECONDS_PER_DAY };
export const DURATION_RANGE = `from ${DURATION_S.min}s to ${MAX_DAYS}d`;
export const HEIGHT_RANGE_M = { min: -1000, max: 100_000 };
/** The world at half a degree fits. */
export const MAX_PLACES = 300_000;
