import { describe, expect, test } from "vitest";
import { replayScene } from "../../lab/testing/replay/simulated.js";

const VEHICLE = { profile: "vehicle", isd: "committed", maxEpochs: 30 };
const kindsOf = ({ epochs }) => new Set(epochs.slice(10).map(({ ranges }) => ranges));
const medianOf = ({ summary }) => Math.hypot(summary.levels.hpl.median, summary.levels.vpl.median);

/** Keeps the second frequency of one satellite in `every`, or of none. */
const withPairs = (every) => (records) => {
  for (const satellite of records.epochs.flatMap(({ satellites }) => satellites))
    if (!(Number(satellite.id.slice(1)) % every === 0)) satellite.signals.length = 1;
};

describe("under vehicle, an epoch takes the kind of range with the lower level", () => {
  test.each([
    ["pair", undefined],
    ["single", withPairs(3)],
  ])("%s", async (kind, edit) => {
    const [auto, single] = [await replayScene(VEHICLE, edit), await replayScene({ ...VEHICLE, signals: "l1" }, edit)];
    const pairs = await replayScene({ ...VEHICLE, signals: "l1l2" }, edit);
    expect([kindsOf(auto), kindsOf(single), kindsOf(pairs)]).toEqual([
      new Set([kind]),
      new Set(["single"]),
      new Set(["pair"]),
    ]);
    const least = Math.min(medianOf(single), pairs.summary.usable === 30 ? medianOf(pairs) : Infinity);
    expect(medianOf(auto)).toBeLessThan(1.05 * least);
    expect([auto.summary.usable, auto.summary.errors.misleading]).toEqual([30, 0]);
  });

  test("and a fault has no say in that", async () => {
    const { epochs } = await replayScene(VEHICLE, withPairs(2));
    const [id] = epochs[0].result.used;
    const drift = (records) => {
      withPairs(2)(records);
      records.epochs.forEach(({ satellites }, index) => {
        for (const signal of satellites.find((each) => each.id === id).signals) signal.pseudorangeM += 0.1 * index;
      });
    };
    expect((await replayScene(VEHICLE, drift)).epochs.map(({ ranges }) => ranges)).toEqual(
      epochs.map(({ ranges }) => ranges),
    );
  });
});

describe("a receiver of one frequency", () => {
  test("has levels by default, and a fault of it is excluded", async () => {
    const [id] = (await replayScene({ ...VEHICLE, maxEpochs: 1 })).epochs[0].result.used;
    const { summary } = await replayScene({ ...VEHICLE, inject: [`${id}:step=2000,start=200`] }, withPairs(Infinity));
    expect(summary).toMatchObject({
      usable: 30,
      exclusions: { [id]: 10 },
      errors: { misleading: 0 },
      ranges: { single: 30 },
    });
    expect(summary.signals).toEqual(["GPS L1 C/A", "Galileo E1", "BeiDou B1I"]);
  });

  test("is told when the broadcast ionosphere is missing", async () => {
    const { warnings } = await replayScene(VEHICLE, withPairs(Infinity));
    expect(warnings).toEqual([
      expect.stringMatching(/30 of 30 epochs took one frequency with no broadcast ionosphere/),
    ]);
  });

  test("serves an aircraft only when that is asked for", async () => {
    await expect(replayScene({ maxEpochs: 3 }, withPairs(Infinity))).rejects.toThrow("unless --signals l1 is given");
    expect((await replayScene({ maxEpochs: 3, signals: "l1" }, withPairs(Infinity))).summary.usable).toBe(3);
  });

  test.each([
    ["its Doppler", (signal) => (signal.carrierCycles += 20)],
    ["its flag", (signal, index) => (signal.lossOfLock = index === 20)],
    [
      "its code",
      (signal) => Object.assign(signal, { dopplerHz: undefined, carrierCycles: signal.carrierCycles + 100 }),
    ],
  ])("starts smoothing again at a slip that shows in %s", async (_, slip) => {
    const options = { signals: "l1", maxEpochs: 22, profile: "lpv200" };
    const [id] = (await replayScene({ ...options, maxEpochs: 1 })).epochs[0].result.used;
    const { epochs } = await replayScene(options, (records) => {
      // One epoch over and over, so quickly that no satellite moves.
      const [first] = records.epochs;
      records.epochs = Array.from({ length: 22 }, (_, index) => {
        const epoch = { ...structuredClone(first), time: first.time + index / 1000 };
        for (const { signals } of epoch.satellites) Object.assign(signals[0], { lossOfLock: false, dopplerHz: 1e-3 });
        if (index >= 20) slip(epoch.satellites.find((each) => each.id === id).signals[0], index);
        return epoch;
      });
    });
    const scaleAt = (index) => epochs[index].satellites.find((each) => each.id === id).userVarianceScale;
    expect([scaleAt(19) < scaleAt(0), scaleAt(20)]).toEqual([true, scaleAt(0)]);
  });
});
