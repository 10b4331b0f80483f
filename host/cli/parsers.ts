/** Turn the text of options into values. Commander adds the option's name to the message. */
import { InvalidArgumentError, Option } from "commander";
import { parseGpsTime } from "../gnss/calendar.js";
import type { Geodetic } from "../gnss/geodesy.js";
import { isSystem, SYSTEM_NAMES, SYSTEMS, type System } from "../gnss/signals.js";
import { SECONDS_PER_DAY } from "../gnss/time.js";
import { parseDecimal } from "../input/number.js";

/** `parse` gives undefined for text that is not what `expected` describes. */
export function parser<T>(parse: (text: string) => T | undefined, expected: string): (text: string) => T {
  return (text) => {
    const value = parse(text.trim());
    if (value === undefined) throw new InvalidArgumentError(`It must be ${expected}.`);
    return value;
  };
}

export function numberBetween(min: number, max: number): (text: string) => number {
  return parser((text) => {
    const value = parseDecimal(text);
    return value !== undefined && value >= min && value <= max ? value : undefined;
  }, `a number from ${min} to ${max}`);
}

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  return parser((text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    return value >= min && value <= max ? value : undefined;
  }, `a whole number ${range}`);
}

/** For an option that may be given several times. */
export function repeatable<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

export function placeBetween(lowestM: number, highestM: number): (text: string) => Geodetic {
  return parser((text) => {
    const numbers = text.split(",").map((part) => parseDecimal(part.trim()) ?? NaN);
    const [lat, lon, height = 0] = numbers;
    const onEarth = Math.abs(lat) <= 90 && lon >= -180 && lon <= 360;
    return numbers.length <= 3 && onEarth && height >= lowestM && height <= highestM ? { lat, lon, height } : undefined;
  }, `LAT,LON or LAT,LON,HEIGHT, in degrees and in metres from ${lowestM} to ${highestM}`);
}

export const SYSTEMS_HELP = SYSTEMS.map((system) => `${system} (${SYSTEM_NAMES[system]})`).join(", ");

export const systemList = parser((text): System[] | undefined => {
  const letters = [...new Set(text.toUpperCase().split(/ *, */))];
  return letters.every(isSystem) ? letters : undefined;
}, `some of ${SYSTEMS_HELP}, with commas between`);

/** Its value is noon of that day, in GPS seconds. */
export function dateOption(): Option {
  const day = parser((text) => (text.includes(":") ? undefined : parseGpsTime(text)), "a date, YYYY-MM-DD");
  const option = new Option("--date <yyyy-mm-dd>", "the day of a stream that carries no week, such as RTCM");
  return option.argParser((text) => day(text) + SECONDS_PER_DAY / 2);
}
