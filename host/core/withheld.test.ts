/** Requests that once had a level, and must have none. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { lineOfSight } from "../../lab/reference/geometry.js";
import { Dice } from "../../lab/testing/core/fuzz.js";
import { loadCore } from "../engines/node.js";
import { packageFile } from "../package/files.js";

const core = await loadCore();
const stored = (name) => JSON.parse(readFileSync(packageFile(`fixtures/requests/${name}.json`), "utf8"));

test("a level that outgrows the reach of the linear model is unavailable", () => {
  expect(core.solve(stored("beyond-reach"))).toMatchObject({ status: "unavailable", reasonCode: "beyondReach" });
});

test("a position that a fault has left far from the fix is an alert", () => {
  expect(core.solve(stored("far-from-fix"))).toMatchObject({ status: "alert", vpl: null });
});

describe("a constellation whose prior is not given", () => {
  const galileo = stored("galileo-no-pconst");
  const asSystem = (letter) => galileo.satellites.map((s) => ({ ...s, id: letter + s.id.slice(1) }));

  test.each([undefined, {}, { G: 0 }, { E: undefined }])("cannot be used alone, with pConst %j", (pConst) => {
    expect(core.solve({ ...galileo, pConst })).toMatchObject({ status: "unavailable", reasonCode: "unmonitoredRisk" });
  });

  test.each(Object.entries({ G: 1e-8, E: 2e-4, C: 2e-4, J: 2e-4, R: 2e-4 }))("%s has %d", (letter, prior) => {
    const request = { satellites: asSystem(letter) };
    expect(core.solve(request)).toEqual(core.solve({ ...request, pConst: { [letter]: prior } }));
  });

  test("is trusted once the caller says so, or gives a list", () => {
    expect(core.solve({ ...galileo, pConst: { E: 0 } }).status).toBe("ok");
    expect(core.solve({ ...galileo, faults: [{ prior: 1e-5, satellites: ["E11"] }] }).status).toBe("ok");
  });
});

test("where the satellite that fits best cannot be spared, no sound one is excluded in its place", () => {
  // Without any one of four GPS satellites, a fault of Galileo cannot be monitored.
  const ids = ["G01", "G02", "G03", "G04", "E01", "E02", "E03", "E04", "E05"];
  let alerts = 0;
  for (let seed = 0; seed < 200; seed++) {
    const dice = new Dice(seed);
    const satellites = ids.map((id, k) => ({
      ...{ id, los: lineOfSight(dice.between(0, 360), dice.between(10, 85)), varInt: 2.6, varAcc: 1.3 },
      ...{ biasInt: 0.75, pSat: 1e-5, residual: k === 0 ? dice.between(10, 130) : 0 },
    }));
    const result = core.solve({ satellites, pConst: { G: 1e-8, E: 1e-4 }, exclusion: true });
    expect(result.excluded).toEqual([]);
    expect(result.suspected).toEqual(result.status === "alert" ? ["G01"] : []);
    if (result.status === "alert") alerts++;
  }
  expect(alerts).toBeGreaterThan(100);
});
