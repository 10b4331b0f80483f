import { describe, expect, test } from "vitest";
import { MIN_WORK } from "../core/index.js";
import { loadCore } from "../engines/node.js";
import { explain, explanationJson } from "./explain.js";
import { formatExplanation } from "./text.js";
import { hasRecordings } from "../../lab/testing/availability.js";
import { recordingSet } from "../../lab/recordings/sets.js";
import { AIRLINER } from "../../lab/testing/gnss/records.js";
import { replayScene, SCENE, sceneRecords } from "../../lab/testing/replay/simulated.js";

const [id] = (await replayScene({ maxEpochs: 1 })).epochs[0].result.used;
const sum = (drivers) => drivers.reduce((total, { share }) => total + share, 0);

async function explained(options, at = "50", edit = undefined) {
  const explanation = await explain(sceneRecords(edit), at, { ...AIRLINER, ...options });
  const text = formatExplanation(explanation);
  expect(text).not.toMatch(/NaN|undefined|null|Infinity/);
  return { ...JSON.parse(JSON.stringify(explanationJson(explanation))), text };
}

test.each(["add", "tight", "paper"])(
  "a quiet epoch under %s has no failed test, and drivers that add up",
  async (convention) => {
    const { status, tests, testRatio, drivers, text } = await explained({ convention });
    const ratios = tests.map(({ ratio }) => ratio);
    expect([status, ratios]).toEqual(["ok", ratios.toSorted((a, b) => b - a)]);
    expect(ratios[0]).toBeCloseTo(testRatio, 4);
    expect([sum(drivers.vpl), sum(drivers.hpl)]).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
    expect(text).toMatch(/No fault was detected[^]*What drives the VPL.*\n.*\d%[^]*What drives the HPL/);
  },
);

test("each range's sigma is given by cause", async () => {
  const { satellites, text } = await explained({ profile: "vehicle", isd: "committed", signals: "l1l2" }, "20");
  const used = satellites.filter(({ state }) => state === "used");
  expect(used.length).toBeGreaterThan(15);
  for (const { id, elevationDeg, sigma, sigmas } of used) {
    const mapping = 1.001 / Math.sqrt(0.002001 + Math.sin((elevationDeg * Math.PI) / 180) ** 2);
    expect(Math.hypot(...Object.values(sigmas))).toBeCloseTo(sigma, 6);
    expect(sigmas).toMatchObject({
      orbitAndClock: { G: 2.4, E: 6, C: 7 }[id[0]],
      troposphere: expect.closeTo(0.12 * mapping, 3),
    });
    expect(Math.min(sigmas.noise, sigmas.reflection)).toBeGreaterThan(0.5);
  }
  expect(text).toMatch(
    /no limits[^]*Sigma by cause \(m\) +orbit, clock +troposphere +noise +reflection\n {2}C\d\d +7.00/,
  );
});

test("an exclusion names the failed test, the satellite and its residual", async () => {
  const { tests, satellites, drivers, text } = await explained({ inject: [`${id}:step=80`] });
  expect(tests[0]).toMatchObject({ satellites: [id], ratio: expect.toSatisfy((ratio) => ratio > 1) });
  expect(satellites.find((each) => each.id === id)).toMatchObject({
    state: "excluded",
    residual: expect.closeTo(80, -1),
  });
  expect(drivers.vpl.flatMap((driver) => driver.satellites)).not.toContain(id);
  expect(text).toMatch(new RegExp(`leaving out ${id} moves[^]*${id} was excluded[^]*${id} EXCLUDED[^]*${id} .*FAILED`));
});

test("an alert has tests and no drivers, and a report's epoch names the same suspect", async () => {
  const options = { inject: [`${id}:step=80,start=50,duration=10`], exclusion: false };
  const { status, tests, drivers, text } = await explained(options);
  expect([status, tests[0].satellites, drivers]).toEqual(["alert", [id], { vpl: [], hpl: [] }]);
  expect(text).toContain("There are no levels: exclusion is off.");
  expect((await replayScene({ ...options, sky: true, maxEpochs: 6 })).epochs[5].suspects).toEqual([id]);
  expect(await explained(options, "60")).toMatchObject({ status: "unavailable", vpl: null, drivers: { vpl: [] } });
});

test("a missed condition is given with its excess", async () => {
  const { available, conditions, sigmaAcc, text } = await explained({ isd: "icao" });
  const excess = 1.96 * sigmaAcc - 4;
  expect(available).toBe(false);
  expect(conditions.find(({ name }) => name === "accuracy95")).toMatchObject({
    met: false,
    excess: expect.closeTo(excess, 9),
  });
  expect(text).toMatch(
    new RegExp(`95% vertical accuracy .* MISSED by ${(Math.ceil(100 * excess) / 100).toFixed(2)} m`),
  );
});

