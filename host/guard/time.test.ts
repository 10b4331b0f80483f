/** What the time is, and what else a receiver says: the guard and a replay of the same bytes agree. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../lab/testing/cli.js";
import { at, meaningOf } from "../../lab/testing/formats/binary/broadcast.js";
import { message1013, msm } from "../../lab/testing/formats/rtcm/encode.js";
import { altered, fnavDummy } from "../../lab/testing/formats/ubx/encode.js";
import { feedLog } from "../../lab/testing/gnss/front-end.js";
import { LOG_TIME, PLACE, recordsInView, rtcmEpoch } from "../../lab/testing/gnss/logs.js";
import { monRf, navDop, navStatus, pagesAt, rawxAt, rtcmRecords } from "../../lab/testing/gnss/timed-logs.js";
import { secSig, stretch } from "../../lab/testing/gnss/timed-logs.js";
import { readMavlink, readNmea, runGuard } from "../../lab/testing/guard/clients.js";
import { FIRST, navPvt } from "../../lab/testing/guard/logs.js";
import { explain } from "../explain/explain.js";
import { NmeaWriter } from "../output/nmea.js";
import { replay } from "../replay/replay.js";
import { ephemerisText, navigationHeader } from "../simulate/rinex-writer.js";
import { guard } from "./guard.js";

const MODEL = { profile: "lpv200", isd: "study" };
const GUARD = { ...MODEL, hal: 1000, val: 1000 };
const folder = scratchFolder();
let files = 0;

function saved(content) {
  const path = join(folder, `file${files++}`);
  writeFileSync(path, content);
  return path;
}

/** Such as "30F 20-": runs of epochs with a fix and without. */
const runsOf = (flags) =>
  flags
    .map((flag) => (flag ? "F" : "-"))
    .join("")
    .replace(/F+|-+/g, (run) => `${run.length}${run[0]} `)
    .trim();

async function guarded(frames, options = {}) {
  const { reports, warnings, summary } = await runGuard(frames.flat(), { ...GUARD, ...options });
  const read = reports.map(readNmea);
  return { runs: runsOf(read.map(({ fix }) => fix)), reports: read, warnings, summary };
}

async function replayed(frames, options = {}, others = []) {
  const epochs = [];
  const onEpoch = (epoch) => void epochs.push(epoch);
  const summary = await replay([saved(Buffer.concat(frames.flat())), ...others], { ...MODEL, ...options, onEpoch });
  return { runs: runsOf(epochs.map(({ result }) => result.hpl)), epochs, warnings: summary.warnings, summary };
}

/** After a leap to another week. A replay may still have the records of that time, and the guard waits an epoch for them. */
const moved = (afterS, count, weeks = 0) => stretch(FIRST + afterS, count, { weeks, unaided: 1 });
const mention = (text) => expect.arrayContaining([expect.stringMatching(text)]);

