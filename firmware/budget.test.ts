/** Sizes and the emulator's instruction counts are exact, so none of this depends on the computer's speed. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { usedBytes } from "../host/bundle/translate.js";
import { readModule } from "../host/engines/node.js";
import { countInstructions, dualVectors } from "../lab/bench/boards.js";
import { flashAndRam } from "../lab/bench/emulator.js";
import { guardEpochs, SIMULATED_LOG, SIMULATED_SIGNALS } from "../lab/bench/guard.js";
import { measuredEpochs } from "../host/bench/skies.js";
import { mean } from "../lab/bench/table.js";
import { deepEpochs } from "../lab/bench/costliest.js";
import { canRun, imageOf, startEngine, THOROUGH } from "../lab/testing/engines/boards.js";

describe.runIf(canRun("qemu-m7"))("the budget", () => {
  test.each(THOROUGH ? ["qemu-m7", "qemu-m4"] : ["qemu-m7"])(
    "the image for %s fits 128 KiB of flash and 80 KiB of RAM",
    async (name) => {
      const [flashBytes, ramBytes] = flashAndRam(await imageOf(name));
      expect(flashBytes).toBeLessThanOrEqual(128 * 1024);
      expect(ramBytes).toBeGreaterThan(usedBytes(readModule()));
      expect(ramBytes).toBeLessThanOrEqual(80 * 1024);
    },
  );

  test("on the M7 the dual-constellation vectors average at most 350,000 instructions, and 2.5 times the baseline", async () => {
    const vectors = (await dualVectors()).slice(0, THOROUGH ? undefined : 8);
    const { baseline, optimal } = await countInstructions(await startEngine("qemu-m7"), vectors);
    expect(mean(optimal)).toBeLessThanOrEqual(350_000);
    expect(mean(optimal) / mean(baseline)).toBeLessThanOrEqual(2.5);
  });

  test("on the M7 an epoch of 18 measurements takes at most 500,000 instructions, even from a cold start", async () => {
    const epochs = measuredEpochs(18, 3).map((epoch) => ({ ...epoch, hint: undefined, exclusion: true }));
    const { optimal } = await countInstructions(await startEngine("qemu-m7"), epochs);
    expect(Math.max(...optimal)).toBeLessThanOrEqual(500_000);
  });

  if (THOROUGH) {
    test("on the M4F the dual-constellation vectors average at most 2.4 million instructions", async () => {
      const { optimal } = await countInstructions(await startEngine("qemu-m4"), await dualVectors());
      expect(mean(optimal)).toBeLessThanOrEqual(2_400_000);
    });

    test.each(["receiver", "monitor"])(
      "an epoch of 18 satellites takes the guard at most 7 million instructions, with the %s's position",
      async (position) => {
        const epochs = (
          await guardEpochs(readFileSync(SIMULATED_LOG), {
            ...SIMULATED_SIGNALS,
            profile: "lpv200",
            isd: "study",
            position,
          })
        ).slice(1);
        expect(epochs.filter(({ used }) => used >= 18).length).toBeGreaterThan(10);
        expect(Math.max(...epochs.map(({ instructions }) => instructions))).toBeLessThanOrEqual(7_000_000);
      },
    );
  }

  test("an exclusion at full capacity leaves half of the 4 KiB stack untouched", { tags: "long" }, async () => {
    const engine = await startEngine("qemu-m7");
    await engine.solve((await deepEpochs())[4]);
    const { stackUsedBytes } = await engine.board.identify();
    expect(stackUsedBytes).toBeGreaterThan(512);
    expect(stackUsedBytes).toBeLessThanOrEqual(2048);
  });
});
