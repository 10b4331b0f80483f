/** Almanacs in the YUMA and SEM formats, told apart by their content. */
import type { Ephemeris } from "../gnss/records.js";
import { SECONDS_PER_WEEK } from "../gnss/time.js";
import { InputError } from "../input/errors.js";

type Element = "sqrtA" | "eccentricity" | "i0" | "omega0" | "omegaDot" | "perigee" | "m0" | "af0" | "af1";

export interface AlmanacEntry extends Pick<Ephemeris, Element> {
  /** As the file has it: a PRN, or a number that also tells the system. */
  number: number;
  /** 0 when healthy. */
  health: number;
  /** Usually modulo 1024. */
  week: number;
  /** Time of applicability, from the start of the week. */
  toaS: number;
  /** SEM's alone: the average URA index, and the code that tells the satellite's block. */
  uraIndex?: number;
  configuration?: number;
}

export interface Almanac {
  format: "YUMA" | "SEM";
  /** At least one, in the file's order. */
  entries: AlmanacEntry[];
}

type EntryField = keyof AlmanacEntry;

/** A piece of a file, and the line that it stands on. */
interface Token {
  file: string;
  text: string;
  line: number;
}

interface Range {
  what: string;
  min: number;
  max: number;
  whole?: boolean;
  /** How its label in YUMA starts, in lower case and without spaces. Producers differ in the rest. */
  label?: RegExp;
}

/** Six times what YUMA needs for all 255 IDs. */
export const MAX_ALMANAC_CHARACTERS = 1_000_000;
/** A file from DOS may end in this. */
const END_OF_FILE_MARK = "\x1a";
/** A little over one turn, so that an angle in degrees is refused. */
const MAX_ANGLE_RAD = 6.3;
const ANGLE = { min: -MAX_ANGLE_RAD, max: MAX_ANGLE_RAD };

export const FIELD_RANGES: Record<EntryField, Range> = {
  number: { label: /^id$/, what: "the ID", min: 1, max: 255, whole: true },
  health: { label: /^health/, what: "the health", min: 0, max: 511, whole: true },
  eccentricity: { label: /^eccentricity/, what: "the eccentricity", min: 0, max: 0.3 },
  toaS: { label: /^timeofapplicability/, what: "the time of applicability", min: 0, max: SECONDS_PER_WEEK },
  i0: { label: /^orbitalinclination/, what: "the inclination in radians", min: -0.1, max: 3.2 },
  omegaDot: { label: /^rateofrightascen/, what: "the rate of right ascension", min: -1e-5, max: 1e-5 },
  // With the eccentricity, this keeps every orbit above the ground and within 100,000 km.
  sqrtA: { label: /^sqrt\(a\)/, what: "the root of the semi-major axis", min: 3100, max: 8000 },
  // "Right Ascen at TOA" is an older label for the same figure as "Right Ascen at Week".
  omega0: { label: /^rightascen/, what: "the right ascension in radians", ...ANGLE },
  perigee: { label: /^argumentofperigee/, what: "the argument of perigee in radians", ...ANGLE },
  m0: { label: /^meananom/, what: "the mean anomaly in radians", ...ANGLE },
  af0: { label: /^af0/, what: "the clock offset", min: -1, max: 1 },
  af1: { label: /^af1/, what: "the clock drift", min: -1e-3, max: 1e-3 },
  week: { label: /^week$/, what: "the week", min: 0, max: 9999, whole: true },
  uraIndex: { what: "the URA index", min: 0, max: 15, whole: true },
  configuration: { what: "the configuration", min: 0, max: 15, whole: true },
};
const YUMA_FIELDS = (Object.keys(FIELD_RANGES) as EntryField[]).filter((field) => FIELD_RANGES[field].label);

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ED][+-]?\d+)?$/i;
const MAX_QUOTED_CHARACTERS = 40;

function refuse({ file, line }: Token, problem: string): never {
  throw new InputError(file, `line ${line}`, problem);
}

/** `convert` turns the file's unit into that of the range. */
function readNumber(token: Token, range: Range, convert = (value: number) => value): number {
  const found = JSON.stringify(token.text.slice(0, MAX_QUOTED_CHARACTERS));
  const mustBe = (what: string): never => refuse(token, `${range.what} must be ${what}, but the file has ${found}`);
  if (!DECIMAL.test(token.text)) mustBe("a number with a decimal point or none");
  const value = convert(Number(token.text.replace(/d/i, "e")));
  if (range.whole && !Number.isInteger(value)) mustBe("a whole number");
  return value >= range.min && value <= range.max ? value : mustBe(`from ${range.min} to ${range.max}`);
}

/** Reads each satellite's lines, and refuses an ID that the file has named before. That also bounds the list. */
function readEntries<Line extends Token>(records: Line[][], read: (record: Line[]) => AlmanacEntry): AlmanacEntry[] {
  const numbers = new Set<number>();
  return records.map((record) => {
    const entry = read(record);
    if (numbers.has(entry.number)) refuse(record[0], `ID ${entry.number} appears for the second time`);
    numbers.add(entry.number);
    return entry;
  });
}

/** The numbers on each line of a satellite: PRN; SVN; URA; three lines of orbit and clock; health; configuration. */
const SEM_NUMBERS_ON_LINE = [1, 1, 1, 3, 3, 3, 1, 1];
/** SEM's inclination is written as its offset from this. */
const REFERENCE_INCLINATION_SEMICIRCLES = 0.3;

