/** Users' text, in whatever encoding and with whatever line ends it was saved. */
import { isAscii } from "node:buffer";
import { stat } from "node:fs/promises";
import { InputError } from "./errors.js";
import { displayName, readChunks } from "./files.js";
import type { Warn } from "./warnings.js";

export const MIB = 1 << 20;
/** For files that are read whole. Far above any settings file or almanac, and far below what would strain memory. */
const MAX_WHOLE_FILE_BYTES = 16 * MIB;

/** By their first bytes, in hexadecimal. */
const NOT_TEXT: [start: RegExp, problem: string][] = [
  [/^(504b0304|d0cf11e0)/, "it is a workbook or a zip archive: save the sheet as CSV, or unpack it"],
  [/^1f(8b|9d)/, "it is compressed: unpack it with gunzip"],
  [/^00000000/, "it is not text: it starts with zero bytes"],
];

export interface TextOptions {
  maxBytes?: number;
  /** Hears of a code page that had to be guessed. */
  warn?: Warn;
}

/** Plain ASCII reads the same in every code page, so the first chunk that is anything else tells the encoding. */
export async function* decodeChunks(
  chunks: AsyncIterable<Uint8Array>,
  onDetected?: (encoding: string) => void,
): AsyncGenerator<string> {
  let decoder: { write(bytes: Buffer): string; end(): string | undefined } | undefined;
  for await (const chunk of chunks) {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    if (!decoder && (!isAscii(bytes) || bytes.includes(0))) {
      const [{ detect }, { getDecoder }] = await Promise.all([import("chardet"), import("iconv-lite")]);
      const encoding = detect(bytes) ?? "UTF-8";
      decoder = getDecoder(encoding);
      onDetected?.(encoding);
    }
    yield decoder ? decoder.write(bytes) : bytes.toString("latin1");
  }
  yield decoder?.end() ?? "";
}

/** A file's size is checked before it is read, and a pipe's as it comes. */
async function* checkedChunks(file: string, maxBytes: number): AsyncGenerator<Uint8Array> {
  const refusal = (problem: string): InputError => new InputError(displayName(file), undefined, problem);
  const size = (await stat(file).catch(() => undefined))?.size ?? 0;
  let taken = 0;
  for await (const chunk of readChunks(file)) {
    const start = taken === 0 ? Buffer.from(chunk.subarray(0, 4)).toString("hex") : "";
    for (const [pattern, problem] of NOT_TEXT) if (pattern.test(start)) throw refusal(problem);
    taken += chunk.length;
    if (Math.max(size, taken) > maxBytes) throw refusal(`is larger than the limit of ${maxBytes / MIB} MiB`);
    yield chunk;
  }
}

/** Pieces of any length, with every line ending as "\n". */
async function* readText(file: string, { maxBytes = Infinity, warn }: TextOptions): AsyncGenerator<string> {
  const onDetected = (encoding: string): void => {
    if (/^(UTF|ASCII)/.test(encoding)) return;
    warn?.(`${displayName(file)}: not UTF-8, so it is read as ${encoding}; save it as UTF-8 if names look wrong`);
  };
  let isAfterReturn = false;
  for await (const text of decodeChunks(checkedChunks(file, maxBytes), onDetected)) {
    yield (isAfterReturn && text.startsWith("\n") ? text.slice(1) : text).replace(/\r\n?/g, "\n");
    if (text !== "") isAfterReturn = text.endsWith("\r");
  }
}

export async function readTextFile(file: string, options: TextOptions = {}): Promise<string> {
  let text = "";
  for await (const piece of readText(file, { maxBytes: MAX_WHOLE_FILE_BYTES, ...options })) text += piece;
  return text;
}

/** Gives the lines, without their ends, as soon as they have arrived: as many at a time as there are. */
export async function* readLines(
  file: string,
  maxLineMib: number,
  options: TextOptions = {},
): AsyncGenerator<string[]> {
  let [unfinished, count] = ["", 0];
  for await (const piece of readText(file, options)) {
    const lines = piece.split("\n");
    lines[0] = unfinished + lines[0];
    if (lines[0].length > maxLineMib * MIB) {
      throw new InputError(displayName(file), `line ${count + 1}`, `is longer than the limit of ${maxLineMib} MiB`);
    }
    unfinished = lines.pop() ?? "";
    count += lines.length;
    if (lines.length > 0) yield lines;
  }
  if (unfinished !== "") yield [unfinished];
}
