import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError } from "commander";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { hasTool } from "../../lab/testing/availability.js";
import { ARAIM, araim, scratchFolder } from "../../lab/testing/cli.js";
import { UsageError } from "../input/errors.js";
import { register } from "./coverage.js";

const folder = scratchFolder();

function saved(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const CONSTELLATIONS = [{ nominal: "gps24" }, { nominal: "galileo24" }];
const scenarioFile = (name: string, keys: object) =>
  saved(name, JSON.stringify({ constellations: CONSTELLATIONS, ...keys }));
/** Enough geometries for three workers, under the monitor's cheapest settings. */
const WORLD = scenarioFile("world.json", {
  ...{ grid: { stepDeg: 30 }, step: 600, availability: [0.99, 0.95] },
  ...{ convention: "paper", faults: "single", exclusion: false },
});

function coverage(...args: string[]) {
  const { status, stdout, stderr } = araim(["coverage", ...args]);
  expect([status, stderr]).toEqual([0, ""]);
  return stdout;
}

const single = coverage("--scenario", WORLD, "--format", "json", "--workers", "1");

test("JSON has a row for each vertical limit of --val and each availability", () => {
  const study = JSON.parse(coverage("--scenario", WORLD, "--val", "25, 35", "--format", "json", "--workers", "1"));
  const percent = expect.toSatisfy((value) => value >= 0 && value <= 100);
  expect(study.geometries).toBe(72 * 144);
  expect(study.coverage).toEqual(
    [25, 35].flatMap((val) =>
      [0.99, 0.95].map((availability) => ({ val, availability, baseline: percent, optimal: percent })),
    ),
  );
  expect(study.coverage.slice(2)).toEqual(JSON.parse(single).coverage);
  expect(study.coverage[1].optimal).toBeLessThan(study.coverage[3].optimal);
});

test("three workers print the same bytes as one", { tags: "long" }, () => {
  expect(coverage("--scenario", WORLD, "--format", "json", "--workers", "3")).toBe(single);
});

test("the summary of one place lists its outages, and what they rest on", () => {
  const summary = coverage("--scenario", "fixtures/scenarios/airport.json", "--step", "5min");
  expect(summary).toContain("Galileo, galileo24: 22 satellites, without E12, E20");
  expect(summary).toContain("committed: the commitments");
  expect(summary).toMatch(
    /Outages of the baseline estimator at VAL 35 m: \d+\n {2}2024-05-03T\S+ to 2024-05-03T\S+ +\w/,
  );
});

test("the summary of a horizontal operation has no vertical limit", () => {
  const summary = coverage(
    "--scenario",
    scenarioFile("rnp.json", { profile: "rnp03", span: 300, grid: { stepDeg: 30 } }),
  );
  expect(summary).toMatch(/Limits +HAL 556 m\n/);
  expect(summary).toMatch(/none +99.5% +100% +100%/);
});

test("names stay text in CSV and on the terminal", () => {
  const names = ['=1+1, "a"', "red\u001b[31m"];
  const file = scenarioFile("names.json", { span: 600, places: names.map((name, lat) => ({ name, lat, lon: -3 })) });
  const rows = parse<Record<string, string>>(coverage("--scenario", file, "--format", "csv"), { columns: true });
  expect(rows.map(({ name, estimator }) => [name, estimator])).toEqual([
    ...["baseline", "optimal"].map((estimator) => [`'${names[0]}`, estimator]),
    ...["baseline", "optimal"].map((estimator) => ["red\ufffd[31m", estimator]),
  ]);
  const { vpl } = JSON.parse(coverage("--scenario", file, "--format", "json")).places[0].optimal.levels[0];
  expect(Number(rows[1]["vpl99.5%"]) - vpl).toSatisfy((excess: number) => excess >= 0 && excess < 0.001);
  expect(coverage("--scenario", file)).toContain("red\ufffd[31m");
});

describe("options", () => {
  const NAVIGATION = "fixtures/simulated/demo.nav";
  const PREDICTION = ["--navigation", NAVIGATION, "--place", "Pad=45,10,100", "--start", "2024-01-01", "--span", "1h"];

  test("make a study with no scenario, whose every output has its inputs, warnings and kind", () => {
    const page = join(folder, "prediction.html");
    const args = ["coverage", ...PREDICTION, "--after-exclusion"];
    const { stdout, stderr } = araim([...args, "--report", page]);
    const json = araim([...args, "--format", "json"]).stdout;
    for (const output of [stdout, stderr, json, readFileSync(page, "utf8")]) {
      expect(output).toContain("demo.nav: has only 11 GPS satellites");
    }
    for (const output of [stdout, readFileSync(page, "utf8")]) {
      expect(output).toMatch(/Inputs\W[^]{0,20}demo\.nav/);
      expect(output).toContain("ADD v");
      expect(output).toContain("also after the exclusion of any one satellite");
    }
    expect(readFileSync(page, "utf8")).not.toContain("Histogram");
    expect(JSON.parse(json)).toMatchObject({ inputs: ["demo.nav"], scenario: { afterExclusion: true, epochs: 12 } });
    expect(araim([...args, "--format", "csv"]).stdout).toMatch(/,afterExclusion\n.*,true\n/);
    const shards = ["1/2", "2/2"].map((shard) => araim([...args, "--shard", shard]).stdout).join("");
    expect(araim(["coverage", "--merge", "-", "--format", "json"], shards)).toEqual({
      status: 0,
      stdout: json,
      stderr,
    });
  });

  test("name the system of an almanac whose IDs do not tell it, and say whether CNAV is read", () => {
    const almanac = saved(
      "prns.alm",
      readFileSync("fixtures/almanacs/three.yuma.txt", "utf8").replaceAll("5153.", "5440."),
    );
    const small = ["--place", "45,10", "--span", "1"];
    expect(araim(["coverage", "--almanac", almanac, ...small]).stderr).toContain("as in --almanac E=FILE");
    expect(coverage("--almanac", almanac, "--systems", "E", ...small)).toContain("Galileo, prns.alm: 2 satellites");
    const both = coverage(
      "--almanac",
      "fixtures/almanacs/three.yuma.txt",
      "--almanac",
      `E=${almanac}`,
      "--cnav",
      ...small,
    );
    expect(both).toMatch(/Galileo, prns.alm: 2 satellites[^]*L1 P\(Y\) \+ L2 P\(Y\)/);
  });

  test("replace a scenario's keys, with paths from the working folder", () => {
    const args = ["--scenario", WORLD, ...PREDICTION, "--systems", "E", "--profile", "rnp03", "--format", "json"];
    const { scenario, places, inputs } = JSON.parse(araim(["coverage", ...args, "--start", "1 Jan 2024"]).stdout);
    expect(scenario).toMatchObject({ stepS: 600, epochs: 6, vals: [], constellations: [{ system: "E" }] });
    expect(places).toMatchObject([{ name: "Pad", lat: 45, lon: 10, height: 100 }]);
    expect(inputs).toEqual(["world.json", "demo.nav"]);
  });
});

test("a study that will take hours says so first, with no terminal", async () => {
  const child = spawn(process.execPath, [
    ARAIM,
    "coverage",
    "--scenario",
    "paper-table2",
    "--span",
    "3650d",
    "--step",
    "10s",
    "--workers",
    "1",
  ]);
  const [notice] = await once(child.stderr, "data").finally(() => child.kill());
  expect(String(notice)).toMatch(/will take about \d+ h/);
});

describe("shards", () => {
  test("of the first release make a report", () => {
    const stored = ["--merge", "fixtures/releases/394912c/grid.shards.jsonl"];
    expect(coverage(...stored, "--report", join(folder, "stored.html"))).toContain("with no fault present");
  });

  const merge = (text: string, ...more: string[]) => araim(["coverage", "--merge", "-", ...more], text);

  test.runIf(hasTool("parallel", "parallel"))(
    "from GNU parallel, merged, are the single run to the byte",
    { tags: "long" },
    () => {
      const job = [process.execPath, ARAIM, "coverage", "--scenario", WORLD, "--workers", "1", "--shard", "{}/3"];
      const env = { ...process.env, PARALLEL_HOME: folder };
      const jobs = spawnSync("parallel", ["--quote", ...job, ":::", ..."312"], { encoding: "utf8", env });
      expect(jobs.status).toBe(0);
      expect(merge(jobs.stdout, "--format", "json").stdout).toBe(single);
    },
  );

  test("that are not all there give no study", () => {
    const stderr = "araim: standard input: missing 3 of 4 shards: 1, 3, 4\n";
    expect(merge(coverage("--scenario", WORLD, "--span", "1", "--shard", "2/4"))).toEqual({
      status: 1,
      stdout: "",
      stderr,
    });
  });
});

test.each([
  [[], "needs --scenario"],
  [["--place", "45,10"], "--navigation FILE"],
  [["--scenario", WORLD, "--place", "95,10"], "LAT,LON"],
  [["--scenario", WORLD, "--span", "10y"], "a number with s, min, h or d"],
  [["--scenario", WORLD, "--systems", "G"], "goes with --navigation"],
  [["--merge", "a", "--start", "2024-05-03"], "cannot be used with"],
  [["--scenario", WORLD, "--profile", "vehicle"], "A prediction is for an aircraft's antenna"],
  [["--scenario", WORLD, "--profile", "mine.json"], "limits and budget stand in for a profile file"],
  [["--scenario", "paper-table3"], "not one of paper-table1, paper-table2"],
  [["--scenario", WORLD, "--val", "25,"], "lengths above 0"],
  [["--scenario", WORLD, "--shard", "0/4"], "I from 1 to N"],
  [["--scenario", WORLD, "--shard", "1/4", "--report", "a.html"], "cannot be used with"],
  [["--scenario", WORLD, "--workers", "0"], "a whole number from 1"],
  [["--scenario", WORLD, "--isd", "study", "--isd", "icao"], "A study takes one"],
  [["--merge", "a", "--val", "25"], "cannot be used with"],
])("%j is wrong usage", async (args, message) => {
  const program = new Command().exitOverride().configureOutput({ writeErr() {} });
  register(program);
  const error = await program.parseAsync(["coverage", ...args], { from: "user" }).catch((thrown) => thrown);
  expect(error).toSatisfy((thrown) => thrown instanceof UsageError || thrown instanceof CommanderError);
  expect(error.message).toContain(message);
});

test.each([
  [[], "needs --scenario"],
  [["--workers", "0"], "a whole number from 1"],
])("wrong usage such as %j ends with status 2, and prints no result", (args, message) => {
  expect(araim(["coverage", ...args])).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("a wrong scenario is named with its key, and no stack trace", () => {
  const file = scenarioFile("wrong.json", { maskDeg: 95 });
  const stderr = `araim: ${file}, maskDeg: must be at most 90, not 95\n`;
  expect(araim(["coverage", "--scenario", file])).toEqual({ status: 1, stdout: "", stderr });
});

describe("--report", () => {
  test("writes the page beside the summary", () => {
    const page = join(folder, "world.html");
    expect(coverage("--scenario", WORLD, "--span", "1h", "--report", page)).toContain(
      "Coverage: the share of the area",
    );
    expect(readFileSync(page, "utf8")).toMatch(/world\.json[^]*<svg/);
  });

  test("does not overwrite an almanac that the scenario reads", () => {
    const text = readFileSync("fixtures/almanacs/three.sem.txt", "utf8");
    const almanac = saved("kept.alm", text);
    const file = scenarioFile("reads.json", { constellations: [{ almanac: "kept.alm" }] });
    expect(araim(["coverage", "--scenario", file, "--report", almanac]).stderr).toContain("is also an input");
    expect(readFileSync(almanac, "utf8")).toBe(text);
  });
});
