/** B5 62, class, id, a 16-bit length, the payload, and Fletcher's checksum. Numbers are little-endian. */
import type { Framing } from "../binary/frames.js";

export const RXM_SFRBX = 0x0213;
export const RXM_RAWX = 0x0215;

const HEADER_BYTES = 6;
const CHECKSUM_BYTES = 2;
/** The longest RXM-RAWX is 8,176 bytes. A false header can hold up live input for no more than this. */
const MAX_PAYLOAD_BYTES = 8192;

export const UBX_FRAMING: Framing = {
  syncByte: 0xb5,
  headerBytes: HEADER_BYTES,
  checksumBytes: CHECKSUM_BYTES,

  payloadBytes(bytes, at) {
    const length = bytes[at + 4] | (bytes[at + 5] << 8);
    return bytes[at + 1] === 0x62 && length <= MAX_PAYLOAD_BYTES ? length : undefined;
  },

  isIntact(frame) {
    const end = frame.length - CHECKSUM_BYTES;
    let sum = 0;
    let sumOfSums = 0;
    for (let i = 2; i < end; i++) {
      sum = (sum + frame[i]) & 0xff;
      sumOfSums = (sumOfSums + sum) & 0xff;
    }
    return frame[end] === sum && frame[end + 1] === sumOfSums;
  },
};

/** The class in the high byte, and the id in the low. */
export function messageOf(frame: Uint8Array): number {
  return (frame[2] << 8) | frame[3];
}

export function payloadOf(frame: Uint8Array): DataView {
  return new DataView(frame.buffer, frame.byteOffset + HEADER_BYTES, frame.length - HEADER_BYTES - CHECKSUM_BYTES);
}
