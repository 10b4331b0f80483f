/** Files, pipes and memory as streams of bytes. */
import { createReadStream, statSync, type Stats } from "node:fs";
import { displayName, fileError, STANDARD_INPUT } from "../../input/files.js";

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
  open(): Chunks;
  seekable?: Seekable;
}

async function* readStream(path: string, open: () => Chunks): Chunks {
  try {
    yield* open();
  } catch (error) {
    throw fileError(path, error);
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
  if (path === STANDARD_INPUT) {
    return { name: displayName(path), live: true, open: () => readStream(path, () => process.stdin) };
  }
  const stats = statOf(path);
  const read = (span?: { start: number; end: number }): Chunks =>
    readStream(path, () => createReadStream(path, { highWaterMark: CHUNK_BYTES, ...span }));
  if (!stats.isFile()) return { name: path, live: true, open: read };
  const range = (start: number, end: number): Chunks =>
    start < end ? read({ start, end: end - 1 }) : chunksOf(new Uint8Array());
  return { name: path, live: false, open: read, seekable: { size: stats.size, range } };
}

export async function* chunksOf(bytes: Uint8Array): Chunks {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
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
