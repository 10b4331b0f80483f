import { describe, expect, test } from "vitest";
import { failedConditions, PROFILES } from "../config/profiles.js";
import type { Result } from "../core/index.js";
import { loadCore } from "../engines/node.js";
import { formatGpsTime } from "../gnss/time.js";
import { NOMINAL_CONSTELLATIONS, walkerOrbits } from "../gnss/constellations.js";
import { planStudy } from "./plan.js";
import { MAX_TIMELINE_SAMPLES } from "./tally.js";
import { coverageAt, distancePoints, PUBLISHED, TOLERANCE_POINTS } from "../../lab/paper/comparison.js";
import { PAPER_SCENARIOS } from "./paper-scenarios.js";
import { runStudy } from "./run.js";
import type { ScenarioInput } from "./scenario.js";
import { ESTIMATORS } from "./study.js";
import { plainRequest, solveBoth } from "../../lab/testing/coverage/plain-study.js";

const core = await loadCore();
const { gps24, galileo24, galileo27 } = NOMINAL_CONSTELLATIONS;
const STUDY = { ura: 1.5, ure: 1, biasInt: 0.75 };
const FIGURES = { G: STUDY, E: STUDY };
const LPV200 = { budget: PROFILES.lpv200.budget, exclusion: true, pConst: { G: 1e-8, E: 1e-4 }, detail: false };
const PLACE = { lat: 43.63, lon: 1.37, height: 200 };

const REMOVED = ["G07", "G08", "E12", "E13", "E20"];
const WEAK = { constellations: [{ nominal: "gps24" }, { nominal: "galileo24" }], remove: REMOVED } as ScenarioInput;
const WEAK_ORBITS = [...gps24, ...galileo24].filter(({ id }) => !REMOVED.includes(id));

const study = async (scenario: ScenarioInput, workers = 1) =>
  runStudy(await planStudy({ isd: "study", ...scenario }), { workers });
const times = (epochs: number, stepS: number) => Array.from({ length: epochs }, (_, epoch) => epoch * stepS);
const fraction = <T>(list: T[], holds: (each: T) => boolean) => list.filter(holds).length / list.length;
const available = (result: Result) => failedConditions(PROFILES.lpv200, result).length === 0;
const near = (level: number | null) => (level === null ? null : expect.closeTo(level, 2));

test("the tight convention gives the binding's levels, which are below those of add", async () => {
  const scenario = { ...WEAK, places: [PLACE], step: "3h" };
  const [tight, add] = [await study({ ...scenario, convention: "tight" }), await study(scenario)];
  const plain = times(8, 10_800).map((t) =>
    solveBoth(core, { ...plainRequest(WEAK_ORBITS, FIGURES, PLACE, t), ...LPV200, convention: "tight" }),
  );
  const levelsOf = ({ vpl, hpl }) => ({ vpl: near(vpl), hpl: near(hpl) });
  expect(tight.prediction.timeline).toMatchObject(plain.map(({ optimal }) => ({ optimal: levelsOf(optimal) })));
  const sum = ({ prediction }, level) => prediction.timeline.reduce((total, { optimal }) => total + optimal[level], 0);
  for (const level of ["vpl", "hpl"]) expect(sum(tight, level)).toBeLessThan(sum(add, level));
});

