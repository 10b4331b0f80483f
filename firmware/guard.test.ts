// @module-tag long
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { openProcessLink, QEMU, startChild, type Link } from "../host/engines/board/link.js";
import { guardRecipe, LEAD_IN, openGuardLink } from "../host/engines/board/guard-link.js";
import { buildImage } from "../host/engines/board/images.js";
import { TARGETS } from "../host/engines/board/targets.js";
import { SUPPORT_PRESETS } from "../host/config/integrity-support.js";
import { guardImage } from "../host/guard/image.js";
import { GuardFilter } from "../host/guard/filter.js";
import { guardBlocks } from "../host/guard/settings.js";
import { packageFile } from "../host/package/files.js";
import { flashAndRam } from "../lab/bench/emulator.js";
import { hasRecordings, recordingPath } from "../lab/testing/availability.js";
import { scratchFolder } from "../lab/testing/cli.js";
import { canRun, THOROUGH } from "../lab/testing/engines/boards.js";
import { nativeLibrary, run } from "../lab/testing/firmware/programs.js";

const folder = scratchFolder();
const SIMULATED = readFileSync(packageFile("fixtures/simulated/flight.ubx")).subarray(0, 15_000);
const STACK_AT = 0x2000_0000;
const SPARE_STACK_BYTES = 400;
const STACK_PAINT = "87e1c3a5";
const PATIENCE_MS = THOROUGH ? 300_000 : 60_000;

function imageWith(...settings: string[]) {
  const recipe = guardRecipe("qemu-f405");
  if (settings.length > 0) recipe.variables.CFLAGS = settings.map((setting) => `-DGUARD_${setting}`).join(" ");
  return buildImage(recipe);
}

const inNode = async (stream: Buffer, options = {}) =>
  Buffer.concat(new GuardFilter(await guardBlocks(options)).push(stream));

/** Gives a function that writes a stream to the link, and requires its answer. */
function conversation(link: Link) {
  onTestFinished(() => link.close());
  const heard: Uint8Array[] = [];
  link.listen(
    (bytes) => heard.push(bytes),
    () => undefined,
  );
  return async (stream: Buffer, expected: Buffer) => {
    link.write(stream);
    await vi.waitFor(() => expect(Buffer.concat(heard).length).toBeGreaterThanOrEqual(expected.length), PATIENCE_MS);
    expect(Buffer.concat(heard.splice(0)).toString("latin1")).toBe(expected.toString("latin1"));
  };
}

/** `from` and `to` are the numbers of UARTs. */
async function expectFileToFile(image, log, output, { from, to }, expected, whenFinished) {
  const serials = [1, 2, 3, 4, 5, 6].map((uart) => ({ [from]: "chardev:in", [to]: '"file:$2"' })[uart] ?? "null");
  const command = `exec ${QEMU} -M netduinoplus2 -display none -monitor none -kernel "$0" \\
    -chardev stdio,id=in,signal=off -serial ${serials.join(" -serial ")} <"$1"`;
  const qemu = startChild("sh", ["-c", command, image, log, output]);
  whenFinished(() => qemu.stop());
  await vi.waitFor(() => expect(existsSync(output) && readFileSync(output).length).toBe(expected.length), PATIENCE_MS);
  expect(readFileSync(output)).toEqual(expected);
}