describe.each([
  ["the guard", guarded],
  ["the guard, with the monitor's position", (frames) => guarded(frames, { position: "monitor" })],
  ["a replay", replayed],
])("%s", (_, run) => {
  test.each([
    ["a week ahead", [stretch(FIRST, 5), moved(5, 5, 1), moved(10, 25)], /^5F 1- 4F (20- 5F|21- 4F)$/],
    ["an hour ahead", [stretch(FIRST, 5), stretch(FIRST + 3605, 5), stretch(FIRST + 10, 25)], "10F 20- 5F"],
    [
      "ahead for longer than it leapt",
      [stretch(FIRST, 5), stretch(FIRST + 55, 60), stretch(FIRST + 65, 25)],
      "65F 20- 5F",
    ],
    ["ahead from the start", [stretch(FIRST, 5, { weeks: 1 }), moved(5, 25)], "5F 21- 4F"],
    ["a week back", [stretch(FIRST, 5), moved(5, 10, -1), moved(15, 5)], /^5F (10- 5F|11- 4F)$/],
  ])("has true time again after a sky that was dated %s, and says so", async (_, frames, expected) => {
    const warnings = [expect.stringMatching(/time (has gone|goes) back/)];
    expect(await run(frames)).toMatchObject({ runs: expect.stringMatching(expected), warnings });
  });

  test.each([2, 7])("loses nothing to %i wild tags, at the start or later, ahead or behind", async (count) => {
    for (const weeks of [3, -3]) {
      const wild = (tow) => stretch(tow, count, { weeks, unaided: Infinity });
      expect((await run([wild(FIRST), stretch(FIRST + 10, 5)])).runs).toBe(`${count}- 5F`);
      const later = [stretch(FIRST, 3), wild(FIRST + 3), stretch(FIRST + 10, 5, { unaided: Infinity })];
      expect((await run(later)).runs).toBe(`3F ${count}- 5F`);
    }
  });

  test("never passes a stretch that is played again, however long", async () => {
    const { runs } = await run([stretch(FIRST, 40), stretch(FIRST, 43)]);
    expect(runs).toBe(run === replayed ? "43F" : "40F 40- 3F");
  });

  test("stops 120 s after the pages do, says why, and goes on when they do", async () => {
    const quiet = (afterS) => stretch(FIRST + afterS, 1, { unaided: Infinity });
    const frames = [quiet(0), pagesAt(FIRST), [1, 60, 119, 120, 3000].flatMap(quiet), stretch(FIRST + 3030, 2)];
    expect(await run(frames)).toMatchObject({ runs: "1- 3F 2- 2F", warnings: mention(/no navigation page.* G\d\d/) });
  });

  test("takes no week from one satellite, and loses no record while it waits for the next", async () => {
    for (const weeks of [1, -1, 300]) {
      const records = rtcmRecords(({ message }, place) => (message === "FNAV" && place === 0 ? weeks : 0));
      const { runs, warnings } = await run([rtcmEpoch(FIRST - 1), records, [0, 1, 2].flatMap(rtcmWithFix)]);
      expect([runs, warnings]).toEqual([expect.stringMatching(/^(1- )?3F$/), []]);
    }
  });

  test("lets the satellites overrule a station's date that is a week off", async () => {
    // MJD 60436 is the Monday after the true one.
    const frames = [
      message1013(60_436, 14_480),
      [-2, -1].flatMap(rtcmWithFix),
      rtcmRecords(),
      [0, 1].flatMap(rtcmWithFix),
    ];
    expect(await run(frames)).toMatchObject({
      runs: expect.stringMatching(/- 2F$/),
      warnings: mention(/another week/),
    });
  });

  test("is not carried into the next week by wild MSM times", async () => {
    const wild = [250_000, 500_000].map((aheadS) => msm("G", FIRST + aheadS));
    const { runs } = await run([
      rtcmEpoch(FIRST - 1),
      rtcmRecords(),
      rtcmWithFix(0),
      rtcmWithFix(1),
      wild,
      rtcmWithFix(2),
    ]);
    expect(runs).toMatch(/2F( \d-)? 1F$|3F$/);
  });
});

const rtcmWithFix = (afterS) => [...rtcmEpoch(FIRST + afterS), navPvt(FIRST + afterS)];

test("wild tags end neither a span of a replay nor the search for an epoch to explain", async () => {
  const frames = [stretch(FIRST, 3), stretch(FIRST + 3, 3, { weeks: 1, unaided: Infinity }), stretch(FIRST + 6, 9)];
  expect((await replayed(frames, { to: { afterS: 10 } })).runs).toBe("7F");
  expect((await explain([saved(Buffer.concat(frames.flat()))], { afterS: 8 }, MODEL)).epoch.time).toBe(at(FIRST + 8));
});

