import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseAlmanac, type AlmanacEntry } from "../formats/almanac.js";
import { yumaText } from "../../lab/testing/formats/almanac/write.js";
import { satelliteState } from "../gnss/orbit.js";
import { formatGpsTime } from "../gnss/time.js";
import { packageFile } from "../package/files.js";
import { hasRecordings, recordingPath } from "../../lab/testing/availability.js";
import { scratchFolder } from "../../lab/testing/cli.js";
import { newestReferenceTime, readSystemAlmanac } from "./almanacs.js";
import { planStudy } from "./plan.js";
import type { Plan } from "./plan.js";
import type { ScenarioInput } from "./scenario.js";

const folder = scratchFolder();
const THREE = packageFile("fixtures/almanacs/three.yuma.txt");
const GPS = { constellations: [{ nominal: "gps24" }] } satisfies ScenarioInput;
const WALKER = { system: "C", satellites: 6, planes: 3, phasing: 1, inclinationDeg: 55, semiMajorAxisM: 27e6 } as const;
const FIGURES = { ura: 2, ure: 1, biasInt: 0.5, pSat: 1e-4, pConst: 0 };

const ids = (plan: Plan) => plan.sky.satellites.map(({ id }) => id);
const degrees = (radians: number) => Math.round((radians * 180) / Math.PI);

function almanacWith(name: string, numbers: number[], changes: Partial<AlmanacEntry> = {}) {
  const [entry] = parseAlmanac(readFileSync(THREE, "utf8"), THREE).entries;
  writeFileSync(join(folder, name), yumaText(numbers.map((number) => ({ ...entry, ...changes, number }))));
  return join(folder, name);
}

