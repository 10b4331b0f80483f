/**
 * Shards, and the study that they make together. A single run is one shard, so both take the same path. A shard is
 * stored as one line of JSON, so that the outputs of many jobs can share a file or a pipe.
 */
import { getHeapStatistics } from "node:v8";
import { z } from "zod";
import { InputError } from "../input/errors.js";
import { displayName, parseJson, readLines, validate } from "../input/index.js";
import { sha256 } from "../package/hash.js";
import { listed } from "../text/wording.js";
import { byEstimator, byFailure } from "./study.js";
import type { Availability, EstimatorName, PlaceResult, Shard, ShardNumber, Study } from "./study.js";

const FORMAT = "araim-coverage-shard";
const VERSION = 1;
/** Above the largest study that a scenario may ask for, and below the longest string. */
const MAX_SHARD_MIB = 480;
/** A shard may have as many values as the heap has room for. */
const HEAP_BYTES_PER_VALUE = 48;
const MAX_LISTED = 20;

const NOT_A_SHARD = "is not a shard: make one with araim coverage --shard I/N";
const envelope = z.object(
  {
    format: z.literal(FORMAT, NOT_A_SHARD),
    version: z.literal(VERSION, `must be ${VERSION}: another release of araim made this shard`),
    checksum: z.string(),
    content: z.unknown(),
  },
  NOT_A_SHARD,
);

interface Found {
  shard: Shard;
  file: string;
  place: string;
}

/** Places are dealt out like cards, so every shard gets the same mix of latitudes and takes about as long. */
export function placeIndicesOf({ index, count }: ShardNumber, places: number): number[] {
  return Array.from({ length: Math.ceil((places - index + 1) / count) }, (_, turn) => index - 1 + turn * count);
}

/** Dividing by the weights' own sum makes full coverage exactly 1. */
function areaMean(places: PlaceResult[], valueOf: (place: PlaceResult) => number): number {
  const sum = places.reduce((total, place) => total + place.weight * valueOf(place), 0);
  return sum / places.reduce((total, { weight }) => total + weight, 0);
}

/** `shards` must be all those of one study, in order. */
export function assembleStudy(shards: Shard[]): Study {
  const [{ scenario, targets, moduleHash, ratio, prediction, inputs, warnings }] = shards;
  const length = shards.reduce((sum, { places }) => sum + places.length, 0);
  const places = Array.from({ length }, (_, at) => shards[at % shards.length].places[Math.floor(at / shards.length)]);
  const covered = (estimator: EstimatorName, index: number, target: number): number =>
    100 * areaMean(places, (place) => Number(place[estimator].byVal[index].availability >= target));
  const meanOf = (estimator: EstimatorName, val: number | null, index: number): Availability => ({
    val,
    availability: areaMean(places, (place) => place[estimator].byVal[index].availability),
    failed: byFailure((failure) => areaMean(places, (place) => place[estimator].byVal[index].failed[failure])),
  });
  const counts = ratio.counts.map((_, bin) => shards.reduce((sum, shard) => sum + shard.ratio.counts[bin], 0));
  return {
    version: 1,
    geometries: places.length * scenario.epochs,
    coverage: places[0].optimal.byVal.flatMap(({ val }, index) =>
      targets.map((target) => ({ val, availability: target, ...byEstimator((name) => covered(name, index, target)) })),
    ),
    scenario,
    moduleHash,
    overall: byEstimator((name) => places[0][name].byVal.map(({ val }, index) => meanOf(name, val, index))),
    places,
    ratio: { ...ratio, counts },
    prediction,
    inputs,
    warnings: warnings && [...new Set(shards.flatMap((shard) => shard.warnings ?? []))],
  };
}

/** JSON keeps every bit of a finite double, and the checksum shows that nothing else has changed. */
export function shardLine(shard: Shard): string {
  const checksum = sha256(JSON.stringify(shard));
  return `${JSON.stringify({ format: FORMAT, version: VERSION, checksum, content: shard })}\n`;
}

function parseShard(text: string, file: string, line: number): Found {
  const place = `line ${line}`;
  const maxValues = Math.floor(getHeapStatistics().heap_size_limit / HEAP_BYTES_PER_VALUE);
  const value = parseJson(text, file, { line, column: 1 }, maxValues);
  const { checksum, content } = validate(envelope, value, `${file}, ${place}`);
  if (sha256(JSON.stringify(content)) !== checksum)
    throw new InputError(file, place, "the shard does not match its checksum: it was damaged or edited");
  return { shard: content as Shard, file, place };
}

const nameOf = ({ shard }: Shard): string => `shard ${shard.index}/${shard.count}`;

function mismatch(shard: Shard, first: Shard): string | undefined {
  if (shard.scenarioHash !== first.scenarioHash) return "another scenario, or other options,";
  if (shard.moduleHash !== first.moduleHash) return "another build of araim.wasm";
  return shard.shard.count === first.shard.count ? undefined : "another number of shards";
}

function admit(byIndex: Map<number, Found>, found: Found): void {
  const { shard, file, place } = found;
  const [first = found] = byIndex.values();
  const difference = mismatch(shard, first.shard);
  if (difference) {
    const problem = `${nameOf(shard)} is from ${difference} than ${nameOf(first.shard)} (${first.file}, ${first.place})`;
    throw new InputError(file, place, problem);
  }
  const twin = byIndex.get(shard.shard.index);
  if (twin) throw new InputError(file, place, `${nameOf(shard)} is repeated from ${twin.file}, ${twin.place}`);
  byIndex.set(shard.shard.index, found);
}

/** The study that one run would have given. Throws InputError for missing, repeated, mismatched or damaged shards. */
export async function mergeShardFiles(paths: readonly [string, ...string[]]): Promise<Study> {
  const byIndex = new Map<number, Found>();
  for (const path of paths) {
    const [file, before] = [displayName(path), byIndex.size];
    let line = 0;
    for await (const lines of readLines(path, MAX_SHARD_MIB)) {
      for (const text of lines) {
        line++;
        if (text.trim() !== "") admit(byIndex, parseShard(text, file, line));
      }
    }
    if (byIndex.size === before) throw new InputError(file, undefined, "holds no shard: did its job fail?");
  }
  const found = [...byIndex.values()];
  const { count } = found[0].shard.shard;
  const missing = Array.from({ length: count }, (_, index) => index + 1).filter((index) => !byIndex.has(index));
  if (missing.length > 0) {
    const files = found.every(({ file }) => file === found[0].file) ? found[0].file : `${found[0].file} and the others`;
    const problem = `missing ${missing.length} of ${count} shards: ${listed(missing, MAX_LISTED)}`;
    throw new InputError(files, undefined, problem);
  }
  return assembleStudy(found.map(({ shard }) => shard).sort((a, b) => a.shard.index - b.shard.index));
}
