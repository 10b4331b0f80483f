/** Faults large enough to move the fix, and with it the mask and the geometry. Ranges come from the forward model. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Site } from "../../lab/reference/forward-model.js";
import { lineOfSight } from "../../lab/reference/geometry.js";
import { atMost, near } from "../../lab/testing/core/audit.js";
import { Dice, forRandomCases } from "../../lab/testing/core/fuzz.js";
import { randomEpoch, randomPlace } from "../../lab/testing/core/random-requests.js";
import { PROFILES } from "../config/profiles.js";
import { loadCore } from "../engines/node.js";
import { packageFile } from "../package/files.js";
import { isUsable } from "./index.js";

const core = await loadCore();
const METRES_PER_MS = 299_792.458;

const distance = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));
const withFault = (request, id, sizeM) => ({
  ...request,
  satellites: request.satellites.map((s) => (s.id === id ? { ...s, pseudorange: s.pseudorange + sizeM } : s)),
});

/** Noiseless GPS ranges from [azimuth, elevation, orbit radius]. */
function epochOf(sky, height = 0) {
  const site = new Site({ lat: 40, lon: 10, height }, 100);
  const satellites = sky.map(([azimuthDeg, elevationDeg, radiusM = 26_560e3], k) => {
    const ecef = site.satelliteAlong(lineOfSight(azimuthDeg, elevationDeg), radiusM);
    const errors = { ura: 1.5, ure: 1, biasInt: 0.75, pSat: 1e-5, userModel: "airborne", userVarianceScale: 6.7 };
    return { id: `G${10 + k}`, ecef, pseudorange: site.sight(ecef).rangeM, ...errors };
  });
  return { kind: "measurements", satellites, dayOfYear: 100, hint: site.ecef };
}

describe.each(["far-correction", "second-root"])("%s", (name) => {
  const { truthEcef, request } = JSON.parse(readFileSync(packageFile(`fixtures/requests/${name}.json`), "utf8"));
  const galileo = request.satellites.map(({ id }) => id).filter((id) => id[0] === "E");
  const settings = ["add", "tight", "paper"].flatMap((convention) =>
    ["optimal", "baseline"].flatMap((estimator) =>
      [truthEcef, undefined].map((hint) => ({ convention, estimator, hint })),
    ),
  );

  test("Galileo is excluded, under every estimator and convention", () => {
    for (const setting of settings) {
      const result = core.solve({ ...request, ...setting });
      expect([result.status, result.excluded]).toEqual(["excluded", galileo]);
      atMost(distance(result.position.ecef, truthEcef), 0.01, "error");
    }
  });

  test("without exclusion the epoch is not usable", () => {
    for (const setting of settings) {
      expect(isUsable(core.solve({ ...request, ...setting, exclusion: false }).status)).toBe(false);
    }
  });
});

describe("the mask", () => {
  const generate = (dice) => {
    const height = dice.pick([0, 10e3, 400e3, 1400e3]);
    const epoch = randomEpoch(dice, { ...randomPlace(dice), height });
    const hint = dice.pick([epoch.truth, undefined]);
    const maskDeg = dice.pick([0, 5, 15]);
    return { ...epoch, request: { ...epoch.request, exclusion: true, hint, maskDeg } };
  };

  test("a range that is wrong by any amount is named, and costs no other satellite and no level", () => {
    const check = ({ request, truth }, dice) => {
      const sound = core.solve(request);
      assert.equal(sound.status, "ok");
      // The last is the lowest, and most often below the mask.
      const { id } = dice.pick([dice.pick(request.satellites), request.satellites.at(-1)]);
      const slight = core.solve(withFault(request, id, 1000));
      const sizeM = dice.pick([-1, 1]) * METRES_PER_MS * dice.pick([1, 20, 100, dice.magnitude(0.01, 3000)]);
      const result = core.solve(withFault(request, id, sizeM));
      const others = sound.used.filter((each) => each !== id);
      assert.deepEqual([result.status, result.excluded, result.used], ["excluded", [id], others], `${id} ${sizeM}`);
      near(result.riskShare, sound.riskShare, 1e-9, "the share of the budget");
      near(result.vpl, slight.vpl, 1e-4, "VPL");
      atMost(distance(result.position.ecef, truth), 0.01, "error");
    };
    forRandomCases(generate, check, 5);
  });

  test("without exclusion, a gross range below it is an alert, and a reflection is not", () => {
    const { request } = randomEpoch(new Dice(1));
    const { id } = request.satellites.at(-1);
    const alert = core.solve(withFault(request, id, 2000));
    expect(alert.status).toBe("alert");
    expect(alert.testRatio).toBeGreaterThan(1);
    expect(core.solve(withFault(request, id, 300)).status).toBe("ok");
  });
});

