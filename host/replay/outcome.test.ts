import { describe, expect, test } from "vitest";
import { SUPPORT_PRESETS } from "../config/integrity-support.js";
import { MIN_WORK } from "../core/index.js";
import { packageFile } from "../package/files.js";
import { compareSupport, replay, replayRecords } from "./replay.js";
import { rowFormatter } from "../output/rows.js";
import { formatComparison, formatSummary } from "./summary-text.js";
import { replayScene, SCENE, sceneRecords } from "../../lab/testing/replay/simulated.js";

const DEMO = ["obs", "nav"].map((ending) => packageFile(`fixtures/simulated/demo.${ending}`));

describe("several support data", () => {
  const options = { profile: "lpv200", isd: "study", maxEpochs: 20, inject: ["G05:step=25,start=300"] };

  test("each comes out as it does alone, and stands in a column of its own", async () => {
    const indices = [];
    const both = await compareSupport(DEMO, ["study", "icao"], {
      ...options,
      onEpoch: (_, index) => void indices.push(index),
    });
    expect(both).toEqual([await replay(DEMO, options), await replay(DEMO, { ...options, isd: "icao" })]);
    expect(indices.join("")).toBe("01".repeat(20));
    const text = formatComparison(both);
    expect(text).toMatch(/^Integrity support data +study +icao\n {2}LPV-200 availability +[1-9][\d.]+% +0.00%$/m);
    expect(text).toMatch(/ADD v3 +ADD v4.2[^]*under icao\n.*icao.*\n.*\n {2}Galileo: URA 6 m/);
    expect(text).not.toMatch(/NaN|undefined|null/);
  });

  test("two of one name are told apart", async () => {
    const text = formatComparison(
      await compareSupport(DEMO, ["study", { ...SUPPORT_PRESETS.study }], { maxEpochs: 1 }),
    );
    expect(text).toMatch(/study \(1\) +study \(2\)/);
  });

  test("a slip in the second is refused", async () => {
    await expect(compareSupport(DEMO, ["study", { constellations: { GAL: {} } }])).rejects.toThrow("GAL");
  });
});

describe("a signal", () => {
  test("ends the replay with the figures so far", async () => {
    const stop = new AbortController();
    const onEpoch = ({ time }) => void (time === SCENE.start + 40 && stop.abort());
    const { summary, warnings } = await replayScene({ signal: stop.signal, onEpoch });
    expect(summary).toEqual({ ...(await replayScene({ maxEpochs: 5 })).summary, interrupted: true, warnings });
    expect(formatSummary(summary)).toMatch(/INTERRUPTED[^]*interrupted after 5 epochs, at 2024-01-06T23:50:40/);
  });

  test("ends a wait for records that never come", async () => {
    const stop = new AbortController();
    const { sources, batches } = sceneRecords();
    async function* stalling() {
      yield [...batches[0], ...batches[1].slice(0, 3)];
      setImmediate(() => stop.abort());
      await new Promise(() => undefined);
    }
    expect(await replayRecords({ sources, batches: stalling() }, { signal: stop.signal })).toMatchObject({ epochs: 3 });
  });

  test("before the first epoch is not blamed on the files", async () => {
    await expect(replay(DEMO, { signal: AbortSignal.abort() })).rejects.toThrow("interrupted before the first epoch");
  });
});

test("the summary has every warning and input, and its text keeps large numbers in their columns", async () => {
  const { summary, warnings } = await replayScene({ maxEpochs: 3, truth: "33.9,-28.8,40", verify: true });
  expect(warnings).toEqual([
    expect.stringMatching(/^--verify compares nothing/),
    expect.stringMatching(/truth is doubtful/),
  ]);
  expect(summary).toMatchObject({ warnings, inputs: [{ name: "study" }, { role: "truth", name: "33.9,-28.8,40" }] });
  const text = formatSummary(summary);
  expect(text).toContain(`Warnings\n  ${warnings.join("\n  ")}`);
  const [heading, horizontal, vertical] = text.slice(text.indexOf("Errors against")).split("\n");
  expect(vertical).toMatch(/^ {2}Vertical( +127\d{5}\.\d\d){3} +\d+\.\d\d$/);
  expect([heading.length, horizontal.length]).toEqual([vertical.length, vertical.length]);
});

test("a limit on the work holds in every epoch, and too little costs the epoch and never the level", async () => {
  const options = { maxEpochs: 4, inject: ["E:step=500,start=20"] };
  const [free, ample, scant] = await Promise.all(
    [undefined, 2e7, MIN_WORK].map((maxWork) => replayScene({ ...options, maxWork })),
  );
  const levelsOf = ({ epochs }) => epochs.map(({ result }) => result.vpl);
  expect(levelsOf(ample)).toEqual(levelsOf(free).map((vpl) => expect.closeTo(vpl, 0)));
  expect([free.summary.work, ample.summary.work.min > 0, ample.summary.work.max <= 2e7]).toEqual([null, true, true]);
  expect(formatSummary(ample.summary)).toMatch(/Work an epoch +median \d+, largest \d+, limit 20000000/);
  expect(rowFormatter("csv", false)(ample.epochs[0])).toMatch(
    new RegExp(`,work\n.*,${ample.epochs[0].result.work}\n$`),
  );
  expect([scant.summary.usable, scant.summary.work.max <= MIN_WORK]).toEqual([0, true]);
  await expect(replayScene({ maxWork: NaN })).rejects.toThrow("--max-work must be at least");
});

test("options that are getters of a class count", async () => {
  class Options {
    maxEpochs = 1;
    get profile() {
      return "rnp01";
    }
  }
  expect((await replayRecords(sceneRecords(), new Options())).profile.name).toBe("rnp01");
});

test("files that have their own dates take no notice of an approximate time", async () => {
  expect(await replay(DEMO, { approximateTime: -5, maxEpochs: 2 })).toEqual(await replay(DEMO, { maxEpochs: 2 }));
});
