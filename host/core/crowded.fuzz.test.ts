/** Skies on which pairs of faults matter, and are monitored in groups. */
import assert from "node:assert/strict";
import { expect, test } from "vitest";
import { unaccountedRisk } from "../../lab/reference/accounting.js";
import { median } from "../../lab/reference/numerics.js";
import { readVectors } from "../../lab/reference/vectors.js";
import { atMost, audit, monitoredBy } from "../../lab/testing/core/audit.js";
import { Dice, forRandomCases } from "../../lab/testing/core/fuzz.js";
import { crowdedRequest, withResiduals } from "../../lab/testing/core/random-requests.js";
import { loadCore } from "../engines/node.js";
import { packageFile } from "../package/files.js";

const core = await loadCore();
const crowded = await readVectors(packageFile("fixtures/requests/crowded-sky.jsonl"));

const without = (request, isLeftOut) => ({ ...request, satellites: request.satellites.filter((s) => !isLeftOut(s)) });

test.each(crowded)("32 satellites have levels that the reference confirms: $id", (request) => {
  expect(audit(request, core.solve(request))).toBe(true);
});

test("levels hold, with a fault and without", () => {
  const generate = (dice) => withResiduals(dice, crowdedRequest(dice), 0.5);
  forRandomCases(generate, (request) => audit(request, core.solve(request)), 0.15);
});

test("no epoch is lost, and the groups' priors cover every combination of faults", () => {
  const generate = (dice) => {
    const request = crowdedRequest(dice);
    const pSatOf = ({ pSat }) => dice.pick([pSat, pSat, pSat * dice.magnitude(1e-4, 2), 0]);
    const uneven = request.satellites.map((s) => ({ ...s, pSat: pSatOf(s) }));
    return { ...request, satellites: dice.pick([request.satellites, uneven]) };
  };
  forRandomCases(generate, (request) => {
    const result = core.solve(request);
    assert.equal(result.status, "ok");
    atMost(unaccountedRisk(request, monitoredBy(result)), result.pNotMonitored * (1 + 1e-9), "pNotMonitored");
  });
});

test("the list does not depend on the residuals", () => {
  forRandomCases(crowdedRequest, (request, dice) => {
    const faulty = withResiduals(dice, { ...request, exclusion: false }, 0.5);
    assert.deepEqual(core.solve(faulty).detail.faults, core.solve({ ...request, exclusion: false }).detail.faults);
  });
});

test("four systems give lower levels than their GPS and Galileo alone", () => {
  const ratios = Array.from({ length: 60 }, (_, seed) => crowdedRequest(new Dice(seed), 32))
    .filter(({ satellites }) => satellites.some(({ id }) => id[0] === "R"))
    .map((request) => [request, without(request, ({ id }) => !"GE".includes(id[0]))].map((each) => core.solve(each)))
    .map(([all, two]) => [all.hpl / two.hpl, all.vpl / two.vpl]);
  expect(median(ratios.map(([hpl]) => hpl))).toBeLessThan(0.95);
  expect(median(ratios.map(([, vpl]) => vpl))).toBeLessThan(0.95);
  expect(Math.max(...ratios.flat())).toBeLessThan(1.1);
});

test("two more satellites lose no epoch, and seldom raise a level", { tags: "long" }, () => {
  const ratios = [];
  for (let seed = 0; seed < 300; seed++) {
    const request = { ...crowdedRequest(new Dice(991, seed), 32), detail: false };
    let last;
    for (let count = 16; count <= request.satellites.length; count += 2) {
      const result = core.solve({ ...request, satellites: request.satellites.slice(0, count) });
      if (last?.status === "ok") {
        expect(result.status).toBe("ok");
        ratios.push(Math.max(result.vpl / last.vpl, result.hpl / last.hpl));
      }
      last = result;
    }
  }
  expect(ratios.filter((ratio) => ratio > 1.1).length).toBeLessThan(0.01 * ratios.length);
  expect(Math.max(...ratios)).toBeLessThan(3);
});

test("the guard's work limit at 5 Hz loses no epoch", () => {
  forRandomCases(crowdedRequest, (request) => {
    const own = { ...request, convention: "tight", exclusion: true, estimator: "baseline", protect: [0, 0, 0] };
    assert.equal(core.solve({ ...own, detail: false, maxWork: 1_800_000 }).status, "ok");
  });
});

test("a constellation can still be excluded", () => {
  const generate = (dice) => {
    const request = { ...crowdedRequest(dice, 30), pConst: undefined, exclusion: true };
    const faulty = request.satellites.map((s) => ({ ...s, residual: s.id[0] === "E" ? 1e3 * dice.normal() : 0 }));
    return { ...request, satellites: faulty };
  };
  forRandomCases(generate, (request) => {
    const { status, used } = core.solve(request);
    assert.deepEqual([status, used.filter((id) => id[0] === "E")], ["excluded", []]);
  });
});
