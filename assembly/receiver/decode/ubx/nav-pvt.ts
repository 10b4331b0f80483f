/** NAV-PVT: the receiver's own fix. The last few are kept, since it may come more often than the measurements, and first. */
import { Event, Fix, FIX_BYTES, Quality, SAME_INSTANT_MS } from "../../abi/generated";
import { Bytes, bytesOf } from "../../base/bytes";
import { inNearestWeek, SECONDS_PER_WEEK } from "../../base/time";

// prettier-ignore
const enum Pvt {
  ITow = 0, FixType = 20, Flags = 21, NumSv = 23, Lon = 24, Lat = 28, Height = 32, HMsl = 36, HAcc = 40, VAcc = 44,
  VelN = 48, SAcc = 68, PDop = 76, Flags3 = 78, KeptBytes = 80,
}
export const NAV_PVT = 0x0107;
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
const WEEK_MS = SECONDS_PER_WEEK * 1000;
/** A third of a second at 25 Hz. */
const KEPT = 8;
/** In place of a time of week. */
const EMPTY = -1;

const kept = changetype<Bytes>(memory.data(KEPT * Pvt.KeptBytes));
let newest = 0;


@inline
function keptAt(index: i32): Bytes {
  return kept.from(index * Pvt.KeptBytes);
}

export function forgetFixes(): void {
  newest = 0;
  for (let index = 0; index < KEPT; index++) keptAt(index).write<i32>(Pvt.ITow, EMPTY);
}

export function readNavPvt(payload: Bytes, length: i32): Event {
  if (length < NAV_PVT_BYTES) return Event.Passed;
  const next = (newest + 1) % KEPT;
  const pvt = keptAt(next);
  pvt.copy(payload, Pvt.KeptBytes);
  if (pvt.read<u32>(Pvt.ITow) > <u32>WEEK_MS) pvt.write<i32>(Pvt.ITow, EMPTY);
  else newest = next;
  return Event.Fix;
}

/** `time` as NAV-PVT counts it. It must pass `isTime`. */
export function msOfWeek(time: f64): i32 {
  const whole = <u32>time;
  return <i32>(whole % SECONDS_PER_WEEK) * 1000 + <i32>((time - <f64>whole) * 1000 + 0.5);
}

/** How much later than `towMs` a fix is. An empty place is half a week earlier than any. */
function leadOf(pvt: Bytes, towMs: i32): i32 {
  const own = pvt.read<i32>(Pvt.ITow);
  return own == EMPTY ? -WEEK_MS / 2 : ((own - towMs + WEEK_MS + WEEK_MS / 2) % WEEK_MS) - WEEK_MS / 2;
}

/** How much later than `towMs` the fix is that was heard last. */
export function newestLeadMs(towMs: i32): i32 {
  return leadOf(keptAt(newest), towMs);
}

function qualityOf(pvt: Bytes): Quality {
  const type = pvt[Pvt.FixType];
  const flags = pvt[Pvt.Flags];
  if (type != FIX_3D && type != FIX_WITH_DEAD_RECKONING) return Quality.None;
  if (!(flags & GNSS_FIX_OK) || pvt[Pvt.Flags3] & INVALID_LLH) return Quality.None;
  if (flags & CARRIER_FLOAT) return Quality.RtkFloat;
  if (flags & CARRIER_FIXED) return Quality.RtkFixed;
  return flags & DIFFERENTIAL ? Quality.Differential : Quality.Single;
}

function fill(pvt: Bytes, epochTime: f64, fix: Fix): void {
  fix.time = inNearestWeek(<f64>pvt.read<i32>(Pvt.ITow) * MILLI, epochTime);
  fix.latitudeDeg = <f64>pvt.read<i32>(Pvt.Lat) / STEPS_PER_DEGREE;
  fix.longitudeDeg = <f64>pvt.read<i32>(Pvt.Lon) / STEPS_PER_DEGREE;
  fix.heightM = <f64>pvt.read<i32>(Pvt.Height) * MILLI;
  fix.geoidM = fix.heightM - <f64>pvt.read<i32>(Pvt.HMsl) * MILLI;
  for (let axis = 0; axis < 3; axis++) fix.setVelocityMS(axis, <f64>pvt.read<i32>(Pvt.VelN + 4 * axis) * MILLI);
  fix.horizontalAccuracyM = <f64>pvt.read<u32>(Pvt.HAcc) * MILLI;
  fix.verticalAccuracyM = <f64>pvt.read<u32>(Pvt.VAcc) * MILLI;
  fix.speedAccuracyMS = <f64>pvt.read<u32>(Pvt.SAcc) * MILLI;
  // It gives only the dilution in three dimensions, which bounds both.
  fix.hdop = fix.vdop = <f64>pvt.read<u16>(Pvt.PDop) * DOP_UNIT;
  fix.quality = abs(fix.latitudeDeg) <= 90 && abs(fix.longitudeDeg) <= 180 ? qualityOf(pvt) : Quality.None;
  fix.hasVelocity = 1;
  fix.satellites = pvt[Pvt.NumSv];
}

/** The place of the fix of this instant; or -1. Of two that are equally near, the one that was heard later. */
export function findFix(towMs: i32): i32 {
  let found = -1;
  let leastMs = SAME_INSTANT_MS;
  for (let age = KEPT - 1; age >= 0; age--) {
    const index = (newest + KEPT - age) % KEPT;
    const apartMs = abs(leadOf(keptAt(index), towMs));
    if (apartMs > leastMs) continue;
    leastMs = apartMs;
    found = index;
  }
  return found;
}

/** Fills `fix` with that of the epoch's instant, or with none. No fix up to that instant can be taken again. */
export function takeFix(epochTime: f64, fix: Fix): void {
  const towMs = msOfWeek(epochTime);
  const found = findFix(towMs);
  bytesOf(fix).clear(FIX_BYTES);
  fix.time = epochTime;
  if (found >= 0) fill(keptAt(found), epochTime, fix);
  for (let index = 0; index < KEPT; index++) {
    if (leadOf(keptAt(index), towMs) <= SAME_INSTANT_MS) keptAt(index).write<i32>(Pvt.ITow, EMPTY);
  }
}
