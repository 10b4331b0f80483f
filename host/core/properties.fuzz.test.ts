/** What must hold for every well-formed request, on the shipped module. */
import assert from "node:assert/strict";
import { expect, test } from "vitest";
import { loadCore } from "../engines/node.js";
import { packageFile } from "../package/files.js";
import { AXIS_NAMES, solution, UP } from "../../lab/reference/geometry.js";
import { sigmaOf, sum } from "../../lab/reference/numerics.js";
import { optimum } from "../../lab/reference/optimum.js";
import { budgetOf } from "../../lab/reference/problem.js";
import { readVectors } from "../../lab/reference/vectors.js";
import { isUsable, MAX_FAULTS } from "./index.js";
import { atMost, audit, coefficientsOf, near, problemsOf } from "../../lab/testing/core/audit.js";
import { forRandomCases } from "../../lab/testing/core/fuzz.js";
import { anyRequest, ordinaryRequest, withResiduals } from "../../lab/testing/core/random-requests.js";

const core = await loadCore();

const quiet = (request) => ({ ...request, satellites: request.satellites.map((s) => ({ ...s, residual: 0 })) });
const accuracyOf = (request, s) =>
  sigmaOf(
    s,
    request.satellites.map(({ varAcc }) => varAcc),
  );

function checkOptimum(request) {
  const result = core.solve(request);
  if (result.status !== "ok") return false;
  const { sigmaAccMaxVert, sigmaAccMaxHor, emtMax, pEmt } = budgetOf(request);
  problemsOf(request, result).forEach((problem, axis) => {
    const first = problem.modes.length - result.detail.faults.length;
    // The automatic list compares its priors without their (1 - p) factors.
    const least = request.faults ? pEmt : 0.99 * pEmt;
    const emtModes = problem.modes.flatMap(({ prior }, i) => (i >= first && prior >= least ? [i] : []));
    const limits =
      axis === UP ? { sigmaAccMaxM: sigmaAccMaxVert, emtMaxM: emtMax, emtModes } : { sigmaAccMaxM: sigmaAccMaxHor };
    const best = optimum(request.satellites, problem, limits);
    if (best) atMost(result.axisLevels[AXIS_NAMES[axis]], 1.01 * best.levelM, `level, axis ${axis}`);
  });
}

test("levels are never below the root, s'G = e, every test holds and no probability is lost", () => {
  forRandomCases(anyRequest, (request) => audit(request, core.solve(request)), 2);
});

test("optimising breaks no limit that the baseline keeps, and raises no level without need", () => {
  const generate = (dice) => ({ ...quiet(anyRequest(dice)), estimator: "optimal" });
  const check = (request) => {
    const optimal = core.solve(request);
    const baseline = core.solve({ ...request, estimator: "baseline" });
    assert.equal(optimal.status, baseline.status);
    if (baseline.status !== "ok") return false;
    assert.deepEqual(optimal.baseline, {
      vpl: baseline.vpl,
      hpl: baseline.hpl,
      emt: baseline.emt,
      sigmaAcc: baseline.sigmaAcc,
    });
    const { sigmaAccMaxVert, sigmaAccMaxHor, emtMax } = budgetOf(request);
    const rescued = AXIS_NAMES.map((name, axis) => {
      const limit = axis === UP ? sigmaAccMaxVert : sigmaAccMaxHor;
      const [before, after] = [baseline, optimal].map((result) => accuracyOf(request, coefficientsOf(result, axis)));
      atMost(after, Math.max(limit, before), `accuracy, ${name}`);
      return (before > limit && after <= limit) || (axis === UP && baseline.emt > emtMax && optimal.emt <= emtMax);
    });
    AXIS_NAMES.forEach((name, axis) => {
      // East and north share one radius.
      const isRescued = request.convention === "tight" && axis !== UP ? rescued[0] || rescued[1] : rescued[axis];
      if (!isRescued) atMost(optimal.axisLevels[name], baseline.axisLevels[name], `level, ${name}`);
      atMost(optimal.iterations[name], request.maxIterations ?? 10, "iterations");
    });
    if (baseline.emt <= emtMax && baseline.sigmaAcc <= sigmaAccMaxVert) atMost(optimal.emt, emtMax, "EMT");
  };
  forRandomCases(generate, check, 4);
});

