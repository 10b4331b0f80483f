/** From the bytes of a stream's input block to records. What comes out does not depend on how it is cut into pieces. */
import {
  DECODING_BYTES,
  EPOCH_HEAD_BYTES,
  Event,
  INPUT_HEAD_BYTES,
  MAX_AGE_MS,
  MAX_INPUT_BYTES,
  OBSERVATION_BYTES,
  Protocol,
} from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { endEpochs } from "./rtcm/epochs";
import { pendingRtcm, readRtcm } from "./rtcm/reader";
import { MAX_RTCM_FRAME_BYTES, Scan, Scanner, UBX_CHECKSUM_BYTES, UBX_HEADER_BYTES } from "./scanner";
import { Stream } from "./stream";
import { NAV_PVT_BYTES } from "./ubx/nav-pvt";
import { endUbx, pendingUbx, readUbx, scanBesideRtcm } from "./ubx/reader";

/** The longest RXM-RAWX is 8,176 bytes. A false header can hold up live input for no more than this. */
const MAX_UBX_PAYLOAD_BYTES = 8192;

export function startDecoding(stream: Stream): void {
  const decoding = stream.decoding;
  const pages = stream.pages;
  const fixes = stream.fixes;
  bytesOf(decoding).clear(DECODING_BYTES);
  bytesOf(stream.input).clear(INPUT_HEAD_BYTES);
  // A frame is gathered so that its payload is the epoch block.
  const roomBytes = EPOCH_HEAD_BYTES + stream.maxObservations * OBSERVATION_BYTES - UBX_CHECKSUM_BYTES;
  const ubxFrame = bytesOf(stream.epoch).from(-UBX_HEADER_BYTES);
  stream.ubx.start(
    stream.showsFrames ? Protocol.Auto : Protocol.Ubx,
    ubxFrame,
    decoding,
    min(roomBytes, MAX_UBX_PAYLOAD_BYTES),
  );
  if (fixes) fixes.start();
  stream.besideRtcm.start(Protocol.Ubx, stream.reportFrame, null, NAV_PVT_BYTES);
  if (pages) {
    pages.start(stream.approximateTime);
    stream.rtcmFrame = pages.lendRoom(MAX_RTCM_FRAME_BYTES);
  }
  const protocol = stream.showsFrames ? Protocol.Auto : Protocol.Rtcm;
  const fittingUbxBytes = MAX_RTCM_FRAME_BYTES - UBX_HEADER_BYTES - UBX_CHECKSUM_BYTES;
  stream.rtcm.start(protocol, changetype<Bytes>(stream.rtcmFrame), decoding, fittingUbxBytes);
}

/**
 * Whether the epoch of `time` was kept waiting for who knows how long: behind a false header, or for the end of the
 * stream. Or whether it took RTCM's next epoch to end it, and that is much later.
 */
export function isHeldUp(stream: Stream, time: f64): bool {
  return stream.isBehind || stream.hasEnded || stream.msmTime - time > MAX_AGE_MS / 1000.0;
}

/** Both are read until one has brought measurements. */
function reads(stream: Stream, protocol: Protocol): bool {
  if (protocol == Protocol.Rtcm && !stream.rtcmFrame) return false;
  const chosen = stream.protocol == Protocol.Auto ? stream.decoding.measuredBy : stream.protocol;
  return chosen == Protocol.Auto || chosen == protocol;
}

function read(stream: Stream, scanner: Scanner, isUbx: bool): Event {
  stream.showsUnread = false;
  if (scanner.isUbx != isUbx) return Event.Passed;
  return isUbx ? readUbx(stream) : readRtcm(stream);
}

/** Drained where the protocol needs more bytes. */
function step(stream: Stream, protocol: Protocol, isLast: bool): Event {
  if (!reads(stream, protocol)) return Event.Drained;
  const isUbx = protocol == Protocol.Ubx;
  const pending = isUbx ? pendingUbx(stream) : pendingRtcm(stream);
  if (pending != Event.Drained) return pending;
  const scanner = isUbx ? stream.ubx : stream.rtcm;
  if (stream.showsUnread) return read(stream, scanner, isUbx);
  const scan = scanner.scan(isLast);
  if (scan != Scan.Frame) return scan == Scan.Damage ? Event.Passed : Event.Drained;
  stream.decoding.hasFrames = 1;
  const pages = stream.pages;
  if (pages && stream.rtcmFrame && !reads(stream, Protocol.Rtcm)) {
    pages.reclaimRoom();
    stream.rtcmFrame = null;
  }
  stream.isBehind = scanner.isBehind || isLast;
  stream.showsUnread = stream.showsFrames;
  return stream.showsFrames ? Event.Frame : read(stream, scanner, isUbx);
}

/** Gives each scanner as many bytes as both can take before either might find a frame. */
function takeInput(stream: Stream, available: i32): void {
  const input = stream.input;
  const bytes = bytesOf(input).from(INPUT_HEAD_BYTES + input.taken);
  const ubx = reads(stream, Protocol.Ubx) ? stream.ubx : stream.besideRtcm;
  const readsRtcm = reads(stream, Protocol.Rtcm);
  let count = ubx.wanted(bytes, available);
  if (readsRtcm) count = stream.rtcm.wanted(bytes, count);
  ubx.append(bytes, count);
  if (readsRtcm) stream.rtcm.append(bytes, count);
  input.taken += count;
}

function endStream(stream: Stream): Event {
  stream.hasEnded = true;
  if (reads(stream, Protocol.Ubx)) {
    stream.ubx.end();
    endUbx(stream);
  }
  if (!reads(stream, Protocol.Rtcm)) return Event.Passed;
  stream.rtcm.end();
  return endEpochs(stream) ? Event.Epoch : Event.Passed;
}

/** Reads up to the next record, or the next frame that has notes. Each pass takes a byte, a frame or a record. */
export function decode(stream: Stream): Event {
  const decoding = stream.decoding;
  const input = stream.input;
  decoding.count = 0;
  while (!stream.hasEnded) {
    const available = min(input.count, MAX_INPUT_BYTES) - input.taken;
    const isLast = available <= 0 && input.isLast != 0;
    let event = step(stream, Protocol.Ubx, isLast || stream.hasPaused);
    if (event == Event.Drained) event = step(stream, Protocol.Rtcm, isLast || stream.hasPaused);
    if (event == Event.Drained && !reads(stream, Protocol.Ubx)) event = scanBesideRtcm(stream);
    if (event == Event.Passed && decoding.count == 0) continue;
    if (event != Event.Drained) return event;
    stream.hasPaused = false;
    if (isLast) return endStream(stream);
    if (available <= 0) return decoding.count > 0 ? Event.Passed : Event.Drained;
    takeInput(stream, available);
  }
  return Event.Drained;
}
