/** The table of navigation records: at most one for each message of a satellite. */
import { Table } from "../../math/views";
import { drops } from "../abi/blocks";
import { Ephemeris, Message, SATELLITE_MESSAGES, systemFirstMessage, systemSecondMessage } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { messageIndex, SATELLITE_SET_BYTES, satelliteIndex, SatelliteSet, systemOf } from "../base/satellites";
import { NavigationRecord } from "./record";

/** One for each of 64 satellites, and some for second messages. */
export const MAX_RECORDS = 68;

const OUT_OF_VIEW_WORTH = 2;

const RECORDS_BYTES: i32 = MAX_RECORDS * offsetof<NavigationRecord>();
const records = changetype<Table<NavigationRecord>>(memory.data(RECORDS_BYTES, 8));
/** By the index of a satellite's message: the place of its record, from 1. */
const places = changetype<Bytes>(memory.data(SATELLITE_MESSAGES, 8));
/** Those of the latest epoch. */
const tracked = changetype<SatelliteSet>(memory.data(SATELLITE_SET_BYTES, 8));

export function forgetRecords(): void {
  bytesOf(records).clear(RECORDS_BYTES);
  places.clear(SATELLITE_MESSAGES);
  forgetTracked();
}

export function forgetTracked(): void {
  tracked.clear();
}

export function markTracked(satellite: i32): void {
  tracked.add(satellite);
}

export function findRecord(message: Message, prn: i32): NavigationRecord | null {
  const place = places[messageIndex(message, prn)];
  return place == 0 ? null : records.at(place - 1);
}

export function freeRecord(record: NavigationRecord): void {
  places[messageIndex(record.message, record.prn)] = 0;
  record.prn = 0;
}

/** From 1 up. A satellite in view counts most; and a second message less beside the first, which serves every pair. */
function worthOf(message: Message, prn: i32): i32 {
  const system = systemOf(message);
  const isSpare = message == systemSecondMessage(system) && findRecord(systemFirstMessage(system), prn) != null;
  return OUT_OF_VIEW_WORTH * (1 + i32(tracked.has(satelliteIndex(system, prn)))) - i32(isSpare);
}

/** A free place, or else that of the oldest of the least useful, if the newcomer is worth as much. -1 for none. */
function makeRoom(given: Ephemeris, now: f64): i32 {
  for (let index = 0; index < MAX_RECORDS; index++) if (records.at(index).prn == 0) return index;
  let least = 0;
  let leastWorth = i32.MAX_VALUE;
  for (let index = 0; index < MAX_RECORDS; index++) {
    const record = records.at(index);
    const worth = now == 0 || record.covers(now) ? worthOf(record.message, record.prn) : 0;
    if (worth > leastWorth || (worth == leastWorth && record.toe >= records.at(least).toe)) continue;
    least = index;
    leastWorth = worth;
  }
  if (leastWorth > 0) drops.records++;
  // Satellites in view must not take each other's records in turn.
  const worth = worthOf(given.message, given.prn);
  if (leastWorth > worth || (leastWorth == worth && worth > OUT_OF_VIEW_WORTH)) return -1;
  freeRecord(records.at(least));
  return least;
}

/** `now` may be 0. */
export function keepRecord(given: Ephemeris, now: f64): void {
  const key = messageIndex(given.message, given.prn);
  if (places[key] == 0) places[key] = makeRoom(given, now) + 1;
  if (places[key] != 0) records.at(places[key] - 1).take(given);
}
