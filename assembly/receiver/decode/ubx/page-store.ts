/** What the rover's navigation pages have said so far. */
import { Numbers } from "../../../math/views";
import { drops } from "../../abi/blocks";
import { Epoch, Format, MAX_SILENCE_S, Message, SATELLITES, System } from "../../abi/generated";
import { bit, Bytes, bytesOf } from "../../base/bytes";
import { satelliteIndex } from "../../base/satellites";
import { isTime, SECONDS_PER_WEEK, secondsBetween } from "../../base/time";
import { Field, fields, packFields, page } from "../fields";
import { D1_PAGES, D1_SUBFRAME_S, INAV_PAGE_BYTES, layoutOf, MAX_PAGES, pageCount } from "./pages";

/** Issues of data recur within a day, so an old page could pass for part of a new ephemeris. */
const MAX_PAGE_AGE_S = 600;
/** For a time of week: none has been heard yet. */
export const NO_TOW = -1;
/** LNAV changes its issue between two frames, so one frame later all subframes agree. */
const CHANGEOVER_S = 30;

/** The latest pages of one satellite's message, until they make up an ephemeris. */
@unmanaged
export class PageSet {
  /** The latest time of week from any satellite, when any page came. */
  touchedTow: i32;
  /** When the issue changed; NO_TOW once a whole set has followed. */
  private changedTow: i32;
  /** 0 while the set is free. */
  prn: u8;
  message: u8;
  /** Bit k: page k + 1 is held; it came after the last alarm. */
  private held: u8;
  private fresh: u8;
  /** The last page that had a time. Only such a page completes a set, since only then is the others' age known. */
  private timedPage: u8;
  private issue: u8;
  /** It holds an ephemeris that has yet to be given out. */
  isReady: bool;
  /** Its ephemeris has been given out, and no page has contradicted it. */
  isSettled: bool;

  get isFresh(): bool {
    return <i32>this.fresh == bit(pageCount(this.message)) - 1;
  }

  start(message: Message, prn: i32): void {
    bytesOf(this).clear(PAGE_SET_BYTES);
    this.message = <u8>message;
    this.prn = <u8>prn;
    this.changedTow = NO_TOW;
  }

  /** Gives a time to the pages that came before any had one. */
  dateBy(tow: i32): void {
    this.touchedTow = tow;
    for (let index = 0; index < MAX_PAGES; index++) this.setHeard(index, tow);
  }

  /** From here only a whole new set of pages gives a healthy record. */
  raiseAlarm(): void {
    this.fresh = 0;
    this.isReady = false;
  }

  /** D1's parity lets noise through, so a subframe is believed only when it has come twice. */
  isRepeat(number: i32): bool {
    const at = DIGESTS_AT + (number - 1) * sizeof<u32>();
    const digest = fields.digest();
    const before = bytesOf(this).read<u32>(at);
    bytesOf(this).write<u32>(at, digest);
    return digest == before;
  }

  /** Whether an LNAV subframe changes the issue again, too long after a change that no whole set has followed. */
  isInconsistent(): bool {
    const tow = fields.integer(Field.Tow);
    const issue = <u8>fields.integer(Field.Issue);
    const isChange = this.held != 0 && issue != this.issue;
    this.issue = issue;
    if (!isChange) return false;
    this.isSettled = false;
    const sinceS = secondsBetween(this.changedTow, tow);
    if (this.changedTow != NO_TOW && sinceS >= 0 && sinceS <= MAX_PAGE_AGE_S) return sinceS >= CHANGEOVER_S;
    this.changedTow = tow;
    return false;
  }

  /** `tow` is the latest from any satellite, and `isTimed` says that it is this page's own. */
  add(number: i32, tow: i32, isTimed: bool): void {
    const index = number - 1;
    packFields(this.message, layoutOf(this.message, number), page, this.page(index));
    this.setHeard(index, tow);
    this.held |= <u8>bit(index);
    this.fresh |= <u8>bit(index);
    if (isTimed) this.timedPage = <u8>number;
  }

  /** Fills `fields` from all pages, with the time of the last timed one. False unless they are of one issue. */
  join(): bool {
    const message = <Message>this.message;
    if (<i32>this.held != bit(pageCount(message)) - 1) return false;
    fields.reset();
    this.read(this.timedPage - 1);
    const tow = fields.integer(Field.Tow);
    const isD1 = Message.format(message) == Format.D1;
    let issue = 0;
    for (let index = 0; index < pageCount(message); index++) {
      this.read(index);
      if (index == 0) issue = fields.integer(Field.Issue);
      // A page with a week number is of no use once that week has ended.
      const ageS = fields.has(Field.Week) ? tow - this.heard(index) : secondsBetween(this.heard(index), tow);
      if (abs(ageS) > MAX_PAGE_AGE_S || fields.integer(Field.Issue) != issue) return false;
      // D1 has no issue of data, so its subframes must be of one frame, and agree on the reference time.
      const behindS = D1_SUBFRAME_S * (<i32>this.timedPage - 1 - index);
      if (isD1 && secondsBetween(fields.integer(Field.Tow), tow) != behindS) return false;
    }
    this.read(this.timedPage - 1);
    if (isD1) {
      fields[Field.Toe] = fields[Field.ToeHigh] + fields[Field.ToeLow];
      if (fields[Field.Toe] != fields[Field.Toc]) return false;
    }
    this.changedTow = NO_TOW;
    return true;
  }

