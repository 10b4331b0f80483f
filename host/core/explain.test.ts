/** The monitor's figures for an explanation, against the plain reference. */
import assert from "node:assert/strict";
import { expect, test } from "vitest";
import { AXIS_NAMES, lineOfSight } from "../../lab/reference/geometry.js";
import { riskAt, separations, terms, thresholds } from "../../lab/reference/levels.js";
import { sum } from "../../lab/reference/numerics.js";
import { along, bothTails, directionProblems, DIRECTIONS, FACE_DISTANCE } from "../../lab/reference/polygon.js";
import { atMost, coefficientsOf, near, problemsOf, radialTests, residualsOf } from "../../lab/testing/core/audit.js";
import { forRandomCases } from "../../lab/testing/core/fuzz.js";
import { ordinaryRequest, withResiduals } from "../../lab/testing/core/random-requests.js";
import { loadCore } from "../engines/node.js";
import { isUsable } from "./index.js";

const core = await loadCore();

const withAnyFault = (convention) => (dice) => {
  const request = { ...ordinaryRequest(dice), convention, allocation: "integrity", faults: undefined };
  return withResiduals(dice, { ...request, exclusion: dice.chance(0.5) }, 0.5);
};
const entryOf = (entries, { satellites }) => entries.find((entry) => `${entry.satellites}` === `${satellites}`);

test("each test's ratio is the reference's, and the first is the one that decided", () => {
  const check = (request) => {
    const { tests } = core.explain(request);
    const result = core.solve(request);
    if (!isUsable(result.status) && result.status !== "alert") return false;
    near(tests[0].ratio, result.testRatio, 1e-9, "the largest ratio");
    tests.slice(1).forEach(({ ratio }, index) => atMost(ratio, tests[index].ratio, "the order"));
    if (result.status === "excluded") return true;
    problemsOf(request, result).forEach((problem, axis) => {
      const s = coefficientsOf(result, axis);
      const [separationsM, thresholdsM] = [separations(problem, s, residualsOf(request)), thresholds(problem, s)];
      const onAxis = tests.filter((each) => each.axis === AXIS_NAMES[axis]);
      result.detail.faults.forEach((fault, i) => {
        const ratio = separationsM[i] / thresholdsM[i];
        near(entryOf(onAxis, fault).ratio, ratio, 1e-4 * (1 + ratio), `${fault.satellites}`);
      });
    });
  };
  forRandomCases(withAnyFault("add"), check);
});

test("each mode's share of the risk is the reference's, after an exclusion too", () => {
  const check = (request) => {
    const { drivers } = core.explain(request);
    const result = core.solve(request);
    if (!isUsable(result.status)) return assert.deepEqual(drivers, { vpl: [], hpl: [] });
    const [east, north, up] = problemsOf(request, result).map((problem, axis) => {
      const s = coefficientsOf(result, axis);
      const levelM = result.axisLevels[AXIS_NAMES[axis]];
      const all = terms(problem, s, thresholds(problem, s));
      return all.map((term) => riskAt([term], levelM) / riskAt(all, levelM));
    });
    [...result.detail.faults, { satellites: [] }].forEach((fault, i) => {
      near(entryOf(drivers.vpl, fault).share, up[i], 1e-5, `VPL, ${fault.satellites}`);
      near(entryOf(drivers.hpl, fault).share, (east[i] + north[i]) / 2, 1e-5, `HPL, ${fault.satellites}`);
    });
  };
  forRandomCases(withAnyFault("add"), check);
});

test("under tight, a mode has one horizontal ratio and one share, over all directions", () => {
  const check = (request) => {
    const result = core.solve(request);
    if (result.status !== "ok") return false;
    const { tests, drivers } = core.explain(request);
    const axes = problemsOf(request, result);
    const { east, north } = result.detail.coefficients;
    const faces = directionProblems(axes, result.horizontalK).map((problem, index) => {
      const s = along(DIRECTIONS[index], east, north);
      return bothTails(problem, s, thresholds(problem, s));
    });
    const radial = radialTests(result, axes, residualsOf(request));
    const horizontal = tests.filter(({ axis }) => axis === "horizontal");
    result.detail.faults.forEach((fault, i) => {
      const own = radial.filter(({ name }) => name.startsWith(`mode ${i},`));
      near(entryOf(horizontal, fault).ratio, Math.max(...own.map((t) => t.separationM / t.thresholdM)), 1e-4, "ratio");
      const risk = sum(faces.map((face) => riskAt([face[i]], result.hpl * FACE_DISTANCE)));
      near(entryOf(drivers.hpl, fault).share, risk / riskAt(faces.flat(), result.hpl * FACE_DISTANCE), 1e-3, "share");
    });
  };
  forRandomCases(withAnyFault("tight"), check);
});

test("what makes an epoch unavailable is named, with its prior", () => {
  const errors = { varInt: 1, varAcc: 1, biasInt: 0.5, pSat: 1e-5 };
  const satellites = Array.from({ length: 7 }, (_, k) => ({
    id: `E1${k}`,
    los: lineOfSight(50 * k, 10 + 11 * k),
    ...errors,
  }));
  const ids = satellites.map(({ id }) => id);
  for (const list of [{ pConst: { E: 1e-4 } }, { faults: [{ prior: 1e-4, satellites: ids }] }]) {
    const request = { satellites, exclusion: true, ...list };
    expect(core.solve(request).reasonCode).toBe("unmonitoredRisk");
    expect(core.explain(request)).toEqual({
      tests: [],
      drivers: { vpl: [], hpl: [] },
      unmonitored: [{ satellites: ids, prior: expect.closeTo(1e-4, 7) }],
    });
  }
});
