import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { GALILEO_E1_E5A, GPS_L1_L5, PAIRS } from "../gnss/signals.js";
import { InputError, UsageError } from "../input/errors.js";
import { scratchFolder } from "../../lab/testing/cli.js";
import { constellationSettings, rangeSigmas, satelliteSupport, SUPPORT_PRESETS } from "./integrity-support.js";
import { loadIntegritySupport } from "./load.js";
import { failedConditions, profileNamed, PROFILES } from "./profiles.js";
import { standardFor, userModelOf } from "./standards.js";

const folder = scratchFolder();

describe("profiles", () => {
  const good = { vpl: 35, hpl: 40, emt: 15, sigmaAcc: 1.87 };

  test.each([
    [{}, []],
    [{ vpl: 35.01 }, ["vpl"]],
    [{ hpl: 40.01 }, ["hpl"]],
    [{ emt: 15.01 }, ["emt"]],
    [{ sigmaAcc: 1.88 }, ["faultFree"]],
    [{ sigmaAcc: 2.05 }, ["accuracy95", "faultFree"]],
    [{ vpl: NaN }, ["vpl"]],
  ])("LPV-200 with %j fails %j", (change, failed) => {
    expect(failedConditions(PROFILES.lpv200, { ...good, ...change })).toEqual(failed);
  });

  test("an epoch without levels fails all six of the paper's conditions", () => {
    expect(failedConditions(PROFILES.lpv200, { vpl: null, hpl: null, emt: null, sigmaAcc: null })).toHaveLength(6);
  });

  test("LPV-250 asks nothing of accuracy or EMT, and RNP nothing of the vertical", () => {
    expect(failedConditions(PROFILES.lpv250, { vpl: 50, hpl: 40, emt: 99, sigmaAcc: 9 })).toEqual([]);
    const levels = { vpl: 999, hpl: 186, emt: 99, sigmaAcc: 9 };
    expect([PROFILES.rnp01, PROFILES.rnp03].map((profile) => failedConditions(profile, levels))).toEqual([["hpl"], []]);
  });

  test("the options change the LPV budgets and leave RNP's exposure alone", () => {
    const options = { exposure: true, optimiseHorizontal: true };
    expect(profileNamed("lpv200", options).budget).toMatchObject({ nEs: 25, exposureS: 150, sigmaAccMaxHor: 3 });
    expect(profileNamed("rnp01", options).budget).toMatchObject({ nEs: 450, exposureS: 3600, sigmaAccMaxVert: 0 });
  });
});

describe("integrity support data", () => {
  const { study, paper, icao } = SUPPORT_PRESETS;

  test("a broadcast accuracy beyond nominal raises URA, and URE in proportion, but never lowers them", () => {
    expect(rangeSigmas(study.constellations.G, 3.4, true)).toEqual({ ura: 1.5, ure: 1 });
    expect(rangeSigmas(study.constellations.G, 6, false)).toEqual({ ura: 6, ure: 4 });
    expect(rangeSigmas(icao.constellations.E, 3.6, false)).toEqual({ ura: 6, ure: 4 });
    expect(rangeSigmas(icao.constellations.G, 2.4, true)).toEqual({ ura: 2.4, ure: 2.4 });
  });

  test("only the paper trusts a lone constellation", () => {
    expect(constellationSettings(paper, ["G"]).pConst).toEqual({ G: 0 });
    expect(constellationSettings(paper, ["G", "E"]).pConst).toEqual({ G: 1e-4, E: 1e-4 });
    expect(constellationSettings(study, ["E"]).pConst).toEqual({ E: 1e-4 });
  });
});

describe("a file of one's own", () => {
  const G = { ura: 2, ure: 1, biasInt: 0.5, pSat: 1e-5, pConst: 1e-8 };
  const load = (content, encoding = "utf8") => {
    const file = join(folder, "own.json");
    writeFileSync(file, `\ufeff${JSON.stringify(content, null, 2).replaceAll("\n", "\r\n")}`, encoding);
    return loadIntegritySupport(file);
  };

  test.each(["utf8", "utf16le"])("saved by Windows as %s, with an exception for one satellite", async (encoding) => {
    const support = await load({ version: 1, constellations: { G }, satellites: { G05: { ura: 9 } } }, encoding);
    expect(support.name).toBe("own.json");
    expect(satelliteSupport(support, "G05")).toMatchObject({ ura: 9, ure: 1, biasAcc: 0, durationSatS: 3600 });
    expect(satelliteSupport(support, "G06")).toMatchObject({ ura: 2 });
  });

  test.each([
    [{ constellations: { G: { ...G, pConst: undefined } } }, "constellations.G.pConst"],
    [{ constellations: { G: { ...G, ura: -1 } } }, "constellations.G.ura"],
    [{ constellations: { G: { ...G, ura: "2" } } }, "constellations.G.ura"],
    [{ constellations: { G: { ...G, pSat: 1 } } }, "constellations.G.pSat"],
    [{ constellations: { G: { ...G, psat: 1e-3 } } }, "constellations.G.psat"],
    [{ constellations: { GPS: G } }, "constellations.GPS"],
    [{ constellations: {} }, "constellations"],
    [{ constellations: { G }, satellites: { E11: { ura: 9 } } }, "satellites.E11"],
    [{ version: 2, constellations: { G } }, "version"],
  ])("mistake %# is named by its place", async (content, place) => {
    await expect(load(content)).rejects.toMatchObject({ name: "InputError", place });
  });

  test("a misspelt preset is wrong usage, and a missing file a bad input", async () => {
    await expect(loadIntegritySupport("icoa")).rejects.toThrow(UsageError);
    await expect(loadIntegritySupport(join(folder, "none.json"))).rejects.toThrow(InputError);
  });
});

describe("ADD v4.2", () => {
  const standard = "add4.2";

  test("is the default under icao alone, and can be overruled", () => {
    const { study, paper, icao } = SUPPORT_PRESETS;
    expect([study, paper, icao].map((support) => standardFor(support))).toEqual(["add3", "add3", standard]);
    expect([standardFor(icao, "add3"), standardFor(study, standard)]).toEqual(["add3", standard]);
  });

  test("has the budgets of MAAST's main_maast_araim.m", () => {
    const approach = { nEs: 25, exposureS: 150, pThres: 6e-8, pFaVert: 3.9e-6, pFaHor: 9e-7, sigmaAccMaxVert: 1.86 };
    expect(profileNamed("lpv200", { standard }).budget).toMatchObject(approach);
    expect(profileNamed("lpv250", { standard }).budget).toMatchObject({ ...approach, sigmaAccMaxVert: Infinity });
    expect(profileNamed("rnp01", { standard }).budget).toMatchObject({ nEs: 450, pThres: 9e-8, sigmaAccMaxHor: 60 });
  });

  test("has one model for L1/L5 and E1/E5a, with no gain, and scales it for noisier pairs", () => {
    const model = { userModel: "dualFrequency", userVarianceScale: 1 };
    expect([GPS_L1_L5, GALILEO_E1_E5A].map((pair) => userModelOf(pair, standard))).toEqual([model, model]);
    expect(userModelOf(PAIRS.l1l2.G[0], standard).userVarianceScale).toBeCloseTo((2.978 / 2.588) ** 2, 2);
  });
});
