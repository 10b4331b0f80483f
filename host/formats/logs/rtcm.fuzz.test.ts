import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  arbitraryParameters,
  at,
  meaningOf,
  MESSAGES,
  sampleRecord,
} from "../../../lab/testing/formats/binary/broadcast.js";
import { decodeWith, signalsOf } from "../../../lab/testing/formats/binary/decode.js";
import { arbitraryEdits, edited, expectSoundOrRefused, FUZZ } from "../../../lab/testing/formats/binary/fuzz.js";
import { RtcmDecoder } from "./decoders.js";
import {
  bitsOf,
  ephemerisMessage,
  epochAt,
  message1005,
  message1013,
  msm,
  rtcmFrame,
} from "../../../lab/testing/formats/rtcm/encode.js";

const dated = { approximateTime: at(300_000) };
const decode = (log, options) => decodeWith(RtcmDecoder, log, options);
const cells = [{}, { signal: 23, rangeM: 22_000_007 }, { prn: 20, signal: 23, rangeM: 2.5e7 }];
const frames = [
  ...MESSAGES.flatMap((message, index) => [
    ...epochAt(100_900 + index, { level: 4 + index, cells }),
    ephemerisMessage(sampleRecord(message)),
  ]),
  message1005([1e6, 2e6, 6e6]),
  message1013(60_429, 14_485),
];
const log = Buffer.concat(frames);

/** Each range and each ephemeris, as text. */
const factsOf = ({ epochs, ephemerides }) => [
  ...ephemerides.map((ephemeris) => JSON.stringify(ephemeris)),
  ...epochs.flatMap((epoch) =>
    Object.entries(signalsOf(epoch)).map(([name, { pseudorangeM }]) => `${epoch.time} ${name} ${pseudorangeM}`),
  ),
];

describe("RTCM round trips", () => {
  it.each(MESSAGES)("keep every parameter of %s", (message) => {
    const roundTrip = fc.property(arbitraryParameters(message), (parameters) => {
      const record = sampleRecord(message, parameters);
      expect(decode(ephemerisMessage(record), dated).ephemerides).toMatchObject([meaningOf(record)]);
    });
    fc.assert(roundTrip, FUZZ);
  });

  it("keep every range, whatever the masks", () => {
    const codes = { 2: "1C", 8: "6C", 15: "7Q", 23: "5Q" };
    const cell = fc.record({
      prn: fc.integer({ min: 21, max: 36 }),
      signal: fc.constantFrom(2, 8, 15, 23),
      offsetMm: fc.nat(100_000),
    });
    const anyCells = fc.uniqueArray(cell, {
      selector: ({ prn, signal }) => `${prn} ${signal}`,
      size: "max",
      maxLength: 50,
    });
    const roundTrip = fc.property(fc.integer({ min: 4, max: 7 }), fc.nat(599_999_999), anyCells, (level, ms, drawn) => {
      const given = drawn.map((one) => ({ ...one, rangeM: 19e6 + 234_567 * one.prn + one.offsetMm / 1000 }));
      const [epoch] = decode(msm("E", ms / 1000, { level, cells: given }), dated).epochs;
      const signals = signalsOf(epoch);
      expect(epoch.time).toBe(at(ms / 1000));
      expect(Object.keys(signals)).toHaveLength(given.length);
      for (const { prn, signal, rangeM } of given) {
        const errorM = Math.abs(signals[`E${prn} ${codes[signal]}`].pseudorangeM - rangeM);
        expect(errorM).toBeLessThan(level >= 6 ? 0.0003 : 0.009);
      }
    });
    fc.assert(roundTrip, FUZZ);
  });
});

describe("a damaged RTCM log", () => {
  it("decodes alike in chunks of any size", () => {
    const alike = fc.property(arbitraryEdits, fc.integer({ min: 1, max: 300 }), (edits, chunkBytes) => {
      const damaged = edited(log, edits);
      expect(decode(damaged, { ...dated, chunkBytes })).toEqual(decode(damaged, dated));
    });
    fc.assert(alike, FUZZ);
  });

  it("gives nothing that the whole log does not, and loses at most an epoch or two to each edit", () => {
    const whole = factsOf(decode(log));
    expect(whole).toHaveLength(4 + 4 * 9);
    const bounded = fc.property(arbitraryEdits, (edits) => {
      const facts = factsOf(decode(edited(log, edits), dated));
      expect(whole).toEqual(expect.arrayContaining(facts));
      expect(whole.length - facts.length).toBeLessThanOrEqual(12 * edits.length);
    });
    fc.assert(bounded, FUZZ);
  });

  it("gives only sound records where the damage passes the CRC", () => {
    const sound = fc.property(fc.nat(frames.length - 1), arbitraryEdits, fc.boolean(), (index, edits, isDated) => {
      const forged = rtcmFrame(bitsOf(edited(frames[index].subarray(3, -3), edits)));
      expectSoundOrRefused(() => decode(frames.with(index, forged), isDated ? dated : {}));
    });
    fc.assert(sound, FUZZ);
  });
});
