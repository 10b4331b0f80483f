import { describe, expect, test } from "vitest";
import { openFrontEnd, statesThrough } from "../../lab/testing/gnss/front-end.js";
import { HOUR, NOON, observed, record } from "../../lab/testing/gnss/records.js";
import { satelliteId } from "../gnss/systems.js";
import { DropsView } from "./generated.js";

const C = 299_792_458;

/** The record that is used at `time`, known by its clock; or why there is none. */
const L5 = { signals: "l1l5" };

async function select(records, time, codes = ["1C", "5Q"]) {
  const { id } = records[0];
  const { see } = await openFrontEnd(
    records.map((each, index) => ({ ...each, af0: (1000 * index) / C })),
    codes.includes("5Q") ? L5 : {},
  );
  const { ranges, states } = await see(time, [observed(id, codes, 2e7)]);
  return ranges[id] ? records[Math.round((ranges[id].pseudorange - 2e7) / 1000)] : states[id];
}

describe("GPS records", () => {
  const older = record({ transmitted: NOON - 2 * HOUR });
  const newer = record({ toe: NOON + 2 * HOUR, transmitted: NOON });

  test("the one on the air is used, whatever the order of the file", async () => {
    expect(await select([newer, older], NOON - 1)).toBe(older);
    expect(await select([newer, older], NOON)).toBe(newer);
  });

  test("an upload replaces a record even though its toe is earlier", async () => {
    const upload = record({ toe: NOON - 16, transmitted: NOON - HOUR });
    expect(await select([upload, older], NOON - 60)).toBe(upload);
  });

  test("a newer unhealthy record withdraws a satellite whose older record is healthy and still valid", async () => {
    const records = [older, { ...newer, health: 63 }];
    expect(await select(records, NOON - 1)).toBe(older);
    expect(await select(records, NOON + 1)).toBe("unhealthy");
  });

  test("health that changes within one data set counts from when it was sent", async () => {
    const records = [0, 63, 0, 63].map((health, index) => record({ health, transmitted: NOON + 600 * index }));
    const times = [1, 601, 1201, 1801].map((after) => NOON + after);
    expect(await statesThrough("G05", [...records, ...times])).toEqual(["ranged", "unhealthy", "ranged", "unhealthy"]);
  });

  test("of two records sent together, the unhealthy one wins in either order", async () => {
    const sick = { ...older, health: 1 };
    expect([await select([older, sick], NOON), await select([sick, older], NOON)]).toEqual(["unhealthy", "unhealthy"]);
  });

  test("a record serves for two hours either side of toe, and no longer", async () => {
    expect(await select([older], NOON + 2 * HOUR)).toBe(older);
    for (const offsetS of [2 * HOUR + 1, -3 * HOUR, 7 * 24 * HOUR]) {
      expect(await select([older], NOON + offsetS)).toBe("staleEphemeris");
    }
  });

  test("a record first heard after the satellite rose serves from the rise", async () => {
    const late = record({ transmitted: NOON + 30 });
    expect(await select([late], NOON)).toBe(late);
  });

  test("but a healthy record restores nothing before it is sent", async () => {
    const records = [record({ health: 63, transmitted: NOON - 60 }), record({ transmitted: NOON + 30 })];
    expect(await statesThrough("G05", [...records, NOON, NOON + 30])).toEqual(["unhealthy", "ranged"]);
  });

  test("a time of transmission in the wrong week is ignored", async () => {
    const sick = { ...newer, health: 63, transmitted: NOON + 7 * 24 * HOUR };
    expect(await select([older, sick], NOON + 1)).toBe("unhealthy");
  });

  test.each([undefined, 8192])("accuracy %s is no prediction", async (accuracyM) => {
    expect(await select([older, { ...newer, accuracyM }], NOON + 1)).toBe("noAccuracy");
  });

  test("a stale record that a stream repeats does not hide a fresh one", async () => {
    const [fresh, stale] = [NOON, NOON - 4 * HOUR].map((toe) => record({ toe, origin: "rtcm" }));
    expect(await statesThrough("G05", [NOON, fresh, stale, NOON + 1])).toEqual(["noEphemeris", "ranged"]);
  });

  test.each([undefined, "rtcm"])(
    "an unhealthy record of origin %s counts from when it is heard, whatever its toe",
    async (origin) => {
      const [good, sick] = [{ ...older, origin }, record({ toe: NOON - 50 * HOUR, health: 63, origin })];
      expect(await statesThrough("G05", [good, NOON, sick, NOON + 1])).toEqual(["ranged", "unhealthy"]);
    },
  );
});

describe.each([undefined, "rtcm"])("where the order of records of origin %s is not known", (origin) => {
  const planned = record({ origin });
  const next = record({ toe: NOON + 2 * HOUR, origin });

  test.each([16, 48, 0, -16])("an unhealthy upload %i s short of the hour wins until the next set", async (shortS) => {
    const upload = record({ toe: NOON - shortS, health: 63, origin });
    for (const records of [
      [planned, upload],
      [upload, planned],
    ]) {
      expect(await statesThrough("G05", [...records, next, NOON - HOUR, NOON])).toEqual(["unhealthy", "ranged"]);
    }
  });

  test("an old healthy record that is repeated restores nothing", async () => {
    const sick = record({ health: 1, origin });
    const steps = [planned, NOON - 60, sick, NOON - 59, planned, NOON - 58, next, NOON];
    expect(await statesThrough("G05", steps)).toEqual(["ranged", "unhealthy", "unhealthy", "ranged"]);
  });
});

