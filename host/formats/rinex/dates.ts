import { gpsSecondsOfDate, SECONDS_PER_DAY } from "../../gnss/time.js";
import type { Line } from "../text/line.js";
import { readReal } from "./numbers.js";

const FIRST_YEAR = 1980;
const LAST_YEAR = 2079;
const SHORTEST_MONTH_DAYS = 28;

/** Where a date stands in a line. After the year come four fields of three columns, then the seconds. */
export interface DateColumns {
  year: number;
  yearDigits: 2 | 4;
  secondsWidth: number;
}

function fullYear(written: number, digits: number): number {
  if (digits === 4 || written < 0) return written;
  return written + (written < FIRST_YEAR % 100 ? 2000 : 1900);
}

/** Seconds since the GPS epoch on the file's own time scale, or NaN where these columns hold no date. */
export function readDate(line: Line, columns: DateColumns): number {
  const at = columns.year + columns.yearDigits;
  const year = fullYear(line.integer(columns.year, columns.yearDigits), columns.yearDigits);
  if (year < FIRST_YEAR || year > LAST_YEAR) return NaN;
  const month = line.integer(at, 3);
  const day = line.integer(at + 3, 3);
  const hour = line.integer(at + 6, 3);
  const minute = line.integer(at + 9, 3);
  const second = readReal(line, at + 12, columns.secondsWidth);
  if (month < 1 || month > 12 || day < 1 || hour < 0 || hour > 23 || minute < 0 || minute > 59) return NaN;
  // Writers that round up give 60.
  if (!(second >= 0 && second < 61)) return NaN;
  const midnight = gpsSecondsOfDate(year, month, day);
  if (day > SHORTEST_MONTH_DAYS && midnight + SECONDS_PER_DAY > gpsSecondsOfDate(year, month + 1, 1)) return NaN;
  return midnight + hour * 3600 + minute * 60 + second;
}
