/** The receiver's last few fixes. They may come more often than the measurements, and first. */
import { Decoding, Fix, FIX_BYTES, NoteCode } from "../../abi/generated";
import { Bytes, bytesOf } from "../../base/bytes";
import { inNearestWeek, SECONDS_PER_WEEK } from "../../base/time";
import { note } from "../notes";
import { DOP_UNIT, NAV_PVT_BYTES, Pvt, readNavPvt } from "./nav-pvt";

// prettier-ignore
const enum Dop { ITow = 0, VDop = 10, HDop = 12, Bytes = 18 }
/** A fix is taken for an epoch's if it is this near its rough instant. It is half the step of the fastest receivers. */
export const NEAR_MS = 20;
/** NAV-DOP may come after the report of its own epoch, or less often; and a dilution changes slowly. */
const MAX_DOP_AGE_MS = 2000;
/** What has gone wrong this often in a row is a setting of the receiver, and no lost frame. */
const HABIT = 3;
const WEEK_MS = SECONDS_PER_WEEK * 1000;
/** A third of a second at 25 Hz. */
const KEPT = 8;
/** In place of a time of week. */
const EMPTY = -1;
/** A fix is kept from here on, without its date, and its time of week takes the place of the nanoseconds. */
const KEPT_TOW = 16;
const KEPT_BYTES = Pvt.KeptBytes - KEPT_TOW;

/** `time` as NAV-PVT counts it. It must pass `isTime`. */
export function msOfWeek(time: f64): i32 {
  const whole = <u32>time;
  return <i32>(whole % SECONDS_PER_WEEK) * 1000 + <i32>((time - <f64>whole) * 1000 + 0.5);
}

function msBetween(earlier: i32, later: i32): i32 {
  return ((later - earlier + WEEK_MS + WEEK_MS / 2) % WEEK_MS) - WEEK_MS / 2;
}

/** How much later than `towMs` a fix is. An empty place is half a week earlier than any. */
function leadOf(pvt: Bytes, towMs: i32): i32 {
  const own = pvt.read<i32>(KEPT_TOW);
  return own == EMPTY ? -WEEK_MS / 2 : msBetween(towMs, own);
}


@unmanaged
export class Fixes {
  /** The rough instant of the epoch that waits for its fix, 0 while none does; and its time tag. */
  waitingTime: f64;
  waitingTag: f64;
  /** The epoch block holds the one after it. */
  holdsEpoch: bool;
  private newest: i32;
  /** The last epoch, if it had no fix; or EMPTY. */
  private missedMs: i32;
  /** In a row: the fixes that came after their epoch was given up, that came for no epoch, and that followed a miss. */
  private late: i32;
  private unused: i32;
  private sparse: i32;
  /** Of the last NAV-DOP; EMPTY before the first. */
  private dopMs: i32;
  private hdop: u16;
  private vdop: u16;

  start(): void {
    bytesOf(this).clear(offsetof<Fixes>());
    this.missedMs = this.dopMs = EMPTY;
    for (let index = 0; index < KEPT; index++) this.at(index).write<i32>(KEPT_TOW, EMPTY);
  }

  add(payload: Bytes, length: i32, decoding: Decoding): void {
    if (length < NAV_PVT_BYTES || payload.read<u32>(Pvt.ITow) > <u32>WEEK_MS) return;
    this.newest = (this.newest + 1) % KEPT;
    const kept = this.at(this.newest);
    kept.from(KEPT_TOW).copy(payload.from(KEPT_TOW), KEPT_BYTES);
    kept.write<i32>(KEPT_TOW, payload.read<i32>(Pvt.ITow));
    const isLate = this.missedMs != EMPTY && this.newestLeadMs(this.missedMs) <= NEAR_MS;
    this.late = isLate ? this.late + 1 : 0;
    this.unused = isLate ? 0 : this.unused + 1;
    if (this.late >= HABIT) note(decoding, NoteCode.LateFixes);
  }

  addDilutions(payload: Bytes, length: i32): void {
    if (length < Dop.Bytes || payload.read<u32>(Dop.ITow) > <u32>WEEK_MS) return;
    this.dopMs = payload.read<i32>(Dop.ITow);
    this.hdop = payload.read<u16>(Dop.HDop);
    this.vdop = payload.read<u16>(Dop.VDop);
  }

  /** How much later than `towMs` the fix is that was heard last. */
  newestLeadMs(towMs: i32): i32 {
    return leadOf(this.at(this.newest), towMs);
  }

  /** The place of the fix of this instant; or -1. Of two that are equally near, the one that was heard later. */
  find(towMs: i32): i32 {
    let found = -1;
    let leastMs = NEAR_MS;
    for (let age = KEPT - 1; age >= 0; age--) {
      const index = (this.newest + KEPT - age) % KEPT;
      const apartMs = abs(leadOf(this.at(index), towMs));
      if (apartMs > leastMs) continue;
      leastMs = apartMs;
      found = index;
    }
    return found;
  }

  /** Fills `fix` with that of the epoch's instant, or with none. No fix up to that instant can be taken again. */
  take(epochTime: f64, decoding: Decoding, fix: Fix): void {
    const towMs = msOfWeek(epochTime);
    const found = this.find(towMs);
    bytesOf(fix).clear(FIX_BYTES);
    if (found >= 0) {
      fix.time = inNearestWeek(<f64>this.at(found).read<i32>(KEPT_TOW) * 1e-3, epochTime);
      readNavPvt(this.at(found), fix);
      this.dilute(towMs, fix);
      this.sparse = this.missedMs == EMPTY ? 0 : this.sparse + 1;
      this.unused = 0;
      if (this.sparse >= HABIT) note(decoding, NoteCode.SparseFixes);
    } else if (this.unused >= KEPT) note(decoding, NoteCode.StrayFixes);
    this.missedMs = found < 0 ? towMs : EMPTY;
    for (let index = 0; index < KEPT; index++) {
      if (leadOf(this.at(index), towMs) <= NEAR_MS) this.at(index).write<i32>(KEPT_TOW, EMPTY);
    }
  }

  /** NAV-PVT gives only the dilution in three dimensions, which bounds both. */
  private dilute(towMs: i32, fix: Fix): void {
    if (this.dopMs == EMPTY || abs(msBetween(this.dopMs, towMs)) > MAX_DOP_AGE_MS + NEAR_MS) return;
    if (this.hdop > 0) fix.hdop = <f64>this.hdop * DOP_UNIT;
    if (this.vdop > 0) fix.vdop = <f64>this.vdop * DOP_UNIT;
  }


  @inline private at(index: i32): Bytes {
    return bytesOf(this).from(KEPT_AT + index * KEPT_BYTES - KEPT_TOW);
  }
}

const KEPT_AT: i32 = <i32>offsetof<Fixes>();
export const FIXES_BYTES: i32 = KEPT_AT + KEPT * KEPT_BYTES;
