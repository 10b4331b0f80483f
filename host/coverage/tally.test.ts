import fc from "fast-check";
import { expect, test } from "vitest";
import { epochsNeeded, Tail } from "./tally.js";

test.each([
  [0.995, 288, 287],
  [0.995, 200, 199],
  [0.995, 199, 199],
  [0.99, 1437, 1423],
  [0.55, 100, 55],
  [1, 7, 7],
  [0.5, 1, 1],
])("%f of %i epochs is %i", (fraction, epochs, needed) => {
  expect(epochsNeeded(fraction, epochs)).toBe(needed);
});

test("the tail gives the percentiles of the whole sorted series, with ties and missing levels", () => {
  const level = fc.oneof(fc.double({ min: 0, max: 99, noNaN: true }), fc.nat(3), fc.constant(Infinity));
  const fractions = fc.array(fc.constantFrom(0.5, 0.9, 0.95, 0.995, 1), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(level, { minLength: 1, maxLength: 500, size: "max" }), fractions, (series, asked) => {
      const tail = new Tail(series.length, Math.min(...asked));
      for (const value of series) tail.add(value);
      const sorted = Float64Array.from(series).sort();
      for (const fraction of asked) {
        expect(tail.percentile(fraction)).toBe(sorted.find((_, rank) => (rank + 1) / series.length >= fraction));
      }
    }),
    { seed: 5, numRuns: 200 },
  );
});
