import { InputError } from "../../errors.js";
import type { ReadOptions, SourceInfo } from "../records.js";

/** What a decoder has to say about its log. A fault that recurs is counted each time, and warned of once. */
export class LogNotes {
  readonly info: SourceInfo;
  /** Where the frame being decoded begins. */
  offset = 0;
  private readonly warned = new Set<string>();

  constructor(
    name: string,
    format: string,
    private readonly onWarning?: ReadOptions["warn"],
  ) {
    this.info = { name, format, skipped: new Map() };
  }

  skip(label: string, count = 1): void {
    if (count > 0) this.info.skipped.set(label, (this.info.skipped.get(label) ?? 0) + count);
  }

  /** For what is skipped because something is wrong with it. */
  reject(label: string): void {
    this.skip(label);
    this.warn(`skipping ${label}, of which this is the first`);
  }

  warn(problem: string, kind = problem): void {
    if (this.warned.has(kind)) return;
    this.warned.add(kind);
    this.onWarning?.(this.error(problem).message);
  }

  error(problem: string): InputError {
    return new InputError(this.info.name, `byte ${this.offset}`, problem);
  }
}