test("an alarm that came at a wild tag withdraws its satellite until its next ephemeris, and no longer", async () => {
  const { prn } = recordsInView().find(({ message }) => message === "FNAV");
  const wild = [rawxAt(FIRST + 1, { weeks: 50 }), fnavDummy(prn)];
  const log = [stretch(FIRST, 1), wild, rawxAt(FIRST + 2), rawxAt(FIRST + 59), stretch(FIRST + 60, 1)];
  const fed = await feedLog(log);
  expect(fed.map(({ leftOut }) => leftOut.some(({ reason }) => reason === "unhealthy"))).toEqual([
    false,
    false,
    true,
    true,
    false,
  ]);
});

describe("pages that stop", () => {
  const [silent] = recordsInView()
    .filter(({ message }) => message === "LNAV")
    .slice(1);
  const id = meaningOf(silent).id;
  const others = pagesAt(FIRST + 130, 0, (record) => record !== silent);
  const frames = [stretch(FIRST, 1), stretch(FIRST + 100, 1, { unaided: Infinity }), others, rawxAt(FIRST + 130)];

  test("on one satellite cost that one", async () => {
    const { epochs } = await replayed(frames);
    expect(epochs[2].leftOut.filter(({ reason }) => reason === "unheard")).toEqual([{ id, reason: "unheard" }]);
    expect(epochs[2].result.status).toBe("ok");
  });

  test("cost nothing beside a navigation file of that time", async () => {
    const fileAt = (toe) =>
      navigationHeader({ start: toe, seed: 1 }) +
      ephemerisText({ ...meaningOf(silent), toe, toc: toe, health: 0, accuracyM: 2 });
    const reasonsWith = async (toe) =>
      (await replayed(frames, {}, [saved(fileAt(toe))])).epochs[2].leftOut.map(({ reason }) => reason);
    expect(await reasonsWith(at(100_800))).not.toContain("unheard");
    expect(await reasonsWith(at(14_400))).toContain("unheard");
  });
});

describe.each([-0.03, 0.016, 0.025, 0.5, 1])("a receiver's clock that is %f s off", (clockS) => {
  const frames = stretch(FIRST, 3, { clockS });
  const TIMES = ["040122.00", "040123.00", "040124.00"];

  test.each(["receiver", "monitor"])("leaves the guard with the %s's position at its own instant", async (position) => {
    const { runs, reports, warnings } = await guarded(frames, { position });
    expect([runs, reports.map(({ time }) => time), warnings]).toEqual(["3F", TIMES, []]);
  });

  test("leaves a replay's truth, own position and NMEA at that instant, and its rows at the tag", async () => {
    // It is at the place at each instant, and leaves it at 1,000 m/s.
    const rows = [0, 1, 2].map((afterS) => [FIRST + afterS, PLACE.height]);
    const track = (second) =>
      `gps_week,tow_s,lat,lon,height\n${[-0.1, 0, 0.1]
        .map((laterS) => `2312,${rows[second][0] + laterS},${PLACE.lat},${PLACE.lon},${PLACE.height + 1000 * laterS}\n`)
        .join("")}`;
    for (const second of [0, 2]) {
      const path = saved(track(second));
      const epoch = (await replayed(frames, { truth: path, protect: path })).epochs[second];
      const { result } = (await replayed(stretch(FIRST, 3), { protect: path })).epochs[second];
      expect([epoch.time, epoch.instant]).toEqual(
        [clockS, 0].map((offS) => expect.closeTo(at(FIRST + second) + offS, 5)),
      );
      expect(Math.hypot(...epoch.error)).toBeLessThan(0.5);
      expect(Math.hypot(...epoch.own.error)).toBeLessThan(0.01);
      expect(epoch.result.own.vpl).toBeCloseTo(result.own.vpl, 1);
      expect(readNmea(new NmeaWriter().sentencesOf(epoch)).time).toBe(TIMES[second]);
    }
    expect((await replayed(frames, { protect: "receiver" })).summary.own.epochs).toBe(3);
  });
});

