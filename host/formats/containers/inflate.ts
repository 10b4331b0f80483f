/** Deflate, and gzip around it. zlib's own gunzip drops good output, or later members, when other bytes follow a member. */
import zlib from "node:zlib";
import { InputError } from "../../input/errors.js";
import type { Warn } from "../../input/warnings.js";
import { CHUNK_BYTES, type Chunks, type Lookahead } from "./bytes.js";

export const CUT_SHORT = "the compressed data ends early: the file was cut short";

const GZIP_MAGIC = Buffer.from([0x1f, 0x8b, 0x08]);
const GZIP_HEADER_BYTES = 10;
const GZIP_TRAILER_BYTES = 8;
const GZIP_FLAGS = { headerCrc: 2, extra: 4, name: 8, comment: 16 };
const MAX_GZIP_HEADER_BYTES = 1 << 17;
/** What tapes, transfers and editors add. */
const PADDING = [0, 0x0a, 0x0d, 0x1a, 0x20];
/** A stream up to this size is not worth the trips to zlib's thread. A log may have one for each epoch. */
const SMALL_STREAM_BYTES = 1 << 15;

export function damaged(name: string, why: string): InputError {
  return new InputError(name, undefined, `the compressed data is damaged (${why})`);
}

/** Undefined where the stream is large, damaged or not all there. */
function inflateSmall(input: Lookahead): Buffer | undefined {
  try {
    const options = { info: true, maxOutputLength: CHUNK_BYTES };
    const done = zlib.inflateRawSync(input.head.subarray(0, SMALL_STREAM_BYTES), options) as unknown;
    const { buffer, engine } = done as { buffer: Buffer; engine: zlib.InflateRaw };
    input.drop(engine.bytesWritten);
    return buffer;
  } catch {
    return undefined;
  }
}

/**
 * Drives zlib one write at a time. A pipeline would drop the output still in its buffers when the input turns out to
 * be cut short, and that output holds whole epochs.
 */
async function* pump(name: string, input: Lookahead): Chunks {
  const engine = zlib.createInflateRaw({ chunkSize: CHUNK_BYTES });
  let wake = (): void => undefined;
  for (const event of ["readable", "error", "end"]) engine.on(event, () => wake());
  try {
    do {
      if (!(await input.holds(1))) return;
      const before = engine.bytesWritten;
      let isWritten = false;
      engine.write(input.head, () => {
        isWritten = true;
        wake();
      });
      for (;;) {
        const output = engine.read() as Buffer | null;
        if (output) yield output;
        else if (engine.errored) throw damaged(name, engine.errored.message);
        else if (isWritten || engine.readableEnded) break;
        else await new Promise<void>((resolve) => (wake = resolve));
      }
      input.drop(engine.bytesWritten - before);
    } while (input.head.length === 0);
  } finally {
    engine.destroy();
  }
}

/** Passes the chunks on, and returns their CRC-32. */
export async function* withCrc(chunks: Chunks | Uint8Array[]): AsyncGenerator<Uint8Array, number> {
  let crc = 0;
  for await (const chunk of chunks) {
    crc = zlib.crc32(chunk, crc);
    yield chunk;
  }
  return crc;
}

/** One deflate stream, or as much of it as there is, whose CRC-32 is returned. What follows it stays in `input`. */
export async function* inflate(name: string, input: Lookahead): AsyncGenerator<Uint8Array, number> {
  await input.holds(1);
  const small = inflateSmall(input);
  return yield* withCrc(small ? [small] : pump(name, input));
}

/** RFC 1952. Infinite where the header goes on beyond these bytes. */
function gzipHeaderLength(bytes: Buffer): number {
  if (bytes.length < GZIP_HEADER_BYTES + 2) return Infinity;
  const flags = bytes[3];
  let at = GZIP_HEADER_BYTES + (flags & GZIP_FLAGS.extra ? 2 + bytes.readUInt16LE(GZIP_HEADER_BYTES) : 0);
  for (const text of [GZIP_FLAGS.name, GZIP_FLAGS.comment]) if (flags & text) at = bytes.indexOf(0, at) + 1 || Infinity;
  return at + (flags & GZIP_FLAGS.headerCrc ? 2 : 0);
}

/** Drops what comes before the next member or the end, and counts the bytes of it that are not padding. */
async function skipToMember(input: Lookahead): Promise<number> {
  for (let count = 0; ;) {
    const isLast = !(await input.holds(GZIP_MAGIC.length));
    const { head } = input;
    const found = head.indexOf(GZIP_MAGIC);
    const end = found >= 0 ? found : isLast ? head.length : head.length - (GZIP_MAGIC.length - 1);
    for (let at = 0; at < end; at++) if (head[at] !== 0 && !PADDING.includes(head[at])) count++;
    input.drop(end);
    if (found >= 0 || isLast) return count;
  }
}

/** Every member, whatever lies between them. */
export async function* gunzip(name: string, input: Lookahead, warn: Warn): Chunks {
  let strayBytes = 0;
  do {
    while (gzipHeaderLength(input.head) > input.head.length) {
      if (input.head.length > MAX_GZIP_HEADER_BYTES) throw damaged(name, "its header has no end");
      if (!(await input.extend())) return warn(`${name}: ${CUT_SHORT}`);
    }
    input.drop(gzipHeaderLength(input.head));
    const crc = yield* inflate(name, input);
    if (!(await input.holds(GZIP_TRAILER_BYTES))) return warn(`${name}: ${CUT_SHORT}`);
    if (crc !== input.head.readUInt32LE(0)) throw damaged(name, "incorrect data check");
    input.drop(GZIP_TRAILER_BYTES);
    strayBytes += await skipToMember(input);
  } while (input.head.length > 0);
  if (strayBytes > 0) warn(`${name}: what lies outside the compressed data is passed over (${strayBytes} bytes)`);
}
