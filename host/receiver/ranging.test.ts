import { describe, expect, test } from "vitest";
import { openFrontEnd } from "../../lab/testing/gnss/front-end.js";
import { HOUR, NOON, observed, record } from "../../lab/testing/gnss/records.js";
import { SUPPORT_PRESETS } from "../config/integrity-support.js";
import { satelliteState } from "../gnss/orbit.js";
import { GPS_L1_L5, PAIRS } from "../gnss/signals.js";
import { gpsSecondsOfDate } from "../gnss/time.js";

const C = 299_792_458;
const NS = 1e-9;
const IDS = ["G01", "G02", "G03", "G04", "G05", "G06", "G07", "G08"];

/** Each call is the epoch of the next second. */
async function rangerWith(records, options) {
  const { see } = await openFrontEnd(records, options);
  let time = NOON;
  return (satellites) => see(time++, satellites);
}

async function rangeOf(records, codes, options) {
  const { id } = records[0];
  return (
    await (
      await rangerWith(records, { signals: codes.includes("5Q") ? "l1l5" : "auto", ...options })
    )([observed(id, codes, 2e7)])
  ).ranges[id];
}

test("the gains are those of the literature", () => {
  expect(GPS_L1_L5.gain).toBeCloseTo(6.699455, 6);
  expect(Math.sqrt(PAIRS.l1l2.G[0].gain)).toBeCloseTo(2.978, 3);
});

describe("group delays", () => {
  const gps = record({ delays: { tgd: 10 * NS } });
  const cnav = record({
    message: "CNAV",
    delays: { iscL1Ca: -1 * NS, iscL2C: 2 * NS, iscL5I: 5 * NS, iscL5Q: 7 * NS },
  });
  const delayNs = async (records, codes) => (2e7 - (await rangeOf(records, codes)).pseudorange) / C / NS;

  test.each(["1W 2W", "1C 2W", "1C 2L"])("GPS %s has none without CNAV", async (codes) => {
    expect(await delayNs([gps], codes.split(" "))).toBeCloseTo(0, 5);
  });

  test("GPS L1/L5 follows IS-GPS-705, with and without CNAV", async () => {
    const gamma = (154 / 115) ** 2;
    expect(await delayNs([gps], ["1C", "5Q"])).toBeCloseTo(10, 5);
    expect(await delayNs([gps, cnav], ["1C", "5Q"])).toBeCloseTo(10 - (7 + gamma) / (1 - gamma), 5);
    expect(await delayNs([gps, cnav], ["1C", "5I"])).toBeCloseTo(10 - (5 + gamma) / (1 - gamma), 5);
  });

  test("GPS L1/L2C follows IS-GPS-200", async () => {
    const gamma = (77 / 60) ** 2;
    expect(await delayNs([gps, cnav], ["1C", "2L"])).toBeCloseTo(10 - (2 + gamma) / (1 - gamma), 5);
  });

  test.each([
    ["1W 2W", 0],
    ["1C 2W", 1.6],
    ["1C 2L", 1.4],
    ["1C 5Q", 6],
  ])("without corrections the bias of %s is wider by %d m", async (pair, widthM) => {
    const biasOf = async (...records) => (await rangeOf([gps, ...records], pair.split(" "))).biasInt;
    const old = { ...cnav, toe: NOON - 30 * 24 * HOUR };
    const partial = { ...cnav, delays: { ...cnav.delays, iscL1Ca: undefined } };
    expect([await biasOf(), await biasOf(old), await biasOf(partial)]).toEqual(Array(3).fill(0.75 + widthM));
    expect(await biasOf(cnav)).toBe(0.75);
  });

  test("Galileo's I/NAV clock is carried over to E5a", async () => {
    const inav = record({ id: "E11", message: "INAV", delays: { bgdE5a: 3 * NS, bgdE5b: 4 * NS } });
    expect(await delayNs([inav], ["1C", "5Q"])).toBeCloseTo(1, 5);
    expect(await delayNs([inav], ["1C", "7Q"])).toBeCloseTo(0, 5);
    expect(await delayNs([{ ...inav, message: "FNAV" }], ["1C", "5Q"])).toBeCloseTo(0, 5);
  });

  test("BeiDou B1I/B3I takes 2.944 TGD1", async () => {
    expect(await delayNs([record({ id: "C20", message: "D1", delays: { tgd1: NS } })], ["2I", "6I"])).toBeCloseTo(
      2.944,
      3,
    );
  });
});

