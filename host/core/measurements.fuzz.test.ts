/** Requests of pseudoranges, made by an independent forward model, on the shipped module. */
import assert from "node:assert/strict";
import { expect, test } from "vitest";
import { loadCore } from "../engines/node.js";
import { ecefOf } from "../gnss/geodesy.js";
import { turnedOn } from "../../lab/reference/forward-model.js";
import { dot, minus, plus } from "../../lab/reference/numerics.js";
import { isUsable } from "./index.js";
import { atMost, audit, near } from "../../lab/testing/core/audit.js";
import { Dice, forRandomCases } from "../../lab/testing/core/fuzz.js";
import { randomEpoch, randomPlace } from "../../lab/testing/core/random-requests.js";

const METRES_PER_MS = 299_792.458;

const core = await loadCore();

const distance = (a, b) => Math.hypot(...minus(a, b));
const withErrors = (request, errorOf) => ({
  ...request,
  satellites: request.satellites.map((s, k) => ({ ...s, pseudorange: s.pseudorange + errorOf(s, k) })),
});

function anyHint(dice, truth) {
  const close = plus(truth, [dice.normal(), dice.normal(), dice.normal()], dice.magnitude(1, 1e6));
  return dice.pick([undefined, undefined, truth, close, close, [0, 0, 0], truth.map((value) => -value)]);
}

/** The ready geometry that the core says it made of the measurements. */
function geometryOf(request, { detail }) {
  const satellites = request.satellites.map((s, k) => ({ ...s, ...detail.satellites[k] }));
  return { ...request, kind: "geometry", satellites };
}

function expectProtected({ truth, up }, result) {
  const error = minus(result.position.ecef, truth);
  atMost(Math.abs(dot(error, up)), result.vpl, "vertical error");
  atMost(Math.hypot(...plus(error, up, -dot(error, up))), result.hpl, "horizontal error");
}

/** Leaves out the satellite below the mask, so that the result lines up with its ready geometry. */
function noisyEpoch(dice) {
  const epoch = randomEpoch(dice);
  const visible = { ...epoch.request, satellites: epoch.request.satellites.slice(0, -1) };
  const settings = { hint: anyHint(dice, epoch.truth), estimator: dice.pick(["optimal", "baseline"]) };
  return { ...epoch, request: { ...withErrors(visible, () => 0.7 * dice.normal()), ...settings } };
}

test("ranges without noise give the true position, from a cold start or any hint, at the poles too", () => {
  const generate = (dice) => {
    const epoch = randomEpoch(dice);
    return { ...epoch, request: { ...epoch.request, hint: anyHint(dice, epoch.truth) } };
  };
  forRandomCases(
    generate,
    ({ request, truth, variances }) => {
      const { status, position, used, detail } = core.solve(request);
      assert.equal(status, "ok");
      atMost(distance(position.ecef, truth), 0.002, "position error");
      atMost(distance(ecefOf(position), position.ecef), 1e-4, "latitude, longitude and height");
      assert.deepEqual(
        used,
        request.satellites.slice(0, -1).map(({ id }) => id),
      );
      used.forEach((id, k) => {
        near(detail.satellites[k].varInt, 1.5 ** 2 + variances[k], 1e-4, `varInt of ${id}`);
        near(detail.satellites[k].varAcc, 1 + variances[k], 1e-4, `varAcc of ${id}`);
      });
    },
    2,
  );
});

test("ranges that are turned for the Earth's rotation, or free of the troposphere, give the truth if they say so", () => {
  forRandomCases(randomEpoch, ({ request, site, truth, clocksM }, dice) => {
    const [frame, troposphere] = [dice.pick(["transmission", "reception"]), dice.pick(["included", "removed"])];
    const satellites = request.satellites.map((s) => {
      const { rangeM } = site.sight(s.ecef);
      const turned = turnedOn(s.ecef, rangeM);
      const pseudorange = (troposphere === "removed" ? distance(turned, truth) : rangeM) + clocksM[s.id[0]];
      return { ...s, pseudorange, ecef: frame === "reception" ? turned : s.ecef };
    });
    const { position, clocks, vpl } = core.solve({ ...request, satellites, frame, troposphere });
    atMost(distance(position.ecef, truth), 0.002, "position error");
    for (const letter of "GE") near(clocks[letter], clocksM[letter], 0.002, `clock of ${letter}`);
    near(vpl, core.solve(request).vpl, 0.001, "VPL");
  });
});

