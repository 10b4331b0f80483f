import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../lab/testing/cli.js";
import { yumaText } from "../../lab/testing/formats/almanac/write.js";
import { SUPPORT_PRESETS } from "../config/integrity-support.js";
import { parseAlmanac } from "../formats/almanac/index.js";
import { parseGpsTime } from "../gnss/calendar.js";
import { formatGpsTime } from "../gnss/time.js";
import { packageFile } from "../package/files.js";
import { replayRecords } from "../replay/replay.js";
import { ephemerisText, navigationHeader } from "../simulate/rinex-writer.js";
import { simulatedEphemerides, simulatedEpochs } from "../simulate/simulation.js";
import { planStudy } from "./load.js";
import { placeOnRoute } from "./route.js";
import { runStudy } from "./run.js";

const folder = scratchFolder();
const study = async (scenario) => runStudy(await planStudy(scenario), { workers: 1 });
const vpls = ({ prediction }) => prediction.timeline.map(({ optimal }) => optimal.vpl);
const counts = ({ prediction }) => prediction.timeline.map(({ satellites }) => satellites);

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const PLACE = { lat: 45, lon: 10, height: 100 };
const DAY = "2024-05-03";
const SIMULATION = {
  place: PLACE,
  start: parseGpsTime(DAY),
  durationS: 86_400,
  intervalS: 30,
  seed: 1,
  systems: ["G", "E"],
};
const RECORDS = [...simulatedEphemerides(SIMULATION)];
const LAST_OF_G07 = RECORDS.findLast(({ id }) => id === "G07");
const navigationText = (records) => navigationHeader(SIMULATION) + records.map(ephemerisText).join("");
const navigation = saved("day.nav.gz", gzipSync(navigationText(RECORDS)));
const REAL = { constellations: [{ navigation }], places: [PLACE], signals: "auto" };
const DESIGN = { constellations: [{ nominal: "gps24" }, { nominal: "galileo24" }], start: DAY };

const UP_TO_NOON = [
  ...simulatedEpochs({ ...SIMULATION, start: parseGpsTime(`${DAY}T11:50`), durationS: 601, intervalS: 10 }),
];
const NOON_RECORDS = RECORDS.filter(({ toe }) => Math.abs(toe - UP_TO_NOON[0].time) < 3 * 3600);

/** The result of a replay of the simulated receiver at noon, once its smoothing has settled. */
async function replayedAtNoon(options = {}) {
  let last;
  const onEpoch = (epoch) => void (last = epoch);
  await replayRecords(
    { sources: [], batches: [NOON_RECORDS, UP_TO_NOON] },
    { ...options, from: { afterS: 600 }, onEpoch },
  );
  return { ...last.result, hadCnav: last.uncorrected.length === 0 };
}
const AT_NOON = { ...REAL, start: `${DAY}T12:00`, span: 1, cnav: (await replayedAtNoon()).hadCnav };

describe("a navigation file", () => {
  test("gives both systems for its own day", async () => {
    const { summary, warnings } = await planStudy(REAL);
    expect(summary).toMatchObject({ start: `${DAY}T00:00:00`, epochs: 288, satelliteOutages: [] });
    expect(summary.constellations.map(({ system, satellites }) => system + satellites)).toEqual(["G24", "E24"]);
    expect(warnings).toEqual([]);
  });

  test.each(["study", "icao"])("predicts the level that a replay gives under %s", async (isd) => {
    const standard = "add3";
    const [replayed, predicted] = [await replayedAtNoon({ isd, standard }), await study({ ...AT_NOON, isd, standard })];
    expect(counts(predicted)).toEqual([replayed.used.length]);
    expect(vpls(predicted)[0] / replayed.vpl).toBeCloseTo(1, 1);
  });

  test("leaves a system to an almanac or a design that has it, and may be one of several", async () => {
    const sources = async (constellations) =>
      (await planStudy({ constellations })).summary.constellations.map(({ source }) => source);
    expect(await sources([{ navigation }, { nominal: "gps24" }])).toEqual(["day.nav.gz", "gps24"]);
    expect(await sources([{ navigation, system: "E" }])).toEqual(["day.nav.gz"]);
    const later = saved("e.nav", navigationText(RECORDS.filter(({ id }) => id[0] === "E")));
    expect(await sources([{ navigation }, { navigation: later }])).toEqual(["day.nav.gz", "day.nav.gz, e.nav"]);
    await expect(sources([{ navigation: later, system: "G" }])).rejects.toThrow(
      "e.nav: holds no navigation data of GPS",
    );
  });

  test("takes a satellite out while it is unhealthy, and from then on if it stays so", async () => {
    const hour = ({ transmitted }) => (transmitted - SIMULATION.start) / 3600;
    const restored = RECORDS.find((record) => record.id === "E05" && hour(record) >= 9);
    const sick = (record) =>
      (record.id === "E05" && record.message === "INAV" && hour(record) >= 6 && hour(record) < 9) ||
      record === LAST_OF_G07;
    const file = saved(
      "sick.nav",
      navigationText(RECORDS.map((record) => ({ ...record, health: Number(sick(record)) }))),
    );
    const scenario = { ...REAL, constellations: [{ navigation: file }] };
    expect((await planStudy(scenario)).summary.satelliteOutages).toEqual([
      { satellite: "G07", from: formatGpsTime(LAST_OF_G07.transmitted), to: "2024-05-04T00:00:00" },
      { satellite: "E05", from: `${DAY}T06:00:00`, to: formatGpsTime(restored.transmitted) },
    ]);
    expect((await planStudy({ ...scenario, start: "2024-05-04" })).summary.constellations[0].removed).toEqual(["G07"]);
  });

  test("raises the URA while a satellite broadcasts a poor one", async () => {
    const poor = (record) => (record === LAST_OF_G07 ? { ...record, accuracyM: 8 } : record);
    const { sky } = await planStudy({
      ...REAL,
      constellations: [{ navigation: saved("ura.nav", navigationText(RECORDS.map(poor))) }],
    });
    expect(sky.satellites.filter(({ id }) => id === "G07").map(({ ura }) => ura)).toEqual([1.5, 9.65]);
  });

  test("that is old, or holds few satellites, draws a warning", async () => {
    expect((await planStudy({ ...REAL, start: "2024-06-03" })).warnings).toEqual([
      expect.stringContaining("days from"),
    ]);
    const few = [{ navigation: packageFile("fixtures/simulated/demo.nav"), system: "G" }];
    expect((await planStudy({ ...REAL, constellations: few })).warnings).toEqual([
      expect.stringContaining("only 11 GPS"),
    ]);
  });
});

