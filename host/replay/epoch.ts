import type { ConditionName } from "../config/profiles.js";
import type { MeasuredSatellite, Result, Vector3 } from "../core/index.js";
import type { LeftOut } from "../gnss/left-out.js";
import type { GpsSeconds } from "../gnss/time.js";

/** One epoch of a recording, after the monitor has seen it. */
export interface ReplayEpoch {
  /** The receiver's time tag. */
  time: GpsSeconds;
  /** Status, position and levels, and in `baseline` the levels without the optimiser. */
  result: Result;
  /** All of the profile's conditions are met. */
  available: boolean;
  /** The conditions that are not met: all of them, where there are no levels. */
  failed: readonly ConditionName[];
  /** Position minus truth: east, north, up. Null where either is missing. */
  error: Vector3 | null;
  /** What was put to the monitor, those below the mask included. */
  satellites: readonly MeasuredSatellite[];
  /** Satellites that were tracked but not put to the monitor. */
  leftOut: readonly LeftOut[];
  /** The satellites whose ranges carry an injected fault. */
  injected: readonly string[];
}
