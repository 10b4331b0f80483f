import { MAX_UNREADABLE_LINES_IN_A_ROW } from "../limits.js";
import type { AnyRecord } from "../../gnss/records.js";
import type { ReadOptions } from "../reader.js";
import type { SourceLog } from "../source-log.js";
import type { Line } from "../text/line.js";

export const CUT_SHORT = "the file is cut short";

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
  /** Someone is waiting for each epoch, so none may be held back to see what follows it. */
  live: boolean;
  emit(record: AnyRecord): void;
}

/** Refuses a file in which nothing has made sense since line `lastGood`, rather than read on without end. */
export function checkUnreadableRun(log: SourceLog, line: Line, lastGood: number): void {
  if (line.number - lastGood <= MAX_UNREADABLE_LINES_IN_A_ROW) return;
  throw log.refusal(`line ${lastGood}`, `the next ${MAX_UNREADABLE_LINES_IN_A_ROW} lines hold no readable record`);
}
