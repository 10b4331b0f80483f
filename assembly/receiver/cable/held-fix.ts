/**
 * Holds the frames of one epoch's fix until its verdict has come, and the other positions that the last epoch had.
 * Then each NAV-PVT is answered by one: as it came, or as no fix.
 */
import { guard } from "../abi/blocks";
import { Fix, FIX_BYTES, FixCause, Quality, Report } from "../abi/generated";
import { bit, Bytes, bytesOf } from "../base/bytes";
import { isTime } from "../base/time";
import { UBX_CHECKSUM_BYTES, UBX_HEADER_BYTES, Ubx } from "../decode/scanner";
import { msOfWeek, NAV_PVT_BYTES, NEAR_MS, Pvt } from "../decode/ubx/fixes";
import { lengthOf, payloadOf, putFrame, sinceMs, waitingMs } from "./frames";
import { hasPositionOf, markAsNoFix, Part, partOf, timeOf } from "./messages";
import { isHidden } from "./owned";
import { refusesRanges } from "./set-up";
import { sayVerdict } from "./text";

const PVT_FRAME_BYTES = UBX_HEADER_BYTES + NAV_PVT_BYTES + UBX_CHECKSUM_BYTES;
/** One of each other Part. */
const OTHERS_BYTES = 240;
/** For frames that were lost. ArduPilot allows for 120 ms of lag, of which the receiver takes half. */
const WAIT_MS: u32 = 45;
/** For the caller to send a fix in. Should it take longer, it can only drop the answer. */
const SENDING_MS = 5.0;
/** So many fixes in a row with no ranges are no accident. */
const HABIT = 10;

/** The frames of the latest time of week, and what became of them. */
@unmanaged
class Held {
  hplM: f64;
  vplM: f64;
  /** How long after `judgedMs` a fix may still start out. */
  spareMs: f64;
  towMs: i32;
  cameMs: u32;
  judgedMs: u32;
  /** A bit for each Part that has come. */
  parts: i32;
  otherBytes: i32;
  cause: FixCause;
  isJudged: bool;
  isAnswered: bool;
  passes: bool;

  get hasPvt(): bool {
    return (this.parts & bit(Part.Pvt)) != 0;
  }

  get leftMs(): f64 {
    return this.spareMs - <f64>sinceMs(this.judgedMs);
  }

  get isLate(): bool {
    return !(waitingMs() + SENDING_MS <= this.leftMs);
  }

  withhold(cause: FixCause): void {
    this.passes = false;
    this.cause = cause;
  }
}

const held = changetype<Held>(memory.data(offsetof<Held>(), 8));
const pvt = changetype<Bytes>(memory.data(PVT_FRAME_BYTES));
const others = changetype<Bytes>(memory.data(OTHERS_BYTES));
/** The position that the levels are of. */
const checked = changetype<Fix>(memory.data(FIX_BYTES, 8));
/** The positions that came with the last fix, as `parts`. */
let expected = 0;
/** How long after its fix the last ranges came, as a u-blox M8's do. */
let rangesLagMs: u32 = 0;
let fixesSinceRanges = 0;

export function forgetFix(): void {
  bytesOf(held).clear(offsetof<Held>());
  held.isAnswered = true;
  expected = rangesLagMs = fixesSinceRanges = 0;
}

export function noteRangesFrame(): void {
  fixesSinceRanges = 0;
}

function causeOfNoVerdict(): FixCause {
  if (fixesSinceRanges == HABIT || refusesRanges) return FixCause.NoRanges;
  return payloadOf(pvt)[Pvt.FixType] == 0 ? FixCause.NoFix : FixCause.Late;
}

function hasOnlyCheckedPositions(): bool {
  for (let at = 0; at < held.otherBytes; at += lengthOf(others.from(at))) {
    if (!hasPositionOf(checked, others.from(at))) return false;
  }
  return hasPositionOf(checked, pvt);
}

