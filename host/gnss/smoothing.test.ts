import { describe, expect, test } from "vitest";
import { combineAll } from "./combination.js";
import { GPS_L1_L5 } from "./signals.js";
import { settlingFactor, Smoother } from "./smoothing.js";
import { observed } from "../../lab/testing/gnss/records.js";

const IDS = ["G01", "G02", "G03", "G04", "G05"];
const MILLISECOND_M = 299_792.458;
const rangeAt = (time) => 2.2e7 + 500 * time;

/** Five satellites under a fast ionosphere. Code is 1 m long on even seconds and 1 m short on odd ones. */
function run(times, disturb = () => undefined) {
  const smoother = new Smoother();
  return times.map((time) => {
    const epoch = {
      restarted: false,
      satellites: IDS.map((id) => observed(id, ["1C", "5Q"], rangeAt(time), time / 100)),
    };
    for (const { signals } of epoch.satellites) for (const signal of signals) signal.pseudorangeM += time % 2 ? -1 : 1;
    disturb(time, epoch.satellites[0].signals, epoch);
    const combinations = combineAll(epoch.satellites, GPS_L1_L5);
    const smoothed = smoother.smooth(time, combinations, epoch.restarted);
    return smoothed.map(({ codeM, ageS }) => ({ errorM: codeM - rangeAt(time), ageS }));
  });
}

const seconds = (count) => Array.from({ length: count }, (_, second) => second);

test("noise averages out, and the ionosphere leaves no trace", () => {
  const [last] = run(seconds(400)).at(-1);
  expect(last.ageS).toBe(399);
  expect(Math.abs(last.errorM)).toBeLessThan(0.01);
});

test("once settled, a step in the code is followed with a time constant of 100 s", () => {
  const epochs = run(seconds(400), (time, signals) => time >= 300 && signals.forEach((s) => (s.pseudorangeM += 2)));
  expect(epochs[399][0].errorM).toBeCloseTo(2 * (1 - Math.exp(-1)), 1);
});

describe("one satellite starts again", () => {
  test.each([
    ["at a loss of lock", (time, [, l5]) => (l5.lossOfLock = time === 50)],
    ["at an unflagged slip of one cycle", (time, [l1]) => time >= 50 && l1.carrierCycles++],
    [
      "at a slip that leaves the geometry-free carrier as it was",
      (time, [l1, l5]) => time >= 50 && ((l1.carrierCycles += 154), (l5.carrierCycles += 115)),
    ],
    ["after missing an epoch", (time, signals) => time === 49 && signals.pop()],
    ["after an epoch without a carrier", (time, [l1]) => time === 49 && (l1.carrierCycles = undefined)],
    ["when another signal takes over the carrier", (time, [, l5]) => time >= 50 && (l5.code = "5I")],
  ])("%s", (_, disturb) => {
    const [first, second] = run(seconds(60), disturb)[59];
    expect([first.ageS, second.ageS]).toEqual([9, 59]);
    expect(Math.abs(first.errorM)).toBeLessThan(0.01);
  });

  test("at a fault in the code, which then shows at its full size", () => {
    const epochs = run(seconds(51), (time, signals) => time === 50 && signals.forEach((s) => (s.pseudorangeM += 40)));
    expect(epochs[50][0].errorM).toBeCloseTo(41, 3);
  });
});

test("all start again after a gap, after a power failure, and when time runs back", () => {
  expect(run([0, 1, 2, 20]).at(-1)[1].ageS).toBe(0);
  expect(run([0, 1, 2, 1]).at(-1)[1].ageS).toBe(0);
  expect(run([0, 1, 2], (time, _, epoch) => (epoch.restarted = time === 2)).at(-1)[1].ageS).toBe(0);
  expect(run([0, 30, 60, 90]).at(-1)[1].ageS).toBe(90);
});

test.each([
  ["code", MILLISECOND_M, (signal) => (signal.pseudorangeM += MILLISECOND_M)],
  ["carrier", 0, (signal) => (signal.carrierCycles += signal.code === "1C" ? 1_575_420 : 1_176_450)],
])("a receiver clock that jumps a millisecond in the %s alone costs no smoothing", (_, expectedM, jump) => {
  const epochs = run(
    seconds(60),
    (time, __, { satellites }) => time >= 50 && satellites.flatMap((s) => s.signals).map(jump),
  );
  for (const { errorM, ageS } of epochs[59]) {
    expect(ageS).toBe(59);
    // What is left is the same on every satellite, so it goes to the receiver's clock.
    expect(errorM).toBeCloseTo(epochs[59][0].errorM, 5);
    expect(Math.abs(errorM - expectedM)).toBeLessThan(1.1);
  }
});

test("raw code has nine times the variance of settled code", () => {
  expect([0, 50, 1000].map(settlingFactor)).toEqual([9, expect.closeTo(3.943, 3), expect.closeTo(1, 6)]);
});
