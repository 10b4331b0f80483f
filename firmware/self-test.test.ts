// @module-tag long
import { describe, expect, test } from "vitest";
import { instanceOf, sealed } from "../host/abi/seal/sections.js";
import { VERSION } from "../host/core/generated.js";
import { closeSeal, sealBytesOf } from "../host/core/seal.js";
import { readModule } from "../host/engines/node.js";
import { scratchFolder } from "../lab/testing/cli.js";
import { canRun, imageOf, startEngine } from "../lab/testing/engines/boards.js";
import { moduleOf } from "../lab/testing/firmware/modules.js";
import { nativeProgram, run } from "../lab/testing/firmware/programs.js";

const folder = scratchFolder();
const SELF_TEST = "a module is damaged, or gave a wrong answer to its known request";
const NOT_INITIALISED = "araim_init, or araim_receiver_start, has not succeeded";

describe.runIf(canRun("native"))("the C library", () => {
  test("finds a flipped bit in the monitor's constants, and solves nothing until it is loaded again", async () => {
    const { memory, requestOffset } = instanceOf(readModule()).exports;
    // The troposphere model's pressure at a latitude of 30 degrees, which the known request needs.
    const constantAt = 8 * new Float64Array(memory.buffer).indexOf(1017.25) + 5;
    expect(constantAt).toBeGreaterThan(0);
    const program = await nativeProgram("lab/testing/firmware/damage.c", folder);
    expect(run(program, [requestOffset(), constantAt].map(String)).trim().split("\n")).toEqual([
      `before: ${NOT_INITIALISED}`,
      "init: success",
      "sound: success",
      `version: ${VERSION} ${VERSION}`,
      "unfilled: The request was malformed; abi_version is not the module's",
      `damaged: ${SELF_TEST}`,
      `solve: ${NOT_INITIALISED}`,
      "init: success",
    ]);
  });

  const small = moduleOf("");
  const withBitFlipped = (at: number) => small.map((byte, index) => (index === small.length + at ? byte ^ 1 : byte));

  test("is not built from a damaged module", async () => {
    await expect(imageOf("native", {}, withBitFlipped(-100))).rejects.toThrow(/fails its self-test/);
  });

  test("does not start with a module that gives a wrong answer", async () => {
    await expect(startEngine("native", { module: closeSeal(withBitFlipped(-8)) })).rejects.toThrow(SELF_TEST);
  });

  test("nor with one of another release", async () => {
    const bare = small.subarray(0, small.length - sealBytesOf(small).length - 8);
    await expect(startEngine("native", { module: sealed(bare, undefined, "0.20.0") })).rejects.toThrow(/one version/);
  });
});
