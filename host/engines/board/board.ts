import { EngineError } from "../../input/errors.js";
import { sha256 } from "../../package/hash.js";
import type { Answer } from "../engine.js";
import type { Link } from "./link.js";
import { COUNT_BYTES, differs, encodeFrame, FrameReader, MESSAGE, parseIdentity } from "./protocol.js";
import { REFUSAL, WINDOW, WORD_BYTES, type Frame, type Identity } from "./protocol.js";

/** After damage, the line must be still this long before a retry: a board may not listen while it talks. */
const QUIET_MS = 100;
/** Damage is noticed at once, so many attempts cost little. Each silence costs a whole timeout. */
const MAX_ATTEMPTS = 20;
const MAX_SILENCES = 5;
const SEQUENCE_MASK = 0xffff;

/** How long the firmware may take to answer, the line's own time included. */
export interface Patience {
  handshakeMs: number;
  resultMs: number;
}

/** The count is how far the board's counter moved during the call of the monitor. */
export type CountedAnswer = Answer & { count: number };

/** What refusals mean, by their codes. */
type Explanations = Partial<Record<number, string>>;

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

function refusalOf({ type, payload }: Frame): number | undefined {
  return type === MESSAGE.refusal && payload.length >= WORD_BYTES ? payload.readUInt32LE() : undefined;
}

/**
 * Firmware at the far end of a link. Calls need not wait for one another, and reach it in their order.
 * This keeps as many frames on the line as the firmware has room for, and picks their answers out of whatever comes back.
 * After a miss it starts again from the oldest. The firmware acts on no message twice where that would change anything.
 */
export class Board {
  /** From the last handshake, with the stack of the last result. */
  identity = parseIdentity(Buffer.alloc(0));
  /** From the oldest that is unanswered. The first `sent` are on the line. */
  private readonly queue: Message[] = [];
  private sent = 0;
  private sequence = 0;
  private miss: Miss | undefined;
  private needsHello = false;
  private deadline: NodeJS.Timeout | undefined;
  private quiet: NodeJS.Timeout | undefined;
  private failure: EngineError | undefined;

  /** `module` is the araim.wasm that the firmware must have been built from. */
  constructor(
    readonly name: string,
    private readonly link: Link,
    private readonly module: Uint8Array,
    private readonly patience: Patience,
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

  /** The handshake. Throws EngineError unless the firmware holds the same module. */
  async identify(): Promise<Identity> {
    const { type, payload } = await this.enqueue(MESSAGE.hello, new Uint8Array());
    if (type !== MESSAGE.identity) throw this.fail("the answer to the handshake is not an identity");
    const identity = parseIdentity(payload);
    const problem = identity.problem ?? differs("the module with SHA-256", identity.moduleHash, sha256(this.module));
    if (problem) throw this.fail(problem);
    return (this.identity = identity);
  }

  async exchange(packedRequest: Uint8Array): Promise<CountedAnswer> {
    const { payload } = await this.ask(MESSAGE.solve, packedRequest, [MESSAGE.result]);
    if (payload.length < COUNT_BYTES + WORD_BYTES) throw this.error("the answer is not a result");
    this.identity = { ...this.identity, stackUsedBytes: payload.readUInt32LE(COUNT_BYTES) };
    return { packed: payload.subarray(COUNT_BYTES + WORD_BYTES), count: Number(payload.readBigUInt64LE()) };
  }

  async ask(type: number, payload: Uint8Array, answerTypes: number[], explanations: Explanations = {}): Promise<Frame> {
    const answer = await this.enqueue(type, payload);
    const refusal = refusalOf(answer);
    if (refusal !== undefined) {
      throw this.error(explanations[refusal] ?? `the firmware refused a message, with code ${refusal}`);
    }
    if (!answerTypes.includes(answer.type))
      throw this.error(`the answer to a message of type ${type} is of another kind`);
    return answer;
  }

  async close(): Promise<void> {
    this.fail("the engine is closed");
    await this.link.close();
  }

  error(problem: string): EngineError {
    return new EngineError(`${this.name}: ${problem}`);
  }

  /** The answer, or a refusal that trying again would not mend. */
  private enqueue(type: number, payload: Uint8Array): Promise<Frame> {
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
  private fail(problem: string): EngineError {
    this.failure ??= this.error(problem);
    for (const { reject } of this.queue.splice(0)) reject(this.failure);
    this.restart();
    return this.failure;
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
      if (waitingBytes > this.identity.roomBytes) return;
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
    } else if (needsHello && !isHello) {
      // A failed handshake fails every message that waits behind it.
      this.identify().catch(() => undefined);
    } else this.send();
  }
}
