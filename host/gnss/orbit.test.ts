import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { openRecording } from "../formats/recording.js";
import { hasRecordings, recordingPath } from "../../lab/testing/availability.js";
import { geodeticOf } from "./geodesy.js";
import { restated, satelliteState } from "./orbit.js";
import { openFrontEnd } from "../../lab/testing/gnss/front-end.js";
import { HOUR, NOON, observed, record } from "../../lab/testing/gnss/records.js";
import { gpsSecondsOfDate } from "./time.js";

const C = 299_792_458;
const WEEK_START = gpsSecondsOfDate(2024, 1, 7);
const distance = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));

test("an eccentric orbit has its perigee and apogee half a period apart", () => {
  const ellipse = record({ eccentricity: 0.16, sqrtA: 5000 });
  const halfPeriodS = Math.PI * Math.sqrt(25e6 ** 3 / 3.986005e14);
  const radiusAt = (offsetS) => Math.hypot(...satelliteState(ellipse, NOON, offsetS).ecef);
  expect([radiusAt(0), radiusAt(halfPeriodS)]).toEqual([expect.closeTo(21e6, 4), expect.closeTo(29e6, 4)]);
});

test("the clock's relativistic term is -2 r.v / c^2", () => {
  const ellipse = record({ eccentricity: 0.02, m0: 1 });
  const squareAt = (offsetS) => Math.hypot(...satelliteState(ellipse, NOON, offsetS).ecef) ** 2;
  expect(satelliteState(ellipse, NOON).clockS * C).toBeCloseTo(-(squareAt(0.5) - squareAt(-0.5)) / C, 4);
});

test.each(["G05", "E11", "C20"])("%s follows one orbit through the week boundary, where toe is 0", (id) => {
  const before = record({ id, toe: WEEK_START - 2 * HOUR, eccentricity: 0.01, omega0: 1 });
  const after = restated(before, WEEK_START + (id[0] === "C" ? 14 : 0));
  expect(
    distance(satelliteState(before, WEEK_START - 5).ecef, satelliteState(after, WEEK_START - 5).ecef),
  ).toBeLessThan(1e-3);
});

test.each(["C01", "C59"])("%s, inclined 5° in BeiDou's tilted frame, stands still over the equator", (id) => {
  const sqrtA = (3.986004418e14 / 7.292115e-5 ** 2) ** (1 / 6);
  const geo = record({ id, toe: WEEK_START + 14, sqrtA, i0: (5 * Math.PI) / 180, omega0: Math.PI, m0: -Math.PI / 2 });
  for (const hours of [0, 1, 6]) {
    const { lat, lon } = geodeticOf(satelliteState(geo, geo.toe + hours * HOUR).ecef);
    expect([lat, lon]).toEqual([expect.closeTo(0, 8), expect.closeTo(90, 8)]);
  }
});

function* precisePositions(text) {
  let time;
  for (const line of text.split("\n")) {
    const [a, b, c, d, e] = line
      .slice(line[0] === "*" ? 1 : 4)
      .trim()
      .split(/ +/)
      .map(Number);
    if (line[0] === "*") time = gpsSecondsOfDate(a, b, c, 3600 * d + 60 * e);
    if (/^P[GE]/.test(line)) yield { id: line.slice(1, 4), time, ecef: [a, b, c].map((km) => 1000 * km) };
  }
}

describe.runIf(hasRecordings())("against precise orbits", () => {
  test("a day of ESBC's records agrees with the SP3 file to a few metres", async () => {
    const { frontEnd, see } = await openFrontEnd([], { signals: "l1l5" });
    const { batches } = await openRecording([recordingPath("esbc-2020-177/ESBC00DNK_R_20201770000_01D_MN.rnx.gz")], {});
    for await (const batch of batches) for (const each of batch) frontEnd.addEphemeris(each);
    const sp3 = gunzipSync(readFileSync(recordingPath("esbc-2020-177/GRG0MGXFIN_20201770000_01D_15M_ORB.SP3.gz")));
    const misses = { G: [], E: [] };
    for (const { id, time, ecef } of precisePositions(sp3.toString())) {
      // With no flight time, the signal leaves when the satellite's own clock says so.
      const at = async (rangeM) => (await see(time, [observed(id, ["1C", "5Q"], rangeM)])).ranges[id];
      const range = await at(1);
      if (range) misses[id[0]].push(distance((await at(1 - range.pseudorange)).ecef, ecef));
    }
    // The SP3 file gives the centre of mass, which lies up to 1.6 m from the antenna.
    for (const all of Object.values(misses)) {
      expect(all.length).toBeGreaterThan(1000);
      expect(Math.hypot(...all) / Math.sqrt(all.length)).toBeLessThan(2);
      expect(Math.max(...all)).toBeLessThan(5);
    }
  });
});
