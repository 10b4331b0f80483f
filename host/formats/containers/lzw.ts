/** The `.Z` format of Unix compress: LZW with codes that widen from 9 bits. It has no checksum and no end mark. */
import { InputError } from "../../input/errors.js";
import { CHUNK_BYTES, type Chunks, type Lookahead } from "./bytes.js";

const HEADER_BYTES = 3;
const WIDTH_MASK = 0x1f;
const BLOCK_MODE = 0x80;
const FIRST_WIDTH = 9;
const TABLE_SIZE = 1 << 16;
const LITERALS = 256;
const CLEAR = 256;
/** Codes are written in groups, of as many bytes as a code has bits. A change of width abandons the rest of a group. */
const GROUP_CODES = 8;
const NONE = -1;

/** The caller has seen that the header gives a width from 9 to 16. */
export async function* uncompress(name: string, input: Lookahead): Chunks {
  await input.holds(HEADER_BYTES);
  const flags = input.head[HEADER_BYTES - 1];
  const maxWidth = flags & WIDTH_MASK;
  input.drop(HEADER_BYTES);
  // By code: its string is that of its prefix, and then its last byte.
  const prefix = new Uint16Array(TABLE_SIZE);
  const lastByte = Uint8Array.from({ length: TABLE_SIZE }, (_, code) => code);
  const firstByte = lastByte.slice();
  const length = new Uint32Array(TABLE_SIZE).fill(1);
  // With room for a group of the longest strings beyond a full chunk.
  const output = new Uint8Array(CHUNK_BYTES + GROUP_CODES * TABLE_SIZE);
  let filled = 0;
  let nextCode = flags & BLOCK_MODE ? CLEAR + 1 : LITERALS;
  let previous = NONE;
  let width = FIRST_WIDTH;
  let offset = HEADER_BYTES;

  function expand(code: number): void {
    if (previous !== NONE && nextCode < 1 << maxWidth) {
      prefix[nextCode] = previous;
      length[nextCode] = length[previous] + 1;
      // In this order, since the code may be that of the new entry itself.
      firstByte[nextCode] = firstByte[previous];
      lastByte[nextCode++] = firstByte[code];
    }
    const start = filled;
    filled += length[code];
    for (let at = filled - 1, link = code; at >= start; at--, link = prefix[link]) output[at] = lastByte[link];
    previous = code;
  }

  /** Returns the width of the next group's codes. */
  function readGroup(bytes: Buffer, start: number): number {
    const end = 8 * Math.min(start + width, bytes.length);
    for (let bit = 8 * start; bit + width <= end; bit += width) {
      const [first, last] = [bit >> 3, (bit + width - 1) >> 3];
      const code = ((bytes[first] | (bytes[first + 1] << 8) | (bytes[last] << 16)) >> (bit & 7)) & ((1 << width) - 1);
      if (code === CLEAR && flags & BLOCK_MODE) {
        nextCode = CLEAR + 1;
        previous = NONE;
        return FIRST_WIDTH;
      }
      if (previous === NONE ? code >= LITERALS : code > nextCode) {
        throw new InputError(name, `byte ${offset + last}`, "the compressed data is damaged (unknown code)");
      }
      expand(code);
      if (nextCode >= 1 << width && width < maxWidth) return width + 1;
    }
    return width;
  }

  for (let isLast = false; !isLast; filled = 0) {
    isLast = !(await input.holds(width));
    let at = 0;
    do [at, width] = [at + width, readGroup(input.head, at)];
    while (at + width <= input.head.length && filled < CHUNK_BYTES);
    input.drop(at);
    offset += at;
    yield output.subarray(0, filled);
  }
}
