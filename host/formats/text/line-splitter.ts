import { MAX_BLANK_LINES_IN_A_ROW, MAX_LINE_BYTES } from "../limits.js";
import type { SourceLog } from "../source-log.js";
import { Line, SPACE } from "./line.js";

const LF = 0x0a;
const CR = 0x0d;
const NOTHING = Buffer.alloc(0);

/** Cuts chunks into lines without copying them. Takes LF, CRLF or CR, whichever ends the first line. */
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
    let bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    if (this.lineEnd === undefined) {
      bytes = Buffer.concat([this.unfinished, bytes]);
      this.unfinished = NOTHING;
      const found = /\n|\r(?=[^\r\n])/.exec(bytes.toString("latin1", 0, MAX_LINE_BYTES));
      if (found) this.lineEnd = found[0] === "\r" ? CR : LF;
    }
    const lineEnd = this.lineEnd ?? LF;
    let start = 0;
    for (let end = bytes.indexOf(lineEnd); end >= 0; end = bytes.indexOf(lineEnd, start)) {
      if (this.unfinished.length > 0) this.finish(bytes.subarray(0, end));
      else this.deliver(bytes, start, end);
      start = end + 1;
    }
    this.unfinished = Buffer.concat([this.unfinished, bytes.subarray(start)]);
    this.checkLength(this.unfinished.length);
  }

  end(): void {
    this.line.terminated = this.unfinished.at(-1) === CR;
    if (this.unfinished.some((byte) => byte > SPACE)) this.finish(NOTHING);
  }

  private finish(rest: Buffer): void {
    const bytes = Buffer.concat([this.unfinished, rest]);
    this.unfinished = NOTHING;
    this.deliver(bytes, 0, bytes.length);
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