describe("a scenario", () => {
  test("that names only a constellation is a day of LPV-200 over the world", async () => {
    const { summary, places, targets, sky } = await planStudy(GPS);
    expect(summary).toMatchObject({ epochs: 288, stepS: 300, gridStepDeg: 10, vals: [35] });
    expect(summary.limits).toEqual({ hal: 40, emt: 15, sigmaAcc: 10 / 5.33 });
    expect([places.length, targets, sky.maskDeg]).toEqual([648, [0.995], 5]);
    expect(sky.settings).toMatchObject({ convention: "add", exclusion: true, pConst: { G: 1e-8 } });
  });

  test("passes its own limits on to the optimiser", async () => {
    const { summary, sky } = await planStudy({ ...GPS, limits: { val: 20, emt: null, sigmaAcc: 1.5 } });
    expect(summary).toMatchObject({ vals: [20], limits: { hal: 40, emt: null, sigmaAcc: 1.5 } });
    expect(sky.settings.budget).toMatchObject({ emtMax: Infinity, sigmaAccMaxVert: 1.5 });
  });

  test("takes the caller's vertical limits if they are lengths, and does not keep them", async () => {
    expect((await planStudy(GPS, { vals: [20, 25] })).summary.vals).toEqual([20, 25]);
    expect((await planStudy(GPS)).summary.vals).toEqual([35]);
    await expect(planStudy(GPS, { vals: [NaN] })).rejects.toThrow("must be a finite number");
  });

  test("follows ADD v4.2 where it says so, and under ICAO's support data unless it says otherwise", async () => {
    for (const [keys, standard, nEs, userModel] of [
      [{}, "add4.2", 25, "dualFrequency"],
      [{ isd: "study" }, "add3", 1, "airborne"],
      [{ isd: "study", standard: "add4.2" }, "add4.2", 25, "dualFrequency"],
      [{ isd: "icao" }, "add4.2", 25, "dualFrequency"],
      [{ isd: "icao", standard: "add3" }, "add3", 1, "airborne"],
    ]) {
      const { summary, sky } = await planStudy({ ...GPS, ...keys });
      expect([summary.standard, sky.settings.budget.nEs, sky.satellites[0].userModel]).toEqual([
        standard,
        nEs,
        userModel,
      ]);
    }
  });

  test("under an RNP profile has no vertical limit", async () => {
    const { summary } = await planStudy({ ...GPS, profile: "rnp03" });
    expect(summary).toMatchObject({ vals: [], limits: { hal: 556, emt: null, sigmaAcc: null } });
  });

  test.each([
    [100, 30, 4],
    [0.3, 0.1, 3],
    ["2h", "10min", 12],
    [1, "1d", 1],
  ])("with a span of %s in steps of %s has %i epochs", async (span, step, epochs) => {
    expect((await planStudy({ ...GPS, span, step })).summary.epochs).toBe(epochs);
  });

  test("finds its almanac and its support data beside itself", async () => {
    const home = join(folder, "home");
    mkdirSync(home);
    copyFileSync(THREE, join(home, "a.alm"));
    writeFileSync(join(home, "isd.json"), JSON.stringify({ constellations: { G: FIGURES } }));
    writeFileSync(join(home, "s.json"), JSON.stringify({ constellations: [{ almanac: "a.alm" }], isd: "isd.json" }));
    const plan = await planStudy(join(home, "s.json"));
    expect(plan.inputs.toSorted()).toEqual(["a.alm", "isd.json", "s.json"].map((name) => join(home, name)));
    expect(plan.sky.satellites[0]).toMatchObject({ id: "G02", ura: 2, ure: 1, biasInt: 0.5 + 1.6, pSat: 1e-4 });
  });

  test("may hold its support data, with exceptions by satellite", async () => {
    const isd = { constellations: { G: { ...FIGURES, ura: "broadcast" } }, satellites: { G02: { ura: 9 } } };
    const { sky } = await planStudy({ ...GPS, isd, broadcastUraM: 3.4 });
    expect(sky.satellites.slice(0, 3).map(({ ura }) => ura)).toEqual([3.4, 9, 3.4]);
  });

  test("sets up a Walker pattern plane by plane", async () => {
    const plan = await planStudy({ constellations: [{ walker: { ...WALKER, nodeDeg: 10, firstNumber: 19 } }] });
    expect(plan.sky.satellites.map(({ id, orbit }) => `${id} ${degrees(orbit.omega0)} ${degrees(orbit.m0)}`)).toEqual([
      ...["C19 10 0", "C20 10 180", "C21 130 60"],
      ...["C22 130 240", "C23 250 120", "C24 250 300"],
    ]);
  });

  test.each([
    [{ constellations: [] }, "constellations: must have at least 1 entry"],
    [{ ...GPS, mask: 5 }, "mask: is not a known key"],
    [{ constellations: [{ nominal: "gps" }] }, 'constellations[0].nominal: must be "gps24" or'],
    [{ constellations: [{ nominal: "gps24", almanac: "a" }] }, "constellations[0]: must have exactly one of"],
    [{ constellations: [{ nominal: "galileo24" }, { nominal: "galileo27" }] }, "constellations[1]: holds E01"],
    [{ constellations: [{ walker: { ...WALKER, planes: 4 } }] }, "constellations[0].walker.planes: must divide"],
    [{ constellations: [{ walker: { ...WALKER, semiMajorAxisM: 27e3 } }] }, "semiMajorAxisM: must be at least"],
    [{ constellations: [{ walker: WALKER }], isd: "icao" }, "isd: icao has no figures for BeiDou"],
    [{ constellations: [{ almanac: THREE }], remove: ["G02", "G32"] }, "every satellite is out of service"],
    [{ constellations: [{ almanac: "absent.alm" }] }, "absent.alm: no such file"],
    [{ ...GPS, remove: ["G25"] }, "remove[0]: G25 is in no constellation"],
    [
      { ...GPS, profile: "vehicle" },
      "profile: must be one of lpv200, lpv250, rnp01, rnp03. A prediction is for an aircraft",
    ],
    [{ ...GPS, isd: "icoa" }, "isd: icoa is not a file, and not one of committed, study, paper, icao"],
    [{ ...GPS, isd: { constellations: { G: { ...FIGURES, pSat: 2 } } } }, "isd.constellations.G.pSat: must be below 1"],
    [{ ...GPS, availability: 99.5 }, "availability[0]: must be a fraction"],
    [{ ...GPS, budget: { pHmiVert: 0 } }, "scenario: budget.pHmiVert must be"],
    [{ ...GPS, allocation: "joint" }, "needs the paper convention"],
    [{ ...GPS, faults: "single" }, 'faults: can be "single" only under the convention "paper"'],
    [{ ...GPS, grid: {}, places: [{ lat: 0, lon: 0 }] }, 'places: cannot be given with "grid"'],
    [{ ...GPS, grid: { lat: [50, 40] } }, "grid.lat: must go from south to north"],
    [{ ...GPS, start: "2024-02-30" }, "start: must be like 2024-05-03T12:00:00"],
    [{ ...GPS, step: 0 }, "step: must be from 0.001s to 3653d"],
    [{ ...GPS, span: "10y" }, "span: must be seconds, or a number with s, min, h or d"],
    [{ ...GPS, span: "4000d" }, "span: must be from 0.001s to 3653d"],
    [{ ...GPS, step: 0.001 }, "step: gives 86400000 epochs"],
    [{ ...GPS, version: 2 }, "version: must be 1"],
  ])("%j is refused", async (scenario, message) => {
    await expect(planStudy(scenario as ScenarioInput)).rejects.toThrow(message);
  });
});

