/** NAV-PVT: the receiver's last few fixes. They may come more often than the measurements, and first. */
import { decoding } from "../../abi/blocks";
import { Fix, FIX_BYTES, NoteCode, Quality } from "../../abi/generated";
import { Bytes, bytesOf } from "../../base/bytes";
import { inNearestWeek, SECONDS_PER_WEEK } from "../../base/time";
import { note } from "../notes";

// prettier-ignore
export const enum Pvt {
  ITow = 0, FixType = 20, Flags = 21, NumSv = 23, Lon = 24, Lat = 28, Height = 32, HMsl = 36, HAcc = 40, VAcc = 44,
  VelN = 48, SAcc = 68, PDop = 76, Flags3 = 78, KeptBytes = 80,
}
export const NAV_PVT_BYTES = 92;
const FIX_3D = 3;
const FIX_WITH_DEAD_RECKONING = 4;
const GNSS_FIX_OK = 1 << 0;
const DIFFERENTIAL = 1 << 1;
const CARRIER_FLOAT = 1 << 6;
const CARRIER_FIXED = 1 << 7;
const INVALID_LLH = 1 << 0;
const STEPS_PER_DEGREE = 1e7;
const MILLI = 1e-3;
const DOP_UNIT = 0.01;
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

function qualityOf(pvt: Bytes): Quality {
  const type = pvt[Pvt.FixType];
  const flags = pvt[Pvt.Flags];
  if (type != FIX_3D && type != FIX_WITH_DEAD_RECKONING) return Quality.None;
  if (!(flags & GNSS_FIX_OK) || pvt[Pvt.Flags3] & INVALID_LLH) return Quality.None;
  if (flags & CARRIER_FLOAT) return Quality.RtkFloat;
  if (flags & CARRIER_FIXED) return Quality.RtkFixed;
  return flags & DIFFERENTIAL ? Quality.Differential : Quality.Single;
}

function readNavPvt(pvt: Bytes, epochTime: f64, fix: Fix): void {
  fix.time = inNearestWeek(<f64>pvt.read<i32>(KEPT_TOW) * MILLI, epochTime);
  fix.latitudeDeg = <f64>pvt.read<i32>(Pvt.Lat) / STEPS_PER_DEGREE;
  fix.longitudeDeg = <f64>pvt.read<i32>(Pvt.Lon) / STEPS_PER_DEGREE;
  fix.heightM = <f64>pvt.read<i32>(Pvt.Height) * MILLI;
  fix.geoidM = fix.heightM - <f64>pvt.read<i32>(Pvt.HMsl) * MILLI;
  for (let axis = 0; axis < 3; axis++) fix.setVelocityMS(axis, <f64>pvt.read<i32>(Pvt.VelN + 4 * axis) * MILLI);
  fix.horizontalAccuracyM = <f64>pvt.read<u32>(Pvt.HAcc) * MILLI;
  fix.verticalAccuracyM = <f64>pvt.read<u32>(Pvt.VAcc) * MILLI;
  fix.speedAccuracyMS = <f64>pvt.read<u32>(Pvt.SAcc) * MILLI;
  fix.hdop = fix.vdop = <f64>pvt.read<u16>(Pvt.PDop) * DOP_UNIT;
  fix.quality = abs(fix.latitudeDeg) <= 90 && abs(fix.longitudeDeg) <= 180 ? qualityOf(pvt) : Quality.None;
  fix.hasVelocity = 1;
  fix.satellites = pvt[Pvt.NumSv];
}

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
class Fixes {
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

  add(payload: Bytes, length: i32): void {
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
  take(epochTime: f64, fix: Fix): void {
    const towMs = msOfWeek(epochTime);
    const found = this.find(towMs);
    bytesOf(fix).clear(FIX_BYTES);
    if (found >= 0) {
      readNavPvt(this.at(found), epochTime, fix);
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

  private at(index: i32): Bytes {
    return bytesOf(this).from(<i32>offsetof<Fixes>() + index * KEPT_BYTES - KEPT_TOW);
  }
}

export const fixes = changetype<Fixes>(memory.data(offsetof<Fixes>() + KEPT * KEPT_BYTES, 8));
