import { describe, expect, test } from "vitest";
import { SUPPORT_PRESETS } from "../config/integrity-support.js";
import { formatSummary } from "./summary-text.js";
import { ecefOf, localFrameAt, lookAngles } from "../gnss/geodesy.js";
import { satelliteState } from "../gnss/orbit.js";
import { simulatedEphemerides, simulatedEpochs } from "../simulate/simulation.js";
import { replayScene, SCENE } from "../../lab/testing/replay/simulated.js";

const nominal = await replayScene();
const levelsOf = ({ epochs }, name) => epochs.map(({ result }) => result[name]);
const allBelow = (lower, higher) => lower.every((value, index) => value < higher[index]);

describe("a simulated recording without faults", () => {
  test.each([
    [{}, ["GPS L1 C/A + L2 P(Y)", "Galileo E1 + E5a"]],
    [{ signals: "l1l5" }, ["GPS L1 C/A + L5", "Galileo E1 + E5a"]],
    [{ signals: "l1l2" }, ["GPS L1 C/A + L2 P(Y)", "Galileo E1 + E5b"]],
    [{ systems: ["G", "C"] }, ["GPS L1 C/A + L2 P(Y)", "BeiDou B1I + B3I"]],
    [{ systems: ["G"], isd: "paper", convention: "paper" }, ["GPS L1 C/A + L2 P(Y)"]],
    [{ isd: "icao", profile: "rnp01" }, ["GPS L1 C/A + L2 P(Y)", "Galileo E1 + E5a"]],
  ])("is usable throughout, and near the truth, with %j", async (options, signals) => {
    const { summary, warnings } = await replayScene({ estimator: "baseline", ...options });
    expect(summary).toMatchObject({ epochs: 120, statuses: { ok: 120 }, signals, errors: { misleading: 0 } });
    expect(summary.errors.horizontal.rms).toBeLessThan(1.5);
    expect(summary.errors.vertical.rms).toBeLessThan(2.5);
    expect(warnings).toEqual([]);
  });

  test("the summary's figures are those of the epochs", () => {
    const { summary, epochs } = nominal;
    const squares = epochs.reduce((sum, { error }) => sum + error[2] ** 2, 0);
    expect(summary.available).toBe(epochs.filter(({ available }) => available).length);
    expect(summary.levels.vpl.max).toBe(Math.max(...levelsOf(nominal, "vpl")));
    expect(summary.errors.vertical.rms).toBeCloseTo(Math.sqrt(squares / 120), 9);
    expect([summary.start, summary.end]).toEqual([SCENE.start, SCENE.start + 1190]);
  });

  test("levels start wide and narrow as the smoothing settles", () => {
    expect(nominal.epochs[0].result.vpl).toBeGreaterThan(1.2 * nominal.epochs[30].result.vpl);
  });

  test("the optimiser lowers the VPL, and the baseline's levels stand beside it", async () => {
    const baseline = await replayScene({ estimator: "baseline" });
    const beside = nominal.epochs.map(({ result }) => expect.closeTo(result.baseline.vpl, 6));
    expect(levelsOf(baseline, "vpl")).toEqual(beside);
    expect(nominal.summary.levelRatios.vpl.median).toBeLessThan(0.99);
    expect((await replayScene({ maxIterations: 0 })).summary.levelRatios.vpl.median).toBe(1);
  });

  test("exclusion and exposure each cost level", async () => {
    const vplWith = async (options) => levelsOf(await replayScene({ estimator: "baseline", ...options }), "vpl");
    const usual = await vplWith({});
    expect(allBelow(await vplWith({ exclusion: false }), usual)).toBe(true);
    expect(allBelow(usual, await vplWith({ exposure: true }))).toBe(true);
  });

  test("RNP optimises the horizontal alone, and LPV the horizontal only on request", async () => {
    const ratiosWith = async (options) => (await replayScene(options)).summary.levelRatios;
    const rnp = await ratiosWith({ profile: "rnp03" });
    expect([rnp.vpl.min, nominal.summary.levelRatios.hpl.min]).toEqual([1, 1]);
    expect(rnp.hpl.median).toBeLessThan(1);
    expect((await ratiosWith({ optimiseHorizontal: true })).hpl.median).toBeLessThan(1);
  });

  test("the tight convention lowers both levels, and they still hold", async () => {
    const tight = await replayScene({ convention: "tight", maxEpochs: 30 });
    for (const name of ["vpl", "hpl"]) expect(allBelow(levelsOf(tight, name), levelsOf(nominal, name))).toBe(true);
    expect(tight.summary).toMatchObject({ convention: "tight", usable: 30, errors: { misleading: 0 } });
  });

  test("the text gives each of the six conditions, what limited availability, and the assumptions", async () => {
    const text = formatSummary((await replayScene({ isd: "icao" })).summary);
    for (const label of ["VPL", "HPL", "EMT", "False-alert probability", "95% vertical accuracy", "Fault-free 1e-7"]) {
      expect(text).toMatch(new RegExp(`^ {2}${label} .*%$`, "m"));
    }
    expect(text).toMatch(/Limited by .* over \d+ m \(\d+\)/);
    expect(text).toContain("Galileo: URA 6 m, URE 4 m, bias 0 m, pSat 3e-5, pConst 2e-4.");
    expect(text).toContain("No error model is published for GPS L1 C/A + L2 P(Y)");
    expect(text).not.toMatch(/NaN|undefined|null/);
  });
});

