/** How each navigation message is spread over pages, and how RXM-SFRBX's words become one, with its parity checked. */
import { Numbers } from "../../../math/views";
import { Format, Message, MESSAGES, UBX_SIG_IDS } from "../../abi/generated";
import { bit } from "../../base/bytes";
import { isGeostationary, isSatellite } from "../../base/satellites";
import { passesCrc24q } from "../crc24q";
import { END, Field as F, Layout, MAX_PAGE_BYTES, nextLayout, page, SKIP } from "../fields";

/** What unpacking gives in place of a page's number. Those of an ephemeris count from 1. */
export const FAILS_PARITY = -1;
/** The page itself says that the satellite must not be used. */
export const ALARM = -2;

/** Of RXM-SFRBX. */
export type Words = Numbers<u32>;

/** Puts `count` bits of the words into the page. Returns the position after them. */
export function putWords(words: Words, count: i32, position: i32): i32 {
  for (let index = 0; count > 0; index++, count -= 32) {
    const bits = min(32, count);
    position = page.putBits(position, words[index] >> (32 - bits), bits);
  }
  return position;
}

// LNAV of GPS and QZSS, IS-GPS-200 section 20.3: ten words of 24 data bits and 6 of parity.

const GPS_PREAMBLE: u32 = 0x8b;
const GPS_WORDS = 10;
const LNAV_PAGES = 3;
const DATA_BITS = 24;
const PARITY_BITS = 6;
const PARITY_MASK: u32 = 0x3f;
const LNAV_SUBFRAME_BIT = 43;
/** TLM and HOW. */
const HEADER_WORDS = 2;
/** The SPS Performance Standard counts this many failures in a row as an alarm. */
const ALARMING_FAILURES = 5;
/** Table 20-XIV, over the last two parity bits of the word before and then the 24 data bits. */
const PARITY_EQUATIONS = memory.data<u32>([0x2ec7cd2, 0x1763e69, 0x2bb1f34, 0x15d8f9a, 0x1aec7cd, 0x22dea27]);

/** Subframes 1 to 3, then what 4 and 5 share with them. The low eight bits of IODC are the IODE of the same issue. */
// prettier-ignore
const LNAV_LAYOUTS = memory.data<u8>([
  SKIP + 24, F.Tow, F.Alert, SKIP + 6, F.Week, SKIP + 2, F.Accuracy, F.Health, SKIP + 90, F.FirstDelay, F.Issue,
  F.Toc, F.Af2, F.Af1, F.Af0, END,
  SKIP + 24, F.Tow, F.Alert, SKIP + 6, F.Issue, F.Crs, F.DeltaN, F.M0, F.Cuc, F.Eccentricity, F.Cus, F.SqrtA,
  F.Toe, F.LongFit, END,
  SKIP + 24, F.Tow, F.Alert, SKIP + 6, F.Cic, F.Omega0, F.Cis, F.I0, F.Crc, F.Perigee, F.OmegaDot, F.Issue, F.IDot, END,
  SKIP + 24, F.Tow, F.Alert, END,
]);

/** A bit for each word that fails. One that follows a 1 is sent inverted, and its parity may still be. */
function parityFailures(words: Words): u32 {
  let failures: u32 = 0;
  let before: u32 = 0;
  for (let index = 0; index < GPS_WORDS; index++) {
    const covered = ((before & 3) << DATA_BITS) | ((words[index] >> PARITY_BITS) & 0xffffff);
    let parity: u32 = 0;
    for (let bit = 0; bit < PARITY_BITS; bit++) {
      parity = (parity << 1) | (popcnt(covered & load<u32>(PARITY_EQUATIONS + bit * sizeof<u32>())) & 1);
    }
    const difference = (words[index] & PARITY_MASK) ^ parity;
    const inversion = before & 1 ? PARITY_MASK : 0;
    const passes = difference == 0 || difference == inversion;
    if (!passes) failures |= 1 << index;
    // After a failure the parity that came is the better guess, or one wrong bit would fail the words behind it too.
    before = passes ? parity : (words[index] & PARITY_MASK) ^ inversion;
  }
  return failures;
}

function failsInARow(failures: u32): bool {
  for (let shift = 1; shift < ALARMING_FAILURES; shift++) failures &= failures >> 1;
  return failures != 0;
}

