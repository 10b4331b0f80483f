/** What one call of the core costs on each kind of engine. */
import type { Estimator, Request } from "../../host/core/index.js";
import { ESTIMATORS } from "../../host/coverage/study.js";
import type { BoardEngine } from "../../host/engines/board/board-engine.js";
import { fastestImage, serialRecipe } from "../../host/engines/board/images.js";
import { TARGETS, type TargetName } from "../../host/engines/board/targets.js";

/** The boards whose instructions are reported. The F405's are the M4F's. */
export const EMULATED = ["qemu-m7", "qemu-m4"] as const;
export type EmulatedName = (typeof EMULATED)[number];

export type Costs = Record<Estimator, number[]>;

/** The ELF file that the engine runs; with `receiver`, the one that has that front end too. */
export function defaultImage(name: TargetName, hasFrontEnd = false): Promise<string> {
  return fastestImage(TARGETS[name], serialRecipe(TARGETS[name], hasFrontEnd));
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
