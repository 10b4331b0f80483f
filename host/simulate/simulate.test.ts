import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openRecording } from "../formats/recording.js";
import { replay } from "../replay/replay.js";
import { replayScene, SCENE } from "../../lab/testing/replay/simulated.js";
import { hasTool } from "../../lab/testing/availability.js";
import { AIRLINER } from "../../lab/testing/gnss/records.js";
import { araim, scratchFolder } from "../../lab/testing/cli.js";
import { broadcastDelayM, crossingOf } from "../../lab/reference/forward-model.js";
import { readPaths } from "../../lab/testing/formats/read.js";
import { ionosphereM } from "./atmosphere.js";
import { simulate } from "./simulate.js";
import { simulatedEpochs } from "./simulation.js";

const folder = scratchFolder();
const files = await simulate(join(folder, "scene"), SCENE);
const read = (prefix) => [".obs", ".nav"].map((ending) => readFileSync(join(folder, prefix + ending), "utf8"));

test("the files replay as the records that they were written from, and say that they are simulated", async () => {
  const { systems } = SCENE;
  const fromFiles = await replay([files.observations, files.navigation], { ...AIRLINER, systems, truth: files.truth });
  const { summary } = await replayScene({ systems });
  expect(fromFiles).toMatchObject({ simulated: true, epochs: 120, usable: 120, signals: summary.signals });
  expect(fromFiles.errors.vertical.rms).toBeCloseTo(summary.errors.vertical.rms, 2);
  expect(fromFiles.levels.vpl.mean).toBeCloseTo(summary.levels.vpl.mean, 3);
});

test("a seed always gives the same bytes, and another seed others", async () => {
  await simulate(join(folder, "again"), SCENE);
  expect(read("again")).toEqual(read("scene"));
  await simulate(join(folder, "again"), { ...SCENE, seed: 8 });
  expect(read("again")[0].slice(-200)).not.toBe(read("scene")[0].slice(-200));
});

test("the Doppler is the rate at which the carrier falls, but for the receiver's clock", async () => {
  const { observations } = await simulate(join(folder, "short"), { ...SCENE, durationS: 2, intervalS: 1 });
  const epochs = [];
  for await (const batch of (await openRecording([observations])).batches) epochs.push(...batch);
  const [before, after] = epochs.map(({ satellites }) => satellites.map(({ signals }) => signals[0]));
  const rest = after.map(
    (end, k) => end.carrierCycles - before[k].carrierCycles + (end.dopplerHz + before[k].dopplerHz) / 2,
  );
  expect(Math.max(...after.map(({ dopplerHz }) => Math.abs(dopplerHz)))).toBeGreaterThan(1000);
  expect(Math.max(...rest) - Math.min(...rest)).toBeLessThan(0.3);
});

test.runIf(hasTool("rnx2rtkp", "rtklib"))("RTKLIB finds the place from the files", () => {
  const settings = join(folder, "rtklib.conf");
  writeFileSync(settings, "pos1-tropopt=saas\npos1-navsys=9\npos1-frequency=l1+l2\npos1-ionoopt=dual-freq\n");
  const args = ["-k", settings, "-p", "0", "-m", "5", "-e", files.observations, files.navigation];
  const lines = spawnSync("rnx2rtkp", args, { encoding: "utf8" }).stdout.trim().split("\n");
  const fixes = lines.filter((line) => line[0] !== "%").map((line) => line.split(/ +/).slice(2).map(Number));
  const meanError = files.truth.map((value, axis) => fixes.reduce((sum, fix) => sum + fix[axis], 0) / 120 - value);
  expect(fixes).toHaveLength(120);
  expect(Math.hypot(...meanError)).toBeLessThan(2);
});

test("the command prints a replay that works", () => {
  const made = araim([
    "simulate",
    "-o",
    join(folder, "new/run"),
    "--place",
    "-80,-170",
    "--duration",
    "1",
    "--interval",
    "0.2",
  ]);
  const replayed = araim(made.stdout.trim().split("\n").at(-1).split(" ").slice(1));
  expect(replayed.stdout).toMatch(/SIMULATED[^]*Beyond a level +0 of 5 usable/);
});

