import type { Core, Request, Result } from "../../core/index.js";
import { decodeResult, encodeRequest } from "../../core/packed.js";
import { MalformedRequest } from "../../core/write-request.js";
import { invalidResult } from "../../core/result.js";
import type { Counter, Engine, EngineOptions, Firmware, Follower, Subject } from "../engine.js";
import { InOrder, MOST_WAITING } from "../in-order.js";
import { loadCore } from "../node.js";
import type { Board, CountedAnswer } from "./board.js";
import { blockDifference } from "./difference.js";
import { checkFilling } from "./fill.js";
import { FollowedPort, type BoardFrontEnd } from "./front-end.js";
import { TICKS_PER_INSTRUCTION } from "./link.js";

const SMALL_REQUEST_BYTES = 1024;

interface BoardEngineSettings extends Pick<EngineOptions, "fill" | "warn"> {
  /** Under our own QEMU, where the timer follows the instruction count. */
  emulated: boolean;
  /** Whose results the board's must equal. */
  reference?: Core;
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
    const { name, version, moduleHash, stackUsedBytes } = this.board.identity;
    const { answered, verified, filled, totalCount, maxCount } = this.tally;
    const { counter } = this;
    return {
      ...{ name, version, moduleHash, receiverHash: this.receiver?.moduleHash },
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

  async exchange(request: Uint8Array, about?: Subject, reference = this.settings.reference): Promise<CountedAnswer> {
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

  /**
   * In a replay each request rests on the last result, so waiting for the firmware would cost a round trip or several for
   * every epoch. Node's modules therefore run ahead, and the firmware follows with the same calls, and must agree.
   */
  async follower(): Promise<Follower> {
    const core = await loadCore();
    // No further ahead than is of use, or a slow board would keep Ctrl-C waiting.
    const order = new InOrder(
      Math.min(MOST_WAITING, 1 + Math.floor(this.board.identity.roomBytes / SMALL_REQUEST_BYTES)),
    );
    const receiver = this.receiver && new FollowedPort(this.receiver, order, (count) => this.scaled(count));
    const follow: Follower["follow"] = (given, subject, take) => {
      const request = new Uint8Array(given);
      const frontEnd = receiver?.count(subject) ?? Promise.resolve(0);
      const filling = this.settings.fill && checkFilling(this.board, request, subject).then(() => this.tally.filled++);
      const monitor = Promise.all([filling, this.exchange(request, subject, core)]);
      monitor.catch(() => undefined);
      // A wrong request is the cause of a wrong result, so the front end is heard first.
      const both = frontEnd.then(async (count) => [await monitor, count] as const);
      return order.add(both, ([[, answer], frontEndCount]) => take(answer, frontEndCount));
    };
    return { receiver, follow, finish: () => Promise.resolve(receiver?.passOver()).then(() => order.finish()) };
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
