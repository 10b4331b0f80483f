/** GPS time, its weeks, and UTC, which is only for NMEA and for input with time tags in it. */

/** Seconds of GPS time since 1980-01-06T00:00:00. A double resolves 0.24 µs until 2048. */
export type GpsSeconds = number;

export const SECONDS_PER_DAY = 86_400;
export const SECONDS_PER_WEEK = 604_800;
/** GPS broadcasts its week in ten bits. */
export const ERA_S = 1024 * SECONDS_PER_WEEK;
/** Receivers tag epochs some milliseconds off the second, and a span of seconds is not exact in binary. */
export const TIME_TAG_SLACK_S = 0.02;
/** BeiDou time is 14 s behind GPS time, and its week 0 is GPS week 1356. */
export const BEIDOU_LAG_S = 14;
export const BEIDOU_FIRST_WEEK = 1356;

const GPS_EPOCH_MS = Date.UTC(1980, 0, 6);

/** `month` counts from 1. */
export function gpsSecondsOfDate(year: number, month: number, day: number, secondOfDay = 0): GpsSeconds {
  return (Date.UTC(year, month - 1, day) - GPS_EPOCH_MS) / 1000 + secondOfDay;
}

/** A Date whose UTC fields read as GPS time, to the millisecond. */
export function calendarOf(time: GpsSeconds): Date {
  return new Date(GPS_EPOCH_MS + Math.round(time * 1000));
}

/** ISO 8601 in GPS time, so without a zone. Milliseconds appear only where they are not zero. */
export function formatGpsTime(time: GpsSeconds): string {
  return calendarOf(time)
    .toISOString()
    .replace(/(\.000)?Z$/, "");
}

/** The time nearest to `near` that differs from `time` by whole weeks. */
export function inNearestWeek(time: number, near: GpsSeconds): GpsSeconds {
  return time + SECONDS_PER_WEEK * Math.round((near - time) / SECONDS_PER_WEEK);
}

/** The time nearest to `near` that differs from `time` by whole rollovers of the ten-bit week. */
export function inNearestEra(time: number, near: GpsSeconds): GpsSeconds {
  return time + ERA_S * Math.round((near - time) / ERA_S);
}

/** The year and month that each leap second came just before, from IERS Bulletin C. */
// prettier-ignore
const LEAP_MONTHS = [
  [1981, 7], [1982, 7], [1983, 7], [1985, 7], [1988, 1], [1990, 1], [1991, 1], [1992, 7], [1993, 7],
  [1994, 7], [1996, 1], [1997, 7], [1999, 1], [2006, 1], [2009, 1], [2012, 7], [2015, 7], [2017, 1],
];

/** The GPS time at which each 23:59:60 began. */
export const LEAP_STARTS = LEAP_MONTHS.map(([year, month], earlier) => gpsSecondsOfDate(year, month, 1, earlier));

/** How far GPS time is ahead at a UTC date, given as if it were GPS time. */
export function leapSecondsAtUtc(utc: number): number {
  return LEAP_STARTS.filter((start, earlier) => start - earlier <= utc).length;
}

/** `utc` is a UTC date, given as if it were GPS time. */
export function gpsSecondsOfUtc(utc: number): GpsSeconds {
  return utc + leapSecondsAtUtc(utc);
}
