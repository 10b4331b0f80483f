/** What the guard passes on and what it withholds, from a receiver's bytes to an autopilot's. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readMavlink, readNmea, runGuard } from "../../lab/testing/guard/clients.js";
import {
  FIRST,
  flight,
  measured,
  navPvt,
  OWN,
  satellitesOf,
  WARM_UP,
  withFaults,
} from "../../lab/testing/guard/logs.js";
import { bytesOfEpoch, flownEpochs } from "../../lab/testing/guard/flights.js";
import { PLACE } from "../../lab/testing/gnss/logs.js";
import { packageFile } from "../package/files.js";
import { guard } from "./guard.js";

const DEGREES_PER_M = 1 / 111_132;
const SATELLITES = satellitesOf(measured(FIRST));

/** Without that of the warm-up. */
async function reportsOf(frames, options) {
  return (await runGuard([WARM_UP, ...frames], options)).reports.slice(1).map(readNmea);
}

const withOwn = (changes) => flight(2, (tow) => [measured(tow), navPvt(tow, changes)]);
const fixesIn = (reports) => reports.map(({ fix }) => (fix ? "F" : "-")).join("");

describe("a sound receiver", () => {
  test("has its own fix passed on, with its velocity and with levels", async () => {
    const [report] = await reportsOf(flight(1));
    expect(report).toMatchObject({ time: "040122.00", date: "290424", status: "S", excluded: [] });
    expect(report.fix).toEqual({
      ...{ lat: expect.closeTo(OWN.lat, 9), lon: expect.closeTo(OWN.lon, 9), quality: 1 },
      ...{ height: expect.closeTo(101.23, 9), hMsl: 61, knots: 9.719, course: 306.87 },
    });
    expect(report.hpl).toBeGreaterThan(5);
    expect(report.vpl).toBeLessThan(60);
  });

  test.each([
    [0b0000_0011, 2, 4],
    [0b0100_0011, 5, 5],
    [0b1000_0011, 4, 6],
  ])("keeps its kind of fix: flags %d are quality %d and fix type %d", async (flags, quality, fixType) => {
    expect((await reportsOf(withOwn({ flags })))[0].fix.quality).toBe(quality);
    const { reports } = await runGuard([WARM_UP, ...withOwn({ flags })], { output: "mavlink" });
    expect((await readMavlink(reports[1]))[1].fixType).toBe(fixType);
  });

  test("is not mixed with the monitor's position, which needs no NAV-PVT and has no velocity", async () => {
    const options = { position: "monitor" };
    const reports = await reportsOf(withOwn({ lat: 46, hMsl: 900 }), options);
    expect(await reportsOf(flight(2, measured), options)).toEqual(reports);
    // EGM96 is 39.0 m here.
    expect(reports[0].fix).toMatchObject({ knots: undefined, course: undefined, hMsl: expect.closeTo(61, -1.3) });
    expect(reports[0].fix).toMatchObject({ lat: expect.closeTo(PLACE.lat, 5), height: expect.closeTo(100, 0) });
  });
});

describe("a wrong fix", () => {
  const SETTINGS = [
    {},
    { convention: "tight" },
    { isd: "icao" },
    { exclusion: false },
    { profile: "rnp01" },
    { rate: 0 },
  ];
  const MOVES = [
    ["north", { lat: OWN.lat + 1000 * DEGREES_PER_M }, "hpl"],
    ["west", { lon: OWN.lon - 1000 * DEGREES_PER_M * Math.SQRT2 }, "hpl"],
    ["up", { height: OWN.height + 1000, hMsl: OWN.hMsl + 1000 }, "vpl"],
    ["down, in its sea-level height alone", { hMsl: OWN.hMsl - 1030 }, "vpl"],
  ];

  test.each(MOVES)("1 km %s is covered by its level, and withheld at a limit of 500 m", async (_, move, level) => {
    const limit = level === "hpl" ? "hal" : "val";
    for (const settings of SETTINGS) {
      const [free] = await reportsOf(withOwn(move), { ...settings, limits: false });
      expect(free[level]).toBeGreaterThan(1000);
      const limited = await reportsOf(withOwn(move), { ...settings, limits: false, [limit]: 500 });
      expect(fixesIn([free, ...limited])).toBe("F--");
    }
  });

  test.each([
    ["on the far side of the Earth", { lat: -45, lon: -170 }],
    ["along the horizon", { lat: -45 }],
    ["at latitude and longitude zero", { lat: 0, lon: 0 }],
  ])("%s is withheld at either limit", async (_, move) => {
    expect(fixesIn(await reportsOf(withOwn(move), { hal: 1e4, limits: false }))).toBe("--");
    expect(fixesIn(await reportsOf(withOwn(move), { val: 1e4, limits: false }))).toBe("--");
  });

  test.each([...MOVES, ["100 km north", { lat: OWN.lat + 1e5 * DEGREES_PER_M }]])(
    "%s is withheld by default",
    async (_, move) => expect(fixesIn(await reportsOf(withOwn(move)))).toBe("--"),
  );

  test("costs only its own epoch", async () => {
    const frames = flight(3, (tow, index) => [measured(tow), navPvt(tow, index === 1 ? MOVES[0][1] : {})]);
    expect(fixesIn(await reportsOf(frames, { hal: 500 }))).toBe("F-F");
  });

  test("is passed on under --report-only, marked unsafe", async () => {
    const [report] = await reportsOf(withOwn(MOVES[0][1]), { hal: 500, reportOnly: true });
    expect(report).toMatchObject({ status: "U", fix: { lat: expect.closeTo(MOVES[0][1].lat, 6) } });
  });

  test("has no figure in MAVLink where its level does not fit, and never a smaller one", async () => {
    const { reports } = await runGuard([WARM_UP, ...withOwn(MOVES[0][1])], { output: "mavlink", hal: 500 });
    const [, input, integrity] = await readMavlink(reports[1]);
    expect(input).toMatchObject({ fixType: 1, lat: 0, lon: 0, alt: 0, vn: 0, ignoreFlags: 255 });
    expect(integrity).toMatchObject({ raimState: 3, raimHfom: 65_535 });
  });

  test.each([
    ["no fix", { fixType: 0 }],
    ["dead reckoning alone", { fixType: 1 }],
    ["two dimensions", { fixType: 2 }],
    ["time alone", { fixType: 5 }],
    ["beyond the receiver's own masks", { flags: 0 }],
    ["an invalid position", { flags3: 1 }],
    ["a latitude beyond the pole, which is the true place", { lat: 180 - OWN.lat, lon: OWN.lon - 180 }],
  ])("that the receiver gives as %s is never passed on", async (_, changes) => {
    expect(fixesIn(await reportsOf(withOwn(changes), { reportOnly: true }))).toBe("--");
  });
});