  private heard(index: i32): i32 {
    return <i32>bytesOf(this).read<u16>(TIMES_AT + index * sizeof<u16>()) * HEARD_STEP_S;
  }

  private setHeard(index: i32, tow: i32): void {
    bytesOf(this).write<u16>(TIMES_AT + index * sizeof<u16>(), <u16>(tow / HEARD_STEP_S));
  }

  private read(index: i32): void {
    fields.read(this.message, layoutOf(this.message, index + 1), this.page(index), 0, true);
  }

  private page(index: i32): Bytes {
    return bytesOf(this).from(PAGES_AT + startOfPage(this.message, index));
  }
}

/** Of a page's fields, packed. But for I/NAV's, a first page has at most 18 bytes of them, and a later one 26. */
export function startOfPage(message: Message, index: i32): i32 {
  return Message.format(message) == Format.INAV ? index * INAV_PAGE_BYTES : max(18 + 26 * (index - 1), 0);
}

/** Behind its fields a set has the time of week at which each page came, in 16 bits, the pages, and D1's digests. */
const HEARD_STEP_S = 10;
const TIMES_AT: i32 = <i32>offsetof<PageSet>();
const PAGES_AT: i32 = TIMES_AT + MAX_PAGES * sizeof<u16>();
/** Those of D1's three. The pages of a message that has more go on in the room of the digests. */
const DIGESTS_AT: i32 = PAGES_AT + 70;
const PAGE_SET_BYTES: i32 = DIGESTS_AT + D1_PAGES * sizeof<u32>();
export const PACKED_PAGES_BYTES: i32 = PAGE_SET_BYTES - PAGES_AT;

/** With more messages than this on the air they take turns, and each comes a frame or two later. */
const MAX_PAGE_SETS = 48;
/** When a satellite was heard is kept modulo this, which fits 16 bits and is longer than any record lasts. */
const HEARD_PERIOD_S = SECONDS_PER_WEEK / 10;

/** Of a time, or a time of week. It is never 0. */
function stampOf(time: f64): u16 {
  return <u16>(1 + (<u32>(time + 0.5) % HEARD_PERIOD_S));
}

function isRecent(stamp: u16, now: u16): bool {
  const apartS = abs(<i32>now - <i32>stamp);
  return min(apartS, HEARD_PERIOD_S - apartS) < MAX_SILENCE_S;
}

const sets = changetype<Bytes>(memory.data(MAX_PAGE_SETS * PAGE_SET_BYTES, 8));
/** By satellite: the stamp of its last page; 0 before the first. */
const stamps = changetype<Numbers<u16>>(memory.data(SATELLITES * sizeof<u16>()));


@unmanaged
class PageStore {
  /** Within some years of the stream, which places GPS's ten-bit week; 0 until known. */
  era: f64;
  /** Of the latest measurements, or before any, ephemeris; 0 until known. */
  now: f64;
  /** The latest from any satellite. */
  tow: i32;
  /** The sets that are not lent out. */
  count: i32;
  mayHaveRecords: bool;
  hasEpoch: bool;
  private hasLeapt: bool;

  start(era: f64): void {
    bytesOf(this).clear(offsetof<PageStore>());
    sets.clear(MAX_PAGE_SETS * PAGE_SET_BYTES);
    stamps.clear(SATELLITES);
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

  /** A sound page came after the last epoch, and not before the time that it states, if it has one. */
  hear(system: System, prn: i32, ownTow: i32): void {
    const epochTow = <i32>(<u32>this.now % SECONDS_PER_WEEK);
    const statedTow = ownTow + System.lagS(system);
    const isStated = ownTow != NO_TOW && (!this.hasEpoch || secondsBetween(epochTow, statedTow) > 0);
    if (!isStated && !this.hasEpoch) return;
    stamps[satelliteIndex(system, prn)] = stampOf(isStated ? <f64>statedTow : this.now);
  }

  /** Takes the epoch's time, and marks the observations of satellites that have fallen silent. */
  takeEpoch(epoch: Epoch): void {
    if (!isTime(epoch.time)) return;
    const stepS = this.hasEpoch ? epoch.time - this.now : 0;
    if (stepS <= -MAX_SILENCE_S && this.hasLeapt) this.undoLeap(stampOf(this.now), stampOf(epoch.time));
    if (abs(stepS) >= MAX_SILENCE_S) this.hasLeapt = stepS > 0;
    this.era = this.now = epoch.time;
    this.hasEpoch = true;
    const now = stampOf(epoch.time);
    for (let index = 0; index < epoch.count; index++) {
      const observation = epoch.observations(index);
      const heard = stamps[satelliteIndex(observation.system, observation.prn)];
      observation.isUnheard = i32(heard > 0 && !isRecent(heard, now));
    }
  }

  /** Pages that came a moment ago are no older for having come at a false time. */
  private undoLeap(before: u16, now: u16): void {
    for (let index = 0; index < SATELLITES; index++) {
      if (stamps[index] > 0 && isRecent(stamps[index], before)) stamps[index] = now;
    }
  }


  @inline at(index: i32): PageSet {
    return changetype<PageSet>(sets.from(index * PAGE_SET_BYTES));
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
  open(message: Message, prn: i32): PageSet | null {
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

export const pages = changetype<PageStore>(memory.data(offsetof<PageStore>(), 8));
