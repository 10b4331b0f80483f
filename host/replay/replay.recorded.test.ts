import { describe, expect, test } from "vitest";
import { AIRLINER, CHANGE_NAMES, changedReplays, CITY_SETS, recordingSet } from "../../lab/recordings/sets.js";
import { replaySet, STATION_DAYS, VARIANTS } from "../../lab/recordings/sets.js";
import { GALILEO, isBounded, seldomExcluded, sweep, totalOf } from "../../lab/recordings/sweep.js";
import { hasRecordings } from "../../lab/testing/availability.js";
import { loadTruth } from "../trajectory/truth.js";

describe.runIf(hasRecordings())("real recordings, with the defaults", () => {
  test.each([...CITY_SETS, "moving-2021-265"])("%s misleads in no epoch, however it was saved", async (name) => {
    const replayChanged = await changedReplays(name);
    for (const change of CHANGE_NAMES) {
      const { errors, usable } = await replayChanged(change, {});
      expect([errors.misleading, usable > 0], change).toEqual([0, true]);
    }
  });

  test.each(CITY_SETS.filter((name) => !name.includes("-l1-")))("%s does not fit an aircraft's model", async (name) => {
    const replayChanged = await changedReplays(name);
    for (const change of ["as it is", "8 dB stronger", "no C/N0"]) {
      const { errors, reasons } = await replayChanged(change, AIRLINER);
      expect([errors?.misleading ?? 0, Object.keys(reasons).join()], change).toEqual([
        0,
        expect.stringContaining("do not fit"),
      ]);
    }
  });

  // The medians of an independent prototype of the same model.
  test.each([
    ["city-car-2021-137", 437, 787],
    ["city-car-l1-2021-137", 562, 1171],
    ["city-car-2023-173", 305, 565],
    ["city-rest-2020-155", 126, 218],
  ])("%s is mostly usable, with levels near %d and %d m", async (name, hpl, vpl) => {
    const { usable, epochs, levels } = await replaySet(name, {});
    expect(usable / epochs).toBeGreaterThanOrEqual(0.75);
    expect(Math.max(levels.hpl.median / hpl, levels.vpl.median / vpl)).toBeLessThanOrEqual(1.25);
  });

  test.each(STATION_DAYS)("%s is usable all day, with an HPL within 22 m", async (name) => {
    const { usable, epochs, levels, errors } = await replaySet(name, {});
    expect([usable >= 0.99 * epochs, levels.hpl.median <= 22, errors.misleading]).toEqual([true, true, 0]);
  });

  test("a receiver's own fixes get levels in every usable epoch", async () => {
    const { own, usable } = await replaySet("ubx-urban-2024-269", { protect: "receiver" });
    expect([own.epochs, usable > 150]).toEqual([usable, true]);
  });

  test("a log with one frequency has levels, though none for an aircraft", async () => {
    const { usable, ranges } = await replaySet("ubx-coldstart-2025-115", {});
    expect([usable > 0, ranges.single]).toEqual([true, usable]);
    await expect(replaySet("ubx-coldstart-2025-115", AIRLINER)).rejects.toThrow("one frequency only");
  });
});

