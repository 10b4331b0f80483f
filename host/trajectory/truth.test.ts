import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, UsageError } from "../input/errors.js";
import { scratchFolder } from "../../lab/testing/cli.js";
import { ecefOf } from "../gnss/geodesy.js";
import { packageFile } from "../package/files.js";
import { replay } from "../replay/replay.js";
import { readTrajectory } from "./file.js";
import { Points } from "./point.js";
import { checkNearFix, loadTruth, trajectoryTruth } from "./truth.js";

const folder = scratchFolder();
/** 2019-04-07T00:00:00. */
const WEEK = 2048 * 604_800;
const PLAIN = "gps_week,tow_s,x_m,y_m,z_m\n2048,0.5,6378137.5,0,0\n2048,1.5,6378139.5,0,0\n";

describe("a trajectory reads the same", () => {
  test.each([
    ["plain", PLAIN],
    ["with a mark, CRLF and no last newline", `\ufeff${PLAIN.trim().replaceAll("\n", "\r\n")}`],
    ["as Excel's Unicode text", Buffer.from(`\ufeff${PLAIN.replaceAll(",", "\t")}`, "utf16le")],
    ["with semicolons and decimal commas", `sep=;\n${PLAIN.replaceAll(",", ";").replaceAll(".", ",")}`],
    ["with every cell quoted", PLAIN.replace(/[^,\n]+/g, '"$&"')],
    ["with empty rows and columns", `${PLAIN.replaceAll("\n", ",,\n")},,,,,,\n\n`],
    ["with spaces and a Latin-1 comment", Buffer.from(`# Zürich; 47°\n${PLAIN.replaceAll(",", " , ")}`, "latin1")],
    ["without headings", PLAIN.slice(PLAIN.indexOf("\n"))],
    [
      "in another order",
      "Z (m),Y (m),X (m),Note,Time\n0,0,6378139.5,b,2019-04-07 00:00:01.5\n0,0,6378137.5,a,2019-04-07T00:00:00.5",
    ],
    ["as latitude and longitude", "week,tow,lat,lon,height\n2048,0.5,0,0,0.5\n2048,1,,,\n2048,1.5,0,0,2.5\n"],
    ["below titles", `Track 7, north; "final",,,,\nExported,2020-01-31,,,\n,,,,\n${PLAIN}`],
    ["with a row of units, and one of totals", `${PLAIN.replace("\n", "\n-,s,m,m,[m]\n")}Total,2,12756277,0,0\n`],
    ["with its headings in a comment", "# tow week z y x\n0.5 2048 0 0 6378137.5\n  1.5  2048 0 0 6378139.5"],
    ["with grouped digits and units", 'week,tow,x,y,z\n"2,048",0.5 s,"6,378,137.5 m",−0,0\n2048,1.5,6 378 139.5,0,0'],
    ["with digits grouped by points", "week;tow;x;y;z\n2.048;0,5;6.378.137,5;0;0\n2048;1,5;6378139,5;0;0"],
    ["joined from two files", PLAIN.replace("\n2048,1.5", `\n${PLAIN.split("\n")[0]}\n2048,1.5`)],
    ["in degrees without headings", "2019-04-07 00:00:00.5 0 0 0.5\n2019-04-07 00:00:01.5 0 0 2.5"],
    ...[
      ["time", "2019-04-06T23:59:42.5Z", "2019-04-06T23:59:43.5Z"],
      ["time", "2019-04-07T08:59:42.5+09:00", "2019-04-06T18:59:43.5-05:00"],
      ["Time (UTC)", "2019-04-06 23:59:42.5", "2019-04-06T23:59:43.5Z"],
      ["unix_time", "1554595182.5", "1554595183.5"],
      ["time", "07.04.2019 00:00:00.5", "07.04.2019 00:00:01.5"],
      ["time", "7 Apr 2019 12:00:00.5 AM", '"April 7, 2019 12:00:01.5 am"'],
      ["date,utc", "2019/04/06,11:59:42.5 PM", "2019/04/06,23:59:43.5"],
    ].map(([heading, first, second]) => [
      `with ${heading} as ${first}`,
      `${heading},x,y,z\n${first},6378137.5,0,0\n${second},6378139.5,0,0`,
    ]),
    [
      "with quotes in a title",
      '# Project: "Run 3", north, by, "the\nweek tow lat lon h note\n2048 0.5 0 0 0.5 "a"b\n2048 1.5 0 0 2.5 "',
    ],
    [
      "with quotes in a column that is not read",
      'week,tow,note,lat,lon,h\n2048,0.5,"open,0,0,0.5\n2048,1.5,"5" pole,0,0,2.5',
    ],
    ["with a note of two lines", 'week,tow,note,lat,lon,h\n2048,0.5,"a, ""b""\nc",0,0,0.5\n2048,1.5,,0,0,2.5'],
    ["with blanks and decimal commas", "2048 0,5 0,0 0,0 0,5\n2048 1,5 0,0 0,0 2,5"],
    [
      "from a phone",
      "Type,LatitudeDegrees,LongitudeDegrees,AltitudeMeters,UnixTimeMillis\nFix,0,0,0.5,1554595182500\nFix,0,0,2.5,1554595183500",
    ],
    [
      "from an older phone",
      "millisSinceGpsEpoch,latDeg,lngDeg,heightAboveWgs84EllipsoidM\n1238630400500,0,0,0.5\n1238630401500,0,0,2.5",
    ],
    ["with UTC as its unit", "time,lat,lon,h\nUTC,°,°,m\n2019-04-06 23:59:42.5,0,0,0.5\n2019-04-06 23:59:43.5,0,0,2.5"],
    [
      "from RTKLIB, in ECEF",
      "%  GPST   x-ecef(m) y-ecef(m) z-ecef(m)\n2048 0.500  6378137.5 0 0 1 7\n2048 1.500  6378139.5 0 0 1 7\n",
    ],
    [
      "from RTKLIB, in UTC with commas",
      "%  UTC  , latitude(deg), longitude(deg), height(m)\n2019/04/06 23:59:42.5, 0, 0, 0.5, 1\n2019/04/06 23:59:43.5, 0, 0, 2.5, 1\n",
    ],
  ])("%s", async (_, content) => {
    const file = join(folder, "truth, 1.csv");
    writeFileSync(file, content);
    expect((await loadTruth(file))(WEEK + 1)).toEqual([6378138.5, 0, 0]);
  });
});

