/** What must hold under the tight convention and for the caller's own position, beyond the audit of every request. */
import assert from "node:assert/strict";
import { describe, test } from "vitest";
import { loadCore } from "../engines/node.js";
import { UP } from "../../lab/reference/geometry.js";
import { level } from "../../lab/reference/levels.js";
import { directionProblems, ownLevels } from "../../lab/reference/polygon.js";
import { radialOptimum } from "../../lab/reference/optimum.js";
import {
  atMost,
  audit,
  auditMeasured,
  coefficientsOf,
  near,
  problemsOf,
  radialRoot,
  residualsOf,
} from "../../lab/testing/core/audit.js";
import { forRandomCases, THOROUGH } from "../../lab/testing/core/fuzz.js";
import {
  anyRequest,
  ordinaryRequest,
  ownPosition,
  radialRequest,
  randomEpoch,
  withResiduals,
} from "../../lab/testing/core/random-requests.js";

const core = await loadCore();

const under = (convention, request) => ({ ...request, convention, allocation: undefined });

describe("the tight convention", () => {
  const generate = (dice) => under("tight", withResiduals(dice, ordinaryRequest(dice), 0));

  test("rounds its HPL up by at most 3%, and its thresholds cost no more VPL than equal ones", () => {
    const check = (request) => {
      const result = core.solve(request);
      if (!audit(request, result)) return false;
      const problems = problemsOf(request, result);
      atMost(result.hpl, 1.03 * radialRoot(result, problems), "HPL");
      atMost(result.vpl, level(problems[UP], coefficientsOf(result, UP)) + 0.01, "VPL");
    };
    forRandomCases(generate, check, 0.3);
  });

  test("has an HPL within 3% of the reference's optimum, on sparse skies and crowded ones", () => {
    const check = (request) => {
      const result = core.solve(request);
      if (result.status !== "ok") return false;
      const directions = directionProblems(problemsOf(request, result), result.horizontalK);
      atMost(result.hpl, 1.03 * radialOptimum(request.satellites, directions), "HPL");
    };
    forRandomCases(radialRequest, check, THOROUGH ? 3 : 1);
  });

  test("with exclusion, is lower than add while there is no fault", () => {
    const check = (request) => {
      const [tight, add] = ["tight", "add"].map((name) => core.solve({ ...under(name, request), exclusion: true }));
      if (add.status !== "ok") return false;
      assert.equal(tight.status, "ok");
      atMost(tight.baseline.vpl, add.baseline.vpl, "VPL");
    };
    forRandomCases(generate, check);
  });

  test("has thresholds that do not depend on the residuals", () => {
    const check = (request) => {
      const quiet = { ...request, satellites: request.satellites.map((s) => ({ ...s, residual: 0 })) };
      const [measured, still] = [request, quiet].map((each) => core.solve(each));
      if (measured.status !== "ok") return false;
      assert.deepEqual(
        [measured.horizontalK, measured.detail.thresholds],
        [still.horizontalK, still.detail.thresholds],
      );
    };
    forRandomCases((dice) => under("tight", anyRequest(dice)), check);
  });
});

describe("the caller's own position", () => {
  const protecting = (dice, request) => ({
    ...under(dice.pick(["add", "tight"]), request),
    protect: ownPosition(dice),
  });

  test("changes nothing else in a result", () => {
    const check = (request) => {
      const without = core.solve({ ...request, protect: undefined });
      assert.deepEqual({ ...core.solve(request), own: undefined }, { ...without, own: undefined });
    };
    forRandomCases((dice) => protecting(dice, anyRequest(dice)), check, 2);
  });

  test("has levels within 3% of the exact ones, with or without an exclusion", () => {
    const generate = (dice) =>
      protecting(dice, withResiduals(dice, { ...ordinaryRequest(dice), exclusion: true }, 0.4));
    const check = (request) => {
      const result = core.solve(request);
      if (!audit(request, result)) return false;
      const exact = ownLevels(problemsOf(request, result), request.protect, residualsOf(request));
      atMost(result.own.vpl, 1.03 * exact.vpl, "own VPL");
      atMost(result.own.hpl, 1.03 * exact.hpl, "own HPL");
    };
    forRandomCases(generate, check, 0.3);
  });

  test("has the same levels under either estimator", () => {
    const check = (request) => {
      const [optimal, baseline] = ["optimal", "baseline"].map((estimator) => core.solve({ ...request, estimator }));
      if (optimal.status !== "ok" || baseline.status !== "ok") return false;
      near(optimal.own.vpl, baseline.own.vpl, 1e-6 * baseline.own.vpl, "own VPL");
      near(optimal.own.hpl, baseline.own.hpl, 1e-6 * baseline.own.hpl, "own HPL");
    };
    forRandomCases((dice) => protecting(dice, withResiduals(dice, ordinaryRequest(dice), 0)), check);
  });

  test("passes the reference with measurements too, after an exclusion as before", () => {
    const generate = (dice) => {
      const { request, site } = randomEpoch(dice);
      const faultM = dice.pick([0, dice.magnitude(5, 1e7)]);
      const satellites = request.satellites.slice(0, -1).map((s, k) => {
        return { ...s, pseudorange: s.pseudorange + dice.normal() + (k === 3 ? faultM : 0) };
      });
      const convention = dice.pick(["add", "tight"]);
      return { ...request, satellites, convention, exclusion: true, protect: site.pointAt(ownPosition(dice)) };
    };
    forRandomCases(generate, (request) => auditMeasured(request, core.solve(request)), 0.3);
  });

  test("is taken in ECEF with measurements, and covered in height however far to one side it is", () => {
    const check = ({ request, site }, dice) => {
      const offsetM = ownPosition(dice);
      const protect = site.pointAt(offsetM);
      const satellites = request.satellites.map((s) => ({ ...s, pseudorange: s.pseudorange + 0.7 * dice.normal() }));
      const { own } = core.solve({ ...request, satellites, protect });
      const heightErrorM = site.movedTo(protect).place.height - site.place.height;
      atMost(Math.max(Math.abs(offsetM[UP]), Math.abs(heightErrorM)), own.vpl, "vertical error");
      atMost(Math.hypot(offsetM[0], offsetM[1]), own.hpl, "horizontal error");
      atMost(own.hpl, 1.03 * Math.hypot(...offsetM) + 50, "own HPL");
    };
    forRandomCases(randomEpoch, check, 2);
  });
});
