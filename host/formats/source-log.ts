import { InputError } from "../input/errors.js";
import type { ReadOptions, SourceInfo } from "./reader.js";

/** Where a reader says what it learnt of a file, and what was wrong with it. */
export class SourceLog {
  constructor(
    readonly info: SourceInfo,
    private readonly onWarning: ReadOptions["warn"],
  ) {}

  skip(label: string, count = 1): void {
    this.info.skipped.set(label, (this.info.skipped.get(label) ?? 0) + count);
  }

  warn(place: string, problem: string): void {
    this.onWarning?.(`${this.info.name}, ${place}: ${problem}`);
  }

  refusal(place: string, problem: string): InputError {
    return new InputError(this.info.name, place, problem);
  }
}
