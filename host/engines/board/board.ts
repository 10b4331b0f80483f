import { ABI_VERSION } from "../../core/index.js";
import { EngineError } from "../../input/errors.js";
import { packageVersion } from "../../package/files.js";
import { sha256 } from "../../package/hash.js";
import { Channel, refusalOf } from "./channel.js";
import type { Frame } from "./frames.js";
import type { Link, Patience } from "./link.js";
import { COUNT_BYTES, MESSAGE, mismatch, parseIdentity, WORD_BYTES } from "./protocol.js";
import type { HostIdentity, Identity } from "./protocol.js";

export interface Reply {
  /** The packed result block. */
  packed: Uint8Array;
  /** How far the board's counter moved during the call of the monitor. */
  count: number;
}

/** What refusals mean, by their codes. */
type Explanations = Partial<Record<number, string>>;

/** Firmware at the far end of a link. Calls need not wait for one another, and reach it in their order. */
export class Board {
  /** From the last handshake, with the stack of the last result. */
  identity = parseIdentity(Buffer.alloc(0));
  private readonly channel: Channel;
  private readonly host: HostIdentity;

  /** `module` is the araim.wasm that the firmware must have been built from. */
  constructor(
    readonly name: string,
    link: Link,
    module: Uint8Array,
    patience: Patience,
  ) {
    // A failed handshake fails every message that waits behind it.
    this.channel = new Channel(name, link, patience, () => void this.identify().catch(() => undefined));
    this.host = { version: packageVersion(), abiVersion: ABI_VERSION, moduleSha256: sha256(module) };
  }

  /** The handshake. Throws EngineError unless the firmware holds the same module. */
  async identify(): Promise<Identity> {
    const { type, payload } = await this.channel.ask(MESSAGE.hello, new Uint8Array());
    if (type !== MESSAGE.identity) throw this.channel.fail("the answer to the handshake is not an identity");
    const identity = parseIdentity(payload);
    const problem = mismatch(identity, this.host);
    if (problem) throw this.channel.fail(problem);
    this.channel.roomBytes = identity.roomBytes;
    return (this.identity = identity);
  }

  async exchange(packedRequest: Uint8Array): Promise<Reply> {
    const { payload } = await this.ask(MESSAGE.solve, packedRequest, [MESSAGE.result]);
    if (payload.length < COUNT_BYTES + WORD_BYTES) throw this.error("the answer is not a result");
    this.identity = { ...this.identity, stackUsedBytes: payload.readUInt32LE(COUNT_BYTES) };
    return { packed: payload.subarray(COUNT_BYTES + WORD_BYTES), count: Number(payload.readBigUInt64LE()) };
  }

  async ask(type: number, payload: Uint8Array, answerTypes: number[], explanations: Explanations = {}): Promise<Frame> {
    const answer = await this.channel.ask(type, payload);
    const refusal = refusalOf(answer);
    if (refusal !== undefined) {
      throw this.error(explanations[refusal] ?? `the firmware refused a message, with code ${refusal}`);
    }
    if (!answerTypes.includes(answer.type))
      throw this.error(`the answer to a message of type ${type} is of another kind`);
    return answer;
  }

  close(): Promise<void> {
    return this.channel.close();
  }

  error(problem: string): EngineError {
    return new EngineError(`${this.name}: ${problem}`);
  }
}
