/** Frames on the serial line. docs/contributing.md gives the layout. */
import { crc32 } from "node:zlib";

export interface Frame {
  type: number;
  sequence: number;
  payload: Buffer;
}

// SLIP's four bytes (RFC 1055).
const END = 0xc0;
const ESCAPE = 0xdb;
const ESCAPED_END = 0xdc;
const ESCAPED_ESCAPE = 0xdd;

const HEADER_BYTES = 5;
const CRC_BYTES = 4;
const MAX_FRAME_BYTES = HEADER_BYTES + 0xffff + CRC_BYTES;

export function encodeFrame(type: number, sequence: number, payload: Uint8Array): Buffer {
  const body = Buffer.alloc(HEADER_BYTES + payload.length + CRC_BYTES);
  body.writeUInt8(type, 0);
  body.writeUInt16LE(sequence, 1);
  body.writeUInt16LE(payload.length, 3);
  body.set(payload, HEADER_BYTES);
  body.writeUInt32LE(crc32(body.subarray(0, -CRC_BYTES)), body.length - CRC_BYTES);
  const line = [END];
  for (const byte of body) {
    if (byte === END || byte === ESCAPE) line.push(ESCAPE, byte === END ? ESCAPED_END : ESCAPED_ESCAPE);
    else line.push(byte);
  }
  line.push(END);
  return Buffer.from(line);
}

function parseFrame(body: Buffer): Frame | "damaged" {
  const crcAt = body.length - CRC_BYTES;
  if (crcAt < HEADER_BYTES || body.readUInt16LE(3) !== crcAt - HEADER_BYTES) return "damaged";
  if (body.readUInt32LE(crcAt) !== crc32(body.subarray(0, crcAt))) return "damaged";
  return { type: body[0], sequence: body.readUInt16LE(1), payload: Buffer.from(body.subarray(HEADER_BYTES, crcAt)) };
}

/** Finds frames in the bytes of a line, however they are cut up. */
export class FrameReader {
  // One byte over, so that an endless run of bytes is held as a frame that is too long.
  private readonly body = Buffer.alloc(MAX_FRAME_BYTES + 1);
  private length = 0;
  private escaped = false;

  *read(bytes: Uint8Array): Generator<Frame | "damaged"> {
    for (const byte of bytes) {
      if (byte === END) {
        if (this.length > 0) yield parseFrame(this.body.subarray(0, this.length));
        this.length = 0;
      } else if ((this.escaped || byte !== ESCAPE) && this.length < this.body.length) {
        this.body[this.length++] = !this.escaped ? byte : byte === ESCAPED_END ? END : ESCAPE;
      }
      this.escaped = byte === ESCAPE && !this.escaped;
    }
  }
}
