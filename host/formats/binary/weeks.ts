/** Times of week and truncated week numbers, made whole by a time known to be near. */
import { SECONDS_PER_WEEK, type GpsSeconds } from "../../gnss/time.js";

/** GPS broadcasts its week in ten bits. */
const ROLLOVER_WEEKS = 1024;

/** The time nearest to `near` that differs from `time` by whole weeks. */
export function inNearestWeek(time: number, near: GpsSeconds): GpsSeconds {
  return time + SECONDS_PER_WEEK * Math.round((near - time) / SECONDS_PER_WEEK);
}

/** The time nearest to `near` that differs from `time` by whole rollovers of the ten-bit week. */
export function inNearestEra(time: number, near: GpsSeconds): GpsSeconds {
  const eraS = ROLLOVER_WEEKS * SECONDS_PER_WEEK;
  return time + eraS * Math.round((near - time) / eraS);
}

/** `later - earlier`, of two times of week that are less than half a week apart. */
export function secondsBetween(earlier: number, later: number): number {
  return inNearestWeek(later, earlier) - earlier;
}
