import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hasTool } from "../../lab/testing/availability.js";
import { gpsdecode, readNmea, sentencesOf } from "../../lab/testing/guard/clients.js";
import { gpsSecondsOfDate } from "../gnss/time.js";
import { NmeaWriter } from "./nmea.js";

const writer = new NmeaWriter();
const NOON = gpsSecondsOfDate(2024, 1, 1, 43_200);
const PLACE = { lat: 48.1173, lon: 11 + 31 / 60, height: 545.4 };
const RESULT = { vpl: 15.001, hpl: 8.25, sigmaAcc: 1.5, used: Array(17).fill("G01"), excluded: [] };

function textOf({ time = NOON, place = {}, available = true, satellites = [], ...changes } = {}) {
  const result = { ...RESULT, position: { ...PLACE, ...place }, ...changes };
  return writer.sentencesOf({ instant: time, result, available, satellites });
}

const ggaOf = (place) => sentencesOf(textOf({ place }))[1];
const utcOf = (time) => readNmea(textOf({ time })).time;

describe("NMEA output", () => {
  it("writes a usable epoch as RMC, GGA, GST and GBS", () => {
    expect(sentencesOf(textOf()).map(String)).toEqual([
      "GNRMC,115942.00,A,4807.038000,N,01131.000000,E,,,010124,,,A,S",
      expect.stringMatching(/^GNGGA,115942.00,4807.038000,N,01131.000000,E,1,17,,499\.\d\d,M,45\.\d\d,M,,$/),
      "GNGST,115942.00,,,,,,,1.500",
      "GNGBS,115942.00,8.25,8.25,15.01,,,,,,",
    ]);
  });

  it("marks an unusable epoch as no fix, with neither position nor levels", () => {
    expect(sentencesOf(textOf({ vpl: null, hpl: null })).map(String)).toEqual([
      "GNRMC,115942.00,V,,,,,,,010124,,,N,V",
      "GNGGA,115942.00,,,,,0,17,,,,,,,",
      "GNGST,115942.00,,,,,,,",
      "GNGBS,115942.00,,,,,,,,,",
    ]);
  });

  it("marks a fix beyond the profile's limits as unsafe", () => {
    expect(readNmea(textOf({ available: false }))).toMatchObject({ status: "U", fix: { quality: 1 } });
  });

  // The test points that NGA publishes with EGM96.
  it.each([
    [38.628155, -90.220845, -31.628],
    [-14.621217, -54.978886, -2.969],
    [46.874319, 102.448729, -43.575],
    [-23.617446, 133.874712, 15.871],
  ])("gives the altitude above sea level at %d, %d", (lat, lon, geoid) => {
    const { fix } = readNmea(textOf({ place: { lat, lon } }));
    expect(fix).toMatchObject({ hMsl: expect.closeTo(545.4 - geoid, 0.5), height: expect.closeTo(545.4, 9) });
  });

  it.runIf(hasTool("gpsdecode", "gpsd-clients"))("gives gpsd the date and both heights", () => {
    const place = { lat: -23.617446, lon: 133.874712 };
    expect(gpsdecode([0, 1, 2].map((afterS) => textOf({ time: NOON + afterS, place })).join("")).at(-1)).toMatchObject({
      ...{ time: "2024-01-01T11:59:44.000Z", altHAE: 545.4, altMSL: expect.closeTo(529.53, 0.5) },
    });
  });

  it("scales the horizontal accuracy from the vertical, by the geometry", () => {
    // One overhead and three on the horizon: the variances are 2/3 east and north, and 4/3 up.
    const sights = [0, 120, 240].map((degrees) => [0, Math.sin(degrees / 57.29578), Math.cos(degrees / 57.29578)]);
    const satellites = [[1, 0, 0], ...sights, [1, 1, 1]].map(([up, east, north], index) => {
      return { id: `G0${index + 1}`, ecef: [6_378_137 + 2e7 * up, 2e7 * east, 2e7 * north] };
    });
    const text = textOf({ place: { lat: 0, lon: 0, height: 0 }, satellites, used: ["G01", "G02", "G03", "G04"] });
    expect(sentencesOf(text)[2].slice(6)).toEqual(["1.061", "1.061", "1.500"]);
  });

  it("names each excluded satellite and its system, however many there are", () => {
    const excluded = ["G05", "C30", ...Array.from({ length: 11 }, (_, index) => `E${index + 10}`)];
    expect(readNmea(textOf({ excluded })).excluded).toEqual(excluded);
    expect(sentencesOf(textOf({ excluded }))).toHaveLength(3 + 13);
  });

  it("carries rounded minutes into the degrees, and writes no negative zero", () => {
    expect(ggaOf({ lat: -33.999999999999, lon: -1e-12 }).slice(2, 6)).toEqual([
      "3400.000000",
      "S",
      "00000.000000",
      "E",
    ]);
    expect(ggaOf({ lon: -105.25 }).slice(4, 6)).toEqual(["10515.000000", "W"]);
    expect(ggaOf({ height: ggaOf({ height: 0 })[11] - 0.001 })[9]).toMatch(/^0.00$|^-?0.01$/);
  });

  it("takes off the leap seconds of the day, and carries rounded time across midnight", () => {
    expect(utcOf(gpsSecondsOfDate(1995, 1, 1, 60))).toBe("000050.00");
    expect(utcOf(gpsSecondsOfDate(2016, 2, 13, 0))).toBe("235943.00");
    expect(readNmea(textOf({ time: gpsSecondsOfDate(2024, 1, 1, 17.998) }))).toMatchObject({
      time: "000000.00",
      date: "010124",
    });
  });

  it("counts through a leap second", () => {
    const times = [16.5, 17.5, 18.5].map((second) => readNmea(textOf({ time: gpsSecondsOfDate(2017, 1, 1, second) })));
    expect(times.map(({ date, time }) => `${date} ${time}`)).toEqual([
      "311216 235959.50",
      "311216 235960.50",
      "010117 000000.50",
    ]);
  });

  it("has the calendar's date on any day", () => {
    const noons = fc.integer({ min: Date.UTC(1980, 0, 7) / 864e5, max: Date.UTC(2105, 0, 1) / 864e5 });
    const leapDays = [2000, 2024, 2100].flatMap((year) => [28, 29, 30].map((day) => Date.UTC(year, 1, day) / 864e5));
    for (const day of [...leapDays, ...fc.sample(noons, { seed: 1, numRuns: 500 })]) {
      const [year, month, date] = new Date(day * 864e5).toISOString().slice(2, 10).split("-");
      expect(readNmea(textOf({ time: (day - 3657) * 86_400 + 43_200 })).date).toBe(date + month + year);
    }
  });

  it("never prints a level smaller than it is", () => {
    const roundsUp = fc.property(fc.double({ min: 0, max: 1e5, noNaN: true }), (vpl) => {
      const printed = readNmea(textOf({ vpl })).vpl;
      return printed >= vpl && printed <= vpl + 0.010001;
    });
    fc.assert(roundsUp, { seed: 1 });
  });

  it("stays within 82 characters at airliner height", () => {
    expect(ggaOf({ lat: 4, lon: 78, height: 13_106.4 })[11]).toMatch(/^-10\d\.\d\d$/);
  });
});
