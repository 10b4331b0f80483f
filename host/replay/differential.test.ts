/** Differential ranges, from a simulated rover's and base's files to the levels. */
import { describe, expect, test } from "vitest";
import { differentialSigmasM, Site } from "../../lab/reference/forward-model.js";
import { scratchFolder } from "../../lab/testing/cli.js";
import {
  BASED_SCENE,
  BASED_SETTINGS,
  basedFiles,
  C,
  firstFrequency,
  replayBased,
  withErrors,
  withIonosphere,
} from "../../lab/testing/replay/based.js";
import { basePlace } from "../simulate/simulation.js";

const folder = scratchFolder();
const { ground, air, lpv200 } = BASED_SETTINGS;
const run = (edits, options = air) => replayBased(basedFiles(folder, edits), options);
const at = ({ epochs }, second) => epochs.find(({ seconds }) => seconds === second);
const errorM = ({ error }) => Math.hypot(...error);

const nominal = await run({}, { ...air, sky: true });
const alone = await run({}, { ...air, base: undefined });
const sky = at(nominal, 200).sky.filter(({ state }) => state === "used");
const HIGHEST = sky.reduce((best, each) => (each.elevationDeg > best.elevationDeg ? each : best)).id;
const EASTERN = sky.filter(({ azimuthDeg }) => azimuthDeg < 180).map(({ id }) => id);
const inTheEast = (delayOf) => withIonosphere((id, seconds) => (EASTERN.includes(id) ? delayOf(seconds) : 0));

test.each(Object.keys(BASED_SETTINGS))("under %s, a base brings the levels down to a few metres", async (name) => {
  const { summary, based, worst, warnings } = await run({}, BASED_SETTINGS[name]);
  expect([summary.usable, summary.detections]).toEqual([150, 0]);
  expect(based.length).toBeGreaterThan(130);
  expect(Math.max(based.at(-1).hpl, based.at(-1).vpl)).toBeLessThan(5);
  expect(worst).toBeLessThan(0.3);
  expect(warnings).not.toContain("base");
});

test.each([
  ["5 km away", BASED_SCENE.baseOffsetM],
  ["19 km away", [19_000, 0, 0]],
  ["1,000 m higher", [300, 0, 1000]],
])("with a base %s, a late range has the reference's sigma, and the position is right", async (_, baseOffsetM) => {
  const scene = { ...BASED_SCENE, baseOffsetM, durationS: 600, intervalS: 5 };
  const { based } = await run({ scene, base: (epoch, seconds) => seconds <= 585 && epoch });
  const { satellites, baseAge, used } = based.at(-1);
  const [rover, base] = [scene.place, basePlace(scene)].map((place) => new Site(place, 3));
  expect([baseAge, used.length > 12]).toEqual([10, true]);
  for (const { ecef, addedVariance, biasInt } of satellites.filter(({ id }) => used.includes(id))) {
    const ratio = Math.sqrt(addedVariance) / differentialSigmasM(rover, base, rover.sight(ecef).los, 10).totalM;
    // The front end takes a satellite to be a little lower than it is.
    expect(ratio).toBeGreaterThanOrEqual(0.999);
    expect(ratio).toBeLessThan(1.1);
    expect(biasInt).toBe(0.1);
  }
  const meanUpM = based.reduce((sum, { error }) => sum + error[2], 0) / based.length;
  expect(Math.abs(meanUpM)).toBeLessThan(0.4);
});

describe.each(["rover", "base"])("a fault of one range at the %s", (end) => {
  const faults = {
    "a step of 4 m": (seconds) => (seconds > 120 ? 4 : 0),
    "a step of -3 km": (seconds) => (seconds > 120 ? -3000 : 0),
    "a ramp of 0.05 m/s": (seconds) => 0.05 * Math.max(seconds - 100, 0),
    "a ramp of 10 m/s": (seconds) => 10 * Math.max(seconds - 100, 0),
  };
  test.each(Object.keys(faults))("%s, with the carrier or without, is excluded and never misleads", async (name) => {
    for (const [share, options] of [
      [0, air],
      [1, lpv200],
      [1, ground],
    ]) {
      const edit = withErrors((id, seconds) =>
        id === HIGHEST ? [1, share].map((part) => part * faults[name](seconds)) : [0, 0],
      );
      const { epochs, worst } = await run({ [end]: edit }, options);
      expect(worst).toBeLessThan(1);
      expect(epochs.at(-1)).toMatchObject({ ranges: "differential", excluded: [HIGHEST] });
    }
  });
});

