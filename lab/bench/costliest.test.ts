// @module-tag long
import { expect, test } from "vitest";
import { loadCore } from "../../host/engines/node.js";
import { measuredEpoch } from "../../host/bench/skies.js";
import { deepEpochs, loadStepCounter } from "./costliest.js";

const core = await loadCore();
const countSteps = await loadStepCounter();

test.each([8, 18, 32])("a sky of %i satellites is fault-free, and fixes the receiver beside its hint", (count) => {
  const epoch = measuredEpoch(count, 3);
  const { status, used, position } = core.solve(epoch);
  expect([status, used.length]).toEqual(["ok", count]);
  expect(position?.height).toBeCloseTo(300, -1);
});

test("counting steps changes no result, and gives a count that repeats and grows with the work", () => {
  const epoch = measuredEpoch(18, 0);
  const { steps, result } = countSteps(epoch);
  expect(result).toEqual(core.solve(epoch));
  expect(countSteps({ ...epoch, estimator: "baseline" }).steps).toBeLessThan(steps);
  expect(countSteps(epoch).steps).toBe(steps);
});

test("the constructed epochs use every satellite and most modes, and one of them every exclusion try", async () => {
  const epochs = await deepEpochs();
  const results = epochs.map((epoch) => core.solve(epoch));
  for (const [index, { used, excluded, monitoredCount }] of results.entries()) {
    expect(used.length + excluded.length).toBe(32);
    // The automatic list has its pairs in groups, and room for 80 modes.
    expect(monitoredCount).toBeGreaterThan(epochs[index].faults ? 128 : 40);
  }
  expect(results.map(({ exclusionTries }) => exclusionTries)).toContain(7);
});
