/** A scenario with every name, file and default resolved: all that the figures of a study depend on. */
import type { PredictedSatellite, RequestSettings } from "../core/index.js";
import type { Ephemeris } from "../gnss/records.js";
import type { GpsSeconds } from "../gnss/time.js";
import type { Place } from "./places.js";
import type { ScenarioSummary } from "./study.js";

export interface SkySatellite extends Omit<PredictedSatellite, "ecef"> {
  orbit: Ephemeris;
}

/** What it takes to find the levels at any place. Each worker gets a copy. */
export interface Sky {
  satellites: SkySatellite[];
  settings: RequestSettings;
  /** Monitor each satellite and each constellation by itself, in place of the automatic list. */
  singleFaults: boolean;
  maskDeg: number;
  start: GpsSeconds;
  stepS: number;
  /** One geometry in this many is solved again without the accuracy limit, for the histogram. */
  ratioStride: number;
}

export interface Plan {
  /** Every file that was read. */
  inputs: string[];
  summary: ScenarioSummary;
  /** The availabilities that coverage is counted for. */
  targets: number[];
  sky: Sky;
  places: Place[];
}
