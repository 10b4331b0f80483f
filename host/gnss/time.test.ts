import fc from "fast-check";
import { expect, test } from "vitest";
import { formatGpsTime, gpsSecondsOfDate } from "./time.js";

test("a time is written as Date writes it, with milliseconds only where there are any", () => {
  const midnight = gpsSecondsOfDate(2024, 3, 1);
  expect([-1, -0.0004, 0.05].map((second) => formatGpsTime(midnight + second))).toEqual([
    "2024-02-29T23:59:59",
    "2024-03-01T00:00:00",
    "2024-03-01T00:00:00.050",
  ]);
  const agrees = fc.property(fc.integer({ min: -1e9, max: 4e12 }), (ms) => {
    expect(new Date(`${formatGpsTime(ms / 1000)}Z`).getTime()).toBe(Date.UTC(1980, 0, 6) + ms);
  });
  fc.assert(agrees, { seed: 1 });
});
