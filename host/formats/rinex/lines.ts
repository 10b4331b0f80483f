/** A file's bytes as lines, which are not turned into strings unless they must be. */
import type { SourceLog } from "../reader.js";

/** A RINEX 3 line with every signal of a system is under 2,000 bytes. */
export const MAX_LINE_BYTES = 32 * 1024;
const MAX_BLANK_LINES_IN_A_ROW = 10_000;
const NOTHING = Buffer.alloc(0);
const LF = 0x0a;
const CR = 0x0d;
export const SPACE = 0x20;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;
/** The ">" that opens an epoch of RINEX 3, or a navigation record of RINEX 4. */
export const RECORD_MARKER = 0x3e;

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** A view of one line, without its line end. It is reused: copy what must outlive the call. Columns count from 0. */
export class Line {
  bytes: Buffer = NOTHING;
  start = 0;
  length = 0;
  /** Counts from 1. */
  number = 0;
  /** False for a last line that has no line end, and so may have been cut. */
  terminated = true;

  get place(): string {
    return `line ${this.number}`;
  }

  /** Past the end a line reads as spaces, so it does not matter whether it was trimmed. */
  at(column: number): number {
    return column < this.length ? this.bytes[this.start + column] : SPACE;
  }

  text(from = 0, to = this.length): string {
    return this.bytes.toString("latin1", this.start + from, this.start + Math.min(to, this.length));
  }

  isBlank(from = 0, to = this.length): boolean {
    const { bytes, start } = this;
    const end = start + (to < this.length ? to : this.length);
    for (let at = start + from; at < end; at++) if (bytes[at] !== SPACE) return false;
    return true;
  }

  /** The right-aligned unsigned integer in these columns, or -1. */
  integer(from: number, width: number): number {
    const to = from + width;
    let column = from;
    while (column < to - 1 && this.at(column) === SPACE) column++;
    let value = 0;
    for (; column < to; column++) {
      const byte = this.at(column);
      if (!isDigit(byte)) return -1;
      value = value * 10 + byte - ZERO;
    }
    return value;
  }
}

/** Cuts chunks into lines. Takes LF, CRLF or CR, whichever ends the first line. */
export class LineSplitter {
  private readonly line = new Line();
  private unfinished: Buffer = NOTHING;
  private lineEnd: number | undefined;
  private blankLines = 0;

  constructor(
    private readonly log: SourceLog,
    private readonly onLine: (line: Line) => void,
  ) {}

  push(chunk: Uint8Array): void {
    const bytes = Buffer.concat([this.unfinished, chunk]);
    this.lineEnd ??= /\n|\r(?=[^\r\n])/.exec(bytes.toString("latin1", 0, MAX_LINE_BYTES))?.[0].charCodeAt(0);
    const lineEnd = this.lineEnd ?? LF;
    let start = 0;
    for (let end = bytes.indexOf(lineEnd); end >= 0; end = bytes.indexOf(lineEnd, start)) {
      this.deliver(bytes, start, end);
      start = end + 1;
    }
    this.unfinished = bytes.subarray(start);
    this.checkLength(this.unfinished.length);
  }

  end(): void {
    this.line.terminated = this.unfinished.at(-1) === CR;
    if (this.unfinished.some((byte) => byte > SPACE)) this.deliver(this.unfinished, 0, this.unfinished.length);
  }

  private deliver(bytes: Buffer, start: number, end: number): void {
    this.checkLength(end - start);
    // Spaces, CR, and the NUL or Ctrl-Z with which some systems pad a file.
    while (end > start && bytes[end - 1] <= SPACE) end--;
    const { line } = this;
    line.bytes = bytes;
    line.start = start;
    line.length = end - start;
    line.number++;
    this.blankLines = end === start ? this.blankLines + 1 : 0;
    if (this.blankLines > MAX_BLANK_LINES_IN_A_ROW) {
      throw this.log.refusal(line.place, `more than ${MAX_BLANK_LINES_IN_A_ROW} blank lines in a row`);
    }
    this.onLine(line);
  }

  private checkLength(length: number): void {
    if (length <= MAX_LINE_BYTES) return;
    throw this.log.refusal(`line ${this.line.number + 1}`, `the line is longer than ${MAX_LINE_BYTES} bytes`);
  }
}
