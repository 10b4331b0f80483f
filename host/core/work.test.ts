/** What the monitor gives up as its work limit falls, and what it refuses. */
import { describe, expect, test } from "vitest";
import { measuredEpoch } from "../bench/skies.js";
import { auditMeasured } from "../../lab/testing/core/audit.js";
import { loadCore } from "../engines/node.js";
import { MAX_COLUMNS, MAX_FAULTS, MIN_WORK } from "./index.js";

const core = await loadCore();
const epoch = { ...measuredEpoch(18, 1), detail: true };
const ids = epoch.satellites.map(({ id }) => id);
const FALLING_LIMITS = Array.from({ length: 50 }, (_, step) => Math.round(MIN_WORK * 1.12 ** (49 - step)));

/** The names of the results, as the limit falls, without repeats. */
function stagesOf(request, nameOf) {
  const names = FALLING_LIMITS.map((maxWork) => {
    const result = core.solve({ ...request, maxWork });
    expect(result.work).toBeLessThanOrEqual(maxWork);
    auditMeasured(request, result);
    return result.reasonCode === "outOfWork" ? `${result.status} for want of work` : nameOf(result);
  });
  return names.filter((name, index) => name !== names[index - 1]);
}

test("an ample limit changes nothing but to add the work", () => {
  const { work, ...rest } = core.solve({ ...epoch, maxWork: Infinity });
  expect(rest).toEqual(core.solve(epoch));
  expect(work).toBeGreaterThan(MIN_WORK);
});

describe("as the limit falls", () => {
  const pairs = ids.slice(0, 12).flatMap((a, k) => ids.slice(k + 1, 12).map((b) => [a, b]));
  const faults = [
    ...pairs.map((satellites, k) => ({ prior: k % 2 ? 1e-12 : 1e-10, satellites })),
    ...ids.map((id) => ({ prior: 1e-5, satellites: [id] })),
  ];

  test.each([
    ["the automatic list", { pConst: { E: 1e-4 }, budget: { pThres: 1e-8 } }],
    ["a caller's list", { faults }],
  ])("the optimiser goes first, then modes of %s, then the epoch", (_, list) => {
    const whole = core.solve({ ...epoch, ...list });
    const stages = stagesOf({ ...epoch, ...list }, ({ iterations, monitoredCount }) => {
      const isCut = monitoredCount < whole.monitoredCount;
      return `${iterations.up > 0 ? "optimised" : "baseline"}${isCut ? ", fewer modes" : ""}`;
    });
    expect(stages).toEqual(["optimised", "baseline", "baseline, fewer modes", "unavailable for want of work"]);
  });

  test("a caller's least likely modes go first", () => {
    for (const maxWork of FALLING_LIMITS) {
      const priors = core.solve({ ...epoch, faults, maxWork }).detail?.faults.map(({ prior }) => prior) ?? [];
      if (priors.includes(1e-12)) expect(priors.filter((prior) => prior === 1e-10)).toHaveLength(pairs.length / 2);
    }
  });

  test("the optimiser goes before an exclusion does, and an alert stays one", () => {
    const satellites = epoch.satellites.map((s, k) => ({ ...s, pseudorange: s.pseudorange + (k === 4 ? 80 : 0) }));
    const nameOf = ({ status, iterations }) => `${status}, ${iterations.up > 0 ? "optimised" : "baseline"}`;
    expect(stagesOf({ ...epoch, satellites, exclusion: true }, nameOf)).toEqual([
      "excluded, optimised",
      "excluded, baseline",
      "alert for want of work",
      "unavailable for want of work",
    ]);
  });
});

test("the least limit pays for reading the largest request", () => {
  const full = measuredEpoch(32, 1);
  const matrix = full.satellites.map((_, row) =>
    Array.from({ length: MAX_COLUMNS }, (_, column) => row % (column + 2)),
  );
  const sets = Array(MAX_FAULTS - 1).fill({ prior: 1e-5, satellites: ["G01"] });
  const result = core.solve({ ...full, faults: [...sets, { prior: 1e-5, matrix }], maxWork: MIN_WORK });
  expect(result).toMatchObject({ status: "unavailable", reasonCode: "outOfWork", vpl: null });
  expect(result.work).toBeLessThanOrEqual(MIN_WORK);
});

const startOf = (value, count = ids.length) => {
  const coefficients = Array(count).fill(value);
  return { searchStart: { east: coefficients, north: coefficients, up: coefficients } };
};

test.each([
  ...[0, -1, NaN, MIN_WORK - 1].map((maxWork) => [`maxWork must be at least ${MIN_WORK}`, { maxWork }]),
  ["searchStart.east must have one number per satellite", startOf(0, 3)],
  ["satellites[0].searchStart must be within 1e6 of 0", startOf(NaN)],
  ["wantStart excludes detail", { wantStart: true }],
])("refused: %s", (reason, settings) => {
  expect(core.solve({ ...epoch, ...settings })).toMatchObject({
    status: "invalid",
    reason: expect.stringContaining(reason),
  });
});

test("a start at the optimum saves a third of the iterations", () => {
  let [cold, warm] = [0, 0];
  for (let seed = 0; seed < 20; seed++) {
    const request = measuredEpoch(18, seed);
    const { searchStart, iterations } = core.solve({ ...request, wantStart: true });
    cold += iterations.up;
    warm += core.solve({ ...request, searchStart }).iterations.up;
  }
  expect(warm).toBeLessThan((2 / 3) * cold);
});
