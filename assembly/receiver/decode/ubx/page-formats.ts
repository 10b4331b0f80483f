/** How each message that gives an ephemeris is spread over pages. */
import { Format, Message, messageFormat, MESSAGES, messageUbxSigIds, UBX_SIG_IDS } from "../../abi/generated";
import { bit, Bytes } from "../../base/bytes";
import { isGeostationary, isSatellite, systemOf } from "../../base/satellites";
import { Layout } from "../fields";
import { D1_LAYOUTS, D1_PAGES, D1_WORDS, unpackD1 } from "./beidou-d1";
import {
  FNAV_LAYOUTS,
  FNAV_PAGES,
  GALILEO_WORDS,
  INAV_LAYOUTS,
  INAV_PAGES,
  unpackFnav,
  unpackInav,
} from "./galileo-nav";
import { isCnav } from "./gps-cnav";
import { GPS_WORDS, LNAV_LAYOUTS, LNAV_PAGES, unpackLnav } from "./gps-lnav";
import { Words } from "./page";

export const MAX_PAGES = INAV_PAGES;

/** By format. */
const WORD_COUNTS = memory.data<u8>([
  <u8>GPS_WORDS,
  <u8>GPS_WORDS,
  <u8>GALILEO_WORDS,
  <u8>GALILEO_WORDS,
  <u8>D1_WORDS,
  <u8>D1_WORDS,
]);
const PAGE_COUNTS = memory.data<u8>([<u8>LNAV_PAGES, 0, <u8>INAV_PAGES, <u8>FNAV_PAGES, <u8>D1_PAGES, 0]);
/** The health that stands for an alarm which has no health bits. It is "out of service". */
const ALARM_HEALTHS = memory.data<u8>([0x3f, 0, 0b1000_0010, 0b1_0000, 1]);


@inline
function entryOf(column: usize, message: Message): i32 {
  return load<u8>(column + messageFormat(message));
}

export function pageCount(message: Message): i32 {
  return entryOf(PAGE_COUNTS, message);
}

export function alarmHealth(message: Message): i32 {
  return entryOf(ALARM_HEALTHS, message);
}

/** -1 for a page that we do not read. Where `sigId` is 0, which names no signal, the words tell CNAV from the rest. */
export function messageOfPage(system: i32, prn: i32, sigId: i32, words: Words, count: i32): i32 {
  if (!isSatellite(system, prn) || isGeostationary(system, prn) || sigId >= UBX_SIG_IDS) return -1;
  let found = -1;
  for (let message = 0; message < MESSAGES; message++) {
    if (systemOf(message) != system || !(messageUbxSigIds(message) & bit(sigId))) continue;
    const fits = count >= entryOf(WORD_COUNTS, message);
    if (fits && (sigId != 0 || messageFormat(message) != Format.CNAV || isCnav(words))) found = message;
  }
  return found;
}

/** Fills a page that is all zero, and returns its number: 0 for one that has no fields, FAILS_PARITY, or ALARM. */
export function unpackPage(format: Format, words: Words, page: Bytes): i32 {
  if (format == Format.LNAV) return unpackLnav(words, page);
  if (format == Format.D1) return unpackD1(words, page);
  return format == Format.INAV ? unpackInav(words, page) : unpackFnav(words, page);
}

function layoutsOf(format: Format): usize {
  if (format == Format.LNAV) return LNAV_LAYOUTS;
  if (format == Format.D1) return D1_LAYOUTS;
  return format == Format.INAV ? INAV_LAYOUTS : FNAV_LAYOUTS;
}

export function layoutOf(message: Message, number: i32): Layout {
  let layout = changetype<Layout>(layoutsOf(messageFormat(message)));
  for (let passed = 1; passed < number; passed++) layout = layout.next;
  return layout;
}