describe("a small grid, against every geometry solved through the binding", async () => {
  const grid = { stepDeg: 40, lat: [-10, 70], lon: [-20, 20] } as ScenarioInput["grid"];
  const found = await study({ ...WEAK, grid, maskDeg: 15, step: 864, availability: [0.9, 0.5] });
  const plain = found.places.map((place) =>
    times(100, 864).map((t) =>
      solveBoth(core, { ...plainRequest(WEAK_ORBITS, FIGURES, place, t), ...LPV200, maskDeg: 15 }),
    ),
  );

  test.each(ESTIMATORS)("has the availability and the failures of the %s estimator", (estimator) => {
    found.places.forEach((place, index) => {
      const results = plain[index].map((both) => both[estimator]);
      const above = (level: "vpl" | "hpl" | "emt" | "sigmaAcc", limit: number) =>
        fraction(results, (result) => (result[level] ?? 0) > limit);
      const failed = { vpl: above("vpl", 35), hpl: above("hpl", 40), emt: above("emt", 15) };
      const noLevels = fraction(results, ({ status }) => status !== "ok");
      expect(place[estimator].byVal).toEqual([
        {
          val: 35,
          availability: fraction(results, available),
          failed: { ...failed, noLevels, sigmaAcc: above("sigmaAcc", 10 / 5.33) },
        },
      ]);
    });
    expect(Math.min(...Object.values(found.overall[estimator][0].failed))).toBeGreaterThan(0);
  });

  test.each(ESTIMATORS)("has the percentile levels of the %s estimator", (estimator) => {
    found.places.forEach((place, index) => {
      const ranked = (level: "vpl" | "hpl", rank: number) =>
        plain[index].map((both) => both[estimator][level]).sort((a, b) => (a ?? 1e99) - (b ?? 1e99))[rank - 1];
      expect(place[estimator].levels).toEqual(
        [
          [0.995, 100],
          [0.9, 90],
          [0.5, 50],
        ].map(([percentile, rank]) => ({ percentile, vpl: near(ranked("vpl", rank)), hpl: near(ranked("hpl", rank)) })),
      );
    });
  });

  test("weights coverage by area", () => {
    const cosines = found.places.map(({ lat }) => Math.cos((lat * Math.PI) / 180));
    const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
    for (const row of found.coverage) {
      for (const estimator of ESTIMATORS) {
        const reached = (index: number) =>
          fraction(plain[index], (both) => available(both[estimator])) >= row.availability;
        expect(row[estimator]).toBeCloseTo((100 * sum(cosines.filter((_, index) => reached(index)))) / sum(cosines), 9);
      }
    }
    expect(found.coverage.some(({ optimal }) => optimal > 0 && optimal < 100)).toBe(true);
  });

  test("counts the ratios of the levels without the accuracy limit", () => {
    const budget = { ...LPV200.budget, sigmaAccMaxVert: Infinity, emtMax: Infinity };
    const ratios = found.places
      .flatMap((place) => times(100, 864).map((t) => plainRequest(WEAK_ORBITS, FIGURES, place, t)))
      .map((request) => solveBoth(core, { ...request, ...LPV200, budget, maskDeg: 15 }))
      .flatMap(({ baseline, optimal }) => (baseline.vpl && optimal.vpl ? [optimal.vpl / baseline.vpl] : []));
    const inBin = (bin: number) => ratios.filter((ratio) => ratio > bin / 100 && ratio <= (bin + 1) / 100).length;
    expect(found.ratio).toEqual({ binWidth: 0.01, counts: times(100, 1).map(inBin) });
  });
});

describe("one place over a long span", async () => {
  const [epochs, stepS] = [4500, 20];
  const scenario = { ...WEAK, places: [PLACE], span: epochs * stepS, step: stepS };
  const found = await study(scenario);
  const plain = times(epochs, stepS).map((t) =>
    solveBoth(core, { ...plainRequest(WEAK_ORBITS, FIGURES, PLACE, t), ...LPV200 }),
  );

  test.each(ESTIMATORS)("lists each outage of the %s estimator to the epoch", (estimator) => {
    const marks = plain.map((both) => (available(both[estimator]) ? "." : "x")).join("");
    const expected = [...marks.matchAll(/x+/g)].map(({ index, 0: { length } }) => ({
      start: formatGpsTime(index * stepS),
      end: formatGpsTime((index + length) * stepS),
      durationS: length * stepS,
    }));
    expect(expected.length).toBeGreaterThan(1);
    expect(found.prediction?.outages.filter((outage) => outage.estimator === estimator)).toMatchObject(expected);
  });

  test("keeps the worst epoch of each sample of its timeline", () => {
    expect(found.prediction?.epochsPerSample).toBe(Math.ceil(epochs / MAX_TIMELINE_SAMPLES));
    const expected = times(epochs / 3, 3).map((first) => {
      const results = plain.slice(first, first + 3).map(({ baseline }) => baseline);
      const vpl = Math.max(...results.map((result) => result.vpl ?? Infinity));
      const satellites = Math.min(...results.map(({ used }) => used.length));
      return { offsetS: first * stepS, satellites, baseline: { vpl: near(vpl < Infinity ? vpl : null) } };
    });
    expect(found.prediction?.timeline).toMatchObject(expected);
  });

  test("is the same when two threads share its epochs", async () => {
    expect(await study(scenario, 2)).toEqual(found);
  });
});

