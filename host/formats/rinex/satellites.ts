import { satelliteId } from "../../gnss/satellite-ids.js";
import { isSystem } from "../../gnss/signals.js";
import type { ReadOptions } from "../reader.js";
import { systemName } from "../systems.js";
import { SPACE, type Line } from "../text/line.js";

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
