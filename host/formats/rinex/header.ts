/** What all RINEX files have in common: the records of a header, and a body after it. */
import type { AnyRecord } from "../../gnss/records.js";
import type { ReadOptions, SourceLog } from "../reader.js";
import type { Line } from "./lines.js";

export const CUT_SHORT = "the file is cut short";
const MAX_UNREADABLE_LINES_IN_A_ROW = 100_000;
const LABEL_COLUMN = 60;
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;

/** The records that the readers act on. */
const LABELS = [
  "COMMENT",
  "CRINEX VERS   / TYPE",
  "RINEX VERSION / TYPE",
  "APPROX POSITION XYZ",
  "ANTENNA: DELTA H/E/N",
  "# / TYPES OF OBSERV",
  "SYS / # / OBS TYPES",
  "OBS SCALE FACTOR",
  "SYS / SCALE FACTOR",
  "TIME OF FIRST OBS",
  "TIME OF LAST OBS",
  "LEAP SECONDS",
  "SIGNAL STRENGTH UNIT",
  "ION ALPHA",
  "ION BETA",
  "IONOSPHERIC CORR",
  "END OF HEADER",
] as const;

export interface HeaderRecord {
  label: (typeof LABELS)[number];
  content: string;
}

/** The label may stand to the side of its column: UTF-8 takes more than a byte for a character. */
export function parseHeaderRecord(line: string): HeaderRecord | undefined {
  const text = line.replace(BYTE_ORDER_MARK, "").trimEnd();
  const upperCase = text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
  const label = LABELS.find((known) => upperCase.startsWith(known, LABEL_COLUMN) || upperCase.endsWith(known));
  return label && { label, content: text.slice(0, Math.min(LABEL_COLUMN, upperCase.lastIndexOf(label))) };
}

function opensFile(record: HeaderRecord | undefined): boolean {
  return record?.label === "RINEX VERSION / TYPE" || record?.label === "CRINEX VERS   / TYPE";
}

/** Cheap enough for every line of data: both labels end in TYPE, and no data line ends in two letters. */
export function lineOpensFile(line: Line): boolean {
  const endsInPE = line.length > LABEL_COLUMN && line.at(line.length - 1) === 0x45 && line.at(line.length - 2) === 0x50;
  return endsInPE && opensFile(parseHeaderRecord(line.text()));
}

export interface FileType {
  version: number;
  /** "O" for observations, "N" for navigation, and so on. */
  type: string;
  /** A system's letter, "M" for mixed, or a space. */
  system: string;
}

export function parseFileType(content: string): FileType {
  const letter = (column: number): string => (content[column] ?? " ").toUpperCase();
  return { version: Number(content.slice(0, 9)), type: letter(20), system: letter(40) };
}

/** RINEX 2 has a file type for each system's navigation data. */
export const NAVIGATION_TYPES: Partial<Record<string, string>> = { N: "G", E: "E", L: "E", G: "R", H: "S", J: "J" };

/** The first record of a RINEX or Hatanaka file, where `head` starts with one. */
export function firstRinexRecord(head: Buffer): HeaderRecord | undefined {
  const firstLine = /[^\r\n]*[!-~][^\r\n]*/.exec(head.toString("latin1", 0, 512))?.[0];
  const record = parseHeaderRecord(firstLine ?? "");
  return opensFile(record) ? record : undefined;
}

/** Reads the lines after a header. */
export interface BodyReader {
  /** Header records are due, as part of an event. */
  readonly withinEvent: boolean;
  read(line: Line): void;
  /** `cause` explains a record that is left unfinished. */
  end(cause: string): void;
}

export interface BodyContext {
  options: ReadOptions;
  log: SourceLog;
  live: boolean;
  /** Where the reader puts each record that it completes. */
  records: AnyRecord[];
}

/** Refuses a file in which nothing has made sense since line `lastGood`, rather than read on without end. */
export function checkUnreadableRun(log: SourceLog, line: Line, lastGood: number): void {
  if (line.number - lastGood <= MAX_UNREADABLE_LINES_IN_A_ROW) return;
  throw log.refusal(`line ${lastGood}`, `the next ${MAX_UNREADABLE_LINES_IN_A_ROW} lines hold no readable record`);
}