describe("L5", () => {
  const almanac = packageFile("fixtures/almanacs/three.yuma.txt");

  test.each([[{ navigation }], [{ almanac }]])("is doubted on real satellites: %j", async (source) => {
    const { warnings } = await planStudy({ constellations: [source], start: DAY });
    expect(warnings).toEqual([expect.stringContaining("does not say which GPS satellites send L5")]);
    expect((await planStudy(DESIGN)).warnings).toEqual([]);
  });

  test("on the listed satellites only is the same as the others taken out", async () => {
    const all = Array.from({ length: 24 }, (_, index) => `G${String(index + 1).padStart(2, "0")}`);
    const base = { ...REAL, signals: "l1l5", step: "2h" };
    const listed = await study({ ...base, l5: all.slice(0, 15) });
    expect(listed.warnings).toEqual([]);
    expect(vpls(listed)).toEqual(vpls(await study({ ...base, remove: all.slice(15) })));
    expect((await planStudy({ ...base, signals: "l1l2", l5: [] })).summary.constellations[0].satellites).toBe(24);
  });
});

test("an almanac's record of another week is named, and does not date the study", async () => {
  const { entries } = parseAlmanac(readFileSync(packageFile("fixtures/almanacs/three.yuma.txt"), "utf8"), "three");
  const almanac = saved("mixed.alm", yumaText(entries.with(0, { ...entries[0], week: 200 })));
  const { warnings } = await planStudy({ constellations: [{ almanac }], start: DAY, signals: "l1l2" });
  expect(warnings).toEqual([expect.stringContaining("mixed.alm: G02 is of week 200, and the rest of week 264")]);
});

test("a scenario in a legacy code page draws a warning, and a start in UTC is converted", async () => {
  const text = JSON.stringify({
    ...DESIGN,
    places: [PLACE],
    span: 1,
    name: "Zürich",
    start: "2024-05-03T02:00:00+02:00",
  });
  const plan = await planStudy(saved("legacy.json", Buffer.from(text, "latin1")));
  const { summary, warnings } = plan;
  expect(summary).toMatchObject({ name: "Zürich", start: "2024-05-03T00:00:18" });
  expect(warnings).toEqual([expect.stringContaining("legacy.json, line 1: not UTF-8")]);
  expect((await runStudy(plan)).warnings).toEqual([expect.stringMatching(/^legacy.json, line 1/)]);
});

test("without CNAV, GPS's bias is widened as in a replay, and the study says so", async () => {
  const base = { ...DESIGN, places: [PLACE], span: "4h", step: "1h" };
  const { G, E } = SUPPORT_PRESETS.study.constellations;
  const widened = await study({ ...base, isd: { constellations: { G: { ...G, biasInt: 0.75 + 4.6 }, E } } });
  const found = await study({ ...base, cnav: false });
  expect(vpls(found)).toEqual(vpls(widened));
  expect(found.scenario.assumptions).toContainEqual({
    label: "GPS",
    value: expect.stringContaining("widened by 4.6 m"),
  });
});

