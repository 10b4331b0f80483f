import { describe, expect, it } from "vitest";
import { SourceLog } from "../reader.js";
import { at, meaningOf, MESSAGES, sampleRecord, WEEK } from "../../../lab/testing/formats/binary/broadcast.js";
import { decodeWith, NMEA_TRAFFIC, signalsOf } from "../../../lab/testing/formats/binary/decode.js";
import { RtcmDecoder } from "./decoders.js";
import {
  bitsOf,
  ephemerisMessage,
  epochAt,
  message1005,
  msm,
  rtcmFrame,
} from "../../../lab/testing/formats/rtcm/encode.js";

const approximateTime = at(100_000);
const decode = (log, options) => decodeWith(RtcmDecoder, log, { approximateTime, ...options });
/** Such as "10 GEC": the time of week, and the systems. */
const outline = ({ epochs }) =>
  epochs.map(({ time, satellites }) => `${time - at(0)} ${satellites.map(({ id }) => id[0]).join("")}`);
const shortened = (frame, bytes) => rtcmFrame(bitsOf(frame.subarray(3, 3 + bytes)));

describe.each([4, 5, 6, 7])("MSM%i", (level) => {
  it("gives each satellite its own set of signals", () => {
    const cells = [
      { prn: 1, signal: 2, rangeM: 20_000_010 },
      { prn: 1, signal: 23, rangeM: 20_000_020, phaseM: 20_000_025 },
      { prn: 17, signal: 10, rangeM: 24_000_000 },
      { prn: 32, signal: 2, rangeM: 22_000_000 },
      { prn: 32, signal: 10, rangeM: 22_000_050 },
    ];
    const signals = signalsOf(decode(msm("G", 10, { level, cells })).epochs[0]);
    expect(Object.keys(signals)).toEqual(["G01 1C", "G01 5Q", "G17 2W", "G32 1C", "G32 2W"]);
    Object.values(signals).forEach(({ pseudorangeM }, cell) => {
      expect(Math.abs(pseudorangeM - cells[cell].rangeM)).toBeLessThan(level >= 6 ? 0.0003 : 0.009);
    });
    expect(signals["G01 5Q"].carrierCycles).toBeCloseTo((20_000_025 * 1176.45e6) / 299_792_458, 2);
  });

  it("gives the Doppler with RINEX's sign, where it has one", () => {
    const cells = [
      { prn: 1, rateMS: 612.3456 },
      { prn: 1, signal: 23, rateMS: null },
      { prn: 9, signal: 23, rateMS: -380.75 },
      { prn: 11, rateMS: null },
    ];
    const signals = Object.values(signalsOf(decode(msm("G", 10, { level, cells })).epochs[0]));
    const expected = [expect.closeTo(-3217.9, 1), undefined, expect.closeTo(1494.14, 1), undefined];
    expect(signals.map(({ dopplerHz }) => dopplerHz)).toEqual(level % 2 ? expected : Array(4).fill(undefined));
  });

  it("leaves out the values marked as absent", () => {
    const cells = [
      { prn: 1, rangeM: null },
      { prn: 2, phaseM: null },
      { prn: 3, rangeM: null, phaseM: null },
    ];
    const rest = { lossOfLock: false, cn0DbHz: 45 };
    expect(signalsOf(decode(msm("E", 10, { level, cells })).epochs[0])).toEqual({
      "E01 1C": { code: "1C", pseudorangeM: undefined, carrierCycles: expect.any(Number), ...rest },
      "E02 1C": { code: "1C", pseudorangeM: expect.any(Number), carrierCycles: undefined, ...rest },
    });
  });

  it("is dropped when it is shorter than its masks say, and the epoch keeps the rest", () => {
    const [gps, galileo, beidou] = epochAt(10, { level });
    const result = decode([gps, shortened(galileo, galileo.length - 7), beidou]);
    expect(outline(result)).toEqual(["10 GC"]);
    expect(result.skipped).toEqual({ "malformed MSMs": 1 });
  });
});

