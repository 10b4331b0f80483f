/** SEM: a count and a title, a week and a time, then fourteen bare numbers for each satellite. Angles are semicircles. */
import { InputError } from "../../input/errors.js";
import { addEntry, FIELD_RANGES, readNumber, type AlmanacEntry, type EntryField, type Token } from "./entry.js";

/** The inclination is written as its offset from this. */
const REFERENCE_INCLINATION_SEMICIRCLES = 0.3;
/** The numbers on each line of a satellite: PRN; SVN; URA; three lines of orbit and clock; health; configuration. */
const NUMBERS_ON_LINE = [1, 1, 1, 3, 3, 3, 1, 1];
const HEADER_LINES = 2;
const COUNT_RANGE = { ...FIELD_RANGES.number, what: "the number of satellites" };

const radians = (semicircles: number): number => semicircles * Math.PI;

function wordsOf({ text, line }: Token): Token[] {
  return text.split(/\s+/).map((word) => ({ text: word, line }));
}

function numbersOn(line: Token, expected: number, file: string): Token[] {
  const words = wordsOf(line);
  if (words.length !== expected)
    throw new InputError(file, `line ${line.line}`, `SEM has ${expected} number(s) here, and the file ${words.length}`);
  return words;
}

export function isSem(lines: Token[]): boolean {
  return lines.length >= HEADER_LINES && /^\d+(\s|$)/.test(lines[0].text) && /^\d+\s+\d+$/.test(lines[1].text);
}

function readEntry(lines: Token[], week: number, toaS: number, file: string): AlmanacEntry {
  const [[prn], , [ura], shape, [sqrtA, omega0, perigee], [m0, af0, af1], [health], [configuration]] = lines.map(
    (line, index) => numbersOn(line, NUMBERS_ON_LINE[index], file),
  );
  const [eccentricity, inclination, omegaDot] = shape;
  const read = (field: EntryField, token: Token, convert?: (value: number) => number): number =>
    readNumber(file, token, FIELD_RANGES[field], convert);
  return {
    number: read("number", prn),
    health: read("health", health),
    week,
    toaS,
    sqrtA: read("sqrtA", sqrtA),
    eccentricity: read("eccentricity", eccentricity),
    i0: read("i0", inclination, (offset) => radians(REFERENCE_INCLINATION_SEMICIRCLES + offset)),
    omega0: read("omega0", omega0, radians),
    omegaDot: read("omegaDot", omegaDot, radians),
    perigee: read("perigee", perigee, radians),
    m0: read("m0", m0, radians),
    af0: read("af0", af0),
    af1: read("af1", af1),
    uraIndex: read("uraIndex", ura),
    configuration: read("configuration", configuration),
  };
}

export function readSem(lines: Token[], file: string): AlmanacEntry[] {
  const count = readNumber(file, wordsOf(lines[0])[0], COUNT_RANGE);
  const [weekToken, toaToken] = wordsOf(lines[1]);
  const week = readNumber(file, weekToken, FIELD_RANGES.week);
  const toaS = readNumber(file, toaToken, FIELD_RANGES.toaS);
  const entries: AlmanacEntry[] = [];
  for (let first = HEADER_LINES; first < lines.length; first += NUMBERS_ON_LINE.length) {
    const record = lines.slice(first, first + NUMBERS_ON_LINE.length);
    if (record.length < NUMBERS_ON_LINE.length)
      throw new InputError(file, `line ${record[0].line}`, "the file ends inside the satellite that starts here");
    addEntry(entries, readEntry(record, week, toaS, file), file, record[0].line);
  }
  if (entries.length !== count) {
    const problem = `${count} satellites are announced, and the file holds ${entries.length}`;
    throw new InputError(file, `line ${lines[0].line}`, problem);
  }
  return entries;
}