test("a satellite's outage counts from its start up to its end", async () => {
  const base = { ...DESIGN, places: [PLACE], span: "4h", step: "1h" };
  const { used } = await replayedAtNoon();
  const [all, none] = await Promise.all([[], used].map((remove) => study({ ...base, remove }).then(vpls)));
  const outages = used.map((satellite) => ({ satellite, from: `${DAY}T01:00`, to: `${DAY}T03:00` }));
  expect(none.filter((vpl, epoch) => vpl === all[epoch])).toEqual([]);
  expect(vpls(await study({ ...base, outages }))).toEqual([all[0], none[1], none[2], all[3]]);
  expect((await planStudy({ ...base, start: "2024-05-04", outages })).warnings[0]).toContain("has no effect");
});

test("each named place has the outages that it has by itself", async () => {
  const places = [
    { name: "a", ...PLACE },
    { name: "b", lat: -30, lon: 140 },
  ];
  const base = { ...DESIGN, limits: { val: 22 }, step: "20min" };
  const together = await study({ ...base, places });
  for (const [index, place] of places.entries()) {
    const { outages } = (await study({ ...base, places: [place] })).prediction;
    expect(outages.length).toBeGreaterThan(0);
    expect(together.places[index].outages).toEqual(outages);
  }
});

describe("a route", () => {
  const route = [
    { time: `${DAY}T00:00`, lat: 0, lon: 170, height: 0 },
    { time: `${DAY}T04:00`, lat: 0, lon: -150, height: 10_000 },
  ];
  const { constellations } = DESIGN;

  test("has the levels of each place that it passes, up to its arrival", async () => {
    const flown = await study({ constellations, route, step: "1h", limits: { val: 1 } });
    expect(flown.scenario.epochs).toBe(5);
    for (const [hour, vpl] of vpls(flown).entries()) {
      const places = [{ lat: 0, lon: 170 + 10 * hour, height: 2500 * hour }];
      expect(vpl).toBeCloseTo(
        vpls(await study({ constellations, places, start: `${DAY}T0${hour}:00`, span: 1 }))[0],
        3,
      );
    }
    expect(flown.prediction.outages[0].at).toEqual({ lat: 0, lon: expect.closeTo(170) });
  });

  test("follows the great circle, over a pole if need be", () => {
    const across = [
      { time: 0, lat: 60, lon: 0, height: 0 },
      { time: 4, lat: 60, lon: 180, height: 0 },
    ];
    expect([-1, 1, 2].map((time) => placeOnRoute(across, time).lat)).toEqual(
      [60, 75, 90].map((lat) => expect.closeTo(lat)),
    );
  });

  test.each([
    [{ route: route.toReversed() }, "route[1].time: must be after the one before"],
    [{ route, places: [PLACE] }, "route: cannot be given with"],
    [{ route, start: "2024-05-04" }, "route: lies outside"],
    [{ outages: [{ satellite: "G31", from: DAY, to: "2024-05-04" }] }, "outages[0].satellite: G31 is in no"],
    [{ outages: [{ satellite: "G01", from: DAY, to: DAY }] }, 'outages[0].to: must be after "from"'],
    [{ afterExclusion: true, exclusion: false }, 'afterExclusion: needs "exclusion"'],
  ])("%j is refused", (keys, message) => expect(planStudy({ constellations, ...keys })).rejects.toThrow(message));
});

describe("after an exclusion", () => {
  test.each([
    ["lpv200", "vpl", true],
    ["rnp03", "hpl", true],
    ["lpv200", "vpl", "constellations"],
  ])("under %s, the %s is the worst that a replay gives with a fault (%s)", async (profile, level, afterExclusion) => {
    const { used, [level]: faultFree } = await replayedAtNoon({ profile });
    const levels = [];
    for (const target of afterExclusion === true ? used : ["E"]) {
      const result = await replayedAtNoon({ profile, inject: [`${target}:step=3000`] });
      expect(result.status).toBe("excluded");
      levels.push(result[level]);
    }
    const [{ optimal }] = (await study({ ...AT_NOON, profile, afterExclusion })).prediction.timeline;
    const [{ optimal: plain }] = (await study({ ...AT_NOON, profile })).prediction.timeline;
    expect(Math.max(...levels) / faultFree).toBeGreaterThan(1.1);
    expect(optimal[level] / plain[level]).toBeCloseTo(Math.max(...levels) / faultFree, 1);
  });

  test("five satellites, which can only detect, give no service", async () => {
    const base = {
      constellations: [{ nominal: "gps24" }],
      places: [PLACE],
      profile: "rnp03",
      maskDeg: 15,
      step: "20min",
    };
    const [plain, strict] = [await study(base), await study({ ...base, afterExclusion: true })];
    const withFive = ({ prediction }) => prediction.timeline.filter(({ satellites }) => satellites === 5);
    expect(withFive(plain).some(({ optimal }) => optimal.hpl !== null)).toBe(true);
    expect(withFive(strict).every(({ optimal }) => optimal.hpl === null)).toBe(true);
  });
});
