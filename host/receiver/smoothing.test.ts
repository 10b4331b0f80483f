import { describe, expect, test } from "vitest";
import { openFrontEnd } from "../../lab/testing/gnss/front-end.js";
import { NOON, observed, record } from "../../lab/testing/gnss/records.js";
import { GPS_L1_L5 } from "../gnss/signals.js";

const IDS = ["G01", "G02", "G03", "G04", "G05"];
const MILLISECOND_M = 299_792.458;
const rangeAt = (time) => 2.2e7 + 500 * time;

/** Five satellites under a fast ionosphere. Code is 1 m long on even seconds and 1 m short on odd ones. */
async function run(times, disturb = () => undefined) {
  const { see } = await openFrontEnd([...IDS.map((id) => record({ id })), record({ id: "E11", message: "FNAV" })], {
    signals: "l1l5",
  });
  const epochs = [];
  for (const time of times) {
    const satellites = [...IDS, "E11"].map((id) => observed(id, ["1C", "5Q"], rangeAt(time), time / 100));
    for (const { signals } of satellites) for (const signal of signals) signal.pseudorangeM += time % 2 ? -1 : 1;
    const epoch = { restarted: false, satellites: satellites.slice(0, IDS.length) };
    disturb(time, satellites[0].signals, epoch);
    const { ranges } = await see(NOON + time, satellites, epoch.restarted);
    const smoothed = Object.values(ranges).map(({ id, pseudorange, userVarianceScale }) => {
      const factor = userVarianceScale / (id[0] === "G" ? GPS_L1_L5.gain : 1);
      // The factor is 1 + 8 exp(-age / 50 s).
      return { errorM: pseudorange - rangeAt(time), factor, ageS: Math.round(50 * Math.log(8 / (factor - 1))) + 0 };
    });
    epochs.push(Object.assign(smoothed.slice(0, -1), { galileo: smoothed.at(-1) }));
  }
  return epochs;
}

const seconds = (count) => Array.from({ length: count }, (_, second) => second);

test("noise averages out, and the ionosphere leaves no trace", async () => {
  const [last] = (await run(seconds(400))).at(-1);
  expect(last.ageS).toBe(399);
  expect(Math.abs(last.errorM)).toBeLessThan(0.01);
});

test("once settled, a step in the code is followed with a time constant of 100 s", async () => {
  const epochs = await run(
    seconds(400),
    (time, signals) => time >= 300 && signals.forEach((s) => (s.pseudorangeM += 2)),
  );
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
  ])("%s", async (_, disturb) => {
    const [first, second] = (await run(seconds(60), disturb))[59];
    expect([first.ageS, second.ageS]).toEqual([9, 59]);
    expect(Math.abs(first.errorM)).toBeLessThan(0.01);
  });

  test("at a fault in the code, which then shows at its full size", async () => {
    const epochs = await run(
      seconds(51),
      (time, signals) => time === 50 && signals.forEach((s) => (s.pseudorangeM += 40)),
    );
    expect(epochs[50][0].errorM).toBeCloseTo(41, 3);
  });
});

test("all start again after a gap, after a power failure, and when time runs back", async () => {
  expect((await run([0, 1, 2, 20])).at(-1)[1].ageS).toBe(0);
  expect((await run([0, 1, 2, 1])).at(-1)[1].ageS).toBe(0);
  expect((await run([0, 1, 2], (time, _, epoch) => (epoch.restarted = time === 2))).at(-1)[1].ageS).toBe(0);
  expect((await run([0, 30, 60, 90])).at(-1)[1].ageS).toBe(90);
});

test.each([
  ["code", MILLISECOND_M, (signal) => (signal.pseudorangeM += MILLISECOND_M)],
  ["carrier", 0, (signal) => (signal.carrierCycles += signal.code === "1C" ? 1_575_420 : 1_176_450)],
])("a receiver clock that jumps a millisecond in the %s alone costs no smoothing", async (_, expectedM, jump) => {
  const epochs = await run(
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

test("a step in the code of all GPS satellites leaves Galileo's ranges alone", async () => {
  const step = (time, _, { satellites }) =>
    time > 0 && satellites.flatMap((s) => s.signals).map((s) => (s.pseudorangeM += 8));
  expect((await run([0, 2], step))[1].galileo).toMatchObject({ errorM: expect.closeTo(1, 5), ageS: 2 });
});

test("raw code has nine times the variance of settled code", async () => {
  const epochs = await run(seconds(1001));
  const factors = [0, 50, 1000].map((second) => epochs[second][0].factor);
  expect(factors).toEqual([expect.closeTo(9, 6), expect.closeTo(3.943, 3), expect.closeTo(1, 6)]);
});

test.each([30, 60, 90])("with epochs %i s apart the variance never settles below 9 w / (2 - w)", async (intervalS) => {
  const factors = (await run(seconds(40).map((step) => step * intervalS))).map(([{ factor }]) => factor);
  const weight = intervalS / 100;
  const least = (9 * weight) / (2 - weight);
  expect(Math.min(...factors)).toBeGreaterThanOrEqual(least);
  expect(factors.at(-1)).toBeCloseTo(least, 4);
});
