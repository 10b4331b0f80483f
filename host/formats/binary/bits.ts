/** Bit fields, most significant bit first, as RTCM and the navigation messages pack them. */

/** Reads fields of up to 53 bits. Past the end it reads zeros, and `overran` turns true. */
export class BitReader {
  constructor(
    private readonly bytes: Uint8Array,
    private position = 0,
  ) {}

  get overran(): boolean {
    return this.position > 8 * this.bytes.length;
  }

  skip(bits: number): void {
    this.position += bits;
  }

  unsigned(bits: number): number {
    let value = 0;
    for (let left = bits; left > 0;) {
      const inByte = 8 - (this.position & 7);
      const taken = Math.min(inByte, left);
      const byte = this.bytes[this.position >> 3] ?? 0;
      value = value * (1 << taken) + ((byte >> (inByte - taken)) & ((1 << taken) - 1));
      this.position += taken;
      left -= taken;
    }
    return value;
  }

  /** Two's complement, of up to 32 bits. */
  signed(bits: number): number {
    return (this.unsigned(bits) << (32 - bits)) >> (32 - bits);
  }

  flag(): boolean {
    return this.unsigned(1) === 1;
  }

  /** The positions of the set bits among the next `bits`, counted from 1. */
  mask(bits: number): number[] {
    const positions: number[] = [];
    for (let position = 1; position <= bits; position++) if (this.flag()) positions.push(position);
    return positions;
  }
}

export type BitField = readonly [value: number, bits: number];

/** Packs the low bits of each value, up to 32, and fills the last byte with zeros. */
export function packBits(fields: readonly BitField[]): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(fields.reduce((sum, [, bits]) => sum + bits, 0) / 8));
  let position = 0;
  for (const [value, bits] of fields) {
    for (let bit = bits - 1; bit >= 0; bit--, position++) {
      bytes[position >> 3] |= ((value >>> bit) & 1) << (7 - (position & 7));
    }
  }
  return bytes;
}