test("an unavailable epoch says what was left unmonitored", async () => {
  const { status, unmonitored, used, text } = await explained({ systems: ["E"] });
  expect([status, unmonitored[0].satellites.toSorted()]).toEqual(["unavailable", used.toSorted()]);
  expect(unmonitored[0].prior).toBeCloseTo(1e-4, 6);
  expect(text).toContain("chiefly that of all of Galileo");
});

test("an epoch with no position still lists its satellites", async () => {
  const { satellites, tests, text } = await explained({}, "50", ({ epochs }) => epochs[5].satellites.splice(3));
  expect([satellites.length, tests]).toEqual([3, []]);
  expect(text).toContain("There are no levels: too few satellites.");
});

test("an epoch from before a log's first ephemeris says what its satellites lack", async () => {
  const { sources, batches } = sceneRecords();
  const [ephemerides, epochs] = batches;
  const galileo = ephemerides.filter(({ id }) => id[0] === "E");
  const explanation = await explain({ sources, batches: [epochs.slice(0, 3), galileo, epochs.slice(3)] }, "10");
  expect(explanation.warnings).toEqual([]);
  expect(formatExplanation(explanation)).toMatch(/ 0 could be used. Left out: no navigation record \(\d+\)/);
});

test("with one satellite to spare, no single one is blamed", async () => {
  const keepFive = ({ epochs }) =>
    (epochs[5].satellites = epochs[5].satellites.filter((each) => five.includes(each.id)));
  const five = (await replayScene({ systems: ["G"], maxEpochs: 6 })).epochs[5].result.used.slice(-5);
  const options = { systems: ["G"], inject: [`${five[0]}:step=400,start=50`] };
  expect((await explained(options, "50", keepFive)).text).toContain("the tests cannot tell which is faulty");
  const { epochs } = await replayScene({ ...options, sky: true, maxEpochs: 6 }, keepFive);
  expect(epochs[5].suspects.toSorted()).toEqual(five.toSorted());
});

test("an epoch that only just fits its limit on work is explained all the same", async () => {
  const statusAt = async (maxWork) => (await replayScene({ maxWork, maxEpochs: 1 })).epochs[0].result.status;
  let [short, maxWork] = [MIN_WORK, 1e6];
  while (maxWork - short > 200) {
    const middle = Math.round((short + maxWork) / 2);
    if ((await statusAt(middle)) === "ok") maxWork = middle;
    else short = middle;
  }
  const { status, vpl, tests, drivers, satellites } = await explained({ maxWork }, "0");
  expect([status, tests.length > 0, sum(drivers.vpl)]).toEqual(["ok", true, expect.closeTo(1)]);
  expect(satellites.find((each) => each.id === id).residual).toEqual(expect.any(Number));
  const [detailed] = (await replayScene({ maxWork, maxEpochs: 1, detail: true })).epochs;
  expect(detailed.result).toMatchObject({ status, vpl, detail: { faults: expect.any(Array) } });
  expect((await loadCore()).solve((await explain(sceneRecords(), "0", { ...AIRLINER, maxWork })).case).vpl).toBeCloseTo(
    vpl,
    2,
  );
});

describe("the time", () => {
  test.each([
    ["23:50:20", 20, false],
    ["2024-01-06T23:50:02Z", 20, false],
    ["24", 20, true],
    ["26", 30, true],
    ["0", 0, false],
  ])("%s is the epoch %d s in", async (at, afterS, warns) => {
    const { epoch, warnings } = await explain(sceneRecords(), at);
    expect(epoch.time).toBe(SCENE.start + afterS);
    expect(warnings).toEqual(warns ? [expect.stringContaining("the nearest, 4 s away")] : []);
  });

  test.each([
    ["23:00:00", "before the first epoch, 2024-01-06T23:50:00"],
    ["2h", "after the last epoch, 2024-01-07T00:09:50"],
    ["noon", "--at must be"],
  ])("%s is refused", async (at, message) => {
    await expect(explain(sceneRecords(), at, { estimator: "baseline" })).rejects.toThrow(message);
  });
});

test.runIf(hasRecordings())("E12 of the moving recording goes for its weak tracking", async () => {
  const explanation = await explain(recordingSet("moving-2021-265").files, "06:31:03", { ...AIRLINER, minCn0DbHz: 0 });
  expect([explanation.epoch.result.excluded, explanation.tests[0].satellites]).toEqual([["E12"], ["E12"]]);
  expect(formatExplanation(explanation)).toMatch(/E12 has a signal as weak as .* no carrier/);
});