describe("a span of the recording", () => {
  test("keeps the smoothing of the epochs before it", async () => {
    const { epochs } = await replayScene({ from: { afterS: 300 }, to: { secondOfDay: 0 } });
    expect(epochs.map(({ time }) => time)).toEqual(nominal.epochs.slice(30, 60).map(({ time }) => time));
    expect(epochs[0].satellites).toEqual(nominal.epochs[30].satellites);
  });

  test("ends after a count of epochs", async () => {
    expect((await replayScene({ maxEpochs: 3 })).summary.epochs).toBe(3);
  });

  test("is refused where it holds no epoch", async () => {
    await expect(replayScene({ from: { afterS: 9999 } })).rejects.toThrow("no epoch lies between --from and --to");
  });
});

describe("what the navigation data says of a satellite", () => {
  const [id] = nominal.epochs[0].result.used.filter((each) => each[0] === "G");
  const change = (values) => (records) =>
    records.ephemerides.forEach((each) => each.id === id && Object.assign(each, values));

  test("a poor broadcast accuracy raises its URA and URE", async () => {
    const { epochs } = await replayScene({}, change({ accuracyM: 5.7 }));
    expect(epochs[0].satellites.find((each) => each.id === id)).toMatchObject({ ura: 6.85, ure: 6.85 / 1.5 });
  });

  test("an unhealthy one is left out, and the summary says so", async () => {
    const { summary, epochs } = await replayScene({}, change({ health: 63 }));
    expect(epochs.flatMap(({ result }) => result.used)).not.toContain(id);
    expect(formatSummary(summary)).toContain(`unhealthy: ${id} (120)`);
  });
});

test("an epoch with too few satellites still has its row, without levels", async () => {
  const { epochs, summary } = await replayScene({}, ({ epochs }) => {
    epochs[5].satellites.length = 3;
    epochs[6].satellites.length = 0;
  });
  for (const index of [5, 6]) {
    expect(epochs[index]).toMatchObject({ available: false, result: { status: "unavailable", vpl: null } });
  }
  expect(summary).toMatchObject({ usable: 118, reasons: { "too few satellites": 2 } });
});

