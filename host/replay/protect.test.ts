import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { localFrameAt } from "../gnss/geodesy.js";
import { rowFormatter } from "../output/rows.js";
import { formatSummary } from "./summary-text.js";
import { replayScene, SCENE, SCENE_TRUTH } from "../../lab/testing/replay/simulated.js";

const frame = localFrameAt(SCENE_TRUTH);
const moved = (eastM, upM) => SCENE_TRUTH.map((value, axis) => value + eastM * frame.east[axis] + upM * frame.up[axis]);
const indexAt = (time) => (time - SCENE.start) / SCENE.intervalS;
const SHORT = { maxEpochs: 12 };

describe.each([
  {},
  { convention: "tight", profile: "rnp01" },
  { estimator: "baseline", isd: "icao", inject: ["E:step=500"] },
])("under %j", (options) => {
  test("own levels follow a position that drifts away, and the monitor's own do not move", async () => {
    const plain = await replayScene({ ...SHORT, ...options });
    const protect = (time) => moved(40 * indexAt(time), -90 * indexAt(time));
    const { epochs, summary } = await replayScene({ ...SHORT, ...options, protect });
    const [{ result: first }] = epochs;
    epochs.forEach(({ result, own }, index) => {
      expect(own.error).toEqual([40 * index, 0, -90 * index].map((value) => expect.closeTo(value, 6)));
      expect(result.own.vpl).toBeGreaterThan(90 * index);
      expect(result.own.hpl).toBeGreaterThan(40 * index);
      expect(result.own.vpl).toBeLessThan(90 * index + 1.5 * first.own.vpl);
      expect(result.own.hpl).toBeLessThan(41 * index + 1.5 * first.own.hpl);
      expect({ ...result, own: undefined }).toEqual(plain.epochs[index].result);
    });
    expect(summary.own).toMatchObject({
      epochs: 12,
      errors: { misleading: 0, vertical: { max: expect.closeTo(990) } },
    });
    expect(summary.available).toBe(plain.summary.available);
  });
});

test("an own error beyond its level is counted apart from the monitor's", async () => {
  const truth = (time) => (indexAt(time) === 3 ? moved(0, 500) : SCENE_TRUTH);
  const { summary } = await replayScene({ ...SHORT, protect: SCENE_TRUTH, truth });
  expect(summary.own.errors.misleading).toBe(1);
  expect(formatSummary(summary)).toMatch(
    /Own position's VPL .* in 12 epochs[^]*Own position's errors[^]*level +1 of 12/,
  );
});

describe("epochs with no own level", async () => {
  const positions = [SCENE_TRUTH, undefined, [NaN, 0, 0], SCENE_TRUTH, SCENE_TRUTH, SCENE_TRUTH];
  const alert = { exclusion: false, inject: ["E:step=500,start=30,duration=10"] };
  const { epochs, warnings } = await replayScene({
    ...alert,
    maxEpochs: 6,
    protect: (time) => positions[indexAt(time)],
  });
  const textOf = (format, hasTruth) => epochs.map(rowFormatter(format, hasTruth));

  test("are those with no position, an alert, and the wait after it", () => {
    expect(epochs.map(({ result }) => result.status)).toEqual(["ok", "ok", "ok", "alert", "unavailable", "ok"]);
    expect(epochs.map(({ result }) => result.own !== null)).toEqual([true, false, false, false, false, true]);
    expect(warnings).toEqual([expect.stringMatching(/^2 of 4 usable epochs have no own levels/)]);
  });

  test("have null in JSON, and an error only with a truth", () => {
    const [covered, uncovered] = textOf("jsonl", true).map((line) => JSON.parse(line));
    expect(covered).toMatchObject({
      ownVpl: epochs[0].result.own.vpl,
      ownHpl: epochs[0].result.own.hpl,
      ownError: [0, 0, 0],
    });
    expect(uncovered).toMatchObject({ ownVpl: null, ownHpl: null, ownError: null });
    expect(JSON.parse(textOf("jsonl", false)[0])).not.toHaveProperty("ownError");
  });

  test("have empty cells in the last columns of CSV", () => {
    const [headings, covered, uncovered] = parse(textOf("csv", true).join(""));
    expect(headings.slice(-6).join()).toBe("errorUp,ownVpl,ownHpl,ownErrorEast,ownErrorNorth,ownErrorUp");
    expect(Number(covered.at(-5))).toBe(Math.ceil(1000 * epochs[0].result.own.vpl) / 1000);
    expect(uncovered.slice(-5).join("")).toBe("");
  });
});

test("the receiver's fix is protected where an epoch has one", async () => {
  const withFix = ({ epochs }) => (epochs[1].receiverFix = { ecef: moved(300, 0) });
  const { epochs, warnings } = await replayScene({ protect: "receiver", maxEpochs: 3 }, withFix);
  expect(epochs.map(({ result }) => result.own?.hpl > 300)).toEqual([false, true, false]);
  expect(warnings).toEqual([expect.stringMatching(/^2 of 3 .*NAV-PVT/)]);
});

test("without the option nothing speaks of an own position", async () => {
  const { epochs, summary } = await replayScene({ maxEpochs: 1 });
  expect(summary.own).toBeNull();
  expect(formatSummary(summary) + rowFormatter("csv", true)(epochs[0])).not.toMatch(/\bown/i);
});

test("the paper's convention has no own levels, and a place off the Earth is named as --protect's", async () => {
  await expect(replayScene({ protect: SCENE_TRUTH, convention: "paper" })).rejects.toThrow("--protect needs");
  await expect(replayScene({ protect: "95,0,0" })).rejects.toThrow(/^--protect 95,0,0 must be/);
});