test("ranges that agree on a place beyond low orbit give no levels", () => {
  const sky = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => [137 * k, 10 + 10 * k]);
  expect(core.solve(epochOf(sky, 2e6)).status).toBe("ok");
  expect(core.solve(epochOf(sky, 12e6))).toMatchObject({ status: "unavailable", reasonCode: "implausiblePosition" });
});

describe("weak geometry", () => {
  /** Near a cone, which has no height in it. */
  const cone = (spreadDeg) => [0, 1, 2, 3, 4, 5].map((k) => [60 * k, 12 + spreadDeg * (k % 3 ? 0 : 1)]);
  const linearVpl = (request, { detail }) => {
    const satellites = request.satellites.map((s, k) => ({ ...s, ...detail.satellites[k] }));
    return core.solve({ kind: "geometry", satellites, faults: request.faults }).vpl;
  };

  test("a level of hundreds of metres pays for the troposphere's change over that height", () => {
    const request = { ...epochOf(cone(1.5)), faults: [] };
    const result = core.solve(request);
    const vplM = linearVpl(request, result);
    expect(vplM).toBeGreaterThan(300);
    // What the ranges would do to this estimator if the truth were one level lower.
    const [here, there] = [0, -vplM].map((height) => new Site({ lat: 40, lon: 10, height }, 100));
    const changes = request.satellites.map(({ ecef }) => there.sight(ecef).rangeM - here.sight(ecef).rangeM);
    const estimateM = changes.reduce((sum, change, k) => sum + change * result.detail.coefficients.up[k], 0);
    expect(result.vpl).toBeGreaterThan(vplM + Math.abs(estimateM + vplM));
  });

  test("in a street, the vertical level covers an error that is mostly aside, where the vertical is another", () => {
    const street = [25, 35, 50, 65, 80, 70, 55, 40, 30].map((elevationDeg, k) => [
      (k < 5 ? 0 : 180) + (k % 2 ? 0.07 : -0.07),
      elevationDeg,
    ]);
    const request = { ...epochOf(street), faults: [], estimator: "baseline" };
    const nominal = core.solve(request);
    expect(nominal.hpl).toBeGreaterThan(100 * nominal.vpl);
    // From this fix the truth is within both of the linear levels.
    const truth = new Site({ lat: 40, lon: 10, height: 0 }, 100);
    const asideM = 0.9 * nominal.hpl;
    const belowM = linearVpl(request, nominal) + asideM ** 2 / 6.4e6;
    const fix = truth.movedTo(truth.pointAt([asideM, 0, -belowM]));
    const satellites = request.satellites.map((s) => ({ ...s, pseudorange: fix.sight(s.ecef).rangeM }));
    const { position, vpl } = core.solve({ ...request, satellites });
    atMost(Math.abs(truth.enuOf(position.ecef)[2]), vpl, "vertical error");
  });

  test("an ordinary level is the linear one, and one of many kilometres is withheld", () => {
    const ordinary = { ...epochOf(cone(40)), faults: [] };
    expect(core.solve(ordinary).vpl).toBe(linearVpl(ordinary, core.solve(ordinary)));
    expect(core.solve({ ...epochOf(cone(0.01)), faults: [] }).status).toBe("unavailable");
  });

  test("four ranges whose second root is plausible do not count as a solution", () => {
    const four = (radiusM) => [[0, 30], [120, 30], [240, 30], [60, 32, radiusM]]; // prettier-ignore
    const faults = [{ prior: 1e-5, satellites: ["G14", "G15"] }];
    const solve = (radiusM) => core.solve({ ...epochOf([...four(radiusM), [10, 80], [200, 70]]), faults });
    expect(solve(26_560e3).status).toBe("ok");
    expect(solve(42_164e3)).toMatchObject({ status: "unavailable", pNotMonitored: 1e-5 });
  });
});

test.each(["rnp01", "lpv200"])("under %s, the automatic list leaves a constellation's exclusion possible", (name) => {
  const generate = (dice) => {
    const { request } = randomEpoch(dice);
    const satellites = request.satellites.map((s) =>
      s.id[0] === "E" ? { ...s, pSat: 3e-5, pseudorange: s.pseudorange + 1000 * dice.normal() } : s,
    );
    const pConst = { G: dice.pick([1e-8, 2e-8]), E: dice.pick([1e-4, 2e-4]) };
    return { ...request, satellites, pConst, exclusion: true, budget: PROFILES[name].budget };
  };
  forRandomCases(generate, (request) => {
    const result = core.solve(request);
    assert.deepEqual([result.status, result.pAdded], ["excluded", 0]);
    assert.ok(result.used.every((id) => id[0] === "G"));
    atMost(result.pNotMonitored, request.budget.pThres, "pNotMonitored");
  });
});