test("of more than 32 satellites the lowest are dropped, and that is said", async () => {
  const originals = [...simulatedEphemerides(SCENE)];
  // BeiDou's satellites are numbered from 19 to 42, and have twins below and above.
  const twin = (each) => ({ ...each, id: `C${((Number(each.id.slice(1)) + 18) % 53) + 6}`.replace(/C(\d)$/, "C0$1") });
  const twinsOf = (list) => list.filter(({ id }) => id[0] === "C").map(twin);
  const recordOf = (wanted) => [...originals, ...twinsOf(originals)].find(({ id }) => id === wanted);
  const { summary, warnings, epochs } = await replayScene({ systems: ["G", "E", "C"], maxEpochs: 2 }, (records) => {
    records.ephemerides.push(...twinsOf(records.ephemerides));
    for (const { satellites } of records.epochs) satellites.push(...twinsOf(satellites));
  });
  expect(epochs[0].satellites).toHaveLength(32);
  const elevationOf = (id) =>
    lookAngles(localFrameAt(ecefOf(SCENE.place)), satelliteState(recordOf(id), SCENE.start).ecef).elevationDeg;
  const [kept, dropped] = [epochs[1].satellites.map(({ id }) => id), epochs[1].result.dropped];
  expect(Math.max(...dropped.map(elevationOf))).toBeLessThan(Math.min(...kept.map(elevationOf)) + 0.5);
  expect(summary).toMatchObject({ crowdedEpochs: 2, usable: 2 });
  expect(warnings).toEqual(["2 epochs had more than 32 satellites; the highest were used"]);
});

test("a tracked system without navigation data, and a truth that covers too little, draw warnings", async () => {
  const withoutGalileo = (records) => (records.ephemerides = records.ephemerides.filter(({ id }) => id[0] !== "E"));
  const { warnings } = await replayScene({ truth: () => undefined }, withoutGalileo);
  expect(warnings).toEqual([expect.stringMatching(/^Galileo is tracked but not used/), expect.stringMatching(/truth/)]);
});

test("Galileo alone has a position and no integrity, and the warning says why", async () => {
  const { epochs, warnings } = await replayScene({ systems: ["E"], maxEpochs: 1 });
  expect(epochs[0]).toMatchObject({ result: { status: "unavailable" }, error: expect.any(Array) });
  expect(warnings).toEqual([expect.stringMatching(/^Galileo is the only system.*pConst 1e-4/)]);
});

describe("a recording that cannot be used at all is explained", () => {
  const eachSatellite = (edit) => (records) => records.epochs.flatMap(({ satellites }) => satellites).forEach(edit);
  const eachRecord = (edit) => (records) => records.ephemerides.forEach(edit);

  test.each([
    [eachSatellite((each) => (each.signals.length = 1)), /^scene: one frequency only.*GPS has C1C and needs/],
    [eachSatellite((each) => (each.signals[0].code = "6C")), /no satellite has a pair of signals that can be used/],
    [(records) => (records.ephemerides = []), /no navigation data for GPS or Galileo/],
    [
      eachRecord((each) => ((each.toe += 3 * 86_400), (each.transmitted += 3 * 86_400))),
      /of another day.*covers 2024-01-09T23.*observations 2024-01-06T23:50:00 to 2024-01-07T00:09:50/,
    ],
    [eachRecord((each) => (each.health = 1)), /every satellite was left out: unhealthy/],
    [eachSatellite((each) => (each.id = `R${each.id.slice(1)}`)), /no usable pseudoranges of GPS or Galileo/],
    [(records) => (records.epochs = []), /no observations/],
  ])("case %#", async (edit, message) => {
    await expect(replayScene({}, edit)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(message),
    });
  });
});

test("BeiDou needs figures of the user's own where the preset has none", async () => {
  for (const isd of ["paper", SUPPORT_PRESETS.icao]) {
    await expect(replayScene({ isd, systems: ["G", "C"] })).rejects.toThrow(/has no figures for BeiDou/);
  }
});

