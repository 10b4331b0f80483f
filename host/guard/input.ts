/** What the guard reads, and whether that is live. A recording has no age. */
import { closeSync, constants, fstatSync, openSync, statSync } from "node:fs";
import { PassThrough, pipeline } from "node:stream";
import { isatty } from "node:tty";
import { fileSource, type Chunks } from "../formats/containers/bytes.js";
import { unpack } from "../formats/containers/unpack.js";
import { UsageError } from "../input/errors.js";
import { displayName, fileError, STANDARD_INPUT } from "../input/files.js";

export type GuardInput = string | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export interface OpenInput {
  chunks: Iterable<Uint8Array> | Chunks;
  isLive: boolean;
}

const TICK_MS = 10;

/** With an empty chunk every so often while none comes. */
export function withTicks(chunks: OpenInput["chunks"]): Chunks {
  const ticked = new PassThrough({ objectMode: true });
  const timer = setInterval(
    () => ticked.writable && ticked.readableLength === 0 && ticked.write(Buffer.alloc(0)),
    TICK_MS,
  );
  return pipeline(chunks, ticked, () => clearInterval(timer));
}

export function isTerminal(path: string): boolean {
  if (path === STANDARD_INPUT) return isatty(0);
  if (!statSync(path).isCharacterDevice()) return false;
  try {
    const file = openSync(path, constants.O_RDONLY | constants.O_NOCTTY | constants.O_NONBLOCK);
    const is = isatty(file);
    closeSync(file);
    return is;
  } catch (error) {
    throw fileError(path, error);
  }
}

/** A file may be packed, as for a replay. What comes from a pipe is taken as it is. */
export function openInput(input: GuardInput, warn: (message: string) => void): OpenInput {
  if (input instanceof Uint8Array) return { chunks: [input], isLive: false };
  if (typeof input !== "string") return { chunks: input, isLive: Symbol.asyncIterator in input };
  const source = fileSource(input);
  if (source.live && isTerminal(input)) {
    throw new UsageError(`${displayName(input)} is a terminal or a serial device: name a receiver's with --receiver`);
  }
  if (source.live) return { chunks: source.open(), isLive: !(input === STANDARD_INPUT && fstatSync(0).isFile()) };
  async function* unpacked(): Chunks {
    for await (const { stream } of unpack(source, warn)) yield* stream;
  }
  return { chunks: unpacked(), isLive: false };
}
