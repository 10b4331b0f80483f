/** What users stored with each release opens whole. The expected values are those releases' own. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadIntegritySupport } from "../host/config/load.js";
import { mergeShardFiles, planStudy, runStudy } from "../host/coverage/index.js";
import { packageFile } from "../host/package/files.js";
import { renderCoverageReport } from "../host/report/index.js";
import { araim, jsonLines } from "./testing/cli.js";

const RELEASES = packageFile("fixtures/releases");
/** A better optimiser or a wider margin moves a level by less than this. */
const LEVEL_TOLERANCE = 0.05;

/** Its GPS has L5 with no CNAV, for which that release's stand-in bias was too small: 4.6 m, where 6 m is needed. */
const MAY_RISE = ["af5e226/grid"];

/** `value`, with each of its levels made a matcher. */
function withNearLevels(value, most = 1 + LEVEL_TOLERANCE) {
  const near = (level) =>
    expect.toSatisfy((now) => now / level >= 1 - LEVEL_TOLERANCE && now / level <= most, `near ${level}`);
  return JSON.parse(JSON.stringify(value), (key, each) => (/^[vh]pl$/.test(key) && each !== null ? near(each) : each));
}

function essentialsOf({ geometries, scenario, places }) {
  const { name, description, constellations, start, stepS, epochs, vals, limits, percentiles } = scenario;
  return {
    ...{ geometries, name, description, constellations, start, stepS, epochs, vals, limits, percentiles },
    places: places.map(({ lat, lon, height, optimal }) => ({ lat, lon, height, levels: optimal.levels })),
  };
}

describe.each(readdirSync(RELEASES).filter((name) => !name.includes(".")))("as %s stored it", (release) => {
  const path = (name: string) => join(RELEASES, release, name);
  const read = (name: string) => readFileSync(path(name), "utf8");
  const named = (ending: string) =>
    readdirSync(path(".")).flatMap((name) => (name.endsWith(ending) ? name.slice(0, -ending.length) : []));
  const studyOf = (name: string) => JSON.parse(read(`${name}.study.json`));

  test("support data keeps every figure", async () => {
    const { version, ...stored } = JSON.parse(read("support.json"));
    expect(version).toBe(1);
    expect(await loadIntegritySupport(path("support.json"))).toMatchObject(stored);
  });

  test("cases get the same answers", () => {
    const answers = jsonLines(araim(["solve", path("cases.jsonl")]).stdout);
    expect(answers).toMatchObject(withNearLevels(jsonLines(read("answers.jsonl"))));
  });

  test.each(named(".study.json"))("the scenario %s gives the same study", async (name) => {
    const study = await runStudy(await planStudy(path(`${name}.json`)), { workers: 1 });
    const expected = withNearLevels(
      essentialsOf(studyOf(name)),
      MAY_RISE.includes(`${release}/${name}`) ? 6 / 4.6 : undefined,
    );
    expect(essentialsOf(JSON.parse(JSON.stringify(study)))).toMatchObject(expected);
  });

  test.each(named(".shards.jsonl"))("the shards of %s merge to the same study", async (name) => {
    const merged = await mergeShardFiles([path(`${name}.shards.jsonl`)]);
    expect(JSON.parse(JSON.stringify(merged))).toMatchObject(studyOf(name));
  });

  test.each(named(".study.json"))("the study %s makes a report", async (name) => {
    const study = studyOf(name);
    expect(await renderCoverageReport(study)).toContain(study.moduleHash.slice(0, 8));
  });
});