test("a study that its caller stops leaves no thread to raise an error later", { tags: "long" }, async () => {
  const onProgress = (done) => {
    if (done < 10_000) return;
    // Long enough for more answers to be on their way.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
    throw new Error("stopped");
  };
  await expect(runStudy(await planStudy("paper-table1"), { workers: 2, onProgress })).rejects.toThrow("stopped");
});

test("a sky of more than 32 satellites keeps the highest, as the binding does", async () => {
  const pattern = { satellites: 72, planes: 6, phasing: 1, inclinationDeg: 55, semiMajorAxisM: 28e6 };
  const walkers = (["G", "E"] as const).map((system, index) => ({ ...pattern, system, nodeDeg: 25 * index }));
  const constellations = walkers.map((walker) => ({ walker }));
  const found = await study({ constellations, places: [PLACE], span: 3000, step: 600 });
  const expected = times(5, 600)
    .map((t) => core.solve({ ...plainRequest(walkers.flatMap(walkerOrbits), FIGURES, PLACE, t), ...LPV200 }))
    .map(({ vpl }) => ({ satellites: 32, optimal: { vpl: near(vpl ?? NaN) } }));
  expect(found.prediction?.timeline).toMatchObject(expected);
});

test("a mask that hides every satellite leaves no levels and no coverage", async () => {
  const found = await study({ ...WEAK, maskDeg: 90, grid: { stepDeg: 90 }, span: 600 });
  expect(found.coverage).toEqual([{ val: 35, availability: 0.995, baseline: 0, optimal: 0 }]);
  expect(found.overall.optimal[0].failed.noLevels).toBe(1);
  expect(found.places[0].optimal.levels).toEqual([{ percentile: 0.995, vpl: null, hpl: null }]);
});

describe("the paper's scenarios", () => {
  test("Table 2 monitors each satellite in view and each constellation, under the paper's budget", async () => {
    const found = await study({ ...PAPER_SCENARIOS["paper-table2"], grid: undefined, places: [PLACE], span: 30_000 });
    const figures = { G: { ura: 0.75, ure: 0.5, biasInt: 0.75 }, E: { ura: 1, ure: 0.67, biasInt: 1 } };
    const expected = times(50, 600).map((t) => {
      const request = plainRequest([...gps24, ...galileo27], figures, PLACE, t);
      const { used } = core.solve(request);
      const faults = [
        ...used.map((id) => ({ prior: 1e-5, satellites: [id] })),
        ...["G", "E"].map((system) => ({ prior: 1e-4, satellites: used.filter((id) => id[0] === system) })),
      ];
      const budget = { pHmiVert: 1e-7, pFaVert: 4e-6, sigmaAccMaxVert: 4 / 1.96 };
      const { baseline, optimal } = solveBoth(core, { ...request, convention: "paper", faults, budget });
      return { baseline: { vpl: near(baseline.vpl ?? NaN) }, optimal: { vpl: near(optimal.vpl ?? NaN) } };
    });
    expect(found.prediction?.timeline).toMatchObject(expected);
  });

  test.for([
    ["paper-table1", "prototype"],
    ["paper-table1-inferred", "paper"],
  ])("%s at full size agrees with the %s", { tags: "long" }, async ([name, source]) => {
    const rows = PUBLISHED["paper-table1"];
    const { places, summary } = await planStudy(name);
    expect(places.length * summary.epochs).toBe(18 * 36 * 288);
    const theirs = rows.map((row) => row[source]);
    expect(distancePoints(await coverageAt(name, rows), theirs)).toSatisfy(
      (points) => points >= 0 && points <= TOLERANCE_POINTS,
    );
  });

  test("the comparison finds the figure that is furthest off", () => {
    const [ours, theirs] = [
      [34, 92],
      [33, 95],
    ];
    expect(distancePoints([[0, 0], ours], [undefined, theirs])).toBe(3);
  });
});
