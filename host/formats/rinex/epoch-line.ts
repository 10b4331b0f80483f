/** The line that opens an epoch or an event. */
import { SPACE, ZERO, type Line } from "../text/line.js";
import { readDate, type DateColumns } from "./dates.js";

export const POWER_FAILURE = 1;
export const CYCLE_SLIPS = 6;

export interface EpochLine {
  /** On the file's time scale. NaN for an event with no date. */
  tag: number;
  flag: number;
  /** Of satellites, or for flags 2 to 5 of header records. */
  count: number;
}

export interface EpochColumns {
  marker: number;
  date: DateColumns;
  flag: number;
}

export const RINEX_2_EPOCH: EpochColumns = {
  marker: SPACE,
  date: { year: 1, yearDigits: 2, secondsWidth: 11 },
  flag: 28,
};
export const RINEX_3_EPOCH: EpochColumns = {
  marker: ">".charCodeAt(0),
  date: { year: 2, yearDigits: 4, secondsWidth: 11 },
  flag: 31,
};

export function isEvent(flag: number): boolean {
  return flag > POWER_FAILURE && flag < CYCLE_SLIPS;
}

export function readEpochLine(line: Line, columns: EpochColumns): EpochLine | undefined {
  const { marker, date, flag: at } = columns;
  if (line.at(0) !== marker || line.at(at - 2) !== SPACE || line.at(at - 1) !== SPACE) return undefined;
  const flag = line.at(at) === SPACE ? 0 : line.at(at) - ZERO;
  const count = isEvent(flag) && line.isBlank(at + 1, at + 4) ? 0 : line.integer(at + 1, 3);
  if (flag < 0 || flag > CYCLE_SLIPS || count < 0) return undefined;
  const tag = readDate(line, date);
  const undatedEvent = isEvent(flag) && /^[ 0.]*$/.test(line.text(1, at));
  return Number.isNaN(tag) && !undatedEvent ? undefined : { tag, flag, count };
}

const LOOSE_TAIL = /^\d +([016]) +(\d{1,3})(?: +-?\d*\.\d+)? *$/;

/** RINEX 3 as some converters write it: the date in its columns, and the flag and the count only parted by blanks. */
export function readLooseEpochLine(line: Line): EpochLine | undefined {
  const { marker, date, flag: at } = RINEX_3_EPOCH;
  const tail = line.at(0) === marker && line.terminated ? LOOSE_TAIL.exec(line.text().slice(at - 3)) : null;
  const tag = readDate(line, date);
  return tail && !Number.isNaN(tag) ? { tag, flag: Number(tail[1]), count: Number(tail[2]) } : undefined;
}