test("only the origin that withdrew a satellite restores it", async () => {
  const sent = (afterS, changes) => record({ transmitted: NOON + afterS, ...changes });
  const steps = [
    ...[sent(-600), sent(15), sent(7000, { toe: NOON + 2 * HOUR }), NOON],
    ...[sent(6, { origin: "ubx", accuracyM: undefined }), NOON + 10, NOON + 20],
    ...[record({ origin: "rtcm", toe: NOON + 2 * HOUR }), NOON + 7100],
    ...[sent(7110, { origin: "ubx", toe: NOON + 2 * HOUR }), NOON + 7120],
  ];
  expect(await statesThrough("G05", steps)).toEqual(["ranged", "noAccuracy", "noAccuracy", "noAccuracy", "ranged"]);
});

describe("CNAV", () => {
  const cnav = (health) => record({ message: "CNAV", health, accuracyM: undefined });

  test("gives no orbit", async () => {
    expect(await select([cnav(0)], NOON)).toBe("noEphemeris");
  });

  test.each([2, 4, 7])("with health %i, which flags L1 or L2, withdraws the satellite", async (health) => {
    expect(await select([record(), cnav(health)], NOON)).toBe("unhealthy");
  });

  test("has its flag on L5 overridden, which is said where L5 is used", async () => {
    const overridden = async (health, codes) =>
      (
        await (
          await openFrontEnd([record(), cnav(health)], codes.includes("5Q") ? L5 : {})
        ).see(NOON, [observed("G05", codes)])
      ).overridden;
    expect(await overridden(1, ["1C", "5Q"])).toEqual(["G05"]);
    expect([await overridden(0, ["1C", "5Q"]), await overridden(1, ["1C", "2W"])]).toEqual([[], []]);
  });
});

describe("Galileo records", () => {
  const inav = record({ id: "E11", message: "INAV", accuracyM: 3.12 });
  const fnav = { ...inav, message: "FNAV" };
  const E5B = ["1C", "7Q"];

  test("with I/NAV and F/NAV for the same time, each pair takes its own", async () => {
    expect(await select([inav, fnav], NOON)).toBe(fnav);
    expect(await select([inav, fnav], NOON, E5B)).toBe(inav);
  });

  test("I/NAV serves E5a, but F/NAV cannot serve E5b", async () => {
    expect(await select([inav], NOON)).toBe(inav);
    expect(await select([fnav], NOON, E5B)).toBe("noPair");
  });

  test("E1's health, which only I/NAV carries, withdraws a satellite that F/NAV calls healthy", async () => {
    expect(await select([{ ...inav, health: 7 }, fnav], NOON)).toBe("unhealthy");
    expect(await select([inav, { ...fnav, health: 48 }], NOON)).toBe("unhealthy");
  });

  test.each([-1, 0, 255, undefined])("SISA %s is no prediction", async (accuracyM) => {
    expect(await select([inav, { ...fnav, accuracyM }], NOON)).toBe("noAccuracy");
  });
});

describe("full tables", () => {
  const ids = (system, count) => Array.from({ length: count }, (_, index) => satelliteId(system, index + 1));
  const recordsOf = (id) =>
    ({ G: ["LNAV"], E: ["INAV", "FNAV"], C: ["D1"] })[id[0]].map((message) =>
      record({ id, message, m0: id.slice(1) / 10 }),
    );
  const seen = (id) => observed(id, id[0] === "C" ? ["2I", "7I"] : ["1C", "5Q"]);
  const count = (states, wanted) => Object.values(states).filter((state) => state === wanted).length;

  test("64 satellites all have a record, and the 32 highest are put to the monitor", async () => {
    const sky = [...ids("G", 32), ...ids("E", 32)];
    const { see } = await openFrontEnd(sky.flatMap(recordsOf), L5);
    const { states } = await see(NOON, sky.map(seen));
    expect([count(states, "ranged"), count(states, "dropped")]).toEqual([32, 32]);
  });

  test("every satellite that there is has a state, and what is given up is counted", async () => {
    const sky = [...ids("G", 32), ...ids("E", 36), ...ids("C", 63)];
    const { see, port } = await openFrontEnd(sky.flatMap(recordsOf), L5);
    for (const time of [NOON, NOON + 1]) {
      const { states } = await see(time, sky.map(seen));
      expect([Object.keys(states).length, count(states, "ranged")]).toEqual([131, 32]);
    }
    const { records, filters } = port.view("drops", DropsView);
    expect(Math.min(records, filters)).toBeGreaterThan(0);
  });

  test("records of satellites out of view displace neither one in view nor a withdrawal", async () => {
    const streamed = [...ids("E", 36), ...ids("C", 63)].flatMap(recordsOf).map((each) => ({ ...each, origin: "rtcm" }));
    const [good, sick] = [{}, { health: 1 }].map((changes) => record({ origin: "rtcm", ...changes }));
    expect(await statesThrough("G05", [good, NOON, ...streamed, NOON + 1])).toEqual(["ranged", "ranged"]);
    expect(await statesThrough("G05", [sick, NOON, ...streamed, good, NOON + 1])).toEqual(["unhealthy", "unhealthy"]);
  });
});
