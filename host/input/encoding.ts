/** Text as editors, Windows and spreadsheets save it: UTF-8 or UTF-16, with or without a byte-order mark, or Latin-1. */
import { isUtf8 } from "node:buffer";

/** How many bytes `wideEncoding` looks at. */
const ENCODING_SNIFF_BYTES = 2;

const windows1252 = new TextDecoder("windows-1252");

/** Without a mark, UTF-16 shows in the zero byte of its first character, which is ASCII in every format read here. */
function wideEncoding([first, second]: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}

/** UTF-8 where the bytes are valid as such, and otherwise Latin-1 as Windows extends it. Drops a leading mark. */
export function decodeNarrow(bytes: Uint8Array): string {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).subarray(marked ? 3 : 0);
  return isUtf8(body) ? body.toString("utf8") : windows1252.decode(body);
}

/** The first line that `decodeText` can only guess at, from 1; undefined where the bytes are UTF-8 or UTF-16. */
export function firstLegacyLine(bytes: Uint8Array): number | undefined {
  if (wideEncoding(bytes) || isUtf8(bytes)) return undefined;
  const lines = Buffer.from(bytes)
    .toString("latin1")
    .split(/\r\n?|\n/);
  return 1 + lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1")));
}

export function legacyWarning(file: string, line: number): string {
  return `${file}, line ${line}: not UTF-8, so it is read as Windows-1252; save it as UTF-8 if names look wrong`;
}

/** A whole file's text, with every line ending as "\n". */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  return (wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes)).replace(/\r\n?/g, "\n");
}

/** Passes a stream on, turned into UTF-8 if it is UTF-16, so that line ends can be found among the bytes. */
export async function* narrowChunks(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | undefined = new Uint8Array(0);
  let decoder: TextDecoder | undefined;
  for await (let chunk of chunks) {
    if (head) {
      head = Buffer.concat([head, chunk]);
      if (head.length < ENCODING_SNIFF_BYTES) continue;
      const wide = wideEncoding(head);
      if (wide) decoder = new TextDecoder(wide);
      chunk = head;
      head = undefined;
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  yield head ?? Buffer.from(decoder?.decode() ?? "");
}
