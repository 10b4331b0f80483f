/** The `.Z` format of Unix compress: LZW with codes that widen from 9 bits. It has no checksum and no end mark. */
import { InputError } from "../../input/errors.js";
import { CHUNK_BYTES, type Chunks } from "./bytes.js";

const HEADER_BYTES = 3;
const WIDTH_MASK = 0x1f;
const BLOCK_MODE = 0x80;
const FIRST_WIDTH = 9;
const MAX_WIDTH = 16;
const TABLE_SIZE = 1 << MAX_WIDTH;
const LITERALS = 256;
const CLEAR = 256;
/** Codes are written in groups of eight, and a change of width abandons the rest of the group. */
const GROUP_CODES = 8;
const NONE = -1;

class LzwDecoder {
  private readonly prefix = new Uint16Array(TABLE_SIZE);
  private readonly suffix = Uint8Array.from({ length: TABLE_SIZE }, (_, code) => code);
  private readonly length = new Uint32Array(TABLE_SIZE).fill(1);
  private maxWidth = MAX_WIDTH;
  private blockMode = true;
  private width = FIRST_WIDTH;
  private nextCode = LITERALS;
  private previous = NONE;
  private previousFirstByte = 0;

  private bytesRead = 0;
  private bits = 0;
  private bitCount = 0;
  private codesInGroup = 0;
  private paddingBytes = 0;

  /** With room for the longest string beyond a full chunk. */
  private readonly output = new Uint8Array(CHUNK_BYTES + TABLE_SIZE);
  private filled = 0;

  constructor(private readonly name: string) {}

  /** Decodes until the output is full or the input is used up, and returns where it stopped. */
  decode(input: Uint8Array, start: number): number {
    let at = start;
    while (at < input.length && this.filled < CHUNK_BYTES) {
      const byte = input[at++];
      if (++this.bytesRead === HEADER_BYTES) this.configure(byte);
      else if (this.paddingBytes > 0) this.paddingBytes--;
      else if (this.bytesRead > HEADER_BYTES) this.shiftIn(byte);
    }
    return at;
  }

  take(): Uint8Array {
    const bytes = this.output.slice(0, this.filled);
    this.filled = 0;
    return bytes;
  }

  private configure(flags: number): void {
    this.maxWidth = flags & WIDTH_MASK;
    this.blockMode = (flags & BLOCK_MODE) !== 0;
    this.nextCode = this.blockMode ? CLEAR + 1 : LITERALS;
  }

  private shiftIn(byte: number): void {
    this.bits |= byte << this.bitCount;
    this.bitCount += 8;
    if (this.bitCount < this.width) return;
    const code = this.bits & ((1 << this.width) - 1);
    this.bits >>>= this.width;
    this.bitCount -= this.width;
    this.codesInGroup = (this.codesInGroup + 1) % GROUP_CODES;

    if (code === CLEAR && this.blockMode) {
      this.nextCode = CLEAR + 1;
      this.previous = NONE;
      this.changeWidth(FIRST_WIDTH);
    } else {
      this.expand(code);
      if (this.nextCode >= 1 << this.width && this.width < this.maxWidth) this.changeWidth(this.width + 1);
    }
  }

  private changeWidth(width: number): void {
    const unusedCodes = (GROUP_CODES - this.codesInGroup) % GROUP_CODES;
    this.paddingBytes = (unusedCodes * this.width) >> 3;
    this.bits = this.bitCount = this.codesInGroup = 0;
    this.width = width;
  }

  private expand(code: number): void {
    const { prefix, suffix, length, output, previous, nextCode } = this;
    if (previous === NONE ? code >= LITERALS : code > nextCode) {
      throw new InputError(this.name, `byte ${this.bytesRead - 1}`, "the compressed data is damaged (unknown code)");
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
  }
}

/** The caller has seen that the header gives a width from 9 to 16. */
export async function* uncompress(name: string, chunks: Chunks): Chunks {
  const decoder = new LzwDecoder(name);
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      at = decoder.decode(chunk, at);
      yield decoder.take();
    }
  }
}
