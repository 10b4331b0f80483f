import { describe, expect, it } from "vitest";
import { at, meaningOf, sampleRecord } from "../../lab/testing/formats/binary/broadcast.js";
import { decodeWith, signalsOf } from "../../lab/testing/formats/binary/decode.js";
import { EPHEMERIS, navigationHeader, navigationText, recordText } from "../../lab/testing/formats/navigation-text.js";
import { read } from "../../lab/testing/formats/read.js";
import { altered, cnavMessage, pagesOf, rawx } from "../../lab/testing/formats/ubx/encode.js";
import { openFrontEnd } from "../../lab/testing/gnss/front-end.js";
import { AIRLINER, HOUR, NOON, observed, record } from "../../lab/testing/gnss/records.js";
import { SCENE, SCENE_TRUTH } from "../../lab/testing/replay/simulated.js";
import { UbxDecoder } from "../formats/logs/decoders.js";
import { satelliteState } from "../gnss/orbit.js";
import { isFlaggedUnhealthy } from "../gnss/systems.js";
import { replayRecords } from "../replay/replay.js";
import { simulatedEphemerides, simulatedEpochs } from "../simulate/simulation.js";

const LIGHT_M_S = 299_792_458;
const RANGE_M = 3.8e7;
const qzss = (changes = {}) => record({ id: "J03", message: "JLNAV", sqrtA: 6493.2, accuracyM: 2.8, ...changes });
const cnav = (changes = {}) => qzss({ message: "JCNAV", ...changes });
const asQzss = (frame, sigId = 0) => altered(frame, (payload) => void ((payload[0] = 5), (payload[2] = sigId)));

async function seen(records, codes = ["1C", "2L"], time = NOON) {
  const { see } = await openFrontEnd(records, { systems: ["J"] });
  const { states, ranges } = await see(time, [observed("J03", codes, RANGE_M)]);
  return { state: states.J03, ...ranges.J03 };
}

describe("health", () => {
  /** Neither of L1 C/A and L1 C/B, or one of them; with or without L1C. */
  const HEALTHY = [0, 1, 16, 2, 3, 18];

  it("is withdrawn by every flag but those of signals that it does not send, or that are not used", async () => {
    for (let health = 0; health < 64; health++) {
      const isHealthy = HEALTHY.includes(health);
      expect((await seen([qzss({ health })])).state, `${health}`).toBe(isHealthy ? "ranged" : "unhealthy");
      expect(isFlaggedUnhealthy("JLNAV", health)).toBe(!isHealthy);
    }
  });

  it.each([1, 2, 4])("is withdrawn by CNAV's flag %d, since L5 is operational", async (health) => {
    expect((await seen([qzss(), cnav({ health })])).state).toBe("unhealthy");
  });

  it.each([
    [-HOUR - 61, "staleEphemeris"],
    [-HOUR, "ranged"],
    [HOUR, "ranged"],
    [HOUR + 1, "staleEphemeris"],
  ])("at %d s from toe is %s", async (sinceS, state) => {
    expect((await seen([qzss()], undefined, NOON + sinceS)).state).toBe(state);
  });
});

describe("ranges", () => {
  it.each([
    ["an inclined", { i0: 0.73, eccentricity: 0.075, perigee: -1.58, m0: 1.1, crc: -790, cus: 3e-5 }],
    ["a geostationary", { i0: 0.001, eccentricity: 2e-4, omega0: 2.2 }],
  ])("place %s satellite where the host's orbit does", async (_, elements) => {
    const { ecef } = await seen([qzss(elements)], undefined, NOON + 3000);
    const { clockS } = satelliteState(qzss(elements), NOON + 3000, -RANGE_M / LIGHT_M_S);
    const expected = satelliteState(qzss(elements), NOON + 3000, -RANGE_M / LIGHT_M_S - clockS).ecef;
    expect(Math.hypot(...expected.map((metres, axis) => metres - ecef[axis]))).toBeLessThan(0.002);
    expect(Math.abs(ecef[2])).toBeLessThan(4.6e7 * elements.i0);
  });

  it.each(["1C", "1E"])("of %s with L2C are what the clock refers to", async (first) => {
    const { pseudorange, biasInt } = await seen([qzss({ delays: { tgd: -5e-9 } })], [first, "2L"]);
    expect(pseudorange).toBeCloseTo(RANGE_M, 4);
    expect(biasInt).toBe(0.75);
  });

  it("use L5 by default, with CNAV's correction or else a wider bias", async () => {
    const [tgd, iscL5Q, gamma] = [-5e-9, 4.2e-9, (154 / 115) ** 2];
    const lnav = qzss({ delays: { tgd } });
    expect(await seen([lnav], ["1C", "5Q"])).toMatchObject({ state: "ranged", biasInt: 2.75 });
    const { pseudorange, biasInt } = await seen([lnav, cnav({ delays: { tgd, iscL5Q } })], ["1C", "5Q"]);
    expect(pseudorange).toBeCloseTo(RANGE_M + LIGHT_M_S * (iscL5Q / (1 - gamma) - tgd), 4);
    expect(biasInt).toBe(0.75);
  });

  it.each([
    ["L2C", "auto"],
    ["L5", "l1l5"],
  ])("with %s fit a simulation of four systems", async (second, signals) => {
    const scene = { ...SCENE, durationS: 200, systems: ["G", "E", "C", "J"] };
    const batches = [[...simulatedEphemerides(scene)], [...simulatedEpochs(scene)]];
    const used = new Set();
    const onEpoch = (epoch) => epoch.satellites.forEach(({ id }) => used.add(id));
    const options = { ...AIRLINER, systems: scene.systems, signals, truth: SCENE_TRUTH, onEpoch };
    const summary = await replayRecords({ sources: [], batches }, options);
    expect(summary).toMatchObject({ usable: 20, detections: 0 });
    expect(summary.signals).toContain(`QZSS L1 C/A + ${second}`);
    expect([...used].filter((id) => id[0] === "J").sort()).toEqual(["J02", "J03", "J04", "J07"]);
  });
});

