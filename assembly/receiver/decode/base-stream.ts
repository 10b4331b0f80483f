/** A base station's stream. Only its measurements and its position are read, so it needs little room. */
import { baseEpoch, drops, guard, input } from "../abi/blocks";
import { Decoding, DECODING_BYTES, MAX_BASE_OBSERVATIONS, OutputFormat, Protocol } from "../abi/generated";
import { Bytes, bytesOf } from "../base/bytes";
import { startDecoding } from "./decoder";
import { LOCK_BYTES, Locks, LOCKS_HEAD_BYTES } from "./locks";
import { MAX_RTCM_FRAME_BYTES } from "./scanner";
import { Stream, STREAM_BYTES } from "./stream";

export const baseStream = changetype<Stream>(memory.data(STREAM_BYTES, 8));
const decoding = changetype<Decoding>(memory.data(DECODING_BYTES, 8));
const locks = changetype<Locks>(memory.data(LOCKS_HEAD_BYTES + MAX_BASE_OBSERVATIONS * LOCK_BYTES, 8));
const rtcmFrame = changetype<Bytes>(memory.data(MAX_RTCM_FRAME_BYTES, 8));

/** It shares the rover's input block, which each drains before the other has its turn. */
export function startBaseStream(): void {
  bytesOf(baseStream).clear(STREAM_BYTES);
  // In UBX it is the autopilot's line.
  baseStream.showsFrames = guard.output == OutputFormat.Ubx;
  if (baseStream.showsFrames) baseStream.protocol = Protocol.Rtcm;
  baseStream.input = input;
  baseStream.decoding = decoding;
  baseStream.drops = drops;
  baseStream.epoch = baseEpoch;
  baseStream.maxObservations = MAX_BASE_OBSERVATIONS;
  baseStream.locks = locks;
  locks.start(MAX_BASE_OBSERVATIONS, drops);
  baseStream.rtcmFrame = rtcmFrame;
  startDecoding(baseStream);
}
