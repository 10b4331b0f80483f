/** The ways in which a base's epochs come in, and what is said of them. */
import { execFileSync } from "node:child_process";
import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { araim, jsonLines, scratchFolder } from "../../lab/testing/cli.js";
import { message1005, msm } from "../../lab/testing/formats/rtcm/encode.js";
import { rawx } from "../../lab/testing/formats/ubx/encode.js";
import { BAND_HZ, BASED_SETTINGS, basedFiles, C, replayBased } from "../../lab/testing/replay/based.js";
import { read } from "../../lab/testing/report/pages.js";

const folder = scratchFolder();
const { air } = BASED_SETTINGS;
const scene = { durationS: 40 };
const files = basedFiles(folder, { scene });
const baseText = readFileSync(files.base, "latin1");
const expected = await replayBased(files, air);
const FLAGS = ["--profile", "vehicle", "--isd", "committed", "--environment", "air"];

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function expectAsFromRinex({ based }) {
  expect(based).toHaveLength(19);
  expect(based.at(-1).error).toEqual(expected.based.at(-1).error.map((part) => expect.closeTo(part, 1)));
  expect(based.at(-1).vpl).toBeCloseTo(expected.based.at(-1).vpl, 0);
}

const WEEK_S = 604_800;
const firstSignals = (epoch, system) =>
  epoch.satellites
    .filter(({ id }) => id[0] === system)
    .map(({ id, signals }) => ({ prn: Number(id.slice(1)), ...signals[0] }));

function rtcmOf(epoch) {
  return ["G", "E"].map((system) => {
    const cells = firstSignals(epoch, system).map(({ prn, pseudorangeM, carrierCycles }) => {
      const [first] = firstSignals(files.baseEpochs[0], system).filter((each) => each.prn === prn);
      const startCycles = first.carrierCycles - (first.pseudorangeM * BAND_HZ[1]) / C;
      return { prn, rangeM: pseudorangeM, phaseM: ((carrierCycles - startCycles) * C) / BAND_HZ[1] };
    });
    return msm(system, epoch.time % WEEK_S, { more: system === "G", cells });
  });
}

function ubxOf(epoch) {
  const measurements = ["G", "E"].flatMap((system, index) =>
    firstSignals(epoch, system).map(({ prn, pseudorangeM, carrierCycles, dopplerHz }) => ({
      ...{ gnssId: 2 * index, svId: prn, prMes: pseudorangeM, cpMes: carrierCycles, doMes: dopplerHz },
    })),
  );
  return rawx(epoch.time % WEEK_S, measurements, { week: Math.floor(epoch.time / WEEK_S) });
}

const rtcm = (epochs, position = files.stated) => Buffer.concat([message1005(position), ...epochs.flatMap(rtcmOf)]);

describe("a base's files", () => {
  test("RTCM has its position in message 1005, and the rover's week", async () => {
    expectAsFromRinex(await replayBased(files, { ...air, base: saved("base.rtcm3", rtcm(files.baseEpochs)) }));
  });

  test("UBX has no position: it is not used until one is given", async () => {
    const base = saved("base.ubx", Buffer.concat(files.baseEpochs.map(ubxOf)));
    const { based, summary, warnings } = await replayBased(files, { ...air, base });
    expect([based, summary.usable]).toEqual([[], 20]);
    expect(warnings).toContain("did not serve 20 of 20 epochs: its position is not known: give --base-position");
    expectAsFromRinex(await replayBased(files, { ...air, base, basePosition: files.stated }));
  });

  test("a header's position of zeros is none", async () => {
    const base = saved(
      "zeros.obs",
      baseText.replace(/.{42}( +APPROX POSITION)/, `${"0.0000".padStart(14).repeat(3)}$1`),
    );
    expect((await replayBased(files, { ...air, base })).warnings).toContain("its position is not known");
  });

  test("a header's position is the marker's, and its antenna stands above that", async () => {
    const low = readFileSync(basedFiles(folder, { scene, misplacedM: [0, 0, -2] }).base, "latin1");
    const base = saved("tripod.obs", low.replace(/.{14}(.{46}ANTENNA: DELTA)/, `${"2.0000".padStart(14)}$1`));
    expectAsFromRinex(await replayBased(files, { ...air, base }));
  });

  const half = (isFirst, edits) =>
    basedFiles(folder, { scene, base: (epoch, seconds) => seconds < 20 === isFirst && epoch, ...edits }).base;

  test("one station's files may come in any order", async () => {
    expectAsFromRinex(await replayBased(files, { ...air, base: [half(false), half(true)] }));
  });

  test("those of two stations are refused", async () => {
    const other = half(false, { scene: { ...scene, baseOffsetM: [-2000, -4000, 0] } });
    const replayed = replayBased(files, { ...air, base: [half(true), other] });
    await expect(replayed).rejects.toThrow(/base\.obs: is of another station than .*base\.obs/);
  });

  test("a stream that goes on with another station never pairs the ranges of one with the position of the other", async () => {
    const other = basedFiles(folder, { scene: { ...scene, baseOffsetM: [2998, -4000, 0] } });
    const stream = Buffer.concat([rtcm(files.baseEpochs.slice(0, 10)), rtcm(other.baseEpochs.slice(10), other.stated)]);
    const { based } = await replayBased(files, { ...air, base: saved("two.rtcm3", stream) });
    expect(based.length).toBeGreaterThan(15);
    for (const epochs of [based.slice(4, 9), based.slice(-5)]) {
      expect(Math.abs(epochs.reduce((sum, { error }) => sum + error[0], 0) / 5)).toBeLessThan(0.7);
    }
  });

  test("one that holds no observations is refused by name", async () => {
    for (const base of [files.paths[1], saved("notes.txt", "not a recording\n")]) {
      await expect(replayBased(files, { ...air, base })).rejects.toThrow(base);
    }
  });
});

