import type { ConditionName } from "../config/profiles.js";
import type { MeasuredSatellite, Result, Vector3 } from "../core/index.js";
import type { LeftOut } from "../gnss/left-out.js";
import { isSystem, SYSTEM_NAMES } from "../gnss/signals.js";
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
  /** Satellites that were tracked, and are not among the result's `used`, `excluded` and `dropped`. */
  leftOut: readonly LeftOut[];
  /** The satellites whose ranges carry an injected fault. */
  injected: readonly string[];
  /** Those whose bias was widened, for want of CNAV's inter-signal corrections. */
  uncorrected: readonly string[];
  /** Those whose L5 is used although CNAV calls it unhealthy. */
  overridden: readonly string[];
}

/** An epoch's errors over its levels. Above 1 is misleading information. Null without an error or without levels. */
export function errorRatios({ error, result }: ReplayEpoch): { vertical: number; horizontal: number } | null {
  if (!error || result.vpl === null || result.hpl === null) return null;
  return { vertical: Math.abs(error[2]) / result.vpl, horizontal: Math.hypot(error[0], error[1]) / result.hpl };
}

export function isDetection({ status }: Result): boolean {
  return status === "excluded" || status === "alert";
}

/** What an epoch excluded: a satellite's id, or the name of a constellation. Undefined where it excluded nothing. */
export function exclusionOf({ status, excluded }: Result): string | undefined {
  if (status !== "excluded") return undefined;
  const letter = excluded[0][0];
  return excluded.length > 1 && isSystem(letter) ? SYSTEM_NAMES[letter] : excluded.join(" ");
}
