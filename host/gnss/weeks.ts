/** Times of week and truncated week numbers, made whole by a time known to be near. */
import { SECONDS_PER_WEEK, type GpsSeconds } from "./time.js";

/** GPS broadcasts its week in ten bits. */
export const ERA_S = 1024 * SECONDS_PER_WEEK;

/** The time nearest to `near` that differs from `time` by whole weeks. */
export function inNearestWeek(time: number, near: GpsSeconds): GpsSeconds {
  return time + SECONDS_PER_WEEK * Math.round((near - time) / SECONDS_PER_WEEK);
}

/** The time nearest to `near` that differs from `time` by whole rollovers of the ten-bit week. */
export function inNearestEra(time: number, near: GpsSeconds): GpsSeconds {
  return time + ERA_S * Math.round((near - time) / ERA_S);
}

/** `later - earlier`, of two times of week that are less than half a week apart. */
export function secondsBetween(earlier: number, later: number): number {
  return inNearestWeek(later, earlier) - earlier;
}
