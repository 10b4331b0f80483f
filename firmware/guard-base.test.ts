// @module-tag long
/** The guard with a base, on the emulated STM32F405. Its instruction counts do not depend on the computer's speed. */
import { describe, expect, test } from "vitest";
import { packageFile } from "../host/package/files.js";
import { guardEpochs } from "../lab/bench/guard.js";
import { canRun } from "../lab/testing/engines/boards.js";
import { run } from "../lab/testing/firmware/programs.js";
import { crowdedSky } from "../lab/testing/gnss/logs.js";
import { baseOf, bytesOfEpoch, flownEpochs } from "../lab/testing/guard/flights.js";
import { withFaults } from "../lab/testing/guard/logs.js";

/** A fifth of a second at 168 MHz, and 1.5 cycles for an instruction. */
const INSTRUCTIONS_PER_EPOCH = 22_000_000;

describe.runIf(canRun("qemu-f405"))("the guard's image with a base", () => {
  test("gives Node's bytes and keeps 5 Hz, with 30 satellites at both ends and then a fault", async () => {
    const sky = crowdedSky(15);
    // While the ranges settle, an epoch a second will do.
    const isPlayed = ({ atMs }) => atMs < 1000 || atMs > 29_000 || atMs % 1000 === 0;
    const flight = flownEpochs(161, { rateHz: 5, sky, spreadS: 1 }).filter(isPlayed);
    for (const epoch of flight.slice(-6)) epoch.ranges = withFaults(epoch.ranges, { G05: 300 });
    const log = Buffer.concat(flight.map(bytesOfEpoch));
    const epochs = await guardEpochs(log, { profile: "vehicle", isd: "committed" }, baseOf(flight, sky));
    const corrected = epochs.filter(({ kind, base }) => kind === "differential" && base.length > 0);
    expect(corrected.map(({ used }) => used)).toEqual(expect.arrayContaining([30, 29]));
    expect(Math.max(...epochs.map(({ instructions }) => instructions))).toBeLessThanOrEqual(INSTRUCTIONS_PER_EPOCH);
  });

  test("compiles for one frequency and a base's position, but not with a slip in that", () => {
    const compiling = (settings) => () => {
      const defines = settings.split(" ").map((setting) => `-DGUARD_${setting}`);
      const flags = ["-I.", "-Iinclude", "-Werror", "-fsyntax-only", ...defines, "guard/start.c"];
      run("arm-none-eabi-gcc", flags, packageFile("firmware"));
    };
    const position = "BASE_X_M=-3961904.9 BASE_Y_M=3348993.8 BASE_Z_M=3698211.8";
    expect(compiling(`SIGNALS=L1 BASE=1 ${position} BASE_ERROR_M=0.5`)).not.toThrow();
    for (const slip of [position, "BASE=1 BASE_X_M=45 BASE_Y_M=10 BASE_Z_M=100", "BASE=1 BASE_ERROR_M=-1"]) {
      expect(compiling(slip), slip).toThrow(/error: /);
    }
  });
});
