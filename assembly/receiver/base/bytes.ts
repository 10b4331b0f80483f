/** Raw memory: bytes, and bit fields with the most significant bit first. No access is checked. */
import { Quad } from "../../math/views";

const WORD_QUAD_BYTES = 16;

function isAligned(bytes: Bytes): bool {
  return (changetype<usize>(bytes) & 3) == 0;
}

/** Reads all before it writes any, so the two may overlap. */
@inline
function copyQuad<T>(from: Quad<T>, to: Quad<T>): void {
  const d = from.d;
  const c = from.c;
  const b = from.b;
  const a = from.a;
  to.d = d;
  to.c = c;
  to.b = b;
  to.a = a;
}


@unmanaged
export class Bytes {

  @inline
  @operator("[]")
  get(index: i32): i32 {
    return load<u8>(changetype<usize>(this) + index);
  }


  @inline
  @operator("[]=")
  set(index: i32, value: i32): void {
    store<u8>(changetype<usize>(this) + index, value);
  }

  /** The bytes that start at `index`. */
  @inline
  from(index: i32): Bytes {
    return changetype<Bytes>(changetype<usize>(this) + index);
  }

  /** Little-endian. `index` must be aligned for `T`. */
  @inline
  read<T>(index: i32): T {
    return load<T>(changetype<usize>(this) + index);
  }


  @inline
  write<T>(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + index, value);
  }

  /** The four values that start at `index`. */
  @inline
  quad<T>(index: i32): Quad<T> {
    return changetype<Quad<T>>(this.from(index));
  }

  clear(count: i32): void {
    let index = 0;
    for (; isAligned(this) && index <= count - WORD_QUAD_BYTES; index += WORD_QUAD_BYTES) {
      const words = this.quad<u32>(index);
      words.a = words.b = words.c = words.d = 0;
    }
    for (; index < count; index++) this[index] = 0;
  }

  /** `other` may overlap these bytes, if it starts later. */
  copy(other: Bytes, count: i32): void {
    let index = 0;
    if (isAligned(this) && isAligned(other)) {
      for (; index <= count - WORD_QUAD_BYTES; index += WORD_QUAD_BYTES) {
        copyQuad(other.quad<u32>(index), this.quad<u32>(index));
      }
    }
    for (; index <= count - 4; index += 4) copyQuad(other.quad<u8>(index), this.quad<u8>(index));
    for (; index < count; index++) this[index] = other[index];
  }

  /** The first place of `value` among `count` bytes; `count` where there is none. */
  find(value: u8, count: i32): i32 {
    let index = 0;
    for (; index <= count - 4; index += 4) {
      const bytes = this.quad<u8>(index);
      if (bytes.d == value || bytes.c == value || bytes.b == value || bytes.a == value) break;
    }
    while (index < count && this[index] != <i32>value) index++;
    return index;
  }

  /** From 1 to 32 bits. */
  bits(position: i32, count: i32): u32 {
    let index = position >> 3;
    let value = <u32>(this[index] & (0xff >> (position & 7)));
    let missing = count - 8 + (position & 7);
    if (missing <= 0) return value >> -missing;
    for (; missing >= 8; missing -= 8) value = (value << 8) | this[++index];
    return missing == 0 ? value : (value << missing) | (this[index + 1] >> (8 - missing));
  }

  /** Two's complement. */
  signedBits(position: i32, count: i32): i32 {
    return ((<i32>this.bits(position, count)) << (32 - count)) >> (32 - count);
  }

  /** Puts the low `count` bits of `value` where all is zero, and returns the position after them. */
  putBits(position: i32, value: u32, count: i32): i32 {
    while (count > 0) {
      const room = 8 - (position & 7);
      const taken = min(room, count);
      count -= taken;
      this[position >> 3] |= ((value >> count) & ((1 << taken) - 1)) << (room - taken);
      position += taken;
    }
    return position;
  }
}

/** A mask with one bit set. */
@inline
export function bit(index: i32): i32 {
  return 1 << index;
}


@inline
export function bytesOf<T>(object: T): Bytes {
  return changetype<Bytes>(object);
}