test("a lone satellite of a system cannot move the instant", async () => {
  const lone = recordsInView().find(({ message }) => message === "FNAV");
  const pages = pagesAt(FIRST, 0, (record) => record.message === "LNAV" || record === lone);
  const spoilt = altered(rawxAt(FIRST), (payload) => {
    for (let at = 16; at < payload.length; at += 32) {
      if (payload[at + 20] === 2) payload.writeDoubleLE(payload.readDoubleLE(at) + 3e6, at);
    }
  });
  const support = { ura: 1, ure: 1, biasInt: 0.5, pSat: 1e-5, pConst: 0 };
  const isd = saved(JSON.stringify({ constellations: { G: support, E: support } }));
  const [epoch] = (await replayed([pages, spoilt], { isd })).epochs;
  expect([epoch.result.status, epoch.instant]).toEqual(["ok", expect.closeTo(at(FIRST), 5)]);
});

describe("a fix that is not of the ranges' instant", () => {
  test("is withheld", async () => {
    const frames = [
      pagesAt(FIRST),
      rawxAt(FIRST),
      navPvt(FIRST + 0.018),
      rawxAt(FIRST + 1, { tagS: -0.02 }),
      navPvt(FIRST + 1),
    ];
    expect(await guarded(frames)).toMatchObject({ runs: "2-", warnings: mention(/not of the instant/) });
    expect((await replayed(frames, { protect: "receiver" })).summary.own.epochs).toBe(0);
  });

  test("has the way that it moves meanwhile added to its levels", async () => {
    const levelsAt = async (laterS) =>
      (await guarded([pagesAt(FIRST), rawxAt(FIRST), navPvt(FIRST + laterS, { velN: 300, velE: 400, velD: -100 })]))
        .reports[0];
    const [onTime, late] = [await levelsAt(0), await levelsAt(0.01)];
    expect([late.hpl - onTime.hpl, late.vpl - onTime.vpl]).toEqual([expect.closeTo(5, 1), expect.closeTo(1, 1)]);
  });

  test.each([
    ["comes after the next epoch", (tow) => [rawxAt(tow), navPvt(tow - 0.2)], /comes too late/],
    ["comes for every fifth epoch", (tow, index) => [rawxAt(tow), ...(index % 5 ? [] : [navPvt(tow)])], /less often/],
    ["comes between the epochs", (tow) => [rawxAt(tow), navPvt(tow + 0.1)], /at other instants/],
  ])("is named as the cause where it %s", async (_, framesAt, cause) => {
    const frames = [pagesAt(FIRST), ...Array.from({ length: 21 }, (_, index) => framesAt(FIRST + index / 5, index))];
    expect((await guarded(frames)).warnings).toEqual([expect.stringMatching(cause)]);
    expect((await replayed(frames, { protect: "receiver" })).warnings).toEqual(mention(cause));
  });

  test("draws no warning where one is lost now and then", async () => {
    const frames = Array.from({ length: 20 }, (_, k) => [
      rawxAt(FIRST + k),
      ...(k % 4 === 1 ? [] : [navPvt(FIRST + k)]),
    ]);
    expect((await guarded([pagesAt(FIRST), ...frames])).warnings).toEqual([]);
  });
});

test("MSM3 is named at once, with a date or without", async () => {
  const frames = [...rtcmRecords().slice(0, 3), msm("G", FIRST, { level: 3 })];
  for (const approximateTime of [LOG_TIME, undefined]) {
    const warnings = [];
    function* live() {
      yield* frames;
      expect(warnings).toEqual([expect.stringMatching(/MSM4 to MSM7/)]);
    }
    await guard(live(), { ...MODEL, position: "monitor", approximateTime, warn: (text) => warnings.push(text) });
    expect(warnings).toHaveLength(1);
  }
  await expect(replayed(frames)).rejects.toThrow(/MSM4 to MSM7/);
});

test("the guard says after a minute that it waits for the week", async () => {
  const { warnings } = await guarded([msm("G", FIRST), msm("G", FIRST + 61)]);
  expect(warnings[0]).toMatch(/^so far .* which week/);
});

async function mavlinkOf(frames, name, options = {}) {
  const { bytes } = await runGuard([...pagesAt(FIRST), ...frames.flat()], { ...GUARD, output: "mavlink", ...options });
  return (await readMavlink(bytes)).filter((message) => message.name === name);
}

