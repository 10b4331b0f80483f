import { drops } from "../../abi/blocks";
import { Message } from "../../abi/generated";
import { Bytes } from "../../base/bytes";
import { secondsBetween } from "../../base/time";
import { MAX_PAGE_AGE_S, PAGE_SET_BYTES, PageSet } from "./page-set";

/** With more messages than this on the air they take turns, and each comes a frame or two later. */
const MAX_PAGE_SETS = 48;

const sets = changetype<Bytes>(memory.data(MAX_PAGE_SETS * PAGE_SET_BYTES));
/** Those that are not lent out. */
export let pageSetCount = 0;

export function forgetPages(): void {
  sets.clear(MAX_PAGE_SETS * PAGE_SET_BYTES);
  pageSetCount = MAX_PAGE_SETS;
}

/** The room of the last sets, for a stream that may yet turn out not to be UBX. Call it before any set is opened. */
export function lendPageRoom(bytes: i32): Bytes {
  pageSetCount = (MAX_PAGE_SETS * PAGE_SET_BYTES - bytes) / PAGE_SET_BYTES;
  return sets.from(pageSetCount * PAGE_SET_BYTES);
}

export function reclaimPageRoom(): void {
  sets.from(pageSetCount * PAGE_SET_BYTES).clear((MAX_PAGE_SETS - pageSetCount) * PAGE_SET_BYTES);
  pageSetCount = MAX_PAGE_SETS;
}


@inline
export function pageSetAt(index: i32): PageSet {
  return changetype<PageSet>(sets.from(index * PAGE_SET_BYTES));
}

export function findPageSet(message: Message, prn: i32): PageSet | null {
  for (let index = 0; index < pageSetCount; index++) {
    const set = pageSetAt(index);
    if (set.prn == prn && set.message == message) return set;
  }
  return null;
}

/**
 * A set that is free or has fallen silent, or else one that has given its ephemeris. One that is still being gathered
 * is never taken, or none might ever be completed.
 */
export function openPageSet(message: Message, prn: i32, tow: i32): PageSet | null {
  let chosen: PageSet | null = null;
  let isSpare = false;
  for (let index = 0; index < pageSetCount && !isSpare; index++) {
    const set = pageSetAt(index);
    isSpare = set.prn == 0 || (!set.isReady && abs(secondsBetween(set.touchedTow, tow)) > MAX_PAGE_AGE_S);
    if (isSpare || set.isSettled) chosen = set;
  }
  if (!isSpare) drops.pages++;
  if (chosen) chosen.start(message, prn);
  return chosen;
}