test("where the baseline misses the accuracy limit and another position meets it, meeting it comes first", () => {
  const generate = (dice) => {
    const request = { ...ordinaryRequest(dice), convention: "add", allocation: "integrity", estimator: "baseline" };
    const varAcc = request.satellites.map((s) => s.varAcc);
    const best = sigmaOf(solution(request.satellites, varAcc, [])[UP], varAcc);
    const missed = core.solve(request).sigmaAcc ?? best;
    return { ...request, estimator: "optimal", budget: { sigmaAccMaxVert: dice.between(best, missed) } };
  };
  forRandomCases(
    generate,
    (request) => {
      const result = core.solve(request);
      if (!audit(request, result)) return false;
      atMost(result.sigmaAcc, request.budget.sigmaAccMaxVert, "accuracy");
    },
    0.5,
  );
});

test("the optimiser ends within 1% of a slow search, on every axis and under an EMT limit", () => {
  const generate = (dice) => {
    const convention = dice.pick(["add", "add", "paper"]);
    const request = { ...ordinaryRequest(dice, 8), convention, estimator: "optimal", allocation: "integrity" };
    const emtMax = dice.pick([undefined, (core.solve(request).emt ?? 0) * dice.between(0.85, 1.05)]);
    return { ...request, budget: { ...request.budget, emtMax } };
  };
  forRandomCases(generate, checkOptimum, 0.15);
});

// Far quicker than the reference, and so tried on far more skies. Any b_acc at all turns the closed forms off.
test("the closed forms for single faults give the levels of a fit for each mode", () => {
  const generate = (dice) => ({ ...anyRequest(dice), estimator: "baseline", allocation: "integrity" });
  const check = (request) => {
    const [closed, fitted] = [0, 1e-300].map((biasAcc) =>
      core.solve({ ...request, satellites: request.satellites.map((s) => ({ ...s, biasAcc })) }),
    );
    assert.deepEqual([closed.status, closed.excluded], [fitted.status, fitted.excluded]);
    if (!isUsable(fitted.status)) return false;
    const levelsOf = ({ vpl, hpl, own }) => [vpl, hpl, own?.vpl ?? 0, own?.hpl ?? 0];
    levelsOf(fitted).forEach((levelM, k) => near(levelsOf(closed)[k], levelM, 0.05 + 1e-3 * levelM, `level ${k}`));
    // Where variances are far apart, a closed form rounds some thresholds up by much.
    const variances = request.satellites.map(({ varAcc }) => varAcc);
    if (Math.max(...variances) > 1e10 * Math.min(...variances)) return;
    near(closed.testRatio, fitted.testRatio, 0.01 * (1 + fitted.testRatio), "testRatio");
  };
  forRandomCases(generate, check, 10);
});

test("the order of the satellites does not matter", () => {
  const listOf = ({ detail }) => detail.faults.map((fault) => fault.satellites?.toSorted().join() ?? "matrix").sort();
  const check = (request, dice) => {
    const order = dice.shuffled(request.satellites.map((_, k) => k));
    const reordered = (list) => order.map((k) => list[k]);
    const faults = request.faults?.map((fault) =>
      fault.matrix ? { ...fault, matrix: reordered(fault.matrix) } : fault,
    );
    const first = core.solve(request);
    const second = core.solve({ ...request, satellites: reordered(request.satellites), faults });
    assert.equal(second.status, first.status);
    if (!isUsable(first.status)) return false;
    assert.deepEqual(second.excluded.toSorted(), first.excluded.toSorted());
    assert.deepEqual(listOf(second), listOf(first));
    for (const key of ["vpl", "hpl", "emt", "sigmaAcc", "pNotMonitored"])
      near(second[key], first[key], 1e-6 * first[key], key);
  };
  forRandomCases(anyRequest, check, 3);
});

