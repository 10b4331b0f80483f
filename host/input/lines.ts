/** Splits a stream of text into lines, in bounded memory. */
import { isUtf8 } from "node:buffer";
import { decodeNarrow, narrowChunks } from "./encoding.js";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

export const DEFAULT_MAX_LINE_BYTES = 1 << 20;

export interface Line {
  /** From 1. */
  number: number;
  /** Without its line ending. Empty if the line was too long. */
  text: string;
  tooLong: boolean;
  /** It is not UTF-8, so its code page was guessed. */
  legacy?: true;
}

class LineSplitter {
  private parts: Uint8Array[] = [];
  private length = 0;
  private count = 0;
  private afterReturn = false;

  constructor(private readonly maxLineBytes: number) {}

  *push(chunk: Uint8Array): Generator<Line> {
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte === CARRIAGE_RETURN || byte === LINE_FEED) {
        this.keep(chunk.subarray(start, at));
        start = at + 1;
        if (byte === CARRIAGE_RETURN || !this.afterReturn) yield this.take();
      }
      this.afterReturn = byte === CARRIAGE_RETURN;
    }
    this.keep(chunk.subarray(start));
  }

  *finish(): Generator<Line> {
    if (this.length > 0) yield this.take();
  }

  private keep(part: Uint8Array): void {
    this.length += part.length;
    if (this.length <= this.maxLineBytes) this.parts.push(part);
  }

  private take(): Line {
    const tooLong = this.length > this.maxLineBytes;
    const bytes = Buffer.concat(tooLong ? [] : this.parts);
    this.parts = [];
    this.length = 0;
    return { number: ++this.count, text: decodeNarrow(bytes), tooLong, ...(!isUtf8(bytes) && { legacy: true }) };
  }
}

/** Gives each line as soon as its end (LF, CRLF or CR) has arrived. A line over the limit costs only itself. */
export async function* readLines(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  maxLineBytes = DEFAULT_MAX_LINE_BYTES,
): AsyncGenerator<Line> {
  const splitter = new LineSplitter(maxLineBytes);
  for await (const chunk of narrowChunks(chunks)) yield* splitter.push(chunk);
  yield* splitter.finish();
}
