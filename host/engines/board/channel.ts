import { EngineError } from "../../input/errors.js";
import { encodeFrame, FrameReader, type Frame } from "./frames.js";
import type { Link, Patience } from "./link.js";
import { MESSAGE, REFUSAL, WINDOW, WORD_BYTES } from "./protocol.js";

/** After damage, the line must be still this long before a retry: a board may not listen while it talks. */
const QUIET_MS = 100;
/** Damage is noticed at once, so many attempts cost little. Each silence costs a whole timeout. */
const MAX_ATTEMPTS = 20;
const MAX_SILENCES = 5;
const SEQUENCE_MASK = 0xffff;

/** Why a message got no answer. */
type Miss = "silence" | "a damaged reply" | "a damaged request" | "a reset";

interface Message {
  isHello: boolean;
  sequence: number;
  frame: Buffer;
  misses: Miss[];
  isAnswered: boolean;
  resolve(answer: Frame): void;
  reject(error: EngineError): void;
}

export function refusalOf({ type, payload }: Frame): number | undefined {
  return type === MESSAGE.refusal && payload.length >= WORD_BYTES ? payload.readUInt32LE() : undefined;
}

/**
 * Keeps as many frames on the line as the firmware has room for, and picks their answers out of whatever comes back.
 * After a miss it starts again from the oldest. The firmware acts on no message twice where that would change anything.
 */
export class Channel {
  /** What the firmware's line holds beyond the frame that it is working on. */
  roomBytes = 0;
  /** From the oldest that is unanswered. The first `sent` are on the line. */
  private readonly queue: Message[] = [];
  private sent = 0;
  private sequence = 0;
  private miss: Miss | undefined;
  private needsHello = false;
  private deadline: NodeJS.Timeout | undefined;
  private quiet: NodeJS.Timeout | undefined;
  private failure: EngineError | undefined;

  /** `greet` is called when the firmware has forgotten the host, and must ask it Hello. */
  constructor(
    private readonly name: string,
    private readonly link: Link,
    private readonly patience: Patience,
    private readonly greet: () => void,
  ) {
    const reader = new FrameReader();
    link.listen(
      (bytes) => {
        for (const frame of reader.read(bytes)) this.hear(frame);
        clearTimeout(this.quiet);
        if (this.miss) this.quiet = setTimeout(() => this.retry(), QUIET_MS);
        else this.send();
      },
      (problem) => this.fail(problem),
    );
  }

  /** The answer, or a refusal that trying again would not mend. */
  ask(type: number, payload: Uint8Array): Promise<Frame> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      const sequence = (this.sequence = (this.sequence + 1) & SEQUENCE_MASK);
      const frame = encodeFrame(type, sequence, payload);
      const isHello = type === MESSAGE.hello;
      const place = isHello && this.sent === 0 ? 0 : this.queue.length;
      this.queue.splice(place, 0, { isHello, sequence, frame, misses: [], isAnswered: false, resolve, reject });
      this.send();
    });
  }

  /** Rejects every message, now and later. */
  fail(problem: string): EngineError {
    this.failure ??= new EngineError(`${this.name}: ${problem}`);
    for (const { reject } of this.queue.splice(0)) reject(this.failure);
    this.restart();
    return this.failure;
  }

  async close(): Promise<void> {
    this.fail("the engine is closed");
    await this.link.close();
  }

  private send(): void {
    const { queue } = this;
    if (this.miss || queue.length === 0) return;
    const mayCrowd = !queue[0].isHello && queue[0].misses.length === 0;
    let waitingBytes = 0;
    for (let index = 0; index < Math.min(queue.length, mayCrowd ? WINDOW : 1); index++) {
      const { frame, isAnswered } = queue[index];
      if (index > 0 && !isAnswered) waitingBytes += frame.length;
      if (index < this.sent) continue;
      if (waitingBytes > this.roomBytes) return;
      if (this.sent++ === 0) this.startDeadline();
      if (!isAnswered) this.link.write(frame);
    }
  }

  private startDeadline(): void {
    const { handshakeMs, resultMs } = this.patience;
    clearTimeout(this.deadline);
    this.deadline = setTimeout(() => this.retry(), this.queue[0].isHello ? handshakeMs : resultMs);
  }

  private hear(reply: Frame | "damaged"): void {
    if (this.sent === 0) return;
    if (reply === "damaged") return void (this.miss = "a damaged reply");
    if (reply.type === MESSAGE.started) return void (this.miss = "a reset");
    const refusal = refusalOf(reply);
    if (refusal === REFUSAL.damaged) return void (this.miss = "a damaged request");
    // A line that echoes brings the host's own frames back.
    if (reply.type < MESSAGE.started) return;
    // An answer to an earlier attempt is as good, since a retry keeps its number.
    const message = this.queue.slice(0, WINDOW).find(({ sequence }) => sequence === reply.sequence);
    if (!message || message.isAnswered) return;
    if (refusal === REFUSAL.outOfTurn) return void (this.miss ??= "a damaged request");
    if (!message.isHello && (refusal === REFUSAL.noHandshake || refusal === REFUSAL.notReady)) {
      this.miss = "a reset";
      this.needsHello = true;
    } else this.settle(message, reply);
  }

  private settle(message: Message, reply: Frame): void {
    message.isAnswered = true;
    message.resolve(reply);
    for (; this.queue[0]?.isAnswered; this.sent--) this.queue.shift();
    if (this.sent > 0) this.startDeadline();
    else this.restart();
  }

  private restart(): void {
    clearTimeout(this.deadline);
    clearTimeout(this.quiet);
    this.sent = 0;
    this.miss = undefined;
    this.needsHello = false;
  }

  private retry(): void {
    const { needsHello } = this;
    const { isHello, misses } = this.queue[0];
    misses.push(this.miss ?? "silence");
    this.restart();
    if (misses.length >= MAX_ATTEMPTS || misses.filter((miss) => miss === "silence").length >= MAX_SILENCES) {
      const advice = isHello ? "check the board, its firmware and the line" : "check the line, or raise --timeout";
      const what = isHello ? "the handshake" : "a request";
      this.fail(`no answer to ${what} in ${misses.length} attempts (${[...new Set(misses)].join(", ")}): ${advice}`);
    } else if (needsHello && !isHello) this.greet();
    else this.send();
  }
}
