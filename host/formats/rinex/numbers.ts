/** RINEX's Fortran number fields, read from bytes. */
import { MINUS, POINT, SPACE, ZERO, type Line } from "../text/line.js";

/** What a field that is not a number reads as. */
export const UNREADABLE = Infinity;
export const OBSERVATION_WIDTH = 14;
const OBSERVATION_POINT = 10;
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
