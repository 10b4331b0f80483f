/** The table of navigation records: at most one for each message of a satellite. */
import { Table } from "../../math/views";
import { drops } from "../abi/blocks";
import { Ephemeris, Message, SATELLITES } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { satelliteIndex, systemOf } from "../base/satellites";
import { NavigationRecord } from "./record";

/** One for each of 64 satellites, and some for Galileo's second message. */
export const MAX_RECORDS = 72;

const OUT_OF_VIEW_WORTH = 2;

const RECORDS_BYTES: i32 = MAX_RECORDS * offsetof<NavigationRecord>();
const records = changetype<Table<NavigationRecord>>(memory.data(RECORDS_BYTES));
/** By satellite: whether the latest epoch has it. */
const tracked = changetype<Bytes>(memory.data(SATELLITES));

export function forgetRecords(): void {
  bytesOf(records).clear(RECORDS_BYTES);
  forgetTracked();
}

export function forgetTracked(): void {
  tracked.clear(SATELLITES);
}

export function markTracked(satellite: i32): void {
  tracked[satellite] = 1;
}

export function findRecord(message: Message, prn: i32): NavigationRecord | null {
  for (let index = 0; index < MAX_RECORDS; index++) {
    const record = records.at(index);
    if (record.prn == prn && record.message == message) return record;
  }
  return null;
}

/** From 1 up. A satellite in view counts most; and F/NAV less where there is I/NAV, which serves both pairs. */
function worthOf(message: Message, prn: i32): i32 {
  const isSpare = message == Message.FNAV && findRecord(Message.INAV, prn) != null;
  return OUT_OF_VIEW_WORTH * (1 + tracked[satelliteIndex(systemOf(message), prn)]) - i32(isSpare);
}

/** A free place, or else the oldest of the least useful, if the newcomer is worth as much. */
function makeRoom(given: Ephemeris, now: f64): NavigationRecord | null {
  for (let index = 0; index < MAX_RECORDS; index++) if (records.at(index).prn == 0) return records.at(index);
  let least = records.at(0);
  let leastWorth = i32.MAX_VALUE;
  for (let index = 0; index < MAX_RECORDS; index++) {
    const record = records.at(index);
    const worth = now == 0 || record.covers(now) ? worthOf(record.message, record.prn) : 0;
    if (worth > leastWorth || (worth == leastWorth && record.toe >= least.toe)) continue;
    least = record;
    leastWorth = worth;
  }
  if (leastWorth > 0) drops.records++;
  // Satellites in view must not take each other's records in turn.
  const worth = worthOf(given.message, given.prn);
  return leastWorth < worth || (leastWorth == worth && worth <= OUT_OF_VIEW_WORTH) ? least : null;
}

/** `now` may be 0. */
export function keepRecord(given: Ephemeris, now: f64): void {
  const record = findRecord(given.message, given.prn) || makeRoom(given, now);
  if (record) record.take(given);
}