describe("a base whose stated position is wrong", () => {
  /** Three full constellations give the lowest levels, and so the least room. */
  const scene = { systems: ["G", "E", "C"], sky: "today", intervalS: 10, seed: 2 };
  const ways = [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => [0, 0, 0].with(axis, sign)));

  test.each(ways)(
    "toward %d, %d, %d misleads in no epoch, by 3 m or by 100 m, on one frequency too",
    async (...way) => {
      for (const base of [undefined, firstFrequency]) {
        const [near, far] = [3, 100].map((sizeM) => ({ scene, base, misplacedM: way.map((part) => part * sizeM) }));
        const slightly = await run(near);
        expect(slightly.worst).toBeLessThan(1);
        expect(slightly.based.length).toBeGreaterThan(20);
        const grossly = await run(far);
        expect(grossly.worst).toBeLessThan(1);
        expect([grossly.summary.usable, grossly.based.length]).toEqual([30, 0]);
        expect(grossly.warnings).toMatch(/contradict its position, by .*\b(9[5-9]|10[0-4])\.\d\d m/);
      }
    },
  );

  test("is set right by --base-position", async () => {
    const { stated } = basedFiles(folder);
    const mended = await run({ misplacedM: [100, 0, 0] }, { ...air, basePosition: stated });
    expect(at(mended, 200).vpl).toBeCloseTo(at(nominal, 200).vpl, 2);
    expect(errorM(at(mended, 200))).toBeLessThan(1);
  });

  test("is not used while its own ranges agree on no position", async () => {
    const { based, warnings } = await run({ base: withErrors((id) => Array(2).fill(37 * id.slice(1) ** 2)) });
    expect(based).toEqual([]);
    expect(warnings).toContain("its own ranges agree on no position");
  });

  test("--base-error is added to the levels and to own levels, and only where the base is used", async () => {
    const widened = await run({}, { ...air, baseError: 2.5 });
    const levels = ({ vpl, hpl, result: { own } }) => [vpl, hpl, own.vpl, own.hpl];
    expect(levels(at(widened, 200))).toEqual(levels(at(nominal, 200)).map((level) => expect.closeTo(level + 2.5, 2)));
    expect(levels(at(widened, 0))).toEqual(levels(at(alone, 0)));
  });
});

describe("corrections", () => {
  test("that a link loses for some seconds come back as good as they were", async () => {
    const lossy = await run({ base: (epoch, seconds) => (seconds <= 100 || seconds >= 110) && epoch });
    expect([at(lossy, 110).ranges, lossy.worst < 0.3]).toEqual(["differential", true]);
    expect(at(lossy, 110).vpl).toBeLessThan(1.05 * at(nominal, 110).vpl);
  });

  test("that stop are used for 15 s; then the levels are those without a base, with no gap", async () => {
    const gapped = await run({ base: (epoch, seconds) => (seconds <= 100 || seconds >= 160) && epoch });
    expect([gapped.summary.usable, gapped.worst < 0.3]).toEqual([150, true]);
    expect(at(gapped, 114)).toMatchObject({ ranges: "differential", baseAge: 14 });
    expect(at(gapped, 114).vpl).toBeGreaterThan(at(nominal, 114).vpl);
    for (const second of [116, 158]) {
      const { ranges, vpl } = at(alone, second);
      expect(at(gapped, second)).toMatchObject({ ranges, baseAge: second - 100, vpl: expect.closeTo(vpl, 1) });
    }
    expect(at(gapped, 160)).toMatchObject({ ranges: "differential", baseAge: 0 });
    expect(gapped.warnings).toContain("did not serve 22 of 150 epochs: its corrections are too old");
  });

  test.each([
    ["1 Hz under a rover of 5 Hz", { intervalS: 0.2, durationS: 20 }, 1],
    ["30 s", {}, 30],
  ])("at %s serve while they are young", async (_, scene, everyS) => {
    const { epochs, worst } = await run({ scene, base: (epoch, seconds) => seconds % everyS === 0 && epoch });
    expect(worst).toBeLessThan(0.3);
    for (const { seconds, ranges, baseAge, status } of epochs.filter(({ seconds }) => seconds >= everyS)) {
      expect([seconds, status, ranges === "differential"]).toEqual([seconds, "ok", seconds % everyS <= 15]);
      expect(baseAge).toBeCloseTo(seconds % everyS, 3);
    }
  });

  test("follow a changeover of records that comes after the base's epoch", async () => {
    const changeover = BASED_SCENE.start + 200;
    const record = (each) =>
      each.transmitted >= changeover ? { ...each, af0: each.af0 + ((each.id.slice(1) % 5) - 2) * 1e-8 } : each;
    const base = (epoch, seconds) => seconds <= 196 && epoch;
    const [changed, same] = [await run({ record, base }), await run({ base })];
    const rangeM = (replayed) => at(replayed, 204).satellites.find(({ id }) => id === "G20").pseudorange;
    const withoutBase = [await run({ record }, { ...air, base: undefined }), alone];
    expect(Math.abs(rangeM(withoutBase[0]) - rangeM(withoutBase[1]))).toBeGreaterThan(5);
    for (const second of [200, 204, 210]) {
      expect(at(changed, second)).toMatchObject({ ranges: "differential", status: "ok" });
      expect(at(changed, second).error).toEqual(at(same, second).error.map((part) => expect.closeTo(part, 1)));
    }
  });

  test("are never mixed with ranges that have none", async () => {
    const base = (epoch, seconds) => ({
      ...epoch,
      satellites: epoch.satellites.filter(({ id }) => seconds < 100 || id !== HIGHEST),
    });
    const { ranges, leftOut } = at(await run({ base }), 100);
    expect(ranges).toBe("differential");
    expect(leftOut).toContainEqual({ id: HIGHEST, reason: "noCorrection" });
  });

  test("from beyond 20 km are not used", async () => {
    const { summary, based, warnings } = await run({ scene: { baseOffsetM: [20_100, 0, 0], intervalS: 30 } });
    expect([summary.usable, based]).toEqual([10, []]);
    expect(warnings).toContain("it is too far away, which is over 20 km");
  });

  const clocked = (offsetOf) => (epoch, seconds) => ({
    ...withErrors(() => Array(2).fill(C * offsetOf(seconds)))(epoch, seconds),
    time: epoch.time + offsetOf(seconds),
  });
  test.each([
    ["is 5 ms ahead", clocked(() => 0.005)],
    ["is 20 ms behind", clocked(() => -0.02)],
    ["jumps by 1 ms", clocked((seconds) => (seconds > 120 ? 0.001 : 0))],
  ])("of a base whose clock %s give the same positions", async (_, base) => {
    const { based, summary } = await run({ base });
    expect([based.length, summary.detections]).toEqual([149, 0]);
    expect(based.at(-1).error).toEqual(nominal.based.at(-1).error.map((part) => expect.closeTo(part, 1)));
  });
});