describe("a base on a pipe", () => {
  const rowsOf = (paths, base, input) => {
    const { status, stdout, stderr } = araim(
      ["replay", ...paths, "--base", base, ...FLAGS, "--format", "jsonl"],
      input,
    );
    return { status, stderr, rows: jsonLines(stdout) };
  };

  test("is waited for under a rover's file", () => {
    const { rows } = rowsOf(files.paths, "-", baseText);
    expect(rows.map(({ ranges, baseAge }) => [ranges, baseAge])).toEqual(
      expected.epochs.map(({ ranges }) => [ranges, 0]),
    );
  });

  test("cannot share standard input with the rover", () => {
    const { status, stderr } = rowsOf([files.paths[1], "-"], "-", readFileSync(files.paths[0]));
    expect([status, stderr]).toEqual([2, expect.stringContaining("standard input")]);
  });

  const garbage = Buffer.from(Array.from({ length: 30_000 }, (_, index) => (index * index * 7919) >> 3));
  const opening = rtcm(files.baseEpochs.slice(0, 5));
  test.each([
    ["never speaks", Buffer.alloc(0)],
    ["sends only garbage", garbage],
    ["stalls", opening],
    ["turns to garbage", Buffer.concat([opening, garbage])],
  ])("that %s holds up no epoch of a live rover, nor its end", (name, bytes) => {
    const pipe = join(folder, name);
    execFileSync("mkfifo", [pipe]);
    const writer = openSync(pipe, "r+");
    writeSync(writer, bytes);
    const { status, rows, stderr } = rowsOf([files.paths[1], "-"], pipe, readFileSync(files.paths[0]));
    closeSync(writer);
    expect([status, rows.filter((row) => row.status === "ok").length]).toEqual([0, 20]);
    expect(rows.at(-1).ranges).toBe("pair");
    expect(stderr).toContain("the base did not serve");
  });

  test("that ends in the middle of a message leaves the levels without a base", () => {
    const { status, rows } = rowsOf(files.paths, "-", rtcm(files.baseEpochs.slice(0, 6)).subarray(0, -200));
    expect([status, rows.length, rows[3].ranges, rows.at(-1).ranges]).toEqual([0, 20, "differential", "pair"]);
  });
});

test("explain names the base's share, and its case gives the same levels, with the base's error in them", () => {
  const explain = (format) =>
    araim([
      "explain",
      ...files.paths,
      "--base",
      files.base,
      "--base-error",
      "2",
      ...FLAGS,
      "--at",
      "30",
      "--format",
      format,
    ]).stdout;
  const { vpl, hpl } = expected.epochs[15];
  const levels = { vpl: expect.closeTo(vpl + 2, 1), hpl: expect.closeTo(hpl + 2, 1) };
  expect(JSON.parse(explain("json"))).toMatchObject({ ranges: "differential", baseAge: 0, ...levels });
  expect(JSON.parse(araim(["solve"], explain("case")).stdout)).toMatchObject(levels);
  expect(explain("summary")).toMatch(/\bbase\b/);
});

test.each([
  ["a base", ["--base", files.base], /19 epochs took the base's corrections/],
  ["one frequency", ["--signals", "l1"], /20 epochs took one frequency, with the broadcast ionosphere/],
])("the report says what is assumed with %s", (name, flags, words) => {
  const report = join(folder, `${name}.html`);
  araim(["replay", ...files.paths, ...FLAGS, ...flags, "--report", report]);
  const text = read(readFileSync(report, "utf8")).texts("section").join("\n");
  expect(text).toMatch(words);
  expect(text).not.toMatch(/undefined|NaN/);
});
