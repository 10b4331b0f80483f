/** The steps of docs/timing.md, on a firmware that is not ours. `make test-install` names the installed package. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { buildM33 } from "../../lab/bench/m33.js";
import { scratchFolder } from "../../lab/testing/cli.js";

const root = process.env.ARAIM_PACKAGE;
const folder = scratchFolder();
const RECORDING = ["obs", "nav"].map((kind) => `${root}/fixtures/simulated/demo.${kind}`);
const SETTINGS = [...RECORDING, "--profile", "lpv200", "--isd", "study", "--epochs", "8"];

function araim(...args: string[]) {
  return spawnSync(process.execPath, [`${root}/build/bin/araim.js`, ...args], { cwd: folder, encoding: "utf8" });
}

/** The emulator's command, for the firmware with one change in one file. */
function changed(name: string, file: string, from: string, to: string) {
  const text = readFileSync(`${root}/fixtures/m33/${file}`, "utf8");
  expect(text).toContain(from);
  writeFileSync(join(folder, `${name}.c`), text.replace(from, to));
  const sources = ["main.c", "fill.c"].map((each) => (each === file ? `${name}.c` : `${root}/fixtures/m33/${each}`));
  return `exec:${buildM33(folder, { root, name, sources })}`;
}

describe.runIf(root)("a Cortex-M33 with its own start-up and linker script", () => {
  const qemu = root && buildM33(folder, { root, overUart: true });
  const rowsOf = (...options: string[]) => {
    const { status, stdout, stderr } = araim("replay", ...SETTINGS, "--format", "jsonl", ...options);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  const uncounted = (rows: string) => rows.replace(/,"instructions":\d+/g, "");

  test("gives Node's rows through exec:, and fills each request as Node does", () => {
    const options = ["--engine", `exec:${qemu} -serial stdio`, "--verify", "--fill"];
    expect(uncounted(rowsOf(...options))).toBe(rowsOf());
    const { firmware } = JSON.parse(araim("replay", ...SETTINGS, ...options, "--format", "json").stdout);
    expect(firmware).toMatchObject({ name: "my M33", counter: "instructions", verified: 8, filled: 8 });
    expect(firmware.stackBytes).toBeGreaterThan(500);
  });

  test("gives them through tcp:", async () => {
    // The emulator inherits the socket, so that no other program can take its port meanwhile.
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const { port } = server.address() as AddressInfo;
    const line = "-chardev socket,id=line,fd=3,server=on,wait=off,nodelay=on -serial chardev:line";
    const emulator = spawn("sh", ["-c", `exec ${qemu} ${line}`], {
      stdio: ["ignore", "ignore", "ignore", server._handle.fd],
    });
    onTestFinished(() => void emulator.kill("SIGKILL"));
    server.close();
    expect(uncounted(rowsOf("--engine", `tcp:127.0.0.1:${port}`, "--verify"))).toBe(rowsOf());
  });

  test("is timed by bench, whose gate passes a build that is 2% dearer and fails one that is 10% dearer", () => {
    const saved = araim("bench", ...SETTINGS, "--engine", `exec:${qemu} -serial stdio`, "--format", "json");
    expect(JSON.parse(saved.stdout).engines[0].suites).toMatchObject([{ name: "monitor", count: 8 }]);
    writeFileSync(join(folder, "baseline.json"), saved.stdout);
    const dearer = (percent: number) => {
      const stopwatch = "static uint64_t count(void) {";
      const idling = `for (uint32_t end = ~TIMER_VALUE / 100 * ${100 + percent}; ~TIMER_VALUE < end;) continue;`;
      const engine = changed(`dearer${percent}`, "main.c", stopwatch, stopwatch + idling);
      return araim("bench", ...SETTINGS, "--engine", engine, "--baseline", "baseline.json");
    };
    expect(dearer(2).status).toBe(0);
    expect(dearer(10)).toMatchObject({ status: 3, stdout: expect.stringMatching(/"monitor" has grown by 10\.\d%/) });
  });

  test.each([
    ["CYCLES", "cycles"],
    ["TICKS", "ticks"],
  ])("that counts %s is timed by the clock alone", (name, counter) => {
    const engine = changed(counter, "main.c", "COUNTER_INSTRUCTIONS", `COUNTER_${name}`);
    const { stdout } = araim("bench", ...SETTINGS, "--engine", engine, "--clock", "20MHz", "--format", "json");
    expect(JSON.parse(stdout).engines).toMatchObject([{ firmware: { counter }, secondsPerCount: 5e-8 }]);
    expect(rowsOf("--engine", engine).includes('"cycles":')).toBe(counter === "cycles");
  });

  test.each([
    ["TIMER_CTRL = 1", "TIMER_CTRL = 0", /the counter stands still/],
    ["COUNTER_INSTRUCTIONS", "COUNTER_NONE", /counts nothing/],
  ])("passes no gate with %s made %s", (from, to, message) => {
    const engine = changed("uncounted", "main.c", from, to);
    const run = araim("bench", ...SETTINGS, "--engine", engine, "--clock", "20MHz", "--deadline", "1s");
    expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });

  test.each([
    [
      "= range->ecef_m[axis]",
      "= axis == 2 ? -range->ecef_m[axis] : range->ecef_m[axis]",
      /ecef_m\[2\] of [GE]\d\d at 00:00:00 on 2024-01-01 is /,
    ],
    ["= range->pseudorange_m", "= (float)range->pseudorange_m", /pseudorange_m of [GE]\d\d at 00:00:00/],
    [
      "TROPOSPHERE_INCLUDED",
      "TROPOSPHERE_REMOVED",
      /troposphere at 00:00:00 on 2024-01-01 is removed, where Node's is included/,
    ],
    [
      "range->bias_int_m;",
      "range->bias_int_m; request->constellations[0].p_const = 1e-9;",
      /constellation\.p_const of [GE]\d\d at 00:00:00/,
    ],
    ["k = 0", "k = 1", /at 00:00:00 on 2024-01-01 lacks [GE]\d\d/],
  ])("is told by name of a slip in its filling: %s made %s", (from, to, message) => {
    const run = araim("replay", ...SETTINGS, "--engine", changed("slip", "fill.c", from, to), "--fill");
    expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });
});
