/** The guard in this process: the two modules, joined as a board's main loop joins them. */
import { Core } from "../core/index.js";
import { readModule } from "../engines/node.js";
import { UsageError } from "../input/errors.js";
import { AnswerWriter } from "../receiver/answer.js";
import { DecodingView, INPUT_LAYOUT, InputView, MAX_INPUT_BYTES, OUTPUT_LAYOUT } from "../receiver/generated.js";
import { ReportView, VerdictView } from "../receiver/generated.js";
import { openLocalPort } from "../receiver/module.js";
import type { GuardBlocks } from "./settings.js";

/** Called with each epoch's messages, while the filter's `report` and `verdict` are that epoch's. */
export type ReportHandler = (messages: Uint8Array) => void;

export class GuardFilter {
  private readonly port = openLocalPort();
  private readonly core = Core.instantiateSync(readModule());
  private readonly answer = new AnswerWriter();
  private readonly input = this.port.view("input", InputView);
  private readonly piece = new Uint8Array(this.input.data.buffer, this.input.offset + INPUT_LAYOUT.sections[0].offset);
  readonly report = this.port.view("report", ReportView);
  readonly verdict = this.port.view("verdict", VerdictView);
  readonly decoding = this.port.view("decoding", DecodingView);
  private pushed = 0;

  constructor(
    blocks: GuardBlocks,
    private readonly onReport?: ReportHandler,
  ) {
    for (const block of ["settings", "exceptions", "guard"] as const) this.port.write(block, blocks[block]);
    if (this.port.run("start") === "done") return;
    throw new UsageError("each URA and URE must be above 0, and no bias or C/N0 mask may be negative");
  }

  /** How many bytes of the stream have been read. In a handler, those that brought its report out. */
  get taken(): number {
    return this.pushed - this.input.count + this.input.taken;
  }

  /** Takes the next bytes of a receiver, cut anywhere, and gives the messages of each epoch that they complete. */
  push(bytes: Uint8Array): Uint8Array[] {
    const reports: Uint8Array[] = [];
    for (let at = 0; at < bytes.length; at += MAX_INPUT_BYTES)
      this.feed(bytes.subarray(at, at + MAX_INPUT_BYTES), reports);
    return reports;
  }

  /** Ends the stream, which may bring out its last epochs. */
  end(): Uint8Array[] {
    const reports: Uint8Array[] = [];
    this.input.isLast = 1;
    this.feed(new Uint8Array(0), reports);
    return reports;
  }

  private feed(piece: Uint8Array, reports: Uint8Array[]): void {
    const { port, input } = this;
    this.piece.set(piece);
    this.pushed += input.count = piece.length;
    input.taken = 0;
    while (port.run("feed") === "request") {
      const result = this.core.exchange(port.read("request"));
      for (const [block, bytes] of this.answer.blocksOf(result)) port.write(block, bytes);
      port.run("judge");
      const messages = port.read("output").slice(OUTPUT_LAYOUT.sections[0].offset);
      this.onReport?.(messages);
      reports.push(messages);
    }
  }
}
