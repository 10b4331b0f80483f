import { expect, test } from "vitest";
import { replayScene } from "../../lab/testing/replay/simulated.js";

const OPTIONS = { sky: true, maxEpochs: 3 };
const skyOf = ({ epochs }, index = 2) => Object.fromEntries(epochs[index].sky.map((each) => [each.id, each]));
const nominal = await replayScene({ ...OPTIONS, detail: true });
const [id] = nominal.epochs[2].result.used;

test("asking for the sky changes no result", async () => {
  const resultsOf = async (sky) => (await replayScene({ sky, maxEpochs: 9 })).epochs.map(({ result }) => result);
  expect(await resultsOf(true)).toEqual(await resultsOf(false));
});

test("directions and sigmas are the monitor's, and sound ranges have residuals within them", () => {
  const { satellites, result } = nominal.epochs[2];
  for (const used of result.used) {
    const { los, varInt } = result.detail.satellites[satellites.findIndex((each) => each.id === used)];
    const { state, azimuthDeg, elevationDeg, residual, sigma } = skyOf(nominal)[used];
    const [azimuth, elevation] = [azimuthDeg, elevationDeg].map((degrees) => (degrees * Math.PI) / 180);
    const toward = [
      Math.sin(azimuth) * Math.cos(elevation),
      Math.cos(azimuth) * Math.cos(elevation),
      Math.sin(elevation),
    ];
    expect(toward).toEqual(los.map((value) => expect.closeTo(value, 4)));
    expect([state, sigma]).toEqual(["used", expect.closeTo(Math.sqrt(varInt), 6)]);
    expect(Math.abs(residual)).toBeLessThan(2 * sigma);
  }
});

test("residuals are those at the optimal position, as the monitor's own detail and clocks give them", async () => {
  const optimised = await replayScene({ ...OPTIONS, profile: "lpv250", isd: "study", detail: true });
  const { satellites, result } = optimised.epochs[2];
  expect(result.vpl).toBeLessThan(result.baseline.vpl);
  const offsets = result.used.map((used) => {
    const { los, residual } = result.detail.satellites[satellites.findIndex((each) => each.id === used)];
    const moved = los.reduce((sum, share, axis) => sum + share * result.correction[axis], residual);
    return [used[0], (moved - skyOf(optimised)[used].residual).toFixed(3)].join();
  });
  expect(new Set(offsets).size).toBe(Object.keys(result.clocks).length);
});

test.each([-200, 3e6])(
  "an excluded satellite shows its whole fault of %d m, and the others none of it",
  async (stepM) => {
    const { [id]: culprit, ...others } = skyOf(await replayScene({ ...OPTIONS, inject: [{ target: id, stepM }] }));
    expect(culprit.state).toBe("excluded");
    expect(Math.abs(culprit.residual - stepM)).toBeLessThan(5);
    expect(Math.max(...Object.values(others).map(({ residual }) => Math.abs(residual)))).toBeLessThan(5);
  },
);

test("a satellite that was left out keeps its direction if it has an orbit, and has no residual", async () => {
  const weaken = ({ epochs }) => (epochs[2].satellites.find((each) => each.id === id).signals[0].cn0DbHz = 20);
  const { azimuthDeg, elevationDeg } = skyOf(nominal)[id];
  expect(skyOf(await replayScene(OPTIONS, weaken))[id]).toEqual({
    ...{ id, state: "weakSignal", residual: null, sigma: null, cn0DbHz: 20 },
    ...{ azimuthDeg: expect.closeTo(azimuthDeg, 1), elevationDeg: expect.closeTo(elevationDeg, 1) },
  });
  const forget = (records) => (records.ephemerides = records.ephemerides.filter((each) => each.id !== id));
  expect(skyOf(await replayScene(OPTIONS, forget))[id]).toMatchObject({ state: "noEphemeris", elevationDeg: null });
});

test("an epoch with no position has its directions from the last that had one", async () => {
  const { epochs } = await replayScene(OPTIONS, ({ epochs }) => epochs[2].satellites.splice(3));
  expect(epochs[2].sky).toHaveLength(3);
  for (const { id, elevationDeg } of epochs[2].sky)
    expect(elevationDeg).toBeCloseTo(skyOf(nominal)[id].elevationDeg, 1);
});
