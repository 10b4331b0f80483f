/** An engine, as something that says what each request costs. */
import { RequestView, ResultView, STATUS_NAMES } from "../core/generated.js";
import type { Answer, Engine, EngineOptions, Firmware, Follower } from "../engines/engine.js";
import { InOrder } from "../engines/in-order.js";
import { loadCore, openNodeEngine, readModule } from "../engines/node.js";
import { EngineError } from "../input/errors.js";
import { packageVersion } from "../package/files.js";
import { sha256 } from "../package/hash.js";
import type { Sample } from "./figures.js";

/** A time on a PC includes whatever else it was doing, so the least of several is taken. */
const TIMED_REPEATS = 5;
/** V8 compiles the module properly only once it has run for a while. */
const WARM_UP_CALLS = 300;
/** The costliest requests take a real Cortex-M4F several seconds, and an interpreter minutes. */
const LONGEST_CALL_S = 120;

export interface Reading extends Sample {
  /** What the call was charged; 0 unless it had a limit. */
  work: number;
}

type Described = Engine & Required<Pick<Engine, "firmware" | "follower">>;

async function openTimedNode(): Promise<Described> {
  const core = await loadCore();
  let calls = 0;
  const exchange = async (request: Uint8Array): Promise<Answer> => {
    const packed = core.exchange(request);
    while (calls++ < WARM_UP_CALLS) core.run();
    const start = process.hrtime.bigint();
    core.run();
    return { packed, count: Number(process.hrtime.bigint() - start) };
  };
  const follower: Follower = {
    follow: async (request, _, take) => take(await exchange(request), 0),
    finish: async () => undefined,
  };
  const firmware: Firmware = {
    ...{ name: `Node ${process.versions.node}`, version: packageVersion(), moduleHash: sha256(readModule()) },
    ...{ counter: "nanoseconds", stackBytes: null, verified: 0, filled: 0, cost: null },
  };
  return { ...(await openNodeEngine()), firmware, exchange, follower: async () => follower };
}

function dataOf(packed: Uint8Array): DataView {
  return new DataView(packed.buffer, packed.byteOffset, packed.length);
}

export class Meter {
  private constructor(readonly engine: Described) {}

  /** Every result is compared with Node's, since a wrong answer's cost means nothing. */
  static async open({ engine: name = "node", ...options }: EngineOptions): Promise<Meter> {
    if (name === "node") return new Meter(await openTimedNode());
    const { openBoardEngine } = await import("../engines/board/open.js");
    const engine = await openBoardEngine(name, { ...options, verify: true, longestCallS: LONGEST_CALL_S });
    if (engine.firmware.counter !== "none") return new Meter(engine);
    await engine.close();
    throw new EngineError(`${name}: the firmware counts nothing: give its araim_server_t a counter and a stopwatch`);
  }

  async readAll(requests: readonly Uint8Array[], label: string): Promise<Reading[]> {
    const readings: Reading[] = [];
    const order = new InOrder();
    for (const [index, request] of requests.entries()) {
      const answer = this.engine.exchange(request, { label: `request ${index + 1} of "${label}"` });
      const reading = answer.then((first) => this.readingOf(request, first));
      await order.add(reading, (each) => void readings.push(each));
    }
    await order.finish();
    return readings;
  }

  /** The engine for a replay, which hands `take` each epoch's reading and the front end's cost. */
  forReplay(take: (reading: Reading, frontEndCost: number) => void): Engine {
    const { engine } = this;
    const follower = async (): Promise<Follower> => {
      const inner = await engine.follower();
      return {
        receiver: inner.receiver,
        finish: () => inner.finish(),
        follow: (given, subject, goOn) => {
          const request = new Uint8Array(given);
          return inner.follow(request, subject, async (answer, frontEndCost) => {
            take(await this.readingOf(request, answer), frontEndCost);
            await goOn(answer, frontEndCost);
          });
        },
      };
    };
    return Object.create(engine, { follower: { value: follower } });
  }

  private async readingOf(request: Uint8Array, first: Answer): Promise<Reading> {
    const { engine } = this;
    const { counter } = engine.firmware;
    const repeats = Array.from({ length: counter === "nanoseconds" ? TIMED_REPEATS - 1 : 0 }, () =>
      engine.exchange(request),
    );
    const cost = Math.min(...[first, ...(await Promise.all(repeats))].map(({ count = 0 }) => count));
    const { status, work } = new ResultView(dataOf(first.packed), 0);
    // A counter that stands still would pass every gate.
    if (cost === 0 && STATUS_NAMES[status] === "ok") {
      throw new EngineError(
        `${engine.name}: a whole call took 0 ${counter}: the counter stands still, or is too coarse`,
      );
    }
    return { cost, work, status: STATUS_NAMES[status], satellites: new RequestView(dataOf(request), 0).satelliteCount };
  }
}
