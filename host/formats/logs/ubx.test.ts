import { describe, expect, it } from "vitest";
import { SourceLog } from "../reader.js";
import { at, meaningOf, MESSAGES, sampleRecord, WEEK } from "../../../lab/testing/formats/binary/broadcast.js";
import { decodeWith, NMEA_TRAFFIC, signalsOf } from "../../../lab/testing/formats/binary/decode.js";
import { UbxDecoder } from "./decoders.js";
import { altered, pagesOf, rawx, sentTwice, sfrbx, ubxFrame } from "../../../lab/testing/formats/ubx/encode.js";

const decode = (log, options) => decodeWith(UbxDecoder, log, options);
const ephemeridesOf = (...frames) => decode([rawx(100_800), ...frames]).ephemerides;

describe("RXM-RAWX", () => {
  it("gives an epoch as soon as its frame is in, with the signals of a satellite together", () => {
    const frame = rawx(100.25, [
      { svId: 7, prMes: 21_000_000.125, cpMes: 110_000_000.5 },
      { gnssId: 2, svId: 12, sigId: 4, prMes: 25_000_000.5, cpMes: -98_000.25 },
      { svId: 7, sigId: 3, prMes: 21_000_003, cpMes: 86_000_000 },
    ]);
    const signal = (code, pseudorangeM, carrierCycles) => ({
      code,
      pseudorangeM,
      carrierCycles,
      lossOfLock: false,
      cn0DbHz: 45,
    });
    const satellites = [
      { id: "G07", signals: [signal("1C", 21_000_000.125, 110_000_000.5), signal("2L", 21_000_003, 86_000_000)] },
      { id: "E12", signals: [signal("5Q", 25_000_000.5, -98_000.25)] },
    ];
    expect(new UbxDecoder(new SourceLog("log")).push(frame)).toEqual([
      { kind: "epoch", time: at(100.25), restarted: false, satellites },
    ]);
  });

  it("gives the Doppler, unless it is not a number", () => {
    const measurements = [-3217.5, 12.25, NaN, Infinity].map((doMes, index) => ({ svId: index + 1, doMes }));
    const signals = Object.values(signalsOf(decode(rawx(1, measurements)).epochs[0]));
    expect(signals.map(({ dopplerHz }) => dopplerHz)).toEqual([-3217.5, 12.25, undefined, undefined]);
  });

  it("leaves out what the receiver marks as invalid, and what is not a number", () => {
    const measurements = [
      { trkStat: 1 },
      { trkStat: 2 },
      { trkStat: 0 },
      { cpStdev: 15 },
      { prMes: NaN, cpMes: 1 / 0 },
    ];
    const [epoch] = decode(
      rawx(
        1,
        measurements.map((given, index) => ({ svId: index + 1, ...given })),
      ),
    ).epochs;
    const held = epoch.satellites.map(({ id, signals: [signal] }) => [id, signal.pseudorangeM, signal.carrierCycles]);
    expect(held).toEqual([
      ["G01", 2.2e7, undefined],
      ["G02", undefined, 1.1e8],
      ["G04", 2.2e7, undefined],
    ]);
  });

  it("skips and counts other systems, unknown signals and repeats", () => {
    const { epochs, skipped } = decode(rawx(1, [{ gnssId: 6 }, { gnssId: 6 }, { sigId: 13 }, { svId: 255 }, {}, {}]));
    expect(Object.keys(signalsOf(epochs[0]))).toEqual(["G05 1C"]);
    expect(skipped).toEqual({
      "measurements of GLONASS": 2,
      "measurements of GPS signal 13": 1,
      "measurements of unknown satellites": 1,
      "repeated measurements": 1,
    });
  });

  it.each([
    ["a lock time that has stopped at its limit", 1, {}, false],
    ["a lock time that falls", 1, { locktime: 5000 }, true],
    ["a gap longer than the lock time", 70, {}, true],
    ["half a cycle taken off", 1, { trkStat: 0b1111 }, true],
  ])("judges the carrier after %s", (_, gapS, second, lossOfLock) => {
    const { epochs } = decode([rawx(10), rawx(10 + gapS, [second])]);
    expect(signalsOf(epochs[1])["G05 1C"].lossOfLock).toBe(lossOfLock);
  });

  it("reports a slip that happened while there was no carrier, when it comes back", () => {
    const { epochs } = decode([rawx(1), rawx(2, [{ locktime: 500, trkStat: 1 }]), rawx(3, [{ locktime: 1500 }])]);
    expect(signalsOf(epochs[2])["G05 1C"].lossOfLock).toBe(true);
  });

  it("restarts every carrier at a clock reset", () => {
    expect(decode(rawx(1, [{}], { recStat: 0b11 })).epochs[0].restarted).toBe(true);
  });

  it.each([
    ["from before the receiver knew the week", rawx(1, [], { week: 0 })],
    ["with an impossible time", rawx(NaN)],
    ["of an unknown version", rawx(1, [{}], { version: 2 })],
    ["of the wrong length", altered(rawx(1), (payload) => payload.subarray(0, 40))],
  ])("counts messages %s, and reads on", (reason, frame) => {
    const { epochs, skipped } = decode([frame, rawx(2)]);
    expect(epochs.map(({ time }) => time)).toEqual([at(2)]);
    expect(skipped).toEqual({ [`RXM-RAWX messages ${reason}`]: 1 });
  });
});

