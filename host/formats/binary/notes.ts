import type { InputError } from "../../input/errors.js";
import type { ReadOptions, SourceInfo } from "../reader.js";
import { SourceLog } from "../source-log.js";

/** What a decoder has to say about its frames. A fault that recurs is counted each time, and warned of once. */
export class LogNotes {
  readonly info: SourceInfo;
  /** Where the frame being decoded begins. */
  offset = 0;
  private readonly log: SourceLog;
  private readonly warned = new Set<string>();

  constructor(name: string, format: string, onWarning: ReadOptions["warn"]) {
    this.info = { name, format, skipped: new Map() };
    this.log = new SourceLog(this.info, onWarning);
  }

  skip(label: string, count = 1): void {
    if (count > 0) this.log.skip(label, count);
  }

  /** For what is skipped because something is wrong with it. */
  reject(label: string, count = 1): void {
    this.skip(label, count);
    this.warn(`skipping ${label}, of which this is the first`);
  }

  warn(problem: string, kind = problem): void {
    if (this.warned.has(kind)) return;
    this.warned.add(kind);
    this.log.warn(`byte ${this.offset}`, problem);
  }

  error(problem: string): InputError {
    return this.log.refusal(`byte ${this.offset}`, problem);
  }
}