test.each([
  ["G05", "LNAV", ["1W", "2W"]],
  ["E14", "FNAV", ["1C", "5Q"]],
  ["C20", "D1", ["2I", "6I"]],
  ["C59", "D2", ["2I", "6I"]],
])("%s is where the simulator has it when its signal leaves", async (id, message, codes) => {
  const rates = { deltaN: 4e-9, omegaDot: -8e-9, iDot: 3e-10, af1: 1e-11, af2: 1e-18 };
  const harmonics = { cuc: 1e-6, cus: 9e-6, crc: 200, crs: -110, cic: 1e-7, cis: -2e-7 };
  const orbit = { toe: NOON - 5000, toc: NOON - 4000, af0: 5e-4, eccentricity: 0.16, m0: 1, perigee: -2, omega0: 3 };
  const given = record({ id, message, ...orbit, ...rates, ...harmonics });
  const { ecef, pseudorange } = await rangeOf([given], codes);
  const expected = satelliteState(given, NOON, -2e7 / C - 5.0004e-4);
  expect(Math.hypot(...ecef.map((value, axis) => value - expected.ecef[axis]))).toBeLessThan(3e-4);
  expect(pseudorange).toBeCloseTo(2e7 + C * expected.clockS, 4);
});

test("a range is free of the ionosphere, the satellite's clock and its group delay", async () => {
  const rangesOf = await rangerWith([record({ af0: 1e-4, delays: { tgd: 10 * NS } })], { signals: "l1l5" });
  const { ranges } = await rangesOf([observed("G05", ["1C", "5Q"], 2.2e7, 12)]);
  expect(ranges.G05.pseudorange).toBeCloseTo(2.2e7 + C * (1e-4 - 10 * NS), 5);
});

test("each satellite that is left out has its reason, and other systems are passed over", async () => {
  const changes = [{}, { health: 1 }, { accuracyM: undefined }, { toe: NOON - 5 * HOUR }, { sqrtA: 0 }, {}, {}];
  const rangesOf = await rangerWith(changes.map((change, index) => record({ id: IDS[index], ...change })));
  const satellites = [...IDS, "R01", "G40"].map((id) =>
    observed(id, id === "G06" ? ["1C"] : ["1C", "2W"], id === "G07" ? 9e9 : 2e7),
  );
  expect((await rangesOf([...satellites, { id: "G09", signals: [] }])).states).toEqual({
    ...{ G01: "ranged", G02: "unhealthy", G03: "noAccuracy", G04: "staleEphemeris", G05: "badEphemeris" },
    ...{ G06: "noPair", G07: "badRange", G08: "noEphemeris", G09: "noPair", G40: "noEphemeris" },
  });
});

describe("support data", () => {
  const P_CODES = ["1W", "2W"];

  test("holds up to a nominal accuracy, and is raised in proportion beyond it", async () => {
    expect(await rangeOf([record({ accuracyM: 2.8 })], P_CODES)).toMatchObject({ ura: 1.5, ure: 1, pSat: 1e-5 });
    expect(await rangeOf([record({ accuracyM: 16 })], P_CODES)).toMatchObject({ ura: 24, ure: 16 });
  });

  test("may be that which is broadcast, or the satellite's own", async () => {
    const isd = { ...SUPPORT_PRESETS.icao, satellites: { G05: { ure: 2, pSat: 1e-4 } } };
    const own = { ura: 2.4, ure: 2, pSat: 1e-4, userModel: "dualFrequency" };
    expect(await rangeOf([record()], P_CODES, { isd, systems: ["G"] })).toMatchObject(own);
  });

  test("with no URA is refused", async () => {
    const isd = { ...SUPPORT_PRESETS.study, satellites: { G05: { ura: 0 } } };
    await expect(openFrontEnd([], { isd })).rejects.toThrow("URA");
  });
});

test.each([
  [2023, 1, 1, 1],
  [2023, 12, 31, 365],
  [2024, 3, 1, 61],
  [2024, 12, 31, 366],
  [2025, 1, 1, 1],
])("%i-%i-%i is day %i", async (year, month, day, dayOfYear) => {
  const { see } = await openFrontEnd();
  expect(await see(gpsSecondsOfDate(year, month, day, 86_399), [])).toMatchObject({ dayOfYear });
});

