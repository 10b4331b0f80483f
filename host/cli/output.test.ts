// @module-tag long
/** The way out, as a shell shows it: full disks, stalled readers, limits, and names that are not plain text. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { ARAIM, araim, jsonLines, scratchFolder } from "../../lab/testing/cli.js";
import { packageFile } from "../package/files.js";

const folder = scratchFolder();
const [OBS, NAV] = ["obs", "nav"].map((ending) => packageFile(`fixtures/simulated/demo.${ending}`));
const AIRLINER = ["--profile", "lpv200", "--isd", "study"];
const REPLAY = ["replay", OBS, NAV, ...AIRLINER];

/** `line` is a shell's, in which "$@" is the command. */
function inShell(line, args) {
  return spawnSync("bash", ["-c", line, "bash", process.execPath, ARAIM, ...args], { cwd: folder, encoding: "utf8" });
}

test.each([
  [REPLAY],
  [["inspect", OBS, NAV, "--format", "jsonl"]],
  [["explain", OBS, NAV, ...AIRLINER, "--at", "60"]],
  [["coverage", "--scenario", "paper-table1", "--span", "5min", "--format", "csv", "--workers", "1"]],
  [["solve", packageFile("fixtures/vectors/add.jsonl")]],
  [["guard", packageFile("fixtures/simulated/demo.ubx"), ...AIRLINER]],
  [["replay", "--help"]],
])("output that is cut short fails, with the cause (%#)", (args) => {
  const { status, stderr } = inShell('ulimit -f 1; "$@" > cut.txt', args);
  expect([status, stderr.match(/^araim: (?!warning|limits).*/gm)]).toEqual([
    1,
    ["araim: standard output: file too large"],
  ]);
});

test.runIf(process.platform === "linux")("on a full disk the summary and the report are kept", () => {
  const { status, stderr } = inShell('"$@" > /dev/full', [...REPLAY, "--format", "kml", "--report", "full.html"]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/standard output: no space left on device[^]*INTERRUPTED/);
  expect(readFileSync(join(folder, "full.html"), "utf8")).toMatch(/<\/html>\s*$/);
});

test("a replay waits for a reader that has stalled, and loses nothing", async () => {
  araim(["simulate", "-o", join(folder, "long"), "--duration", "3000", "--interval", "1"]);
  const args = ["replay", join(folder, "long.nav"), "-", ...AIRLINER, "--format", "jsonl"];
  const child = spawn(process.execPath, [ARAIM, ...args]);
  onTestFinished(() => void child.kill("SIGKILL"));
  let [stdout, stderr, hasTakenAll] = ["", "", false];
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.stdin.end(readFileSync(join(folder, "long.obs")), () => (hasTakenAll = true));
  await once(child.stdout, "readable");
  await setTimeout(1500);
  expect(hasTakenAll).toBe(false);
  child.stdout.on("data", (chunk) => (stdout += chunk));
  expect(await once(child, "close")).toEqual([0, null]);
  expect(jsonLines(stdout)).toHaveLength(3000);
  expect(stderr).not.toContain("MaxListeners");
});

test("a simulation replaces both of its files or neither", () => {
  const files = () => ["pair.obs", "pair.nav"].map((name) => readFileSync(join(folder, name), "latin1"));
  inShell('"$@"', ["simulate", "-o", "pair", "--duration", "60"]);
  const before = files();
  // Two epochs fit, and a day's ephemerides do not.
  const { status, stderr } = inShell('ulimit -f 20; "$@"', "simulate -o pair --duration 1d --interval 12h".split(" "));
  expect([status, stderr]).toEqual([1, "araim: pair.nav: file too large\n"]);
  expect(files()).toEqual(before);
  expect(readdirSync(folder).filter((name) => name.endsWith(".part"))).toEqual([]);
});

test.runIf(process.getuid() > 0)("a report in a folder that cannot be written is refused before the run", () => {
  const locked = join(folder, "locked");
  mkdirSync(locked);
  writeFileSync(join(locked, "report.html"), "");
  chmodSync(locked, 0o555);
  onTestFinished(() => chmodSync(locked, 0o755));
  const refused = araim([...REPLAY, "--report", join(locked, "report.html")]);
  expect(refused).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining("permission denied") });
});

test.runIf(process.platform === "linux")("a limit on addresses changes no row and no exit code", () => {
  const args = [...REPLAY, "--epochs", "3", "--format", "csv"];
  expect(inShell('ulimit -v 4000000; "$@"', args)).toMatchObject(araim(args));
  expect(inShell('ulimit -v 4000000; "$@"', [...args, "--nonsense"]).status).toBe(2);
});

test.each(["kml", "geojson", "jsonl"])("a warning in %s names its file without the folder", (format) => {
  const truth = join(folder, "truth\uffff.csv");
  writeFileSync(truth, "week,tow,lat,lon,alt\n2295,86400,45,10,100\n");
  const { stdout } = araim([...REPLAY, "--epochs", "1", "--truth", truth, "--format", format]);
  expect(stdout).toContain(`truth${format === "kml" ? "\ufffd" : "\uffff"}.csv: its altitudes`);
  expect(stdout).not.toContain(folder);
});

test("a name cannot move the cursor or forge a line", () => {
  const name = "a\x1b[2J\x9b\u202e\nforged";
  const path = join(folder, name);
  copyFileSync(OBS, path);
  writeFileSync(`${path}.csv`, "1,2,3\n4,5,6\n");
  const scenario = { constellations: [{ nominal: "gps24" }], places: [{ name, lat: 1, lon: 2 }], span: 300 };
  const runs = [
    araim(["inspect", path, `${path}.csv`]),
    araim(["inspect", `${path}.none`]),
    araim(["inspect", "--date", name]),
    araim(["simulate", "--duration", "30", "-o", path]),
    ...["summary", "csv"].map((format) =>
      araim(["coverage", "--scenario", "-", "--format", format], JSON.stringify(scenario)),
    ),
    araim(["inspect", path, "--format", "json"]),
  ];
  for (const { stdout, stderr } of runs) {
    expect(stdout + stderr).toContain("forged");
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e|^forged/mu);
  }
  expect(JSON.parse(runs.at(-1).stdout).files[0].name).toBe(path);
});
