import { expect, test } from "vitest";
import { SUPPORT_PRESETS } from "../config/integrity-support.js";
import { PROFILES } from "../config/profiles.js";
import { UsageError } from "../input/errors.js";
import { resolveSettings } from "./settings.js";
import { replayRecords } from "./replay.js";
import { formatSummary } from "./summary-text.js";
import { replayScene } from "../../lab/testing/replay/simulated.js";

const { study } = SUPPORT_PRESETS;
const { G, E } = study.constellations;
const isdWith = (constellations, satellites) => ({ isd: { ...study, constellations, satellites } });
const rnpWith = (change) => ({ profile: { ...PROFILES.rnp01, budget: { ...PROFILES.rnp01.budget, ...change } } });

test.each([
  ["ISD is not a known key: did you mean isd?", { ISD: "icao" }],
  ["mask is not a known key: did you mean maskDeg?", { mask: 15 }],
  ["mask_deg is not a known key", { mask_deg: 15 }],
  ["isd must be an object, not null", { isd: null }],
  ['exposure must be true or false, not "yes"', { exposure: "yes" }],
  ["--hal must be a number of metres above 0", { hal: 0 }],
  ["environment.weak is not a known key", { environment: { weak: 3 } }],
  ["estimator is unknown: it must be one of optimal, baseline", { estimator: "best" }],
  ["convention is unknown", { convention: "ADD" }],
  ["systems must be a list", { systems: "GE" }],
  ["truth must be a list of 3 numbers", { truth: [1, 2] }],
  ["from must be an object, not 600", { from: 600 }],
  ["to needs at, afterS or secondOfDay", { to: {} }],
  ["inject[0].step is not a known key: did you mean stepM?", { inject: [{ target: "G05", step: 50 }] }],
  ["isd.constellations.E.pConst is missing", isdWith({ G, E: { ...E, pConst: undefined } })],
  ["isd.constellations.E.pconst is not a known key", isdWith({ G, E: { ...E, pconst: 1e-3 } })],
  ["isd.constellations.GAL is not a constellation's", isdWith({ G, E, GAL: E })],
  ["isd.satellites.G5 is not a satellite", isdWith({ G, E }, { G5: { ura: 9 } })],
  ["isd.satellites.G05.URA is not a known key", isdWith({ G, E }, { G05: { URA: 9 } })],
  ["isd.satellites must be an object", isdWith({ G, E }, new Map([["G05", { ura: 9 }]]))],
  ["profile.budget.nEs is missing", rnpWith({ nEs: undefined })],
  ["profile.budget.pHMIHor is not a known key", rnpWith({ pHMIHor: 1e-9 })],
])("%s", async (words, options) => {
  const replaying = replayRecords({ sources: [], batches: [] }, options);
  await expect(replaying).rejects.toThrow(UsageError);
  await expect(replaying).rejects.toThrow(words);
});

test("every preset and profile passes as an object, beside keys of the caller's own", async () => {
  for (const isd of Object.values(SUPPORT_PRESETS)) {
    for (const profile of Object.values(PROFILES)) {
      const settings = await resolveSettings({ isd, profile, flight: 7, mask: "own", maskDeg: 10 });
      expect(settings).toMatchObject({ support: isd, profile, maskDeg: 10 });
    }
  }
});

test("support data, a profile and an environment that have no names are called custom", async () => {
  const profile = { hal: null, val: null, budget: PROFILES.lpv200.budget, conditions: [{ name: "emt", limit: 15 }] };
  const environment = { name: undefined, weakM: 0, freshM: 0, kneeS: undefined };
  const { summary } = await replayScene({ isd: { constellations: { G, E } }, profile, environment, maxEpochs: 2 });
  const text = formatSummary(summary);
  expect(text).toContain(`Integrity support data "custom": the user's own figures.`);
  expect(text).toContain("custom availability");
  expect(text).toContain('Environment "custom"');
  expect(text).toMatch(/emt +15 m/);
  expect(text).not.toContain("undefined");
});