describe("the screens", () => {
  const stateOf = async (edit, options) => {
    const satellite = observed("G05", ["1C", "1W", "2L", "2W", "5Q", "5I"]);
    edit(Object.fromEntries(satellite.signals.map((signal) => [signal.code, signal])));
    return (await (await rangerWith([record()], options))([satellite])).states.G05;
  };

  test.each([
    ["1C", 29.9, {}, "weakSignal"],
    ["1C", 30, {}, "ranged"],
    ["1C", 0.1, {}, "weakSignal"],
    ["1C", undefined, {}, "ranged"],
    ["1W", 12, {}, "ranged"],
    ["1C", 12, { minCn0DbHz: 0 }, "ranged"],
    ["1C", 38, { minCn0DbHz: 40 }, "weakSignal"],
  ])("%s at %s dB-Hz with %o is %s", async (code, cn0DbHz, options, state) => {
    expect(await stateOf((signals) => (signals[code].cn0DbHz = cn0DbHz), options)).toBe(state);
  });

  test.each([
    ["1C", 2300, "auto", "codeMismatch"],
    ["2L", -40, "auto", "codeMismatch"],
    ["2L", 10, "auto", "ranged"],
    ["1W", 100, "l1l5", "codeMismatch"],
    ["5I", 100, "l1l5", "codeMismatch"],
  ])("%s off by %i m under %s is %s", async (code, errorM, signals, state) => {
    expect(await stateOf((all) => (all[code].pseudorangeM += errorM), { signals })).toBe(state);
  });
});

describe("the choice of signals", () => {
  const records = IDS.map((id) => record({ id }));
  const pairsOf = ({ ranged }) => [...new Set(ranged.map(({ pair }) => pair.name)), ranged.length];
  /** All have L1 C/A and L5, and the first `count` have L2 as well. */
  const sky = (count) => IDS.map((id, index) => observed(id, index < count ? ["1C", "2W", "5Q"] : ["1C", "5Q"]));

  test("P(Y) on L1 is preferred, with the carrier of C/A where it has none of its own", async () => {
    const rangesOf = await rangerWith(records);
    const satellite = observed("G01", ["1C", "1W", "2L", "2W", "5Q"]);
    satellite.signals[1].carrierCycles = undefined;
    const [first, second] = [await rangesOf([satellite]), await rangesOf([satellite])];
    expect(pairsOf(second)).toEqual(["L1 P(Y) + L2 P(Y)", 1]);
    expect(second.ranges.G01.userVarianceScale).toBeLessThan(first.ranges.G01.userVarianceScale);
  });

  test("L5 is used only where CNAV calls it healthy, or where it is asked for", async () => {
    const stateOf = async (health, options) => {
      const cnav = health === undefined ? [] : [record({ id: "G01", message: "CNAV", health })];
      return (await (await rangerWith([...records, ...cnav], options))([observed("G01", ["1C", "5Q"])])).states.G01;
    };
    expect([await stateOf(undefined), await stateOf(1), await stateOf(0)]).toEqual([
      "notOperational",
      "notOperational",
      "ranged",
    ]);
    expect([await stateOf(undefined, { signals: "l1l5" }), await stateOf(1, { signals: "l1l5" })]).toEqual([
      "ranged",
      "ranged",
    ]);
  });

  test("one constellation never mixes pairs, and does not switch back and forth", async () => {
    const l5IsHealthy = IDS.map((id) => record({ id, message: "CNAV" }));
    const rangesOf = await rangerWith([...records, ...l5IsHealthy]);
    const pairs = [];
    for (const count of [7, 5, 3, 7, 8]) pairs.push(pairsOf(await rangesOf(sky(count))));
    expect(pairs).toEqual([
      ["L1 C/A + L2 P(Y)", 7],
      ["L1 C/A + L2 P(Y)", 5],
      ["L1 C/A + L5", 8],
      ["L1 C/A + L5", 8],
      ["L1 C/A + L2 P(Y)", 8],
    ]);
  });

  test("l1l5 and l1l2 hold to their band", async () => {
    const under = async (signals, satellites) => pairsOf(await (await rangerWith(records, { signals }))(satellites));
    expect(await under("l1l5", sky(8))).toEqual(["L1 C/A + L5", 8]);
    expect(await under("l1l2", sky(2))).toEqual(["L1 C/A + L2 P(Y)", 2]);
  });

  test.each([
    ["INAV", "E1 + E5b"],
    ["FNAV", "E1 + E5a"],
  ])("l1l2 with %s alone takes %s", async (message, name) => {
    const rangesOf = await rangerWith([record({ id: "E11", message })], { signals: "l1l2" });
    expect(pairsOf(await rangesOf([observed("E11", ["1C", "5Q", "7Q"])]))).toEqual([name, 1]);
  });
});
