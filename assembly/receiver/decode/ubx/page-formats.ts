/** How each message that gives an ephemeris is spread over pages. */
import { Message } from "../../abi/generated";
import { Bytes } from "../../base/bytes";
import { systemOf } from "../../base/satellites";
import { Fields, Layout } from "../fields";
import { D1_LAYOUTS, D1_PAGE_BYTES, D1_PAGES, unpackD1 } from "./beidou-d1";
import {
  FNAV_LAYOUTS,
  FNAV_PAGE_BYTES,
  FNAV_PAGES,
  INAV_LAYOUTS,
  INAV_PAGE_BYTES,
  INAV_PAGES,
  unpackFnav,
  unpackInav,
} from "./galileo-nav";
import { LNAV_LAYOUTS, LNAV_PAGE_BYTES, LNAV_PAGES, unpackLnav } from "./gps-lnav";
import { Words } from "./page";

export const MAX_PAGES = INAV_PAGES;
export const MAX_SET_BYTES = FNAV_PAGES * FNAV_PAGE_BYTES;

/** By message. */
const PAGE_COUNTS = memory.data<i32>([LNAV_PAGES, 0, INAV_PAGES, FNAV_PAGES, D1_PAGES]);
const PAGE_BYTES = memory.data<i32>([LNAV_PAGE_BYTES, 0, INAV_PAGE_BYTES, FNAV_PAGE_BYTES, D1_PAGE_BYTES]);


@inline
export function pageCount(message: Message): i32 {
  return load<i32>(PAGE_COUNTS + message * sizeof<i32>());
}


@inline
export function pageBytes(message: Message): i32 {
  return load<i32>(PAGE_BYTES + message * sizeof<i32>());
}

/** Fills a page that is all zero, and returns its number: 0 for one that has no fields, FAILS_PARITY, or ALARM. */
export function unpackPage(message: Message, words: Words, page: Bytes): i32 {
  if (message == Message.LNAV) return unpackLnav(words, page);
  if (message == Message.D1) return unpackD1(words, page);
  return message == Message.INAV ? unpackInav(words, page) : unpackFnav(words, page);
}

function layoutsOf(message: Message): usize {
  if (message == Message.LNAV) return LNAV_LAYOUTS;
  if (message == Message.D1) return D1_LAYOUTS;
  return message == Message.INAV ? INAV_LAYOUTS : FNAV_LAYOUTS;
}

export function readPage(message: Message, number: i32, page: Bytes, fields: Fields): void {
  let layout = changetype<Layout>(layoutsOf(message));
  for (let passed = 1; passed < number; passed++) layout = layout.next;
  fields.read(systemOf(message), layout, page, 0);
}
