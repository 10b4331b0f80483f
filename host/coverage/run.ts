/** Runs a study, or one shard of it. Threads only solve; the sums are made here in a fixed order, whatever their number. */
import { availableParallelism } from "node:os";
import { basename } from "node:path";
import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { loadCore, readModule } from "../engines/node.js";
import { displayName } from "../input/files.js";
import { withoutFolders } from "../input/warnings.js";
import { packageFile } from "../package/files.js";
import { sha256 } from "../package/hash.js";
import type { Plan } from "./plan.js";
import { Predictor, RECORD, type Task } from "./predictor.js";
import { assembleStudy, placeIndicesOf } from "./shards.js";
import type { Sky } from "./sky.js";
import { isShardNumber, type Shard, type ShardNumber, type Study } from "./study.js";
import { PlaceTally } from "./tally.js";

export interface RunOptions {
  /** Threads; one for each core by default. */
  workers?: number;
  /** Called with the geometries that are solved so far, and their total. */
  onProgress?: (done: number, total: number) => void;
}

/** The places of a task share the cost of the orbits. */
const PLACES_PER_TASK = 32;
/** Some tens of milliseconds: long against handing a task over, and short enough that the threads end together. */
const GEOMETRIES_PER_TASK = { faultFree: 4096, afterExclusion: 256 };
/** Results are taken in order, so the others need work in hand while one thread is held up. */
const BACKLOG_PER_WORKER = 4;
const RATIO_BINS = 100;
/** No study of fewer geometries takes long. */
const LEAST_WORTH_TIMING = 20_000;
/** The fastest counts: the compiler warms up in the first, and a busy machine may stall in any. */
const TIMING_ROUNDS_MS = [40, 20, 20];
/** Shares no factor with the usual numbers of epochs, so the timed sample is spread over the span. */
const EPOCH_STRIDE = 7919;

function* tasksFor({ places, summary }: Plan, indices: number[], perTask: number): Generator<Task> {
  for (let first = 0; first < indices.length; first += PLACES_PER_TASK) {
    const batch = indices.slice(first, first + PLACES_PER_TASK).map((index) => ({ index, ...places[index] }));
    const epochsPerTask = Math.floor(perTask / batch.length);
    for (let firstEpoch = 0; firstEpoch < summary.epochs; firstEpoch += epochsPerTask) {
      yield { places: batch, firstEpoch, epochs: Math.min(epochsPerTask, summary.epochs - firstEpoch) };
    }
  }
}

/** Each task with its records, in the order of the tasks. Only the backlog is ever in memory. */
async function* solved(sky: Sky, tasks: Iterable<Task>, workers: number): AsyncGenerator<[Task, Float64Array]> {
  if (!(workers > 1)) {
    const predictor = new Predictor(await loadCore(), sky);
    // Between tasks, timers and signals get their turn.
    for (const task of tasks) yield await setImmediate([task, predictor.solve(task)]);
    return;
  }
  const { Piscina } = await import("piscina");
  const threads = new Piscina<Task, ArrayBuffer>({
    filename: packageFile("build/host/coverage/worker.js"),
    workerData: sky,
    minThreads: workers,
    maxThreads: workers,
    // A thread starts its second task without waiting for this one to hand it over.
    concurrentTasksPerWorker: 2,
    recordTiming: false,
  });
  try {
    const solve = async (task: Task): Promise<unknown> => [task, new Float64Array(await threads.run(task))];
    yield* Readable.from(tasks).map(solve, { concurrency: BACKLOG_PER_WORKER * workers });
  } finally {
    // The pool takes an answer that is still on its way for an error, which would end the caller's program.
    await threads.on("error", () => undefined).destroy();
  }
}

export async function runShard(plan: Plan, shard: ShardNumber, options: RunOptions = {}): Promise<Shard> {
  if (!isShardNumber(shard)) throw new RangeError(`there is no shard ${shard.index}/${shard.count}`);
  const { summary, targets, sky, places } = plan;
  const found: Shard = {
    shard,
    scenarioHash: sha256(JSON.stringify({ summary, targets, sky, places })),
    moduleHash: sha256(readModule()),
    scenario: summary,
    targets,
    inputs: [...new Set(plan.inputs)].map((path) => basename(displayName(path))),
    warnings: plan.warnings.map((warning) => withoutFolders(warning, plan.inputs)),
    places: [],
    ratio: { binWidth: 1 / RATIO_BINS, counts: new Array<number>(RATIO_BINS).fill(0) },
    prediction: null,
  };
  const indices = placeIndicesOf(shard, places.length);
  const total = indices.length * summary.epochs;
  const perTask = GEOMETRIES_PER_TASK[sky.afterExclusion ? "afterExclusion" : "faultFree"];
  const workers = Math.min(options.workers ?? availableParallelism(), Math.ceil(total / perTask));
  let tallies: PlaceTally[] = [];
  let done = 0;
  for await (const [task, records] of solved(sky, tasksFor(plan, indices, perTask), workers)) {
    // Only one batch of places is open at a time.
    if (task.firstEpoch === 0) tallies = task.places.map(({ index }) => new PlaceTally(plan, places[index]));
    const length = task.epochs * RECORD.length;
    tallies.forEach((tally, slot) => tally.add(records.subarray(slot * length, (slot + 1) * length)));
    if (task.firstEpoch + task.epochs === summary.epochs) found.places.push(...tallies.map((tally) => tally.result()));
    for (let at = RECORD.freeRatio; at < records.length; at += RECORD.length) {
      if (records[at] > 0) found.ratio.counts[Math.min(RATIO_BINS, Math.ceil(records[at] * RATIO_BINS)) - 1]++;
    }
    done += task.places.length * task.epochs;
    options.onProgress?.(done, total);
  }
  if (places.length === 1 && tallies.length === 1) found.prediction = tallies[0].prediction();
  return found;
}

export async function runStudy(plan: Plan, options: RunOptions = {}): Promise<Study> {
  return assembleStudy([await runShard(plan, { index: 1, count: 1 }, options)]);
}

/** How long a shard will take, from a sample of its geometries. 0 where it is too small to be worth the timing. */
export async function estimateSeconds(plan: Plan, shard: ShardNumber, workers = Infinity): Promise<number> {
  const { places, summary, sky } = plan;
  const indices = placeIndicesOf(shard, places.length);
  const geometries = indices.length * summary.epochs;
  if (geometries < LEAST_WORTH_TIMING) return 0;
  const predictor = new Predictor(await loadCore(), sky);
  const stride = Math.ceil(indices.length / PLACES_PER_TASK);
  const sample = indices.filter((_, rank) => rank % stride === 0).map((index) => ({ index, ...places[index] }));
  const msPerGeometry = TIMING_ROUNDS_MS.map((roundMs) => {
    const start = performance.now();
    let epochs = 0;
    do predictor.solve({ places: sample, firstEpoch: (++epochs * EPOCH_STRIDE) % summary.epochs, epochs: 1 });
    while (performance.now() - start < roundMs);
    return (performance.now() - start) / (epochs * sample.length);
  });
  return (Math.min(...msPerGeometry) * geometries) / 1000 / Math.min(workers, availableParallelism());
}