describe.each(MESSAGES)("RXM-SFRBX with %s", (message) => {
  const record = sampleRecord(message);

  it("gives the record once, however often it is sent", () => {
    const ephemerides = ephemeridesOf(sentTwice(record), sentTwice(record, 100_980));
    const toe = at(message === "D1" ? 100_814 : 100_800);
    expect(ephemerides).toMatchObject([{ ...meaningOf(record), toe, toc: toe, health: 0 }]);
    expect(ephemerides[0].transmitted - toe).toBeGreaterThanOrEqual(60);
    expect(ephemerides[0].transmitted - toe).toBeLessThan(150);
  });

  it("drops a page with one wrong bit", () => {
    const flip = (frame) => altered(frame, (payload) => void (payload[14] ^= 0x10));
    const pages = [100_860, 100_920].flatMap((tow) =>
      pagesOf(record, tow).map((page, i) => (i === 1 ? flip(page) : page)),
    );
    const { ephemerides, skipped } = decode([rawx(1), pages]);
    expect(ephemerides).toEqual([]);
    expect(Object.entries(skipped)).toEqual([[expect.stringMatching(/pages that fail their parity/), 2]]);
  });

  it("never joins the pages of two issues", () => {
    const next = sampleRecord(message, { issue: 22, toeS: 101_040, af0: 1, m0: 2, cic: 3 });
    const mixed = (tow) => [...pagesOf(record, tow).slice(0, 2), ...pagesOf(next, tow).slice(2)];
    expect(ephemeridesOf(mixed(100_860), mixed(100_920))).toEqual([]);
    expect(ephemeridesOf(mixed(100_860), sentTwice(next, 100_920))).toMatchObject([meaningOf(next)]);
  });

  it("never joins a page to those of the day before, when the issue of data has come round again", () => {
    const early = [100_860, 100_920].flatMap((tow) => pagesOf(record, tow).slice(0, 2));
    const late = [177_660, 177_720].flatMap((tow) => pagesOf(record, tow).slice(2));
    expect(ephemeridesOf(sentTwice({ ...record, prn: 9 }), early, late).map(({ id }) => id.slice(1))).toEqual(["09"]);
  });

  it("withdraws the last record at the first bad health of a new issue", () => {
    const sick = sampleRecord(message, { issue: 22, toeS: 101_040, health: 1, e1Dvs: 1, e5aDvs: 1 });
    const pages = pagesOf(sick, 101_040);
    const ephemerides = ephemeridesOf(sentTwice(record), pages[0], message === "INAV" ? pages[4] : []);
    expect(ephemerides).toMatchObject([{ health: 0 }, { ...meaningOf(record), health: message === "FNAV" ? 8 : 1 }]);
    expect(ephemerides[1].transmitted).toBeGreaterThanOrEqual(at(101_040));
  });

  it("gives the record again when only its health changes", () => {
    const sick = { ...record, health: 1, e1Hs: 1, e5bDvs: 1, e5aHs: 3 };
    const health = { LNAV: 1, D1: 1, INAV: 0b001_000_010, FNAV: 0b000_110_000 }[message];
    expect(ephemeridesOf(sentTwice(record), pagesOf(sick, 100_980))).toMatchObject([{ health: 0 }, { health }]);
  });
});

