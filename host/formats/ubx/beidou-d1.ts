/** BeiDou D1, B1I ICD section 5.2: ten words of 30 bits, which the receiver has de-interleaved. */
import { BitReader, packBits } from "../binary/bits.js";
import { readFields, type Layout } from "../binary/broadcast-fields.js";
import { secondsBetween } from "../../gnss/weeks.js";
import { merged, type PageFormat } from "./page.js";

const PREAMBLE = 0x712;
const SUBFRAME_S = 6;
/** x^4 + x + 1, which generates BCH(15, 11). */
const BCH_GENERATOR = 0b10011;

const SUBFRAMES: Layout<"C">[] = [
  ["tow", "health", 5, "accuracyIndex", "week", "toc", "tgd1", "tgd2", 64, "af2", "af0", "af1", "issueOfData"],
  ["tow", "deltaN", "cuc", "m0", "eccentricity", "cus", "crc", "crs", "sqrtA", "toeHigh"],
  ["tow", "toeLow", "i0", "cic", "omegaDot", "cis", "iDot", "omega0", "perigee"],
];

export const BEIDOU_D1: PageFormat = {
  message: "D1",
  name: "BeiDou D1",
  words: 10,
  pages: SUBFRAMES.length,
  // Any 15 bits are within one of a codeword, so the receiver's correction turns noise into words that pass.
  needsRepeat: true,

  read([first, ...others]) {
    if (!isCodeword(first >>> 4, first) || !others.every(passesParity)) return undefined;
    const bits = new BitReader(packBits([[first >>> 4, 26], ...others.map((word) => [word >>> 8, 22] as const)]));
    if (bits.unsigned(11) !== PREAMBLE) return undefined;
    bits.skip(4);
    const number = bits.unsigned(3);
    const layout = SUBFRAMES[number - 1];
    return { number, fields: layout && readFields(bits, "C", layout) };
  },

  /** D1 has no issue of data, so the subframes must be of one frame, and agree on the reference time. */
  join(pages) {
    const fields = merged(pages);
    const toe = fields.toeHigh + fields.toeLow;
    const consecutive = pages.every((page, index) => secondsBetween(pages[0].tow, page.tow) === SUBFRAME_S * index);
    return consecutive && toe === fields.toc ? { ...fields, toe } : undefined;
  },
};

/** Two groups of 11 data bits, then the 4 parity bits of each. */
function passesParity(word: number): boolean {
  return isCodeword(word >>> 19, word >>> 4) && isCodeword(word >>> 8, word);
}

/** Of the low 11 bits of `data` and the low 4 of `parity`. */
function isCodeword(data: number, parity: number): boolean {
  let remainder = ((data & 0x7ff) << 4) | (parity & 0xf);
  for (let shift = 10; shift >= 0; shift--) if (remainder & (0x10 << shift)) remainder ^= BCH_GENERATOR << shift;
  return remainder === 0;
}