function putPart(frame: Bytes, passes: bool): void {
  if (passes) guard.clock.spareMs = held.leftMs;
  if (passes) putFrame(frame);
  else if (partOf(frame) <= Part.Pvt) markAsNoFix(putFrame(frame));
}

/** NAV-PVT goes first, since PX4 reads NAV-HPPOSLLH only under the RTK fix that that has stated. */
function answer(): void {
  if (held.isAnswered) return;
  held.isAnswered = true;
  if (!held.isJudged) held.withhold(causeOfNoVerdict());
  if (held.passes && !hasOnlyCheckedPositions()) held.withhold(FixCause.OtherPosition);
  if (held.passes && held.isLate) held.withhold(FixCause.Late);
  if (held.hasPvt && !isHidden(Ubx.NavPvt)) putPart(pvt, held.passes);
  for (let at = 0; at < held.otherBytes; at += lengthOf(others.from(at))) putPart(others.from(at), held.passes);
  if (!held.hasPvt) return;
  guard.cable.fixes += u32(held.passes);
  sayVerdict(held.towMs, held.cause, held.passes, held.hplM, held.vplM);
}

/** For what only the end of a stream brings out. */
export function answerAsLate(): void {
  if (held.passes) held.withhold(FixCause.Late);
  answer();
}

function beginEpoch(towMs: i32): void {
  answer();
  if (held.hasPvt) expected = held.parts & -bit(Part.Llh);
  bytesOf(held).clear(offsetof<Held>());
  held.towMs = towMs;
  held.cameMs = guard.clock.nowMs;
  held.hplM = held.vplM = Infinity;
}

/** It may add to the output: the answer to an earlier fix, or this frame if its fix has had one. */
export function hold(frame: Bytes, part: Part): void {
  const towMs = timeOf(frame, part);
  const isAnotherFix = part == Part.Pvt && (held.hasPvt || held.isAnswered);
  if (towMs != held.towMs || isAnotherFix) beginEpoch(towMs);
  held.parts |= bit(part);
  if (held.isAnswered) {
    putPart(frame, held.passes && !held.isLate && hasPositionOf(checked, frame));
  } else if (part == Part.Pvt) {
    held.cameMs = guard.clock.nowMs;
    fixesSinceRanges = min(fixesSinceRanges + 1, HABIT);
    pvt.copy(frame, lengthOf(frame));
  } else if (held.otherBytes + lengthOf(frame) <= OTHERS_BYTES) {
    others.from(held.otherBytes).copy(frame, lengthOf(frame));
    held.otherBytes += lengthOf(frame);
  }
}

/** Call it with each report, before the clock has moved on from its request. */
export function takeVerdict(report: Report): void {
  const fix = report.fix;
  if (!held.hasPvt || !isTime(fix.time) || abs(msOfWeek(fix.time) - held.towMs) > NEAR_MS) return;
  rangesLagMs = min(sinceMs(held.cameMs), guard.clock.maxLateMs);
  if (held.isAnswered) return;
  bytesOf(checked).copy(bytesOf(fix), FIX_BYTES);
  held.isJudged = true;
  held.passes = fix.quality != Quality.None;
  held.cause = report.cause;
  held.hplM = report.hplM;
  held.vplM = report.vplM;
  held.judgedMs = guard.clock.nowMs;
  held.spareMs = guard.clock.spareMs;
}

/** Once the decoders have read all that has been held. */
export function answerIfComplete(): void {
  const hasPositions = (expected & ~held.parts) == 0 || (held.parts & bit(Part.End)) != 0;
  if (held.isJudged && (hasPositions || !held.passes)) answer();
}

/** Call it only while no bytes wait, since those may be what is missing. */
export function answerIfOverdue(): void {
  const waitMs = held.isJudged ? WAIT_MS : max(WAIT_MS, 2 * rangesLagMs);
  if (guard.clock.maxLateMs != 0 && sinceMs(held.cameMs) >= waitMs) answer();
}
