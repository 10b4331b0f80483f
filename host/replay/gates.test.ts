import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { hasTool } from "../../lab/testing/availability.js";
import { araim, scratchFolder } from "../../lab/testing/cli.js";
import { ecefOf } from "../gnss/geodesy.js";
import { formatSummary, replay, summaryJson } from "../index.js";

const folder = scratchFolder();
const FILES = ["obs", "nav"].map((ending) => resolve(`fixtures/simulated/demo.${ending}`));
const [TRUE, HIGH] = [100, 600].map((height) => ecefOf({ lat: 45, lon: 10, height }));
/** Ten epochs, of which a fault of 1 km on every satellite spoils the last two. */
const OPTIONS = { profile: "lpv250", isd: "study", from: { afterS: 600 }, maxEpochs: 10 };
const SPOILT = { ...OPTIONS, inject: ["G:step=1000,start=840", "E:step=1000,start=840"] };
const ARGS = ["replay", ...FILES, "--profile", "lpv250", "--isd", "study", "--from", "600", "--epochs", "10"];

test.each([
  [{ truth: TRUE, failOn: "misleading" }, true, "0 of 10 epochs with a truth beyond a level"],
  [{ truth: HIGH, failOn: "misleading" }, false, "10 of 10 epochs"],
  [{ truth: () => undefined, failOn: "misleading" }, false, "the truth covers no usable epoch"],
  [{ ...SPOILT, minAvailability: 80 }, true, "80.00% available, 80% needed"],
  [{ ...SPOILT, minAvailability: 80.01 }, false, "80.00% available"],
])("the gate of %j is passed: %s", async (options, passed, finding) => {
  const summary = await replay(FILES, { ...OPTIONS, ...options });
  expect(summary.gates).toEqual([{ name: expect.any(String), passed, finding: expect.stringContaining(finding) }]);
  expect(formatSummary(summary)).toContain(`${passed ? "Passed" : "FAILED"}: ${summary.gates[0].finding}`);
});

test("an interrupted replay passes no gate", async () => {
  const stop = new AbortController();
  const { gates } = await replay(FILES, {
    ...OPTIONS,
    minAvailability: 0,
    signal: stop.signal,
    onEpoch: () => stop.abort(),
  });
  expect(gates).toMatchObject([{ passed: false }]);
});

test.each([[{ failOn: "misleading" }], [{ failOn: "alert", truth: TRUE }], [{ minAvailability: NaN }]])(
  "%j, which could never fail, is refused",
  (options) => expect(replay(FILES, options)).rejects.toThrow(/--fail-on|vailability/),
);

test("a gate that fails gives exit code 3, after the summary and the report", async () => {
  const page = join(folder, "gate.html");
  const gated = (height) =>
    araim([...ARGS, "--truth", `45,10,${height}`, "--fail-on", "misleading", "--format", "json", "--report", page]);
  expect(gated(100)).toMatchObject({ status: 0, stderr: "" });
  const { status, stdout, stderr } = gated(600);
  expect([status, stderr]).toEqual([3, expect.stringContaining('the gate "misleading" failed: 10 of 10')]);
  expect(readFileSync(page, "utf8")).toContain("Integrity failure");
  expect(JSON.parse(stdout)).toMatchObject({ version: 1, start: "2024-01-01T00:10:00", errors: { misleading: 10 } });
  expect(JSON.parse(stdout).levels).toEqual(summaryJson(await replay(FILES, OPTIONS)).levels);
  expect(stdout).not.toContain("fixtures");
});

test("with several support data, JSON is a list, and each must pass", () => {
  const { status, stdout } = araim([...ARGS, "--isd", "icao", "--min-availability", "50", "--format", "json"]);
  expect([status, ...JSON.parse(stdout).map(({ gates }) => gates[0].passed)]).toEqual([3, true, false]);
});

test.runIf(hasTool("gcc", "gcc"))("every output says which firmware was verified", { tags: "long" }, () => {
  const page = join(folder, "firmware.html");
  const run = (...more) => araim([...ARGS, "--engine", "native", "--verify", ...more]);
  const moduleHash = createHash("sha256").update(readFileSync("build/araim.wasm")).digest("hex");
  for (const format of ["json", "geojson"]) {
    expect(JSON.parse(run("--format", format).stdout).firmware).toMatchObject({ moduleHash, verified: 10 });
  }
  const texts = [run("--report", page).stdout, readFileSync(page, "utf8"), run("--format", "kml").stdout];
  for (const text of [...texts, run("--format", "csv").stderr])
    expect(text).toMatch(RegExp(`${moduleHash}[^]*10 requests gave`));
});
