/** Runs a study, or one shard of it. Threads only solve; the sums are made here in a fixed order, whatever their number. */
import { availableParallelism } from "node:os";
import { basename } from "node:path";
import { checkDigest } from "../core/seal.js";
import { readModule } from "../engines/node.js";
import { displayName } from "../input/files.js";
import { withoutFolders } from "../input/warnings.js";
import { RECORD_LENGTH } from "./geometry-record.js";
import { sha256 } from "../package/hash.js";
import { assembleStudy, isShardNumber, placeIndicesOf, type Shard, type ShardNumber } from "./merge.js";
import { OutageTally } from "./outages.js";
import type { Plan } from "./plan.js";
import type { Task } from "./predictor.js";
import { openSolver, solveInOrder } from "./solvers.js";
import { byEstimator, ESTIMATORS, type ByEstimator, type PlaceResult, type Prediction, type Study } from "./study.js";
import { addRatios, emptyHistogram, PerformanceTally } from "./tally.js";

export interface RunOptions {
  /** Threads; one for each core by default. */
  workers?: number;
  /** Called with the geometries that are solved so far, and their total. */
  onProgress?: (done: number, total: number) => void;
}

/** The places of a task share the cost of the orbits. */
export const PLACES_PER_TASK = 32;
/** Some tens of milliseconds: long against handing a task over, and short enough that the threads end together. */
const GEOMETRIES_PER_TASK = 4096;
/** In a longer list, only the places that have a name get their outages. */
const MAX_NAMELESS_WATCHED = 100;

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

interface OpenPlace extends ByEstimator<PerformanceTally> {
  outages: OutageTally | undefined;
}

/** Takes the tasks in the order of `tasksFor`, so only one batch of places is open at a time. */
class Collector {
  private readonly places: PlaceResult[] = [];
  private readonly ratio = emptyHistogram();
  private prediction: Prediction | null = null;
  private open: OpenPlace[] = [];

  constructor(private readonly plan: Plan) {}

  add({ places, firstEpoch, epochs }: Task, records: Float64Array): void {
    if (firstEpoch === 0) this.open = places.map(({ index }) => this.openPlace(index));
    addRatios(this.ratio, records);
    this.open.forEach((tallies, slot) => {
      const own = records.subarray(slot * epochs * RECORD_LENGTH, (slot + 1) * epochs * RECORD_LENGTH);
      for (const estimator of ESTIMATORS) tallies[estimator].add(own);
      tallies.outages?.add(own);
      if (firstEpoch + epochs === this.plan.summary.epochs) this.closePlace(places[slot].index, tallies);
    });
  }

  finish(): Findings {
    return { places: this.places, ratio: this.ratio, prediction: this.prediction };
  }

  private openPlace(index: number): OpenPlace {
    const { summary, sky, places } = this.plan;
    const isAmongFew = summary.gridStepDeg === null && places.length <= MAX_NAMELESS_WATCHED;
    const isWatched = places.length === 1 || isAmongFew || places[index].name !== undefined;
    return {
      ...byEstimator((name) => new PerformanceTally(summary, name)),
      outages: isWatched ? new OutageTally(summary, sky) : undefined,
    };
  }

  private closePlace(index: number, tallies: OpenPlace): void {
    const prediction = tallies.outages?.finish();
    if (prediction && this.plan.places.length === 1) this.prediction = prediction;
    this.places.push({
      ...this.plan.places[index],
      ...byEstimator((name) => tallies[name].finish()),
      ...(prediction && { outages: prediction.outages }),
    });
  }
}

async function survey(plan: Plan, indices: number[], wasm: Uint8Array, options: RunOptions): Promise<Findings> {
  const { workers = availableParallelism(), onProgress } = options;
  const total = indices.length * plan.summary.epochs;
  checkDigest("araim.wasm", wasm);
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
    inputs: [...new Set(plan.inputs)].map((path) => basename(displayName(path))),
    warnings: plan.warnings.map((warning) => withoutFolders(warning, plan.inputs)),
    ...(await survey(plan, placeIndicesOf(shard, places.length), wasm, options)),
  };
}

export async function runStudy(plan: Plan, options: RunOptions = {}): Promise<Study> {
  return assembleStudy([await runShard(plan, { index: 1, count: 1 }, options)]);
}