it("an epoch of more signals than there is room for keeps those that can be part of a pair", () => {
  const prns = Array.from({ length: 63 }, (_, index) => index + 1);
  const signals = [22, 23, 30, 31, 2, 8];
  const log = signals.map((signal) =>
    msm("C", 10, { more: signal !== 8, cells: prns.map((prn) => ({ prn, signal })) }),
  );
  const { epochs, skipped } = decode(log);
  expect(Object.keys(signalsOf(epochs[0])).filter((name) => /2I|6I/.test(name))).toHaveLength(2 * 63);
  expect(skipped).toEqual({ "measurements of unused signals, in an epoch that is full": 6 * 63 - 256 });
});

describe("lock-time indicators", () => {
  it.each([
    // MSM4: indicator i means at least 2^(i + 4) ms. MSM7: 160 is 512 ms, 191 is 1008 ms, 704 is the last.
    ["that stays at its largest", 4, 15, 15, 1, false],
    ["that falls", 4, 15, 10, 1, true],
    ["of zero", 4, 0, 0, 0.01, true],
    ["that covers the gap", 4, 9, 11, 30, false],
    ["that rises, but by too little for the gap", 4, 9, 10, 30, true],
    ["that covers a second, in MSM7", 7, 160, 191, 1, false],
    ["just short of a second, in MSM7", 7, 160, 190, 1, true],
    ["at its largest after an hour, in MSM7", 7, 704, 704, 3600, false],
    ["with a reserved value, in MSM7", 7, 700, 705, 1, true],
  ])("judges one %s", (_, level, before, after, gapS, lossOfLock) => {
    const log = [before, after].map((lock, step) => msm("G", 10 + step * gapS, { level, cells: [{ lock }] }));
    expect(signalsOf(decode(log).epochs[1])["G05 1C"].lossOfLock).toBe(lossOfLock);
  });

  it("takes the settling of a half cycle for a slip", () => {
    const { epochs } = decode([1, 0, 0].map((half, step) => msm("G", step, { cells: [{ half }] })));
    expect(epochs.map((epoch) => signalsOf(epoch)["G05 1C"].lossOfLock)).toEqual([false, true, false]);
  });
});

describe("the messages of an epoch", () => {
  const more = true;

  it("come out together with the last byte of the last, even if that is of another system", () => {
    const notes = new SourceLog("log");
    const decoder = new RtcmDecoder(notes, { approximateTime });
    const log = Buffer.concat([...epochAt(10, { more }), msm("R", 10)]);
    expect(decoder.push(log.subarray(0, -1))).toEqual([]);
    expect(outline({ epochs: decoder.push(log.subarray(-1)) })).toEqual(["10 GEC"]);
    expect(notes.info.skipped).toEqual(new Map([["GLONASS MSM7 messages", 1]]));
  });

  it("may split one system, or repeat it at another level", () => {
    const second = msm("G", 10, { cells: [{ signal: 2 }, { signal: 10 }] });
    const { epochs } = decode([msm("G", 10, { more }), second, msm("G", 10, { level: 4 })]);
    expect(epochs.map((epoch) => Object.keys(signalsOf(epoch)))).toEqual([["G05 1C", "G05 2W"]]);
  });

  it("end at the next epoch where the last is lost, or never marked", () => {
    expect(outline(decode([epochAt(10).slice(0, 2), epochAt(11)]))).toEqual(["10 GE", "11 GEC"]);
    expect(outline(decode([epochAt(10, { more }), epochAt(11, { more })]))).toEqual(["10 GEC", "11 GEC"]);
  });

  it("stay together where BeiDou comes first, and only now and then", () => {
    const log = [msm("G", 10, { more }), [11, 12].flatMap((tow) => epochAt(tow, { more }).reverse())];
    expect(outline(decode(log))).toEqual(["10 G", "11 CEG", "12 CEG"]);
  });

  it("are joined, after a warning, where each claims to be the last", () => {
    const result = decode([10, 11, 12].flatMap((tow) => [msm("G", tow), msm("E", tow)]));
    expect(outline(result)).toEqual(["10 G", "11 GE", "12 GE"]);
    expect(result.warnings).toEqual([expect.stringContaining("goes on after its last message")]);
  });

  it("never mix two stations, and restart the carriers when the station changes", () => {
    const other = { station: 2 };
    const result = decode([msm("G", 10, { more }), msm("E", 10, other), msm("C", 10, other), epochAt(11, other)]);
    expect(outline(result)).toEqual(["10 G", "11 GEC"]);
    expect(result.epochs.map(({ restarted }) => restarted)).toEqual([false, true]);
    expect(result.skipped).toEqual({ "MSMs of a second station": 2 });
  });

  it("are left out, with a warning, where the log ends among them", () => {
    const result = decode([epochAt(10), epochAt(11)[0]]);
    expect(outline(result)).toEqual(["10 GEC"]);
    expect(result.warnings).toEqual([expect.stringContaining("ends in the middle of an epoch")]);
  });

  it("are refused by name where they are MSM1 to MSM3", () => {
    expect(decode(msm("G", 10, { level: 3 })).warnings).toEqual([expect.stringContaining("GPS MSM3")]);
  });

  it("keep their known signals beside unknown ones", () => {
    const result = decode(msm("G", 10, { cells: [{ signal: 1, rangeM: 22_000_030 }, { signal: 2 }, { prn: 40 }] }));
    expect(signalsOf(result.epochs[0])).toEqual({ "G05 1C": expect.anything() });
    expect(result.epochs[0].satellites[0].signals[0].pseudorangeM).toBeCloseTo(22_000_000, 3);
    expect(result.skipped).toEqual({ "measurements of unknown signals or satellites": 2 });
  });
});

