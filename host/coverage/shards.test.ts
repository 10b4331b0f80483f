import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../lab/testing/cli.js";
import { planStudy } from "./plan.js";
import type { Plan } from "./plan.js";
import { runShard, runStudy } from "./run.js";
import type { ScenarioInput } from "./scenario.js";
import { mergeShardFiles, shardLine } from "./shards.js";

const folder = scratchFolder();
const SCENARIO: ScenarioInput = {
  constellations: [{ nominal: "gps24" }, { nominal: "galileo24" }],
  grid: { stepDeg: 45 },
  step: "3h",
  limits: { val: [22, 35] },
};

const line = async (plan: Plan, index: number, count: number) => shardLine(await runShard(plan, { index, count }));

function merge(...texts: string[]) {
  const [first, ...others] = texts.map((text, index) => {
    writeFileSync(join(folder, `${index}.jsonl`), text);
    return join(folder, `${index}.jsonl`);
  });
  return mergeShardFiles([first, ...others]);
}

const plan = await planStudy(SCENARIO);
const single = JSON.stringify(await runStudy(plan));
const [first, second, third] = await Promise.all([1, 2, 3].map((index) => line(plan, index, 3)));

test("uneven shards, in any order and from any files, are the single run to the byte", async () => {
  expect(JSON.stringify(await merge(third + first, `\ufeff${second.replace("\n", "\r\n\r\n")}`))).toBe(single);
});

test("shards that outnumber the places still merge, with the outages", async () => {
  const point = await planStudy({ ...SCENARIO, grid: undefined, places: [{ lat: 1, lon: 2 }] });
  const merged = await merge(...(await Promise.all([3, 2, 1].map((index) => line(point, index, 3)))));
  expect(merged).toEqual(await runStudy(point));
  expect(merged.prediction?.outages).not.toEqual([]);
});

test.each<Partial<ScenarioInput>>([
  { limits: { val: [22, 36] } },
  { availability: 0.99 },
  { budget: { pEmt: 2e-5 } },
  { grid: { stepDeg: 45, height: 1 } },
  { remove: ["G01"] },
  { start: "2024-05-03" },
])("a shard of a scenario with %j is refused", async (changes) => {
  const other = await line(await planStudy({ ...SCENARIO, ...changes }), 2, 3);
  await expect(merge(first, other, third)).rejects.toThrow("1.jsonl, line 1: shard 2/3 is from another scenario");
});

const ofAnotherModule = shardLine({ ...JSON.parse(second).content, moduleHash: "0" });

test.each([
  ["missing", [first + third], "0.jsonl: missing 1 of 3 shards: 2"],
  ["repeated", [first + second, third + first], /1.jsonl, line 2: shard 1\/3 is repeated from .*0.jsonl, line 1/],
  ["of another division", [first + (await line(plan, 2, 4))], "line 2: shard 2/4 is from another number of shards"],
  ["of another module", [first + ofAnotherModule + third], "line 2: shard 2/3 is from another build of araim.wasm"],
  ["of another release", [first.replace('"version":1', '"version":2')], "line 1, version: must be 1"],
  ["edited", [first + second.replace('"lat":-67.5', '"lat":-67') + third], "line 2: the shard does not match"],
  ["cut short", [first + second.slice(0, 5000)], "line 2, column"],
  ["a study instead", [single], "is not a shard"],
  ["empty", [first + second, ""], "1.jsonl: holds no shard"],
])("shards that are %s are refused", async (_, texts, message) => {
  await expect(merge(...texts)).rejects.toThrow(message);
});
