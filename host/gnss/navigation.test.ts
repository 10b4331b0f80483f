import { describe, expect, test } from "vitest";
import { Navigation } from "./navigation.js";
import { GALILEO_E1_E5A, GALILEO_E1_E5B, GPS_L1_L5 } from "./signals.js";
import { HOUR, NOON, record } from "../../lab/testing/gnss/records.js";

function select(records, time, pair = GPS_L1_L5) {
  const navigation = new Navigation();
  for (const each of records) navigation.add(each);
  const selected = navigation.select(records[0].id, pair, time);
  return typeof selected === "string" ? selected : selected.ephemeris;
}

describe("GPS records", () => {
  const older = record({ transmitted: NOON - 2 * HOUR });
  const newer = record({ toe: NOON + 2 * HOUR, transmitted: NOON });

  test("the one on the air is used, whatever the order of the file", () => {
    expect(select([newer, older], NOON - 1)).toBe(older);
    expect(select([newer, older], NOON)).toBe(newer);
  });

  test("an upload replaces a record even though its toe is earlier", () => {
    const upload = record({ toe: NOON - 16, transmitted: NOON - HOUR });
    expect(select([upload, older], NOON - 60)).toBe(upload);
  });

  test("a newer unhealthy record withdraws a satellite whose older record is healthy and still valid", () => {
    const records = [older, { ...newer, health: 63 }];
    expect(select(records, NOON - 1)).toBe(older);
    expect(select(records, NOON + 1)).toBe("unhealthy");
  });

  test("health that changes within one data set counts from when it was sent", () => {
    const states = [0, 63, 0, 63].map((health, index) => record({ health, transmitted: NOON + 600 * index }));
    const healthy = [1, 601, 1201, 1801].map((after) => select(states, NOON + after) !== "unhealthy");
    expect(healthy).toEqual([true, false, true, false]);
  });

  test("of two records sent together, the unhealthy one wins in either order", () => {
    const sick = { ...older, health: 1 };
    expect([select([older, sick], NOON), select([sick, older], NOON)]).toEqual(["unhealthy", "unhealthy"]);
  });

  test("a record serves for two hours either side of toe, and no longer", () => {
    expect(select([older], NOON + 2 * HOUR)).toBe(older);
    expect(select([older], NOON + 2 * HOUR + 1)).toBe("staleEphemeris");
    expect(select([older], NOON - 3 * HOUR)).toBe("staleEphemeris");
    expect(select([older], NOON + 7 * 24 * HOUR)).toBe("staleEphemeris");
  });

  test("a record first heard after the satellite rose serves from the rise", () => {
    const late = record({ transmitted: NOON + 30 });
    expect(select([late], NOON)).toBe(late);
  });

  test("a time of transmission in the wrong week is ignored", () => {
    const sick = { ...newer, health: 63, transmitted: NOON + 7 * 24 * HOUR };
    expect(select([older, sick], NOON + 1)).toBe("unhealthy");
  });

  test.each([undefined, 8192])("accuracy %s is no prediction", (accuracyM) => {
    expect(select([older, { ...newer, accuracyM }], NOON + 1)).toBe("noAccuracy");
  });

  test("a stale record that a stream repeats does not hide a fresh one", () => {
    const navigation = new Navigation();
    navigation.add(newer, NOON);
    navigation.add(record({ toe: NOON - 4 * HOUR }), NOON + 10);
    expect(navigation.select("G05", GPS_L1_L5, NOON + 20)).toMatchObject({ ephemeris: newer });
  });

  test("an unhealthy record from a stream counts from when it was heard, whatever its toe", () => {
    const navigation = new Navigation();
    navigation.add(older, NOON - HOUR);
    navigation.add(record({ toe: NOON - 50 * HOUR, health: 63 }), NOON);
    expect(navigation.select("G05", GPS_L1_L5, NOON + 1)).toBe("unhealthy");
  });

  test("CNAV gives corrections, but neither the orbit nor the health", () => {
    const navigation = new Navigation();
    navigation.add(record({ message: "CNAV", health: 1, delays: { iscL5Q: 1e-9 } }));
    expect(navigation.select("G05", GPS_L1_L5, NOON)).toBe("noEphemeris");
    navigation.add(older);
    expect(navigation.select("G05", GPS_L1_L5, NOON)).toMatchObject({ ephemeris: older });
    expect(navigation.interSignalCorrections("G05", NOON)).toEqual({ iscL5Q: 1e-9 });
    expect(navigation.interSignalCorrections("G05", NOON + 30 * 24 * HOUR)).toBeUndefined();
  });
});

describe("Galileo records", () => {
  const inav = record({ id: "E11", message: "INAV", accuracyM: 3.12 });
  const fnav = { ...inav, message: "FNAV" };

  test("with I/NAV and F/NAV for the same time, each pair takes its own", () => {
    expect(select([inav, fnav], NOON, GALILEO_E1_E5A)).toBe(fnav);
    expect(select([inav, fnav], NOON, GALILEO_E1_E5B)).toBe(inav);
  });

  test("I/NAV serves E5a, but F/NAV cannot serve E5b", () => {
    expect(select([inav], NOON, GALILEO_E1_E5A)).toBe(inav);
    expect(select([fnav], NOON, GALILEO_E1_E5B)).toBe("noEphemeris");
  });

  test("E1's health, which only I/NAV carries, withdraws a satellite that F/NAV calls healthy", () => {
    expect(select([{ ...inav, health: 7 }, fnav], NOON, GALILEO_E1_E5A)).toBe("unhealthy");
    expect(select([inav, { ...fnav, health: 48 }], NOON, GALILEO_E1_E5A)).toBe("unhealthy");
  });

  test.each([-1, 0, 255])("SISA %s is no prediction", (accuracyM) => {
    expect(select([{ ...fnav, accuracyM }], NOON, GALILEO_E1_E5A)).toBe("noAccuracy");
  });
});
