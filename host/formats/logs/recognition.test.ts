import { describe, expect, it } from "vitest";
import { sampleRecord } from "../../../lab/testing/formats/binary/broadcast.js";
import { NMEA_TRAFFIC } from "../../../lab/testing/formats/binary/decode.js";
import { logDecoderOf, RtcmDecoder, UbxDecoder } from "./decoders.js";
import { ephemerisMessage, epochAt, msm } from "../../../lab/testing/formats/rtcm/encode.js";
import { rawx, ubxFrame } from "../../../lab/testing/formats/ubx/encode.js";

const status = ubxFrame(1, 7, Array(92).fill(0));

describe("recognising a receiver log", () => {
  it.each([
    ["UBX that starts mid-frame, among NMEA", [rawx(1).subarray(3), NMEA_TRAFFIC, rawx(2)], UbxDecoder],
    [
      "UBX behind a false header that reaches past the head",
      [Buffer.from([0xb5, 0x62, 1, 1, 0, 9]), rawx(1)],
      UbxDecoder,
    ],
    ["UBX with no raw data yet", [status], UbxDecoder],
    ["a rover's UBX with its base's RTCM", [...epochAt(1), rawx(1)], UbxDecoder],
    ["RTCM that starts mid-frame", [msm("G", 1).subarray(5), msm("G", 2)], RtcmDecoder],
    ["RTCM with only ephemerides", [ephemerisMessage(sampleRecord("LNAV"))], RtcmDecoder],
    ["a base's RTCM with UBX status messages", [status, ...epochAt(1)], RtcmDecoder],
    ["NMEA alone", [NMEA_TRAFFIC], undefined],
    ["a login page in Latin-1", [Buffer.from("<html>µb Ó\x00\x01 sign in</html>", "latin1")], undefined],
    ["a flood of false headers", [Buffer.alloc(1 << 20, Buffer.from([0xd3, 3, 0xb5, 0x62, 2, 1, 0, 9]))], undefined],
    ["nothing", [], undefined],
  ])("takes %s for what it is", (_, parts, Decoder) => {
    const head = Buffer.concat(parts);
    expect(logDecoderOf(head, false)).toBe(Decoder);
  });

  it("waits for measurements while more of the log may come", () => {
    expect(logDecoderOf(status, true)).toBeUndefined();
    expect(logDecoderOf(Buffer.concat([status, msm("G", 1)]), true)).toBe(RtcmDecoder);
  });
});