describe.runIf(canRun("qemu-f405"))("the guard's image for the STM32F405", () => {
  test("fits 192 KiB of flash, and 126 KiB of RAM with its stack", async () => {
    const [flashBytes, ramBytes] = flashAndRam(await imageWith());
    expect(flashBytes).toBeLessThanOrEqual(192 * 1024);
    expect(ramBytes).toBeLessThanOrEqual(126 * 1024);
  });

  test("answers on USART2 as Node does, with stack to spare, and starts afresh after a reset", async () => {
    const monitor = join(folder, "monitor");
    const link = openProcessLink(TARGETS["qemu-f405"], await imageWith(), [
      "-monitor",
      `unix:${monitor},server=on,wait=off`,
    ]);
    const expectAnswer = conversation(link);
    const stream = Buffer.concat([LEAD_IN, SIMULATED]);
    const expected = await inNode(stream);
    expect(String(expected)).toMatch(/RMC,[\d.]+,A/);
    await expectAnswer(stream, expected);
    const dump = join(folder, "stack");
    const socket = connect(monitor).resume();
    onTestFinished(() => void socket.destroy());
    socket.write(`memsave ${STACK_AT} ${SPARE_STACK_BYTES} "${dump}"\nsystem_reset\n`);
    await vi.waitFor(() => expect(readFileSync(dump)).toHaveLength(SPARE_STACK_BYTES), PATIENCE_MS);
    expect(readFileSync(dump, "hex")).toBe(STACK_PAINT.repeat(SPARE_STACK_BYTES / 4));
    await expectAnswer(stream, expected);
  });

  test("of a named board answers on that board's UARTs", async () => {
    const recipe = guardRecipe("qemu-f405");
    const image = await buildImage({ ...recipe, variables: { ...recipe.variables, BOARD_MODEL: "FEATHER_F405" } });
    const [log, output] = [join(folder, "feather.ubx"), join(folder, "feather.nmea")];
    writeFileSync(log, Buffer.concat([LEAD_IN, SIMULATED]));
    await expectFileToFile(image, log, output, { from: 3, to: 6 }, await inNode(SIMULATED), onTestFinished);
  });

  test.runIf(THOROUGH).each([
    [48, { output: "ubx" }],
    [120, { base: "its line" }],
    [141, {}],
  ])("has room for %i satellites with figures of their own, given %o", async (count, options) => {
    const ids = Object.entries({ G: 32, E: 36, C: 63, J: 10 }).flatMap(([system, most]) =>
      Array.from({ length: most }, (_, index) => system + String(index + 1).padStart(2, "0")),
    );
    const isdOf = (length) => ({
      ...SUPPORT_PRESETS.study,
      satellites: Object.fromEntries(ids.slice(0, length).map((id) => [id, { ura: 2 }])),
    });
    expect((await guardImage({ ...options, isd: isdOf(count) })).bytes.length).toBeGreaterThan(100_000);
    if (count < ids.length)
      await expect(guardImage({ ...options, isd: isdOf(count + 1) })).rejects.toThrow(/has room for/);
  });

  test("does not compile with a setting that the front end would refuse", () => {
    const compiling = (setting) => () =>
      run(
        "arm-none-eabi-gcc",
        ["-I.", "-Iinclude", "-Werror", "-fsyntax-only", `-DGUARD_${setting}`, "guard/start.c"],
        packageFile("firmware"),
      );
    expect(compiling("HAL_M=0.5")).not.toThrow();
    for (const slip of ["HAL_M=0", "CONVENTION=PAPER", "OUTPUT=mavlink", "SYSTEM_ID=256", "EXCLUSION=2"]) {
      expect(compiling(slip), slip).toThrow(/error: /);
    }
  });

  if (THOROUGH) {
    test("means by its header's settings what `araim guard` does by its options", async () => {
      const image = await imageWith(
        ...[
          "OUTPUT=MAVLINK",
          "POSITION=MONITOR",
          "HAL_M=1.5",
          "REPORT_ONLY=1",
          "SYSTEM_ID=2",
          "COMPONENT_ID=3",
          "GPS_ID=1",
        ],
        ...[
          "PROFILE=RNP01",
          "STANDARD=ADD4_2",
          "CONVENTION=TIGHT",
          "ENVIRONMENT=GROUND",
          "SUPPORT=ICAO",
          "MASK_DEG=12.5",
          "RATE_HZ=0.5",
          "USES_GALILEO=0",
        ],
      );
      const expected = await inNode(SIMULATED, {
        ...{
          output: "mavlink",
          position: "monitor",
          hal: 1.5,
          reportOnly: true,
          systemId: 2,
          componentId: 3,
          gpsId: 1,
        },
        ...{ profile: "rnp01", standard: "add4.2", convention: "tight", maskDeg: 12.5, rate: 0.5, systems: ["G"] },
        ...{ environment: "ground", isd: "icao" },
      });
      await conversation(await openGuardLink({ engine: "qemu-f405", image }, await guardBlocks()))(SIMULATED, expected);
    });
  }

  const BUILDS = [
    { settings: [], options: {} },
    { settings: ["OUTPUT=MAVLINK"], options: { output: "mavlink" } },
  ];
  for (const { settings, options } of THOROUGH ? BUILDS : []) {
    test.concurrent.runIf(hasRecordings())(
      `with ${JSON.stringify(options)} gives Node's bytes for a walk, from file to file`,
      async (context) => {
        const [log, output] = [recordingPath("ubx-urban-2024-269/walk.ubx"), join(folder, `output${settings.length}`)];
        const [image, expected] = [await imageWith(...settings), await inNode(readFileSync(log), options)];
        await expectFileToFile(image, log, output, { from: 1, to: 2 }, expected, context.onTestFinished);
      },
    );
  }
});

describe.each(THOROUGH ? ["qemu-f405", "native"] : ["qemu-f405"])("the guard's engine %s", (engine) => {
  test
    .runIf(canRun(engine))
    .each([
      { output: "ubx" },
      { position: "monitor", output: "mavlink", systemId: 7, convention: "tight" },
      { position: "monitor", val: 1, systems: ["G"] },
    ])("takes the options %o", async (options) => {
    const expected = await inNode(SIMULATED, options);
    expect(expected).not.toEqual(await inNode(SIMULATED));
    await conversation(await openGuardLink({ engine }, await guardBlocks(options)))(SIMULATED, expected);
  });
});

test.runIf(canRun("native"))("a program that connects a sender gets Node's UBX from araim_receiver_feed", async () => {
  const [source, program] = ["ubx.c", "ubx"].map((name) => join(folder, name));
  const example = readFileSync(packageFile("firmware/example/guard.c"), "utf8");
  const sender = `void send(void *file, araim_receiver_event_t to, const araim_receiver_output_t *output) {
    if (to == ARAIM_RECEIVER_EVENT_TO_AUTOPILOT) fwrite(output->bytes, 1, output->count, file);
  }`;
  const main = "int main(void) {";
  writeFileSync(
    source,
    example.replace("FORMAT_NMEA", "FORMAT_UBX").replace(main, `${sender}\n${main} araim_guard_connect(send, stdout);`),
  );
  const flags = ["-DARAIM_WITH_RECEIVER=1", `-I${packageFile("firmware/include")}`, "-pthread"];
  run("cc", [...flags, source, await nativeLibrary(), "-lm", "-o", program]);
  const expected = await inNode(SIMULATED, { output: "ubx", systems: ["G", "E"], rate: 0 });
  expect(execFileSync(program, { input: SIMULATED }).subarray(0, expected.length)).toEqual(expected);
  expect(String(expected)).toContain("araim: protected");
});