describe("an almanac", () => {
  test("loses its unhealthy satellites, and those taken out", async () => {
    const plan = await planStudy({ constellations: [{ almanac: THREE }], remove: ["G32"] });
    expect(plan.summary.constellations).toEqual([
      { system: "G", source: "three.yuma.txt", satellites: 1, removed: ["G11", "G32"] },
    ]);
    expect(ids(plan)).toEqual(["G02"]);
  });

  test("with IDs from 75 is Galileo's", async () => {
    const almanac = almanacWith("maast.alm", [75, 104], { sqrtA: 5440 });
    expect(ids(await planStudy({ constellations: [{ almanac }] }))).toEqual(["E01", "E30"]);
  });

  test("with IDs from 1 and Galileo's orbits is not taken for GPS", async () => {
    const almanac = almanacWith("prn.alm", [1, 36], { sqrtA: 5440 });
    await expect(planStudy({ constellations: [{ almanac }] })).rejects.toThrow('as "system" beside');
    expect(ids(await planStudy({ constellations: [{ almanac, system: "E" }] }))).toEqual(["E01", "E36"]);
  });

  test("that mixes systems gives each its own, and says what it passed over", async () => {
    const almanac = almanacWith("mixed.alm", [3, 40, 76]);
    const warnings: string[] = [];
    const constellations = (["G", "E"] as const).map((system) => ({ almanac, system }));
    expect(ids(await planStudy({ constellations }, { warn: (text) => warnings.push(text) }))).toEqual(["G03", "E02"]);
    expect(warnings[0]).toContain("IDs 40, 76 are not taken as GPS");
  });

  test.each([
    ["2024-05-01", "2024-05-02T16:38:24"],
    ["2030-01-01", "2024-05-02T16:38:24"],
    ["2040-01-01", "2024-05-02T16:38:24"],
    ["2010-01-01", "2004-09-16T16:38:24"],
  ])("of week 264, read on %s, is from %s", async (today, time) => {
    const almanac = await readSystemAlmanac(THREE, undefined, () => undefined);
    expect(formatGpsTime(newestReferenceTime([almanac], new Date(today)))).toBe(time);
  });

  test.each([
    ["2024-05-03", 0],
    ["2004-09-17", 0],
    ["2024-08-01", 1],
  ])("of week 264, used on %s, gives %i warnings of its age", async (start, count) => {
    const warnings: string[] = [];
    await planStudy(
      { constellations: [{ almanac: THREE }], start, signals: "l1l2" },
      { warn: (text) => warnings.push(text) },
    );
    expect(warnings).toHaveLength(count);
  });
});

describe.runIf(hasRecordings())("the public almanac", () => {
  const plan = (name: string, start?: string) =>
    planStudy({ constellations: [{ almanac: recordingPath(`almanacs/${name}`) }], start });

  test.each([
    ["20160331.alm", "G01", "G32", 31],
    ["alm01jan2020.txt", "G01", "G32", 30],
    ["alm_gal_ed259.txt", "E01", "E24", 24],
    ["alm_gps_ed259.txt", "G01", "G24", 24],
    ["almgalileo.txt", "E01", "E30", 30],
    ["almmops.txt", "G01", "G24", 24],
    ["current.al3", "G01", "G31", 29],
  ])("%s runs from %s to %s", async (name, first, last, count) => {
    const loaded = ids(await plan(name));
    expect([loaded[0], loaded.at(-1), loaded.length]).toEqual([first, last, count]);
  });

  function gapsM(one: Plan, other: Plan) {
    const position = ({ sky }: Plan, id: string) =>
      satelliteState(sky.satellites.filter((each) => each.id === id)[0].orbit, sky.start).ecef;
    const gapM = (id: string) => Math.hypot(...position(one, id).map((x, axis) => x - position(other, id)[axis]));
    return ids(one)
      .map(gapM)
      .sort((a, b) => a - b);
  }

  test.each([
    ["almmops.txt", "gps24", 1],
    // The file has one anomaly of 120.000017°.
    ["almgalileo.txt", "galileo30", 10],
  ] as const)("%s is the built-in %s, to %i m", async (name, nominal, toleranceM) => {
    const start = "2013-02-10T05:00:00";
    expect(
      gapsM(await plan(name, start), await planStudy({ constellations: [{ nominal }], start })).at(-1),
    ).toBeLessThan(toleranceM);
  });

  test("in SEM agrees with one in YUMA from four weeks later", async () => {
    const [sem, yuma] = await Promise.all(["current.al3", "20160331.alm"].map((name) => plan(name, "2016-03-17")));
    // Three satellites are hundreds of kilometres apart, as after a manoeuvre.
    expect(gapsM(sem, yuma).at(-4)).toBeLessThan(50e3);
  });
});
