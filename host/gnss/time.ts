/** Seconds of GPS time since 1980-01-06T00:00:00. A double resolves 0.24 µs until 2048. */
export type GpsSeconds = number;

export const SECONDS_PER_DAY = 86_400;
export const SECONDS_PER_WEEK = 604_800;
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

const MS_PER_DAY = 1000 * SECONDS_PER_DAY;
/** A replay writes thousands of times of one day, and a Date is slow to write. */
const lastDate = { day: NaN, text: "" };

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

/** ISO 8601 in GPS time, so without a zone. Milliseconds appear only where they are not zero. */
export function formatGpsTime(time: GpsSeconds): string {
  const allMs = Math.round(time * 1000);
  const day = Math.floor(allMs / MS_PER_DAY);
  if (day !== lastDate.day) Object.assign(lastDate, { day, text: calendarOf(time).toISOString().split("T")[0] });
  const ms = allMs - day * MS_PER_DAY;
  const second = Math.floor(ms / 1000);
  const clock = `${twoDigits(Math.floor(second / 3600))}:${twoDigits(Math.floor(second / 60) % 60)}:${twoDigits(second % 60)}`;
  return `${lastDate.text}T${clock}${ms % 1000 === 0 ? "" : `.${`${ms % 1000}`.padStart(3, "0")}`}`;
}
