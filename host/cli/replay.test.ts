import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { packageFile } from "../package/files.js";
import { ARAIM, araim, jsonLines, scratchFolder } from "../../lab/testing/cli.js";
import { flight, measured, navPvt, WARM_UP } from "../../lab/testing/guard/logs.js";

const folder = scratchFolder();
const [OBS, NAV] = ["obs", "nav"].map((ending) => packageFile(`fixtures/simulated/demo.${ending}`));
const observations = readFileSync(OBS, "latin1");
const TRUTH = /(.*)APPROX POSITION/.exec(observations)[1].trim().split(/ +/).join(",");
const replay = (...args) => araim(["replay", NAV, OBS, "--profile", "lpv200", ...args]);

/** Four epochs, of which the third is an alert. The fourth is then not yet usable. */
const WITH_ALERT = ["--truth", TRUTH, "--epochs", "4", "--no-exclusion", "--inject", "E:step=500,start=60,duration=30"];
const rows = jsonLines(replay(...WITH_ALERT, "--format", "jsonl").stdout);

describe("rows", () => {
  test("JSON Lines has every key of the interface, and null levels in an alert", () => {
    const keys = "time status reason ecef lat lon height vpl hpl emt sigmaAcc available used excluded error".split(" ");
    for (const row of rows) expect(Object.keys(row)).toEqual(expect.arrayContaining(keys));
    expect(rows.map(({ status }) => status)).toEqual(["ok", "ok", "alert", "unavailable"]);
    expect(rows[0]).toMatchObject({
      time: "2024-01-01T00:00:00",
      lat: expect.closeTo(45, 3),
      lon: expect.closeTo(10, 3),
    });
    expect(rows[0].error[2]).toBeCloseTo(rows[0].height - 100, 3);
    expect(rows[2]).toMatchObject({ vpl: null, hpl: null, emt: null, sigmaAcc: null, available: false });
  });

  test("CSV says the same, with levels rounded up, or empty", () => {
    const table = parse(replay(...WITH_ALERT, "--format", "csv").stdout, { columns: true });
    expect(table.map(({ time, status, used }) => [time, status, used])).toEqual(
      rows.map((row) => [row.time, row.status, row.used.join(" ")]),
    );
    for (const index of [0, 1, 3]) {
      expect(table[index].vpl - rows[index].vpl).toBeGreaterThanOrEqual(0);
      expect(table[index].vpl - rows[index].vpl).toBeLessThan(0.001);
      expect(Number(table[index].errorUp)).toBeCloseTo(rows[index].error[2], 2);
    }
    expect(table[2]).toMatchObject({ vpl: "", hpl: "", emt: "", sigmaAcc: "", available: "false" });
  });

  test("NMEA has no fix in an alert", () => {
    const sentences = replay(...WITH_ALERT, "--format", "nmea")
      .stdout.trim()
      .split("\r\n")
      .map((line) => line.split(","));
    expect(sentences.filter(([type]) => type === "$GNGGA").map((fields) => fields[6])).toEqual(["1", "1", "0", "0"]);
    expect(sentences.filter(([type]) => type === "$GNGBS")).toHaveLength(4);
  });

  test("CSV output serves as a truth, against which the errors vanish; and as a position to protect", () => {
    const truth = join(folder, "own.csv");
    writeFileSync(truth, `${replay("--epochs", "3", "--format", "csv").stdout}2024-01-01T00:01:30\n`);
    const again = jsonLines(replay("--epochs", "4", "--format", "jsonl", "--truth", truth, "--protect", truth).stdout);
    expect(again.slice(0, 3).map(({ error }) => Math.hypot(...error) < 0.001)).toEqual([true, true, true]);
    expect(again.map(({ ownVpl }) => ownVpl > 0)).toEqual([true, true, true, false]);
    expect(again.map(({ warnings }) => warnings)).toEqual([
      [expect.stringMatching(/own.csv: skipped 1 row/)],
      ...Array(3),
    ]);
  });

  test("of several support data they are the last one's, and a warning says so", () => {
    const { stdout, stderr } = replay(...WITH_ALERT, "--format", "jsonl", "--isd", "icao", "--isd", "committed");
    expect(jsonLines(stdout)).toEqual(rows);
    expect(stderr).toContain("--isd committed alone");
  });
});

