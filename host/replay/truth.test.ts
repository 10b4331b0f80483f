import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, UsageError } from "../input/errors.js";
import { scratchFolder } from "../../lab/testing/cli.js";
import { parseTrajectory } from "./truth-csv.js";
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
  ])("%s", async (_, content) => {
    const file = join(folder, "truth, 1.csv");
    writeFileSync(file, content);
    expect((await loadTruth(file))(WEEK + 1)).toEqual([6378138.5, 0, 0]);
  });
});

test.each([
  ["", "holds no positions"],
  ["<html><body>Sign in</body></html>", "line 1: the columns must include"],
  [`${PLAIN}2048,2.5,abc,0,0`, 'line 4: x must be a number, not "abc"'],
  [`${PLAIN}2048,2.5,,0,0`, 'line 4: x must be a number, not ""'],
  [`${PLAIN}2048,2.5,6378137`, "line 4: y is missing"],
  [`${PLAIN}2048,2,5,6378137,5,0,0`, "line 4: has 7 cells"],
  [`${PLAIN}2048,2.5,45,10,100`, "line 4: x, y, z is not on or near the Earth"],
  [`${PLAIN}2048,1.5,6378200,0,0`, "two rows give different positions"],
  [`${PLAIN}"2048`, "not valid CSV"],
  ["time,x,y,z\n4/7/2019 0:00,6378137,0,0", "line 2: time must be like"],
  ["time,x,x_m,y,z\n", "two columns give x"],
])("a bad trajectory is refused with its place: %#", (text, message) => {
  expect(() => parseTrajectory(text, "t.csv")).toThrow(message);
});

test("times marked as UTC draw a warning", () => {
  const warnings = [];
  parseTrajectory("time,x,y,z\n2019-04-07T00:00:00Z,6378137,0,0", "t.csv", (message) => warnings.push(message));
  expect(warnings).toEqual([expect.stringContaining("read as GPS time")]);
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

test("a fixed position must be three ECEF coordinates", async () => {
  expect((await loadTruth("-6378137, 0, 1e3"))(0)).toEqual([-6378137, 0, 1000]);
  for (const text of ["45,10,100", "6378137,0", "6378137,0,0,0", "6378137,x,0"]) {
    await expect(loadTruth(text)).rejects.toThrow(UsageError);
  }
});
