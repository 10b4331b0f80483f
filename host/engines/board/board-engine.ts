import type { Core, Request, Result } from "../../core/index.js";
import { decodeResult, encodeRequest } from "../../core/packed.js";
import { MalformedRequest } from "../../core/plan.js";
import { invalidResult } from "../../core/result.js";
import { EngineError } from "../../input/errors.js";
import type { Answer, Engine } from "../engine.js";
import type { Board, Reply } from "./board.js";
import { firstDifference } from "./difference.js";
import type { BoardFrontEnd } from "./front-end.js";
import { TICKS_PER_INSTRUCTION } from "./process-link.js";
import { COUNTER } from "./protocol.js";

export interface BoardEngineSettings {
  /** Under our own QEMU, where the timer follows the instruction count. */
  emulated: boolean;
  /** Whose results the board's must equal. */
  reference?: Core;
  warn?: (message: string) => void;
  receiver?: BoardFrontEnd;
}

function cost({ count, counter }: Reply, emulated: boolean): Pick<Result, "instructions" | "cycles"> {
  if (counter === COUNTER.cycles) return { cycles: count };
  // The timer is less than one tick off, so the rounded count is exact.
  return emulated && counter === COUNTER.timer ? { instructions: Math.round(count / TICKS_PER_INSTRUCTION) } : {};
}

export class BoardEngine implements Engine {
  readonly name: string;
  readonly receiver?: BoardFrontEnd;
  private requests = 0;
  private answered = false;

  constructor(
    readonly board: Board,
    private readonly settings: BoardEngineSettings,
  ) {
    this.name = board.name;
    this.receiver = settings.receiver;
  }

  async solve(request: Request): Promise<Result> {
    try {
      const { packed, plan } = encodeRequest(request);
      const { packed: answer, ...costs } = await this.exchange(packed);
      return { ...decodeResult(answer, plan), ...costs };
    } catch (error) {
      if (error instanceof MalformedRequest) return invalidResult(error.message);
      throw error;
    }
  }

  async exchange(packedRequest: Uint8Array): Promise<Answer> {
    const number = ++this.requests;
    const reply = await this.board.exchange(packedRequest);
    this.answered = true;
    const expected = this.settings.reference?.exchange(packedRequest);
    const difference = expected && firstDifference(reply.packed, expected);
    if (difference) throw new EngineError(`${this.name}: the result of request ${number} ${difference}`);
    return { packed: reply.packed, ...cost(reply, this.settings.emulated) };
  }

  close(): Promise<void> {
    const { reference, warn } = this.settings;
    if (reference && !this.answered) warn?.(`--verify compared nothing: ${this.name} solved no request`);
    return this.board.close();
  }
}
