/** BeiDou D1, B1I ICD section 5.2: ten words of 30 bits, which the receiver has de-interleaved. */
import { Bytes } from "../../base/bytes";
import { END, Field as F, SKIP } from "../fields";
import { FAILS_PARITY, Words } from "./page";

export const D1_WORDS = 10;
export const D1_PAGES = 3;
export const D1_SUBFRAME_S = 6;
const PREAMBLE: u32 = 0x712;
const SUBFRAME_ID_BIT = 15;
const HEADER = SKIP + <u8>SUBFRAME_ID_BIT + 3;
/** x^4 + x + 1, which generates BCH(15, 11). */
const BCH_GENERATOR = 0b10011;

// prettier-ignore
export const D1_LAYOUTS = memory.data<u8>([
  HEADER, F.Tow, F.Health, SKIP + 5, F.Accuracy, F.Week, F.Toc, F.FirstDelay, F.SecondDelay, SKIP + 64,
  F.Af2, F.Af0, F.Af1, F.Issue, END,
  HEADER, F.Tow, F.DeltaN, F.Cuc, F.M0, F.Eccentricity, F.Cus, F.Crc, F.Crs, F.SqrtA, F.ToeHigh, END,
  HEADER, F.Tow, F.ToeLow, F.I0, F.Cic, F.OmegaDot, F.Cis, F.IDot, F.Omega0, F.Perigee, END,
]);

/** Of the low 11 bits of `data` and the low 4 of `parity`. */
function isCodeword(data: u32, parity: u32): bool {
  let remainder = ((data & 0x7ff) << 4) | (parity & 0xf);
  for (let shift = 10; shift >= 0; shift--) if (remainder & (0x10 << shift)) remainder ^= BCH_GENERATOR << shift;
  return remainder == 0;
}

/** The subframe's number; 0 for one that is no part of the ephemeris. */
export function unpackD1(words: Words, page: Bytes): i32 {
  if (!isCodeword(words[0] >> 4, words[0])) return FAILS_PARITY;
  let position = page.putBits(0, words[0] >> 4, 26);
  for (let index = 1; index < D1_WORDS; index++) {
    // Two groups of 11 data bits, then the 4 parity bits of each.
    const word = words[index];
    if (!isCodeword(word >> 19, word >> 4) || !isCodeword(word >> 8, word)) return FAILS_PARITY;
    position = page.putBits(position, word >> 8, 22);
  }
  if (page.bits(0, 11) != PREAMBLE) return FAILS_PARITY;
  const number = <i32>page.bits(SUBFRAME_ID_BIT, 3);
  return number <= D1_PAGES ? number : 0;
}