describe("after an alert", () => {
  /** Without exclusion a fault is an alert; and with it, one on two constellations at once. */
  const TWO_FAULTS = ["G:step=500,start=100,duration=10", "E:step=500,start=100,duration=10"];
  const statusesFrom = async (inject, edit) =>
    (await replayScene({ inject, maxEpochs: 20 }, edit)).epochs.slice(10).map(({ result }) => result.status);

  test("nothing is usable until one verdict has stood for two epochs", async () => {
    const { epochs, summary } = await replayScene({ inject: TWO_FAULTS, maxEpochs: 13 });
    expect(epochs.slice(9).map(({ result }) => result.status)).toEqual(["ok", "alert", "unavailable", "ok"]);
    expect(epochs[11]).toMatchObject({ available: false, result: { vpl: null, reasonCode: "recovering" } });
    expect(summary.usable).toBe(11);
  });

  test("a verdict that excludes another satellite starts the wait again", async () => {
    const [first, second] = (await replayScene({ maxEpochs: 10 })).epochs[9].result.used;
    const faults = [`${first}:step=500,start=110,duration=10`, `${second}:step=500,start=120,duration=20`];
    const statuses = await statusesFrom([...TWO_FAULTS, ...faults]);
    expect(statuses.slice(0, 5)).toEqual(["alert", "unavailable", "unavailable", "excluded", "ok"]);
  });

  test("at 1 Hz the wait is five seconds", async () => {
    const faster = (records) => (records.epochs = [...simulatedEpochs({ ...SCENE, intervalS: 1, durationS: 20 })]);
    const statuses = await statusesFrom(
      TWO_FAULTS.map((fault) => fault.replace("100,duration=10", "10,duration=1")),
      faster,
    );
    expect(statuses.slice(0, 7)).toEqual(["alert", ...Array(5).fill("unavailable"), "ok"]);
  });
});

test("every tracked satellite is in exactly one list of each epoch", async () => {
  let observed;
  const { epochs } = await replayScene({ maskDeg: 20, inject: ["E:step=500,start=600"] }, (records) => {
    observed = records.epochs;
    observed[3].satellites.splice(3);
    for (const { satellites } of observed) satellites[1].signals[0].cn0DbHz = 20;
  });
  epochs.forEach(({ result, leftOut }, index) => {
    const listed = [...result.used, ...result.excluded, ...result.dropped, ...leftOut.map(({ id }) => id)];
    const tracked = observed[index].satellites.map(({ id }) => id).filter((id) => id[0] !== "C");
    expect(listed.sort()).toEqual(tracked.sort());
  });
  const reasons = new Set(epochs.flatMap(({ leftOut }) => leftOut.map(({ reason }) => reason)));
  expect(reasons).toEqual(new Set(["belowMask", "weakSignal", "noFix"]));
});

test("a system that makes no accuracy prediction is not said to lack navigation data", async () => {
  const { warnings } = await replayScene({ maxEpochs: 3 }, ({ ephemerides }) => {
    for (const record of ephemerides)
      if (record.message === "FNAV") Object.assign(record, { accuracyM: undefined, transmitted: record.toe });
  });
  expect(warnings).toEqual([expect.stringMatching(/^Galileo is tracked but not used: .*no accuracy prediction/)]);
});

test("an overridden flag on L5, and a widened bias, are said", async () => {
  const { summary, warnings, epochs } = await replayScene({ signals: "l1l5", maxEpochs: 1 }, (records) => {
    const { id } = records.epochs[0].satellites.at(2);
    const lnav = records.ephemerides.find((record) => record.id === id);
    records.ephemerides.push({ ...lnav, message: "CNAV", health: 1, delays: { iscL1Ca: 0, iscL5Q: 0 } });
  });
  const [id] = epochs[0].overridden;
  expect(warnings).toEqual([expect.stringMatching(`overridden.* ${id},`)]);
  expect(summary.assumptions.join()).toMatch(/widened by 6 m.*overridden/);
  expect(summary.uncorrected).not.toHaveProperty(id);
});

test.each([
  [{}, "add3", "airborne", 1],
  [{ isd: "icao" }, "add4.2", "dualFrequency", 25],
  [{ isd: "icao", standard: "add3" }, "add3", "airborne", 1],
  [{ standard: "add4.2" }, "add4.2", "dualFrequency", 25],
])("%j follows %s", async (options, standard, userModel, nEs) => {
  const { summary, epochs } = await replayScene({ ...options, maxEpochs: 1 });
  expect(summary).toMatchObject({ standard, profile: { budget: { nEs } } });
  expect(epochs[0].satellites[0]).toMatchObject({ userModel });
});