test("on live input each epoch is printed before the next is sent, and --epochs ends the run", async () => {
  const [header, ...epochs] = observations.split(/^(?=>)/m);
  const child = spawn(process.execPath, [ARAIM, "replay", NAV, "-", "--format", "jsonl", "--epochs", "3"]);
  const exited = once(child, "exit");
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  child.stdin.write(header);
  for (const index of [0, 1, 2]) {
    child.stdin.write(epochs[index]);
    expect(JSON.parse((await lines.next()).value).time).toBe(rows[index].time);
  }
  expect(await exited).toEqual([0, null]);
});

test("the summary is the default, and a report is written beside it", () => {
  const report = join(folder, "report.html");
  const { status, stdout, stderr } = replay("--truth", TRUTH, "--report", report);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/SIMULATED[^]*LPV-200 availability +\d[^]*Errors against truth[^]*Assumptions/);
  expect(readFileSync(report, "utf8")).toMatch(/^<!doctype html>[^]*<svg/);
});

test("--protect receiver takes each epoch's NAV-PVT from a UBX log", () => {
  const fixes = [{}, { lat: 45.01 }, { fixType: 0 }];
  const log = Buffer.concat([WARM_UP, ...flight(3, (tow, index) => [measured(tow), navPvt(tow, fixes[index])])]);
  const { stdout } = araim(["replay", "-", "--protect", "receiver", "--truth", "45,10,100", "--format", "jsonl"], log);
  const [, near, far, none] = jsonLines(stdout);
  expect(near.ownError[2]).toBeCloseTo(1.234, 3);
  expect(near.ownHpl).toBeLessThan(near.hpl);
  // A hundredth of a degree north.
  expect([far.ownError[1], far.ownHpl > 1111]).toEqual([expect.closeTo(1111, 0), true]);
  expect(none).toMatchObject({ status: "ok", ownVpl: null, ownError: null });
});

test("a report never replaces an input", () => {
  const input = join(folder, "navigation.html");
  copyFileSync(NAV, input);
  expect(araim(["replay", OBS, input, "--report", input])).toMatchObject({ status: 1, stdout: "" });
  const protecting = replay("--protect", input, "--report", input);
  expect(protecting).toMatchObject({ status: 1, stderr: expect.stringContaining("it is also an input") });
  expect(readFileSync(input)).toEqual(readFileSync(NAV));
});

test("every example of --inject in the help is accepted", () => {
  const examples = araim(["replay", "--help"]).stdout.match(/(?<=^ +--inject )[GE]\S+/gm);
  expect(examples.length).toBeGreaterThan(2);
  expect(replay("--epochs", "1", ...examples.flatMap((example) => ["--inject", example])).status).toBe(0);
});

test.each([
  [[OBS], /demo.obs: there is no navigation data/],
  [[NAV], /demo.nav: there are no observations/],
  [[OBS, "none.nav"], /none.nav: no such file/],
  [[OBS, NAV, "--truth", "none.csv"], /none.csv: no such file/],
])("an input that cannot be used exits with 1: %#", (args, message) => {
  expect(araim(["replay", ...args])).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
});

test.each([
  ["--profile", "cat3"],
  ["--systems", "G,R"],
  ["--date", "2024-02-30"],
  ["--truth", "95,10,100"],
  ["--max-iterations", "11"],
  ["--max-work", "10"],
  ["--inject", "G05"],
  ["--isd", "icoa"],
])("%s %s is wrong usage, and is named", (option, value) => {
  expect(replay(option, value)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(option) });
});
