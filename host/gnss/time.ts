/** Seconds of GPS time since 1980-01-06T00:00:00. A double resolves 0.24 µs until 2048. */
export type GpsSeconds = number;

export const SECONDS_PER_DAY = 86_400;
export const SECONDS_PER_WEEK = 604_800;
/** BeiDou time is 14 s behind GPS time, and its week 0 is GPS week 1356. */
export const BEIDOU_LAG_S = 14;
export const BEIDOU_FIRST_WEEK = 1356;
export const GALILEO_FIRST_WEEK = 1024;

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