const radians = (semicircles: number): number => semicircles * Math.PI;
const wordsOf = (line: Token): Token[] => line.text.split(/\s+/).map((text) => ({ ...line, text }));

function readSemEntry(lines: Token[], week: number, toaS: number): AlmanacEntry {
  if (lines.length < SEM_NUMBERS_ON_LINE.length)
    refuse(lines[0], "the file ends inside the satellite that starts here");
  const [[prn], , [ura], shape, [sqrtA, omega0, perigee], [m0, af0, af1], [health], [configuration]] = lines.map(
    (line, index) => {
      const [words, due] = [wordsOf(line), SEM_NUMBERS_ON_LINE[index]];
      return words.length === due ? words : refuse(line, `SEM has ${due} number(s) here, and the file ${words.length}`);
    },
  );
  const [eccentricity, inclination, omegaDot] = shape;
  return {
    number: readNumber(prn, FIELD_RANGES.number),
    health: readNumber(health, FIELD_RANGES.health),
    week,
    toaS,
    sqrtA: readNumber(sqrtA, FIELD_RANGES.sqrtA),
    eccentricity: readNumber(eccentricity, FIELD_RANGES.eccentricity),
    i0: readNumber(inclination, FIELD_RANGES.i0, (offset) => radians(REFERENCE_INCLINATION_SEMICIRCLES + offset)),
    omega0: readNumber(omega0, FIELD_RANGES.omega0, radians),
    omegaDot: readNumber(omegaDot, FIELD_RANGES.omegaDot, radians),
    perigee: readNumber(perigee, FIELD_RANGES.perigee, radians),
    m0: readNumber(m0, FIELD_RANGES.m0, radians),
    af0: readNumber(af0, FIELD_RANGES.af0),
    af1: readNumber(af1, FIELD_RANGES.af1),
    uraIndex: readNumber(ura, FIELD_RANGES.uraIndex),
    configuration: readNumber(configuration, FIELD_RANGES.configuration),
  };
}

/** SEM: a count and a title, a week and a time, then fourteen bare numbers for each satellite. Angles are semicircles. */
function readSem([title, date, ...lines]: Token[]): AlmanacEntry[] {
  const count = readNumber(wordsOf(title)[0], { ...FIELD_RANGES.number, what: "the number of satellites" });
  const week = readNumber(wordsOf(date)[0], FIELD_RANGES.week);
  const toaS = readNumber(wordsOf(date)[1], FIELD_RANGES.toaS);
  const records = recordsOf(lines, (_, index) => index % SEM_NUMBERS_ON_LINE.length === 0);
  const entries = readEntries(records, (record) => readSemEntry(record, week, toaS));
  if (entries.length !== count)
    refuse(title, `${count} satellites are announced, and the file holds ${entries.length}`);
  return entries;
}

function recordsOf<Line>(lines: Line[], startsRecord: (line: Line, index: number) => boolean): Line[][] {
  const records: Line[][] = [];
  lines.forEach((line, index) => {
    if (index === 0 || startsRecord(line, index)) records.push([]);
    records[records.length - 1].push(line);
  });
  return records;
}

type Labelled = Token & { field: EntryField };

/** Headings and remarks have no known label. A damaged label shows later, as a missing field. */
function labelled(line: Token): Labelled[] {
  const colon = line.text.indexOf(":");
  if (colon < 0) return [];
  const label = line.text.slice(0, colon).replace(/\s/g, "").toLowerCase();
  const field = YUMA_FIELDS.find((known) => FIELD_RANGES[known].label?.test(label));
  return field ? [{ ...line, field, text: line.text.slice(colon + 1).trim() }] : [];
}

/** YUMA: thirteen lines of "label: value" for each satellite, under a heading of asterisks. */
function readYumaEntry(record: Labelled[]): AlmanacEntry {
  const entry: Partial<AlmanacEntry> = {};
  for (const value of record) {
    const range = FIELD_RANGES[value.field];
    if (value.field in entry) refuse(value, `${range.what} is given again, with no ID line before it`);
    entry[value.field] = readNumber(value, range);
  }
  const missing = YUMA_FIELDS.find((field) => !(field in entry));
  if (missing) refuse(record[0], `the satellite that starts here lacks ${FIELD_RANGES[missing].what}`);
  return entry as AlmanacEntry;
}

/** Throws InputError for any damage: a study with a satellite missing would mislead. `file` is named in errors. */
export function parseAlmanac(text: string, file: string): Almanac {
  if (text.length > MAX_ALMANAC_CHARACTERS)
    throw new InputError(file, undefined, `too long for an almanac: over ${MAX_ALMANAC_CHARACTERS} characters`);
  const lines = text
    .replaceAll(END_OF_FILE_MARK, "")
    .split(/\r\n|\r|\n/)
    .map((line, index) => ({ file, text: line.trim(), line: index + 1 }))
    .filter((line) => line.text !== "");
  const isSem = lines.length > 1 && /^\d+(\s|$)/.test(lines[0].text) && /^\d+\s+\d+$/.test(lines[1].text);
  if (isSem) return { format: "SEM", entries: readSem(lines) };
  const records = recordsOf(lines.flatMap(labelled), ({ field }) => field === "number");
  if (records.length > 0) return { format: "YUMA", entries: readEntries(records, readYumaEntry) };
  throw new InputError(file, undefined, lines.length === 0 ? "the file is empty" : "neither a YUMA nor a SEM almanac");
}
