/** Galileo I/NAV and F/NAV, OS SIS ICD sections 4.2 and 4.3. */
import { BitReader, packBits, type BitField } from "../binary/bits.js";
import { readFields, type Layout } from "../binary/broadcast-fields.js";
import { passesCrc24q } from "../binary/crc24q.js";
import { joinByIssueOfData, type Page, type PageFormat } from "./page.js";

const IONOSPHERE_BITS = 41;

// prettier-ignore
const INAV_WORDS: Layout<"E">[] = [
  ["issueOfData", "toe", "m0", "eccentricity", "sqrtA"],
  ["issueOfData", "omega0", "i0", "perigee", "iDot"],
  ["issueOfData", "omegaDot", "deltaN", "cuc", "cus", "crc", "crs", "accuracyIndex"],
  ["issueOfData", "prn", "cic", "cis", "toc", "af0", "af1", "af2"],
  [IONOSPHERE_BITS, "bgdE5a", "bgdE5b", "e5bHealth", "e1Health", "e5bValidity", "e1Validity", "week", "tow"],
];

// prettier-ignore
const FNAV_PAGES: Layout<"E">[] = [
  ["prn", "issueOfData", "toc", "af0", "af1", "af2", "accuracyIndex", IONOSPHERE_BITS, "bgdE5a", "e5aHealth",
    "week", "tow", "e5aValidity"],
  ["issueOfData", "m0", "omegaDot", "eccentricity", "sqrtA", "omega0", "iDot", "week", "tow"],
  ["issueOfData", "i0", "perigee", "deltaN", "cuc", "cus", "crc", "crs", "toe", "week", "tow"],
  ["issueOfData", "cic", "cis", 141, "tow"],
];

/** The bits of each half of an I/NAV page, up to the end of the CRC. Each half begins a group of four words. */
const EVEN_BITS = 114;
const ODD_BITS = 106;
/** Each half starts with a bit that says which half it is, and one that marks an alert page. */
const HALF_HEADER_BITS = 2;
const NOMINAL_EVEN = 0b00;
const NOMINAL_ODD = 0b10;
const ODD_DATA_BITS = 16;
const FNAV_BITS = 238;

export const GALILEO_INAV: PageFormat = {
  message: "INAV",
  name: "Galileo I/NAV",
  words: 8,
  pages: INAV_WORDS.length,
  join: joinByIssueOfData,

  read(words) {
    const even = leadingBits(words, EVEN_BITS);
    if (!passesCrc([...even, ...leadingBits(words.slice(4), ODD_BITS)])) return undefined;
    if (words[0] >>> 30 !== NOMINAL_EVEN || words[4] >>> 30 !== NOMINAL_ODD) return { number: 0, fields: undefined };
    const oddData: BitField = [words[4] >>> (32 - HALF_HEADER_BITS - ODD_DATA_BITS), ODD_DATA_BITS];
    return pageOf(new BitReader(packBits([...even, oddData]), HALF_HEADER_BITS), INAV_WORDS);
  },
};

export const GALILEO_FNAV: PageFormat = {
  message: "FNAV",
  name: "Galileo F/NAV",
  words: 8,
  pages: FNAV_PAGES.length,
  join: joinByIssueOfData,

  read(words) {
    const bits = leadingBits(words, FNAV_BITS);
    return passesCrc(bits) ? pageOf(new BitReader(packBits(bits)), FNAV_PAGES) : undefined;
  },
};

function pageOf(bits: BitReader, layouts: Layout<"E">[]): Page {
  const number = bits.unsigned(6);
  const layout = layouts[number - 1];
  return { number, fields: layout && readFields(bits, "E", layout) };
}

function leadingBits(words: readonly number[], count: number): BitField[] {
  return words.slice(0, Math.ceil(count / 32)).map((word, index) => {
    const bits = Math.min(32, count - 32 * index);
    return [word >>> (32 - bits), bits];
  });
}

/** Zeros that fill the last byte do not disturb a remainder of zero, nor make one. */
function passesCrc(bits: readonly BitField[]): boolean {
  return passesCrc24q(packBits(bits));
}
