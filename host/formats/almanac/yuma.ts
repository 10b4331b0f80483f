/** YUMA: thirteen lines of "label: value" for each satellite, under a heading of asterisks. */
import { InputError } from "../../input/errors.js";
import { addEntry, FIELD_RANGES, readNumber, type AlmanacEntry, type EntryField, type Token } from "./entry.js";

/**
 * How each label starts, in lower case and without spaces. Producers differ in the rest. In particular
 * "Right Ascen at TOA" is an older label for the same figure as "Right Ascen at Week".
 */
const LABELS: [RegExp, EntryField][] = [
  [/^id$/, "number"],
  [/^health/, "health"],
  [/^eccentricity/, "eccentricity"],
  [/^timeofapplicability/, "toaS"],
  [/^orbitalinclination/, "i0"],
  [/^rateofrightascen/, "omegaDot"],
  [/^sqrt\(a\)/, "sqrtA"],
  [/^rightascen/, "omega0"],
  [/^argumentofperigee/, "perigee"],
  [/^meananom/, "m0"],
  [/^af0/, "af0"],
  [/^af1/, "af1"],
  [/^week$/, "week"],
];

interface Labelled extends Token {
  field: EntryField;
}

/** Headings and remarks have no known label. A damaged label shows later, as a missing field. */
function labelled({ text, line }: Token): Labelled[] {
  const colon = text.indexOf(":");
  if (colon < 0) return [];
  const label = text.slice(0, colon).replace(/\s/g, "").toLowerCase();
  const field = LABELS.find(([pattern]) => pattern.test(label))?.[1];
  return field ? [{ field, text: text.slice(colon + 1).trim(), line }] : [];
}

export function isYuma(lines: Token[]): boolean {
  return lines.some((line) => labelled(line).length > 0);
}

function splitAtIds(values: Labelled[]): Labelled[][] {
  const records: Labelled[][] = [];
  for (const value of values) {
    if (value.field === "number" || records.length === 0) records.push([]);
    records[records.length - 1].push(value);
  }
  return records;
}

function readEntry(record: Labelled[], file: string): AlmanacEntry {
  const entry: Partial<AlmanacEntry> = {};
  for (const value of record) {
    const range = FIELD_RANGES[value.field];
    if (value.field in entry)
      throw new InputError(file, `line ${value.line}`, `${range.what} is given again, with no ID line before it`);
    entry[value.field] = readNumber(file, value, range);
  }
  const missing = LABELS.find(([, field]) => !(field in entry));
  if (missing) {
    const problem = `the satellite that starts here lacks ${FIELD_RANGES[missing[1]].what}`;
    throw new InputError(file, `line ${record[0].line}`, problem);
  }
  return entry as AlmanacEntry;
}

export function readYuma(lines: Token[], file: string): AlmanacEntry[] {
  const entries: AlmanacEntry[] = [];
  for (const record of splitAtIds(lines.flatMap(labelled)))
    addEntry(entries, readEntry(record, file), file, record[0].line);
  return entries;
}