/** Whether words 3 to 10 are all zeros, all ones, or the default of ones and zeros in turn. */
function isFiller(): bool {
  for (let index = HEADER_WORDS; index < GPS_WORDS; index++) {
    // The last two bits of a subframe only serve its parity.
    const bits = index == GPS_WORDS - 1 ? DATA_BITS - 2 : DATA_BITS;
    const word = page.bits(index * DATA_BITS, bits);
    if (word >> 2 != (word & ((1 << (bits - 2)) - 1))) return false;
  }
  return true;
}

export function lnavSubframe(): i32 {
  return <i32>page.bits(LNAV_SUBFRAME_BIT, 3);
}

/** CNAV fills all 32 bits of a word. Firmware that does not name the signal sends it along with LNAV. */
export function isCnav(words: Words): bool {
  return words[0] >> 24 == GPS_PREAMBLE;
}

/** The subframe's number. The alarms are those of the GPS SPS Performance Standard, section 2.3.4. */
function unpackLnav(words: Words): i32 {
  for (let index = 0; index < GPS_WORDS; index++)
    page.putBits(index * DATA_BITS, words[index] >> PARITY_BITS, DATA_BITS);
  const failures = parityFailures(words);
  const number = lnavSubframe();
  const isOfEphemeris = number >= 1 && number <= LNAV_PAGES;
  // Default data is sent with wrong parity.
  if (page[0] != GPS_PREAMBLE || failsInARow(failures) || (isOfEphemeris && isFiller())) return ALARM;
  if (failures != 0) return FAILS_PARITY;
  return isOfEphemeris ? number : LNAV_PAGES + 1;
}

// Galileo I/NAV and F/NAV, OS SIS ICD sections 4.2 and 4.3.

const GALILEO_WORDS = 8;
const INAV_PAGES = 5;
export const INAV_PAGE_BYTES = 16;
const FNAV_PAGES = 4;
const TYPE_BITS = 6;
const TYPE = SKIP + <u8>TYPE_BITS;
const IONOSPHERE = SKIP + 41;
/** What a satellite sends when it has no valid data. */
const DUMMY_TYPE = 63;

// prettier-ignore
const INAV_LAYOUTS = memory.data<u8>([
  TYPE, F.Issue, F.Toe, F.M0, F.Eccentricity, F.SqrtA, END,
  TYPE, F.Issue, F.Omega0, F.I0, F.Perigee, F.IDot, END,
  TYPE, F.Issue, F.OmegaDot, F.DeltaN, F.Cuc, F.Cus, F.Crc, F.Crs, F.Accuracy, END,
  TYPE, F.Issue, F.Prn, F.Cic, F.Cis, F.Toc, F.Af0, F.Af1, F.Af2, END,
  TYPE, IONOSPHERE, F.FirstDelay, F.SecondDelay, F.E5bHealth, F.E1Health, F.E5bValidity, F.E1Validity, F.Week, F.Tow, END,
]);

