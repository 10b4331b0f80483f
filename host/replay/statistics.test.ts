import fc from "fast-check";
import { expect, test } from "vitest";
import { percentText, roundedUp } from "../text/wording.js";
import { Distribution } from "./statistics.js";

const lengths = fc.double({ min: 1e-3, max: 1e4, noNaN: true });

test("quantiles are never below those of a sort, and at most 0.1% above", () => {
  const property = fc.property(fc.array(lengths, { minLength: 1, size: "large" }), (values) => {
    const distribution = new Distribution();
    for (const value of values) distribution.add(value);
    const { min, median, p95, max } = distribution.statistics();
    const sorted = values.toSorted((a, b) => a - b);
    expect([min, max]).toEqual([sorted[0], sorted.at(-1)]);
    for (const [found, share] of [
      [median, 0.5],
      [p95, 0.95],
    ]) {
      const ratio = found / sorted[Math.ceil(share * sorted.length) - 1];
      expect(ratio).toBeGreaterThanOrEqual(1);
      expect(ratio).toBeLessThan(1.00101);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("mean and RMS", () => {
  const distribution = new Distribution();
  expect(distribution.statistics()).toBeNull();
  for (const value of [0, 1, 7, 0]) distribution.add(value);
  expect(distribution.statistics()).toMatchObject({ count: 4, mean: 2, rms: Math.sqrt(12.5), median: 0 });
});

test("a level is never printed smaller than it is, nor an availability larger", () => {
  fc.assert(
    fc.property(lengths, (level) => Number(roundedUp(level, 2)) >= level),
    { seed: 1 },
  );
  expect([roundedUp(1.87, 2), roundedUp(1.8701, 2)]).toEqual(["1.87", "1.88"]);
  expect([percentText(99_999, 100_000), percentText(7, 7)]).toEqual(["99.99%", "100.00%"]);
});
