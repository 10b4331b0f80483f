import { describe, expect, test } from "vitest";
import { replaySet, VARIANTS } from "../../lab/bench/replay-recordings.js";
import { recordingSet, STATION_DAYS } from "../../lab/bench/replay-sets.js";
import { Sweep } from "../../lab/bench/replay-sweep.js";
import { hasRecordings } from "../../lab/testing/availability.js";
import { loadTruth } from "../trajectory/truth.js";

describe.runIf(hasRecordings())("real recordings", () => {
  test.each([
    ["esbc-2020-177", 2880, 1],
    ["nya1-2024-124", 2880, 1],
    ["tlse-2024-001-1hz", 900, 1.05],
  ])("%s is usable, quiet, bounded, and as accurate as RTKLIB", async (name, epochs, allowance) => {
    const optimal = await replaySet(name, {});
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
    ["delf-2021-001-rinex2", "defaults", 2880],
    ["rtcm-msm7-str1-2018-195", "defaults", 1126],
    ["rtcm-msm4-str2-2018-195", "G,E,C", 1134],
  ])("%s with %s has no error beyond its level", async (name, variant, epochs) => {
    const summary = await replaySet(name, VARIANTS[variant]);
    expect(summary).toMatchObject({ epochs, errors: { misleading: 0 } });
    expect(summary.usable).toBeGreaterThan(0.7 * epochs);
    expect(summary.errors.vertical.median).toBeLessThan(5);
  });

  test("the weak tracking of E12 is masked; and without the mask, excluded", async () => {
    const masked = await replaySet("moving-2021-265", {});
    expect(masked).toMatchObject({ detections: 0, leftOut: { weakSignal: { E12: expect.any(Number) } } });
    const { exclusions, statuses, errors } = await replaySet("moving-2021-265", { minCn0DbHz: 0 });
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
    let start;
    const protect = (time) =>
      track(time).map((value, axis) => value + [-0.8, 0, 0.6][axis] * driftMPerS * (time - (start ??= time)));
    const { own, levels } = await replaySet("moving-2021-265", { convention, protect });
    expect(own).toMatchObject({ epochs: 360, errors: { misleading: 0 } });
    expect(Math.hypot(own.errors.vertical.max, own.errors.horizontal.max)).toBeCloseTo(359 * driftMPerS, 3);
    expect(own.levels.hpl.median < levels.hpl.median).toBe(driftMPerS === 0);
  });

  test("a day of a failing receiver misleads nobody", async () => {
    const { errors, usable, epochs, leftOut } = await replaySet("kour-2003-301", { systems: ["G"], isd: "icao" });
    expect([errors.misleading, usable >= 0.9 * epochs]).toEqual([0, true]);
    expect(leftOut.codeMismatch).toHaveProperty("G28");
  });

  test("a receiver's CNAV gives the inter-signal corrections", async () => {
    const lacking = [];
    const onEpoch = ({ result, uncorrected }) => void (result.vpl && lacking.push(uncorrected));
    await replaySet("ubx-simulator-2023-008", { onEpoch });
    // The log's first message of type 30, which holds them, comes between four and five minutes in.
    const [before, after] = [lacking.slice(0, 240), lacking.slice(300)];
    expect(before.every((ids) => ids.includes("G07"))).toBe(true);
    expect(after.flat().filter((id) => before[239].includes(id))).toEqual([]);
    expect([after.length > 600, after.at(-1)]).toEqual([true, []]);
  });

  test("a receiver's own fixes get levels in every usable epoch", async () => {
    const { own, usable } = await replaySet("ubx-urban-2024-269", { protect: "receiver" });
    expect([own.epochs, usable > 150]).toEqual([usable, true]);
  });

  test("the single-frequency log is explained", async () => {
    await expect(replaySet("ubx-coldstart-2025-115", {})).rejects.toThrow("one frequency only");
  });

  test("a short sweep of injected faults finds no error beyond its level, and large steps excluded", async () => {
    const shapes = [{ stepM: 7 }, { stepM: 50 }, { stepM: 300_000 }, { rampMPerS: 0.1 }];
    const sweep = new Sweep({ shapes, windowEpochs: 8, strideEpochs: 500 });
    for (const name of STATION_DAYS) await sweep.run(name, recordingSet(name).files, recordingSet(name).options);
    const { verdict, passed } = sweep.report();
    expect(passed, verdict).toBe(true);
    expect(sweep.byKind.get("One satellite, 50 m").epochs).toBeGreaterThan(1000);
  });
});
