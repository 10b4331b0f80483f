/** A scenario with every name, file and default resolved: all that the figures of a study depend on. */
import type { PredictedSatellite, RequestSettings } from "../core/index.js";
import type { Ephemeris } from "../gnss/records.js";
import type { GpsSeconds } from "../gnss/time.js";
import type { Interval } from "./group.js";
import type { Place } from "./places.js";
import type { Waypoint } from "./route.js";
import type { AfterExclusion, ScenarioSummary } from "./study.js";

/** A satellite that changes its accuracy is listed once for each. */
export interface SkySatellite extends Omit<PredictedSatellite, "ecef"> {
  orbit: Ephemeris;
  /** In order. */
  inService: Interval[];
  /** On one frequency: how many times the delay of L1 the ionosphere gives it. */
  ionosphereScale?: number;
}

/** What it takes to find the levels at any place. Each worker gets a copy. */
export interface Sky {
  satellites: SkySatellite[];
  settings: RequestSettings;
  /** Monitor each satellite and each constellation by itself, in place of the automatic list. */
  singleFaults: boolean;
  afterExclusion: AfterExclusion;
  maskDeg: number;
  /** Moves the study's one place. */
  route?: Waypoint[];
  start: GpsSeconds;
  stepS: number;
  /** One geometry in this many is solved again without the accuracy limit, for the histogram. */
  ratioStride: number;
}

export interface Plan {
  /** Every file that was read. */
  inputs: string[];
  warnings: string[];
  summary: ScenarioSummary;
  /** The availabilities that coverage is counted for. */
  targets: number[];
  sky: Sky;
  places: Place[];
}
