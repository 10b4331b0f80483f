import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { navigationText } from "../../lab/testing/formats/navigation-text.js";
import { plainText, sampleFile } from "../../lab/testing/formats/observation-text.js";
import { araim, ARAIM, jsonLines, scratchFolder } from "../../lab/testing/cli.js";

const folder = scratchFolder();

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const sample = sampleFile();
const observations = saved("a.obs", plainText({ ...sample, epochs: sample.epochs.toSpliced(3, 1) }));
const navigation = saved("a.nav", navigationText([{}, { id: "E11", sources: 258 }, { id: "E11", sources: 517 }]));
const inspected = (...files) => JSON.parse(araim(["inspect", ...files, "--format", "json"]).stdout);

describe("araim inspect", () => {
  it("counts what the files hold", () => {
    expect(inspected(observations, navigation)).toMatchObject({
      format: "RINEX 3.04 observation and RINEX 3.04 navigation",
      files: [{ name: observations, skipped: { "GLONASS observations": 5 } }, { name: navigation }],
      ...{ epochs: 5, start: "2024-01-03T12:00:00", end: "2024-01-03T12:02:30", intervalS: 30, gaps: 1 },
      ephemerides: { G: 1, E: 2, C: 0 },
      systems: {
        G: { satellites: ["G05", "G12"], pseudoranges: { C1C: 10, C2W: 10 }, rangedEpochs: 5 },
        E: { messages: { FNAV: 1, INAV: 1 }, rangedEpochs: 0 },
      },
      replay: { possible: true, reason: null },
    });
  });

  it("sums a recording up for a person", () => {
    const { status, stdout, stderr } = araim(["inspect", "fixtures/simulated/demo.obs", "fixtures/simulated/demo.nav"]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/SIMULATED[^]*Epochs +120, from 2024-01-01T00:00:00 .* every 30 s\n[^]*Replay +possible\n$/);
  });

  it("prints a line for each ephemeris and each epoch", () => {
    const lines = jsonLines(araim(["inspect", observations, navigation, "--format", "jsonl"]).stdout);
    expect(lines).toHaveLength(8);
    expect(lines[0]).toMatchObject({ kind: "ephemeris", id: "G05", toe: "2024-01-03T12:00:00", sqrtA: 5153.63869095 });
    expect(lines[3]).toEqual({
      kind: "epoch",
      time: "2024-01-03T12:00:00",
      pseudoranges: { G05: { C1C: 20500000.125, C2W: 20500002.625 }, G12: { C1C: 21200000.125, C2W: 21200002.625 } },
    });
  });

  const oneFrequency = saved("l1.obs", plainText(sample).replaceAll("C2W", "D2W"));
  const anotherDay = (id) => saved(`${id}.nav`, navigationText([{ id, date: "2024 01 01 12 00 00", toe: 129_600 }]));
  it.each([
    ["another day", [observations, anotherDay("G05")]],
    ["another day", [observations, anotherDay("G30")]],
    ["no navigation data", [observations]],
    ["no observations", [navigation]],
  ])("says why a recording cannot be replayed: %s", (reason, files) => {
    expect(inspected(...files).replay).toEqual({ possible: false, reason: expect.stringContaining(reason) });
  });

  it("finds a recording of one frequency usable", () => {
    expect(inspected(oneFrequency, navigation).replay).toEqual({ possible: true, reason: null });
  });

  it("refuses a login page by name, with no stack trace", () => {
    const { status, stdout, stderr } = araim(["inspect", saved("brdc.rnx", "<!DOCTYPE html>")]);
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^araim: .*brdc.rnx: it is a web page[^\n]*\n$/);
  });

  it("does not promise that a replay uses an L5 that is flagged unhealthy", () => {
    const record = { message: "CNAV", corrections: [0, 0, 0, 0], health: 1 };
    const { stdout } = araim(["inspect", saved("cnav.nav", navigationText([record], { version: 4 }))]);
    expect(stdout).toContain("L5 unhealthy  G05; only --signals l1l5 uses it\n");
  });

  it("takes a wrong date as wrong usage", () => {
    expect(araim(["inspect", observations, "--date", "2024-02-30"]).status).toBe(2);
  });

  it("prints an epoch from standard input while the pipe is still open", async () => {
    const child = spawn(process.execPath, [ARAIM, "inspect", "-", "--format", "jsonl"]);
    child.stdin.write(plainText(sampleFile(3.04, 1)));
    const [line] = await once(child.stdout, "data");
    child.stdin.end();
    expect(JSON.parse(line).time).toBe("2024-01-03T12:00:00");
    expect(await once(child, "close")).toEqual([0, null]);
  });
});
