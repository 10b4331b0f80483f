/** GPS LNAV, IS-GPS-200 section 20.3: ten words of 24 data bits and 6 of parity. */
import { BitReader, packBits } from "../binary/bits.js";
import { readFields, type Layout } from "../binary/broadcast-fields.js";
import { joinByIssueOfData, type PageFormat } from "./page.js";

const PREAMBLE = 0x8b;
const PARITY_BITS = 6;
const PARITY_MASK = 0x3f;
const SUBFRAME_ID_BIT = 43;
/** Table 20-XIV, over the last two parity bits of the word before and then the 24 data bits. */
const PARITY_EQUATIONS = [0x2ec7cd2, 0x1763e69, 0x2bb1f34, 0x15d8f9a, 0x1aec7cd, 0x22dea27];

const TLM_AND_HOW: Layout<"G"> = [24, "tow", "alert", 6];
/** The low eight bits of IODC are the IODE of the same issue. */
const SUBFRAMES: Layout<"G">[] = [
  [...TLM_AND_HOW, "week", 2, "accuracyIndex", "health", 90, "tgd", "issueOfData", "toc", "af2", "af1", "af0"],
  [...TLM_AND_HOW, "issueOfData", "crs", "deltaN", "m0", "cuc", "eccentricity", "cus", "sqrtA", "toe", "longFit"],
  [...TLM_AND_HOW, "cic", "omega0", "cis", "i0", "crc", "perigee", "omegaDot", "issueOfData", "iDot"],
];

export const GPS_LNAV: PageFormat = {
  message: "LNAV",
  name: "GPS LNAV",
  words: 10,
  pages: SUBFRAMES.length,
  join: joinByIssueOfData,

  read(words) {
    if (!passesParity(words)) return undefined;
    const data = packBits(words.map((word) => [word >>> PARITY_BITS, 24]));
    if (data[0] !== PREAMBLE) return undefined;
    const number = new BitReader(data, SUBFRAME_ID_BIT).unsigned(3);
    const layout = SUBFRAMES[number - 1];
    return { number, fields: layout && readFields(new BitReader(data), "G", layout) };
  },
};

/** CNAV fills all 32 bits of a word. Firmware that does not name the signal sends it along with LNAV. */
export function isCnav(words: readonly number[]): boolean {
  return words[0] >>> 24 === PREAMBLE;
}

/** A word is sent inverted after one that ends in 1. The receiver turns it back, and may turn its parity with it. */
function passesParity(words: readonly number[]): boolean {
  let before = 0;
  for (const word of words) {
    const covered = ((before & 3) << 24) | ((word >>> PARITY_BITS) & 0xffffff);
    const parity = PARITY_EQUATIONS.reduce((bits, equation) => (bits << 1) | oddOnes(covered & equation), 0);
    const difference = (word & PARITY_MASK) ^ parity;
    if (difference !== 0 && !(before & 1 && difference === PARITY_MASK)) return false;
    before = parity;
  }
  return true;
}

function oddOnes(bits: number): number {
  let odd = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) odd ^= 1;
  return odd;
}