test.each([
  ["", "holds no positions"],
  ["<html><body>Sign in</body></html>", "holds no positions"],
  [`${PLAIN}2048,2.5,abc,0,0`, 'line 4: x must be a number, not "abc"'],
  ["t,east,north,up\n2019-04-07,6378137,0,0", "line 2: the headings above must include"],
  ["time,lat,lon,height\n,deg,deg,ft\n2019-04-07,0,0,0", "line 2: the units must be metres and degrees"],
  ["time,lat,lon,height (ft)\n2019-04-07,0,0,0", "the headings above must include"],
  ["%  GPST  e-baseline(m) n-baseline(m) u-baseline(m)\n2048 0 1 2 3", "line 1: these are baselines"],
  [
    `% (lat/lon/height=WGS84/geodetic)\n%  GPST  latitude(deg)\n2048 0 1 2 3`,
    "line 1: the heights are above sea level",
  ],
  [`${PLAIN}2048,2,5,6378137,5,0,0`, "line 4: has 7 cells"],
  [`${PLAIN}2048,2.5,45,10,100`, "line 4: x, y, z is not on or near the Earth"],
  [`${PLAIN}2048,1.5,6378200,0,0`, "two rows give different positions"],
  ["2048 0 45 0 0.0 10 0 0.0 100", "line 1: this may be degrees, minutes and seconds"],
  ["week,tow,lat,lon,h\n2048,0,45 E,10 N,0", 'lat must be a number, not "45 E"'],
  ["Week GPSTime Latitude Longitude H-MSL\n2048 0 45 10 100", "the headings above must include"],
  ["time,lat,lon,h\n" + "2019-04-07,,,\n".repeat(100_001), "holds no positions in its first 100000 rows"],
  ["time,x,y,z\n4/7/2019 0:00,6378137,0,0", /line 2: time must be like.*day and month cannot be told apart/],
  ["time,x,y,z\n45292.00035,6378137,0,0", /line 2: time must be like.*spreadsheet's count of days/],
  ["time,x,y,z\n12:00:01,6378137,0,0", /line 2: time must be like.*has no date/],
  ["timestamp,x,y,z\n1554595182,6378137,0,0", "line 2: time is a bare number: if it is seconds since 1970"],
  ["unix_time,x,y,z\n1554595182000,6378137,0,0", "line 2: unix must be from 315964800 to"],
  ['<?xml version="1.0"?>\n<gpx><trk></trk></gpx>', "it is GPX or KML"],
  ["$GPRMC,000000,A,4500.0,N,01000.0,E", "it is NMEA"],
  ["PK\x03\x04", "save the sheet as CSV"],
  ["# utc lat lon h_msl\n2019-04-07 00:00:00 0 0 0", "the headings above must include"],
  ["time,x,x_m,y,z\n", "two columns give x"],
])("a bad trajectory is refused with its place: %#", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

async function read(text) {
  const [file, warnings] = [join(folder, "t.csv"), []];
  writeFileSync(file, text);
  const found = await readTrajectory(file, (message) => warnings.push(message.replace(file, "t.csv")));
  return { points: Array.from(found, (_, index) => ({ time: found.time(index), ecef: found.ecef(index) })), warnings };
}

test.each([",0,0", "NaN,0,0", "6378137,#N/A,0", "6378137,0,n/a", "6378137", ",,"])(
  "a row whose position is %j is skipped with a warning",
  async (position) => {
    const { points, warnings } = await read(PLAIN.replace("\n", `\n2048,0,${position}\n`));
    expect(points.map(({ time }) => time - WEEK)).toEqual([0.5, 1.5]);
    expect(warnings).toEqual(["t.csv: skipped 1 row with a value missing: line 2"]);
  },
);

test("one day above 12 settles the order of all the dates", async () => {
  for (const dates of [
    ["07/04/2019", "14/04/2019"],
    ["4/7/2019", "4/14/2019"],
  ]) {
    const { points } = await read(`time,x,y,z\n${dates.map((date) => `${date} 0:00,6378137,0,0\n`).join("")}`);
    expect(points.map(({ time }) => time - WEEK)).toEqual([0, 604_800]);
  }
});

test("RTKLIB's degrees, minutes and seconds keep the sign of -0, and its single-point positions are doubted", async () => {
  const { points, warnings } = await read(
    `%  JST  latitude(d'")  longitude(d'")  height(m)  Q  ns\n2019/04/07 08:59:42  -0 30 36.0  10 15 00.0  7.0  5  9`,
  );
  expect(points).toEqual((await read("2048,0,-0.51,10.25,7")).points);
  expect(warnings).toEqual([expect.stringContaining("1 position came from pseudoranges alone")]);
});

test.each([
  ["RTKLIB without headings", "2048 0.000  -0 30 36.00000  10 15 00.00000  7.0000  1  12  0.0040"],
  [
    "Inertial Explorer",
    `Master 1:  Position 1 02 03.4, 5 06 07.8, 9.000 m (WGS84, Ellipsoidal hgt)
      Week  GPSTime  Latitude  Longitude  H-Ell  Q
      (weeks)  (sec)  (+/-D M S)  (+/-D M S)  (m)
      2048.00000  0.00  -0 30 36.00000  10 15 00.00000  7.000  1`,
  ],
  ["a spreadsheet", `week,tow,lat,lon,h\n2048,0,"0°30'36""S",10°15′00″E,7`],
])("degrees, minutes and seconds are read from %s", async (_, text) => {
  expect((await read(text)).points).toEqual([{ time: WEEK, ecef: ecefOf({ lat: -0.51, lon: 10.25, height: 7 }) }]);
});

test("a track is refused only if none of it is near the fix", async () => {
  const file = join(folder, "far.csv");
  writeFileSync(file, "2048,0,0,0,0\n2048,1,45,10,100\n");
  const truth = await loadTruth(file);
  const [near, swapped] = [ecefOf({ lat: 45.01, lon: 10, height: 0 }), ecefOf({ lat: 10, lon: 45, height: 0 })];
  expect(() => checkNearFix(truth, WEEK + 1, swapped)).toThrow(/far.csv: the track is nowhere near the fix/);
  expect(() => checkNearFix(truth, WEEK, near)).not.toThrow();
});

test.each(["truth", "protect"])("a replay refuses a %s whose latitude and longitude are swapped", async (option) => {
  const file = join(folder, "swapped.csv");
  writeFileSync(file, "2295,86400,10,45,100\n2295,86430,10,45,100\n");
  const demo = ["obs", "nav"].map((ending) => packageFile(`fixtures/simulated/demo.${ending}`));
  await expect(replay(demo, { profile: "lpv200", isd: "study", [option]: file })).rejects.toThrow(
    "nowhere near the fix",
  );
});

test("altitudes are doubted", async () => {
  expect((await read("week,tow,lat,lon,alt\n2048,0,0,0,0")).warnings).toEqual([
    expect.stringContaining("not above sea level"),
  ]);
});

test("a damaged trajectory gives positions or an input error, and nothing else", async () => {
  const damage = fc.array(fc.tuple(fc.nat(PLAIN.length), fc.nat(3), fc.constantFrom(...'",;\t\n#-.e9\0', "")));
  const property = fc.asyncProperty(damage, async (edits) => {
    const text = edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), PLAIN);
    let numbers;
    try {
      numbers = (await read(text)).points.flatMap(({ time, ecef }) => [time, ...ecef]);
    } catch (error) {
      return error instanceof InputError;
    }
    return numbers.every(Number.isFinite);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test("there is no truth in a gap or beyond the ends, except within a time tag's slack", () => {
  const points = new Points();
  for (const time of [0, 1, 2, 10, 11]) points.add(time, [time, 0, 0]);
  const truth = trajectoryTruth(points);
  const times = [10.5, -1, -0.002, 1.25, 2, 5, 11, 12];
  expect(times.map((time) => truth(time)?.[0])).toEqual([10.5, undefined, 0, 1.25, 2, undefined, 11, undefined]);
});

test("a fixed position is three ECEF coordinates, or latitude, longitude and height", async () => {
  expect((await loadTruth("-6378137, 0, 1e3"))(0)).toEqual([-6378137, 0, 1000]);
  expect((await loadTruth("0,0,100"))(0)).toEqual([6378237, 0, 0]);
  expect((await loadTruth("-90,0,0"))(0)[2]).toBeCloseTo(-6356752.314, 3);
  for (const text of ["95,10,100", "3582.1,532.5,5232.7", "45,10", "6378137,0", "6378137,0,0,0", "6378137,x,0"]) {
    await expect(loadTruth(text)).rejects.toThrow(UsageError);
  }
});
