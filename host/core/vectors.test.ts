/** The shipped module against an independent solver and against MAAST. */
import { describe, expect, test } from "vitest";
import { loadCore } from "../engines/node.js";
import { jointLevel } from "../../lab/reference/levels.js";
import { median } from "../../lab/reference/numerics.js";
import { THOROUGH } from "../../lab/testing/core/fuzz.js";
import { fixtureVectors, vectorSets } from "../../lab/testing/core/vector-sets.js";
import { withAutomaticList } from "../../lab/reference/vectors.js";
import { atMost, audit, coefficientsOf, near, problemsOf } from "../../lab/testing/core/audit.js";

/** The vectors have six decimals. */
const ROUNDING_M = 5e-7;
const MAAST_TOLERANCE_M = 0.025;

const core = await loadCore();
const sets = THOROUGH ? await vectorSets() : [await fixtureVectors()];
const baseline = (request) => core.solve({ ...request, estimator: "baseline" });

function expectRoot(level, root, what, slackM = 0.005) {
  atMost(root - ROUNDING_M, level, what);
  atMost(level, root + slackM, what);
}

describe.each(sets)("$name", ({ paper, add, exposure, tight }) => {
  test("the paper's baseline is the root, rounded up", () => {
    for (const vector of paper) {
      const result = baseline(vector);
      expectRoot(result.vpl, vector.expected.vplBaseline, vector.id);
      near(result.sigmaAcc, vector.expected.sigmaAccBaseline, 1e-5, vector.id);
    }
  });

  test("the paper's optimiser ends within 0.03 m of the optimum, inside the accuracy limit", () => {
    for (const vector of paper) {
      const result = core.solve(vector);
      expect(audit(vector, result), vector.id).toBe(true);
      atMost(result.vpl, vector.expected.vplOptimum + 0.03, vector.id);
      atMost(result.sigmaAcc, Math.max(vector.budget.sigmaAccMaxVert, baseline(vector).sigmaAcc), vector.id);
    }
  });

  test.each(["baseline", "optimal"])("equal >= integrity >= joint, by about 9% and 4%, %s", (estimator) => {
    const ratios = paper.map((vector) => {
      const [equal, integrity, joint] = ["equal", "integrity", "joint"].map(
        (allocation) => core.solve({ ...vector, estimator, allocation }).vpl,
      );
      atMost(integrity, equal, vector.id);
      atMost(joint, integrity, vector.id);
      return { equal: equal / integrity, joint: joint / integrity };
    });
    if (estimator === "optimal") return;
    near(median(ratios.map(({ equal }) => equal)), 1.09, 0.01, "equal");
    near(median(ratios.map(({ joint }) => joint)), 0.96, 0.01, "joint");
  });

  test("the ADD baseline is MAAST's", () => {
    for (const vector of [...add, ...exposure]) {
      const result = baseline(vector);
      for (const figure of ["vpl", "hpl", "emt", "sigmaAcc"].filter((key) => key in vector.expected.maast)) {
        near(result[figure], vector.expected.maast[figure], MAAST_TOLERANCE_M, `${vector.id} ${figure}`);
      }
      expectRoot(result.vpl, vector.expected.vplBaseline, vector.id);
      expectRoot(result.hpl, vector.expected.hplBaseline, vector.id);
    }
  });

  test("under the ADD, both levels are within 1% of their optima", () => {
    for (const vector of add) {
      const result = core.solve(vector);
      expect(audit(vector, result), vector.id).toBe(true);
      near(result.vpl / vector.expected.vplOptimum, 1, 0.01, `${vector.id} VPL`);
      near(result.hpl / vector.expected.hplOptimum, 1, 0.01, `${vector.id} HPL`);
    }
  });

  test("under tight, the VPL is within 2% of its optimum, and the HPL within 1%", () => {
    for (const vector of tight) {
      const result = core.solve(vector);
      expect(audit(vector, result), vector.id).toBe(true);
      atMost(result.vpl, 1.02 * vector.expected.vplTight, `${vector.id} VPL`);
      atMost(result.hpl, 1.01 * vector.expected.hplTight, `${vector.id} HPL`);
    }
  });

  test.each(["tight", "add"])("under %s, own levels are from 0 to 0.25 m above the exact ones", (convention) => {
    for (const vector of tight) {
      const { own } = core.solve({ ...vector, convention });
      expectRoot(own.vpl, vector.expected.ownVpl, `${vector.id} VPL`, 0.25);
      expectRoot(own.hpl, vector.expected.ownHpl, `${vector.id} HPL`, 0.25);
    }
  });

  test.each([
    ["without", add],
    ["with", exposure],
  ])("the automatic list loses no probability and is as good as MAAST's, %s exposure", (_, vectors) => {
    const ratios = vectors.map((vector) => {
      const request = { ...withAutomaticList(vector), estimator: "baseline" };
      const result = core.solve(request);
      expect(audit(request, result), vector.id).toBe(true);
      return result.vpl / vector.expected.maast.vpl;
    });
    atMost(median(ratios), 1.005, "median VPL over MAAST's");
  });
});

test.each(["baseline", "optimal"])("the joint allocation is the best one for its position, %s", (estimator) => {
  for (const vector of sets[0].paper.slice(0, 8)) {
    const request = { ...vector, estimator, allocation: "joint" };
    const result = core.solve(request);
    expect(audit(request, result), vector.id).toBe(true);
    problemsOf(request, result).forEach((problem, axis) => {
      const best = jointLevel(problem, coefficientsOf(result, axis));
      const level = Object.values(result.axisLevels)[axis];
      atMost(best - 1e-5, level, `${vector.id}, axis ${axis}`);
      atMost(level, best + 0.03, `${vector.id}, axis ${axis}`);
    });
  }
});
