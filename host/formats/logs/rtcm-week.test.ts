import { describe, expect, it } from "vitest";
import { SourceLog } from "../reader.js";
import { at, sampleRecord, WEEK } from "../../../lab/testing/formats/binary/broadcast.js";
import { decodeWith } from "../../../lab/testing/formats/binary/decode.js";
import { MAX_UNDATED_BYTES, RtcmDecoder } from "./decoders.js";
import { ephemerisMessage, epochAt, message1013, msm } from "../../../lab/testing/formats/rtcm/encode.js";

/** The Sunday on which WEEK began: 28 April 2024. */
const SUNDAY_MJD = 60_428;
const decode = (log, options) => decodeWith(RtcmDecoder, log, options);
const pushed = (log) => new RtcmDecoder(new SourceLog("log")).push(Buffer.concat(log.flat()));
const timesOf = (records) => records.filter(({ kind }) => kind === "epoch").map(({ time }) => time);
const records = (message, changes, prns = [11, 12]) =>
  prns.map((prn) => ephemerisMessage(sampleRecord(message, { prn, ...changes })));

describe("a stream with no date given", () => {
  it.each([
    ["message 1013", [message1013(SUNDAY_MJD + 1, 14_483)]],
    ["two Galileo records", records("FNAV")],
    ["two BeiDou records", records("D1")],
  ])("is held until %s, and loses nothing", (_, evidence) => {
    const before = [...epochAt(100_900), ...records("LNAV", {}, [3]), ...epochAt(100_901)];
    expect(pushed(before)).toEqual([]);
    const released = pushed([before, evidence]);
    expect(timesOf(released)).toEqual([at(100_900), at(100_901)]);
    expect(released[1]).toMatchObject({ id: "G03", toe: at(100_800) });
  });

  it("dates Saturday's epochs by a message 1013 that comes on Sunday, when UTC is still in Saturday", () => {
    const log = [epochAt(604_799), epochAt(5), message1013(SUNDAY_MJD + 6, 86_387)];
    expect(timesOf(pushed(log))).toEqual([at(604_799), at(5, WEEK + 1)]);
  });

  it("does not go by one record while more may come, nor by one kept from last week", () => {
    const kept = records("FNAV", { gpsWeek: WEEK - 1 }, [1]);
    expect(pushed([epochAt(100_900), kept])).toEqual([]);
    expect(timesOf(pushed([epochAt(100_900), kept, records("FNAV")]))).toEqual([at(100_900)]);
  });

  it("goes by one record when the log has ended", () => {
    expect(timesOf(decode([epochAt(100_900), records("INAV", {}, [1])]).records)).toEqual([at(100_900)]);
  });

  it("dates a log of nothing but ephemerides", () => {
    const { ephemerides } = decode([records("LNAV"), records("INAV")]);
    expect(ephemerides.map(({ toe }) => toe)).toEqual(Array(4).fill(at(100_800)));
  });

  it.each([
    ["only GPS's ten-bit week", 100_900, records("LNAV")],
    ["only records from before the week's end", 100, records("FNAV", { toeS: 604_200 })],
    ["only records from the week's first minutes", 100, records("FNAV", { toeS: 0 })],
    ["only records that are days old", 400_000, records("D1")],
    ["a message 1013 that was never set", 100, [message1013(0, 82)]],
    ["a message 1013 that disagrees with the measurements", 100, [message1013(SUNDAY_MJD + 3, 82)]],
  ])("asks for --date where it has %s", (_, tow, evidence) => {
    expect(() => decode([epochAt(tow), evidence])).toThrow(/^log, byte \d+: .* which week .* --date YYYY-MM-DD$/);
  });

  it("says after a minute why it is waiting, and gives up at its limit", () => {
    const warnings = [];
    const decoder = new RtcmDecoder(new SourceLog("log", (message) => warnings.push(message)));
    decoder.push(Buffer.concat([msm("G", 0), msm("G", 61)]));
    expect(warnings).toEqual([expect.stringContaining("--date")]);
    const large = msm("G", 62, { cells: Array.from({ length: 32 }, (_, prn) => ({ prn: prn + 1 })) });
    expect(() => decoder.push(Buffer.alloc(MAX_UNDATED_BYTES + large.length, large))).toThrow(/--date/);
  });
});

describe("a date that the stream contradicts", () => {
  it.each([
    ["message 1013", [message1013(SUNDAY_MJD + 1, 14_483)]],
    ["an ephemeris", records("LNAV")],
  ])("is warned of at %s", (witness, evidence) => {
    const { warnings } = decode([epochAt(100_900), evidence], { approximateTime: at(100_000, WEEK - 2) });
    const warning = `${witness} is dated 2024-04-29, but the stream is being read as 2024-04-15`;
    expect(warnings).toEqual([expect.stringContaining(warning)]);
  });
});
