import { SATELLITE_STATE_NAMES, SATELLITE_STATE_TEXTS, type SatelliteState } from "./generated.js";

/** Why a tracked satellite is neither in the position, nor excluded, nor dropped for want of room. */
export type LeftOutReason = Exclude<SatelliteState, "used" | "excluded" | "dropped" | "requested">;

/** In words. */
export const LEFT_OUT_REASONS = Object.fromEntries(
  SATELLITE_STATE_NAMES.map((name, code) => [name, SATELLITE_STATE_TEXTS[code]]),
) as Readonly<Record<LeftOutReason, string>>;

export interface LeftOut {
  id: string;
  reason: LeftOutReason;
}
