/** Runs a study, or one shard of it. Threads only solve; the sums are made here in a fixed order, whatever their number. */
import { availableParallelism } from "node:os";
import { readModule } from "../engines/node.js";
import { RECORD_LENGTH } from "./geometry-record.js";
import { sha256 } from "../package/hash.js";
import { assembleStudy, isShardNumber, placeIndicesOf, type Shard, type ShardNumber } from "./merge.js";
import { OutageTally } from "./outages.js";
import type { Plan } from "./plan.js";
import type { Task } from "./predictor.js";
import { openSolver, solveInOrder } from "./solvers.js";
import { byEstimator, ESTIMATORS, type ByEstimator, type PlaceResult, type Study } from "./study.js";
import { addRatios, emptyHistogram, PerformanceTally } from "./tally.js";

export interface RunOptions {
  /** Threads; one for each core by default. */
  workers?: number;
  /** Called with the geometries that are solved so far, and their total. */
  onProgress?: (done: number, total: number) => void;
}

/** The places of a task share the cost of the orbits. */
const PLACES_PER_TASK = 32;
/** Some tens of milliseconds: long against handing a task over, and short enough that the threads end together. */
const GEOMETRIES_PER_TASK = 4096;

type Findings = Pick<Shard, "places" | "ratio" | "prediction">;

function* tasksFor({ places, summary }: Plan, indices: number[]): Generator<Task> {
  for (let first = 0; first < indices.length; first += PLACES_PER_TASK) {
    const batch = indices.slice(first, first + PLACES_PER_TASK).map((index) => ({ ...places[index], index }));
    const epochsPerTask = Math.floor(GEOMETRIES_PER_TASK / batch.length);
    for (let firstEpoch = 0; firstEpoch < summary.epochs; firstEpoch += epochsPerTask) {
      yield { places: batch, firstEpoch, epochs: Math.min(epochsPerTask, summary.epochs - firstEpoch) };
    }
  }
}

/** Takes the tasks in the order of `tasksFor`, so only one batch of places is open at a time. */
class Collector {
  private readonly places: PlaceResult[] = [];
  private readonly ratio = emptyHistogram();
  private readonly outages: OutageTally | undefined;
  private open: ByEstimator<PerformanceTally>[] = [];

  constructor(private readonly plan: Plan) {
    if (plan.places.length === 1) this.outages = new OutageTally(plan.summary, plan.sky.start);
  }

  add({ places, firstEpoch, epochs }: Task, records: Float64Array): void {
    const { summary } = this.plan;
    if (firstEpoch === 0) this.open = places.map(() => byEstimator((name) => new PerformanceTally(summary, name)));
    addRatios(this.ratio, records);
    this.outages?.add(records);
    this.open.forEach((tallies, slot) => {
      const own = records.subarray(slot * epochs * RECORD_LENGTH, (slot + 1) * epochs * RECORD_LENGTH);
      for (const estimator of ESTIMATORS) tallies[estimator].add(own);
      if (firstEpoch + epochs < summary.epochs) return;
      this.places.push({ ...this.plan.places[places[slot].index], ...byEstimator((name) => tallies[name].finish()) });
    });
  }

  finish(): Findings {
    const prediction = this.outages && this.places.length > 0 ? this.outages.finish() : null;
    return { places: this.places, ratio: this.ratio, prediction };
  }
}

async function survey(plan: Plan, indices: number[], wasm: Uint8Array, options: RunOptions): Promise<Findings> {
  const { workers = availableParallelism(), onProgress } = options;
  const total = indices.length * plan.summary.epochs;
  const setup = { module: await WebAssembly.compile(wasm as BufferSource), sky: plan.sky };
  const solver = await openSolver(setup, Math.min(workers, Math.ceil(total / GEOMETRIES_PER_TASK)));
  const collector = new Collector(plan);
  let done = 0;
  try {
    for await (const [task, records] of solveInOrder(solver, tasksFor(plan, indices))) {
      collector.add(task, records);
      done += task.places.length * task.epochs;
      onProgress?.(done, total);
    }
  } finally {
    await solver.close();
  }
  return collector.finish();
}

export async function runShard(plan: Plan, shard: ShardNumber, options: RunOptions = {}): Promise<Shard> {
  if (!isShardNumber(shard)) throw new RangeError(`there is no shard ${shard.index}/${shard.count}`);
  const { summary, targets, sky, places } = plan;
  const wasm = readModule();
  return {
    shard,
    scenarioHash: sha256(JSON.stringify({ summary, targets, sky, places })),
    moduleHash: sha256(wasm),
    scenario: summary,
    targets,
    ...(await survey(plan, placeIndicesOf(shard, places.length), wasm, options)),
  };
}

export async function runStudy(plan: Plan, options: RunOptions = {}): Promise<Study> {
  return assembleStudy([await runShard(plan, { index: 1, count: 1 }, options)]);
}