// prettier-ignore
const FNAV_LAYOUTS = memory.data<u8>([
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
function numberOf(pages: i32): i32 {
  const type = <i32>page.bits(0, TYPE_BITS);
  if (type == DUMMY_TYPE) return ALARM;
  return type <= pages ? type : 0;
}

function unpackInav(words: Words): i32 {
  putWords(words.from(ODD_WORD), ODD_BITS, putWords(words, EVEN_BITS, 0));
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
  return numberOf(INAV_PAGES);
}

function unpackFnav(words: Words): i32 {
  putWords(words, FNAV_BITS, 0);
  return passesCrc24q(page, MAX_PAGE_BYTES) ? numberOf(FNAV_PAGES) : FAILS_PARITY;
}

// BeiDou D1, B1I ICD section 5.2: ten words of 30 bits, which the receiver has de-interleaved.

const D1_WORDS = 10;
export const D1_PAGES = 3;
export const D1_SUBFRAME_S = 6;
const D1_PREAMBLE: u32 = 0x712;
const D1_SUBFRAME_BIT = 15;
const D1_HEADER = SKIP + <u8>D1_SUBFRAME_BIT + 3;
/** x^4 + x + 1, which generates BCH(15, 11). */
const BCH_GENERATOR = 0b10011;

// prettier-ignore
const D1_LAYOUTS = memory.data<u8>([
  D1_HEADER, F.Tow, F.Health, SKIP + 5, F.Accuracy, F.Week, F.Toc, F.FirstDelay, F.SecondDelay, SKIP + 64,
  F.Af2, F.Af0, F.Af1, F.Issue, END,
  D1_HEADER, F.Tow, F.DeltaN, F.Cuc, F.M0, F.Eccentricity, F.Cus, F.Crc, F.Crs, F.SqrtA, F.ToeHigh, END,
  D1_HEADER, F.Tow, F.ToeLow, F.I0, F.Cic, F.OmegaDot, F.Cis, F.IDot, F.Omega0, F.Perigee, END,
]);

/** Of the low 11 bits of `data` and the low 4 of `parity`. */
function isCodeword(data: u32, parity: u32): bool {
  let remainder = ((data & 0x7ff) << 4) | (parity & 0xf);
  for (let shift = 10; shift >= 0; shift--) if (remainder & (0x10 << shift)) remainder ^= BCH_GENERATOR << shift;
  return remainder == 0;
}

/** The subframe's number; 0 for one that is no part of the ephemeris. */
function unpackD1(words: Words): i32 {
  if (!isCodeword(words[0] >> 4, words[0])) return FAILS_PARITY;
  let position = page.putBits(0, words[0] >> 4, 26);
  for (let index = 1; index < D1_WORDS; index++) {
    // Two groups of 11 data bits, then the 4 parity bits of each.
    const word = words[index];
    if (!isCodeword(word >> 19, word >> 4) || !isCodeword(word >> 8, word)) return FAILS_PARITY;
    position = page.putBits(position, word >> 8, 22);
  }
  if (page.bits(0, 11) != D1_PREAMBLE) return FAILS_PARITY;
  const number = <i32>page.bits(D1_SUBFRAME_BIT, 3);
  return number <= D1_PAGES ? number : 0;
}

export const MAX_PAGES = INAV_PAGES;

/** Of an ephemeris. */
export function pageCount(message: Message): i32 {
  const format = Message.format(message);
  if (format == Format.INAV) return INAV_PAGES;
  if (format == Format.FNAV) return FNAV_PAGES;
  return format == Format.LNAV ? LNAV_PAGES : D1_PAGES;
}

/** The health that stands for an alarm which has no health bits. It is "out of service". */
export function alarmHealth(message: Message): i32 {
  const format = Message.format(message);
  if (format == Format.INAV) return (1 << 1) | (1 << 7);
  if (format == Format.FNAV) return 1 << 4;
  return format == Format.LNAV ? 0x3f : 1;
}

function wordCount(format: Format): i32 {
  if (format == Format.INAV || format == Format.FNAV) return GALILEO_WORDS;
  return format == Format.D1 ? D1_WORDS : GPS_WORDS;
}

/** -1 for a page that we do not read. Where `sigId` is 0, which names no signal, the words tell CNAV from the rest. */
export function messageOfPage(system: i32, prn: i32, sigId: i32, words: Words, count: i32): i32 {
  if (!isSatellite(system, prn) || isGeostationary(system, prn) || sigId >= UBX_SIG_IDS) return -1;
  let found = -1;
  for (let message = 0; message < MESSAGES; message++) {
    if (Message.system(message) != system || !(Message.ubxSigIds(message) & bit(sigId))) continue;
    const fits = count >= wordCount(Message.format(message));
    if (fits && (sigId != 0 || Message.format(message) != Format.CNAV || isCnav(words))) found = message;
  }
  return found;
}

/** Fills the page, which is all zero, and returns its number: 0 for one that has no fields, FAILS_PARITY, or ALARM. */
export function unpackPage(format: Format, words: Words): i32 {
  if (format == Format.LNAV) return unpackLnav(words);
  if (format == Format.D1) return unpackD1(words);
  return format == Format.INAV ? unpackInav(words) : unpackFnav(words);
}

function layoutsOf(format: Format): usize {
  if (format == Format.LNAV) return LNAV_LAYOUTS;
  if (format == Format.D1) return D1_LAYOUTS;
  return format == Format.INAV ? INAV_LAYOUTS : FNAV_LAYOUTS;
}

export function layoutOf(message: Message, number: i32): Layout {
  let layout = changetype<Layout>(layoutsOf(Message.format(message)));
  for (let passed = 1; passed < number; passed++) layout = nextLayout(layout);
  return layout;
}
