/** The front end on a board, behind the same port as the one in Node. */
import { crc32 } from "node:zlib";
import { sha256 } from "../../package/hash.js";
import { ABI_VERSION, BLOCK_NAMES, EVENT_NAMES, OPERATION_NAMES } from "../../receiver/generated.js";
import type { Block, Event, Operation } from "../../receiver/generated.js";
import { openLocalPort, type DirectPort, type ReceiverPort } from "../../receiver/port.js";
import type { Subject } from "../engine.js";
import type { InOrder } from "../in-order.js";
import type { Board } from "./board.js";
import { blockDifference, occasionOf } from "./difference.js";
import { COUNT_BYTES, differs, MESSAGE, REFUSAL, textsOf, WORD_BYTES, type Frame } from "./protocol.js";

const EXPLANATIONS = {
  [REFUSAL.unknownType]:
    "the firmware has no front end: build it with RECEIVER=1, or araim.c with ARAIM_WITH_RECEIVER=1",
  [REFUSAL.noFrontEnd]: "the front end has lost all that it had heard, in a reset or a trap",
  [REFUSAL.wrongLength]: "the front end has no room for a block: raise ARAIM_RECEIVER_MAX_EXCEPTIONS",
};
const NOTHING = new Uint8Array();
const SHA256_AT = 2 * WORD_BYTES;
const TEXT_AT = SHA256_AT + 32;

/** Each message is a numbered step, which the firmware takes once and in order. Only a `read` must be waited for. */
export class BoardFrontEnd implements ReceiverPort {
  private steps = 0;

  private constructor(
    readonly board: Board,
    readonly moduleHash: string,
  ) {}

  /** Loads it afresh. `module` is the receiver.wasm that the firmware must have been built from. */
  static async load(board: Board, module: Uint8Array): Promise<BoardFrontEnd> {
    const { payload } = await board.ask(MESSAGE.load, NOTHING, [MESSAGE.loaded], EXPLANATIONS);
    const fixed = Buffer.concat([payload], TEXT_AT);
    const [error] = textsOf(payload.subarray(TEXT_AT));
    const problem =
      differs("the front end's ABI version", fixed.readUInt32LE(0), ABI_VERSION) ??
      (fixed.readUInt32LE(WORD_BYTES) === 0 ? undefined : `the front end could not start: ${error}`) ??
      differs("the front end with SHA-256", fixed.toString("hex", SHA256_AT), sha256(module));
    if (problem) throw board.error(problem);
    return new BoardFrontEnd(board, sha256(module));
  }

  async write(block: Block, bytes: Uint8Array): Promise<void> {
    await this.step(MESSAGE.write, BLOCK_NAMES.indexOf(block), bytes, [MESSAGE.done]);
  }

  async run(operation: Operation): Promise<Event> {
    return (await this.counted(operation)).event;
  }

  async counted(operation: Operation): Promise<{ event: Event; count: number }> {
    const { payload } = await this.step(MESSAGE.run, OPERATION_NAMES.indexOf(operation), NOTHING, [MESSAGE.event]);
    const event = EVENT_NAMES[payload[COUNT_BYTES]];
    if (event === undefined) throw this.board.error("the front end's answer is not an event");
    return { event, count: Number(payload.readBigUInt64LE()) };
  }

  async read(block: Block): Promise<Uint8Array> {
    return (await this.step(MESSAGE.read, BLOCK_NAMES.indexOf(block), NOTHING, [MESSAGE.block])).payload;
  }

  /** The block, unless it has the checksum of `expected`. After one that has not, the firmware takes no further step. */
  async readUnless(block: Block, expected: Uint8Array): Promise<Uint8Array | undefined> {
    const checksum = Buffer.alloc(WORD_BYTES);
    checksum.writeUInt32LE(crc32(expected));
    const answer = await this.step(MESSAGE.read, BLOCK_NAMES.indexOf(block), checksum, [MESSAGE.block, MESSAGE.done]);
    return answer.type === MESSAGE.block ? answer.payload : undefined;
  }

  private step(type: number, code: number, rest: Uint8Array, answerTypes: number[]): Promise<Frame> {
    const step = this.steps++;
    return this.board.ask(type, Buffer.concat([Uint8Array.of(step, step >> 8, code), rest]), answerTypes, EXPLANATIONS);
  }
}

/** The subject of calls for epochs that are passed over, and for what follows the last. */
const BETWEEN_EPOCHS: Subject = { label: "an epoch outside the span" };

/** What the board made of one call: its count, or what was wrong with it. */
type Outcome = number | ((subject: Subject) => string);

/** Answers with Node's front end at once, and sends the board's the same calls. */
export class FollowedPort implements DirectPort {
  private readonly local = openLocalPort();
  private readonly calls: Promise<Outcome>[] = [];

  /** `scaled` gives a count from the line in the firmware's stated unit. */
  constructor(
    private readonly remote: BoardFrontEnd,
    private readonly order: InOrder,
    private readonly scaled: (count: number) => number,
  ) {}

  write(block: Block, bytes: Uint8Array): void {
    this.local.write(block, bytes);
    this.note(this.remote.write(block, bytes).then(() => 0));
  }

  run(operation: Operation): Event {
    const expected = this.local.run(operation);
    const problem = (event: Event, subject: Subject): string =>
      `the front end's ${operation} ${occasionOf(subject)} ended in ${event}, and Node's in ${expected}`;
    const outcome = this.remote.counted(operation);
    this.note(outcome.then(({ event, count }) => (event === expected ? count : (subject) => problem(event, subject))));
    return expected;
  }

  read(block: Block): Uint8Array {
    const expected = this.local.read(block).slice();
    const outcome = this.remote.readUnless(block, expected);
    this.note(outcome.then((found) => (found ? (subject) => blockDifference(block, found, expected, subject) : 0)));
    return expected;
  }

  /** Of the calls since this was last asked. It rejects unless the board agreed on them all. */
  async count(subject: Subject): Promise<number> {
    let total = 0;
    for (const call of this.calls.splice(0)) {
      const outcome = await call;
      if (typeof outcome !== "number") throw this.remote.board.error(outcome(subject));
      total += this.scaled(outcome);
    }
    return total;
  }

  passOver(): Promise<void> {
    return this.order.add(this.count(BETWEEN_EPOCHS), () => undefined);
  }

  private note(call: Promise<Outcome>): void {
    // Its failure is seen in its turn.
    call.catch(() => undefined);
    this.calls.push(call);
  }
}
