import { describe, expect, test } from "vitest";
import { openFrontEnd } from "../../lab/testing/gnss/front-end.js";
import { NOON, observed, record } from "../../lab/testing/gnss/records.js";
import { replayScene, SCENE, SCENE_TRUTH } from "../../lab/testing/replay/simulated.js";
import { localFrameAt, lookAngles } from "../gnss/geodesy.js";
import { simulatedEphemerides, simulatedEpochs } from "../simulate/simulation.js";

const PAIRS = { profile: "vehicle", isd: "committed", signals: "l1l2" };
const IDS = ["G01", "G02", "G03", "G04", "G05"];
const L1_M = 299_792_458 / 1575.42e6;
const signalsOf = (records) => records.epochs.flatMap(({ satellites }) => satellites.flatMap(({ signals }) => signals));

/** As docs/signals.md has it. */
function reflectionM(elevationDeg, ageS, cn0, peak) {
  const knee = 39 - 4 * Math.min(ageS / 60, 1);
  const weak = (120 * Math.exp(-elevationDeg / 25)) / (cn0 ? 1 + 10 ** ((cn0 - knee) / 3) : 1);
  const fresh = 85 * Math.exp(-elevationDeg / 40 - ageS / 11) * (cn0 ? 10 ** ((peak - 10 - cn0) / 30) : 1);
  return Math.hypot(weak, fresh);
}

describe("what reflections add", () => {
  const cn0Of = (id) => 28 + (Number(id.slice(1)) % 20);
  const frame = localFrameAt(SCENE_TRUTH);

  test.each([
    ["by strength, age and elevation", cn0Of],
    ["with no C/N0, as if every signal were weak", () => undefined],
  ])("%s", async (_, strengthOf) => {
    const { epochs } = await replayScene({ ...PAIRS, maxEpochs: 9 }, ({ epochs }) => {
      for (const { id, signals } of epochs.flatMap(({ satellites }) => satellites))
        for (const signal of signals) signal.cn0DbHz = strengthOf(id);
    });
    const peak = Math.max(...epochs[0].satellites.map(({ id }) => cn0Of(id)));
    for (const [index, { satellites, result }] of epochs.entries()) {
      for (const { id, ecef, addedVariance } of satellites.filter(({ id }) => result.used.includes(id))) {
        // Before any position is known, each satellite counts as at the mask.
        const elevationDeg = index === 0 ? 5 : lookAngles(frame, ecef).elevationDeg;
        const ratio = Math.sqrt(addedVariance) / reflectionM(elevationDeg, 10 * index, strengthOf(id), peak);
        expect([id, ratio >= 1 && ratio < 1.03]).toEqual([id, true]);
      }
    }
  });

  test("the strongest signal is remembered, less 0.02 dB a second", async () => {
    const { see } = await openFrontEnd([record({ id: "G01" }), record({ id: "G02" })], PAIRS);
    const heard = (id, cn0DbHz) => {
      const { signals } = observed(id, ["1C", "2L"]);
      return { id, signals: signals.map((signal) => ({ ...signal, cn0DbHz })) };
    };
    await see(NOON, [heard("G01", 55)]);
    const { ranges } = await see(NOON + 90, [heard("G02", 41)]);
    expect(Math.sqrt(ranges.G02.addedVariance) / reflectionM(5, 0, 41, 55 - 1.8)).toBeCloseTo(1, 2);
  });

  test("nothing, in the air", async () => {
    const { epochs } = await replayScene({ ...PAIRS, environment: "air", maxEpochs: 2 });
    expect(new Set(epochs.flatMap(({ satellites }) => satellites.map((each) => each.addedVariance)))).toEqual(
      new Set([0]),
    );
  });

  test("a recording with no dB-Hz says why its levels are high, and claims no mask", async () => {
    const strip = (records) => signalsOf(records).forEach((signal) => delete signal.cn0DbHz);
    const { warnings } = await replayScene({ ...PAIRS, maxEpochs: 20 }, strip);
    expect(warnings).toEqual([expect.stringMatching(/levels are high .* no C\/N0 .*convbin -os/)]);
    const { summary } = await replayScene({ maxEpochs: 20 }, strip);
    expect(summary.assumptions.join()).not.toContain("30 dB-Hz");
    expect((await replayScene({ maxEpochs: 20 })).summary.assumptions.join()).toContain("below 30 dB-Hz");
  });

  test("a position far from where the elevations were taken is withheld once, and then has levels", async () => {
    const far = { ...SCENE, place: { ...SCENE.place, lon: SCENE.place.lon + 3 } };
    const { epochs } = await replayScene({ ...PAIRS, truth: undefined, maxEpochs: 6 }, (records) => {
      records.epochs.splice(3, 3, ...[...simulatedEpochs(far)].slice(3, 6));
      records.ephemerides.push(...simulatedEphemerides(far));
    });
    expect(epochs.map(({ result }) => result.reasonCode)).toEqual(["none", "none", "none", "moved", "none", "none"]);
  });
});

