import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { packageFile } from "../package/files.js";
import { hasRecordings, recordingPath } from "../../lab/testing/availability.js";
import { MAX_ALMANAC_CHARACTERS, parseAlmanac } from "./almanac.js";

const YUMA = readFileSync(packageFile("fixtures/almanacs/three.yuma.txt"), "utf8");
const SEM = readFileSync(packageFile("fixtures/almanacs/three.sem.txt"), "utf8");
const parse = (text: string) => parseAlmanac(text, "a.alm");

describe("YUMA", () => {
  test("gives every field of a satellite", () => {
    const { format, entries } = parse(YUMA);
    expect(format).toBe("YUMA");
    expect(entries.map(({ number, health }) => `${number}:${health}`)).toEqual(["2:0", "11:63", "32:0"]);
    expect(entries[0]).toEqual({
      ...{ number: 2, health: 0, week: 264, toaS: 405504, sqrtA: 5153.625, eccentricity: 0.0125, i0: 0.9738937226 },
      ...{ omega0: -1.570796327, omegaDot: -7.853981634e-9, perigee: 0.785398163, m0: 2.35619449 },
      ...{ af0: -2.5e-4, af1: 3.6e-12 },
    });
  });

  test.each([
    ["the older label of the node", YUMA.replaceAll("at Week", "at TOA")],
    ["another spelling of the root", YUMA.replaceAll("SQRT(A)  (m 1/2)", "SQRT(A) (m^1/2)")],
    ["no headings and no blank lines", YUMA.replace(/^(\*.*)?\n/gm, "")],
    ["capitals and tabs", YUMA.toUpperCase().replace(/: +/g, ":\t")],
    ["Fortran's exponents", YUMA.replace(/E([+-]0)/g, "D$1")],
    ["DOS line ends and end mark", `${YUMA.replaceAll("\n", "\r\n")}\x1a`],
    ["a remark above", `Source: our own\n\n${YUMA}`],
  ])("reads the same with %s", (_, text) => {
    expect(parse(text)).toEqual(parse(YUMA));
  });

  test.each([
    ["a decimal comma", YUMA.replace("5153.625", "5153,625"), /line 8: the root .* number .* "5153,625000"/],
    ["an angle in degrees", YUMA.replace("0.9738937226", "55.8"), /line 6: the inclination in radians must be from/],
    ["an empty value", YUMA.replace(" 0.785398163", ""), /line 10: the argument of perigee .* ""/],
    ["a lost line", YUMA.replace(/Mean Anom.*\n/, ""), /line 2: .* lacks the mean anomaly/],
    ["a lost ID", YUMA.replace(/ID: +11\n/, ""), /line 17: the health is given again/],
    ["a cut end", YUMA.slice(0, YUMA.lastIndexOf("Af0")), /line 32: .* lacks the clock offset/],
    ["a repeated satellite", YUMA.replace(/ID: +32/, "ID: 2"), /line 32: ID 2 appears for the second time/],
    ["a fraction of a week", YUMA.replace(/week: +264/, "week: 264.5"), /line 14: the week must be a whole number/],
  ])("names the line of %s", (_, text, message) => {
    expect(() => parse(text)).toThrow(message);
  });
});

describe("SEM", () => {
  test("gives in radians what the same almanac gives in YUMA", () => {
    const { format, entries } = parse(SEM);
    expect(format).toBe("SEM");
    expect(entries).toHaveLength(3);
    parse(YUMA).entries.forEach((expected, index) => {
      for (const [field, value] of Object.entries(expected)) {
        const read = entries[index][field as keyof typeof expected];
        expect(Math.abs(read - value), field).toBeLessThanOrEqual(1e-9 * Math.abs(value));
      }
    });
  });

  test.each([
    ["a wrong count", SEM.replace("3  INV", "4  INV"), /line 1: 4 satellites are announced, and the file holds 3/],
    ["a cut end", SEM.trimEnd().slice(0, -5), /line 22: the file ends inside/],
    ["a lost line", SEM.replace("61\n", ""), /line 6: SEM has 1 number\(s\) here, and the file 3/],
    ["a word", SEM.replace("5.15350000000000E+03", "NaN"), /line 17: the root .* "NaN"/],
  ])("names the line of %s", (_, text, message) => {
    expect(() => parse(text)).toThrow(message);
  });
});

test.each([
  [" \n", "a.alm: the file is empty"],
  ['{ "ID": 1 }', "a.alm: neither a YUMA nor a SEM almanac"],
  [YUMA.padEnd(MAX_ALMANAC_CHARACTERS + 1), "a.alm: too long for an almanac"],
])("refuses what is no almanac (%#)", (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

describe.runIf(hasRecordings())("public almanacs", () => {
  test.each([
    ["20160331.alm", "YUMA", 31, 866],
    ["alm01jan2020.txt", "YUMA", 31, 38],
    ["alm_gal_ed259.txt", "YUMA", 24, 1930],
    ["alm_gps_ed259.txt", "YUMA", 24, 1930],
    ["almgalileo.txt", "YUMA", 30, 703],
    ["almmops.txt", "YUMA", 24, 703],
    ["current.al3", "SEM", 31, 862],
  ])("%s is read whole", (name, format, count, week) => {
    const almanac = parse(readFileSync(recordingPath(`almanacs/${name}`), "utf8"));
    expect([almanac.format, almanac.entries.length, almanac.entries[0].week]).toEqual([format, count, week]);
  });
});
