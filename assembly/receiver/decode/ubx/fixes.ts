/** The receiver's last few fixes. They may come more often than the measurements, and first. */
import { Decoding, Fix, FIX_BYTES, Protocol, SAME_INSTANT_MS } from "../../abi/generated";
import { Bytes, bytesOf } from "../../base/bytes";
import { SECONDS_PER_WEEK } from "../../base/time";
import { Scanner, UBX_CHECKSUM_BYTES, UBX_HEADER_BYTES } from "../scanner";
import { NAV_PVT_BYTES, Pvt, readNavPvt } from "./nav-pvt";

const WEEK_MS = SECONDS_PER_WEEK * 1000;
/** A third of a second at 25 Hz. */
const KEPT = 8;
/** In place of a time of week. */
const EMPTY = -1;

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


@unmanaged
export class Fixes {
  /** Of the epoch that waits for its fix; 0 while none does. */
  waitingTime: f64;
  /** The epoch block holds the one after it. */
  holdsEpoch: bool;
  private newest: i32;

  /** Finds them between the frames of an RTCM stream. UBX's usual buffer is the epoch block, which RTCM has then. */
  @inline get besideRtcm(): Scanner {
    return changetype<Scanner>(bytesOf(this).from(SCANNER_AT));
  }

  start(decoding: Decoding): void {
    bytesOf(this).clear(offsetof<Fixes>());
    for (let index = 0; index < KEPT; index++) this.at(index).write<i32>(Pvt.ITow, EMPTY);
    this.besideRtcm.start(Protocol.Ubx, bytesOf(this).from(FRAME_AT), decoding, NAV_PVT_BYTES);
  }

  add(payload: Bytes, length: i32): void {
    if (length < NAV_PVT_BYTES) return;
    const next = (this.newest + 1) % KEPT;
    const pvt = this.at(next);
    pvt.copy(payload, Pvt.KeptBytes);
    if (pvt.read<u32>(Pvt.ITow) > <u32>WEEK_MS) pvt.write<i32>(Pvt.ITow, EMPTY);
    else this.newest = next;
  }

  /** How much later than `towMs` the fix is that was heard last. */
  newestLeadMs(towMs: i32): i32 {
    return leadOf(this.at(this.newest), towMs);
  }

  /** The place of the fix of this instant; or -1. Of two that are equally near, the one that was heard later. */
  find(towMs: i32): i32 {
    let found = -1;
    let leastMs = SAME_INSTANT_MS;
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
    fix.time = epochTime;
    if (found >= 0) readNavPvt(this.at(found), epochTime, fix);
    for (let index = 0; index < KEPT; index++) {
      if (leadOf(this.at(index), towMs) <= SAME_INSTANT_MS) this.at(index).write<i32>(Pvt.ITow, EMPTY);
    }
  }


  @inline private at(index: i32): Bytes {
    return bytesOf(this).from(KEPT_AT + index * Pvt.KeptBytes);
  }
}

const SCANNER_AT: i32 = (<i32>offsetof<Fixes>() + 3) & ~3;
const KEPT_AT: i32 = (SCANNER_AT + <i32>offsetof<Scanner>() + 3) & ~3;
/** Placed so that the payload is aligned. */
const FRAME_AT: i32 = KEPT_AT + KEPT * Pvt.KeptBytes + 2;
export const FIXES_BYTES: i32 = FRAME_AT + UBX_HEADER_BYTES + NAV_PVT_BYTES + UBX_CHECKSUM_BYTES;
