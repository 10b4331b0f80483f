/** The fields of messages, and above all those of an NMEA sentence, written straight to the output block. */
import { output } from "../abi/blocks";
import { MAX_OUTPUT_BYTES } from "../abi/generated";

/** The letters that the sentences use, in ASCII. */
// prettier-ignore
export const enum Letter { A = 65, B, C, D, E, F, G, M = 77, N, R = 82, S, T, U, V, W }
// prettier-ignore
const enum Mark { LineFeed = 10, Return = 13, Dollar = 36, Star = 42, Comma = 44, Minus, Point, Zero = 48 }

/** A millionth of a minute is 1.9 mm, and keeps a GGA within NMEA's 82 characters. */
const MINUTE_DECIMALS = 6;
const STEPS_PER_MINUTE = 1e6;
/** A number has at most nine digits. */
const MAX_STEPS = 1e9;

let checksum = 0;

export function put(character: i32): void {
  checksum ^= character;
  if (output.count < MAX_OUTPUT_BYTES) output.setBytes(output.count++, character);
}

/** With zeros in front, up to `width`. */
export function putDigits(value: u32, width: i32): void {
  let place: u32 = 1;
  for (let digits = 1; digits < width || value / place >= 10; digits++) place *= 10;
  for (; place > 0; place /= 10) put(Mark.Zero + ((value / place) % 10));
}

function powerOfTen(exponent: i32): u32 {
  let power: u32 = 1;
  for (let count = 0; count < exponent; count++) power *= 10;
  return power;
}

/** `steps` counts the last decimal. */
export function putDecimal(steps: u32, width: i32, decimals: i32): void {
  const unit = powerOfTen(decimals);
  putDigits(steps / unit, width);
  put(Mark.Point);
  putDigits(steps % unit, decimals);
}

/** Opens this many fields. All but the last stay empty. */
export function next(fields: i32 = 1): void {
  for (let count = 0; count < fields; count++) put(Mark.Comma);
}

export function letterField(letter: i32): void {
  next();
  put(letter);
}

export function wholeField(value: u32, width: i32): void {
  next();
  putDigits(value, width);
}

/** Empty for a NaN, and for what is too long. */
export function numberField(value: f64, decimals: i32): void {
  const steps = abs(value) * <f64>powerOfTen(decimals) + 0.5;
  next();
  if (!(steps < MAX_STEPS)) return;
  if (value < 0 && steps >= 1) put(Mark.Minus);
  putDecimal(<u32>steps, 1, decimals);
}

/** Degrees and minutes, then the hemisphere. Rounding comes first, so that 59.9999999 minutes carries. */
export function angleFields(angleDeg: f64, degreeDigits: i32, positive: Letter, negative: Letter): void {
  const steps = floor(abs(angleDeg) * 60 * STEPS_PER_MINUTE + 0.5);
  const degrees = <u32>(steps / (60 * STEPS_PER_MINUTE));
  wholeField(degrees, degreeDigits);
  putDecimal(<u32>(steps - <f64>degrees * (60 * STEPS_PER_MINUTE)), 2, MINUTE_DECIMALS);
  letterField(angleDeg < 0 && steps > 0 ? negative : positive);
}

/** The talker is GN: a solution from any mix of constellations. */
export function openSentence(first: Letter, second: Letter, third: Letter): void {
  put(Mark.Dollar);
  checksum = 0;
  put(Letter.G);
  put(Letter.N);
  put(first);
  put(second);
  put(third);
}

function putHexadecimal(digit: i32): void {
  put(digit < 10 ? Mark.Zero + digit : Letter.A + digit - 10);
}

export function closeSentence(): void {
  const sum = checksum;
  put(Mark.Star);
  putHexadecimal(sum >> 4);
  putHexadecimal(sum & 15);
  put(Mark.Return);
  put(Mark.LineFeed);
}

/** A level in whole centimetres, never less than it is. Infinite where there is none. */
export function centimetresOf(levelM: f64): f64 {
  if (!(levelM >= 0)) return Infinity;
  const centimetres = ceil(levelM * 100);
  return centimetres / 100 < levelM ? centimetres + 1 : centimetres;
}