describe("UBX", () => {
  it("names its signals", () => {
    const measurements = [0, 4, 5, 8, 9, 12].map((sigId) => ({ gnssId: 5, svId: 7, sigId }));
    const [epoch] = decodeWith(UbxDecoder, [rawx(100_000, measurements)]).epochs;
    expect(Object.keys(signalsOf(epoch)).join()).toBe("J07 1C,J07 2S,J07 2L,J07 5I,J07 5Q,J07 1E");
  });

  it.each([
    [0, 1],
    [12, 16],
  ])("gives the ephemeris on sigId %d, with health %d, and no withdrawal", (sigId, health) => {
    const sent = sampleRecord("LNAV", { prn: 4, health });
    const log = [rawx(100_850), ...pagesOf(sent).map((frame) => asQzss(frame, sigId))];
    expect(decodeWith(UbxDecoder, log, { bareWithdrawals: true }).ephemerides).toMatchObject([
      { ...meaningOf(sent), id: "J04", message: "JLNAV", toe: at(100_800), health, accuracyM: 2 },
    ]);
  });

  it("withdraws at the first page that flags both codes of L1, or L5", () => {
    const [lnav] = pagesOf(sampleRecord("LNAV", { prn: 4, health: 17 }));
    const log = [rawx(100_850), asQzss(lnav), asQzss(cnavMessage(2, 10, 100_860, { health: 1 }), 8)];
    expect(decodeWith(UbxDecoder, log, { bareWithdrawals: true }).ephemerides).toMatchObject([
      { id: "J04", health: 17 },
      { id: "J02", message: "JCNAV", health: 1 },
    ]);
  });
});

describe("RINEX", () => {
  const expected = { ...EPHEMERIS, id: "J03", message: "JLNAV", fitIntervalS: undefined };
  /** RINEX 2.12's date, with every field a column to the right. */
  const wide = (name) => recordText({ id: name }).replace("2024 01 03 12 00 00", "24 01 03 12 00 00.0");
  const narrow = (id) => recordText({ id }, { version: 2.11 });

  it.each([
    ["3", navigationText([{ id: "J03" }])],
    ["3, by the end of its PRN", navigationText([{ id: "J95" }])],
    ["3, by its PRN", navigationText([{ id: "195" }])],
    ["4", navigationText([{ id: "J03" }], { version: 4 })],
    ["2.12", navigationHeader(2.12, "N: GNSS NAV DATA    J") + wide("J 3")],
    ["2, of type J", navigationHeader(2.12, "J") + narrow("J03")],
    ["2, by its PRN", navigationHeader(2.11) + wide("195")],
    ["2, among GPS's", navigationHeader(2.11) + narrow("G95")],
  ])("%s gives its record", async (_, text) => {
    expect(await read(text)).toMatchObject({ ephemerides: [expected], warnings: [] });
  });

  it("4 gives CNAV's corrections", async () => {
    const text = navigationText([{ id: "J03", message: "CNAV", corrections: [0, 1e-9, 2e-9, 3e-9] }], { version: 4 });
    expect((await read(text)).ephemerides).toMatchObject([{ message: "JCNAV", delays: { iscL5Q: 3e-9 } }]);
  });
});
