import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadCore } from "../host/engines/node.js";
import { canRun } from "../lab/testing/engines/boards.js";
import { ecefOf } from "../host/gnss/geodesy.js";
import { measuredEpoch } from "../host/bench/skies.js";
import { packageFile } from "../host/package/files.js";
import { araim, scratchFolder } from "../lab/testing/cli.js";
import { flight, WARM_UP } from "../lab/testing/guard/logs.js";
import { nativeProgram, run } from "../lab/testing/firmware/programs.js";

const folder = scratchFolder();

test.runIf(canRun("native"))(
  "the example with measurements finds the place from which they were simulated",
  async () => {
    const printed = run(await nativeProgram("firmware/example/measurements.c", folder), []);
    const [lat, lon, height, vpl, hpl] = printed.match(/-?\d+\.\d+/g).map(Number);
    const { position } = (await loadCore()).solve(measuredEpoch(12, 3));
    expect(Math.hypot(...ecefOf({ lat, lon, height }).map((value, axis) => value - position.ecef[axis]))).toBeLessThan(
      1,
    );
    expect(Math.abs(height - 300)).toBeLessThan(vpl);
    expect(Math.max(vpl, hpl)).toBeLessThan(100);
  },
);

test.runIf(canRun("native"))("the example of the guard says what `araim guard` does", async () => {
  const log = Buffer.concat([WARM_UP, ...flight(60)]);
  const program = await nativeProgram("firmware/example/guard.c", folder);
  const printed = execFileSync(program, { input: log, encoding: "utf8" });
  expect(printed).toMatch(/RMC,[\d.]+,A,/);
  expect(printed).toBe(araim(["guard", "-", "--systems", "G,E", "--max-age", "0"], log).stdout);
});

test.each(["measurements.c", "stream.c"])("the C in the docs is from %s as it is", (name) => {
  const page = readFileSync(packageFile("docs/firmware.md"), "utf8");
  const [, excerpt] = new RegExp(`example/${name}[^]*?\`\`\`c\\n([^]*?)\`\`\``).exec(page);
  const example = readFileSync(packageFile(`firmware/example/${name}`), "utf8");
  for (const part of excerpt.split("/* ... */\n")) expect(example).toContain(part);
});
