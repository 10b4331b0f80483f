/** Times and spans as people type them. Each function gives undefined for text that is not one. */
import { calendarOf, gpsSecondsOfDate, gpsSecondsOfUtc, SECONDS_PER_DAY, type GpsSeconds } from "./time.js";

const DATE_AND_TIME = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]+([\d:.]+) *(.*))?$/i;
/** After a time of day: UTC itself, or an offset from it. */
const ZONE = /^(?:Z|UTC|GMT|(?:UTC|GMT)?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?)$/i;
const TIME_OF_DAY = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/;
const DURATION = /^(\d+\.?\d*|\.\d+) ?(s|min|m|h|d)?$/;
const UNITS_S: Record<string, number> = { s: 1, min: 60, m: 60, h: 3600, d: SECONDS_PER_DAY };

export const DURATION_FORMS = 'seconds, or a number with s, min, h or d, such as "90s", "10min" or "2h"';

export function parseTimeOfDay(text: string): number | undefined {
  const match = TIME_OF_DAY.exec(text);
  return match ? 3600 * Number(match[1]) + 60 * Number(match[2]) + Number(match[3] ?? 0) : undefined;
}

/** Whether a date and time says which scale it is on. */
export function hasTimeZone(text: string): boolean {
  return /:[\d.]+ *(Z|UTC|GMT|GPS|[+-]\d)/i.test(text);
}

function inGpsTime(tag: number, zone: string): GpsSeconds | undefined {
  if (/^(GPST?)?$/i.test(zone)) return tag;
  const match = ZONE.exec(zone);
  if (!match) return undefined;
  const [, sign, hours = 0, minutes = 0] = match;
  const time = gpsSecondsOfUtc(tag - (sign === "-" ? -60 : 60) * (60 * Number(hours) + Number(minutes)));
  return time < 0 ? undefined : time;
}

/** "2024-05-03", or that with a time of day after "T" or a space. It is GPS time, unless "Z" or "+02:00" follows. */
export function parseGpsTime(text: string): GpsSeconds | undefined {
  const match = DATE_AND_TIME.exec(text);
  if (!match) return undefined;
  const [year, month, day] = match.slice(1, 4).map(Number);
  const midnight = gpsSecondsOfDate(year, month, day);
  const date = calendarOf(midnight);
  if (midnight < 0 || date.getUTCFullYear() !== year || date.getUTCMonth() + 1 !== month) return undefined;
  const secondOfDay = match[4] === undefined ? 0 : parseTimeOfDay(match[4]);
  return secondOfDay === undefined ? undefined : inGpsTime(midnight + secondOfDay, match[5] ?? "");
}

/** Seconds of "90", "90s", "15min", "2h" or "1d". */
export function parseDuration(text: string): number | undefined {
  const match = DURATION.exec(text);
  return match ? Number(match[1]) * UNITS_S[match[2] ?? "s"] : undefined;
}

export function startOfDay(time: GpsSeconds): GpsSeconds {
  return Math.floor(time / SECONDS_PER_DAY) * SECONDS_PER_DAY;
}

/** 1 on 1 January. */
export function dayOfYear(time: GpsSeconds): number {
  const day = startOfDay(time);
  return 1 + (day - gpsSecondsOfDate(calendarOf(day).getUTCFullYear(), 1, 1)) / SECONDS_PER_DAY;
}
