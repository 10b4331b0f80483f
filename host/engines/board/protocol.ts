/** Frames on the serial line, and the messages that they carry. docs/contributing.md describes both. */
import { crc32 } from "node:zlib";
import { ABI_VERSION, VERSION } from "../../core/generated.js";
import { COUNTERS, type Firmware } from "../engine.js";

export interface Frame {
  type: number;
  sequence: number;
  payload: Buffer;
}

// SLIP (RFC 1055), on bytes as Latin-1 text.
const END = "\xc0";
const ESCAPE = "\xdb";
const ESCAPED_END = "\xdb\xdc";
const ESCAPED_ESCAPE = "\xdb\xdd";

const HEADER_BYTES = 5;
const CRC_BYTES = 4;
/** Longer than any frame with its escapes. */
const MAX_KEPT_BYTES = 2 * (HEADER_BYTES + 0xffff + CRC_BYTES) + 1;

export function encodeFrame(type: number, sequence: number, payload: Uint8Array): Buffer {
  const body = Buffer.alloc(HEADER_BYTES + payload.length + CRC_BYTES);
  body.writeUInt8(type, 0);
  body.writeUInt16LE(sequence, 1);
  body.writeUInt16LE(payload.length, 3);
  body.set(payload, HEADER_BYTES);
  body.writeUInt32LE(crc32(body.subarray(0, -CRC_BYTES)), body.length - CRC_BYTES);
  const escaped = body.toString("latin1").replaceAll(ESCAPE, ESCAPED_ESCAPE).replaceAll(END, ESCAPED_END);
  return Buffer.from(END + escaped + END, "latin1");
}

function parseFrame(escaped: string): Frame | "damaged" {
  const body = Buffer.from(escaped.replaceAll(ESCAPED_END, END).replaceAll(ESCAPED_ESCAPE, ESCAPE), "latin1");
  const crcAt = body.length - CRC_BYTES;
  if (crcAt < HEADER_BYTES || body.readUInt16LE(3) !== crcAt - HEADER_BYTES) return "damaged";
  if (body.readUInt32LE(crcAt) !== crc32(body.subarray(0, crcAt))) return "damaged";
  return { type: body[0], sequence: body.readUInt16LE(1), payload: body.subarray(HEADER_BYTES, crcAt) };
}

/** Finds frames in the bytes of a line, however they are cut up. */
export class FrameReader {
  private unfinished = "";

  read(bytes: Uint8Array): (Frame | "damaged")[] {
    const pieces = Buffer.from(bytes).toString("latin1").split(END);
    pieces[0] = this.unfinished + pieces[0];
    this.unfinished = pieces[pieces.length - 1].slice(0, MAX_KEPT_BYTES);
    return pieces.slice(0, -1).filter(Boolean).map(parseFrame);
  }
}

const PROTOCOL_VERSION = 2;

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

export interface Identity extends Pick<Firmware, "name" | "version" | "moduleHash" | "counter"> {
  /** Why this host cannot work with it, whatever its module. */
  problem?: string;
  /** The C stack's high-water mark since reset; 0 if unknown. */
  stackUsedBytes: number;
  /** What its line holds while it is busy. */
  roomBytes: number;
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
    problem:
      differs("protocol version", word(0), PROTOCOL_VERSION) ??
      differs("araim", version, VERSION) ??
      differs("ABI version", word(1), ABI_VERSION) ??
      (word(2) === 0 ? undefined : `the firmware could not start: ${error}${other}`),
    counter: COUNTERS[word(3)] ?? "none",
    stackUsedBytes: word(4),
    roomBytes: word(5),
    moduleHash: fixed.toString("hex", SHA256_AT),
    version,
    name,
  };
}

export function differs(what: string, theirs: number | string, ours: number | string): string | undefined {
  return theirs === ours
    ? undefined
    : `the firmware has ${what} ${theirs}, and this host ${ours}: rebuild and flash it`;
}
