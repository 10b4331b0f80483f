/** RINEX's Fortran fields, read from bytes: numbers, dates and satellites. */
import { isSystem, satelliteId } from "../../gnss/systems.js";
import { gpsSecondsOfDate, SECONDS_PER_DAY } from "../../gnss/time.js";
import { systemName, type ReadOptions } from "../reader.js";
import { MINUS, POINT, SPACE, ZERO, type Line } from "./lines.js";

/** What a field that is not a number reads as. */
export const UNREADABLE = Infinity;
export const OBSERVATION_WIDTH = 14;
export const OBSERVATION_POINT = 10;
const ZERO_FIELD = /^ *-?0*\.?0* *$/;
const PLUS = 0x2b;
const LOWER_CASE = 0x20;
const LETTER_D = 0x64;
const LETTER_E = 0x65;
/** Up to 1e22 a power of ten is exact in a double, so one operation rounds correctly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Puts an F14.3 field into `values[index]`, in thousandths, or 0 where there is none. False if it is unreadable. The
 * point must be in its column: a field that has slipped sideways has lost or gained a digit.
 *
 * A replay is over in a second, so much of it runs before the optimising compiler has caught up. Hence no calls in the
 * loops here, and no sums beyond 31 bits, which until then are allocated. So is a large number that is returned.
 */
export function readThousandths(line: Line, column: number, values: Float64Array, index: number): boolean {
  const { bytes, length } = line;
  values[index] = 0;
  if (column >= length) return true;
  let at = line.start + column;
  const point = at + OBSERVATION_POINT;
  if (column + OBSERVATION_WIDTH > length || bytes[point] !== POINT) return isAbsent(line, column);

  while (bytes[at] === SPACE) at++;
  const negative = bytes[at] === MINUS;
  if (negative) at++;
  let whole = 0;
  for (; at < point; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return false;
    whole = whole * 10 + digit;
  }
  let fraction = 0;
  for (at++; at <= point + 3; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return isAbsent(line, column);
    fraction = fraction * 10 + digit;
  }
  values[index] = negative ? -1000 * whole - fraction : 1000 * whole + fraction;
  return true;
}

function isAbsent(line: Line, column: number): boolean {
  const end = column + OBSERVATION_WIDTH;
  return line.isBlank(column, end) || ZERO_FIELD.test(line.text(column, end));
}

/** The exponent in bytes `at` to `end`, or NaN. It needs both its digits: one alone is a cut or shifted field. */
function readExponent(bytes: Buffer, at: number, end: number): number {
  const letter = bytes[at++] | LOWER_CASE;
  const sign = bytes[at];
  if (sign === MINUS || sign === PLUS) at++;
  if ((letter !== LETTER_D && letter !== LETTER_E) || end - at < 2) return NaN;
  let exponent = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return NaN;
    exponent = exponent * 10 + digit;
  }
  return sign === MINUS ? -exponent : exponent;
}

/** A real number with or without a D or E exponent; NaN where the field is blank. */
export function readReal(line: Line, column: number, width: number): number {
  const { bytes } = line;
  let at = line.start + column;
  let end = line.start + Math.min(column + width, line.length);
  while (at < end && bytes[at] === SPACE) at++;
  if (at >= end) return NaN;
  while (bytes[end - 1] === SPACE) end--;

  const first = at;
  const negative = bytes[at] === MINUS;
  if (negative || bytes[at] === PLUS) at++;
  let mantissa = 0;
  let digits = 0;
  let digitsBeforePoint = -1;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 <= 9) {
      mantissa = mantissa * 10 + digit;
      digits++;
    } else if (bytes[at] === POINT && digitsBeforePoint < 0) digitsBeforePoint = digits;
    else break;
  }
  const mayBeCut = at === end && column + width > line.length;
  const exponent = at < end ? readExponent(bytes, at, end) : 0;
  if (digits === 0 || mayBeCut || Number.isNaN(exponent)) return UNREADABLE;

  const power = exponent - (digitsBeforePoint < 0 ? 0 : digits - digitsBeforePoint);
  if (Math.abs(power) >= POWERS_OF_TEN.length || mantissa > Number.MAX_SAFE_INTEGER) {
    return Number(`${bytes.toString("latin1", first, at)}e${exponent}`);
  }
  const magnitude = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
  return negative && magnitude !== 0 ? -magnitude : magnitude;
}

const FIRST_YEAR = 1980;
const LAST_YEAR = 2079;
const SHORTEST_MONTH_DAYS = 28;

/** Where a date stands in a line. After the year come four fields of three columns, then the seconds. */
export interface DateColumns {
  year: number;
  yearDigits: number;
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

export interface Satellite {
  /** As in RINEX 3, such as "G05". */
  readonly id: string;
  readonly system: string;
  readonly number: number;
  /** Unique, and below SATELLITE_SLOTS. */
  readonly slot: number;
}

const NUMBERS = 100;
const LETTERS = 26;
const LETTER_A = 0x41;
const [GPS, QZSS] = ["G", "J"].map((letter) => letter.charCodeAt(0));
/** Some files give QZSS's satellites their PRNs, or the last two digits of those, and may put them among GPS's. */
const QZSS_PRNS = { first: 193, last: 202 };
export const SATELLITE_SLOTS = LETTERS * NUMBERS;
/** One object a satellite, so that reading a name allocates nothing. */
const known = new Array<Satellite | undefined>(SATELLITE_SLOTS).fill(undefined);

/** `letter` is a character code. Undefined unless the two make a satellite's name. */
export function satelliteOf(letter: number, number: number): Satellite | undefined {
  if (number >= QZSS_PRNS.first - NUMBERS && (letter === GPS || letter === QZSS)) return qzssOf(NUMBERS + number);
  const index = letter - LETTER_A;
  if (index < 0 || index >= LETTERS || number < 0) return undefined;
  const slot = index * NUMBERS + number;
  if (known[slot]) return known[slot];
  const system = String.fromCharCode(letter);
  return (known[slot] = { id: satelliteId(system, number), system, number, slot });
}

function qzssOf(prn: number): Satellite | undefined {
  return prn >= QZSS_PRNS.first && prn <= QZSS_PRNS.last ? satelliteOf(QZSS, prn - QZSS_PRNS.first + 1) : undefined;
}

/** Reads "G05" or "G 5". With `blankSystem`, as in RINEX 2, the letter may be left out. */
export function readSatellite(line: Line, column: number, blankSystem = " "): Satellite | undefined {
  const letter = line.at(column);
  if (letter < LETTER_A && letter !== SPACE) return qzssOf(line.integer(column, 3));
  return satelliteOf(letter === SPACE ? blankSystem.charCodeAt(0) : letter, line.integer(column + 1, 2));
}

export function isWanted(system: string, options: ReadOptions): boolean {
  return isSystem(system) && (options.systems?.includes(system) ?? true);
}

/** The label under which a system's records are counted; undefined for a system that is read when asked for. */
export function skipLabel(system: string, records: string): string | undefined {
  return isSystem(system) ? undefined : `${systemName(system)} ${records}`;
}
