import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, UsageError } from "../input/errors.js";
import { scratchFolder } from "../../lab/testing/cli.js";
import { parseTrajectory } from "./file.js";
import { loadTruth, trajectoryTruth } from "./truth.js";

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
    ["with UTC as its unit", "time,lat,lon,h\nUTC,°,°,m\n2019-04-06 23:59:42.5,0,0,0.5\n2019-04-06 23:59:43.5,0,0,2.5"],
    ["from RTKLIB, in ECEF", "%  GPST   x-ecef(m)\n2048 0.500  6378137.5 0 0 1 7\n2048 1.500  6378139.5 0 0 1 7\n"],
    [
      "from RTKLIB, in UTC with commas",
      "%  UTC  , latitude(deg)\n2019/04/06 23:59:42.5, 0, 0, 0.5, 1\n2019/04/06 23:59:43.5, 0, 0, 2.5, 1\n",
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
  [`${PLAIN}"2048`, "not valid CSV"],
  ["time,x,y,z\n4/7/2019 0:00,6378137,0,0", /line 2: time must be like.*day and month cannot be told apart/],
  ["time,x,y,z\n45292.00035,6378137,0,0", /line 2: time must be like.*spreadsheet's count of days/],
  ["time,x,y,z\n12:00:01,6378137,0,0", /line 2: time must be like.*has no date/],
  ["timestamp,x,y,z\n1554595182,6378137,0,0", "line 2: time is a bare number: if it is seconds since 1970"],
  ["unix_time,x,y,z\n1554595182000,6378137,0,0", "line 2: unix must be from 315964800 to"],
  ['<?xml version="1.0"?>\n<gpx><trk></trk></gpx>', "it is GPX or KML"],
  ["$GPRMC,000000,A,4500.0,N,01000.0,E", "it is NMEA"],
  ["PK\x03\x04", "save the sheet as CSV"],
  ["time,x,x_m,y,z\n", "two columns give x"],
])("a bad trajectory is refused with its place: %#", (text, message) => {
  expect(() => parseTrajectory(text, "t.csv")).toThrow(message);
});

function read(text) {
  const warnings = [];
  return { points: parseTrajectory(text, "t.csv", (message) => warnings.push(message)), warnings };
}

test.each([",0,0", "NaN,0,0", "6378137,#N/A,0", "6378137,0,n/a", "6378137", ",,"])(
  "a row whose position is %j is skipped with a warning",
  (position) => {
    const { points, warnings } = read(PLAIN.replace("\n", `\n2048,0,${position}\n`));
    expect(points.map(({ time }) => time - WEEK)).toEqual([0.5, 1.5]);
    expect(warnings).toEqual(["t.csv: skipped 1 row with a value missing: line 2"]);
  },
);

test("one day above 12 settles the order of all the dates", () => {
  for (const dates of [
    ["07/04/2019", "14/04/2019"],
    ["4/7/2019", "4/14/2019"],
  ]) {
    const { points } = read(`time,x,y,z\n${dates.map((date) => `${date} 0:00,6378137,0,0\n`).join("")}`);
    expect(points.map(({ time }) => time - WEEK)).toEqual([0, 604_800]);
  }
});

test("RTKLIB's degrees, minutes and seconds keep the sign of -0, and its single-point positions are doubted", () => {
  const { points, warnings } = read(`%  JST  latitude(d'")\n2019/04/07 08:59:42  -0 30 36.0  10 15 00.0  7.0  5  9`);
  expect(points).toEqual(read("2048,0,-0.51,10.25,7").points);
  expect(warnings).toEqual([expect.stringContaining("1 position came from pseudoranges alone")]);
});

test("altitudes are doubted", () => {
  expect(read("week,tow,lat,lon,alt\n2048,0,0,0,0").warnings).toEqual([expect.stringContaining("not above sea level")]);
});

test("a damaged trajectory gives positions or an input error, and nothing else", () => {
  const damage = fc.array(fc.tuple(fc.nat(PLAIN.length), fc.nat(3), fc.constantFrom(...'",;\t\n#-.e9\0', "")));
  const property = fc.property(damage, (edits) => {
    const text = edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), PLAIN);
    let numbers;
    try {
      numbers = parseTrajectory(text, "t.csv").flatMap(({ time, ecef }) => [time, ...ecef]);
    } catch (error) {
      return error instanceof InputError;
    }
    return numbers.every(Number.isFinite);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("there is no truth in a gap or beyond the ends, except within a time tag's slack", () => {
  const truth = trajectoryTruth([0, 1, 2, 10, 11].map((time) => ({ time, ecef: [time, 0, 0] })));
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
