// @module-tag long
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { openProcessLink } from "../host/engines/board/link.js";
import { TARGETS } from "../host/engines/board/targets.js";
import { packageFile } from "../host/package/files.js";
import { measuredEpoch } from "../host/bench/skies.js";
import { scratchFolder } from "../lab/testing/cli.js";
import { canRun, startEngine, THOROUGH } from "../lab/testing/engines/boards.js";
import { run } from "../lab/testing/firmware/programs.js";

const folder = scratchFolder();

describe.each(THOROUGH ? ["qemu-f405", "native"] : ["qemu-f405"])("the stream of %s", (name) => {
  test.runIf(canRun(name))("loses no byte while the application is busy", async () => {
    const out = join(folder, name);
    const sources = ["APP_SOURCES=../lab/testing/firmware/slow_echo.c", "LIBRARY_SOURCES="];
    run("make", ["-C", packageFile("firmware"), `BOARD=${TARGETS[name].board}`, `OUT=${out}`, ...sources]);
    const link = openProcessLink(TARGETS[name], join(out, "araim.elf"));
    onTestFinished(() => link.close());
    const sent = Buffer.from(Array.from({ length: 6000 }, (_, index) => (index * index) % 251));
    let echoed = Buffer.alloc(0);
    link.listen(
      (bytes) => {
        if (echoed.length === 0) link.write(sent);
        echoed = Buffer.concat([echoed, bytes]);
      },
      () => undefined,
    );
    await vi.waitFor(() => expect(echoed.length).toBeGreaterThan(sent.length), 120_000);
    expect(echoed.subarray(1)).toEqual(sent);
  });
});

if (THOROUGH) {
  test.runIf(canRun("qemu-f405"))(
    "the F405 gives Node's bytes and one count, over its USARTs and semihosting",
    async () => {
      const engines = [
        await startEngine("qemu-f405", { verify: true, overUart: true }),
        await startEngine("qemu-f405", { verify: true }),
      ];
      const counts = [];
      for (const engine of [...engines, ...engines])
        counts.push((await engine.solve(measuredEpoch(12, 1))).instructions);
      const onMps2 = (await (await startEngine("qemu-m4")).solve(measuredEpoch(12, 1))).instructions;
      expect(new Set(counts).size).toBe(1);
      // The library is the same, and only the stopwatch's own instructions differ.
      expect(Math.abs(Number(counts[0]) - Number(onMps2))).toBeLessThan(30);
    },
  );
}