describe("RXM-SFRBX", () => {
  const gps = sampleRecord("LNAV");

  it("puts a toe of 0, sent on Saturday night, in the next week", () => {
    const [ephemeris] = ephemeridesOf(pagesOf(sampleRecord("LNAV", { toeS: 0 }), 597_600));
    expect([ephemeris.toe, ephemeris.transmitted]).toEqual([at(0, WEEK + 1), at(597_618)]);
  });

  it("does not date Sunday's subframes by Saturday's week number", () => {
    const saturday = pagesOf(sampleRecord("LNAV", { toeS: 0 }), 604_770);
    const sunday = pagesOf(sampleRecord("LNAV", { toeS: 0, gpsWeek: WEEK + 1 }), 0);
    const ephemerides = ephemeridesOf(saturday[0], sunday.slice(1), sunday[0]);
    expect(ephemerides).toMatchObject([{ toe: at(0, WEEK + 1) }]);
  });

  it.each([
    ["a later RXM-RAWX", [rawx(100_900)], {}],
    ["a later Galileo record", pagesOf(sampleRecord("INAV")), {}],
    ["the date given", [], { approximateTime: at(0) }],
  ])("takes the rollover of the ten-bit week from %s", (_, after, options) => {
    expect(decode([pagesOf(gps), after], options).ephemerides[0]).toMatchObject({ id: "G11", toe: at(100_800) });
  });

  it("asks for --date where nothing gives the rollover", () => {
    const { ephemerides, warnings } = decode(pagesOf(gps));
    expect(ephemerides).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining("--date")]);
  });

  it("makes no accuracy prediction for a GPS satellite that raises its alert flag", () => {
    const ephemerides = ephemeridesOf(pagesOf(gps), pagesOf({ ...gps, alert: 1 }, 100_890)[0]);
    expect(ephemerides.map(({ accuracyM }) => accuracyM)).toEqual([2, undefined]);
  });

  it("takes nothing from Galileo alert pages, nor from pages logged under another satellite's number", () => {
    expect(ephemeridesOf(pagesOf(sampleRecord("INAV", { alert: 1 })))).toEqual([]);
    const renumbered = pagesOf(sampleRecord("FNAV")).map((page) => altered(page, (payload) => void (payload[1] = 3)));
    expect(ephemeridesOf(renumbered)).toEqual([]);
  });

  it("reads I/NAV from firmware that names no signal and adds a ninth word", () => {
    const older = (payload) => Buffer.concat([payload.fill(0, 2, 3).fill(9, 4, 5), Buffer.alloc(4)]);
    const record = sampleRecord("INAV");
    expect(ephemeridesOf(pagesOf(record).map((page) => altered(page, older)))).toMatchObject([meaningOf(record)]);
  });

  it("waits for a second copy of BeiDou's subframes", () => {
    const record = sampleRecord("D1");
    const noisy = pagesOf({ ...record, m0: 1 }, 100_830);
    expect(ephemeridesOf(noisy, sentTwice(record))).toMatchObject([meaningOf(record)]);
  });

  it("skips and counts the signals that it does not know", () => {
    const words = (count) => Array(count).fill("10001011".padEnd(32, "0"));
    const pages = [sfrbx(0, 5, 9, words(10)), sfrbx(0, 5, 0, words(10)), sfrbx(2, 5, 8, words(16)), sfrbx(9, 1, 0, [])];
    expect(decode(pages).skipped).toEqual({
      "navigation pages of GPS signal 9": 1,
      "GPS CNAV pages that fail their parity": 1,
      "navigation pages of Galileo signal 8": 1,
      "navigation pages of system 9": 1,
    });
  });
});

describe("a UBX log", () => {
  const times = ({ epochs }) => epochs.map(({ time }) => time - at(0));

  it("may start mid-frame and hold NMEA and other messages", () => {
    const result = decode([rawx(1).subarray(9), NMEA_TRAFFIC, rawx(2), ubxFrame(1, 7, Array(92).fill(0xb5)), rawx(3)]);
    expect(times(result)).toEqual([2, 3]);
    expect(result.skipped).toEqual({ "bytes outside frames": 47 + NMEA_TRAFFIC.length, "other UBX messages": 1 });
    expect(result.warnings).toEqual([]);
  });

  it("loses only a damaged frame, and says where the first was", () => {
    const result = decode([rawx(1), rawx(2).fill(1, 30, 31), rawx(3).subarray(0, 20), rawx(4), rawx(5)]);
    expect(times(result)).toEqual([1, 4, 5]);
    expect(result.skipped["frames that fail their checksum"]).toBe(2);
    expect(result.warnings).toEqual([expect.stringMatching(/^log, byte 56: skipping frames that fail their checksum/)]);
  });

  it("keeps its whole epochs when cut short, and warns", () => {
    const result = decode([rawx(1), rawx(2).subarray(0, 30)]);
    expect(times(result)).toEqual([1]);
    expect(result.warnings).toEqual(["log, byte 56: the log is cut short in the middle of a frame"]);
  });

  it("keeps the frames behind a length that reaches past its end", () => {
    const result = decode([rawx(1), rawx(2).fill(0x10, 5, 6), rawx(3)]);
    expect(times(result)).toEqual([1, 3]);
    expect(result.warnings.join()).not.toContain("cut short");
  });

  it("says which messages to enable when it has no raw data", () => {
    expect(decode(ubxFrame(1, 7, [1, 2, 3])).warnings).toEqual([expect.stringContaining("no RXM-RAWX")]);
  });

  it("is refused when it is a flood of false headers", () => {
    const flood = Buffer.alloc(1 << 20, Buffer.from([0xb5, 0x62, 2, 0x15, 0, 0x20]));
    expect(() => decode(flood)).toThrow(/^log, byte \d{3,4}: too many false frame headers/);
  });
});