const epochAt = (afterS) => stretch(FIRST + afterS, 1, { unaided: Infinity });

test("NAV-DOP's dilutions go out while they are recent, and else the PDOP", async () => {
  const frames = [navDop(FIRST, 0.7, 1.1), epochAt(0), epochAt(1), navDop(FIRST + 1, 0.8, 1.2), epochAt(2), epochAt(9)];
  const sent = (await mavlinkOf(frames, "GPS_INPUT")).map(({ hdop, vdop }) => `${hdop.toFixed(2)} ${vdop.toFixed(2)}`);
  expect(sent).toEqual(["0.70 1.10", "0.70 1.10", "0.80 1.20", "1.31 1.31"]);
});

test.each([
  ["is newer than the table", { leapS: 19 }, "040121.00"],
  ["is not valid", { leapS: 19, recStat: 0 }, "040122.00"],
  ["is older", { leapS: 17 }, "040122.00"],
])("a receiver's count of leap seconds that %s", async (_, said, time) => {
  const frames = stretch(FIRST, 1, said);
  expect((await guarded(frames)).reports[0].time).toBe(time);
  expect(readNmea(new NmeaWriter().sentencesOf((await replayed(frames)).epochs[0])).time).toBe(time);
});

describe("a receiver's own detectors", () => {
  /** MAVLink's states of spoofing and jamming (1 ok, 3 detected), and of RAIM (2 ok, 3 failed). */
  const statesOf = async (frames, options) =>
    (await mavlinkOf(frames, "GNSS_INTEGRITY", options)).map(
      (m) => `${m.spoofingState}${m.jammingState}${m.raimState}`,
    );

  test.each([
    ["nothing", [], "002"],
    ["NAV-STATUS, sound", [navStatus(1)], "102"],
    ["NAV-STATUS, spoofed", [navStatus(2)], "303"],
    ["SEC-SIG 1, spoofed", [secSig(1, 3, 1)], "313"],
    ["SEC-SIG 2, spoofed", [secSig(2, 2, 1)], "313"],
    ["SEC-SIG 2, jammed", [secSig(2, 1, 2)], "132"],
    ["SEC-SIG, with its detectors off", [secSig(2, 2, 2, 0)], "002"],
    ["MON-RF, jammed on one band", [monRf(1, 3)], "032"],
    ["two messages that disagree", [navStatus(2), secSig(2, 1, 1)], "313"],
    ["spoofing that came and went between two epochs", [navStatus(3), navStatus(1)], "303"],
  ])("%s", async (_, said, expected) => {
    for (const position of ["receiver", "monitor"]) {
      expect(await statesOf([said, epochAt(0)], { position })).toEqual([expected]);
      const { bytes } = await runGuard([...rtcmRecords(), ...rtcmEpoch(FIRST - 1), ...said, ...rtcmWithFix(0)], {
        ...GUARD,
        output: "mavlink",
        position,
      });
      const m = (await readMavlink(bytes)).at(-1);
      expect(`${m.spoofingState}${m.jammingState}${m.raimState}`).toBe(expected);
    }
  });

  test("fail the fixes from the report of spoofing until it is taken back, and mark them in a replay", async () => {
    const spoofed = [rawxAt(FIRST + 1), navStatus(2), navPvt(FIRST + 1), epochAt(2)];
    const frames = [stretch(FIRST, 1), ...spoofed, navStatus(1), epochAt(3), epochAt(4)];
    expect(await guarded(frames)).toMatchObject({
      runs: "1F 3- 1F",
      summary: { failed: 3 },
      warnings: mention(/spoofing/),
    });
    const { epochs, runs, warnings } = await replayed(frames, { protect: "receiver" });
    expect([runs, runsOf(epochs.map(({ isSpoofed }) => !isSpoofed)), warnings]).toEqual([
      "5F",
      "1F 3- 1F",
      mention(/spoofing/),
    ]);
  });
});
