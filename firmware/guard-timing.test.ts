/** The guard's main loop against a clock, on a simulated board: an emulator's line waits, and so is never behind. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { GuardFilter } from "../host/guard/filter.js";
import { guardBlocks } from "../host/guard/settings.js";
import { packageFile } from "../host/package/files.js";
import { jsonLines, scratchFolder } from "../lab/testing/cli.js";
import { canRun } from "../lab/testing/engines/boards.js";
import { nativeLibrary, run } from "../lab/testing/firmware/programs.js";
import { rawx } from "../lab/testing/formats/ubx/encode.js";

const program = join(scratchFolder(), "guard");
const MAX_AGE_MS = 250;
const EPOCHS = 50;
const LINE_BYTES_PER_MS = 11;
const blocks = await guardBlocks({ position: "monitor" });

const measurements = Array.from({ length: 20 }, (_, index) => ({ svId: index + 1 }));
const epochsEvery = (stepMs: number) =>
  Array.from({ length: EPOCHS }, (_, k) => ({
    atMs: k * stepMs,
    bytes: rawx(100_000 + (k * stepMs) / 1000, measurements),
  }));

/** Each report must be the whole of one that the filter gives. Its age is from when that epoch's last byte was due. */
function guarded(epochs, settings = {}, bursts = epochs) {
  const env = { SOLVE_MS: 20, OUTPUT_BAUD: 115_200, CLOCK_RATE: 1, TRAP_AT_MS: 1e9, ...settings };
  const headOf = ({ atMs, bytes }) => Buffer.from(Uint32Array.of(atMs, bytes.length).buffer);
  const input = Buffer.concat(bursts.flatMap((burst) => [headOf(burst), burst.bytes]));
  const lines = jsonLines(execFileSync(program, { input, env, encoding: "utf8" }));
  const counts = lines.pop();
  const filter = new GuardFilter(blocks);
  const expected = epochs.map(({ bytes }) => Buffer.concat(filter.push(bytes)).toString("hex"));
  const indices = lines.map(({ hex }) => expected.indexOf(hex));
  expect(indices).toEqual([...new Set(indices)].filter((index) => index >= 0).sort((a, b) => a - b));
  const dueMs = ({ atMs, bytes }) => atMs + bytes.length / LINE_BYTES_PER_MS;
  expect(Math.max(0, ...lines.map(({ atMs }, k) => atMs - dueMs(epochs[indices[k]])))).toBeLessThanOrEqual(MAX_AGE_MS);
  expect(counts.sent).toBe(indices.length);
  return { indices, ...counts };
}

describe.runIf(canRun("native"))("the guard sends only whole, fresh reports, in order", () => {
  beforeAll(async () => {
    const sources = ["guard/main.c", "guard/age.c", "guard/start.c", "../lab/testing/firmware/timed_board.c"];
    const flags = ["-I.", "-Iinclude", "-Iboards", "-Iguard", "-DGUARD_POSITION=MONITOR", "-pthread"];
    const wraps = "-Wl,--wrap=araim_guard_report,--wrap=araim_receiver_run";
    run("cc", [...flags, ...sources, wraps, await nativeLibrary(), "-lm", "-o", program], packageFile("firmware"));
  });

  test.each([0.96, 1, 1.04])("and every one while it keeps up, with its clock at %s of the true rate", (CLOCK_RATE) => {
    for (const stepMs of [100, 1000, 30_000]) {
      const counts = guarded(epochsEvery(stepMs), { CLOCK_RATE, SOLVE_MS: 80 });
      expect(counts).toMatchObject({ sent: EPOCHS, skipped: 0, late: 0, overruns: 0 });
    }
  });

  test.each([105, 150, 240])("and counts the rest, when an epoch takes %i ms of its 100", (SOLVE_MS) => {
    const { sent, skipped, late, overruns } = guarded(epochsEvery(100), { SOLVE_MS });
    expect([sent + skipped + late, overruns]).toEqual([EPOCHS, 0]);
    expect(skipped).toBeGreaterThan(0);
    expect(sent).toBeGreaterThan(EPOCHS / 4);
  });

  test("and none, when each takes so long that bytes are lost", () => {
    const { sent, late, overruns } = guarded(epochsEvery(100), { SOLVE_MS: 900 });
    expect(sent).toBe(0);
    expect(Math.min(late, overruns)).toBeGreaterThan(0);
  });

  test("when the autopilot's line is too slow for them all", () => {
    const { sent, late } = guarded(epochsEvery(100), { OUTPUT_BAUD: 4800 });
    expect([sent + late, late > 0, sent > EPOCHS / 4]).toEqual([EPOCHS, true, true]);
  });

  test("when a silence holds an epoch's last bytes back", () => {
    const epochs = epochsEvery(1000).filter((_, k) => k <= 10 || k >= 20);
    const bursts = epochs.toSpliced(
      10,
      1,
      { atMs: 10_000, bytes: epochs[10].bytes.subarray(0, -1) },
      { atMs: 19_500, bytes: epochs[10].bytes.subarray(-1) },
    );
    expect(guarded(epochs, {}, bursts).indices).toEqual([...epochs.keys()].filter((k) => k !== 10));
  });

  test("when noise poses as a long frame, and the epochs behind it come out at once", () => {
    const epochs = epochsEvery(200);
    const falseHeader = { atMs: 1900, bytes: Buffer.from([0xb5, 0x62, 0x02, 0x15, 0x10, 0x10]) };
    const { indices, skipped } = guarded(epochs, {}, epochs.toSpliced(10, 0, falseHeader));
    expect(skipped).toBeGreaterThan(0);
    expect(indices.slice(-30)).toEqual([...epochs.keys()].slice(-30));
  });

  test("and starts afresh after a trap of the front end", () => {
    const { indices, restarts } = guarded(epochsEvery(200), { TRAP_AT_MS: 2010 });
    expect([restarts, indices]).toEqual([1, [...Array(EPOCHS).keys()].filter((k) => k !== 10)]);
  });
});
