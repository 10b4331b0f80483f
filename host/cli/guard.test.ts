import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { ARAIM, araim, jsonLines, scratchFolder } from "../../lab/testing/cli.js";
import { canRun } from "../../lab/testing/engines/boards.js";
import { readNmea, runGuard } from "../../lab/testing/guard/clients.js";
import { FIRST, flight, measured, navPvt, WARM_UP } from "../../lab/testing/guard/logs.js";

const folder = scratchFolder();
/** Its third fix is far off, and its last epoch has none. */
const frames = flight(4, (tow, index) => [measured(tow), navPvt(tow, index === 2 ? { lat: 45.01 } : {})]);
const log = Buffer.concat([WARM_UP, ...frames, measured(FIRST + 4)]);
const file = join(folder, "flight.ubx");
writeFileSync(file, log);

test("it reads a file, a packed one or standard input, and writes what the library does", async () => {
  writeFileSync(`${file}.gz`, gzipSync(log));
  const stderr = "araim: limits: --hal 500 m, --val 100 m; a fix with a level beyond them is withheld\n";
  const expected = { status: 0, stdout: (await runGuard(log, { hal: 500 })).bytes.toString(), stderr };
  expect(araim(["guard", `${file}.gz`, "--hal", "500"])).toEqual(expected);
  expect(araim(["guard", "--hal", "500"], log)).toEqual(expected);
});

test.each([
  [[], /--hal 50 m, --val 100 m/, 3],
  [["--no-limits", "--hal", "40"], /--hal 40 m, --val none/, 3],
  [["--no-limits"], /no limits/, 4],
])("with %j it says its limits, and holds to them", (args, limits, fixes) => {
  const { stdout, stderr } = araim(["guard", file, ...args]);
  expect([stderr, stdout.match(/RMC,[\d.]+,A/g).length]).toEqual([expect.stringMatching(limits), fixes]);
});

test("its MAVLink reaches standard output as bytes", async () => {
  const { stdout } = spawnSync(process.execPath, [ARAIM, "guard", file, "--output", "mavlink", "--gps-id", "1"]);
  expect(stdout).toEqual((await runGuard(log, { output: "mavlink", gpsId: 1 })).bytes);
});

test("a report comes out while the input is still open", async () => {
  const child = spawn(process.execPath, [ARAIM, "guard"]);
  let text = "";
  child.stdin.write(Buffer.concat([WARM_UP, ...flight(1)]));
  child.stdout.on("data", (chunk) => /GNGBS,040122.*\r\n/.test((text += chunk)) && child.stdin.end());
  expect(await once(child, "close")).toEqual([0, null]);
  expect(text).toContain("$GNRMC,040122.00,A,");
}, 30_000);

test("its levels are those of a replay that protects the receiver's position", async () => {
  const rows = jsonLines(araim(["replay", file, "--protect", "receiver", "--format", "jsonl"]).stdout);
  const reports = (await runGuard(log)).reports.map(readNmea);
  const rounded = (level) => (level === null ? undefined : expect.closeTo(level + 0.015, 1.7));
  expect(reports.map(({ hpl }) => hpl)).toEqual(rows.map((row) => rounded(row.ownHpl)));
  const forSeaLevelM = reports[1].vpl - rows[1].ownVpl;
  expect([forSeaLevelM > 0, forSeaLevelM < 20]).toEqual([true, true]);
  expect(reports[2].vpl - rows[2].ownVpl).toBeCloseTo(forSeaLevelM, 1);
  expect(reports[3].hpl).toBeGreaterThan(1100);
});

test.each([
  [["--hal", "0"], 2, /--hal must be a number of metres above 0/],
  [["--val", "high"], 2, /--val/],
  [["--isd", "icao", "--isd", "study"], 2, /one --isd/],
  [["--engine", "qemu-m7"], 2, /cannot run the guard/],
  [["--baud", "9600"], 2, /--baud needs/],
  [["absent.ubx"], 1, /absent.ubx: no such file/],
])("%j is refused", (args, status, message) => {
  expect(araim(["guard", ...args], "")).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
});

describe.runIf(canRun("qemu-f405"))("driving a board", () => {
  test("it gives Node's bytes, with the options of the command line", async () => {
    const options = { hal: 500, convention: "tight", output: "mavlink" };
    const board = await runGuard([log.subarray(0, 999), log.subarray(999)], {
      ...options,
      engine: "qemu-f405",
      verify: true,
    });
    expect(board).toEqual(await runGuard(log, options));
  });
});
