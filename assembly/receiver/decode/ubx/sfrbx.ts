/**
 * RXM-SFRBX: gathers the pages of each satellite's navigation message into ephemerides. A page that shows a satellite
 * to be unfit gives a record at once, since the rest of its issue may never come.
 */
import { settings } from "../../abi/blocks";
import { Ephemeris, Event, Message, NoteCode, Origin, System } from "../../abi/generated";
import { Bytes, bytesOf } from "../../base/bytes";
import { isGeostationary, isSatellite, systemOf } from "../../base/satellites";
import { inNearestEra, inNearestWeek, isTime, originOf, SECONDS_PER_WEEK } from "../../base/time";
import { accuracyOf, beginRecord, fillRecord, healthOf, isPlausible, statedWeekStart } from "../broadcast";
import { Field, Fields, fields } from "../fields";
import { note, passOver } from "../notes";
import { D1_WORDS } from "./beidou-d1";
import { GALILEO_WORDS } from "./galileo-nav";
import { forgetCnav, isCnav, readCnav } from "./gps-cnav";
import { GPS_WORDS } from "./gps-lnav";
import { ALARM, FAILS_PARITY, MAX_PAGE_BYTES, Words } from "./page";
import { pageCount, readPage, unpackPage } from "./page-formats";
import { NO_TOW, PageSet } from "./page-set";
import { findPageSet, forgetPages, openPageSet, pageSetAt, pageSetCount } from "./page-store";
import { signalDetail, systemOfGnssId } from "./signals";

// prettier-ignore
const enum Header { GnssId = 0, SvId = 1, SigId = 2, NumWords = 4, Bytes = 8 }
/** By message: the health that stands for an alarm which has no health bits. It is "out of service". */
const ALARM_HEALTHS = memory.data<u16>([0x3f, 0, (1 << 1) | (1 << 7), 1 << 4, 1]);


@unmanaged
class Clock {
  /** Within some years of the stream, which places GPS's ten-bit week; 0 until known. */
  era: f64;
  /** Of the latest measurements or ephemeris; 0 until known. */
  now: f64;
  /** The latest from any satellite. */
  tow: i32;
  mayHaveRecords: bool;
}

const clock = changetype<Clock>(memory.data(offsetof<Clock>()));
const page = changetype<Bytes>(memory.data(MAX_PAGE_BYTES));

export function forgetNavigationPages(): void {
  bytesOf(clock).clear(offsetof<Clock>());
  clock.era = settings.approximateTime;
  clock.tow = NO_TOW;
  forgetPages();
  forgetCnav();
}

export function setStreamTime(time: f64): void {
  clock.era = clock.now = time;
}

/** -1 for a message that we do not read. Older firmware leaves `sigId` at 0. */
function messageOf(system: i32, prn: i32, sigId: i32, words: Words, count: i32): i32 {
  if (!isSatellite(system, prn) || isGeostationary(system, prn)) return -1;
  if (system == System.Gps && count >= GPS_WORDS) {
    if (sigId == 0) return isCnav(words) ? Message.CNAV : Message.LNAV;
    return sigId == 3 || sigId == 4 || sigId == 6 ? Message.CNAV : -1;
  }
  if (system == System.Galileo && count >= GALILEO_WORDS) {
    if (sigId == 3) return Message.FNAV;
    return sigId == 0 || sigId == 1 || sigId == 5 ? Message.INAV : -1;
  }
  return system == System.Beidou && count >= D1_WORDS && (sigId == 0 || sigId == 2 || sigId == 4) ? Message.D1 : -1;
}

function advanceTo(tow: i32): void {
  if (clock.tow == NO_TOW) for (let index = 0; index < pageSetCount; index++) pageSetAt(index).dateBy(tow);
  clock.tow = tow;
}

/** Of the fields of one page. */
function lacksAccuracy(system: System, fields: Fields): bool {
  return (fields.has(Field.Accuracy) || fields.has(Field.Alert)) && accuracyOf(system, fields) == 0;
}

/** A record with no orbit: unhealthy, or with `health` 0 lacking an accuracy. `tow` is the page's own, if it has one. */
function withdraw(message: Message, prn: i32, health: i32, tow: i32, record: Ephemeris): Event {
  const set = findPageSet(message, prn);
  if (set) set.raiseAlarm();
  beginRecord(message, prn, Origin.Ubx, record);
  record.health = health;
  record.transmitted = clock.now;
  if (clock.now > 0 && tow != NO_TOW) record.transmitted = inNearestWeek(originOf(systemOf(message)) + tow, clock.now);
  return Event.Ephemeris;
}

function alarmHealth(message: Message): i32 {
  return load<u16>(ALARM_HEALTHS + message * sizeof<u16>());
}

