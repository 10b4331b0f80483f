/** Times are seconds of GPS time since 1980-01-06. */
import { System } from "../abi/generated";

export const SECONDS_PER_DAY = 86400;
export const SECONDS_PER_WEEK = 604800;
/** In 2106. Up to here a time fits a u32, with weeks to spare. */
const LAST_TIME = 4e9;
/** GPS broadcasts its week in ten bits. */
const ERA_S = 1024.0 * SECONDS_PER_WEEK;

const DAYS_PER_YEAR = 365;
const DAYS_IN_FOUR_YEARS = 4 * DAYS_PER_YEAR + 1;
/** GPS time began on the sixth day of a leap year. */
const DAYS_BEFORE_START = 5;

/** False for a NaN too. Converting what is not a time to an integer would trap. */
export function isTime(time: f64): bool {
  return time > 0 && time < LAST_TIME;
}

/** When a system's week 0 began. */
export function originOf(system: System): f64 {
  return <f64>System.origin(system);
}

function nearest(time: f64, near: f64, periodS: f64): f64 {
  return time + periodS * floor((near - time) / periodS + 0.5);
}

/** The time nearest to `near` that differs from `time` by whole weeks. */
export function inNearestWeek(time: f64, near: f64): f64 {
  return nearest(time, near, SECONDS_PER_WEEK);
}

/** The same, by whole rollovers of the ten-bit week. */
export function inNearestEra(time: f64, near: f64): f64 {
  return nearest(time, near, ERA_S);
}

/** `later - earlier`, of two times of week that are less than half a week apart. */
export function secondsBetween(earlier: i32, later: i32): i32 {
  const half = SECONDS_PER_WEEK / 2;
  return ((later - earlier + SECONDS_PER_WEEK + half) % SECONDS_PER_WEEK) - half;
}

/** 1 on 1 January. It is a day off from 2100 on, which the troposphere does not feel. */
export function dayOfYear(time: f64): i32 {
  const day = (<i32>(<u32>time / SECONDS_PER_DAY) + DAYS_BEFORE_START) % DAYS_IN_FOUR_YEARS;
  return 1 + (day <= DAYS_PER_YEAR ? day : (day - 1) % DAYS_PER_YEAR);
}
