/** One satellite of an almanac, and the checks that both formats share. */
import { InputError } from "../../input/errors.js";
import { SECONDS_PER_WEEK } from "../../gnss/time.js";

/** Named as in a broadcast ephemeris. Angles are radians. */
export interface AlmanacEntry {
  /** As the file has it: a PRN, or a number that also tells the system. */
  number: number;
  /** 0 when healthy. */
  health: number;
  /** Usually modulo 1024. */
  week: number;
  /** Time of applicability, from the start of the week. */
  toaS: number;
  sqrtA: number;
  eccentricity: number;
  i0: number;
  /** Longitude of the ascending node at the start of the week. */
  omega0: number;
  omegaDot: number;
  perigee: number;
  m0: number;
  af0: number;
  af1: number;
  /** SEM's alone: the average URA index, and the code that tells the satellite's block. */
  uraIndex?: number;
  configuration?: number;
}

export type EntryField = keyof AlmanacEntry;

/** A piece of the file, and the line that it stands on. */
export interface Token {
  text: string;
  line: number;
}

interface Range {
  what: string;
  min: number;
  max: number;
  whole?: boolean;
}

/** A little over one turn, so that an angle in degrees is refused. */
const MAX_ANGLE_RAD = 6.3;
const angle = (what: string): Range => ({ what: `${what} in radians`, min: -MAX_ANGLE_RAD, max: MAX_ANGLE_RAD });

export const FIELD_RANGES: Record<EntryField, Range> = {
  number: { what: "the ID", min: 1, max: 255, whole: true },
  health: { what: "the health", min: 0, max: 511, whole: true },
  uraIndex: { what: "the URA index", min: 0, max: 15, whole: true },
  configuration: { what: "the configuration", min: 0, max: 15, whole: true },
  week: { what: "the week", min: 0, max: 9999, whole: true },
  toaS: { what: "the time of applicability", min: 0, max: SECONDS_PER_WEEK },
  // With the eccentricity, this keeps every orbit above the ground and within 100,000 km.
  sqrtA: { what: "the root of the semi-major axis", min: 3100, max: 8000 },
  eccentricity: { what: "the eccentricity", min: 0, max: 0.3 },
  i0: { what: "the inclination in radians", min: -0.1, max: 3.2 },
  omega0: angle("the right ascension"),
  omegaDot: { what: "the rate of right ascension", min: -1e-5, max: 1e-5 },
  perigee: angle("the argument of perigee"),
  m0: angle("the mean anomaly"),
  af0: { what: "the clock offset", min: -1, max: 1 },
  af1: { what: "the clock drift", min: -1e-3, max: 1e-3 },
};

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ED][+-]?\d+)?$/i;
const MAX_QUOTED_CHARACTERS = 40;

/** `convert` turns the file's unit into that of the range. */
export function readNumber(file: string, token: Token, range: Range, convert = (value: number) => value): number {
  const refuse = (problem: string): never => {
    const found = JSON.stringify(token.text.slice(0, MAX_QUOTED_CHARACTERS));
    throw new InputError(file, `line ${token.line}`, `${range.what} ${problem}, but the file has ${found}`);
  };
  if (!DECIMAL.test(token.text)) refuse("must be a number with a decimal point or none");
  const value = convert(Number(token.text.replace(/d/i, "e")));
  if (range.whole && !Number.isInteger(value)) refuse("must be a whole number");
  if (!(value >= range.min && value <= range.max)) refuse(`must be from ${range.min} to ${range.max}`);
  return value;
}

/** Adds a satellite, unless the file has named it before. That also bounds the list. */
export function addEntry(entries: AlmanacEntry[], entry: AlmanacEntry, file: string, line: number): void {
  if (entries.some(({ number }) => number === entry.number))
    throw new InputError(file, `line ${line}`, `ID ${entry.number} appears for the second time`);
  entries.push(entry);
}
