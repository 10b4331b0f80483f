/** The whole module, fed as on a board. A trap throws, and so fails a test. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeWith, NMEA_TRAFFIC } from "../../lab/testing/formats/binary/decode.js";
import { arbitraryEdits, edited, FUZZ } from "../../lab/testing/formats/binary/fuzz.js";
import { bitsOf, rtcmFrame } from "../../lab/testing/formats/rtcm/encode.js";
import { altered } from "../../lab/testing/formats/ubx/encode.js";
import { feedLog } from "../../lab/testing/gnss/front-end.js";
import { LOG_TIME, LOG_TRUTH, simulatedLog } from "../../lab/testing/gnss/logs.js";
import { RtcmDecoder, UbxDecoder } from "../formats/logs/decoders.js";
import { resolveSettings } from "../replay/settings.js";
import { replayRecords } from "../replay/replay.js";
import { EPHEMERIS_LAYOUT, EphemerisView, RESULT_HEAD_BYTES } from "./generated.js";
import { Draft, openLocalPort } from "./port.js";
import { EpochWriter, writeEphemeris } from "./records.js";
import { satelliteOf } from "./satellites.js";
import { encodeSettings } from "./settings.js";
import { AIRLINER } from "../../lab/testing/gnss/records.js";
import { readSatellites, requestViewOf } from "./verdict.js";

const options = { approximateTime: LOG_TIME, estimator: "baseline" };

function expectFinite(request) {
  const numbers = readSatellites(requestViewOf(request)).flatMap(({ ecef, pseudorange, ura, userVarianceScale }) => [
    ...ecef,
    pseudorange,
    ura,
    userVarianceScale,
  ]);
  expect(numbers.filter((value) => !Number.isFinite(value))).toEqual([]);
}

describe.each([
  ["ubx", UbxDecoder, (frame, edits) => altered(frame, (payload) => edited(payload, edits))],
  ["rtcm", RtcmDecoder, (frame, edits) => rtcmFrame(bitsOf(edited(frame.subarray(3, -3), edits)))],
])("a log of %s", (protocol, Decoder, forge) => {
  const frames = simulatedLog(protocol);
  const log = Buffer.concat([NMEA_TRAFFIC, ...frames]);

  test("gives a board the requests and levels that a replay has, at the true position", async () => {
    const epochs = [];
    const source = { sources: [], batches: [decodeWith(Decoder, log, options).records] };
    const summary = await replayRecords(source, {
      ...AIRLINER,
      ...options,
      truth: LOG_TRUTH,
      onEpoch: (epoch) => void epochs.push(epoch),
    });
    const fed = await feedLog(log, options);
    expect(fed.map(({ request }) => readSatellites(requestViewOf(request)))).toEqual(
      epochs.map(({ satellites }) => satellites),
    );
    expect(fed.map(({ vpl }) => vpl)).toEqual(epochs.map(({ result }) => result.vpl ?? Infinity));
    expect(summary.usable).toBe(3);
    expect(summary.errors.vertical.max).toBeLessThan(0.5);
  });

  test("loses nothing to a burst of a hundred false headers", async () => {
    const header = protocol === "ubx" ? [0xb5, 0x62, 2, 0x15, 0, 0x20] : [0xd3, 0x03, 0xff];
    const burst = Buffer.alloc(100 * header.length, Buffer.from(header));
    const requestsOf = async (parts) => (await feedLog(parts, options)).map(({ request }) => request.toString("hex"));
    expect(await requestsOf(frames.toSpliced(3, 0, burst))).toEqual(await requestsOf(frames));
  });

  test("gives the same bytes in pieces of any size, however it is damaged", async () => {
    const alike = fc.asyncProperty(arbitraryEdits, fc.integer({ min: 1, max: 255 }), async (edits, pieceBytes) => {
      const damaged = edited(log, edits);
      const bytesOf = (epochs) =>
        Buffer.concat(epochs.flatMap(({ request, verdict }) => [request, verdict])).toString("hex");
      expect(bytesOf(await feedLog(damaged, { ...options, pieceBytes }))).toBe(
        bytesOf(await feedLog(damaged, options)),
      );
    });
    await fc.assert(alike, FUZZ);
  });

  test("gives only finite requests where the damage passes the checksums", async () => {
    const forgeries = fc.array(fc.tuple(fc.nat(frames.length - 1), arbitraryEdits), { minLength: 1, maxLength: 12 });
    const finite = fc.asyncProperty(forgeries, async (all) => {
      const forged = all.reduce((sent, [index, edits]) => sent.with(index, forge(frames[index], edits)), frames);
      for (const { request } of await feedLog(forged, options)) expectFinite(request);
    });
    await fc.assert(finite, FUZZ);
  });
});

test.each([[0xb5, 0x62, 2, 0x15, 0, 0x20], [0xd3, 0x03], [0xb5]])(
  "a flood of false headers is survived, and the stream read on",
  async (...pattern) => {
    const flood = Buffer.concat([Buffer.alloc(1 << 18, Buffer.from(pattern)), Buffer.alloc(9000)]);
    expect(await feedLog([flood, simulatedLog("ubx")], options)).toHaveLength(4);
  },
);

test("no content of the record and result blocks traps the module, or puts a NaN in a request", async () => {
  const settings = encodeSettings(await resolveSettings({ systems: ["G", "E", "C"] }));
  const { epochs, ephemerides } = decodeWith(UbxDecoder, simulatedLog("ubx"));
  const extreme = fc
    .constantFrom(NaN, Infinity, -Infinity, 1e300, -1e300, 5e-324, 0, 3.9e9)
    .map((value) => new Uint8Array(Float64Array.of(value).buffer));
  const spoilers = fc.array(fc.tuple(fc.nat(), fc.oneof(extreme, fc.uint8Array({ minLength: 1, maxLength: 8 }))), {
    maxLength: 40,
  });
  const spoilt = (bytes, all) => {
    const copy = Uint8Array.from(bytes);
    for (const [place, fresh] of all)
      copy.set(fresh.subarray(0, copy.length - 8 * (place % (copy.length >> 3))), 8 * (place % (copy.length >> 3)));
    return copy;
  };
  const survives = fc.property(
    spoilers,
    spoilers,
    fc.uint8Array({ minLength: RESULT_HEAD_BYTES, maxLength: RESULT_HEAD_BYTES }),
    (ofRecords, ofEpochs, result) => {
      const port = openLocalPort();
      port.write("settings", settings);
      port.run("start");
      ephemerides.forEach((record, index) => {
        const { view, used } = new Draft(EphemerisView, EPHEMERIS_LAYOUT);
        writeEphemeris(view, record, satelliteOf(record.id));
        port.write("ephemeris", spoilt(used, ofRecords.slice(2 * index, 2 * index + 2)));
        port.run("addEphemeris");
      });
      epochs.forEach((epoch, index) => {
        const bytes = new EpochWriter(["G", "E"]).write(epoch);
        port.write("epoch", spoilt(bytes, ofEpochs.slice(10 * index, 10 * index + 10)));
        if (port.run("addEpoch") === "request") expectFinite(port.read("request"));
        port.write("result", result);
        port.run("judge");
      });
    },
  );
  fc.assert(survives, FUZZ);
});
