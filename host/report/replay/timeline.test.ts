import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { MAX_SLICES, Timeline } from "./timeline.js";

const START = 1_400_000_000;

function timelineOf(epochs: Iterable<[at: number, value: number | null, ...tags: string[]]>) {
  const timeline = new Timeline();
  for (const [at, level, ...states] of epochs) timeline.add({ time: START + at, values: { level }, tags: { states } });
  return timeline;
}

const offsets = (spans: { start: number; end: number }[]) =>
  spans.map(({ start, end }) => [start - START, end - START]);

describe("a timeline", () => {
  it("keeps a short recording epoch by epoch, and breaks the line at a missing value and at a gap", () => {
    const timeline = timelineOf([
      [0, 5],
      [30, 6],
      [60, null],
      [90, 8],
      [120, 9],
      [600, 7],
      [630, NaN],
    ]);
    expect(timeline.runs("level").map((run) => run.map(([, value]) => value))).toEqual([[5, 6], [8, 9], [7]]);
    expect(offsets(timeline.gaps)).toEqual([[135, 585]]);
    expect(timeline.resolutionS).toBeNull();
  });

  it("keeps one peak, one alert and one lost second in ten days at 1 Hz", () => {
    const [peak, dip, alert, lost] = [123_457, 222_223, 500_001, 700_003];
    const timeline = timelineOf(
      (function* () {
        for (let at = 0; at < 864_000; at++) {
          if (at === alert) yield [at, null, "alert"];
          else if (at !== lost) yield [at, at === peak ? 99 : at === dip ? 1 : 20];
        }
      })(),
    );
    const points = timeline.runs("level").flat();
    expect(points.length).toBeLessThanOrEqual(2 * MAX_SLICES);
    expect(points).toContainEqual([START + peak, 99]);
    expect(points).toContainEqual([START + dip, 1]);
    expect(timeline.runs("level")).toHaveLength(3);
    expect(offsets(timeline.gaps)).toEqual([[lost - 0.5, lost + 0.5]]);
    const [[start, end], ...others] = offsets(timeline.spans("states").alert);
    expect([start < alert, end > alert, end - start, others]).toEqual([true, true, timeline.resolutionS, []]);
  });

  it("does not take the jitter of a receiver's clock for gaps", () => {
    const timeline = timelineOf(Array.from({ length: 5000 }, (_, i) => [i * 0.2 + 0.004 * Math.sin(i), 1, "ok"]));
    expect(timeline.gaps).toEqual([]);
    expect(timeline.spans("states").ok).toHaveLength(1);
  });

  it("does not draw a state across a gap, even one that follows the first epoch", () => {
    const timeline = timelineOf([0, 100, 101, 102].map((at) => [at, 1, "ok"]));
    expect(offsets(timeline.spans("states").ok)).toEqual([
      [-0.5, 0.5],
      [99.5, 102.5],
    ]);
  });

  it("holds the extremes and every tagged epoch of any recording, in order", () => {
    const epoch = fc.tuple(fc.constantFrom(1, 1, 1, 1, 7, 4000), fc.integer({ min: 0, max: 1e6 }), fc.boolean());
    const recording = fc.array(epoch, { minLength: 1, maxLength: 3 * MAX_SLICES, size: "max" });
    const property = fc.property(recording, (steps) => {
      let at = 0;
      const epochs = steps.map(
        ([stepS, value, tagged]) => [(at += stepS), value, tagged ? "yes" : "no"] as [number, number, string],
      );
      const timeline = timelineOf(epochs);
      const points = timeline.runs("level").flat();
      const [given, kept] = [epochs.map(([, value]) => value), points.map(([, value]) => value)];
      expect([Math.min(...kept), Math.max(...kept)]).toEqual([Math.min(...given), Math.max(...given)]);
      expect(points.every(([time], i) => i === 0 || time > points[i - 1][0])).toBe(true);
      const spans = offsets(timeline.spans("states").yes ?? []);
      const missed = epochs.filter(
        ([at, , tag]) => tag === "yes" && !spans.some(([start, end]) => start < at && at < end),
      );
      expect(missed).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 15 });
  });
});
