import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { gpsSecondsOfDate } from "../gnss/time.js";
import { formatNmeaEpoch, gbsSentences, ggaSentence } from "./nmea.js";

const fix = { latitudeDeg: 48.1173, longitudeDeg: 11 + 31 / 60, heightM: 545.4, hplM: 8.25, vplM: 15.001 };
const epoch = { time: gpsSecondsOfDate(2024, 1, 1, 43_200), fix, satellitesUsed: 17, excluded: [] };
const fieldsOf = (sentence) => sentence.split("*")[0].split(",");
const ggaOf = (change) => fieldsOf(ggaSentence({ ...epoch, fix: { ...fix, ...change } }));
const utcOf = (time) => fieldsOf(ggaSentence({ ...epoch, time }))[1];

describe("NMEA output", () => {
  it("writes a usable epoch as GGA and GBS, with checksums", () => {
    expect(formatNmeaEpoch(epoch)).toBe(
      "$GNGGA,115942.00,4807.038000,N,01131.000000,E,1,17,,545.40,M,0.0,M,,*52\r\n" +
        "$GNGBS,115942.00,8.25,8.25,15.01,,,,,,*50\r\n",
    );
  });

  it("marks an unusable epoch as no fix, with neither position nor levels", () => {
    const unusable = { ...epoch, fix: undefined };
    expect(ggaSentence(unusable)).toMatch(/^\$GNGGA,115942.00,,,,,0,17,,,,,,,\*/);
    expect(gbsSentences(unusable)).toMatch(/^\$GNGBS,115942.00,,,,,,,,,\*/);
  });

  it("names each excluded satellite and its system", () => {
    const sentences = gbsSentences({ ...epoch, excluded: ["E12", "G05", "C30"] }).trim();
    const named = sentences.split("\r\n").map((line) => `${fieldsOf(line)[5]} of ${fieldsOf(line)[9]}`);
    expect(named).toEqual(["12 of 3", "05 of 1", "30 of 4"]);
  });

  it("carries rounded minutes into the degrees, and writes no negative zero", () => {
    const fields = ggaOf({ latitudeDeg: -33.999999999999, longitudeDeg: -1e-12, heightM: -0.001 });
    expect(fields.slice(2, 6)).toEqual(["3400.000000", "S", "00000.000000", "E"]);
    expect(fields[9]).toBe("0.00");
    expect(ggaOf({ longitudeDeg: -105.25 }).slice(4, 6)).toEqual(["10515.000000", "W"]);
  });

  it("takes off the leap seconds of the day, and carries rounded time across midnight", () => {
    expect(utcOf(gpsSecondsOfDate(1995, 1, 1, 60))).toBe("000050.00");
    expect(utcOf(gpsSecondsOfDate(2016, 2, 13, 0))).toBe("235943.00");
    expect(utcOf(gpsSecondsOfDate(2024, 1, 1, 17.998))).toBe("000000.00");
  });

  it("counts through a leap second", () => {
    const times = [16.5, 17.5, 18.5].map((second) => utcOf(gpsSecondsOfDate(2017, 1, 1, second)));
    expect(times).toEqual(["235959.50", "235960.50", "000000.50"]);
  });

  it("never prints a level smaller than it is", () => {
    const roundsUp = fc.property(fc.double({ min: 0, max: 1e5, noNaN: true }), (vplM) => {
      const printed = Number(fieldsOf(gbsSentences({ ...epoch, fix: { ...fix, vplM } }))[4]);
      return printed >= vplM && printed <= vplM + 0.010001;
    });
    fc.assert(roundsUp, { seed: 1 });
  });

  it("stays within 82 characters at airliner height", () => {
    const high = { ...fix, longitudeDeg: -179.5, heightM: 13_106.4 };
    expect(ggaSentence({ ...epoch, fix: high }).length).toBeLessThanOrEqual(82);
  });
});
