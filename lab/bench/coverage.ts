/** The paper's Table 2 as a whole command on one core and on more, beside the core alone on the same geometries. */
import { spawnSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { print } from "../../host/cli/output.js";
import { REQUEST_LAYOUT } from "../../host/core/generated.js";
import type { Core } from "../../host/core/index.js";
import { planStudy } from "../../host/coverage/load.js";
import type { Plan } from "../../host/coverage/plan.js";
import { Predictor } from "../../host/coverage/predictor.js";
import { loadCore } from "../../host/engines/node.js";
import { grouped } from "../../host/text/wording.js";
import { ARAIM } from "./replay-process.js";
import { printTable } from "./table.js";

const SCENARIO = "paper-table2";
/** At every place. Their requests fit the processor's cache, and are too many for it to learn their branches. */
const SAMPLED_EPOCHS = [100, 700];
const BARE_ROUNDS = 100;
const COMMAND_ROUNDS = 2;

/** The request block as far as its last fault. */
function usedBytes({ requestBlock }: Core): Uint8Array {
  const [, faults] = REQUEST_LAYOUT.sections;
  const length = faults.offset + faults.stride * requestBlock.faultCount;
  return new Uint8Array(requestBlock.data.buffer, requestBlock.offset, length);
}

function sampleRequests(core: Core, { sky, places }: Plan): Uint8Array[] {
  const requests: Uint8Array[] = [];
  const { requestBlock, resultBlock } = core;
  const run = (): void => {
    requests.push(usedBytes(core).slice());
    core.run();
  };
  const predictor = new Predictor({ requestBlock, resultBlock, run }, { ...sky, ratioStride: Infinity });
  const indexed = places.map((place, index) => ({ ...place, index }));
  for (const firstEpoch of SAMPLED_EPOCHS) predictor.solve({ places: indexed, firstEpoch, epochs: 1 });
  return requests;
}

/** Geometries a second in the best round, with nothing between calls but a copy of the ready request. */
async function bareRate(plan: Plan): Promise<number> {
  const core = await loadCore();
  const requests = sampleRequests(core, plan);
  const block = new Uint8Array(core.requestBlock.data.buffer, core.requestBlock.offset);
  let bestMs = Infinity;
  for (let round = 0; round < BARE_ROUNDS; round++) {
    const startMs = performance.now();
    for (const request of requests) {
      block.set(request);
      core.run();
    }
    bestMs = Math.min(bestMs, performance.now() - startMs);
  }
  return (1000 * requests.length) / bestMs;
}

/** From the start of the process to its end. */
function timeCommand(workers: number): { seconds: number; output: string } {
  const args = ["coverage", "--scenario", SCENARIO, "--format", "json", "--workers", String(workers)];
  const startMs = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [ARAIM, ...args], {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`the study failed: ${stderr}`);
  return { seconds: (performance.now() - startMs) / 1000, output: stdout };
}

/** The best time for each number of workers. They take turns, so that a busy moment does not count against one. */
function bestSeconds(workerCounts: number[]): number[] {
  const rounds = Array.from({ length: COMMAND_ROUNDS }, () => workerCounts.map(timeCommand));
  if (new Set(rounds.flat().map(({ output }) => output)).size > 1) throw new Error("the runs gave different results");
  return workerCounts.map((_, index) => Math.min(...rounds.map((round) => round[index].seconds)));
}

export async function run(): Promise<void> {
  const plan = await planStudy(SCENARIO);
  const geometries = plan.places.length * plan.summary.epochs;
  const bare = await bareRate(plan);
  const workerCounts = [...new Set([1, 2, availableParallelism()])];
  const rates = bestSeconds(workerCounts).map((seconds) => geometries / seconds);
  const row = (label: string, rate: number): string[] => [
    label,
    (geometries / rate).toFixed(1),
    grouped(rate),
    (rate / bare).toFixed(2),
  ];
  await printTable([
    [`Table 2: ${grouped(geometries)} geometries`, "Time (s)", "Geometries a second", "Against the bare core"],
    row("The bare core, from a sample", bare),
    ...workerCounts.map((workers, index) => row(`\`araim coverage --workers ${workers}\``, rates[index])),
  ]);
  await print(`Two workers give ${(rates[1] / rates[0]).toFixed(2)} times the rate of one.\n`);
  await print(
    `Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0]?.model ?? process.arch}.\n\n`,
  );
}
