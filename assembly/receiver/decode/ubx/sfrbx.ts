/**
 * RXM-SFRBX: gathers the pages of each satellite's navigation message into ephemerides. A page that shows a satellite
 * to be unfit gives a record at once, since the rest of its issue may never come.
 */
import { decoding, ephemeris } from "../../abi/blocks";
import { Event, Format, Message, NoteCode, Origin, System } from "../../abi/generated";
import { Bytes } from "../../base/bytes";
import { isFlaggedUnhealthy } from "../../base/satellites";
import { signalDetail, systemOfGnssId } from "../../base/signals";
import { inNearestEra, inNearestWeek, isTime, originOf, SECONDS_PER_WEEK } from "../../base/time";
import { accuracyOf, beginRecord, fillRecord, healthOf, isPlausible, statedWeekStart } from "../broadcast";
import { Field, fields, MAX_PAGE_BYTES, page } from "../fields";
import { addIonospherePage } from "../ionosphere";
import { note, passOver } from "../notes";
import { readCnav } from "./gps-cnav";
import { NO_TOW, pages, PageSet } from "./page-store";
import { ALARM, alarmHealth, FAILS_PARITY, layoutOf, messageOfPage, pageCount, unpackPage, Words } from "./pages";

// prettier-ignore
const enum Header { GnssId = 0, SvId = 1, SigId = 2, NumWords = 4, Bytes = 8 }

function advanceTo(tow: i32): void {
  if (pages.tow == NO_TOW) for (let index = 0; index < pages.count; index++) pages.at(index).dateBy(tow);
  pages.tow = tow;
}

/** Of the fields of one page. */
function lacksAccuracy(system: System): bool {
  return (fields.has(Field.Accuracy) || fields.has(Field.Alert)) && accuracyOf(system) == 0;
}

/** A record with no orbit: unhealthy, or with `health` 0 lacking an accuracy. `tow` is the page's own, if it has one. */
function withdraw(message: Message, prn: i32, health: i32, tow: i32): Event {
  const set = pages.find(message, prn);
  if (set) set.raiseAlarm();
  beginRecord(message, prn, Origin.Ubx, ephemeris);
  ephemeris.health = health;
  ephemeris.transmitted = pages.now;
  if (pages.now > 0 && tow != NO_TOW)
    ephemeris.transmitted = inNearestWeek(originOf(Message.system(message)) + tow, pages.now);
  return Event.Ephemeris;
}

/** Whether the page, whose fields are at hand, completes an ephemeris that may be given out. */
function completes(set: PageSet, number: i32, isUnfit: bool): bool {
  const system = Message.system(set.message);
  const isTimed = fields.has(Field.Tow);
  if (Message.format(set.message) == Format.D1 && !set.isRepeat(number) && !isUnfit) return false;
  if (isTimed) advanceTo(fields.integer(Field.Tow));
  set.add(number, pages.tow, isTimed);
  if (isUnfit) set.raiseAlarm();
  if (!isTimed || !set.join()) return false;
  if (!isPlausible(system, set.prn)) {
    note(decoding, NoteCode.ImpossibleEphemeris);
    return false;
  }
  if (pages.era == 0 && System.statesWholeWeek(system)) pages.era = statedWeekStart(system);
  return set.isFresh || isFlaggedUnhealthy(set.message, healthOf()) || accuracyOf(system) == 0;
}

function takePage(message: Message, prn: i32, number: i32): Event {
  fields.reset();
  fields.read(message, layoutOf(message, number), page, 0);
  if (fields.has(Field.Prn) && fields.integer(Field.Prn) != prn)
    return passOver(decoding, NoteCode.PageOfAnother, message);
  const tow = fields.has(Field.Tow) ? fields.integer(Field.Tow) : NO_TOW;
  if (tow >= SECONDS_PER_WEEK) return passOver(decoding, NoteCode.PageTime, message);
  pages.hear(Message.system(message), prn, tow);
  let health = isFlaggedUnhealthy(message, healthOf()) ? healthOf() : 0;
  let isUnfit = health != 0 || lacksAccuracy(Message.system(message));
  if (message == Message.LNAV && !isUnfit) addIonospherePage(prn);

  let set: PageSet | null = null;
  if (number <= pageCount(message)) set = pages.find(message, prn) || pages.open(message, prn);
  if (set) {
    set.touchedTow = tow == NO_TOW ? pages.tow : tow;
    if (Message.format(message) == Format.LNAV && set.isInconsistent() && !isUnfit) {
      health = alarmHealth(message);
      isUnfit = true;
    }
    if (completes(set, number, isUnfit)) {
      set.isReady = pages.mayHaveRecords = true;
      return Event.Passed;
    }
  }
  return isUnfit ? withdraw(message, prn, health, tow) : Event.Passed;
}

/** Gives only withdrawals and CNAV. Ephemerides wait for `nextEphemeris`. */
export function readSfrbx(payload: Bytes, length: i32): Event {
  const count = payload[Header.NumWords];
  if (length != Header.Bytes + count * sizeof<u32>()) return passOver(decoding, NoteCode.SfrbxLength);
  const gnssId = payload[Header.GnssId];
  const prn = payload[Header.SvId];
  const words = changetype<Words>(payload.from(Header.Bytes));
  const message = messageOfPage(systemOfGnssId(gnssId), prn, payload[Header.SigId], words, count);
  if (message < 0) return passOver(decoding, NoteCode.UnreadPage, signalDetail(gnssId, payload[Header.SigId]));
  page.clear(MAX_PAGE_BYTES);
  if (Message.format(message) == Format.CNAV) return readCnav(message, prn, words, pages.now);
  const number = unpackPage(Message.format(message), words);
  if (number == FAILS_PARITY) return passOver(decoding, NoteCode.PageParity, message);
  if (number == ALARM) return withdraw(message, prn, alarmHealth(message), NO_TOW);
  return number == 0 ? Event.Passed : takePage(message, prn, number);
}

/** In the order of the messages, whose first has a week that rolls over: it may have waited for the one that dated it. */
function firstReady(): PageSet | null {
  let first: PageSet | null = null;
  for (let index = 0; index < pages.count; index++) {
    const set = pages.at(index);
    if (set.isReady && (!first || set.message < first.message)) first = set;
  }
  return first;
}

/** Fills the ephemeris block with an ephemeris that is complete and dated, if there is one. */
export function nextEphemeris(): bool {
  if (pages.era == 0 || !pages.mayHaveRecords) return false;
  for (let set = firstReady(); set; set = firstReady()) {
    set.isReady = false;
    if (!set.join()) continue;
    const transmitted = inNearestEra(statedWeekStart(Message.system(set.message)), pages.era) + fields[Field.Tow];
    if (!isTime(transmitted)) continue;
    set.isSettled = true;
    beginRecord(set.message, set.prn, Origin.Ubx, ephemeris);
    fillRecord(transmitted, ephemeris);
    ephemeris.transmitted = transmitted;
    if (!pages.hasEpoch) pages.now = transmitted;
    return true;
  }
  pages.mayHaveRecords = false;
  return false;
}

/** At the end of a stream: counts the ephemerides that nothing has dated. */
export function endNavigationPages(): void {
  for (let index = 0; index < pages.count; index++)
    if (pages.at(index).isReady) note(decoding, NoteCode.UndatedEphemeris);
}
