/** The guard in this process: the two modules, joined as a board's main loop joins them. */
import { Core, type Vector3 } from "../core/index.js";
import { readModule } from "../engines/node.js";
import { UsageError } from "../input/errors.js";
import { AnswerWriter, openLocalPort } from "../receiver/port.js";
import { DecodingView, INPUT_LAYOUT, InputView, MAX_INPUT_BYTES, OUTPUT_LAYOUT } from "../receiver/generated.js";
import { CRYSTAL_ERROR_PPM, GuardView, ReportView, SettingsView, VerdictView } from "../receiver/generated.js";
import { OUTPUT_FORMAT_NAMES, QUALITY_NAMES, type Event } from "../receiver/generated.js";
import type { GuardBlocks } from "./settings.js";

/** For live input. */
export interface LiveClock {
  maxAgeMs: number;
  nowMs(): number;
  /** For how long the line has had no pause; 0 where that cannot be known. */
  busyMs(): number;
  /** When what is sent to the autopilot now will start out. */
  startMs(): number;
}

export const MS_PER_BYTE_AT_1_BAUD = 10_000;

type Feed = "feed" | "feedBase";

export class GuardFilter {
  private readonly port = openLocalPort();
  private readonly core = Core.instantiateSync(readModule());
  private readonly answer = new AnswerWriter();
  private readonly input = this.port.view("input", InputView);
  private readonly piece = new Uint8Array(this.input.data.buffer, this.input.offset + INPUT_LAYOUT.sections[0].offset);
  readonly report = this.port.view("report", ReportView);
  readonly verdict = this.port.view("verdict", VerdictView);
  readonly decoding = this.port.view("decoding", DecodingView);
  readonly guard = this.port.view("guard", GuardView);
  readonly clock = this.guard.clock;
  readonly cable = this.guard.cable;
  /** It passes the receiver's own frames on, and has things to do between them. */
  readonly speaksUbx: boolean;
  /** Called with each epoch, while `report` and `verdict` are that epoch's. */
  onReport?: () => void;
  /** Called with the bytes for the receiver. */
  onCommand?: (bytes: Uint8Array) => void;
  private pushed = 0;
  private askedMs = 0;
  /** How long the caller has kept the bytes in hand waiting. They came no later for that, so the clock leaves it out. */
  private heldMs = 0;

  constructor(
    blocks: GuardBlocks,
    private readonly live?: LiveClock,
  ) {
    for (const block of ["settings", "exceptions", "guard"] as const) this.port.write(block, blocks[block]);
    this.speaksUbx = OUTPUT_FORMAT_NAMES[this.guard.output] === "ubx";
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
    for (const piece of this.piecesOf(bytes)) yield* this.feed("feed", piece);
  }

  /** The next bytes of a base, or in UBX of the autopilot. Not from within `reportsOf`, which holds the input block. */
  pushBase(bytes: Uint8Array): void {
    for (const piece of this.piecesOf(bytes)) Array.from(this.feed("feedBase", piece));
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
    return [...this.feed("feed", new Uint8Array(0))];
  }

  /** Of the messages in hand: they have a fix, and could no longer start out in time. */
  get isLate(): boolean {
    if (!this.live || (!this.speaksUbx && QUALITY_NAMES[this.report.fix.quality] === "none")) return false;
    return this.live.startMs() > this.askedMs + this.clock.spareMs;
  }

  /** In UBX the last is never full, by which the front end knows that no more bytes wait. */
  private *piecesOf(bytes: Uint8Array): Generator<Uint8Array> {
    const end = bytes.length + Number(this.speaksUbx);
    for (let at = 0; at < end; at += MAX_INPUT_BYTES) yield bytes.subarray(at, at + MAX_INPUT_BYTES);
  }

  private run(operation: Feed): Event {
    if (this.live) {
      this.clock.nowMs = this.askedMs = Math.floor(this.live.nowMs() - this.heldMs);
      this.clock.busyMs = this.live.busyMs();
      const waitingMs = Math.max(0, this.live.startMs() - this.askedMs);
      this.cable.waitingBytes = (waitingMs * this.cable.autopilotBaud) / MS_PER_BYTE_AT_1_BAUD;
    }
    return this.port.run(operation);
  }

  private judge(): void {
    const result = this.core.exchange(this.port.read("request"));
    for (const [block, bytes] of this.answer.blocksOf(result)) this.port.write(block, bytes);
    this.port.run("judge");
    this.onReport?.();
  }

  private *feed(operation: Feed, piece: Uint8Array): Generator<Uint8Array> {
    this.piece.set(piece);
    this.input.count = piece.length;
    this.input.taken = 0;
    if (operation === "feed") this.pushed += piece.length;
    for (let event; (event = this.run(operation)) !== "drained" && event !== "refused";) {
      if (event === "request") this.judge();
      if (event === "request" && this.speaksUbx) continue;
      const messages = this.port.read("output").slice(OUTPUT_LAYOUT.sections[0].offset);
      const givenMs = this.live?.nowMs() ?? 0;
      if (event === "toReceiver") this.onCommand?.(messages);
      else yield messages;
      this.heldMs += (this.live?.nowMs() ?? 0) - givenMs;
    }
  }
}
