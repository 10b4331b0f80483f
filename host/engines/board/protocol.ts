/** Frames on the serial line, and the messages that they carry. docs/contributing.md describes both. */
import { crc32 } from "node:zlib";
import { COUNTERS, type Counter } from "../engine.js";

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

export const PROTOCOL_VERSION = 2;

export const MESSAGE = {
  ...{ hello: 0x01, solve: 0x02, load: 0x03, write: 0x04, run: 0x05, read: 0x06, fill: 0x07 },
  ...{ started: 0x80, identity: 0x81, result: 0x82, loaded: 0x83, done: 0x84, event: 0x85, block: 0x86, filled: 0x87 },
  refusal: 0xff,
};
export const REFUSAL = {
  ...{ damaged: 1, noHandshake: 2, unknownType: 3, wrongLength: 4 },
  ...{ notReady: 5, noFrontEnd: 6, outOfTurn: 7 },
};

/** The most messages on the line, from the oldest that is unanswered. The firmware remembers this many steps. */
export const WINDOW = 32;

export const WORD_BYTES = 4;
/** Of the count that comes before a result or an event. */
export const COUNT_BYTES = 8;
const SHA256_AT = 6 * WORD_BYTES;
const TEXTS_AT = SHA256_AT + 32;

export interface Identity {
  protocolVersion: number;
  abiVersion: number;
  /** Why the firmware is not ready, if it is not. */
  startProblem?: string;
  counter: Counter;
  /** The C stack's high-water mark since reset; 0 if unknown. */
  stackUsedBytes: number;
  /** What its line holds while it is busy. */
  roomBytes: number;
  moduleSha256: string;
  /** The release of its library. */
  version: string;
  /** Such as "mps2-an500 wasm2c". */
  name: string;
}

/** Each ends in a zero byte. */
export function textsOf(bytes: Buffer): string[] {
  return bytes
    .toString()
    .split("\0")
    .map((text) => text.replace(/\p{C}/gu, "?"));
}

export function parseIdentity(payload: Buffer): Identity {
  // Padded, so that a shorter message of another protocol version still yields that version.
  const fixed = Buffer.concat([payload], TEXTS_AT);
  const word = (index: number): number => fixed.readUInt32LE(index * WORD_BYTES);
  const [version, name = "", error = "", moduleVersion] = textsOf(payload.subarray(TEXTS_AT));
  const other = moduleVersion && moduleVersion !== version ? ` (its module is of araim ${moduleVersion})` : "";
  return {
    protocolVersion: word(0),
    abiVersion: word(1),
    startProblem: word(2) === 0 ? undefined : `the firmware could not start: ${error}${other}`,
    counter: COUNTERS[word(3)] ?? "none",
    stackUsedBytes: word(4),
    roomBytes: word(5),
    moduleSha256: fixed.toString("hex", SHA256_AT),
    version,
    name,
  };
}

export function differs(what: string, theirs: number | string, ours: number | string): string | undefined {
  return theirs === ours
    ? undefined
    : `the firmware has ${what} ${theirs}, and this host ${ours}: rebuild and flash it`;
}