describe("the end of the week", () => {
  const seconds = Array.from({ length: 20 }, (_, step) => 604_798 + step);
  const withBeidouTime = (timeMsOf) =>
    seconds.flatMap((tow) => [...epochAt(tow).slice(0, 2), msm("C", tow, { timeMs: timeMsOf(tow) })]);
  const saturday = { approximateTime: at(560_000) };

  it.each([560_000, 650_000])("is crossed in step by all three systems, from a date at %i s", (tow) => {
    const result = decode(
      seconds.flatMap((second) => epochAt(second)),
      { approximateTime: at(tow) },
    );
    expect(outline(result)).toEqual(seconds.map((second) => `${second} GEC`));
  });

  it("keeps BeiDou where its time goes negative for 14 s", () => {
    const log = withBeidouTime((tow) => 1000 * ((tow % 604_800) - 14));
    expect(outline(decode(log, saturday))).toEqual(seconds.map((tow) => `${tow} GEC`));
  });

  it.each([
    ["out of range", () => 700_000_000],
    ["GPS time", (tow) => 1000 * (tow % 604_800)],
    ["stuck half a week away", () => 302_390_000],
  ])("drops only BeiDou where its time is %s", (_, timeMsOf) => {
    const result = decode(withBeidouTime(timeMsOf), saturday);
    expect(outline(result)).toEqual(seconds.map((tow) => `${tow} GE`));
    expect(result.warnings).toEqual([expect.stringContaining("time")]);
  });

  it.each([
    ["toe 0, named by the week of its broadcast", "LNAV", 0, WEEK, 604_000, at(604_800)],
    ["toe 0, named by its own week", "LNAV", 0, WEEK + 1, 604_000, at(604_800)],
    ["Saturday's toe, named by Sunday's week", "FNAV", 604_200, WEEK + 1, 604_900, at(604_200)],
    ["Saturday's toe, named by its own week", "INAV", 604_200, WEEK, 604_900, at(604_200)],
    ["Thursday's toe, named by Sunday's week", "FNAV", 414_000, WEEK + 1, 604_900, at(414_000)],
    ["BeiDou's toe 0", "D1", 0, WEEK + 1, 604_900, at(604_814)],
    ["a toe exactly a week old", "LNAV", 500_000, WEEK - 1, 500_000, at(500_000, WEEK - 1)],
  ])("places %s", (_, message, toeS, gpsWeek, now, toe) => {
    const log = [msm("G", now), ephemerisMessage(sampleRecord(message, { toeS, gpsWeek }))];
    expect(decode(log, saturday).ephemerides).toMatchObject([{ toe, toc: toe }]);
  });

  it("places a record across a rollover of the ten-bit week", () => {
    const message = ephemerisMessage(sampleRecord("LNAV", { toeS: 0, gpsWeek: 2047 }));
    expect(decode(message, { approximateTime: at(100, 2048) }).ephemerides[0].toe).toBe(at(0, 2048));
  });
});

