/** A shard as one line of JSON, so that the outputs of many jobs can share a file or a pipe. */
import { getHeapStatistics } from "node:v8";
import { z } from "zod";
import { InputError } from "../input/errors.js";
import { displayName, parseJson, readLines, validate } from "../input/index.js";
import { sha256 } from "../package/hash.js";
import { listed } from "../text/wording.js";
import { assembleStudy, type Shard } from "./merge.js";
import type { Study } from "./study.js";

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

async function* readShards(path: string): AsyncGenerator<Found> {
  let [empty, line] = [true, 0];
  for await (const lines of readLines(path, MAX_SHARD_MIB)) {
    for (const text of lines) {
      line++;
      if (text.trim() === "") continue;
      empty = false;
      yield parseShard(text, displayName(path), line);
    }
  }
  if (empty) throw new InputError(displayName(path), undefined, "holds no shard: did its job fail?");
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

function inOrder(byIndex: Map<number, Found>): Shard[] {
  const found = [...byIndex.values()];
  const { count } = found[0].shard.shard;
  if (found.length === count) return found.map(({ shard }) => shard).sort((a, b) => a.shard.index - b.shard.index);
  const missing = Array.from({ length: count }, (_, index) => index + 1).filter((index) => !byIndex.has(index));
  const files = found.every(({ file }) => file === found[0].file) ? found[0].file : `${found[0].file} and the others`;
  throw new InputError(
    files,
    undefined,
    `missing ${missing.length} of ${count} shards: ${listed(missing, MAX_LISTED)}`,
  );
}

/** The study that one run would have given. Throws InputError for missing, repeated, mismatched or damaged shards. */
export async function mergeShardFiles(paths: readonly [string, ...string[]]): Promise<Study> {
  const byIndex = new Map<number, Found>();
  for (const path of paths) for await (const found of readShards(path)) admit(byIndex, found);
  return assembleStudy(inOrder(byIndex));
}
