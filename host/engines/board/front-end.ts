/** The front end on a board, behind the same port as the one in Node. */
import { EngineError } from "../../input/errors.js";
import { sha256 } from "../../package/hash.js";
import { ABI_VERSION, BLOCK_NAMES, EVENT_NAMES, OPERATION_NAMES } from "../../receiver/generated.js";
import type { Block, Event, Operation } from "../../receiver/generated.js";
import type { LocalPort, ReceiverPort } from "../../receiver/port.js";
import type { Board } from "./board.js";
import { firstDifference } from "./difference.js";
import { COUNT_BYTES, MESSAGE, REFUSAL, startProblem, WORD_BYTES } from "./protocol.js";

const EXPLANATIONS = {
  [REFUSAL.unknownType]: "the firmware has no front end: build it with RECEIVER=1",
  [REFUSAL.noFrontEnd]: "the front end has lost all that it had heard, in a reset or a trap",
  [REFUSAL.wrongLength]: "the front end has no room for a block: raise ARAIM_RECEIVER_MAX_EXCEPTIONS",
};

export class BoardFrontEnd implements ReceiverPort {
  /** How far the board's counter moved during the last operation. */
  lastCount = 0;
  private operations = 0;

  /** `reference` is given every call too, and whatever the board answers must equal its answer. */
  private constructor(
    private readonly board: Board,
    private readonly reference?: LocalPort,
  ) {}

  /** Loads it afresh. `module` is the receiver.wasm that the firmware must have been built from. */
  static async load(board: Board, module: Uint8Array, reference?: LocalPort): Promise<BoardFrontEnd> {
    const frontEnd = new BoardFrontEnd(board, reference);
    const answer = await board.ask(MESSAGE.load, new Uint8Array(), MESSAGE.loaded, EXPLANATIONS);
    const theirs = answer.toString("hex", 2 * WORD_BYTES);
    if (theirs !== sha256(module) || answer.readUInt32LE(0) !== ABI_VERSION) {
      const hashes = `SHA-256 ${theirs}, and this host ${sha256(module)}`;
      throw frontEnd.error(`the firmware has the front end with ${hashes}: rebuild and flash it`);
    }
    const problem = startProblem(answer.readUInt32LE(WORD_BYTES));
    if (problem) throw frontEnd.error(problem);
    return frontEnd;
  }

  async write(block: Block, bytes: Uint8Array): Promise<void> {
    const payload = Buffer.concat([Uint8Array.of(BLOCK_NAMES.indexOf(block)), bytes]);
    this.reference?.write(block, bytes);
    await this.board.ask(MESSAGE.write, payload, MESSAGE.written, EXPLANATIONS);
  }

  async run(operation: Operation): Promise<Event> {
    const payload = Uint8Array.of(OPERATION_NAMES.indexOf(operation));
    const answer = await this.board.ask(MESSAGE.run, payload, MESSAGE.event, EXPLANATIONS);
    const event = EVENT_NAMES[answer[COUNT_BYTES]];
    if (event === undefined) throw this.error("the front end's answer is not an event");
    this.lastCount = Number(answer.readBigUInt64LE());
    this.operations++;
    const expected = this.reference?.run(operation) ?? event;
    if (event !== expected) {
      throw this.error(`the front end's operation ${this.operations} ended in ${event}, and Node's in ${expected}`);
    }
    return event;
  }

  async read(block: Block): Promise<Uint8Array> {
    const payload = Uint8Array.of(BLOCK_NAMES.indexOf(block));
    const bytes = await this.board.ask(MESSAGE.read, payload, MESSAGE.block, EXPLANATIONS);
    const difference = this.reference && firstDifference(bytes, this.reference.read(block));
    if (difference) throw this.error(`the front end's ${block} after operation ${this.operations} ${difference}`);
    return bytes;
  }

  private error(problem: string): EngineError {
    return new EngineError(`${this.board.name}: ${problem}`);
  }
}