test("an added variance counts for integrity and accuracy, and under the model none it is all that is added", () => {
  const { request, variances } = randomEpoch(new Dice(1));
  const solved = (figures) =>
    core.solve({ ...request, satellites: request.satellites.map((s) => ({ ...s, ...figures })) });
  const [added] = solved({ addedVariance: 4 }).detail.satellites;
  expect([added.varInt, added.varAcc]).toEqual([6.25, 5].map((m2) => expect.closeTo(m2 + variances[0], 3)));
  expect(solved({ addedVariance: 4, userModel: "none" }).detail.satellites[0]).toMatchObject({
    varInt: 6.25,
    varAcc: 5,
  });
  for (const figures of [{ addedVariance: -1 }, { addedVariance: NaN }, { userModel: "none", ure: 0 }]) {
    expect(solved(figures)).toMatchObject({ status: "invalid", reasonCode: "addedVariance" });
  }
  for (const key of ["frame", "troposphere"]) {
    for (const value of ["notStated", "other"]) expect(core.solve({ ...request, [key]: value }).reasonCode).toBe(key);
  }
});

test("the reported position is the one made with the reported coefficients", () => {
  forRandomCases(randomEpoch, ({ request, truth, up }, dice) => {
    const errors = request.satellites.map(() => 0.7 * dice.normal());
    const result = core.solve({
      ...withErrors(request, (_, k) => errors[k]),
      budget: { sigmaAccMaxVert: 9, sigmaAccMaxHor: 9 },
    });
    if (result.status !== "ok") return false;
    const expected = Object.values(result.detail.coefficients).map((s) => dot(s, errors));
    const error = minus(result.position.ecef, truth);
    near(dot(error, up), expected[2], 0.01, "vertical error");
    near(Math.hypot(...error), Math.hypot(...expected), 0.01, "whole error");
  });
});

test("measurements and their ready geometry share one path", () => {
  forRandomCases(
    noisyEpoch,
    (epoch) => {
      const result = core.solve(epoch.request);
      const geometry = geometryOf(epoch.request, result);
      assert.ok(audit(geometry, result));
      near(core.solve(geometry).vpl, result.vpl, 1e-6, "VPL");
      expectProtected(epoch, result);
    },
    0.3,
  );
});

test("a range that is wrong by up to 1,000 km is excluded, and the position is solved again", () => {
  const generate = (dice) => {
    const epoch = noisyEpoch(dice);
    const { id } = dice.pick(epoch.request.satellites);
    const sizeM = dice.pick([-1, 1]) * dice.pick([3e5, dice.magnitude(50, 1e6)]);
    return { ...epoch, id, faulty: withErrors(epoch.request, (s) => (s.id === id ? sizeM : 0)) };
  };
  forRandomCases(
    generate,
    ({ id, faulty, request, ...epoch }) => {
      assert.ok(!isUsable(core.solve(faulty).status), "not detected");
      const result = core.solve({ ...faulty, exclusion: true });
      assert.deepEqual([result.status, result.excluded], ["excluded", [id]]);
      expectProtected(epoch, result);
      if (request.estimator === "optimal") return;
      const without = core.solve({
        ...request,
        satellites: request.satellites.filter((s) => result.used.includes(s.id)),
      });
      atMost(distance(result.position.ecef, without.position.ecef), 0.01, "distance from the fix without it");
    },
    2,
  );
});

