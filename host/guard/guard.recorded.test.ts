/** The guard on a real receiver's log, as it is and spoilt. */
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { hasRecordings, hasTool, recordingPath } from "../../lab/testing/availability.js";
import { altered, payloadOfFrame } from "../../lab/testing/formats/ubx/encode.js";
import { gpsdecode, readMavlink, readNmea, runGuard as runWith } from "../../lab/testing/guard/clients.js";
import { framesOf, isNavPvt, isRawx, withFaults } from "../../lab/testing/guard/logs.js";
import { nameOf, NORTH_AT } from "../../lab/testing/guard/ubx-frames.js";
import { Random } from "../simulate/random.js";

const LOG = recordingPath("ubx-urban-2024-269/walk.ubx");
/** Among these buildings the default levels are beyond the default limits, and these tests need fixes. */
const runGuard = (input, options = {}) => runWith(input, { limits: false, ...options });

describe.runIf(hasRecordings())("ubx-urban-2024-269", () => {
  let frames;
  const logFrames = () => (frames ??= framesOf(readFileSync(LOG)));
  const fixesOf = async (input, options) =>
    (await runGuard(input, options)).reports.map(readNmea).filter(({ fix }) => fix);

  /** By the UTC that the receiver itself gives. */
  function ownFixes() {
    const entries = logFrames()
      .filter(isNavPvt)
      .map(payloadOfFrame)
      .map((pvt) => {
        const time = new Date(Date.UTC(pvt.readUInt16LE(4), pvt[6] - 1, ...pvt.subarray(7, 11))).toISOString();
        const [lon, lat, height, hMsl] = [24, 28, 32, 36].map((offset) => pvt.readInt32LE(offset));
        return [time, { lon, lat, height, hMsl, velD: pvt.readInt32LE(56) }];
      });
    return new Map(entries);
  }

  test.runIf(hasTool("gpsdecode", "gpsd-clients"))(
    "gpsd reports the receiver's own fixes, at their times",
    async () => {
      const { bytes, summary } = await runGuard(LOG);
      const [reports, own] = [gpsdecode(bytes).filter(({ mode }) => mode === 3), ownFixes()];
      expect(summary.epochs).toBe(196);
      expect(summary.fixes).toBeGreaterThan(160);
      expect(new Set(reports.map(({ time }) => time)).size).toBe(summary.fixes);
      for (const { time, lat, lon, altMSL, altHAE } of reports) {
        const fix = own.get(time);
        expect([lat, lon]).toEqual([fix.lat / 1e7, fix.lon / 1e7]);
        expect(Math.max(Math.abs(altMSL - fix.hMsl / 1e3), Math.abs(altHAE - fix.height / 1e3))).toBeLessThan(0.0051);
      }
    },
  );

  test("node-mavlink decodes every frame, with the same fixes", async () => {
    const { bytes, summary } = await runGuard(LOG, { output: "mavlink" });
    const [messages, own] = [await readMavlink(bytes), ownFixes()];
    const fixes = messages.filter(({ fixType }) => fixType >= 3);
    expect([messages.length, fixes.length]).toEqual([3 * 196, summary.fixes]);
    for (const fix of fixes) {
      const { lat, lon, hMsl, velD } = own.get(new Date(Number(fix.timeUsec / 1000n)).toISOString());
      expect(fix).toMatchObject({ lat, lon, alt: expect.closeTo(hMsl / 1e3, 4), vd: expect.closeTo(velD / 1e3, 5) });
    }
  });

  test("with NAV-PVT moved by 1 km and a limit of 500 m, no fix is passed on", async () => {
    const north = (payload) => void payload.writeInt32LE(payload.readInt32LE(28) + 90_300, 28);
    const moved = logFrames().map((frame) => (isNavPvt(frame) ? altered(frame, north) : frame));
    const { summary } = await runGuard(moved, { hal: 500 });
    expect(summary).toMatchObject({ epochs: 196, fixes: 0, protected: 0 });
    expect(summary.failed).toBeGreaterThan(160);
  });

  test("a faulty range is excluded, and fixes go on", async () => {
    let epoch = 0;
    const faulty = logFrames().map((frame) =>
      isRawx(frame) && epoch++ >= 96 ? withFaults(frame, { G10: 2000 }) : frame,
    );
    const last = (await runGuard(faulty, { hal: 500 })).reports.slice(96).map(readNmea);
    // Among these buildings a sigma reaches 100 m, so a much smaller fault would be within the model.
    const named = last.filter(({ fix }) => fix).map(({ excluded }) => excluded.join());
    expect(named.length).toBeGreaterThan(65);
    expect(new Set(named)).toEqual(new Set(["G10"]));
  });

  test("noise, cut frames and gaps lose fixes, and change none", async () => {
    const sound = new Map((await fixesOf(LOG)).map(({ time, fix }) => [time, fix]));
    const random = new Random(1);
    const share = (of) => Math.floor(random.uniform() * of);
    const noise = () => Uint8Array.from({ length: share(500) }, () => share(256));
    const spoilers = [(frame) => frame.subarray(0, share(frame.length)), (frame) => [noise(), frame], () => []];
    const spoilt = logFrames().flatMap((frame) => spoilers[share(60)]?.(frame) ?? frame);
    const fixes = await fixesOf(spoilt);
    expect(fixes.length).toBeGreaterThan(100);
    for (const { time, fix } of fixes) expect(fix).toEqual(sound.get(time));
  });
});

test.runIf(hasRecordings())(
  "in UBX, a real receiver's five kinds of position agree, and pass as they came",
  async () => {
    const log = gunzipSync(
      readFileSync(recordingPath("ubx-coldstart-2025-115/16dBatt_no_interference_coldstart.ubx.gz")),
    );
    // It reports spoofing all along.
    const { bytes, summary } = await runGuard(log, { output: "ubx", reportOnly: true });
    const [sent, heard] = [log, bytes].map((stream) => framesOf(stream).filter((frame) => NORTH_AT[nameOf(frame)]));
    const hasFix = (frame) => isNavPvt(frame) && frame[26] === 3;
    const count = sent.filter(hasFix).length;
    expect([summary.fixes, count > 500, heard.filter(isNavPvt).length]).toEqual([
      count,
      true,
      sent.filter(isNavPvt).length,
    ]);
    expect(Buffer.concat(heard.slice(-5 * count)).equals(Buffer.concat(sent.slice(-5 * count)))).toBe(true);
    expect(new Set(framesOf(bytes).map((frame) => frame.readUInt16BE(2))).has(0x013b), "NAV-SVIN").toBe(false);
  },
);
