import { describe, expect, test } from "vitest";
import { UsageError } from "../input/errors.js";
import { parseInjection } from "./injection.js";
import { formatSummary } from "./summary-text.js";
import { replayScene, SCENE } from "../../lab/testing/replay/simulated.js";

const nominal = await replayScene();
const usedThroughout = (id) => nominal.epochs.every(({ result }) => result.used.includes(id));
const [gps, galileo] = ["G", "E"].map((letter) =>
  nominal.epochs[0].result.used.find((id) => id[0] === letter && usedThroughout(id)),
);

/** For each epoch, how much each satellite's range differs from the run without a fault. */
function addedM({ epochs }) {
  return epochs.map(({ satellites }, at) =>
    Object.fromEntries(
      satellites.map(({ id, pseudorange }, index) => [
        id,
        pseudorange - nominal.epochs[at].satellites[index].pseudorange,
      ]),
    ),
  );
}

test("the syntax", () => {
  expect(parseInjection("g5:step=-50, ramp=1e-2,start=10min,duration=120")).toEqual({
    ...{ target: "G05", stepM: -50, rampMPerS: 0.01 },
    ...{ start: { afterS: 600 }, durationS: 120 },
  });
  expect(parseInjection("E:step=0,start=06:30,seed=2")).toEqual({
    target: "E",
    stepM: 0,
    start: { secondOfDay: 23_400 },
    seed: 2,
  });
});

test.each([
  "",
  "G05",
  "R05:step=1",
  "G05:",
  "G05:step=",
  "G05:step=1e9",
  "G05:step=1,step=2",
  "G05:start=5",
  "G05:jump=5",
  "G05:step=5,duration=0",
  "G05:step=5,start=noon",
])("%j is wrong usage", (text) => expect(() => parseInjection(text)).toThrow(UsageError));

describe("what the monitor sees", () => {
  test("a step has its full size from its first epoch to its last, and leaves the smoothing alone", async () => {
    const run = await replayScene({ inject: [`${gps}:step=3,start=300,duration=60`] });
    expect(addedM(run).map((added) => Math.round(added[gps] * 1e6) / 1e6)).toEqual(
      run.epochs.map((_, index) => (index >= 30 && index < 36 ? 3 : 0)),
    );
    const scales = ({ epochs }) => epochs.map(({ satellites }) => satellites.map((each) => each.userVarianceScale));
    expect(scales(run)).toEqual(scales(nominal));
  });

  test("a ramp grows from its start, and faults on one satellite add up", async () => {
    const added = addedM(await replayScene({ inject: [`${gps}:ramp=0.5,start=2024-01-07T00:00:00`, `${gps}:step=1`] }));
    expect([59, 60, 70].map((index) => added[index][gps])).toEqual([1, 1, 51].map((size) => expect.closeTo(size, 6)));
  });

  test("each satellite of a constellation takes a size of its own", async () => {
    const [added] = addedM(await replayScene({ inject: ["E:step=100"], maxEpochs: 1 }));
    const sizesOf = (letter) => Object.keys(added).flatMap((id) => (id[0] === letter ? added[id] : []));
    expect(new Set(sizesOf("E").map(Math.round)).size).toBe(sizesOf("E").length);
    expect(sizesOf("E").every((size) => Math.abs(size) >= 25 && Math.abs(size) <= 100)).toBe(true);
    expect(new Set(sizesOf("G"))).toEqual(new Set([0]));
  });
});

describe("what the monitor does", () => {
  test.each([
    [`${gps}:step=50`, gps],
    [`${galileo}:step=-300000`, galileo],
    ["E:step=200", "Galileo"],
  ])("%s is excluded at once, and navigation goes on", async (fault, excluded) => {
    const { summary } = await replayScene({ inject: [`${fault},start=600,duration=120`] });
    expect(summary).toMatchObject({ usable: 120, detections: 12, errors: { misleading: 0 } });
    expect(summary.injections).toMatchObject([{ start: SCENE.start + 600, epochs: 12, timeToDetectS: 0 }]);
    expect(summary.injections[0].exclusions).toEqual({ [excluded]: 12 });
  });

  test("a slow ramp is caught before the error reaches the level", async () => {
    const { summary, epochs } = await replayScene({ inject: [`${gps}:ramp=0.05,start=300`] });
    const [{ timeToDetectS, sizeAtDetectionM, maxErrorRatio }] = summary.injections;
    expect(timeToDetectS).toBe(epochs.find(({ result }) => result.status !== "ok").time - SCENE.start - 300);
    expect(sizeAtDetectionM).toBeCloseTo(0.05 * timeToDetectS, 9);
    expect(maxErrorRatio).toBeLessThan(1);
    expect(formatSummary(summary)).toMatch(new RegExp(`Time to detect +${timeToDetectS} s.*\\n +Excluded +${gps}`));
  });

  test("without exclusion a fault is an alert, without levels", async () => {
    const { summary, epochs } = await replayScene({ exclusion: false, inject: [`${gps}:step=50`] });
    expect(summary).toMatchObject({ usable: 0, available: 0, statuses: { alert: 120 }, levels: null });
    expect(epochs[0].result).toMatchObject({ vpl: null, hpl: null });
    expect(formatSummary(summary)).not.toMatch(/NaN|undefined|null/);
  });

  test("a fault on a satellite that is not in view draws a warning", async () => {
    const { warnings } = await replayScene({ inject: ["G99:step=50"] });
    expect(warnings).toEqual([expect.stringContaining("50 m step on G99 had no effect")]);
  });

  test("a fault on a system that is not used is wrong usage", async () => {
    await expect(replayScene({ inject: ["C20:step=50"] })).rejects.toThrow(UsageError);
  });
});
