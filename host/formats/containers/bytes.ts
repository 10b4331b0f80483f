/** Files, pipes and memory as streams of bytes. */
import { closeSync, openSync, readSync, statSync, type Stats } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { displayName, fileError, readChunks, STANDARD_INPUT } from "../../input/files.js";

/** A chunk is valid until the next one is asked for. */
export type Chunks = AsyncIterable<Uint8Array>;

/** Large enough to make the cost of a read vanish, small enough for a chunk's records to die young. */
export const CHUNK_BYTES = 256 * 1024;

export interface Seekable {
  size: number;
  /** `end` is exclusive. */
  range(start: number, end: number): Chunks;
}

export interface ByteSource {
  name: string;
  /** A pipe or device: it can be opened once only, and its bytes may be slow to come. */
  live: boolean;
  /** `signal` closes a live one, even while it is silent. */
  open(signal?: AbortSignal): Chunks;
  seekable?: Seekable;
}

/** One buffer serves throughout: fresh ones cost more in page faults than the reading does. */
async function* readRange(path: string, start: number, end: number): Chunks {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(CHUNK_BYTES, end - start)));
    for (let at = start; at < end;) {
      const count = readSync(file, buffer, 0, Math.min(buffer.length, end - at), at);
      if (count === 0) return;
      at += count;
      yield buffer.subarray(0, count);
      await setImmediate();
    }
  } catch (error) {
    throw fileError(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw fileError(path, error);
  }
}

export function fileSource(path: string): ByteSource {
  const stats = path === STANDARD_INPUT ? undefined : statOf(path);
  if (!stats?.isFile()) return { name: displayName(path), live: true, open: (signal) => readChunks(path, signal) };
  const range = (start: number, end: number): Chunks => readRange(path, start, end);
  return { name: path, live: false, open: () => range(0, Infinity), seekable: { size: stats.size, range } };
}

/** Reads the start of a stream without using it up. */
export class Lookahead implements Chunks {
  head = Buffer.alloc(0);
  private readonly iterator: AsyncIterator<Uint8Array>;

  constructor(chunks: Chunks) {
    this.iterator = chunks[Symbol.asyncIterator]();
  }

  /** Lengthens `head` by a chunk. False at the end of the stream. */
  async extend(): Promise<boolean> {
    const next = await this.iterator.next();
    if (!next.done) this.head = Buffer.concat([this.head, next.value]);
    return !next.done;
  }

  /** Lengthens `head` to at least this many bytes. False where the stream has fewer. */
  async holds(count: number): Promise<boolean> {
    while (this.head.length < count) if (!(await this.extend())) return false;
    return true;
  }

  drop(count: number): void {
    this.head = this.head.subarray(count);
  }

  async close(): Promise<void> {
    await this.iterator.return?.();
  }

  /** The whole stream, `head` included. */
  async *[Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    try {
      if (this.head.length > 0) yield this.head;
      for (let next = await this.iterator.next(); !next.done; next = await this.iterator.next()) yield next.value;
    } finally {
      await this.close();
    }
  }
}
