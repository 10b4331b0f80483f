import { expect, test } from "vitest";
import { REASON_NAMES, RequestView, ResultView } from "../../host/core/generated.js";
import { loadCore } from "../../host/engines/node.js";
import { costlyRequest } from "../testing/core/costly-requests.js";
import { Dice, RUNS, SEED, THOROUGH } from "../testing/core/fuzz.js";
import { canRun } from "../testing/engines/boards.js";
import { readCosts, withStretches } from "./payments.js";

const core = await loadCore();
const viewOf = (packed: Uint8Array) => new DataView(packed.buffer, packed.byteOffset);
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

test.runIf(canRun("qemu-m7"))("every step of the monitor takes no more instructions than it pays for", async () => {
  const unpaid = new Set(readCosts().flatMap(({ name }) => (name.startsWith("USUAL") ? [] : [name])));
  const overruns = new Map<string, string>();
  let refusals = 0;
  await withStretches(async (stretchesFor) => {
    for (let run = 0; run < 2 * RUNS; run++) {
      const packed = costlyRequest(new Dice(SEED, run));
      const result = new ResultView(viewOf(core.exchange(packed)), 0);
      let charged = 0;
      for (const { payments, satellites, instructions } of await stretchesFor(packed)) {
        const price = sum(payments.map(({ price }) => price));
        const names = [...new Set(payments.map(({ name }) => name))];
        const where = `run ${run}, ${satellites} satellites, size ${payments[0].size}`;
        if (instructions > price) overruns.set(names.join(" + "), `${instructions} for ${price} in ${where}`);
        for (const name of names) unpaid.delete(name);
        charged += price;
      }
      expect(result.work).toBe(charged);
      expect(charged).toBeLessThanOrEqual(new RequestView(viewOf(packed), 0).maxWork);
      if (REASON_NAMES[result.reason] === "outOfWork") refusals++;
    }
  });
  expect(Object.fromEntries(overruns)).toEqual({});
  expect(refusals).toBeGreaterThan(0);
  // A short run misses the rarest paths.
  expect([...unpaid].slice(THOROUGH ? 0 : 5)).toEqual([]);
});
