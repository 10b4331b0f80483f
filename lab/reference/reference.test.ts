/** The reference judges the core, so it is itself held to figures from elsewhere. */
import { describe, expect, test } from "vitest";
import { unaccountedRisk } from "./accounting.js";
import { solution, UP } from "./geometry.js";
import { equalLevel, falseAlertRisk, jointLevel, level, thresholds } from "./levels.js";
import { bisect, median, upperTail, upperTailInverse } from "./numerics.js";
import { optimum, radialOptimum } from "./optimum.js";
import { directionProblems, ownLevels, radialFalseAlertRisk, radialLevel } from "./polygon.js";
import { axisProblems } from "./problem.js";
import { fixtureVectors } from "../testing/core/vector-sets.js";
import { withAutomaticList } from "./vectors.js";

const { paper, add, exposure, tight } = await fixtureVectors();
const listOf = ({ faults, pNotMonitored = 0 }) => ({ faults, pNotMonitored, excluded: [], pAdded: 0 });
const problemsOf = (request) => axisProblems(request, listOf(request));

// From the C library's erfc.
test.each([
  [-3, 0.9986501019683699],
  [0.5, 0.3085375387259869],
  [2.49, 0.006387154764943176],
  [2.51, 0.006036558080412668],
  [5.33, 4.91063833312855e-8],
  [12, 1.776482112077702e-33],
  [25, 3.056696706382874e-138],
])("Q(%f) and its inverse", (x, probability) => {
  expect(upperTail(x) / probability).toBeCloseTo(1, 12);
  expect(upperTailInverse(probability)).toBeCloseTo(x, 11);
});

describe("against the independent solver", () => {
  test("baseline levels in both conventions, with matrices, biases and exposure", () => {
    for (const vector of [...paper, ...add, ...exposure].filter(({ faults }) => faults.length < 100)) {
      const [east, north, up] = problemsOf(vector).map((problem) => level(problem, problem.baseline));
      expect(up, vector.id).toBeCloseTo(vector.expected.vplBaseline, 5);
      if (vector.convention === "add") expect(Math.hypot(east, north)).toBeCloseTo(vector.expected.hplBaseline, 5);
    }
  });

  test("the optimum, free and on the accuracy limit", { tags: "long" }, () => {
    for (const vector of [...paper.slice(0, 8), ...add.slice(0, 9)]) {
      const limits = { sigmaAccMaxM: vector.budget.sigmaAccMaxVert };
      const problem = problemsOf(vector)[UP];
      const found = optimum(vector.satellites, problem, limits)?.levelM ?? level(problem, problem.baseline);
      expect(found, vector.id).toBeCloseTo(vector.expected.vplOptimum, 2);
    }
  });

  test("levels for the caller's own position", () => {
    for (const vector of tight.filter(({ faults }) => faults.length < 100)) {
      const residuals = vector.satellites.map(({ residual }) => residual);
      const { vpl, hpl } = ownLevels(problemsOf(vector), vector.protect, residuals);
      expect(vpl, vector.id).toBeCloseTo(vector.expected.ownVpl, 5);
      expect(hpl, vector.id).toBeCloseTo(vector.expected.ownHpl, 5);
    }
  });

  test("the radial HPL of least squares is above the optimum, and meets it where there is nothing to gain", () => {
    const ratios = tight
      .filter(({ id }) => !id.startsWith("dual"))
      .map((vector) => {
        const [east, north] = problemsOf(vector);
        const affordable = (k) => east.modes.length * radialFalseAlertRisk(k) <= vector.budget.pFaHor;
        const directions = directionProblems([east, north], bisect(affordable, 0, 10));
        return radialLevel(directions, east.baseline, north.baseline) / vector.expected.hplTight;
      });
    expect(Math.min(...ratios)).toBeGreaterThan(1 - 1e-6);
    expect(Math.min(...ratios)).toBeLessThan(1.001);
  });

  test("the radial optimum is the independent solver's, where the accuracy limit is idle", () => {
    for (const vector of tight.filter(({ id }) => id.startsWith("dual")).slice(0, 3)) {
      const [east, north] = problemsOf(vector);
      const affordable = (k) => east.modes.length * radialFalseAlertRisk(k) <= vector.budget.pFaHor;
      const directions = directionProblems([east, north], bisect(affordable, 0, 10));
      expect(radialOptimum(vector.satellites, directions) / vector.expected.hplTight).toBeCloseTo(1, 2);
    }
  });

  test("the allocations' medians are 1.09 and 0.96 of Equation 1.4", () => {
    const problems = paper.slice(0, 8).map((vector) => problemsOf(vector)[UP]);
    const ratio = (other) => median(problems.map((p) => other(p, p.baseline) / level(p, p.baseline)));
    expect(ratio(equalLevel)).toBeCloseTo(1.09, 1);
    expect(ratio(jointLevel)).toBeCloseTo(0.96, 1);
  });
});

test("equal thresholds use up the false-alert budget", () => {
  const problem = problemsOf(paper[7])[UP];
  expect(falseAlertRisk(problem, problem.baseline, thresholds(problem, problem.baseline)) / 4e-6).toBeCloseTo(1, 9);
});

test("a subset may lose a clock, but not the position", () => {
  const sky = add[0].satellites;
  const variances = sky.map(({ varInt }) => varInt);
  const ids = sky.map(({ id }) => id);
  expect(solution(sky, variances, ids.slice(0, 6))).toBeDefined();
  expect(solution(sky, variances, ids.slice(0, 7))).toBeUndefined();
});

describe("accounting for faults", () => {
  const request = withAutomaticList(add[0]);
  const list = listOf(add[0]);

  test("finds what MAAST reports as unmonitored", () => {
    expect(unaccountedRisk(request, list) / list.pNotMonitored).toBeCloseTo(1, 3);
  });

  test("notices a prior moved to a mode that cannot stand for it", () => {
    const shift = [-1e-6, 1e-6];
    const faults = list.faults.map((fault, i) => ({ ...fault, prior: fault.prior + (shift[i] ?? 0) }));
    expect(unaccountedRisk(request, { ...list, faults })).toBeGreaterThan(1e-6);
  });

  test("accepts a satellite's prior merged into its constellation's", () => {
    const [gps, galileo, first, ...rest] = list.faults;
    expect(gps.satellites).toContain(first.satellites[0]);
    const faults = [{ ...gps, prior: gps.prior + first.prior }, galileo, ...rest];
    expect(unaccountedRisk(request, { ...list, faults }) / list.pNotMonitored).toBeCloseTo(1, 3);
  });
});
