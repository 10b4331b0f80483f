/** Real clients read the guard's output. */
import { describe, expect, test } from "vitest";
import { hasTool } from "../../lab/testing/availability.js";
import { gpsdecode, readMavlink, readNmea, runGuard, sentencesOf } from "../../lab/testing/guard/clients.js";
import { FIRST, flight, measured, navPvt, OWN, WARM_UP } from "../../lab/testing/guard/logs.js";

const log = [WARM_UP, ...flight(5, (tow, index) => [measured(tow), navPvt(tow, index === 3 ? { lat: 46 } : {})])];
const nmea = await runGuard(log, { hal: 500 });

test("the RMC, on which PX4 takes a fix, comes after that fix's altitude and accuracy", () => {
  const [gga, gst, rmc, gbs] = sentencesOf(nmea.reports[1]);
  expect(gga.join()).toBe("GNGGA,040122.00,4500.000738,N,00959.999730,E,1,21,1.31,61.00,M,40.23,M,,");
  expect(gst.join()).toBe("GNGST,040122.00,,,,,1.061,1.061,2.500");
  expect(rmc.join()).toBe("GNRMC,040122.00,A,4500.000738,N,00959.999730,E,9.719,306.87,290424,,,A,S");
  expect(gbs.join()).toMatch(/^GNGBS,040122.00,(\d+\.\d\d),\1,\d+\.\d\d,,,,,,$/);
});

test.runIf(hasTool("gpsdecode", "gpsd-clients"))("gpsd has the time, the receiver's position and its altitude", () => {
  const reports = gpsdecode(nmea.bytes);
  expect(reports.map(({ mode }) => mode)).toEqual([3, 3, 3, 1, 3]);
  expect(reports[1]).toMatchObject({ time: "2024-04-29T04:01:23.000Z", lat: OWN.lat, lon: OWN.lon, altMSL: 61 });
  expect(reports[1]).toMatchObject({ altHAE: 101.23, speed: 5, track: 306.87 });
  expect(reports[3]).not.toHaveProperty("lat");
});

describe("node-mavlink", () => {
  test("decodes every frame, in sequence", async () => {
    const frames = await readMavlink((await runGuard(log, { output: "mavlink", hal: 500 })).bytes);
    const [heartbeat, input, integrity] = frames.slice(3);
    const { hpl, vpl } = readNmea(nmea.reports[1]);
    expect(frames.map(({ header }) => [header.seq, header.sysid, header.compid])).toEqual(
      Array.from({ length: 18 }, (_, index) => [index, 1, 220]),
    );
    expect(heartbeat).toMatchObject({ name: "HEARTBEAT", type: 41, autopilot: 8, systemStatus: 4, mavlinkVersion: 3 });
    expect(input).toMatchObject({
      ...{ name: "GPS_INPUT", timeUsec: BigInt(Date.parse("2024-04-29T04:01:22Z")) * 1000n },
      ...{ timeWeek: 2312, timeWeekMs: 1000 * FIRST, fixType: 3, ignoreFlags: 0, satellitesVisible: 21, yaw: 0 },
      ...{ lat: 450_000_123, lon: 99_999_955, alt: Math.fround(OWN.hMsl), hdop: Math.fround(OWN.pDop) },
      ...{ vn: 3, ve: -4, vd: 0.5, speedAccuracy: 0.25, horizAccuracy: 1.5, vertAccuracy: 2.5 },
    });
    expect(integrity).toMatchObject({ name: "GNSS_INTEGRITY", raimState: 2, gnssSignalQuality: 255 });
    expect([integrity.raimHfom / 100, integrity.raimVfom / 100]).toEqual([hpl, vpl]);
    const states = frames.flatMap(({ raimState, fixType }) => fixType ?? raimState ?? []);
    expect(states).toEqual([1, 0, 3, 2, 3, 2, 3, 2, 1, 3, 3, 2]);
  });

  test("hears one heartbeat a second, and the identities that were asked for", async () => {
    const fast = [0, 0.25, 0.5, 0.75, 1].flatMap((afterS) => [measured(FIRST + afterS), navPvt(FIRST + afterS)]);
    const options = { output: "mavlink", systemId: 7, componentId: 221, gpsId: 1 };
    const frames = (await readMavlink((await runGuard([WARM_UP, ...fast], options)).bytes)).slice(3);
    expect(frames.map(({ name }) => name[1]).join("")).toBe("EPNPNPNPNEPN");
    expect(frames[3]).toMatchObject({ header: { sysid: 7, compid: 221 }, gpsId: 1, timeWeekMs: 1000 * FIRST + 250 });
    expect(frames[4].id).toBe(1);
  });

  test("is told to ignore the velocity of the monitor's position", async () => {
    const { reports } = await runGuard(log, { output: "mavlink", position: "monitor" });
    expect((await readMavlink(reports[1]))[1]).toMatchObject({ fixType: 3, ignoreFlags: 8 + 16 + 32, vn: 0 });
  });
});