describe("the ionosphere", () => {
  test("that changes under filters of unequal age does not mislead, and has its sigma", async () => {
    const changing = withIonosphere((id, seconds) => ((id.slice(1) % 3) - 1) * 0.005 * seconds);
    const from = (second) => (epoch, seconds) => seconds >= second && changing(epoch, seconds);
    const [youngBase, youngRover, bothYoung] = [
      await run({ rover: changing, base: from(200) }),
      await run({ rover: from(200), base: changing }),
      await run({ rover: from(200), base: from(200) }),
    ];
    expect(Math.max(youngBase.worst, youngRover.worst)).toBeLessThan(0.5);
    const variance = (replayed) => at(replayed, 210).satellites.find(({ id }) => id === HIGHEST).addedVariance;
    const bothOld = variance(await run({}));
    // The two ends' noise adds up, so what is left is the lag's: twice 1 mm/s over about 78 s.
    const lagM2 = (variance(youngBase) + variance(youngRover) - variance(bothYoung) - bothOld) / 2;
    expect(Math.sqrt(lagM2)).toBeCloseTo(0.165, 1);
  });

  test("with a gradient of four sigmas is no storm", async () => {
    const { based, worst } = await run({ rover: inTheEast((seconds) => (4 * 4e-6 * 5000 * 3 * seconds) / 300) });
    expect([based.length, worst < 0.3]).toEqual([149, true]);
  });

  test.each(["rover", "base"])("is not blamed for a slip at the %s that its receiver does not flag", async (end) => {
    const slip = withErrors((id, seconds, gamma) => [0, id === HIGHEST && gamma > 1 && seconds > 100 ? 5 : 0]);
    expect((await run({ [end]: slip })).based).toHaveLength(149);
  });

  const front = inTheEast((seconds) => Math.min(0.05 * Math.max(seconds - 60, 0), 6));
  test.each([
    ["in time", { rover: front }],
    ["under it", { base: front }],
    [
      "4 s late",
      {
        rover: (epoch, seconds) => seconds % 8 === 4 && front(epoch, seconds),
        base: (epoch, seconds) => seconds % 8 === 0 && epoch,
      },
    ],
  ])("behind a front ends the use of a base that is %s, for as long as the front stays", async (_, edits) => {
    const { epochs, based, worst, warnings } = await run({ ...edits, scene: { durationS: 600, intervalS: 4 } });
    expect(worst).toBeLessThan(0.5);
    expect(based.at(-1).seconds).toBeGreaterThan(50);
    expect(based.at(-1).seconds).toBeLessThan(90);
    expect(epochs.every(({ status }) => status === "ok")).toBe(true);
    expect(warnings).toContain("the ionosphere differs between the two ends");
  });
});
