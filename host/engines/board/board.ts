import { ABI_VERSION } from "../../core/index.js";
import { EngineError } from "../../input/errors.js";
import { sha256 } from "../../package/hash.js";
import { Channel, refusalOf, type Miss } from "./channel.js";
import { encodeFrame, type Frame } from "./frames.js";
import type { Link, Patience } from "./link.js";
import { COUNT_BYTES, MESSAGE, mismatch, parseIdentity, REFUSAL, type Identity } from "./protocol.js";

/** Damage is noticed at once, so many attempts cost little. Each silence costs a whole timeout. */
const MAX_ATTEMPTS = 20;
const MAX_SILENCES = 5;
const SEQUENCE_MASK = 0xffff;

export interface Reply {
  /** The packed result block. */
  packed: Uint8Array;
  /** How far the board's counter moved during the call of the core. */
  count: number;
  /** What it counts: one of COUNTER. */
  counter: number;
}

/** What refusals mean, by their codes. */
type Explanations = Partial<Record<number, string>>;

/** Firmware at the far end of a link. It acts on a repeated message only where that changes nothing, so any may be sent again. */
export class Board {
  private readonly channel: Channel;
  private readonly moduleSha256: string;
  private sequence = 0;
  private counter = 0;
  private queue: Promise<unknown> = Promise.resolve();

  /** `module` is the araim.wasm that the firmware must have been built from. */
  constructor(
    readonly name: string,
    link: Link,
    module: Uint8Array,
    private readonly patience: Patience,
  ) {
    this.channel = new Channel(name, link);
    this.moduleSha256 = sha256(module);
  }

  /** The handshake. Throws EngineError unless the firmware holds the same module. */
  identify(): Promise<Identity> {
    return this.inTurn(() => this.shakeHands());
  }

  exchange(packedRequest: Uint8Array): Promise<Reply> {
    return this.inTurn(async () => {
      const { type, payload } = await this.call(MESSAGE.solve, packedRequest);
      if (type !== MESSAGE.result || payload.length < COUNT_BYTES) throw this.error("the answer is not a result");
      return { packed: payload.subarray(COUNT_BYTES), count: Number(payload.readBigUInt64LE()), counter: this.counter };
    });
  }

  /** The payload of the answer, which must be of `answerType`. */
  ask(type: number, payload: Uint8Array, answerType: number, explanations: Explanations): Promise<Buffer> {
    return this.inTurn(async () => {
      const answer = await this.call(type, payload, explanations);
      if (answer.type !== answerType) throw this.error(`the answer to a message of type ${type} is of another kind`);
      return answer.payload;
    });
  }

  close(): Promise<void> {
    return this.channel.close();
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const outcome = this.queue.then(task);
    this.queue = outcome.catch(() => undefined);
    return outcome;
  }

  private async shakeHands(): Promise<Identity> {
    const { type, payload } = await this.call(MESSAGE.hello, new Uint8Array());
    if (type !== MESSAGE.identity) throw this.error("the answer to the handshake is not an identity");
    const identity = parseIdentity(payload);
    const problem = mismatch(identity, { abiVersion: ABI_VERSION, moduleSha256: this.moduleSha256 });
    if (problem) {
      // Or the firmware, now greeted, would answer later requests.
      await this.channel.close();
      throw this.error(problem);
    }
    this.counter = identity.counter;
    return identity;
  }

  private async call(type: number, payload: Uint8Array, explanations: Explanations = {}): Promise<Frame> {
    const isHandshake = type === MESSAGE.hello;
    const timeoutMs = isHandshake ? this.patience.handshakeMs : this.patience.resultMs;
    const misses: Miss[] = [];
    let sequence = this.nextSequence();
    while (misses.length < MAX_ATTEMPTS && misses.filter((miss) => miss === "silence").length < MAX_SILENCES) {
      const answer = await this.channel.ask(encodeFrame(type, sequence, payload), sequence, timeoutMs);
      if (typeof answer === "string") {
        misses.push(answer);
        continue;
      }
      const refusal = refusalOf(answer);
      if (refusal === undefined) return answer;
      const needsHandshake = refusal === REFUSAL.noHandshake || refusal === REFUSAL.notReady;
      if (isHandshake || !needsHandshake) {
        throw this.error(explanations[refusal] ?? `the firmware refused a message, with code ${refusal}`);
      }
      misses.push("a reset");
      await this.shakeHands();
      sequence = this.nextSequence();
    }
    const advice = isHandshake ? "check the board, its firmware and the line" : "check the line, or raise --timeout";
    const what = isHandshake ? "the handshake" : "a request";
    throw this.error(
      `no answer to ${what} in ${misses.length} attempts (${[...new Set(misses)].join(", ")}): ${advice}`,
    );
  }

  private nextSequence(): number {
    this.sequence = (this.sequence + 1) & SEQUENCE_MASK;
    return this.sequence;
  }

  private error(problem: string): EngineError {
    return new EngineError(`${this.name}: ${problem}`);
  }
}
