/** Galileo I/NAV and F/NAV, OS SIS ICD sections 4.2 and 4.3. */
import { Bytes } from "../../base/bytes";
import { passesCrc24q } from "../crc24q";
import { END, Field as F, MAX_PAGE_BYTES, SKIP } from "../fields";
import { ALARM, FAILS_PARITY, Words } from "./page";

export const GALILEO_WORDS = 8;
export const INAV_PAGES = 5;
export const INAV_PAGE_BYTES = 16;
export const FNAV_PAGES = 4;
const TYPE_BITS = 6;
const TYPE = SKIP + <u8>TYPE_BITS;
const IONOSPHERE = SKIP + 41;
/** What a satellite sends when it has no valid data. */
const DUMMY_TYPE = 63;

// prettier-ignore
export const INAV_LAYOUTS = memory.data<u8>([
  TYPE, F.Issue, F.Toe, F.M0, F.Eccentricity, F.SqrtA, END,
  TYPE, F.Issue, F.Omega0, F.I0, F.Perigee, F.IDot, END,
  TYPE, F.Issue, F.OmegaDot, F.DeltaN, F.Cuc, F.Cus, F.Crc, F.Crs, F.Accuracy, END,
  TYPE, F.Issue, F.Prn, F.Cic, F.Cis, F.Toc, F.Af0, F.Af1, F.Af2, END,
  TYPE, IONOSPHERE, F.FirstDelay, F.SecondDelay, F.E5bHealth, F.E1Health, F.E5bValidity, F.E1Validity, F.Week, F.Tow, END,
]);

// prettier-ignore
export const FNAV_LAYOUTS = memory.data<u8>([
  TYPE, F.Prn, F.Issue, F.Toc, F.Af0, F.Af1, F.Af2, F.Accuracy, IONOSPHERE, F.FirstDelay, F.E5aHealth, F.Week, F.Tow,
  F.E5aValidity, END,
  TYPE, F.Issue, F.M0, F.OmegaDot, F.Eccentricity, F.SqrtA, F.Omega0, F.IDot, F.Week, F.Tow, END,
  TYPE, F.Issue, F.I0, F.Perigee, F.DeltaN, F.Cuc, F.Cus, F.Crc, F.Crs, F.Toe, F.Week, F.Tow, END,
  TYPE, F.Issue, F.Cic, F.Cis, SKIP + 141, F.Tow, END,
]);

/** The bits of each half of an I/NAV page, up to the end of the CRC. Each half begins a group of four words. */
const EVEN_BITS = 114;
const ODD_BITS = 106;
const ODD_WORD = 4;
/** Each half starts with a bit that says which half it is, and one that marks an alert page. */
const HALF_HEADER_BITS = 2;
const ODD_HALF: u32 = 0b10;
const ALERT_PAGE: u32 = 0b01;
const ODD_DATA_BITS = 16;
const FNAV_BITS = 238;

/** 0 for a page that is no part of the ephemeris. */
function numberOf(page: Bytes, pages: i32): i32 {
  const type = <i32>page.bits(0, TYPE_BITS);
  if (type == DUMMY_TYPE) return ALARM;
  return type <= pages ? type : 0;
}

export function unpackInav(words: Words, page: Bytes): i32 {
  words.pack(ODD_WORD, ODD_BITS, page, words.pack(0, EVEN_BITS, page, 0));
  if (!passesCrc24q(page, MAX_PAGE_BYTES)) return FAILS_PARITY;
  const even = words[0] >> (32 - HALF_HEADER_BITS);
  const odd = words[ODD_WORD] >> (32 - HALF_HEADER_BITS);
  if ((even & ODD_HALF) != 0 || (odd & ODD_HALF) == 0) return 0;
  if ((even | odd) & ALERT_PAGE) return ALARM;
  // Closes up the data of the two halves.
  const evenBytes = INAV_PAGE_BYTES - ODD_DATA_BITS / 8;
  for (let index = 0; index < INAV_PAGE_BYTES; index++) {
    page[index] = page.bits(8 * index + HALF_HEADER_BITS * (index < evenBytes ? 1 : 2), 8);
  }
  return numberOf(page, INAV_PAGES);
}

export function unpackFnav(words: Words, page: Bytes): i32 {
  words.pack(0, FNAV_BITS, page, 0);
  return passesCrc24q(page, MAX_PAGE_BYTES) ? numberOf(page, FNAV_PAGES) : FAILS_PARITY;
}
