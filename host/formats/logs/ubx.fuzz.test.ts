import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  arbitraryParameters,
  at,
  meaningOf,
  MESSAGES,
  sampleRecord,
} from "../../../lab/testing/formats/binary/broadcast.js";
import { decodeWith, NMEA_TRAFFIC, signalsOf } from "../../../lab/testing/formats/binary/decode.js";
import { arbitraryEdits, edited, expectSoundOrRefused, FUZZ } from "../../../lab/testing/formats/binary/fuzz.js";
import { UbxDecoder } from "./decoders.js";
import { altered, rawx, sentTwice } from "../../../lab/testing/formats/ubx/encode.js";

const decode = (log, options) => decodeWith(UbxDecoder, log, options);
const chunkBytes = fc.integer({ min: 1, max: 300 });
const epoch = (tow) => rawx(tow, [{}, { sigId: 3 }, { gnssId: 2 }, { gnssId: 3, svId: 30 }]);
const frames = MESSAGES.flatMap((message, index) => [epoch(100_800 + index), ...sentTwice(sampleRecord(message))]);
const log = Buffer.concat(frames.flatMap((frame, index) => (index % 5 ? [frame] : [NMEA_TRAFFIC, frame])));
const whole = decode(log);

describe("UBX round trips", () => {
  it.each(MESSAGES)("keep every parameter of %s", (message) => {
    const roundTrip = fc.property(arbitraryParameters(message), (parameters) => {
      const record = sampleRecord(message, parameters);
      expect(decode([rawx(1), sentTwice(record)]).ephemerides).toMatchObject([meaningOf(record)]);
    });
    fc.assert(roundTrip, FUZZ);
  });

  it("keep every measurement", () => {
    const number = (min, max) => fc.double({ min, max, noNaN: true });
    const measurement = fc.record({
      svId: fc.integer({ min: 10, max: 32 }),
      prMes: number(1, 5e7),
      cpMes: number(1, 3e8),
    });
    const measurements = fc.uniqueArray(measurement, { selector: ({ svId }) => svId });
    const roundTrip = fc.property(number(0, 604_799), measurements, (tow, given) => {
      const [decoded] = decode(rawx(tow, given)).epochs;
      const expected = given.map(({ svId, prMes, cpMes }) => [
        `G${svId} 1C`,
        { pseudorangeM: prMes, carrierCycles: cpMes },
      ]);
      expect(decoded.time).toBe(at(tow));
      expect(Object.entries(signalsOf(decoded))).toMatchObject(expected);
    });
    fc.assert(roundTrip, FUZZ);
  });
});

describe("a damaged UBX log", () => {
  it("decodes alike in chunks of any size", () => {
    const alike = fc.property(arbitraryEdits, chunkBytes, (edits, size) => {
      const damaged = edited(log, edits);
      expect(decode(damaged, { chunkBytes: size })).toEqual(decode(damaged));
    });
    fc.assert(alike, FUZZ);
  });

  it("loses at most two frames to each edit, and invents no ephemeris", () => {
    const untimed = ({ ephemerides }) => ephemerides.map((ephemeris) => ({ ...ephemeris, transmitted: undefined }));
    const bounded = fc.property(arbitraryEdits, (edits) => {
      const result = decode(edited(log, edits));
      expect(untimed(whole)).toEqual(expect.arrayContaining(untimed(result)));
      expect(result.skipped["bytes outside frames"] - whole.skipped["bytes outside frames"]).toBeLessThanOrEqual(
        edits.length * (2 * epoch(0).length + 12),
      );
    });
    expect(whole.ephemerides).toHaveLength(MESSAGES.length);
    fc.assert(bounded, FUZZ);
  });

  it("gives only sound records where the damage passes the checksum", () => {
    const sound = fc.property(fc.nat(frames.length - 1), arbitraryEdits, (index, edits) => {
      const forged = altered(frames[index], (payload) => edited(payload, edits));
      expectSoundOrRefused(() => decode(frames.with(index, forged)));
    });
    fc.assert(sound, FUZZ);
  });
});
