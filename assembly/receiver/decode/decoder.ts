/** The two streams, from the input block's bytes to records. What comes out does not depend on how it is cut into pieces. */
import { baseEpoch, decoding, epoch, guard, input, settings } from "../abi/blocks";
import {
  Decoding,
  DECODING_HEAD_BYTES,
  Epoch,
  EPOCH_HEAD_BYTES,
  Event,
  INPUT_HEAD_BYTES,
  MAX_AGE_MS,
  MAX_BASE_OBSERVATIONS,
  MAX_INPUT_BYTES,
  MAX_OBSERVATIONS,
  OBSERVATION_BYTES,
  OutputFormat,
  Position,
  Protocol,
} from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { LOCK_BYTES } from "./locks";
import { endEpochs } from "./rtcm/epochs";
import { pendingRtcm, readRtcm } from "./rtcm/reader";
import { MAX_RTCM_FRAME_BYTES, Scan, Scanner, UBX_CHECKSUM_BYTES, UBX_HEADER_BYTES } from "./scanner";
import { Stream, STREAM_BYTES } from "./stream";
import { pages } from "./ubx/page-store";
import { besideRtcm, endUbx, pendingUbx, readUbx, scanBesideRtcm, startUbx } from "./ubx/reader";

/** The longest RXM-RAWX is 8,176 bytes. A false header can hold up live input for no more than this. */
const MAX_UBX_PAYLOAD_BYTES = 8192;
/** Three for each of 64 satellites. */
const MAX_LOCKS = 192;

/** They share the input block, which each drains before the other has its turn. */
export const rover = changetype<Stream>(memory.data(STREAM_BYTES + MAX_LOCKS * LOCK_BYTES, 8));
export const baseStream = changetype<Stream>(memory.data(STREAM_BYTES + MAX_BASE_OBSERVATIONS * LOCK_BYTES, 8));
/** Nothing reads a base's notes, so it has no room for them. */
const baseDecoding = changetype<Decoding>(memory.data(DECODING_HEAD_BYTES, 8));
/** The rover's is lent by its pages, until it has shown itself to be UBX. */
const baseRtcmFrame = changetype<Bytes>(memory.data(MAX_RTCM_FRAME_BYTES, 8));

function start(stream: Stream, decoding: Decoding, epoch: Epoch, maxObservations: i32, rtcmFrame: Bytes): void {
  bytesOf(stream).clear(STREAM_BYTES);
  bytesOf(decoding).clear(DECODING_HEAD_BYTES);
  stream.decoding = decoding;
  stream.epoch = epoch;
  stream.maxObservations = maxObservations;
  stream.locks.start(min(maxObservations, MAX_LOCKS));
  stream.showsFrames = guard.output == OutputFormat.Ubx;
  // A frame is gathered so that its payload is the epoch block.
  const ubxFrame = bytesOf(epoch).from(-UBX_HEADER_BYTES);
  const roomBytes = min(
    EPOCH_HEAD_BYTES + maxObservations * OBSERVATION_BYTES - UBX_CHECKSUM_BYTES,
    MAX_UBX_PAYLOAD_BYTES,
  );
  stream.ubx.start(stream.showsFrames ? Protocol.Auto : Protocol.Ubx, ubxFrame, decoding, roomBytes);
  const fittingUbxBytes = MAX_RTCM_FRAME_BYTES - UBX_HEADER_BYTES - UBX_CHECKSUM_BYTES;
  stream.rtcm.start(stream.showsFrames ? Protocol.Auto : Protocol.Rtcm, rtcmFrame, decoding, fittingUbxBytes);
}

export function startStreams(): void {
  bytesOf(input).clear(INPUT_HEAD_BYTES);
  startUbx(settings.approximateTime);
  start(rover, decoding, epoch, MAX_OBSERVATIONS, pages.lendRoom(MAX_RTCM_FRAME_BYTES));
  rover.isRover = true;
  rover.hasFixes = guard.position == Position.Receiver;
  rover.protocol = rover.showsFrames ? Protocol.Ubx : settings.protocol;
  start(baseStream, baseDecoding, baseEpoch, MAX_BASE_OBSERVATIONS, baseRtcmFrame);
  // In a cable it is the autopilot's line.
  if (baseStream.showsFrames) baseStream.protocol = Protocol.Rtcm;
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
  if (stream.isRover && !reads(stream, Protocol.Rtcm)) {
    pages.reclaimRoom();
    stream.protocol = Protocol.Ubx;
  }
  stream.isBehind = scanner.isBehind || isLast;
  stream.showsUnread = stream.showsFrames;
  return stream.showsFrames ? Event.Frame : read(stream, scanner, isUbx);
}

/** Gives each scanner as many bytes as both can take before either might find a frame. */
function takeInput(stream: Stream, available: i32): void {
  const bytes = bytesOf(input).from(INPUT_HEAD_BYTES + input.taken);
  const ubx = reads(stream, Protocol.Ubx) ? stream.ubx : stream.isRover ? besideRtcm : null;
  const readsRtcm = reads(stream, Protocol.Rtcm);
  let count = ubx ? ubx.wanted(bytes, available) : available;
  if (readsRtcm) count = stream.rtcm.wanted(bytes, count);
  if (ubx) ubx.append(bytes, count);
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
  decoding.count = 0;
  while (!stream.hasEnded) {
    const available = min(input.count, MAX_INPUT_BYTES) - input.taken;
    const isLast = available <= 0 && input.isLast != 0;
    let event = step(stream, Protocol.Ubx, isLast || stream.hasPaused);
    if (event == Event.Drained) event = step(stream, Protocol.Rtcm, isLast || stream.hasPaused);
    if (event == Event.Drained && stream.isRover && !reads(stream, Protocol.Ubx)) event = scanBesideRtcm(stream);
    if (event == Event.Passed && decoding.count == 0) continue;
    if (event != Event.Drained) return event;
    stream.hasPaused = false;
    if (isLast) return endStream(stream);
    if (available <= 0) return decoding.count > 0 ? Event.Passed : Event.Drained;
    takeInput(stream, available);
  }
  return Event.Drained;
}
