/** Why a tracked satellite gives no range. */
export const LEFT_OUT_REASONS = {
  noPair: "lacks a signal of the pair",
  badRange: "pseudorange is impossible",
  noEphemeris: "no navigation record",
  staleEphemeris: "navigation record too old or too new",
  unhealthy: "unhealthy",
  noAccuracy: "no accuracy prediction",
  badEphemeris: "navigation record gives no orbit",
} as const;

export type LeftOutReason = keyof typeof LEFT_OUT_REASONS;

export interface LeftOut {
  id: string;
  reason: LeftOutReason;
}
