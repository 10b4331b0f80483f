/** UTC, for NMEA output and for input with time tags in it. Everything else stays in GPS time. */
import { gpsSecondsOfDate, type GpsSeconds } from "./time.js";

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
