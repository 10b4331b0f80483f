/** The guard in this process: the two modules, joined as a board's main loop joins them. */
import { Core, type Vector3 } from "../core/index.js";
import { readModule } from "../engines/node.js";
import { UsageError } from "../input/errors.js";
import { AnswerWriter } from "../receiver/answer.js";
import { DecodingView, INPUT_LAYOUT, InputView, MAX_INPUT_BYTES, OUTPUT_LAYOUT } from "../receiver/generated.js";
import { CRYSTAL_ERROR_PPM, GuardView, ReportView, SettingsView, VerdictView } from "../receiver/generated.js";
import { openLocalPort } from "../receiver/module.js";
import type { GuardBlocks } from "./settings.js";

/** Called with each epoch's messages, while the filter's `report` and `verdict` are that epoch's. */
export type ReportHandler = (messages: Uint8Array) => void;

/** For live input. */
export interface LiveClock {
  maxAgeMs: number;
  nowMs(): number;
  /** For how long the line has had no pause; 0 where that cannot be known. */
  busyMs(): number;
}

export class GuardFilter {
  private readonly port = openLocalPort();
  private readonly core = Core.instantiateSync(readModule());
  private readonly answer = new AnswerWriter();
  private readonly input = this.port.view("input", InputView);
  private readonly piece = new Uint8Array(this.input.data.buffer, this.input.offset + INPUT_LAYOUT.sections[0].offset);
  readonly report = this.port.view("report", ReportView);
  readonly verdict = this.port.view("verdict", VerdictView);
  readonly decoding = this.port.view("decoding", DecodingView);
  readonly clock = this.port.view("guard", GuardView).clock;
  private pushed = 0;
  private askedMs = 0;
  /** How long the caller has kept the bytes in hand waiting. They came no later for that, so the clock leaves it out. */
  private heldMs = 0;

  constructor(
    blocks: GuardBlocks,
    private readonly onReport?: ReportHandler,
    private readonly live?: LiveClock,
  ) {
    for (const block of ["settings", "exceptions", "guard"] as const) this.port.write(block, blocks[block]);
    if (live) Object.assign(this.clock, { maxLateMs: live.maxAgeMs, errorPpm: CRYSTAL_ERROR_PPM });
    if (this.port.run("start") === "done") return;
    throw new UsageError("each URA and URE must be above 0, and no bias or C/N0 mask may be negative");
  }

  /** How many bytes of the stream have been read. In a handler, those that brought its report out. */
  get taken(): number {
    return this.pushed - this.input.count + this.input.taken;
  }

  /** Takes the next bytes of a receiver, cut anywhere, and gives the messages of each epoch that they complete. */
  push(bytes: Uint8Array): Uint8Array[] {
    return [...this.reportsOf(bytes)];
  }

  /** The same, each when it is asked for, so that a base's epochs can be added between them. */
  *reportsOf(bytes: Uint8Array): Generator<Uint8Array> {
    this.heldMs = 0;
    for (let at = 0; at < bytes.length; at += MAX_INPUT_BYTES)
      yield* this.feed(bytes.subarray(at, at + MAX_INPUT_BYTES));
  }

  /** The next bytes of a base, as a board takes them. Not from within `reportsOf`, which holds the input block. */
  pushBase(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at += MAX_INPUT_BYTES) {
      this.load(bytes.subarray(at, at + MAX_INPUT_BYTES));
      this.port.run("feedBase");
    }
  }

  /** `position` is the base's, where that is known. */
  addBaseEpoch(epoch: Uint8Array, position: Vector3 | undefined): void {
    const settings = this.port.view("settings", SettingsView);
    position?.forEach((metres, axis) => settings.setBaseEcefM(axis, metres));
    this.port.write("baseEpoch", epoch);
    this.port.run("addBaseEpoch");
  }

  /** Ends the stream, which may bring out its last epochs. */
  end(): Uint8Array[] {
    this.input.isLast = 1;
    this.heldMs = 0;
    return [...this.feed(new Uint8Array(0))];
  }

  /** In a handler: the time by the live clock after which its report must not start out. */
  get deadlineMs(): number {
    return this.askedMs + this.clock.spareMs;
  }

  private hasRequest(): boolean {
    if (this.live) {
      this.clock.nowMs = this.askedMs = Math.floor(this.live.nowMs() - this.heldMs);
      this.clock.busyMs = this.live.busyMs();
    }
    return this.port.run("feed") === "request";
  }

  private load(piece: Uint8Array): void {
    this.piece.set(piece);
    this.input.count = piece.length;
    this.input.taken = 0;
  }

  private *feed(piece: Uint8Array): Generator<Uint8Array> {
    const { port } = this;
    this.load(piece);
    this.pushed += piece.length;
    while (this.hasRequest()) {
      const result = this.core.exchange(port.read("request"));
      for (const [block, bytes] of this.answer.blocksOf(result)) port.write(block, bytes);
      port.run("judge");
      const messages = port.read("output").slice(OUTPUT_LAYOUT.sections[0].offset);
      this.onReport?.(messages);
      const givenMs = this.live?.nowMs() ?? 0;
      yield messages;
      this.heldMs += (this.live?.nowMs() ?? 0) - givenMs;
    }
  }
}
