import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../lab/testing/cli.js";
import { semText, yumaText } from "../../lab/testing/formats/almanac/write.js";
import { recordText } from "../../lab/testing/formats/navigation-text.js";
import { rawx } from "../../lab/testing/formats/ubx/encode.js";
import { FIRST, framesOf, measured, satellitesOf, WARM_UP } from "../../lab/testing/guard/logs.js";
import { SUPPORT_PRESETS } from "../config/integrity-support.js";
import { parseAlmanac } from "../formats/almanac.js";
import { parseGpsTime } from "../gnss/calendar.js";
import { formatGpsTime } from "../gnss/time.js";
import { packageFile } from "../package/files.js";
import { replayRecords } from "../replay/replay.js";
import { BROADCAST_IONOSPHERE } from "../simulate/atmosphere.js";
import { ephemerisText, navigationHeader } from "../simulate/rinex-writer.js";
import { simulatedEphemerides, simulatedEpochs } from "../simulate/simulation.js";
import { planStudy } from "./plan.js";
import { placeOnRoute } from "./places.js";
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
/** With CNAV records, of which only the health and the times are kept. */
function rinex4Text(records) {
  const textOf = (record) => {
    const { id, message, health, toe, transmitted } = record;
    if (message !== "CNAV") return `> EPH ${id} ${message}\n${ephemerisText(record)}`;
    const date = formatGpsTime(toe).replace(/\D/g, " ");
    const times = { date, toe: toe % 604_800, sent: transmitted % 604_800, week: 2312, fit: 2312 };
    return recordText({ id, message, health, ...times, corrections: [0, 0, 0, 0] }, { version: 4 });
  };
  return navigationHeader(SIMULATION).replace("3.04", "4.00") + records.map(textOf).join("");
}
const navigation = saved("day.nav.gz", gzipSync(navigationText(RECORDS)));
const REAL = { constellations: [{ navigation }], places: [PLACE], isd: "study" };
const DESIGN = { constellations: [{ nominal: "gps24" }, { nominal: "galileo24" }], start: DAY, isd: "study" };

const ENTRIES = parseAlmanac(readFileSync(packageFile("fixtures/almanacs/three.yuma.txt"), "utf8"), "three").entries;

const UP_TO_NOON = [
  ...simulatedEpochs({ ...SIMULATION, start: parseGpsTime(`${DAY}T11:50`), durationS: 601, intervalS: 10 }),
];
const NOON_RECORDS = RECORDS.filter(({ toe }) => Math.abs(toe - UP_TO_NOON[0].time) < 3 * 3600);

