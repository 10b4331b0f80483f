import type { Core, Request, Result } from "../../core/index.js";
import { decodeResult, encodeRequest } from "../../core/packed.js";
import { MalformedRequest } from "../../core/write-request.js";
import { invalidResult } from "../../core/result.js";
import { openLocalPort } from "../../receiver/module.js";
import type { Answer, Counter, Engine, Firmware, Follower, Subject } from "../engine.js";
import { loadCore } from "../node.js";
import type { Board, Reply } from "./board.js";
import { blockDifference } from "./difference.js";
import { checkFilling } from "./fill.js";
import { BoardFollower } from "./follower.js";
import type { BoardFrontEnd } from "./front-end.js";
import { TICKS_PER_INSTRUCTION } from "./link.js";

export interface BoardEngineSettings {
  /** Under our own QEMU, where the timer follows the instruction count. */
  emulated: boolean;
  /** Whose results the board's must equal. */
  reference?: Core;
  /** In a replay, the firmware's own code fills each request too. */
  fill?: boolean;
  warn?: (message: string) => void;
  receiver?: BoardFrontEnd;
}

export class BoardEngine implements Engine {
  readonly name: string;
  readonly receiver?: BoardFrontEnd;
  private readonly tally = { asked: 0, answered: 0, verified: 0, filled: 0, totalCount: 0, maxCount: 0 };

  constructor(
    readonly board: Board,
    private readonly settings: BoardEngineSettings,
  ) {
    this.name = board.name;
    this.receiver = settings.receiver;
  }

  get firmware(): Firmware {
    const { name, version, moduleSha256, stackUsedBytes } = this.board.identity;
    const { answered, verified, filled, totalCount, maxCount } = this.tally;
    const { counter } = this;
    return {
      ...{ name, version, moduleHash: moduleSha256, receiverHash: this.receiver?.moduleHash },
      ...{ counter, stackBytes: stackUsedBytes || null, verified, filled },
      cost: answered > 0 && counter !== "none" ? { mean: totalCount / answered, max: maxCount } : null,
    };
  }

  async solve(request: Request): Promise<Result> {
    try {
      const { packed, plan } = encodeRequest(request);
      const satellites = plan.satellites.map((index) => request.satellites[index].id);
      const { packed: answer, count } = await this.exchange(packed, { satellites });
      return { ...decodeResult(answer, plan), ...this.named(count) };
    } catch (error) {
      if (error instanceof MalformedRequest) return invalidResult(error.message);
      throw error;
    }
  }

  async exchange(request: Uint8Array, about?: Subject, reference = this.settings.reference): Promise<Answer & Reply> {
    const { tally } = this;
    const subject = { label: `request ${++tally.asked}`, ...about };
    const answer = this.board.exchange(request);
    const expected = reference?.exchange(request);
    const { packed, count: raw } = await answer;
    if (expected && Buffer.compare(packed, expected) !== 0) {
      throw this.board.error(blockDifference("result", packed, expected, subject));
    }
    const count = this.scaled(raw);
    tally.answered++;
    if (this.settings.reference) tally.verified++;
    tally.totalCount += count;
    tally.maxCount = Math.max(tally.maxCount, count);
    return { packed, count, ...this.named(count) };
  }

  async follower(): Promise<Follower> {
    const core = await loadCore();
    const confirm = async (request: Uint8Array, subject: Subject): Promise<Answer> => {
      const filling = this.settings.fill && checkFilling(this.board, request, subject).then(() => this.tally.filled++);
      return (await Promise.all([filling, this.exchange(request, subject, core)]))[1];
    };
    const frontEnd = this.receiver && { local: openLocalPort(), remote: this.receiver };
    return new BoardFollower(this.board, { confirm, scaled: (count) => this.scaled(count) }, frontEnd);
  }

  close(): Promise<void> {
    const { reference, warn } = this.settings;
    if (reference && this.tally.asked === 0) warn?.(`--verify compared nothing: ${this.name} solved no request`);
    return this.board.close();
  }

  private get counter(): Counter {
    const { counter } = this.board.identity;
    return this.settings.emulated && counter === "ticks" ? "instructions" : counter;
  }

  private scaled(raw: number): number {
    // The timer is less than one tick off, so the rounded count is exact.
    return this.counter === this.board.identity.counter ? raw : Math.round(raw / TICKS_PER_INSTRUCTION);
  }

  /** Other counts would make a result differ from Node's for no good: they are in `firmware`. */
  private named(count: number): Pick<Result, "instructions" | "cycles"> {
    const { counter } = this;
    return counter === "cycles" || counter === "instructions" ? { [counter]: count } : {};
  }
}
