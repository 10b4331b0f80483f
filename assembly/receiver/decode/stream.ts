/** From the bytes of the input block to records. What comes out does not depend on how the stream is cut into pieces. */
import { decoding, guard, input, settings } from "../abi/blocks";
import {
  DECODING_BYTES,
  Event,
  INPUT_HEAD_BYTES,
  MAX_AGE_MS,
  MAX_INPUT_BYTES,
  Position,
  Protocol,
} from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { forgetLocks } from "./locks";
import { endRtcm, measuredTime, pendingRtcm, readRtcm, startRtcm } from "./rtcm/reader";
import { MAX_RTCM_FRAME_BYTES, Scan, Scanner } from "./scanner";
import { besideRtcm, scanBesideRtcm, startBesideRtcm } from "./ubx/beside-rtcm";
import { lendPageRoom, reclaimPageRoom } from "./ubx/page-store";
import { endUbx, pendingUbx, readUbx, startUbx, ubxFrame } from "./ubx/reader";

const ubx = changetype<Scanner>(memory.data(offsetof<Scanner>()));
const rtcm = changetype<Scanner>(memory.data(offsetof<Scanner>()));
/** RTCM gathers its frames in room that UBX lends, until the stream has shown itself to be UBX. */
let hasRtcmRoom = false;
let hasEnded = false;
let isBehind = false;

export function startDecoding(): void {
  bytesOf(decoding).clear(DECODING_BYTES);
  bytesOf(input).clear(INPUT_HEAD_BYTES);
  ubx.start(Protocol.Ubx, ubxFrame());
  hasEnded = isBehind = false;
  forgetLocks();
  startUbx();
  startRtcm();
  startBesideRtcm();
  rtcm.start(Protocol.Rtcm, lendPageRoom(MAX_RTCM_FRAME_BYTES));
  hasRtcmRoom = true;
}

export function hasStreamEnded(): bool {
  return hasEnded;
}

/**
 * Whether the epoch of `time` was kept waiting for who knows how long: behind a false header, or for the end of the
 * stream. Or whether it took RTCM's next epoch to end it, and that is much later.
 */
export function isHeldUp(time: f64): bool {
  return isBehind || hasEnded || measuredTime() - time > MAX_AGE_MS / 1000.0;
}

/** Both are read until one has brought measurements. */
function reads(protocol: Protocol): bool {
  if (protocol == Protocol.Rtcm && !hasRtcmRoom) return false;
  const chosen = settings.protocol == Protocol.Auto ? decoding.measuredBy : settings.protocol;
  return chosen == Protocol.Auto || chosen == protocol;
}

function readsFixesAlone(): bool {
  return guard.position == Position.Receiver && !reads(Protocol.Ubx);
}

/** Drained where the protocol needs more bytes. */
function step(protocol: Protocol, isLast: bool): Event {
  if (!reads(protocol)) return Event.Drained;
  const isUbx = protocol == Protocol.Ubx;
  const pending = isUbx ? pendingUbx() : pendingRtcm();
  if (pending != Event.Drained) return pending;
  const scanner = isUbx ? ubx : rtcm;
  const scan = scanner.scan(isLast);
  if (scan != Scan.Frame) return scan == Scan.Damage ? Event.Passed : Event.Drained;
  decoding.hasFrames = 1;
  if (hasRtcmRoom && !reads(Protocol.Rtcm)) {
    reclaimPageRoom();
    hasRtcmRoom = false;
  }
  isBehind = scanner.isBehind || isLast;
  return isUbx ? readUbx(scanner.payload, scanner.payloadBytes) : readRtcm(scanner.payload, scanner.payloadBytes);
}

/** Gives each scanner as many bytes as both can take before either might find a frame. */
function takeInput(available: i32): void {
  const bytes = bytesOf(input).from(INPUT_HEAD_BYTES + input.taken);
  let count = available;
  if (reads(Protocol.Ubx)) count = ubx.wanted(bytes, count);
  if (reads(Protocol.Rtcm)) count = rtcm.wanted(bytes, count);
  if (readsFixesAlone()) count = besideRtcm.wanted(bytes, count);
  if (reads(Protocol.Ubx)) ubx.append(bytes, count);
  if (reads(Protocol.Rtcm)) rtcm.append(bytes, count);
  if (readsFixesAlone()) besideRtcm.append(bytes, count);
  input.taken += count;
}

function endStream(): Event {
  hasEnded = true;
  if (reads(Protocol.Ubx)) {
    ubx.end();
    endUbx();
  }
  if (!reads(Protocol.Rtcm)) return Event.Passed;
  rtcm.end();
  return endRtcm() ? Event.Epoch : Event.Passed;
}

/** Reads up to the next record, or the next frame that has notes. Each pass takes a byte, a frame or a record. */
export function decode(): Event {
  decoding.count = 0;
  while (!hasEnded) {
    const available = min(input.count, MAX_INPUT_BYTES) - input.taken;
    const isLast = available <= 0 && input.isLast != 0;
    let event = step(Protocol.Ubx, isLast);
    if (event == Event.Drained) event = step(Protocol.Rtcm, isLast);
    if (event == Event.Drained && readsFixesAlone()) event = scanBesideRtcm();
    if (event == Event.Passed && decoding.count == 0) continue;
    if (event != Event.Drained) return event;
    if (isLast) return endStream();
    if (available <= 0) return decoding.count > 0 ? Event.Passed : Event.Drained;
    takeInput(available);
  }
  return Event.Drained;
}
