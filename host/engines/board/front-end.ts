/** The front end on a board, behind the same port as the one in Node. */
import { crc32 } from "node:zlib";
import { sha256 } from "../../package/hash.js";
import { ABI_VERSION, BLOCK_NAMES, EVENT_NAMES, OPERATION_NAMES } from "../../receiver/generated.js";
import type { Block, Event, Operation } from "../../receiver/generated.js";
import type { ReceiverPort } from "../../receiver/port.js";
import type { Board } from "./board.js";
import { COUNT_BYTES, differs, MESSAGE, REFUSAL, textsOf, WORD_BYTES, type Frame } from "./protocol.js";

const EXPLANATIONS = {
  [REFUSAL.unknownType]:
    "the firmware has no front end: build it with RECEIVER=1, or araim.c with ARAIM_WITH_RECEIVER=1",
  [REFUSAL.noFrontEnd]: "the front end has lost all that it had heard, in a reset or a trap",
  [REFUSAL.wrongLength]: "the front end has no room for a block: raise ARAIM_RECEIVER_MAX_EXCEPTIONS",
};
const SHA256_AT = 2 * WORD_BYTES;
const TEXT_AT = SHA256_AT + 32;

/** Each message is a numbered step, which the firmware takes once and in order. Only a `read` must be waited for. */
export class BoardFrontEnd implements ReceiverPort {
  /** How far the board's counter moved during the last `run`. */
  lastCount = 0;
  private steps = 0;

  private constructor(
    private readonly board: Board,
    readonly moduleHash: string,
  ) {}

  /** Loads it afresh. `module` is the receiver.wasm that the firmware must have been built from. */
  static async load(board: Board, module: Uint8Array): Promise<BoardFrontEnd> {
    const { payload } = await board.ask(MESSAGE.load, new Uint8Array(), [MESSAGE.loaded], EXPLANATIONS);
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
    const { event, count } = await this.counted(operation);
    this.lastCount = count;
    return event;
  }

  async counted(operation: Operation): Promise<{ event: Event; count: number }> {
    const { payload } = await this.step(MESSAGE.run, OPERATION_NAMES.indexOf(operation), new Uint8Array(), [
      MESSAGE.event,
    ]);
    const event = EVENT_NAMES[payload[COUNT_BYTES]];
    if (event === undefined) throw this.board.error("the front end's answer is not an event");
    return { event, count: Number(payload.readBigUInt64LE()) };
  }

  async read(block: Block): Promise<Uint8Array> {
    return (await this.step(MESSAGE.read, BLOCK_NAMES.indexOf(block), new Uint8Array(), [MESSAGE.block])).payload;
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
