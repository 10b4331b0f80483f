/** What one call of the core costs on each kind of engine. */
import { Core, type Estimator, type Request } from "../../host/core/index.js";
import { encodeRequest } from "../../host/core/packed.js";
import { ESTIMATORS } from "../../host/coverage/study.js";
import type { BoardEngine } from "../../host/engines/board/board-engine.js";
import { fastestImage, serialRecipe } from "../../host/engines/board/images.js";
import { openBoardEngine } from "../../host/engines/board/open.js";
import { TARGETS, type TargetName } from "../../host/engines/board/targets.js";
import { readModule } from "../../host/engines/node.js";

/** The boards whose instructions are reported. The F405's are the M4F's. */
export const EMULATED = ["qemu-m7", "qemu-m4"] as const;
export type EmulatedName = (typeof EMULATED)[number];

export type Costs = Record<Estimator, number[]>;

const ROUNDS = 15;
const CALLS_PER_ROUND = 4000;
const NATIVE_ROUNDS = 30;
/** The worst case takes the emulated M4F over a billion instructions. */
const TIMEOUT_S = 120;

/** The ELF file that the engine runs; with `receiver`, the one that has that front end too. */
export function defaultImage(name: TargetName, hasFrontEnd = false): Promise<string> {
  return fastestImage(TARGETS[name], serialRecipe(TARGETS[name], hasFrontEnd));
}

/** Every result is checked against Node's. */
export async function withBoard<T>(
  name: TargetName,
  use: (engine: BoardEngine) => Promise<T>,
  image?: string,
): Promise<T> {
  const engine = await openBoardEngine(name, { verify: true, image, timeout: TIMEOUT_S });
  try {
    return await use(engine);
  } finally {
    await engine.close();
  }
}

async function byEstimator(requests: Request[], cost: (request: Request) => Promise<number>): Promise<Costs> {
  const costs: Costs = { baseline: [], optimal: [] };
  for (const estimator of ESTIMATORS) {
    for (const request of requests) costs[estimator].push(await cost({ ...request, estimator }));
  }
  return costs;
}

export async function instructionsOf(engine: BoardEngine, request: Request): Promise<number> {
  const { instructions, status, reason } = await engine.solve(request);
  if (instructions === undefined || status === "invalid") throw new Error(`nothing was measured: ${reason}`);
  return instructions;
}

export function countInstructions(engine: BoardEngine, requests: Request[]): Promise<Costs> {
  return byEstimator(requests, (request) => instructionsOf(engine, request));
}

/** Microseconds by the native firmware's own clock: the best of several calls for each request. */
export function timeNative(engine: BoardEngine, requests: Request[]): Promise<Costs> {
  return byEstimator(requests, async (request) => {
    const { packed } = encodeRequest(request);
    const replies = await Promise.all(Array.from({ length: NATIVE_ROUNDS }, () => engine.board.exchange(packed)));
    return Math.min(...replies.map(({ count }) => count)) / 1000;
  });
}

/**
 * Mean microseconds in Node, in the best of several rounds. Each request lies ready in an instance of its own, so no
 * encoding is timed, and the instances take turns, so that the processor cannot learn one epoch's branches.
 */
export async function timeNode(requests: Request[]): Promise<Record<Estimator, number>> {
  const module = await WebAssembly.compile(readModule() as BufferSource);
  const loaded = async (request: Request): Promise<Core> => {
    const core = await Core.instantiate(module);
    core.solve(request);
    return core;
  };
  const best = { baseline: Infinity, optimal: Infinity };
  const cores = await Promise.all(
    ESTIMATORS.map((estimator) => Promise.all(requests.map((request) => loaded({ ...request, estimator })))),
  );
  const passes = Math.ceil(CALLS_PER_ROUND / requests.length);
  for (let round = 0; round < ROUNDS; round++) {
    ESTIMATORS.forEach((estimator, index) => {
      const startMs = performance.now();
      for (let pass = 0; pass < passes; pass++) for (const core of cores[index]) core.run();
      best[estimator] = Math.min(best[estimator], (1000 * (performance.now() - startMs)) / (passes * requests.length));
    });
  }
  return best;
}
