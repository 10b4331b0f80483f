/** The latest pages of one satellite's message, until they make up an ephemeris. */
import { Format, Message, messageFormat } from "../../abi/generated";
import { bit, Bytes, bytesOf } from "../../base/bytes";
import { secondsBetween } from "../../base/time";
import { Field, Fields, packFields } from "../fields";
import { D1_PAGES, D1_SUBFRAME_S } from "./beidou-d1";
import { INAV_PAGE_BYTES } from "./galileo-nav";
import { layoutOf, MAX_PAGES, pageCount } from "./page-formats";

/** Issues of data recur within a day, so an old page could pass for part of a new ephemeris. */
export const MAX_PAGE_AGE_S = 600;
/** For a time of week: none has been heard yet. */
export const NO_TOW = -1;
/** LNAV changes its issue between two frames, so one frame later all subframes agree. */
const CHANGEOVER_S = 30;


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
  isRepeat(number: i32, fields: Fields): bool {
    const at = DIGESTS_AT + (number - 1) * sizeof<u32>();
    const digest = fields.digest();
    const before = bytesOf(this).read<u32>(at);
    bytesOf(this).write<u32>(at, digest);
    return digest == before;
  }

  /** Whether an LNAV subframe changes the issue again, too long after a change that no whole set has followed. */
  isInconsistent(fields: Fields): bool {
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
  add(number: i32, page: Bytes, tow: i32, isTimed: bool): void {
    const index = number - 1;
    packFields(this.message, layoutOf(this.message, number), page, this.page(index));
    this.setHeard(index, tow);
    this.held |= <u8>bit(index);
    this.fresh |= <u8>bit(index);
    if (isTimed) this.timedPage = <u8>number;
  }

  /** Fills `fields` from all pages, with the time of the last timed one. False unless they are of one issue. */
  join(fields: Fields): bool {
    const message = <Message>this.message;
    if (<i32>this.held != bit(pageCount(message)) - 1) return false;
    fields.clear();
    this.read(this.timedPage - 1, fields);
    const tow = fields.integer(Field.Tow);
    const isD1 = messageFormat(message) == Format.D1;
    let issue = 0;
    for (let index = 0; index < pageCount(message); index++) {
      this.read(index, fields);
      if (index == 0) issue = fields.integer(Field.Issue);
      // A page with a week number is of no use once that week has ended.
      const ageS = fields.has(Field.Week) ? tow - this.heard(index) : secondsBetween(this.heard(index), tow);
      if (abs(ageS) > MAX_PAGE_AGE_S || fields.integer(Field.Issue) != issue) return false;
      // D1 has no issue of data, so its subframes must be of one frame, and agree on the reference time.
      const behindS = D1_SUBFRAME_S * (<i32>this.timedPage - 1 - index);
      if (isD1 && secondsBetween(fields.integer(Field.Tow), tow) != behindS) return false;
    }
    this.read(this.timedPage - 1, fields);
    if (isD1) {
      fields[Field.Toe] = fields[Field.ToeHigh] + fields[Field.ToeLow];
      if (fields[Field.Toe] != fields[Field.Toc]) return false;
    }
    this.changedTow = NO_TOW;
    return true;
  }

  private heard(index: i32): i32 {
    return <i32>bytesOf(this).read<u16>(HEARD_AT + index * sizeof<u16>()) * HEARD_STEP_S;
  }

  private setHeard(index: i32, tow: i32): void {
    const steps = tow / HEARD_STEP_S;
    bytesOf(this).write<u16>(HEARD_AT + index * sizeof<u16>(), <u16>steps);
  }

  private read(index: i32, fields: Fields): void {
    fields.read(this.message, layoutOf(this.message, index + 1), this.page(index), 0, true);
  }

  private page(index: i32): Bytes {
    return bytesOf(this).from(PAGES_AT + startOfPage(this.message, index));
  }
}

/** Of a page's fields, packed. But for I/NAV's, a first page has at most 18 bytes of them, and a later one 26. */
export function startOfPage(message: Message, index: i32): i32 {
  return messageFormat(message) == Format.INAV ? index * INAV_PAGE_BYTES : max(18 + 26 * (index - 1), 0);
}

/** Behind its fields a set has the time of week at which each page came, in 16 bits, the pages, and D1's digests. */
const HEARD_STEP_S = 10;
const HEARD_AT: i32 = <i32>offsetof<PageSet>();
const PAGES_AT: i32 = HEARD_AT + MAX_PAGES * sizeof<u16>();
/** Those of D1's three. The pages of a message that has more go on in the room of the digests. */
const DIGESTS_AT: i32 = PAGES_AT + 70;
export const PAGE_SET_BYTES: i32 = DIGESTS_AT + D1_PAGES * sizeof<u32>();
export const PACKED_PAGES_BYTES: i32 = PAGE_SET_BYTES - PAGES_AT;
