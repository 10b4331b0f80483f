import type { Request, Result } from "../core/index.js";
import { callback, flag, number, optional, text, type Rule, type Shaped } from "../core/shape.js";
import type { GpsSeconds } from "../gnss/time.js";
import type { DirectPort } from "../receiver/port.js";

/** A packed result, with its cost where the engine counts that. */
export interface Answer extends Pick<Result, "instructions" | "cycles"> {
  packed: Uint8Array;
  /** The same by any counter. */
  count?: number;
}

/** What a request is about, so that a difference can be named. */
export interface Subject {
  time?: GpsSeconds;
  /** For one that has no time. */
  label?: string;
  /** Their ids, in the request's order. */
  satellites?: readonly string[];
}

/** Firmware that repeats what Node's modules have done in a replay. Any difference is an EngineError. */
export interface Follower {
  /** Node's front end, where the firmware repeats its calls too. `passOver` ends those that no `follow` will. */
  readonly receiver?: DirectPort & { passOver(): Promise<void> };
  /**
   * Ends an epoch. `take` is called once the firmware has agreed on it and on all before it, with the count of its
   * front end. The promise settles as soon as there is room for the next epoch.
   */
  follow(
    request: Uint8Array,
    subject: Subject,
    take: (answer: Answer, frontEndCount: number) => void | Promise<void>,
  ): Promise<void>;
  finish(): Promise<void>;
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
  exchange(packedRequest: Uint8Array, subject?: Subject): Promise<Answer>;
  /** For one replay. Node has none. */
  follower?(): Promise<Follower>;
  close(): Promise<void>;
}

export const FRONT_END_PLACES = ["node", "board"] as const;
export type FrontEndPlace = (typeof FRONT_END_PLACES)[number];

export const ENGINE_OPTIONS = {
  /** "node" (the default), "native", "qemu-m7", "qemu-m4", "qemu-f405", "serial:DEVICE", "exec:COMMAND" or "tcp:HOST:PORT". */
  engine: optional(text),
  /** Runs Node beside the firmware, and throws EngineError unless every result is the same byte for byte. */
  verify: optional(flag),
  /** Where a replay runs the front end: in "node" (the default), or on the engine's "board" beside the monitor. */
  frontEnd: optional(text as Rule<FrontEndPlace>),
  /** In a replay, has the firmware's own code fill each request too, and throws EngineError unless it is Node's. */
  fill: optional(flag),
  /** Receives what was wrong but not fatal. */
  warn: optional(callback as Rule<(message: string) => void>),
  /** An ELF file for the native or a QEMU engine to run, in place of the image that is built on demand. */
  image: optional(text),
  /** Of a serial device. Default 115200. */
  baud: optional(number),
  /** Seconds to wait for a result before the request is sent again. */
  timeout: optional(number),
};

export type EngineOptions = Shaped<typeof ENGINE_OPTIONS>;

export const DEFAULT_BAUD = 115_200;
export const SERIAL_PREFIX = "serial:";
export const EXEC_PREFIX = "exec:";
export const TCP_PREFIX = "tcp:";

const MAX_PORT = 65_535;

/** Of "tcp:HOST:PORT", where an IPv6 address stands in brackets. Undefined for anything else. */
export function socketAddressOf(engine: string): { host: string; port: number } | undefined {
  const [, bracketed, name, digits] = /^tcp:(?:\[(.+)\]|([^\s:/]+)):(\d+)$/.exec(engine) ?? [];
  const port = Number(digits);
  return port >= 1 && port <= MAX_PORT ? { host: bracketed ?? name, port } : undefined;
}