describe("a faulty range", () => {
  const faulty = (errors, count = 3, until = count) =>
    flight(count, (tow, index) => [withFaults(measured(tow), index < until ? errors : {}), navPvt(tow)]);

  test.each([{}, { position: "monitor" }, { convention: "tight" }])(
    "is excluded, and fixes go on: %j",
    async (options) => {
      const reports = await reportsOf(faulty({ [SATELLITES[1]]: 300 }), { ...options, hal: 500 });
      expect(fixesIn(reports)).toBe("FFF");
      expect(reports[2].excluded).toEqual([SATELLITES[1]]);
    },
  );

  test("that cannot be excluded stops the fixes, until five seconds after it has gone", async () => {
    const reports = await reportsOf(faulty({ [SATELLITES[1]]: 300 }, 9, 2), { exclusion: false });
    expect(fixesIn(reports)).toBe("-------FF");
    expect(reports.slice(0, 7).map(({ hpl }) => hpl)).toEqual(Array(7).fill(undefined));
  });

  test.each(["receiver", "monitor"])("is reported beside the %s's position under --report-only", async (position) => {
    const options = { exclusion: false, reportOnly: true, position };
    const reports = await reportsOf(faulty({ [SATELLITES[1]]: 300 }, 7, 1), options);
    expect(reports.map(({ status }) => status).join("")).toBe("UCCCCCS");
    expect(reports.map(({ hpl }) => hpl !== undefined)).toEqual([...Array(6).fill(false), true]);
  });
});

test("the manual's flight is the simulated one, and has its fixes passed on by default", async () => {
  const log = Buffer.concat(flownEpochs(60).map(bytesOfEpoch));
  expect(log.equals(readFileSync(packageFile("fixtures/simulated/flight.ubx")))).toBe(true);
  const { summary, warnings } = await runGuard(log);
  expect([summary.fixes > 50, warnings]).toEqual([true, []]);
});

test("a limit is met by a level that equals it, and by no larger one", async () => {
  const [{ hpl, vpl }] = await reportsOf(flight(1));
  const tries = [{ hal: hpl, val: vpl }, { hal: hpl - 0.01 }, { val: vpl - 0.01 }];
  const reports = await Promise.all(tries.map((limits) => reportsOf(flight(1), limits)));
  expect(fixesIn(reports.flat())).toBe("F--");
});

test.each([
  [{ hal: 0 }, /--hal must be a number of metres above 0/],
  [{ val: NaN }, /--val/],
  [{ hal: "40" }, /hal must be a number/],
  [{ HAL: 40 }, /did you mean hal/],
  [{ halM: 40 }, /did you mean hal/],
  [{ output: "sbf" }, /nmea or mavlink or ubx/],
  [{ convention: "paper" }, /add or tight/],
  [{ systemId: 256 }, /from 1 to 255/],
  [{ rate: -1 }, /--rate/],
])("the options %j are refused", async (options, message) => {
  await expect(guard([], options)).rejects.toThrow(message);
});

test.each([
  ["no measurements", [navPvt(FIRST)], {}, /needs UBX RXM-RAWX or RTCM 3 MSM/],
  ["no NAV-PVT", flight(2, measured), {}, /enable it on the receiver/],
  ["no ephemerides", flight(2), {}, /none of the 2 epochs was usable/],
  ["L5 as GPS's only second signal", [readFileSync(packageFile("fixtures/simulated/demo.ubx"))], {}, /--signals l1l5/],
  ["too low a limit", [WARM_UP, ...flight(2)], { hal: 1 }, /beyond --hal or --val/],
])("with %s it says why nothing was passed on", async (_, frames, options, message) => {
  expect((await runGuard(frames, options)).warnings).toContainEqual(expect.stringMatching(message));
});
