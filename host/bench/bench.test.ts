import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { araim, jsonLines, scratchFolder } from "../../lab/testing/cli.js";
import { canRun } from "../../lab/testing/engines/boards.js";
import { bench } from "./bench.js";
import { suiteOf } from "./figures.js";
import { secondsText } from "./wording.js";

const folder = scratchFolder();
const DEMO = ["fixtures/simulated/demo.obs", "fixtures/simulated/demo.nav"];
const SETTINGS = ["--profile", "lpv200", "--isd", "study", "--epochs", "20"];
const ON_M7 = [...DEMO, ...SETTINGS, "--engine", "qemu-m7"];

function saved(name: string, content: unknown) {
  writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  return join(folder, name);
}

function figuresOf(...args: string[]) {
  const { status, stdout, stderr } = araim(["bench", ...args, "--format", "json"]);
  return { status, stderr, ...JSON.parse(stdout || "{}") };
}

test("a suite's figures are costs that occurred, in all and by group", () => {
  const samples = Array.from({ length: 200 }, (_, k) => ({
    cost: 200 - k,
    satellites: 9 + (k % 2),
    status: k < 3 ? "alert" : "ok",
  }));
  expect(suiteOf("some", samples)).toMatchObject({
    ...{ count: 200, median: 100, p99: 198, max: 200, mean: 100.5 },
    bySatellites: [
      { satellites: 9, count: 100, max: 200 },
      { satellites: 10, max: 199 },
    ],
    byStatus: [
      { status: "ok", max: 197 },
      { status: "alert", count: 3, median: 199 },
    ],
  });
});

test("a time is never shown shorter than it is", () => {
  expect([0.1, 0.10001, 2.5e-5, 1.2341].map(secondsText)).toEqual(["100 ms", "101 ms", "25 µs", "1.24 s"]);
});

test.each([
  [["--deadline", "100"], /with s, ms/],
  [["--clock", "0MHz"], /above 0/],
  [["--tolerance", "5"], /needs --baseline/],
  [["--engine", "node", "--engine", "qemu"], /qemu is unknown/],
  [["--engine", "native", "--front-end", "board"], /needs a recording/],
  [["-"], /save it to a file/],
])("%j is wrong usage", (args, message) => {
  expect(araim(["bench", ...args])).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test.each([{ deadlineS: NaN }, { tolerancePercent: NaN }, { engine: [] }])("%o cannot pass a gate", async (options) => {
  await expect(bench([], options)).rejects.toMatchObject({ name: "UsageError" });
});

test("cases are timed in Node, and one that is invalid is left out with a warning", () => {
  const lines = readFileSync("fixtures/vectors/paper.jsonl", "utf8").split("\n", 3);
  const { engines, warnings } = figuresOf(saved("cases.jsonl", `${lines.join("\n")}\n{"satellites":7}\n`));
  expect(engines).toMatchObject([
    { firmware: { counter: "nanoseconds" }, suites: [{ name: "cases.jsonl", count: 3 }] },
  ]);
  expect(warnings).toEqual([expect.stringMatching(/line 4 is left out/)]);
});

describe.runIf(canRun("native"))("with native firmware", () => {
  test("the front end adds a suite for the whole epoch, and engines stand side by side", () => {
    const args = [...DEMO, ...SETTINGS, "--engine", "native", "--engine", "native", "--front-end", "board"];
    const { engines } = figuresOf(...args);
    expect(engines).toHaveLength(2);
    const [calls, epochs] = engines[1].suites;
    expect([calls.name, calls.count, epochs.name, epochs.count]).toEqual(["monitor", 20, "whole epoch", 20]);
    expect(epochs.median).toBeGreaterThan(calls.median);
    expect(araim(["bench", ...args]).stdout).toMatch(/Side by side\n.*Median of 2.*\n +monitor .*\(×/);
  });
});

describe.runIf(canRun("qemu-m7"))("on the emulated M7", { tags: "long" }, () => {
  const rows = () => jsonLines(araim(["replay", ...ON_M7, "--format", "jsonl"]).stdout);

  test("a recording's figures are those of its replay's rows", () => {
    const costs = rows()
      .map(({ instructions }) => instructions)
      .sort((a, b) => a - b);
    const { status, version, engines } = figuresOf(...ON_M7);
    expect([status, version]).toEqual([0, 1]);
    expect(engines[0].firmware).toMatchObject({ counter: "instructions", verified: 20 });
    expect(engines[0].suites).toMatchObject([{ count: 20, median: costs[9], p99: costs[19], max: costs[19] }]);
  });

  test("a deadline just short of the worst case fails, after all the output, and the limit that it gives then keeps it", () => {
    const worst = Math.max(...rows().map(({ instructions }) => instructions));
    const timed = (instructions: number) => [...ON_M7, "--clock", "2MHz", "--deadline", `${instructions}us`];
    const report = join(folder, "late.html");
    const late = figuresOf(...timed(worst - 1), "--report", report);
    expect(late).toMatchObject({ status: 3, stderr: expect.stringMatching(/beyond the deadline/) });
    expect(readFileSync(report, "utf8")).toMatch(/The worst case is beyond the deadline/);
    const [{ maxWork, limit }] = late.engines;
    const limited = jsonLines(araim(["replay", ...ON_M7, "--max-work", `${maxWork}`, "--format", "jsonl"]).stdout);
    expect(Math.max(limit.max, ...limited.map(({ instructions }) => instructions))).toBeLessThan(worst);
    expect(limit.effects[0].limited.available).toBe(limited.filter(({ available }) => available).length);
    expect(figuresOf(...timed(worst + 1)).status).toBe(0);
  });

  test("no limit is given for a deadline that none can keep, and none without a clock", () => {
    const { status, engines } = figuresOf(...ON_M7, "--clock", "400MHz", "--deadline", "0.1ms");
    expect([status, engines[0].maxWork]).toEqual([3, null]);
    expect(figuresOf(...ON_M7, "--deadline", "1s")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/needs --clock/),
    });
  });

  test("a baseline passes the same build, fails a dearer one, and is refused where it compares nothing", () => {
    const cheap = figuresOf(...ON_M7, "--estimator", "baseline");
    const file = saved("baseline.json", cheap);
    expect(figuresOf(...ON_M7, "--estimator", "baseline", "--baseline", file, "--tolerance", "0").status).toBe(0);
    expect(figuresOf(...ON_M7, "--baseline", file)).toMatchObject({
      status: 3,
      failures: [expect.stringMatching(/has grown/)],
    });
    expect(figuresOf(...ON_M7, "--baseline", file, "--tolerance", "900").status).toBe(0);
    const [engine] = cheap.engines;
    for (const [change, message] of [
      [{ engines: [{ ...engine, suites: [] }] }, /has no suite "monitor"/],
      [{ engines: [{ ...engine, firmware: { counter: "cycles" } }] }, /is in cycles/],
      [{ version: 2 }, /version/],
    ]) {
      const run = figuresOf(...ON_M7, "--baseline", saved("other.json", { ...cheap, ...change }));
      expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    }
  });
});