describe("ephemeris messages", () => {
  const decoded = (message, changes) => decode(ephemerisMessage(sampleRecord(message, changes))).ephemerides[0];

  it.each(MESSAGES)("give a %s record once, and again when its health changes", (message) => {
    const record = sampleRecord(message);
    const sick = { ...record, health: 1, e1Dvs: 1, e5aDvs: 1 };
    const { ephemerides } = decode([record, record, sick, sick, record].map(ephemerisMessage));
    expect(ephemerides.map(({ health }) => health > 0)).toEqual([false, true, false]);
    expect(ephemerides[0]).toMatchObject(meaningOf(record));
  });

  it.each([
    ["INAV", { e1Dvs: 1 }, 1],
    ["INAV", { e1Hs: 3 }, 6],
    ["FNAV", { e5aDvs: 1 }, 8],
    ["FNAV", { e5aHs: 3 }, 48],
    ["INAV", { e5bDvs: 1 }, 64],
    ["INAV", { e5bHs: 3 }, 384],
  ])("put %s's %o where RINEX has it", (message, bits, health) => {
    expect(decoded(message, bits).health).toBe(health);
  });

  it("keep I/NAV and F/NAV of one satellite and time apart", () => {
    const { ephemerides } = decode(["INAV", "FNAV"].map((message) => ephemerisMessage(sampleRecord(message))));
    expect(ephemerides.map(({ id, message }) => `${id} ${message}`)).toEqual(["E11 INAV", "E11 FNAV"]);
  });

  it("give accuracies in metres, or none", () => {
    const metres = (message, indices) => indices.map((accuracy) => decoded(message, { accuracy }).accuracyM);
    expect(metres("LNAV", [0, 1, 14, 15])).toEqual([2, 2.8, 4096, undefined]);
    expect(metres("INAV", [49, 74, 99, 107, 125])).toEqual([0.49, 0.98, 1.96, 3.12, 6]);
    expect(metres("FNAV", [0, 126, 255])).toEqual([undefined, undefined, undefined]);
  });

  it("tell BeiDou's geostationary satellites, and GPS's longer fit", () => {
    expect([5, 6, 59].map((prn) => decoded("D1", { prn }).message)).toEqual(["D2", "D1", "D2"]);
    expect([0, 1].map((fit) => decoded("LNAV", { fit }).fitIntervalS)).toEqual([14_400, 21_600]);
  });

  it("are dropped when empty, short or of no satellite", () => {
    const [empty, unknown, good] = [{ sqrtA: 0 }, { prn: 0 }, {}].map((changes) =>
      ephemerisMessage(sampleRecord("LNAV", changes)),
    );
    const { ephemerides, skipped } = decode([empty, unknown, shortened(good, 60)]);
    expect(ephemerides).toEqual([]);
    expect(skipped).toEqual({ "ephemerides with impossible values": 2, "ephemerides that are too short": 1 });
  });
});

describe("an RTCM log", () => {
  it("may begin with a caster's reply, and hold NMEA and empty frames", () => {
    const result = decode([Buffer.from("ICY 200 OK\r\n"), epochAt(10), NMEA_TRAFFIC, rtcmFrame(""), epochAt(11)]);
    expect(outline(result)).toEqual(["10 GEC", "11 GEC"]);
    expect(result.warnings).toEqual([]);
  });

  it("gives the station's position", () => {
    const ecefM = [-4_000_000.1234, 2_500_000.5, -3_600_000];
    expect(decode(message1005(ecefM)).info.approximateEcefM).toEqual(ecefM.map((metres) => expect.closeTo(metres, 6)));
  });

  it("is refused when it is a flood of false headers", () => {
    expect(() => decode(Buffer.alloc(1 << 20, Buffer.from([0xd3, 0x03])))).toThrow(/too many false frame headers/);
  });
});