describe("the screens of the ground", () => {
  async function skyAfter(options, edit) {
    const { see } = await openFrontEnd(
      IDS.map((id) => record({ id })),
      { ...PAIRS, ...options },
    );
    let sky;
    for (let second = 0; second <= 3; second++) {
      const satellites = IDS.map((id) => observed(id, ["1C", "2L"], 2.2e7 + 100 * second));
      for (const { signals } of satellites) signals[0].dopplerHz = -100 / L1_M;
      if (second === 3) edit(satellites);
      sky = await see(NOON + second, satellites);
    }
    return sky;
  }
  const isNew = ({ ranges }) => IDS.filter((id) => ranges[id].userVarianceScale > 0.99 * 9 * (8.87 / 6.7));

  test("a pair that is over 30 m from its first range is left out, whatever the receiver's own delay", async () => {
    const delayed = (ownM) => (satellites) =>
      satellites.forEach(({ signals }, index) => (signals[1].pseudorangeM += 100 + (index === 2 ? ownM : 0)));
    // A pair moves by 1.546 times its second range.
    expect((await skyAfter({}, delayed(20))).leftOut).toEqual([{ id: "G03", reason: "pairGap" }]);
    expect((await skyAfter({}, delayed(19))).leftOut).toEqual([]);
    expect((await skyAfter({ environment: "air" }, delayed(20))).leftOut).toEqual([]);
  });

  test("a slip that no flag and no second carrier shows is found by the Doppler", async () => {
    // 9 cycles of L1 and 7 of L2 are the same length.
    const slip = (satellite) => [9, 7].forEach((cycles, band) => (satellite.signals[band].carrierCycles += cycles));
    expect(isNew(await skyAfter({}, (satellites) => slip(satellites[1])))).toEqual(["G02"]);
    expect(isNew(await skyAfter({}, (satellites) => satellites.forEach(slip)))).toEqual([]);
    expect(isNew(await skyAfter({ environment: "air" }, (satellites) => slip(satellites[1])))).toEqual([]);
  });
});

describe("a warning says that the smoothing never settled", () => {
  test.each([
    [/carrier's sign is reversed|sign or unit/, (signal) => (signal.carrierCycles *= -1)],
    [/no carrier phase/, (signal) => (signal.carrierCycles = undefined)],
    [/flags a loss of lock/, (signal) => (signal.lossOfLock = true)],
  ])("and why: %s", async (cause, spoil) => {
    const { warnings, summary } = await replayScene({ maxEpochs: 20 }, (records) => signalsOf(records).forEach(spoil));
    expect(warnings).toEqual([expect.stringMatching(/smoothing of GPS.* Galileo never settled/)]);
    expect(warnings[0]).toMatch(cause);
    expect(summary.assumptions.join()).not.toContain("100 s of smoothing");
  });
});
