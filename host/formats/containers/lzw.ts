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
/** Codes are written in groups of eight, and a change of width abandons the rest of the group. */
const GROUP_CODES = 8;
const NONE = -1;

class LzwDecoder {
  private readonly prefix = new Uint16Array(TABLE_SIZE);
  private readonly suffix = Uint8Array.from({ length: TABLE_SIZE }, (_, code) => code);
  private readonly length = new Uint32Array(TABLE_SIZE).fill(1);
  /** With room for the longest string beyond a full chunk. */
  private readonly output = new Uint8Array(CHUNK_BYTES + TABLE_SIZE);
  private filled = 0;
  private nextCode: number;
  private previous = NONE;
  private previousFirstByte = 0;
  private width = FIRST_WIDTH;
  private bits = 0;
  private bitCount = 0;
  private codesInGroup = 0;
  private bytesToSkip = HEADER_BYTES;
  private bytesRead = 0;

  constructor(
    private readonly name: string,
    private readonly maxWidth: number,
    private readonly blockMode: boolean,
  ) {
    this.nextCode = blockMode ? CLEAR + 1 : LITERALS;
  }

  *decode(input: Uint8Array): Iterable<Uint8Array> {
    for (let at = 0; at < input.length; this.filled = 0) {
      for (; at < input.length && this.filled < CHUNK_BYTES; at++, this.bytesRead++) {
        if (this.bytesToSkip > 0) this.bytesToSkip--;
        else this.shiftIn(input[at]);
      }
      yield this.output.subarray(0, this.filled);
    }
  }

  private shiftIn(byte: number): void {
    this.bits |= byte << this.bitCount;
    this.bitCount += 8;
    if (this.bitCount < this.width) return;
    const code = this.bits & ((1 << this.width) - 1);
    this.bits >>>= this.width;
    this.bitCount -= this.width;
    this.codesInGroup = (this.codesInGroup + 1) % GROUP_CODES;
    if (code !== CLEAR || !this.blockMode) return this.expand(code);
    this.nextCode = CLEAR + 1;
    this.previous = NONE;
    this.changeWidth(FIRST_WIDTH);
  }

  private changeWidth(width: number): void {
    const unusedCodes = (GROUP_CODES - this.codesInGroup) % GROUP_CODES;
    this.bytesToSkip = (unusedCodes * this.width) >> 3;
    this.bits = this.bitCount = this.codesInGroup = 0;
    this.width = width;
  }

  private expand(code: number): void {
    const { prefix, suffix, length, output, previous, nextCode } = this;
    if (previous === NONE ? code >= LITERALS : code > nextCode) {
      throw new InputError(this.name, `byte ${this.bytesRead}`, "the compressed data is damaged (unknown code)");
    }
    const defines = previous !== NONE && nextCode < 1 << this.maxWidth;
    if (defines) {
      // The suffix is the first byte of this code's string. If that is the new entry itself, it is known already.
      prefix[nextCode] = previous;
      suffix[nextCode] = this.previousFirstByte;
      length[nextCode] = length[previous] + 1;
    }
    const start = this.filled;
    this.filled += length[code];
    for (let at = this.filled - 1, link = code; at >= start; at--, link = prefix[link]) output[at] = suffix[link];
    if (defines) suffix[this.nextCode++] = output[start];
    this.previous = code;
    this.previousFirstByte = output[start];
    if (this.nextCode >= 1 << this.width && this.width < this.maxWidth) this.changeWidth(this.width + 1);
  }
}

/** The caller has seen that the header gives a width from 9 to 16. */
export async function* uncompress(name: string, input: Lookahead): Chunks {
  await input.holds(HEADER_BYTES);
  const flags = input.head[HEADER_BYTES - 1];
  const decoder = new LzwDecoder(name, flags & WIDTH_MASK, (flags & BLOCK_MODE) !== 0);
  for await (const chunk of input) yield* decoder.decode(chunk);
}
