/**
 * Instructions for a unit of work on the images whose steps are not priced, as docs/timing.md states them.
 * IMAGES may name further ELF files for the M7, such as an interpreter's, whose figures are only printed.
 */
import { describe, expect, onTestFinished, test } from "vitest";
import { ResultView } from "../host/core/generated.js";
import type { BoardEngine } from "../host/engines/board/board-engine.js";
import { openBoardEngine } from "../host/engines/board/open.js";
import { costlyRequest } from "../lab/testing/core/costly-requests.js";
import { Dice, SEED } from "../lab/testing/core/fuzz.js";
import { canRun, startEngine, THOROUGH } from "../lab/testing/engines/boards.js";

const RUNS = Number(process.env.ARAIM_FUZZ_RUNS ?? (THOROUGH ? 400 : 10));

const FACTORS = [
  { name: "qemu-m7", variables: {}, factor: 1 },
  { name: "qemu-m7", variables: { RECEIVER: "1" }, factor: 1 },
  { name: "qemu-m7", variables: { PORT: "wasm2c-checked" }, factor: 1.2 },
  { name: "qemu-m4", variables: {}, factor: 12 },
  { name: "qemu-f405", variables: { RECEIVER: "1" }, factor: 12 },
];

async function largestFactor(engine: BoardEngine, label: string) {
  let largest = 0;
  for (let run = 0; run < RUNS; run++) {
    const { packed, instructions } = await engine.exchange(costlyRequest(new Dice(SEED, run)));
    const { work } = new ResultView(new DataView(packed.buffer, packed.byteOffset), 0);
    largest = Math.max(largest, instructions / work);
  }
  if (THOROUGH)
    process.stderr.write(`${label}: at most ${largest.toFixed(2)} instructions a unit in ${RUNS} requests\n`);
  return largest;
}

describe.runIf(canRun("qemu-m7"))("a unit of work", () => {
  test.each(THOROUGH ? FACTORS : FACTORS.slice(0, 1))(
    "is at most $factor instructions on $name with $variables",
    async ({ name, variables, factor }) => {
      const engine = await startEngine(name, { variables, verify: true });
      expect(await largestFactor(engine, `${name} ${JSON.stringify(variables)}`)).toBeLessThanOrEqual(factor);
    },
  );

  for (const image of process.env.IMAGES?.match(/\S+/g) ?? []) {
    test(`gives Node's bytes in ${image}`, async () => {
      const engine = await openBoardEngine("qemu-m7", { image, verify: true, timeout: 600 });
      onTestFinished(() => engine.close());
      expect(await largestFactor(engine, image)).toBeGreaterThan(0);
    });
  }
});
