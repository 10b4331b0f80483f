/** The messages that frames carry. docs/contributing.md describes them. */
import { COUNTERS, type Counter } from "../engine.js";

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

export type HostIdentity = Pick<Identity, "version" | "abiVersion" | "moduleSha256">;

export function differs(what: string, theirs: number | string, ours: number | string): string | undefined {
  return theirs === ours
    ? undefined
    : `the firmware has ${what} ${theirs}, and this host ${ours}: rebuild and flash it`;
}

/** Why firmware of this identity cannot stand in for the host's module, if there is a reason. */
export function mismatch(board: Identity, host: HostIdentity): string | undefined {
  return (
    differs("protocol version", board.protocolVersion, PROTOCOL_VERSION) ??
    differs("araim", board.version, host.version) ??
    differs("ABI version", board.abiVersion, host.abiVersion) ??
    board.startProblem ??
    differs("the module with SHA-256", board.moduleSha256, host.moduleSha256)
  );
}