test("no result depends on the request before it", async () => {
  const other = await loadCore();
  const check = (request, dice) => {
    other.solve(anyRequest(dice));
    assert.deepEqual(other.solve(request), core.solve(request));
  };
  forRandomCases(anyRequest, check, 2);
});

test("coefficients and levels do not depend on the residuals", () => {
  const check = (request) => {
    const [measured, still] = [request, quiet(request)].map((each) => core.solve(each));
    assert.ok(still.status === "ok" || still.status === "unavailable", `residuals of 0 gave ${still.status}`);
    if (measured.status !== "ok") return false;
    assert.deepEqual(
      [measured.axisLevels, measured.detail.coefficients],
      [still.axisLevels, still.detail.coefficients],
    );
  };
  forRandomCases(anyRequest, check, 3);
});

test("a given list is unavailable only where its modes without a solution use up the budget", () => {
  const generate = (dice) => {
    const { satellites, ...settings } = ordinaryRequest(dice);
    const few = satellites.slice(0, dice.integer(3, 10));
    const some = () => dice.shuffled(few.map(({ id }) => id)).slice(0, dice.integer(1, 3));
    const faults = Array.from({ length: 6 }, () => ({ prior: dice.magnitude(1e-9, 3e-7), satellites: some() }));
    return { ...settings, satellites: few, faults };
  };
  forRandomCases(generate, (request) => {
    const variances = request.satellites.map(({ varInt }) => varInt);
    const subsets = request.faults.map((fault) => solution(request.satellites, variances, [], fault));
    // The core may call a subset singular whose sigma is a kilometre.
    if (subsets.some((subset) => subset?.some((s) => sigmaOf(s, variances) > 1000))) return false;
    const lost = request.faults.filter((_, i) => !subsets[i]);
    const unmonitored = sum(lost.map(({ prior }) => prior));
    const possible = solution(request.satellites, variances, []) && unmonitored < 1e-7;
    const result = core.solve(request);
    assert.equal(result.status, possible ? "ok" : "unavailable");
    if (possible) near(result.pNotMonitored, unmonitored, 1e-9 * unmonitored, "pNotMonitored");
  });
});

test("with more triple faults than fit, the list is full and the rest is unmonitored", () => {
  const generate = (dice) => {
    const { satellites } = ordinaryRequest(dice);
    const twins = ["G", "E", "C", "R"].flatMap((letter) =>
      satellites.map((s, k) => ({ ...s, id: `${letter}${10 + k}` })),
    );
    const sky = dice
      .shuffled(twins)
      .slice(0, 16)
      .map((s) => ({ ...s, pSat: dice.magnitude(1e-4, 4e-4) }));
    return { satellites: sky, pConst: { G: 0, E: 0, C: 0, R: 0 }, budget: { pThres: 0 } };
  };
  const check = (request) => {
    const result = core.solve(request);
    expect(result.detail.faults).toHaveLength(MAX_FAULTS);
    return audit(request, result);
  };
  forRandomCases(generate, check, 0.05);
});

test("a large fault on one satellite of a full sky is excluded, and that satellite alone", () => {
  const generate = (dice) => {
    let request = ordinaryRequest(dice);
    while (request.satellites.length < 18) request = ordinaryRequest(dice);
    const [first, ...rest] = withResiduals(dice, request, 0).satellites;
    const faulty = { ...first, residual: first.residual + dice.pick([-1, 1]) * dice.magnitude(100, 1e6) };
    return { ...request, faults: undefined, exclusion: true, satellites: [faulty, ...rest] };
  };
  const check = (request) => {
    const result = core.solve(request);
    assert.deepEqual(result.excluded, [request.satellites[0].id]);
    return audit(request, result);
  };
  forRandomCases(generate, check, 0.3);
});

test.each(await readVectors(packageFile("lab/testing/core/hard-cases.jsonl")))("a rare case: $id", (request) => {
  expect(audit(request, core.solve(request))).toBe(true);
  if (request.id.startsWith("the optimiser")) checkOptimum(request);
});
