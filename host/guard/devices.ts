/** The serial devices of a receiver, an autopilot and a base station. */
import { PassThrough } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { openSerialLink, type Link } from "../engines/board/link.js";
import { DEFAULT_BAUD } from "../engines/engine.js";
import { fileSource, type ByteSource, type Chunks } from "../formats/containers/bytes.js";
import { InputError, UsageError } from "../input/errors.js";
import { STANDARD_INPUT } from "../input/files.js";
import { MS_PER_BYTE_AT_1_BAUD, type GuardFilter } from "./filter.js";
import { isTerminal } from "./input.js";
import { baudOf, type GuardOptions, type GuardValues } from "./settings.js";

const ENDS = ["autopilot", "receiver", "base"] as const;
type End = (typeof ENDS)[number];

/** A line is full while it carries within this share of its rate, give or take what USB and the system delay. */
const RATE_TOLERANCE = 0.06;
const JITTER_MS = 100;

/** A PC cannot see a pause of some milliseconds, so it counts bytes. More than the rate allows is USB, which has no queue. */
export class LineLoad {
  private heardMs = -Infinity;
  private fullSinceMs = 0;
  private idleMs = 0;
  private excessMs = 0;

  constructor(private readonly baud: number) {}

  hear(bytes: number, nowMs: number): void {
    const [passedMs, lineMs] = [nowMs - this.heardMs, (bytes * MS_PER_BYTE_AT_1_BAUD) / this.baud];
    this.heardMs = nowMs;
    this.idleMs = Math.max(0, this.idleMs + passedMs * (1 - RATE_TOLERANCE) - lineMs);
    this.excessMs = Math.max(0, this.excessMs + lineMs - passedMs * (1 + RATE_TOLERANCE));
    if (Math.max(this.idleMs, this.excessMs) <= JITTER_MS) return;
    this.idleMs = this.excessMs = 0;
    this.fullSinceMs = nowMs;
  }

  get busyMs(): number {
    return this.heardMs - this.fullSinceMs;
  }
}

export class Devices {
  load: LineLoad;
  private readonly heard = new PassThrough({ objectMode: true }).on("error", () => undefined);
  private readonly links = new Map<string, Link>();
  private readonly bauds: Record<End, number>;
  private readonly paths: Partial<Record<End, string>>;
  private readonly ofBase = new PassThrough({ objectMode: true }).on("error", () => undefined);
  private readonly ofAutopilot: Uint8Array[] = [];
  private sentByMs = 0;

  constructor(
    options: GuardOptions,
    private readonly values: GuardValues,
  ) {
    const { receiver, autopilot, baud = DEFAULT_BAUD } = options;
    const { receiverBaud, autopilotBaud, isTwoWay } = values;
    if (isTwoWay && receiver === autopilot)
      throw new UsageError("with --output ubx, --receiver and --autopilot must differ");
    const isDevice = (path: string): boolean => path !== STANDARD_INPUT && fileSource(path).live && isTerminal(path);
    const [base, second] = [options.base ?? []].flat().filter(isDevice) as (string | undefined)[];
    if (second !== undefined) throw new UsageError("--base takes one serial device");
    this.bauds = {
      receiver: receiverBaud,
      autopilot: autopilotBaud,
      base: baudOf("--base-baud", options.baseBaud ?? (base === autopilot ? autopilotBaud : baud)),
    };
    this.paths = { receiver, autopilot, base };
    if (base !== undefined && base === receiver) throw new UsageError("--base and --receiver must differ");
    const differs = (end: End): boolean => this.paths[end] === autopilot && this.bauds[end] !== autopilotBaud;
    if (autopilot !== undefined && ENDS.some(differs)) throw new UsageError("one device has one baud rate");
    this.load = new LineLoad(receiverBaud);
  }

  /** Each is set to 8N1, with no echo and no translation. Call `close` after an error too. */
  async open(): Promise<void> {
    for (const end of ENDS) {
      const path = this.paths[end];
      if (path === undefined || this.links.has(path)) continue;
      const link = await openSerialLink(path, this.bauds[end]);
      this.links.set(path, link);
      link.listen(
        (bytes) => {
          if (path === this.paths.base) this.ofBase.write(bytes);
          if (path === this.paths.autopilot && this.values.isTwoWay) this.ofAutopilot.push(bytes);
          if (path !== this.paths.receiver) return;
          this.load.hear(bytes.length, performance.now());
          this.heard.write(bytes);
        },
        () =>
          (end === "base" ? this.ofBase : this.heard).destroy(
            new InputError(path, undefined, `the ${end}'s device has gone`),
          ),
      );
    }
  }

  /** The receiver's bytes. They end only in an error, when its device or the autopilot's has gone. */
  get chunks(): Chunks {
    return this.heard;
  }

  /** Of a base's file, pipe or device. */
  baseSource(path: string): ByteSource {
    return path === this.paths.base ? { name: path, live: true, open: () => this.ofBase } : fileSource(path);
  }

  /** When a report that is sent now will start out, behind those before it. */
  get startMs(): number {
    return Math.max(performance.now(), this.sentByMs);
  }

  send(messages: Uint8Array): void {
    const link = this.linkOf("autopilot");
    if (!link) return;
    if (this.heard.errored) throw this.heard.errored;
    this.sentByMs = this.startMs + (messages.length * MS_PER_BYTE_AT_1_BAUD) / this.bauds.autopilot;
    link.write(messages);
  }

  /** Gives each device the rate that the guard wants of it now. */
  followBauds({ receiverBaud, autopilotBaud }: GuardFilter["cable"]): void {
    if (receiverBaud !== this.bauds.receiver) this.load = new LineLoad(receiverBaud);
    this.setBaud("receiver", receiverBaud);
    this.setBaud("autopilot", autopilotBaud);
  }

  command(bytes: Uint8Array): void {
    this.linkOf("receiver")?.write(bytes);
  }

  /** What the autopilot has sent since this was last called. */
  takeCommands(): Uint8Array {
    return Buffer.concat(this.ofAutopilot.splice(0));
  }

  private linkOf(end: End): Link | undefined {
    return this.links.get(this.paths[end] ?? "");
  }

  private setBaud(end: End, baud: number): void {
    if (baud !== this.bauds[end]) this.linkOf(end)?.setBaud?.(baud);
    this.bauds[end] = baud;
  }

  async close(): Promise<void> {
    if (!this.heard.errored && this.links.size > 0) await setTimeout(this.startMs - performance.now() + JITTER_MS);
    await Promise.all([...this.links.values()].map((link) => link.close()));
  }
}
