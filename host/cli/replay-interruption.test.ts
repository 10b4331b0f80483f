// @module-tag long
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { packageFile } from "../package/files.js";
import { ARAIM, scratchFolder } from "../../lab/testing/cli.js";

const folder = scratchFolder();
const [OBS, NAV] = ["obs", "nav"].map((ending) => packageFile(`fixtures/simulated/demo.${ending}`));
const [header, ...epochs] = readFileSync(OBS, "latin1").split(/^(?=>)/m);
/** Three epochs, and the half of a fourth. */
const SO_FAR = header + epochs.slice(0, 3).join("") + epochs[3].slice(0, 600);

function started(...args) {
  const child = spawn(process.execPath, [ARAIM, "replay", NAV, "--profile", "lpv200", "--isd", "study", ...args]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (output[name] += chunk));
  const seen = (text) => vi.waitFor(() => expect(output.stdout).toContain(text), 60_000);
  return { child, output, seen, closed: once(child, "close") };
}

test.each([
  ["SIGINT", 130],
  ["SIGHUP", 129],
])("%s on a live stream gives a whole track, the summary and the report", async (signal, code) => {
  const report = join(folder, "live.html");
  const { child, output, seen, closed } = started("-", "--format", "geojson", "--report", report);
  child.stdin.write(SO_FAR);
  await seen("00:01:00");
  child.kill(signal);
  expect(await closed).toEqual([code, null]);
  const { features, warnings } = JSON.parse(output.stdout);
  expect([features.length, warnings]).toEqual([3, [expect.stringMatching(/^interrupted after 3 epochs/)]]);
  expect(output.stderr).toMatch(/Epochs +3, .*INTERRUPTED[^]*availability/);
  expect(readFileSync(report, "utf8")).toMatch(/of 3 epochs[^]*<\/html>\s*$/);
  expect(readdirSync(folder).filter((name) => name.endsWith(".part"))).toEqual([]);
});

test("a signal also ends the wait on a named pipe that stays open and silent", async () => {
  const pipe = join(folder, "receiver");
  execFileSync("mkfifo", [pipe]);
  const { child, output, seen, closed } = started(pipe, "--format", "csv");
  const writer = createWriteStream(pipe);
  onTestFinished(() => void writer.destroy());
  writer.write(SO_FAR);
  await seen("00:01:00");
  child.kill("SIGTERM");
  expect(await closed).toEqual([143, null]);
  expect(output.stderr).toMatch(/Epochs +3, /);
});

test("when the reader of the rows goes away, a live stream ends with its summary", async () => {
  const { child, output, seen, closed } = started("-", "--format", "jsonl");
  child.stdin.write(header + epochs[0]);
  await seen("00:00:00");
  child.stdout.destroy();
  child.stdin.write(epochs[1]);
  expect(await closed).toEqual([0, null]);
  expect(output.stderr).toMatch(/Epochs +2, .*INTERRUPTED/);
});

test.each(["-", OBS])(
  "a replay that fails part of the way keeps its summary, and still exits with 1 (%#)",
  async (file) => {
    const other = join(folder, "other.obs");
    writeFileSync(other, header + epochs[2].replace(/ 2(\d{7}\.)/g, " 3$1"));
    const { child, output, closed } = started(file, other);
    child.stdin.end(file === "-" ? header + epochs.slice(0, 4).join("") : undefined);
    expect(await closed).toEqual([1, null]);
    expect(output.stdout).toMatch(/Epochs +2, .*INTERRUPTED[^]*Warnings\n.*its pseudoranges differ/);
    expect(output.stderr).toMatch(/^araim: (?!warning).*its pseudoranges differ/m);
  },
);

test("a summary that nobody reads goes to standard error, and the report is still written", async () => {
  const report = join(folder, "unread.html");
  const { child, output, closed } = started(OBS, "--epochs", "2", "--report", report);
  child.stdout.destroy();
  expect(await closed).toEqual([0, null]);
  expect(output.stderr).toMatch(/^Recording[^]*Assumptions/);
  expect(readFileSync(report, "utf8")).toContain("of 2 epochs");
});

test("with files and no report, a closed pipe ends the command quietly", async () => {
  const { child, output, closed } = started(OBS, "--format", "csv");
  child.stdout.destroy();
  expect([await closed, output.stderr]).toEqual([[0, null], ""]);
});