test("a base leaves the rover's files as they were, and shares the satellites' errors and nothing else", async () => {
  const { base } = await simulate(join(folder, "based"), { ...SCENE, baseOffsetM: [0, 0, 0] });
  expect(read("based")).toEqual(read("scene"));
  const ends = await Promise.all([files.observations, base].map((path) => readPaths([path])));
  // One satellite less another, and one end less the other.
  const differences = (field) =>
    ends[0].epochs.slice(0, 30).map((_, index) => {
      const [ours, theirs] = ends.map(({ epochs }) => epochs[index].satellites.map(({ signals }) => signals[0][field]));
      return ours[0] - ours[1] - (theirs[0] - theirs[1]);
    });
  const spread = (values) => Math.max(...values) - Math.min(...values);
  const cycles = differences("carrierCycles");
  expect(spread(cycles)).toBeLessThan(0.15);
  expect(Math.abs(cycles[0] - Math.round(cycles[0]))).toBeLessThan(0.1);
  expect(Math.abs(cycles[0])).toBeGreaterThan(10);
  expect(spread(differences("pseudorangeM"))).toBeGreaterThan(1);
});

test("the command prints a replay that takes the base, and writes all its files or none", () => {
  const flags = ["--duration", "300", "--base-offset", "-3000,4000,0"];
  const command = araim(["simulate", "-o", join(folder, "pair"), ...flags])
    .stdout.trim()
    .split("\n")
    .at(-1);
  const summary = JSON.parse(araim([...command.split(" ").slice(1), "--format", "json"]).stdout);
  expect(summary.ranges.differential).toBeGreaterThan(5);
  writeFileSync(join(folder, "kept-base.obs"), "precious");
  expect(araim(["simulate", "-o", join(folder, "kept"), ...flags]).status).toBe(1);
  expect(existsSync(join(folder, "kept.obs"))).toBe(false);
});

test("a file that is not a simulation is never replaced", () => {
  writeFileSync(join(folder, "real.nav"), "precious");
  const { status, stderr } = araim(["simulate", "-o", join(folder, "real")]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("real.nav: exists and is not a simulation")]);
  expect(readFileSync(join(folder, "real.nav"), "utf8")).toBe("precious");
});

test.each([
  ["--place", "91,0"],
  ["--interval", "0"],
  ["--duration", "300d", "--interval", "1"],
  ["--start", "yesterday"],
  ["--systems", "R"],
  ["--base-offset", "1,2"],
  ["--base-offset", "0,0,-700"],
  ["--base-offset", "2e6,0,0"],
])("%s %s is wrong usage", (...args) => {
  expect(araim(["simulate", "-o", join(folder, "never"), ...args]).status).toBe(2);
});

test("a receiver of one frequency has the others' first signal, and no other", async () => {
  const single = await simulate(join(folder, "single"), { ...SCENE, signals: "l1" });
  const [ours, all] = await Promise.all([single, files].map(({ observations }) => readPaths([observations])));
  const first = all.epochs.map(({ satellites }) =>
    satellites.map(({ id, signals }) => ({ id, signals: [signals[0]] })),
  );
  expect(ours.epochs.map(({ satellites }) => satellites)).toEqual(first);
});

test("its broadcast ionosphere is within a metre of its own at the zenith", async () => {
  const { records } = await readPaths([files.navigation], { ionosphere: true });
  const sent = records.find(({ kind }) => kind === "ionosphere");
  for (let time = SCENE.start; time < SCENE.start + 86_400; time += 1800) {
    const correctionM = broadcastDelayM(crossingOf(SCENE.place, [0, 0, 1]), time, sent);
    expect(Math.abs(correctionM - ionosphereM(SCENE.place, time, 90))).toBeLessThan(1);
  }
});

test("a satellite is tracked from the epoch in which it rises, as by a receiver that starts then", () => {
  // Within one week, since a design is set up afresh in each.
  const scene = { ...SCENE, systems: ["G", "E", "C", "J"], start: 2300 * 604_800, durationS: 7200, intervalS: 60 };
  const idsOf = ({ satellites }) => satellites.map(({ id }) => id);
  const epochs = [...simulatedEpochs(scene)];
  const fresh = epochs.map(({ time }) => simulatedEpochs({ ...scene, start: time }).next().value);
  expect(epochs.map(idsOf)).toEqual(fresh.map(idsOf));
  expect(new Set(epochs.flatMap(idsOf)).size).toBeGreaterThan(epochs[0].satellites.length + 5);
});
