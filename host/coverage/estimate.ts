/** How long a study will take, from a sample of its geometries. */
import { availableParallelism } from "node:os";
import { loadCore } from "../engines/node.js";
import { placeIndicesOf, type ShardNumber } from "./merge.js";
import type { Plan } from "./plan.js";
import { Predictor } from "./predictor.js";
import { PLACES_PER_TASK } from "./run.js";

/** No study of fewer geometries takes long. */
const LEAST_WORTH_TIMING = 20_000;
/** The first lets the compiler warm up, and the second is timed. */
const ROUNDS_MS = [40, 60];
/** Shares no factor with the usual numbers of epochs, so the sample is spread over the span. */
const EPOCH_STRIDE = 7919;

/** Undefined for a study that is too small to be worth the timing. */
export async function estimateSeconds(plan: Plan, shard: ShardNumber, workers = Infinity): Promise<number | undefined> {
  const { places, summary, sky } = plan;
  const count = placeIndicesOf(shard, places.length).length;
  if (count * summary.epochs < LEAST_WORTH_TIMING) return undefined;
  const predictor = new Predictor(await loadCore(), sky);
  const sample = Array.from({ length: Math.min(count, PLACES_PER_TASK) }, (_, rank) => {
    const index = Math.floor((rank * places.length) / Math.min(count, PLACES_PER_TASK));
    return { ...places[index], index };
  });
  const [, msPerEpoch] = ROUNDS_MS.map((roundMs) => {
    const start = performance.now();
    let epochs = 0;
    do predictor.solve({ places: sample, firstEpoch: (++epochs * EPOCH_STRIDE) % summary.epochs, epochs: 1 });
    while (performance.now() - start < roundMs);
    return (performance.now() - start) / epochs;
  });
  const totalMs = (msPerEpoch / sample.length) * count * summary.epochs;
  return totalMs / 1000 / Math.min(workers, availableParallelism());
}
