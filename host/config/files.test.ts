import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { resolveSettings } from "../replay/settings.js";

const folder = mkdtempSync(join(tmpdir(), "araim-settings-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, value) {
  writeFileSync(join(folder, name), JSON.stringify(value));
  return join(folder, name);
}
const limitsOf = ({ profile }) => Object.fromEntries(profile.conditions.map(({ name, limit }) => [name, limit]));
const RISKS = { pHmiVert: 1e-5, pHmiHor: 3e-5 };

describe("the defaults", () => {
  test("assume least: any antenna, the commitments, every system, no mask and no limits", async () => {
    const settings = await resolveSettings({});
    expect(settings).toMatchObject({
      ...{ convention: "tight", standard: "add4.2", minCn0DbHz: 0, environment: { name: "ground" } },
      profile: {
        hal: null,
        val: null,
        conditions: [],
        budget: { pHmiVert: 5e-8, pHmiHor: 5e-8, pFaHor: 5e-6, nEs: 1 },
      },
      support: {
        constellations: { G: { ura: "broadcast", ure: 1 }, E: { ura: 6, ure: 1, pConst: 2e-4 }, C: { ura: 7 } },
      },
    });
    expect(settings.systems).toEqual(Object.keys(settings.support.constellations));
    expect((await resolveSettings({ isd: "icao" })).systems).toEqual(["G", "E"]);
    expect((await resolveSettings({ exposure: true })).profile.budget).toMatchObject({ nEs: 450, exposureS: 3600 });
  });

  test("of an aircraft's profile are an aircraft's", async () => {
    const aircraft = { convention: "add", minCn0DbHz: 30, systems: ["G", "E"], environment: { name: "air" } };
    expect(await resolveSettings({ profile: "rnp01" })).toMatchObject(aircraft);
  });

  test("of a program's own profile that names no environment are the ground's", async () => {
    const { budget } = (await resolveSettings({ profile: "lpv200" })).profile;
    const profile = { hal: 40, val: 35, budget, conditions: [] };
    expect((await resolveSettings({ profile })).environment.name).toBe("ground");
  });
});

test("--hal and --val replace a profile's limits, and leave its other conditions", async () => {
  expect(limitsOf(await resolveSettings({ hal: 12 }))).toEqual({ hpl: 12 });
  expect(limitsOf(await resolveSettings({ profile: "lpv200", val: 20 }))).toMatchObject({ vpl: 20, hpl: 40, emt: 15 });
  expect(limitsOf(await resolveSettings({ profile: "rnp01", val: 300 }))).toEqual({ vpl: 300, hpl: 185 });
});

test("a profile's file gives a budget and limits, and is otherwise a vehicle's", async () => {
  const settings = await resolveSettings({ profile: saved("mower.json", { version: 1, hal: 5, budget: RISKS }) });
  expect(settings).toMatchObject({ convention: "tight", environment: { name: "ground" } });
  expect(settings.profile).toMatchObject({ title: "mower.json", hal: 5, val: null, budget: { ...RISKS, nEs: 1 } });
  expect(settings.profile.budget.pThres).toBeLessThan(4e-5);
  expect(limitsOf(settings)).toEqual({ hpl: 5 });
});

test("an environment's file changes the figures that it names", async () => {
  const { environment } = await resolveSettings({ environment: saved("field.json", { version: 1, weakM: 20 }) });
  expect(environment).toMatchObject({ name: "field.json", weakM: 20, freshM: 85, maxPairGapM: 30 });
});

test.each([
  ["profile", { hal: 5 }, "budget: is missing"],
  ["profile", { budget: { pHmiVert: 1e-7 } }, "budget.pHmiHor: is missing"],
  ["profile", { budget: { ...RISKS, exposureS: 3600 } }, "budget.nEs: is missing"],
  ["profile", { budget: { ...RISKS, pThres: 1e-4 } }, "budget.pThres: must be below"],
  ["profile", { budget: RISKS, HAL: 5 }, "HAL: is not a known key"],
  ["profile", { budget: RISKS, version: 2 }, "version: must be 1"],
  ["environment", { weakM: -1 }, "weakM: must be at least 0"],
  ["environment", { freshS: 0 }, "freshS: must be at least 0.1"],
])("a %s of %j is refused", async (option, value, message) => {
  await expect(resolveSettings({ [option]: saved("wrong.json", value) })).rejects.toThrow(`wrong.json, ${message}`);
});
