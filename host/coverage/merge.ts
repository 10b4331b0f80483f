/** Shards, and the study that they make together. A single run is one shard, so both take the same path. */
import { byFailure, limitsByVal } from "./failures.js";
import { byEstimator } from "./study.js";
import type { Availability, CoverageRow, EstimatorName, PlaceResult, Study } from "./study.js";

/** `index` counts from 1 to `count`. */
export interface ShardNumber {
  index: number;
  count: number;
}

export const MAX_SHARDS = 100_000;

export function isShardNumber({ index, count }: ShardNumber): boolean {
  return Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count && count <= MAX_SHARDS;
}

/** The finished results of some of a study's places. */
export interface Shard extends Pick<
  Study,
  "scenario" | "moduleHash" | "places" | "ratio" | "prediction" | "inputs" | "warnings"
> {
  shard: ShardNumber;
  /** Of everything in the scenario that the figures depend on. */
  scenarioHash: string;
  /** The availabilities that coverage is counted for. */
  targets: number[];
}

/** Places are dealt out like cards, so every shard gets the same mix of latitudes and takes about as long. */
export function placeIndicesOf({ index, count }: ShardNumber, places: number): number[] {
  return Array.from({ length: Math.ceil((places - index + 1) / count) }, (_, turn) => index - 1 + turn * count);
}

function gatherPlaces(shards: Shard[]): PlaceResult[] {
  const length = shards.reduce((sum, { places }) => sum + places.length, 0);
  return Array.from({ length }, (_, index) => shards[index % shards.length].places[Math.floor(index / shards.length)]);
}

/** Dividing by the weights' own sum makes full coverage exactly 1. */
function areaMean(places: PlaceResult[], valueOf: (place: PlaceResult) => number): number {
  let sum = 0;
  let weights = 0;
  for (const place of places) {
    sum += place.weight * valueOf(place);
    weights += place.weight;
  }
  return sum / weights;
}

function coverageRows({ scenario, targets }: Shard, places: PlaceResult[]): CoverageRow[] {
  return limitsByVal(scenario).flatMap(({ val }, index) =>
    targets.map((availability) => ({
      val,
      availability,
      ...byEstimator(
        (name) => 100 * areaMean(places, (place) => Number(place[name].byVal[index].availability >= availability)),
      ),
    })),
  );
}

function overall(places: PlaceResult[], estimator: EstimatorName): Availability[] {
  return places[0][estimator].byVal.map(({ val }, index) => ({
    val,
    availability: areaMean(places, (place) => place[estimator].byVal[index].availability),
    failed: byFailure((failure) => areaMean(places, (place) => place[estimator].byVal[index].failed[failure])),
  }));
}

/** `shards` must be all those of one study, in order. */
export function assembleStudy(shards: Shard[]): Study {
  const [first] = shards;
  const places = gatherPlaces(shards);
  const counts = first.ratio.counts.map((_, bin) => shards.reduce((sum, { ratio }) => sum + ratio.counts[bin], 0));
  return {
    version: 1,
    geometries: places.length * first.scenario.epochs,
    coverage: coverageRows(first, places),
    scenario: first.scenario,
    moduleHash: first.moduleHash,
    overall: byEstimator((estimator) => overall(places, estimator)),
    places,
    ratio: { ...first.ratio, counts },
    prediction: first.prediction,
    inputs: first.inputs,
    warnings: first.warnings && [...new Set(shards.flatMap(({ warnings = [] }) => warnings))],
  };
}
