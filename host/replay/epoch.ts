import type { ConditionName } from "../config/profiles.js";
import { isUsable, type MeasuredSatellite, type Result, type Status, type Vector3 } from "../core/index.js";
import type { RangeKind } from "../receiver/generated.js";
import type { LeftOut, LeftOutReason, Sky } from "../receiver/verdict.js";
import type { ObservationEpoch } from "../gnss/records.js";
import { isSystem, SYSTEM_NAMES } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";

/** A tracked satellite. A figure is null where it is not known. */
export interface SkySatellite {
  id: string;
  state: "used" | "excluded" | "dropped" | LeftOutReason;
  /** Clockwise from north. */
  azimuthDeg: number | null;
  elevationDeg: number | null;
  /** The range less what the reported position and the receiver's clock account for. */
  residual: number | null;
  /** The range's sigma for integrity. */
  sigma: number | null;
  /** Of the open signal on the first frequency. */
  cn0DbHz: number | null;
}

/** The position that `protect` gives. Its levels are the result's `own`. */
export interface OwnPosition {
  ecef: Vector3;
  /** That position minus truth: east, north, up. Null without a truth. */
  error: Vector3 | null;
}

/** One epoch of a recording, after the monitor has seen it. */
export interface ReplayEpoch {
  /** The receiver's time tag. */
  time: GpsSeconds;
  /** The time that the position is of: the tag less the receiver's clock. */
  instant: GpsSeconds;
  /** The receiver reports spoofing. The levels are those of the ranges all the same; a guard fails the fix. */
  isSpoofed?: boolean;
  /** GPS time less UTC, where the receiver knows of more leap seconds than we do. */
  leapSeconds?: number;
  /** Status, position and levels, and in `baseline` the levels without the optimiser. */
  result: Result;
  /** All of the profile's conditions are met. */
  available: boolean;
  /** The conditions that are not met: all of them, where there are no levels. */
  failed: readonly ConditionName[];
  /** Position minus truth: east, north, up. Null where either is missing. */
  error: Vector3 | null;
  /** What all of its ranges are. */
  ranges: RangeKind;
  /** With a base: the age of its latest epoch in seconds, or null while none has come. */
  baseAge?: number | null;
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
  /** With the option `protect`. Null where that has no position for this epoch. */
  own?: OwnPosition | null;
  /** With the option `sky`: every tracked satellite, in order of id. */
  sky?: readonly SkySatellite[];
  /** With the option `sky`, in an alert: the satellites of the tests that failed by most. */
  suspects?: readonly string[];
}

/** An epoch, with what it was made from. */
export interface Assessment {
  observed: ObservationEpoch;
  epoch: ReplayEpoch;
  sky: Sky;
  /** What the monitor was given, packed. It is valid until the next epoch. */
  request: Uint8Array;
  /** Its position, or else the last that was usable. */
  place: Vector3 | undefined;
}

export const horizontalOf = (error: Vector3): number => Math.hypot(error[0], error[1]);
export const verticalOf = (error: Vector3): number => Math.abs(error[2]);

/** The larger of the two errors over their levels; null where one is missing. Above 1 is misleading information. */
export function errorRatio(error?: Vector3 | null, levels?: Pick<Result, "vpl" | "hpl"> | null): number | null {
  if (!error || !levels || levels.vpl === null || levels.hpl === null) return null;
  return Math.max(verticalOf(error) / levels.vpl, horizontalOf(error) / levels.hpl);
}

/** Null where nothing was tested, since a 0 would look like good news. */
export function testRatioOf({ testRatio }: Result): number | null {
  return testRatio > 0 ? testRatio : null;
}

/** "limited" has levels, and misses a condition of the profile. "excluded" is available without a faulty satellite. */
export type TrackState = "available" | "excluded" | "limited" | "alert" | "unavailable";

/** What an epoch is coloured by on a map. */
export function trackStateOf({ result: { status }, available }: ReplayEpoch): TrackState {
  if (!isUsable(status)) return status === "alert" ? status : "unavailable";
  if (!available) return "limited";
  return status === "excluded" ? status : "available";
}

export function noStatuses(): Record<Status, number> {
  return { ok: 0, excluded: 0, alert: 0, unavailable: 0, invalid: 0 };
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
