import type { Request, Result } from "../core/index.js";
import type { ReceiverPort } from "../receiver/port.js";

/** A packed result, with its cost where the engine counts that. */
export interface Answer extends Pick<Result, "instructions" | "cycles"> {
  packed: Uint8Array;
}

/** A place where the module runs. */
export interface Engine {
  /** As given to `--engine`. */
  readonly name: string;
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
