/** LNAV of GPS and QZSS, IS-GPS-200 section 20.3: ten words of 24 data bits and 6 of parity. */
import { Bytes } from "../../base/bytes";
import { END, Field as F, SKIP } from "../fields";
import { ALARM, FAILS_PARITY, Words } from "./page";

export const GPS_PREAMBLE: u32 = 0x8b;
export const GPS_WORDS = 10;
export const LNAV_PAGES = 3;
const DATA_BITS = 24;
const PARITY_BITS = 6;
const PARITY_MASK: u32 = 0x3f;
const SUBFRAME_ID_BIT = 43;
/** TLM and HOW. */
const HEADER_WORDS = 2;
/** The SPS Performance Standard counts this many failures in a row as an alarm. */
const ALARMING_FAILURES = 5;
/** Table 20-XIV, over the last two parity bits of the word before and then the 24 data bits. */
const PARITY_EQUATIONS = memory.data<u32>([0x2ec7cd2, 0x1763e69, 0x2bb1f34, 0x15d8f9a, 0x1aec7cd, 0x22dea27]);

/** Subframes 1 to 3, then what 4 and 5 share with them. The low eight bits of IODC are the IODE of the same issue. */
// prettier-ignore
export const LNAV_LAYOUTS = memory.data<u8>([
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
function isFiller(page: Bytes): bool {
  for (let index = HEADER_WORDS; index < GPS_WORDS; index++) {
    // The last two bits of a subframe only serve its parity.
    const bits = index == GPS_WORDS - 1 ? DATA_BITS - 2 : DATA_BITS;
    const word = page.bits(index * DATA_BITS, bits);
    if (word >> 2 != (word & ((1 << (bits - 2)) - 1))) return false;
  }
  return true;
}

export function subframeOf(page: Bytes): i32 {
  return <i32>page.bits(SUBFRAME_ID_BIT, 3);
}

/** The subframe's number. The alarms are those of the GPS SPS Performance Standard, section 2.3.4. */
export function unpackLnav(words: Words, page: Bytes): i32 {
  for (let index = 0; index < GPS_WORDS; index++)
    page.putBits(index * DATA_BITS, words[index] >> PARITY_BITS, DATA_BITS);
  const failures = parityFailures(words);
  const number = subframeOf(page);
  const isOfEphemeris = number >= 1 && number <= LNAV_PAGES;
  // Default data is sent with wrong parity.
  if (page[0] != GPS_PREAMBLE || failsInARow(failures) || (isOfEphemeris && isFiller(page))) return ALARM;
  if (failures != 0) return FAILS_PARITY;
  return isOfEphemeris ? number : LNAV_PAGES + 1;
}