describe.runIf(hasRecordings())("real recordings, for an airliner", () => {
  test.each([
    ["esbc-2020-177", 2880, 1],
    ["nya1-2024-124", 2880, 1],
    ["tlse-2024-001-1hz", 900, 1.05],
  ])("%s is usable, quiet, bounded, and as accurate as RTKLIB", async (name, epochs, allowance) => {
    const optimal = await replaySet(name, AIRLINER);
    expect(optimal).toMatchObject({ epochs, errors: { misleading: 0 } });
    expect(optimal.usable).toBeGreaterThanOrEqual(0.99 * epochs);
    expect(optimal.detections).toBeLessThanOrEqual(0.001 * epochs);
    const { errors } = await replaySet(name, VARIANTS.baseline);
    const { rtklibRmsM } = recordingSet(name);
    expect(errors.misleading).toBe(0);
    expect(errors.horizontal.rms).toBeLessThan(allowance * rtklibRmsM.horizontal);
    expect(errors.vertical.rms).toBeLessThan(allowance * rtklibRmsM.vertical);
  });

  test.each([
    ["esbc-2020-177", "G,E,C", 2880],
    ["nya1-2024-124", "l1l5", 2880],
    ["tlse-2024-001-1hz", "G,E,C", 900],
    ["moving-2021-265", "l1l5", 360],
    ["tlse-2022-001-nav4", "l1l5", 120],
    ["delf-2021-001-rinex2", "optimal", 2880],
    ["rtcm-msm7-str1-2018-195", "optimal", 1126],
    ["rtcm-msm4-str2-2018-195", "G,E,C", 1134],
  ])("%s with %s has no error beyond its level", async (name, variant, epochs) => {
    const summary = await replaySet(name, VARIANTS[variant]);
    expect(summary).toMatchObject({ epochs, errors: { misleading: 0 } });
    expect(summary.usable).toBeGreaterThan(0.7 * epochs);
    expect(summary.errors.vertical.median).toBeLessThan(5);
  });

  test("the weak tracking of E12 is masked; and without the mask, excluded", async () => {
    const masked = await replaySet("moving-2021-265", AIRLINER);
    expect(masked).toMatchObject({ detections: 0, leftOut: { weakSignal: { E12: expect.any(Number) } } });
    const { exclusions, statuses, errors } = await replaySet("moving-2021-265", { ...AIRLINER, minCn0DbHz: 0 });
    expect(exclusions.E12).toBeGreaterThan(0);
    expect([statuses.alert, errors.misleading]).toEqual([0, 0]);
  });

  test.each([
    ["add", 0],
    ["tight", 0],
    ["add", 0.1],
    ["tight", 3],
  ])("own levels under %s cover the RTK track with a drift of %d m/s", async (convention, driftMPerS) => {
    const track = await loadTruth(recordingSet("moving-2021-265").options.truth);
    let start, end;
    const protect = (time) =>
      track(time).map((value, axis) => value + [-0.8, 0, 0.6][axis] * driftMPerS * ((end = time) - (start ??= time)));
    const { own, levels } = await replaySet("moving-2021-265", { ...AIRLINER, convention, protect });
    expect(own).toMatchObject({ epochs: 360, errors: { misleading: 0 } });
    expect(Math.hypot(own.errors.vertical.max, own.errors.horizontal.max)).toBeCloseTo((end - start) * driftMPerS, 3);
    expect(end - start).toBeCloseTo(359, 2);
    expect(own.levels.hpl.median < levels.hpl.median).toBe(driftMPerS === 0);
  });

  test("a day of a failing receiver misleads nobody", async () => {
    const { errors, usable, epochs, leftOut } = await replaySet("kour-2003-301", {
      ...AIRLINER,
      systems: ["G"],
      isd: "icao",
    });
    expect([errors.misleading, usable >= 0.9 * epochs]).toEqual([0, true]);
    expect(leftOut.codeMismatch).toHaveProperty("G28");
  });

  test("a receiver's CNAV gives the inter-signal corrections", async () => {
    const lacking = [];
    const onEpoch = ({ result, uncorrected }) => void (result.vpl && lacking.push(uncorrected));
    await replaySet("ubx-simulator-2023-008", { ...AIRLINER, signals: "l1l5", onEpoch });
    // The log's first message of type 30, which holds them, comes between four and five minutes in.
    const [before, after] = [lacking.slice(0, 240), lacking.slice(300)];
    expect(before.every((ids) => ids.includes("G07"))).toBe(true);
    expect(after.flat().filter((id) => before[239].includes(id))).toEqual([]);
    expect([after.length > 600, after.at(-1)]).toEqual([true, []]);
  });

  test("a short sweep of injected faults finds no error beyond its level, and large steps excluded", async () => {
    const shapes = [{ stepM: 7 }, { stepM: 50 }, { stepM: 300_000 }, { rampMPerS: 0.1 }];
    const trials = await sweep({ shapes, windowEpochs: 8, strideEpochs: 500 });
    expect([isBounded(trials), seldomExcluded(trials)]).toEqual([true, []]);
    const large = trials.filter(({ target, stepM }) => target !== GALILEO && stepM === 50);
    expect(totalOf(large, "epochs")).toBeGreaterThan(1000);
  });
});
