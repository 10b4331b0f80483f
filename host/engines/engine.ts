import type { Request, Result } from "../core/index.js";
import type { ReceiverPort } from "../receiver/port.js";

/** A packed result, with its cost where the engine counts that. */
export interface Answer extends Pick<Result, "instructions" | "cycles"> {
  packed: Uint8Array;
}

/** What a firmware's costs are counted in. Instructions are an emulator's, and ticks those of a timer of any rate. */
export const COUNTERS = ["none", "cycles", "ticks", "nanoseconds", "instructions"] as const;
export type Counter = (typeof COUNTERS)[number];

/** What answers an engine's requests, and what it has done so far. */
export interface Firmware {
  /** As it calls itself. */
  name: string;
  /** The release of its library. */
  version: string;
  /** The SHA-256 of its monitor, and of its front end where that is in use. */
  moduleHash: string;
  receiverHash?: string;
  counter: Counter;
  /** The most stack that it has used since its reset; null if it cannot tell. */
  stackBytes: number | null;
  /** Requests whose results `verify` has found to be Node's, to the byte. */
  verified: number;
  /** Requests that its own code has filled as Node does. */
  filled: number;
  /** Of one call of the monitor, by its counter. */
  cost: { mean: number; max: number } | null;
}

/** A place where the module runs. */
export interface Engine {
  /** As given to `--engine`. */
  readonly name: string;
  /** As it is now. Node has none. */
  readonly firmware?: Firmware;
  /** A malformed request gives the status "invalid". A failure of the engine itself throws EngineError. */
  solve(request: Request): Promise<Result>;
  /** The same for a packed request. */
  exchange(packedRequest: Uint8Array): Promise<Answer>;
  /** The front end, where it runs there too. */
  readonly receiver?: ReceiverPort;
  close(): Promise<void>;
}

export const FRONT_END_PLACES = ["node", "board"] as const;
export type FrontEndPlace = (typeof FRONT_END_PLACES)[number];

export interface EngineOptions {
  /** "node" (the default), "native", "qemu-m7", "qemu-m4", "qemu-f405" or "serial:DEVICE". */
  engine?: string;
  /** Runs Node beside the firmware, and throws EngineError unless every result is the same byte for byte. */
  verify?: boolean;
  /** Where a replay runs the front end: in "node" (the default), or on the engine's "board" beside the monitor. */
  frontEnd?: FrontEndPlace;
  /** Receives what was wrong but not fatal. */
  warn?: (message: string) => void;
  /** An ELF file for the native or a QEMU engine to run, in place of the image that is built on demand. */
  image?: string;
  /** Of a serial device. Default 115200. */
  baud?: number;
  /** Seconds to wait for a result before the request is sent again. */
  timeout?: number;
}

export const DEFAULT_BAUD = 115_200;
export const SERIAL_PREFIX = "serial:";
