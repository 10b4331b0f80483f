/** Under a limit on the work, and from any start, the levels hold; and what is given up does not hang on the ranges. */
import assert from "node:assert/strict";
import { describe, test } from "vitest";
import { drawStart, drawWorkLimit } from "../../lab/evidence/adversary/scenario.js";
import { AXIS_NAMES } from "../../lab/reference/geometry.js";
import { atMost, audit, near } from "../../lab/testing/core/audit.js";
import { forRandomCases } from "../../lab/testing/core/fuzz.js";
import {
  anyRequest,
  ordinaryRequest,
  randomEpoch,
  randomPlace,
  withResiduals,
} from "../../lab/testing/core/random-requests.js";
import { PROFILES } from "../config/profiles.js";
import { loadCore } from "../engines/node.js";
import { isUsable } from "./index.js";

const core = await loadCore();

const limited = (dice, request) => ({ ...request, maxWork: drawWorkLimit(dice) });
const started = (dice, request) => ({ ...request, searchStart: drawStart(dice, request.satellites) });
const constrained = (dice, request) => dice.pick([limited, limited, started])(dice, request);
const withErrors = (request, errorM) => ({
  ...request,
  satellites: request.satellites.map((s) => ({ ...s, residual: errorM(s.id) })),
});

/** All that must be fixed before the ranges are seen. */
const methodOf = ({ axisLevels, riskShare, pNotMonitored, horizontalK, detail }) => {
  const { faults, thresholds, coefficients } = detail;
  return { axisLevels, riskShare, pNotMonitored, horizontalK, faults, thresholds, coefficients };
};

const withOneFault = (dice) => {
  const request = dice.chance(0.7) ? ordinaryRequest(dice) : anyRequest(dice);
  const budget = dice.pick([request.budget, PROFILES.rnp01.budget]);
  return constrained(dice, withResiduals(dice, { ...request, budget, exclusion: true }, 1));
};

describe("with a limit or a start", () => {
  test("every result passes the reference, and is charged no more than its limit", () => {
    const generate = (dice) => constrained(dice, constrained(dice, anyRequest(dice)));
    const check = (request) => {
      const result = core.solve(request);
      if (request.maxWork) atMost(result.work, request.maxWork, "work");
      return audit(request, result);
    };
    forRandomCases(generate, check, 1, 0.1);
  });

  test("the all-in-view solution does not depend on the residuals", () => {
    const check = (request) => {
      const [measured, still] = [request, withErrors(request, () => 0)].map((each) => core.solve(each));
      if (measured.status !== "ok") return false;
      assert.deepEqual(methodOf(measured), methodOf(still));
    };
    forRandomCases((dice) => constrained(dice, anyRequest(dice)), check, 4, 0.1);
  });

  test("a candidate's solution does not depend on the fault's size, or on the tries before it", () => {
    const check = (request, dice) => {
      const first = core.solve(request);
      if (first.status !== "excluded") return false;
      const plain = core.solve(withErrors(request, (id) => (first.excluded.includes(id) ? 1e4 * dice.normal() : 0)));
      if (String(plain.excluded) !== String(first.excluded)) return false;
      assert.deepEqual(methodOf(first), methodOf(plain));
    };
    forRandomCases(withOneFault, check, 8, 0.1);
  });

  // pNotMonitored is charged to each solution by its share. That adds up only for the faults that all of them leave out.
  test("what a candidate leaves unmonitored beyond the all-in-view solution is charged in full", () => {
    const check = (request) => {
      const [result, still] = [request, withErrors(request, () => 0)].map((each) => core.solve(each));
      if (result.status !== "excluded") return false;
      near(result.pNotMonitored - result.pAdded, still.pNotMonitored, 1e-9 * result.pNotMonitored, "pNotMonitored");
    };
    forRandomCases(withOneFault, check, 8, 0.1);
  });
});

test("under a limit, neither the hint nor the size of a fault decides how an epoch of measurements is solved", () => {
  const generate = (dice) => {
    // At a pole east and north turn with the fix, and the box of the HPL with them.
    const { request, truth } = randomEpoch(dice, { ...randomPlace(dice), lat: dice.between(-89, 89) });
    const { budget } = dice.pick(Object.values(PROFILES));
    const settings = { budget, convention: dice.pick(["add", "tight"]), exclusion: true };
    const faulty = dice.pick([undefined, dice.pick(request.satellites).id, request.satellites.at(-1).id]);
    return { request: limited(dice, { ...request, ...settings }), truth, faulty };
  };
  const check = ({ request, truth, faulty }) => {
    const hints = [truth, undefined, truth.map((m) => -m)];
    const results = [200, 3e4, 3e7].map((sizeM, k) => {
      const satellites = request.satellites.map((s) =>
        s.id === faulty ? { ...s, pseudorange: s.pseudorange + sizeM } : s,
      );
      return core.solve({ ...request, satellites, hint: hints[k] });
    });
    const [first, ...others] = results.filter(({ status }) => isUsable(status));
    for (const other of others) {
      assert.deepEqual([other.used, other.monitoredCount], [first.used, first.monitoredCount]);
      for (const key of ["vpl", "hpl"]) near(other[key], first[key], 2e-3 * first[key], key);
    }
    return others.length > 0;
  };
  forRandomCases(generate, check, 4, 0.1);
});

test("the start that a result offers does not depend on the residuals, or on an exclusion", () => {
  const check = (request) => {
    const [measured, still] = [request, withErrors(request, () => 0)].map((each) =>
      core.solve({ ...each, wantStart: true }),
    );
    assert.deepEqual(measured.searchStart, still.searchStart);
    return still.status === "ok";
  };
  forRandomCases(withOneFault, check, 4);
});

describe("a search from the last epoch's coefficients ends within 0.5% of a cold one", () => {
  const turned = (dice, request, angleRad) => ({
    ...request,
    satellites: request.satellites.map((s) => {
      const los = s.los.map((value) => value + angleRad * dice.normal());
      return { ...s, los: los.map((value) => value / Math.hypot(...los)) };
    }),
  });
  // A satellite crosses about this much of the sky in a second.
  const RAD_PER_S = 1.5e-4;

  test.each([
    ["a second on", (dice, request) => turned(dice, request, RAD_PER_S)],
    ["half a minute on", (dice, request) => turned(dice, request, 30 * RAD_PER_S)],
    ["when a satellite has risen", (_, request) => ({ ...request, satellites: request.satellites.slice(1) })],
    ["under another sky altogether", (dice, request) => turned(dice, request, 1)],
  ])("%s", (_, before) => {
    const generate = (dice) => ({ ...ordinaryRequest(dice), estimator: "optimal", faults: undefined });
    const check = (request, dice) => {
      const earlier = before(dice, request);
      const { searchStart: last } = core.solve({ ...earlier, wantStart: true });
      const cold = core.solve(request);
      if (!last || cold.status !== "ok") return false;
      const risen = Array(request.satellites.length - earlier.satellites.length).fill(0);
      const searchStart = Object.fromEntries(AXIS_NAMES.map((name) => [name, [...risen, ...last[name]]]));
      const warm = core.solve({ ...request, searchStart });
      for (const key of ["vpl", "hpl"]) atMost(warm[key], 1.005 * cold[key], key);
    };
    forRandomCases(generate, check, 2);
  });
});
