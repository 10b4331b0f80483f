/** One subframe, word or page of a navigation message, packed with no gaps. */
import { Bytes } from "../../base/bytes";

/** What unpacking gives in place of a page's number. Those of an ephemeris count from 1. */
export const FAILS_PARITY = -1;
/** The page itself says that the satellite must not be used. */
export const ALARM = -2;

/** The 32-bit words of RXM-SFRBX. */
@unmanaged
export class Words {

  @inline
  @operator("[]")
  get(index: i32): u32 {
    return load<u32>(changetype<usize>(this) + index * sizeof<u32>());
  }

  /** Puts `count` bits, from the start of word `first` on, into `page`. Returns the position after them. */
  pack(first: i32, count: i32, page: Bytes, position: i32): i32 {
    for (let index = first; count > 0; index++, count -= 32) {
      const bits = min(32, count);
      position = page.putBits(position, this[index] >> (32 - bits), bits);
    }
    return position;
  }
}
