/** The guard's settings, from `make` to the chip's clocks. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { packageFile } from "../host/package/files.js";
import { scratchFolder } from "../lab/testing/cli.js";
import { canRun } from "../lab/testing/engines/boards.js";
import { run } from "../lab/testing/firmware/programs.js";

const folder = scratchFolder();
const FIRMWARE = packageFile("firmware");

describe.runIf(canRun("qemu-f405"))("a build of the guard", () => {
  const make = (args, env = {}) =>
    spawnSync("make", ["--silent", "BOARD=stm32f405", "APP=guard", `OUT=${folder}`, ...args], {
      ...{ cwd: FIRMWARE, encoding: "utf8", env: { PATH: process.env.PATH, ...env } },
    });

  test.each([
    [[], {}, ["GUARD_HAL_M=50", "GUARD_VAL_M=100", "BOARD_CRYSTAL_HZ=MEASURED", "BOARD_INPUT_PIN=PA10"]],
    [["GUARD_HAL_M=40", "CFLAGS=-DGUARD_VAL_M=60"], {}, ["GUARD_HAL_M=40", "GUARD_VAL_M=60"]],
    [["GUARD_LIMITS=0"], { GUARD_VAL_M: "70" }, ["GUARD_HAL_M=none", "GUARD_VAL_M=70"]],
    [["BOARD_MODEL=FEATHER_F405"], {}, ["BOARD_CRYSTAL_HZ=12000000", "BOARD_INPUT_PIN=PB11", "BOARD_OUTPUT_PIN=PC6"]],
  ])("with %j and the environment %j prints its settings", (args, env, lines) => {
    expect(make([...args, `${folder}/flags`], env).stdout.split("\n")).toEqual(expect.arrayContaining(lines));
  });

  test.each(["CFLAGS=-DGUARD_HAL=40", "CFLAGS=-O1 -D GUARD_HAL", "GUARD_HAL=40", "guard_hal_m=4", "BOARD_CRYSTAL=8"])(
    "stops at %s",
    (slip) => {
      const [name] = /(guard|board)_\w+/i.exec(slip);
      expect(make([slip])).toMatchObject({ status: 2, stderr: expect.stringContaining(`Unknown setting: ${name};`) });
    },
  );

  test("by another target leaves the user's image alone", () => {
    const commandsOf = (target) => run("make", ["--dry-run", "-o", "build", target, "MAKE=echo"], packageFile("."));
    expect(commandsOf("guard")).toMatch(/APP=guard OUT=\S+\/stm32f405-guard /);
    expect(commandsOf("firmware")).toMatch(/APP=guard OUT=\S+\/stm32f405-guard-defaults /);
    expect(commandsOf("firmware")).not.toMatch(/stm32f405-guard /);
  });
});

describe.runIf(canRun("native"))("on a model of the clock tree", () => {
  function clocksWith(setting) {
    const program = join(folder, setting);
    const flags = ["-I.", "-Iinclude", "-Iboards/stm32f405", "-Iboards/cortex-m", `-DBOARD_CRYSTAL_HZ=${setting}`];
    run("cc", [...flags, "../lab/testing/guard/clock_tree.c", "-o", program], FIRMWARE);
    return (crystalMhz, { internalMhz = 16, isLeftRunning = false } = {}) =>
      JSON.parse(run(program, [crystalMhz * 1e6, internalMhz * 1e6, +isLeftRunning].map(String)));
  }
  const FULL_SPEED = { believedHz: 168e6, trueHz: 168e6, fastestHz: 168e6 };

  test("any crystal is measured and gives 168 MHz, whatever a boot loader has left running", () => {
    const clocksOf = clocksWith("MEASURED");
    for (const crystalMhz of [4, 8, 12, 16, 24, 25, 26]) {
      for (const state of [{ internalMhz: 15.8 }, { internalMhz: 16.2 }, { isLeftRunning: true }]) {
        expect(clocksOf(crystalMhz, state)).toEqual({ ...FULL_SPEED, hasCrystal: 1 });
      }
    }
    expect(clocksOf(0)).toEqual({ ...FULL_SPEED, hasCrystal: 0 });
  });

  test("a crystal that is not the one named is not used", () => {
    const clocksOf = clocksWith("8000000");
    expect(clocksOf(8, { internalMhz: 15.4 })).toEqual({ ...FULL_SPEED, hasCrystal: 1 });
    expect(clocksOf(12)).toEqual({ ...FULL_SPEED, hasCrystal: 0 });
  });

  test("the chip's own oscillator gives 168 MHz after a boot loader too", () => {
    expect(clocksWith("0")(8, { isLeftRunning: true })).toEqual({ ...FULL_SPEED, hasCrystal: 0 });
  });
});