/** Whether the page, whose fields are at hand, completes an ephemeris that may be given out. */
function completes(set: PageSet, number: i32, isUnfit: bool): bool {
  const system = systemOf(set.message);
  const isTimed = fields.has(Field.Tow);
  if (set.message == Message.D1 && !set.isRepeat(number, fields) && !isUnfit) return false;
  if (isTimed) advanceTo(fields.integer(Field.Tow));
  set.add(number, page, clock.tow, isTimed);
  if (isUnfit) set.raiseAlarm();
  if (!isTimed || !set.join(fields)) return false;
  if (!isPlausible(system, set.prn, fields)) {
    note(NoteCode.ImpossibleEphemeris);
    return false;
  }
  if (clock.era == 0 && system != System.Gps) clock.era = statedWeekStart(system, fields);
  return set.isFresh || healthOf(fields) != 0 || accuracyOf(system, fields) == 0;
}

function takePage(message: Message, prn: i32, number: i32, record: Ephemeris): Event {
  fields.clear();
  readPage(message, number, page, fields);
  if (fields.has(Field.Prn) && fields.integer(Field.Prn) != prn) return passOver(NoteCode.PageOfAnother, message);
  const tow = fields.has(Field.Tow) ? fields.integer(Field.Tow) : NO_TOW;
  if (tow >= SECONDS_PER_WEEK) return passOver(NoteCode.PageTime, message);
  let health = healthOf(fields);
  let isUnfit = health != 0 || lacksAccuracy(systemOf(message), fields);

  let set: PageSet | null = null;
  if (number <= pageCount(message)) set = findPageSet(message, prn) || openPageSet(message, prn, clock.tow);
  if (set) {
    set.touchedTow = tow == NO_TOW ? clock.tow : tow;
    if (message == Message.LNAV && set.isInconsistent(fields) && !isUnfit) {
      health = alarmHealth(message);
      isUnfit = true;
    }
    if (completes(set, number, isUnfit)) {
      set.isReady = clock.mayHaveRecords = true;
      return Event.Passed;
    }
  }
  return isUnfit ? withdraw(message, prn, health, tow, record) : Event.Passed;
}

/** Gives only withdrawals and CNAV. Ephemerides wait for `nextEphemeris`. */
export function readSfrbx(payload: Bytes, length: i32, record: Ephemeris): Event {
  const count = payload[Header.NumWords];
  if (length != Header.Bytes + count * sizeof<u32>()) return passOver(NoteCode.SfrbxLength);
  const gnssId = payload[Header.GnssId];
  const prn = payload[Header.SvId];
  const words = changetype<Words>(payload.from(Header.Bytes));
  const message = messageOf(systemOfGnssId(gnssId), prn, payload[Header.SigId], words, count);
  if (message < 0) return passOver(NoteCode.UnreadPage, signalDetail(gnssId, payload[Header.SigId]));
  page.clear(MAX_PAGE_BYTES);
  if (message == Message.CNAV) return readCnav(words, prn, clock.now, page, record);
  const number = unpackPage(message, words, page);
  if (number == FAILS_PARITY) return passOver(NoteCode.PageParity, message);
  if (number == ALARM) return withdraw(message, prn, alarmHealth(message), NO_TOW, record);
  return number == 0 ? Event.Passed : takePage(message, prn, number, record);
}

/** GPS first: its ephemerides may have waited for the one that gave their week. */
function firstReady(): PageSet | null {
  let first: PageSet | null = null;
  for (let index = 0; index < pageSetCount; index++) {
    const set = pageSetAt(index);
    if (set.isReady && (!first || set.message < first.message)) first = set;
  }
  return first;
}

/** Fills `record` with an ephemeris that is complete and dated, if there is one. */
export function nextEphemeris(record: Ephemeris): bool {
  if (clock.era == 0 || !clock.mayHaveRecords) return false;
  for (let set = firstReady(); set; set = firstReady()) {
    set.isReady = false;
    if (!set.join(fields)) continue;
    const transmitted = inNearestEra(statedWeekStart(systemOf(set.message), fields), clock.era) + fields[Field.Tow];
    if (!isTime(transmitted)) continue;
    set.isSettled = true;
    beginRecord(set.message, set.prn, Origin.Ubx, record);
    fillRecord(fields, transmitted, record);
    record.transmitted = transmitted;
    clock.now = transmitted;
    return true;
  }
  clock.mayHaveRecords = false;
  return false;
}

/** At the end of a stream: counts the ephemerides that nothing has dated. */
export function endNavigationPages(): void {
  for (let index = 0; index < pageSetCount; index++) if (pageSetAt(index).isReady) note(NoteCode.UndatedEphemeris);
}
