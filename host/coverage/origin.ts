import type { Warn } from "../input/warnings.js";

/** Where a scenario came from. */
export interface Origin {
  /** What errors call it. */
  file: string;
  /** Finds a file that is named under this key of the scenario. */
  locate(path: string, key: "constellations" | "isd"): string;
  warn: Warn;
}
