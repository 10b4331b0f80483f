/** The messages that frames carry. docs/serial-protocol.md describes them. */
export const PROTOCOL_VERSION = 1;

export const MESSAGE = {
  ...{ hello: 0x01, solve: 0x02, load: 0x03, write: 0x04, run: 0x05, read: 0x06 },
  ...{ started: 0x80, identity: 0x81, result: 0x82, loaded: 0x83, written: 0x84, event: 0x85, block: 0x86 },
  refusal: 0xff,
};
export const REFUSAL = { damaged: 1, noHandshake: 2, unknownType: 3, wrongLength: 4, notReady: 5, noFrontEnd: 6 };

/** board_counter_t in firmware/boards/board.h. */
export const COUNTER = { none: 0, cycles: 1, timer: 2, nanoseconds: 3 };

export const WORD_BYTES = 4;
/** Of the count that comes before a result. */
export const COUNT_BYTES = 8;
const SHA256_AT = 5 * WORD_BYTES;
const NAME_AT = SHA256_AT + 32;

export interface Identity {
  protocolVersion: number;
  abiVersion: number;
  /** An araim_error_t; 0 if the firmware is ready. */
  startError: number;
  counter: number;
  /** The C stack's high-water mark since reset; 0 if unknown. */
  stackUsedBytes: number;
  moduleSha256: string;
  /** Board and port, such as "mps2-an500 wasm2c". */
  name: string;
}

export function parseIdentity(payload: Buffer): Identity {
  // Padded, so that a shorter message of another protocol version still yields that version.
  const fixed = Buffer.concat([payload], NAME_AT);
  const word = (index: number): number => fixed.readUInt32LE(index * WORD_BYTES);
  return {
    protocolVersion: word(0),
    abiVersion: word(1),
    startError: word(2),
    counter: word(3),
    stackUsedBytes: word(4),
    moduleSha256: fixed.toString("hex", SHA256_AT),
    name: payload.toString("latin1", NAME_AT).replace(/[^ -~]/g, "?"),
  };
}

/** By araim_error_t in firmware/include/araim_error.h. */
const START_PROBLEMS: Partial<Record<number, string>> = {
  2: "its module and its araim.h are of different ABI versions",
  3: "its WebAssembly runtime could not load the module",
  4: "its floating-point arithmetic is not exact; check the compiler's flags",
};

export function startProblem(error: number): string | undefined {
  return error === 0 ? undefined : `the firmware could not start: ${START_PROBLEMS[error] ?? `error ${error}`}`;
}

/** Why firmware of this identity cannot stand in for the host's module, if there is a reason. */
export function mismatch(board: Identity, host: Pick<Identity, "abiVersion" | "moduleSha256">): string | undefined {
  const differs = (what: string, theirs: number | string, ours: number | string): string | undefined =>
    theirs === ours ? undefined : `the firmware has ${what} ${theirs}, and this host ${ours}: rebuild and flash it`;
  return (
    differs("protocol version", board.protocolVersion, PROTOCOL_VERSION) ??
    differs("ABI version", board.abiVersion, host.abiVersion) ??
    differs("the module with SHA-256", board.moduleSha256, host.moduleSha256) ??
    startProblem(board.startError)
  );
}
