import { describe, expect, test } from "vitest";
import { groupDelayS } from "./group-delay.js";
import { Ranger } from "./ranging.js";
import { BEIDOU_B1I_B3I, GALILEO_E1_E5A, GALILEO_E1_E5B, GPS_L1_L5, PAIRS } from "./signals.js";
import { HOUR, NOON, observed, record } from "../../lab/testing/gnss/records.js";

const C = 299_792_458;
const NS = 1e-9;
const IDS = ["G01", "G02", "G03", "G04", "G05", "G06", "G07", "G08"];

function rangerWith(records, signals = "auto") {
  const ranger = new Ranger(["G", "E"], signals);
  for (const each of records) ranger.addEphemeris(each);
  let time = NOON;
  return (satellites) => ranger.rangesAt({ kind: "epoch", time: time++, restarted: false, satellites });
}

test("the gains are those of the literature", () => {
  expect(GPS_L1_L5.gain).toBeCloseTo(6.699455, 6);
  expect(Math.sqrt(PAIRS.l1l2.G[0].gain)).toBeCloseTo(2.978, 3);
});

describe("group delays", () => {
  const gps = record({ delays: { tgd: 10 * NS } });

  test("GPS L1/L2 has none: the broadcast clock refers to it", () => {
    for (const pair of PAIRS.l1l2.G) expect(groupDelayS(pair, "2W", gps) / NS).toBeCloseTo(0, 9);
  });

  test("GPS L1/L5 follows IS-GPS-705, with and without CNAV", () => {
    const gamma = (154 / 115) ** 2;
    const cnav = { iscL1Ca: -1 * NS, iscL5I: 5 * NS, iscL5Q: 7 * NS };
    expect(groupDelayS(GPS_L1_L5, "5Q", gps) / NS).toBeCloseTo(10, 9);
    expect(groupDelayS(GPS_L1_L5, "5Q", gps, cnav) / NS).toBeCloseTo(10 - (7 + gamma) / (1 - gamma), 9);
    expect(groupDelayS(GPS_L1_L5, "5I", gps, cnav) / NS).toBeCloseTo(10 - (5 + gamma) / (1 - gamma), 9);
  });

  test("Galileo's I/NAV clock is carried over to E5a", () => {
    const inav = record({ id: "E11", message: "INAV", delays: { bgdE5a: 3 * NS, bgdE5b: 4 * NS } });
    expect(groupDelayS(GALILEO_E1_E5A, "5Q", inav) / NS).toBeCloseTo(1, 9);
    expect(groupDelayS(GALILEO_E1_E5B, "7Q", inav)).toBe(0);
    expect(groupDelayS(GALILEO_E1_E5A, "5Q", { ...inav, message: "FNAV" })).toBe(0);
  });

  test("BeiDou B1I/B3I takes 2.944 TGD1", () => {
    expect(groupDelayS(BEIDOU_B1I_B3I, "6I", record({ id: "C20", delays: { tgd1: NS } })) / NS).toBeCloseTo(2.944, 3);
  });
});

test("a range is free of the ionosphere, the satellite's clock and its group delay", () => {
  const rangesOf = rangerWith([record({ af0: 1e-4, delays: { tgd: 10 * NS } })]);
  const { ranges } = rangesOf([observed("G05", ["1C", "5Q"], 2.2e7, 12)]);
  expect(ranges[0].pseudorangeM).toBeCloseTo(2.2e7 + C * (1e-4 - 10 * NS), 5);
});

test("each satellite that is left out has its reason, and other systems are passed over", () => {
  const changes = [{}, { health: 1 }, { accuracyM: undefined }, { toe: NOON - 5 * HOUR }, { sqrtA: 0 }, {}, {}];
  const rangesOf = rangerWith(changes.map((change, index) => record({ id: IDS[index], ...change })));
  const satellites = [...IDS, "R01"].map((id) =>
    observed(id, id === "G06" ? ["1C"] : ["1C", "2W"], id === "G07" ? 9e9 : 2e7),
  );
  const { ranges, leftOut } = rangesOf(satellites);
  expect(ranges.map(({ id }) => id)).toEqual(["G01"]);
  expect(Object.fromEntries(leftOut.map(({ id, reason }) => [id, reason]))).toEqual({
    ...{ G02: "unhealthy", G03: "noAccuracy", G04: "staleEphemeris", G05: "badEphemeris" },
    ...{ G06: "noPair", G07: "badRange", G08: "noEphemeris" },
  });
});

test("a step in the code of all GPS satellites leaves Galileo's ranges alone", () => {
  const ids = [...IDS, "E11", "E12"];
  const rangesOf = rangerWith(ids.map((id) => record({ id, message: id[0] === "G" ? "LNAV" : "FNAV" })));
  const sky = ids.map((id) => observed(id, ["1C", "5Q"], 2e7));
  rangesOf(sky);
  for (const { signals } of sky.slice(0, IDS.length)) for (const signal of signals) signal.pseudorangeM += 8;
  expect(rangesOf(sky).ranges.at(-1)).toMatchObject({ pseudorangeM: expect.closeTo(2e7, 6), smoothedForS: 1 });
});

describe("the choice of signals", () => {
  const records = IDS.map((id) => record({ id }));
  const pairsOf = ({ ranges }) => [...new Set(ranges.map(({ pair }) => pair.name)), ranges.length];
  /** All have L1 C/A and L5, and the first `count` have L2 as well. */
  const sky = (count) => IDS.map((id, index) => observed(id, index < count ? ["1C", "2W", "5Q"] : ["1C", "5Q"]));

  test("P(Y) on L1 is preferred, with the carrier of C/A where it has none of its own", () => {
    const rangesOf = rangerWith(records);
    const satellite = observed("G01", ["1C", "1W", "2L", "2W", "5Q"]);
    satellite.signals[1].carrierCycles = undefined;
    rangesOf([satellite]);
    expect(rangesOf([satellite]).ranges).toMatchObject([{ pair: { name: "L1 P(Y) + L2 P(Y)" }, smoothedForS: 1 }]);
  });

  test("one constellation never mixes pairs, and does not switch back and forth", () => {
    const rangesOf = rangerWith(records);
    expect([7, 5, 3, 7, 8].map((count) => pairsOf(rangesOf(sky(count))))).toEqual([
      ["L1 C/A + L2 P(Y)", 7],
      ["L1 C/A + L2 P(Y)", 5],
      ["L1 C/A + L5", 8],
      ["L1 C/A + L5", 8],
      ["L1 C/A + L2 P(Y)", 8],
    ]);
  });

  test("l1l5 and l1l2 hold to their band", () => {
    expect(pairsOf(rangerWith(records, "l1l5")(sky(8)))).toEqual(["L1 C/A + L5", 8]);
    expect(pairsOf(rangerWith(records, "l1l2")(sky(2)))).toEqual(["L1 C/A + L2 P(Y)", 2]);
  });

  test("l1l2 takes E5b, unless there is only F/NAV", () => {
    const galileo = (message) =>
      rangerWith([record({ id: "E11", message })], "l1l2")([observed("E11", ["1C", "5Q", "7Q"])]);
    expect([pairsOf(galileo("INAV"))[0], pairsOf(galileo("FNAV"))[0]]).toEqual(["E1 + E5b", "E1 + E5a"]);
  });
});