test("a range that is wrong by 1 to 100 ms ends as one that is wrong by 1 km does: it alone is excluded", () => {
  const check = ({ request, truth }, dice) => {
    const { id } = dice.pick(request.satellites);
    const settings = { ...request, exclusion: true, hint: anyHint(dice, truth) };
    const [small, gross] = [1000, dice.pick([-1, 1]) * dice.integer(1, 100) * METRES_PER_MS].map((sizeM) =>
      core.solve(withErrors(settings, (s) => (s.id === id ? sizeM : 0))),
    );
    assert.deepEqual([small.status, small.excluded], ["excluded", [id]]);
    assert.deepEqual([gross.status, gross.excluded, gross.used], [small.status, small.excluded, small.used]);
  };
  forRandomCases(randomEpoch, check, 5);
});

test("a receiver in low orbit gets its position, and excludes a faulty range", () => {
  const generate = (dice) => randomEpoch(dice, { ...randomPlace(dice), height: dice.between(200e3, 2000e3) });
  const check = ({ request, ...epoch }, dice) => {
    const settings = { ...request, exclusion: true, hint: anyHint(dice, epoch.truth) };
    atMost(distance(core.solve(settings).position.ecef, epoch.truth), 0.002, "position error");
    const [{ id }] = request.satellites;
    const result = core.solve(withErrors(settings, (s) => (s.id === id ? dice.magnitude(100, 3e7) : 0)));
    assert.deepEqual([result.status, result.excluded], ["excluded", [id]]);
    expectProtected(epoch, result);
  };
  forRandomCases(generate, check);
});

test("whatever a constellation's ranges do, no usable position is beyond its levels", () => {
  const generate = (dice) => {
    const epoch = noisyEpoch(dice);
    const sizeM = dice.magnitude(1, 3e5);
    const request = withErrors(epoch.request, ({ id }) => (id[0] === "E" ? sizeM * dice.normal() : 0));
    return { ...epoch, request: { ...request, exclusion: true } };
  };
  forRandomCases(
    generate,
    (epoch) => {
      const result = core.solve(epoch.request);
      if (!isUsable(result.status)) return false;
      expectProtected(epoch, result);
    },
    2,
  );
});

test("under a thin sky, a range that is wrong by any amount leaves no usable position beyond its levels", () => {
  const generate = (dice) => {
    const epoch = noisyEpoch(dice);
    const satellites = dice.shuffled(epoch.request.satellites).slice(0, dice.integer(6, 14));
    const sizeM = dice.pick([-1, 1]) * dice.magnitude(1, 1e8);
    const thin = { ...epoch.request, satellites, exclusion: dice.chance(0.8), pConst: {} };
    return { ...epoch, request: withErrors(thin, (_, k) => (k === 0 ? sizeM : 0)) };
  };
  const check = (epoch) => {
    const result = core.solve(epoch.request);
    if (!isUsable(result.status)) return false;
    expectProtected(epoch, result);
  };
  forRandomCases(generate, check, 5);
});

test("a prediction gives the levels that measurements at that place give", () => {
  forRandomCases(
    randomEpoch,
    ({ request, truth }) => {
      const settings = { ...request, estimator: "baseline" };
      near(core.solve({ ...settings, kind: "prediction", place: truth }).vpl, core.solve(settings).vpl, 0.005, "VPL");
    },
    0.3,
  );
});

test.each([
  ["satellites[0].pseudorange", { pseudorange: NaN }],
  ["satellites[0].ecef", { ecef: [0, 0, 0] }],
  ["satellites[0].ecef", { ecef: [2e7, Infinity, 0] }],
  ["satellites[0].ura", { ura: -1 }],
  ["satellites[0].ure", { ure: NaN }],
  ["satellites[0].userModel", { userModel: "other" }],
  ["satellites[0].userVarianceScale", { userVarianceScale: -1 }],
])("a bad %s is refused by name (%#)", (reason, change) => {
  const { request } = randomEpoch(new Dice(1));
  const result = core.solve({
    ...request,
    satellites: request.satellites.with(0, { ...request.satellites[0], ...change }),
  });
  expect(result).toMatchObject({
    status: "invalid",
    vpl: null,
    position: null,
    reason: expect.stringContaining(reason),
  });
});
