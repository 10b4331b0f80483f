/** What a UBX stream's navigation pages have said so far. */
import { Table } from "../../../math/views";
import { CORRECTED_SATELLITES, Drops, Message, messageFirstCorrected } from "../../abi/generated";
import { Bytes, bytesOf } from "../../base/bytes";
import { secondsBetween } from "../../base/time";
import { CnavHealth } from "./gps-cnav";
import { MAX_PAGE_AGE_S, NO_TOW, PAGE_SET_BYTES, PageSet } from "./page-set";

/** With more messages than this on the air they take turns, and each comes a frame or two later. */
const MAX_PAGE_SETS = 48;


@unmanaged
export class PageStore {
  /** Within some years of the stream, which places GPS's ten-bit week; 0 until known. */
  era: f64;
  /** Of the latest measurements or ephemeris; 0 until known. */
  now: f64;
  /** The latest from any satellite. */
  tow: i32;
  /** The sets that are not lent out. */
  count: i32;
  mayHaveRecords: bool;

  start(era: f64): void {
    bytesOf(this).clear(PAGE_STORE_BYTES);
    this.era = era;
    this.tow = NO_TOW;
    this.count = MAX_PAGE_SETS;
  }

  /** The room of the last sets, for a stream that may yet turn out not to be UBX. Call it before any set is opened. */
  lendRoom(bytes: i32): Bytes {
    this.count = (MAX_PAGE_SETS * PAGE_SET_BYTES - bytes) / PAGE_SET_BYTES;
    return bytesOf(this.at(this.count));
  }

  reclaimRoom(): void {
    bytesOf(this.at(this.count)).clear((MAX_PAGE_SETS - this.count) * PAGE_SET_BYTES);
    this.count = MAX_PAGE_SETS;
  }

  cnavHealth(message: Message, prn: i32): CnavHealth {
    return changetype<Table<CnavHealth>>(bytesOf(this).from(HEALTHS_AT)).at(messageFirstCorrected(message) + prn - 1);
  }


  @inline at(index: i32): PageSet {
    return changetype<PageSet>(bytesOf(this).from(SETS_AT + index * PAGE_SET_BYTES));
  }

  find(message: Message, prn: i32): PageSet | null {
    for (let index = 0, count = this.count; index < count; index++) {
      const set = this.at(index);
      if (set.prn == prn && set.message == message) return set;
    }
    return null;
  }

  /**
   * A set that is free or has fallen silent, or else one that has given its ephemeris. One that is still being gathered
   * is never taken, or none might ever be completed.
   */
  open(message: Message, prn: i32, drops: Drops): PageSet | null {
    let chosen: PageSet | null = null;
    let isSpare = false;
    for (let index = 0; index < this.count && !isSpare; index++) {
      const set = this.at(index);
      isSpare = set.prn == 0 || (!set.isReady && abs(secondsBetween(set.touchedTow, this.tow)) > MAX_PAGE_AGE_S);
      if (isSpare || set.isSettled) chosen = set;
    }
    if (!isSpare) drops.pages++;
    if (chosen) chosen.start(message, prn);
    return chosen;
  }
}

const HEALTHS_AT: i32 = (<i32>offsetof<PageStore>() + 3) & ~3;
const SETS_AT: i32 = HEALTHS_AT + CORRECTED_SATELLITES * <i32>offsetof<CnavHealth>();
export const PAGE_STORE_BYTES: i32 = SETS_AT + MAX_PAGE_SETS * PAGE_SET_BYTES;
