/** A short run of `make monte-carlo`. */
import { describe, expect, test } from "vitest";
import { Random } from "../../../host/simulate/random.js";
import { THOROUGH } from "../../testing/core/fuzz.js";
import { SCENARIOS, shippedMonitor, withBaselinePosition, withShrunkLevels } from "./monitors.js";
import { falseAlertRate, judgeRate, misleadingRate } from "./rates.js";

const EFFORT = { searchTrials: 40, trials: THOROUGH ? 50_000 : 20_000 };
const QUICK = [["dual", "baseline", false]];
const SLOW = [
  ["dual", "optimal", false],
  ["dual", "baseline", true],
  ["dual", "optimal", true],
  ["tight", "optimal", false],
  ["tight", "baseline", true],
  ["own", "baseline", false],
];

describe("bounds on a rate", () => {
  test("no event, and only events, have closed forms", () => {
    expect(judgeRate(0, 1000, 0.5).upperBound).toBeCloseTo(1 - 0.001 ** (1 / 1000), 12);
    expect(judgeRate(20, 20, 0.5).lowerBound).toBeCloseTo(0.001 ** (1 / 20), 12);
  });

  test("rare events have the Poisson bounds: half of chi-square's 5.921 (20 degrees) and 48.268 (22)", () => {
    const { lowerBound, upperBound } = judgeRate(10, 1e7, 1);
    expect(lowerBound * 1e7).toBeCloseTo(5.921 / 2, 3);
    expect(upperBound * 1e7).toBeCloseTo(48.268 / 2, 3);
  });

  test("a count near its budget decides nothing", () => {
    const verdicts = [50, 100, 150].map((count) => judgeRate(count, 1e5, 1e-3).verdict);
    expect(verdicts).toEqual(["within", "undecided", "exceeded"]);
  });
});

describe.each(THOROUGH ? [...QUICK, ...SLOW] : QUICK)(
  "%s, %s estimator, exclusion %s",
  async (scenario, estimator, exclusion) => {
    const monitor = await shippedMonitor({ ...SCENARIOS[scenario], estimator, exclusion });

    test.each(["vertical", "horizontal"])("misleads within its %s budget", (target) => {
      expect(misleadingRate(monitor, target, EFFORT, new Random(1))).toMatchObject({ verdict: "within" });
    });

    // The rate is near its budget by design, and only the long run has the trials to show it to be below.
    test("raises false alerts, but not measurably more than its budget", () => {
      const rate = falseAlertRate(monitor, EFFORT, new Random(1));
      expect(rate.count).toBeGreaterThan(0);
      expect(rate.verdict).not.toBe("exceeded");
    });
  },
);

describe("the Monte Carlo can fail", async () => {
  const monitor = await shippedMonitor({ ...SCENARIOS.dual, estimator: "optimal" });
  const verdictOn = (broken) => misleadingRate(broken, "vertical", { ...EFFORT, trials: 5000 }, new Random(1)).verdict;

  test("levels that were shrunk by a quarter", () => {
    expect(verdictOn(withShrunkLevels(monitor, 0.75))).toBe("exceeded");
  });

  test("levels that are NaN", () => {
    expect(verdictOn(withShrunkLevels(monitor, NaN))).toBe("exceeded");
  });

  test("an optimised level beside the baseline position", async () => {
    expect(verdictOn(await withBaselinePosition(monitor))).toBe("exceeded");
  });
});
