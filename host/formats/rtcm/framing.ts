/** D3, six zero bits, a ten-bit length, the payload, and its CRC-24Q. */
import { BitReader } from "../binary/bits.js";
import { passesCrc24q } from "../binary/crc24q.js";
import type { Framing } from "../binary/frames.js";

const HEADER_BYTES = 3;
const CHECKSUM_BYTES = 3;
const TYPE_BITS = 12;

export const RTCM_FRAMING: Framing = {
  syncByte: 0xd3,
  headerBytes: HEADER_BYTES,
  checksumBytes: CHECKSUM_BYTES,
  payloadBytes: (bytes, at) => (bytes[at + 1] < 4 ? (bytes[at + 1] << 8) | bytes[at + 2] : undefined),
  isIntact: passesCrc24q,
};

export interface RtcmMessage {
  /** 0 for the empty frames that keep a link alive. */
  type: number;
  /** Placed after the type. */
  bits: BitReader;
}

export function messageOf(frame: Uint8Array): RtcmMessage {
  const bits = new BitReader(frame.subarray(HEADER_BYTES, frame.length - CHECKSUM_BYTES));
  return { type: bits.unsigned(TYPE_BITS), bits };
}
