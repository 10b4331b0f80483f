/**
 * In a replay each request rests on the last result, so waiting for the firmware would cost a round trip or several for
 * every epoch. Node's modules therefore run ahead, and the firmware follows with the same calls, and must agree.
 */
import type { Block, Event, Operation } from "../../receiver/generated.js";
import type { DirectPort, LocalPort } from "../../receiver/port.js";
import type { Answer, Follower, Subject } from "../engine.js";
import { InOrder, MOST_WAITING } from "../in-order.js";
import type { Board } from "./board.js";
import { blockDifference, occasionOf } from "./difference.js";
import type { BoardFrontEnd } from "./front-end.js";

const SMALL_REQUEST_BYTES = 1024;

/** The subject of calls for epochs that are passed over, and for what follows the last. */
const BETWEEN_EPOCHS: Subject = { label: "an epoch outside the span" };

/** What the board made of one call: its count, or what was wrong with it. */
type Outcome = number | ((subject: Subject) => string);

/** Answers with Node's front end at once, and sends the board's the same calls. */
export class FollowedPort implements DirectPort {
  private calls: Promise<Outcome>[] = [];

  constructor(
    private readonly local: LocalPort,
    private readonly remote: BoardFrontEnd,
    readonly passOver: () => Promise<void>,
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

  /** The calls since this was last asked. */
  take(): Promise<Outcome>[] {
    return this.calls.splice(0);
  }

  private note(call: Promise<Outcome>): void {
    // Its failure is seen in its turn.
    call.catch(() => undefined);
    this.calls.push(call);
  }
}

interface BoardMonitor {
  /** Has the firmware solve a request, and throws unless it agrees with Node. */
  confirm(request: Uint8Array, subject: Subject): Promise<Answer>;
  /** A count from the line, in the firmware's stated unit. */
  scaled(count: number): number;
}

export class BoardFollower implements Follower {
  readonly receiver?: FollowedPort;
  private readonly order: InOrder;

  constructor(
    private readonly board: Board,
    private readonly monitor: BoardMonitor,
    frontEnd?: { local: LocalPort; remote: BoardFrontEnd },
  ) {
    // No further ahead than is of use, or a slow board would keep Ctrl-C waiting.
    this.order = new InOrder(Math.min(MOST_WAITING, 1 + Math.floor(board.identity.roomBytes / SMALL_REQUEST_BYTES)));
    this.receiver = frontEnd && new FollowedPort(frontEnd.local, frontEnd.remote, () => this.passOver());
  }

  follow(request: Uint8Array, subject: Subject, take: Parameters<Follower["follow"]>[2]): Promise<void> {
    const frontEnd = this.total(this.receiver?.take() ?? [], subject);
    const monitor = this.monitor.confirm(new Uint8Array(request), subject);
    monitor.catch(() => undefined);
    // A wrong request is the cause of a wrong result, so the front end is heard first.
    const costs = frontEnd.then(async (count) => [await monitor, count] as const);
    return this.order.add(costs, ([answer, frontEndCount]) => take(answer, frontEndCount));
  }

  async finish(): Promise<void> {
    await this.passOver();
    await this.order.finish();
  }

  private passOver(): Promise<void> {
    return this.order.add(this.total(this.receiver?.take() ?? [], BETWEEN_EPOCHS), () => undefined);
  }

  private async total(calls: Promise<Outcome>[], subject: Subject): Promise<number> {
    let total = 0;
    for (const call of calls) {
      const outcome = await call;
      if (typeof outcome !== "number") throw this.board.error(outcome(subject));
      total += this.monitor.scaled(outcome);
    }
    return total;
  }
}
