import { Bytes } from "../base/bytes";

/** Each value of four bits, times x^24, modulo the generator 0x1864cfb. */
// prettier-ignore
const REMAINDERS = memory.data<u32>([
  0x000000, 0x864cfb, 0x8ad50d, 0x0c99f6, 0x93e6e1, 0x15aa1a, 0x1933ec, 0x9f7f17,
  0xa18139, 0x27cdc2, 0x2b5434, 0xad18cf, 0x3267d8, 0xb42b23, 0xb8b2d5, 0x3efe2e,
]);


@inline
function advanced(crc: u32, nibble: u32): u32 {
  return ((crc << 4) & 0xffffff) ^ load<u32>(REMAINDERS + ((crc >> 20) ^ nibble) * sizeof<u32>());
}

/** Whether bytes that end in their CRC-24Q, and perhaps some zero bits, are intact. RTCM, Galileo and CNAV use it. */
export function passesCrc24q(bytes: Bytes, count: i32): bool {
  let crc: u32 = 0;
  for (let index = 0; index < count; index++) crc = advanced(advanced(crc, bytes[index] >> 4), bytes[index] & 0xf);
  return crc == 0;
}