/** The result of a replay of the simulated receiver at noon, once its smoothing has settled. */
async function replayedAtNoon(options = {}, records = NOON_RECORDS) {
  let last;
  const onEpoch = (epoch) => void (last = epoch);
  await replayRecords(
    { sources: [], batches: [records, UP_TO_NOON] },
    { profile: "lpv200", isd: "study", ...options, from: { afterS: 600 }, onEpoch },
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

  test.each([false, true])("predicts that of one frequency, where CNAV is %s", async (cnav) => {
    const sent = { kind: "ionosphere", system: "G", time: SIMULATION.start, ...BROADCAST_IONOSPHERE };
    const corrections = NOON_RECORDS.filter(({ id }) => cnav && id[0] === "G").map((record) => ({
      ...record,
      message: "CNAV",
      delays: { iscL1Ca: 0 },
    }));
    const replayed = await replayedAtNoon({ signals: "l1" }, [sent, ...NOON_RECORDS, ...corrections]);
    const predicted = await study({ ...AT_NOON, signals: "l1", cnav });
    expect(counts(predicted)).toEqual([replayed.used.length]);
    expect(vpls(predicted)[0] / replayed.vpl).toBeCloseTo(1, 2);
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

describe("a prediction and a replay have one rule", () => {
  const planOf = (records, keys) =>
    planStudy({ ...REAL, constellations: [{ navigation: saved("rule.nav", rinex4Text(records)) }], ...keys });
  const removed = ({ summary }) => summary.constellations.flatMap((each) => each.removed);
  const moved = (record, byS) => ({ ...record, toe: record.toe + byS, toc: record.toc + byS, transmitted: undefined });

  test.each([
    ["G07", -84],
    ["G07", -2],
    ["E05", -3],
    ["E05", 30],
  ])("%s is left out where its records are %i days from the others", async (id, days) => {
    const records = RECORDS.map((record) => (record.id === id ? moved(record, days * 86_400) : record));
    expect(removed(await planOf(records))).toEqual([id]);
    expect(removed(await planOf(records, { start: "2024-05-05" }))).toEqual([id]);
  });

  test("a satellite that the file's receiver saw for only a part of its day serves all day, and tomorrow", async () => {
    const records = RECORDS.filter(({ id, toe }) => id !== "E05" || toe < SIMULATION.start + 3600);
    const plan = await planOf(records, { span: "2d" });
    expect([removed(plan), plan.summary.satelliteOutages]).toEqual([[], []]);
  });

  test("a satellite that falls silent in a file of several days is out a day later", async () => {
    const later = [1, 2].flatMap((days) => RECORDS.map((record) => moved(record, days * 86_400)));
    const plan = await planOf([...RECORDS, ...later.filter(({ id }) => id !== "G07")], { start: DAY, span: "5d" });
    const [outage, ...others] = plan.summary.satelliteOutages;
    expect([outage.satellite, outage.to, others]).toEqual(["G07", "2024-05-08T00:00:00", []]);
    // Its last record is good for 2 h.
    expect((parseGpsTime(outage.from) - LAST_OF_G07.toe) / 3600).toBeCloseTo(26, 0);
  });

  test.each([
    ["CNAV calls L1 unhealthy", "CNAV", { health: 4 }, true],
    ["CNAV calls L5 alone unhealthy", "CNAV", { health: 1 }, false],
    ["it predicts no accuracy", "LNAV", { accuracyM: 8192 }, true],
    ["its orbit is too low", "LNAV", { sqrtA: 4000 }, true],
  ])("where %s", async (_, message, change, isOut) => {
    const [id] = (await replayedAtNoon()).used.filter((each) => each[0] === "G");
    const own = NOON_RECORDS.filter((record) => record.id === id && record.message === "LNAV");
    const others = NOON_RECORDS.filter((record) => record.id !== id || record.message !== message);
    const records = [...others, ...own.map((record) => ({ ...record, message, ...change }))];
    expect((await replayedAtNoon({}, records)).used.includes(id)).toBe(!isOut);
    expect(removed(await planOf(records, { start: `${DAY}T12:00`, span: 1 }))).toEqual(isOut ? [id] : []);
  });
});

describe("the signals of real satellites", () => {
  const gpsOf = async (scenario) =>
    (await planStudy(scenario)).summary.assumptions.find(({ label }) => label === "GPS").value;
  const almanac = packageFile("fixtures/almanacs/three.yuma.txt");

  test.each([[{ navigation }], [{ almanac }]])("are by default L1 C/A and L2, without CNAV: %j", async (source) => {
    const scenario = { constellations: [source], start: DAY };
    expect(await gpsOf(scenario)).toMatch(/^L1 C\/A \+ L2 P\(Y\).*no CNAV/);
    expect((await planStudy(scenario)).warnings).toEqual([]);
    expect(await gpsOf({ ...scenario, l5: ["G02"] })).toMatch(/^L1 C\/A \+ L5;/);
    for (const old of [DESIGN, { ...scenario, signals: "l1l5", cnav: true }]) {
      expect(await gpsOf(old)).toMatch(/^L1 C\/A \+ L5;(?!.*no CNAV)/);
    }
  });

  test("are those of the receiver whose log is given", async () => {
    const [L1, L2C, L5] = [0, 3, 7];
    const planOf = (signalsOf, keys) => {
      const ids = satellitesOf(measured(FIRST)).filter((id) => id[0] === "G");
      const ranges = ids.flatMap((id, index) =>
        signalsOf(index).map((sigId) => ({ svId: Number(id.slice(1)), sigId })),
      );
      const log = saved(
        "log.ubx",
        Buffer.concat([rawx(FIRST - 40, ranges), ...framesOf(WARM_UP).slice(1), rawx(FIRST, ranges)]),
      );
      return planStudy({ constellations: [{ navigation: log, system: "G" }], ...keys });
    };
    const { summary } = await planOf((index) => (index === 1 ? [L1] : [L1, L2C]));
    expect(summary.assumptions.at(-1).value).toMatch(/^L1 C\/A \+ L2C/);
    expect(summary.constellations[0].removed).toHaveLength(1);
    await expect(planOf(() => [L1])).rejects.toThrow(
      "no pair of signals to range on: say which to assume with --signals",
    );
    expect((await planOf(() => [L1, L5], { signals: "l1l5" })).summary.constellations[0].removed).toEqual([]);
  });
});

describe("L5", () => {
  const almanac = packageFile("fixtures/almanacs/three.yuma.txt");

  test.each([[{ navigation }], [{ almanac }]])(
    "is doubted where it is asked of real satellites: %j",
    async (source) => {
      const { warnings } = await planStudy({ constellations: [source], start: DAY, signals: "l1l5" });
      expect(warnings).toEqual([expect.stringContaining("does not say which GPS satellites send L5")]);
      expect((await planStudy(DESIGN)).warnings).toEqual([]);
    },
  );

  test("is told by a SEM almanac's configurations, with or without anti-spoofing", async () => {
    const entries = [9, 10, 11, 12, 3, 2, 11].map((configuration, index) => ({
      ...ENTRIES[0],
      number: index + 1,
      configuration,
    }));
    const constellations = [
      { almanac: saved("blocks.sem", semText(entries.with(6, { ...entries[6], uraIndex: 15 }))) },
    ];
    const planOf = (keys) => planStudy({ constellations, start: DAY, ...keys });
    const { summary, warnings } = await planOf({ signals: "l1l5" });
    expect([summary.constellations[0].removed, warnings]).toEqual([["G01", "G02", "G06", "G07"], []]);
    expect((await planOf({})).summary.constellations[0].removed).toEqual(["G07"]);
    expect((await planOf({ l5: ["G01"] })).summary.constellations[0].satellites).toBe(1);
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

test.each([
  [263, "used as dated", ["G11"]],
  [200, "left out", ["G02", "G11"]],
])("an almanac's record of week %i is named, is %s, and does not date the study", async (week, fate, removed) => {
  const almanac = saved("mixed.alm", yumaText(ENTRIES.with(0, { ...ENTRIES[0], week })));
  const { warnings, summary } = await planStudy({ constellations: [{ almanac }], start: DAY });
  expect(warnings).toEqual([`mixed.alm: G02 is of week ${week} and is ${fate}; the rest are of week 264`]);
  expect(summary.constellations[0].removed).toEqual(removed);
});

test.each([[DAY], [undefined]])("a BeiDou almanac may count its own weeks or GPS's (start %s)", async (start) => {
  const planOf = (week) => {
    const almanac = saved("beidou.alm", yumaText(ENTRIES.map((entry) => ({ ...entry, week }))));
    return planStudy({ constellations: [{ almanac, system: "C" }], start });
  };
  // 3 May 2024 is in GPS week 2312, which is BeiDou's week 956.
  for (const week of [956, 2312, 264]) {
    const { sky, warnings } = await planOf(week);
    expect([sky.satellites[0].orbit.toe, warnings]).toEqual([2312 * 604_800 + ENTRIES[0].toaS, []]);
  }
});

test("outages that overlap, in any order, are joined, and add nothing to the sky that each epoch goes through", async () => {
  const at = (minutes) => formatGpsTime(SIMULATION.start + 60 * minutes);
  const pairs = Array.from({ length: 300 }, (_, index) => [4 * index, 4 * index + 1]).reverse();
  const outages = pairs.flat().map((minute) => ({ satellite: "G03", from: at(minute), to: at(minute + 1.5) }));
  const { sky, summary } = await planStudy({ ...DESIGN, outages });
  expect(sky.satellites).toHaveLength(48);
  expect(summary.satelliteOutages).toEqual(
    pairs.toReversed().map(([minute]) => ({ satellite: "G03", from: at(minute), to: at(minute + 2.5) })),
  );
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
  expect(warnings).toEqual([expect.stringContaining("legacy.json: not UTF-8")]);
  expect((await runStudy(plan)).warnings).toEqual([expect.stringMatching(/^legacy.json: not/)]);
});

test("without CNAV, GPS's bias is widened as in a replay, and the study says so", async () => {
  const base = { ...DESIGN, places: [PLACE], span: "4h", step: "1h" };
  const { G, E } = SUPPORT_PRESETS.study.constellations;
  const widened = await study({ ...base, isd: { constellations: { G: { ...G, biasInt: 0.75 + 6 }, E } } });
  const found = await study({ ...base, cnav: false });
  expect(vpls(found)).toEqual(vpls(widened));
  expect(found.scenario.assumptions).toContainEqual({
    label: "GPS",
    value: expect.stringContaining("widened by 6 m"),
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
    [{ route: [route[0], { ...route[1], lat: 0, lon: -10 }] }, "route[1]: is on the opposite side"],
    [
      {
        route: [
          { ...route[0], lat: 90 },
          { ...route[1], lat: -89.9 },
        ],
      },
      "route[1]: is on the opposite side",
    ],
    [{ places: Array(300_001).fill({}) }, "places: must have at most 300000 entries"],
    [{ outages: Array(100_001).fill({}) }, "outages: must have at most 100000 entries"],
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
