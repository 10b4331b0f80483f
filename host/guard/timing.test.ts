/** Which NAV-PVT goes with an epoch, when its report comes out, and that no old fix gets through. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NMEA_TRAFFIC } from "../../lab/testing/formats/binary/decode.js";
import { arbitraryEdits, edited, FUZZ } from "../../lab/testing/formats/binary/fuzz.js";
import { msm } from "../../lab/testing/formats/rtcm/encode.js";
import { altered } from "../../lab/testing/formats/ubx/encode.js";
import { LOG_TIME, rtcmEpoch, simulatedLog } from "../../lab/testing/gnss/logs.js";
import { AIRLINER } from "../../lab/testing/gnss/records.js";
import { readNmea } from "../../lab/testing/guard/clients.js";
import { FIRST, flight, measured, navPvt, WARM_UP } from "../../lab/testing/guard/logs.js";
import { GuardFilter } from "./filter.js";
import { guardBlocks } from "./settings.js";

const USUAL = await guardBlocks();

/** A NAV-PVT that can be told from any other by its speed, which is its time after FIRST. */
const stamped = (tow) => navPvt(tow, { velN: (100 + tow - FIRST) * (1852 / 3600), velE: 0 });
const R = (afterS) => measured(FIRST + afterS);
const P = (afterS) => stamped(FIRST + afterS);
const stampOf = ({ fix }) => (fix ? Math.round(100 * (fix.knots - 100)) / 100 + 0 : "none");

/** For each piece, and then for the end of the stream: the fixes that it brings out. */
function outcomes(pieces, blocks = USUAL, start = WARM_UP) {
  const filter = new GuardFilter(blocks);
  filter.push(start);
  return [...pieces.map((piece) => filter.push(piece)), filter.end()].map((all) => all.map(readNmea).map(stampOf));
}

describe("a report comes out with the frame that decides it", () => {
  test.each([
    ["NAV-PVT second", [R(0), P(0), R(1), P(1)], [[], [0], [], [1], []]],
    ["NAV-PVT first", [P(0), R(0), P(1), R(1)], [[], [0], [], [1], []]],
    [
      "more NAV-PVT than epochs",
      [P(-0.1), R(0), P(0), P(0.1), P(0.96), R(1), P(1)],
      [[], [], [0], [], [], [], [1], []],
    ],
    ["an epoch behind later fixes", [P(0), P(0.04), P(0.08), R(0)], [[], [], [], [0], []]],
    ["an earlier fix between the two", [R(0), P(-0.04), P(0)], [[], [], [0], []]],
    ["a lost fix, by the next fix", [R(0), P(0.2), R(1), P(1)], [[], ["none"], [], [1], []]],
    ["a lost fix, by the next epoch", [R(0), R(1), P(1)], [[], ["none"], [1], []]],
    ["a lost fix, where the next has come already", [R(0), P(1), R(1)], [[], ["none"], [1], []]],
    ["a lost fix, by the end of the stream", [R(0)], [[], ["none"]]],
    ["a lost epoch", [P(0), P(1), R(1)], [[], [], [1], []]],
  ])("%s", (_, pieces, expected) => {
    expect(outcomes(pieces)).toEqual(expected);
  });

  test("the monitor's position waits for nothing", async () => {
    const filter = new GuardFilter(await guardBlocks({ position: "monitor" }));
    filter.push(WARM_UP);
    expect(filter.push(R(0)).map(readNmea)).toMatchObject([{ fix: { quality: 1 } }]);
  });

  test("a receiver's clock may be 10 ms off, and the report has the time of the fix", () => {
    for (const offS of [-0.01, 0.01]) {
      const filter = new GuardFilter(USUAL);
      const reports = filter.push(Buffer.concat([WARM_UP, P(-0.04), R(offS), P(0), P(0.04)])).map(readNmea);
      expect(reports.slice(1).map((report) => [report.time, stampOf(report)])).toEqual([["040122.00", 0]]);
    }
  });

  test("a fix goes with its epoch across the end of a week", () => {
    const filter = new GuardFilter(USUAL);
    const late = altered(R(0), (payload) => void payload.writeDoubleLE(604_799.996));
    expect(filter.push(Buffer.concat([late, navPvt(0)])).map(readNmea)).toMatchObject([
      { time: "235942.00", date: "040524" },
    ]);
    expect(filter.report.fix.hasVelocity).toBe(1);
  });
});

describe.each([AIRLINER, { reportOnly: true, convention: "tight" }])(
  "no stale fix is passed on, with %j",
  async (options) => {
    const blocks = await guardBlocks(options);
    const passed = (pieces) => outcomes(pieces, blocks).flat();

    test.each([
      ["a fix of another instant", [P(-0.02), R(0), P(0.02)], ["none"]],
      ["a fix that froze", [R(0), P(0), R(1), P(0), R(2), P(0)], [0, "none", "none"]],
      ["fixes an epoch behind", [R(0), P(-1), R(1), P(0), R(2), P(1)], ["none", "none", "none"]],
      ["measurements a second behind", [P(0), P(1), R(0), P(2), R(1)], ["none", "none"]],
      ["an epoch that is repeated", [R(0), P(0), R(0), P(0), R(1), P(1)], [0, "none", 1]],
      ["a stretch that is played again", [R(5), P(5), R(0), P(0), R(1), P(1), R(6), P(6)], [5, "none", "none", 6]],
      [
        "one epoch far in the future",
        [R(0), P(0), altered(R(1), (p) => void p.writeUInt16LE(2400, 8)), P(1), R(2), P(2)],
        [0, options.reportOnly ? 1 : "none", 2],
      ],
    ])("%s", (_, pieces, expected) => {
      expect(passed(pieces)).toEqual(expected);
    });

    test("an epoch that a false header held up, while the line may have been silent", () => {
      const header = Buffer.of(0xb5, 0x62, 0x02, 0x15, 0, 0);
      header.writeUInt16LE(R(0).length + P(0).length + 10, 4);
      expect(outcomes([header, R(0), P(0), R(60), P(60)], blocks)).toEqual([[], [], [], ["none"], [60], []]);
      expect(outcomes([header, R(0), P(0)], blocks)).toEqual([[], [], [], ["none"]]);
    });

    test("a cut frame costs its own epoch, where the next one is not held up", () => {
      expect(passed([R(0).subarray(0, 500), P(0), R(1), P(1)])).toEqual([1]);
      expect(passed([R(0), P(0).subarray(0, 50), R(1), P(1)])).toEqual(["none", 1]);
    });
  },
);

describe("RTCM", () => {
  const start = Buffer.concat(simulatedLog("rtcm", 1));
  const M = (afterS) => Buffer.concat(rtcmEpoch(FIRST + afterS));

  test("takes the receiver's fix from NAV-PVT between its frames", async () => {
    const blocks = await guardBlocks({ approximateTime: LOG_TIME });
    expect(outcomes([P(0), M(0), M(1), P(1)], blocks, start)).toEqual([["none"], [0], [], [1], []]);
  });

  test("takes its week from Galileo's ephemerides", async () => {
    const filter = new GuardFilter(await guardBlocks({ position: "monitor" }));
    const reports = filter.push(Buffer.concat([start, start, M(0)])).map(readNmea);
    expect(reports.at(-1)).toMatchObject({ time: "040122.00", date: "290424", fix: { quality: 1 } });
  });

  test("gives no fix for an epoch that only a much later one could end", async () => {
    const filter = new GuardFilter(
      await guardBlocks({ position: "monitor", approximateTime: LOG_TIME, systems: ["G"], limits: false }),
    );
    const [gps] = rtcmEpoch(FIRST);
    const times = (pieces) =>
      filter
        .push(Buffer.concat(pieces))
        .map(readNmea)
        .map(({ time, fix }) => [time, !!fix]);
    times([start]);
    expect(times([gps, msm("G", FIRST + 0.2, { more: true })])).toEqual([["040122.00", true]]);
    times([rtcmEpoch(FIRST + 1)[0]]);
    expect(times([M(60)])).toEqual([
      ["040123.00", false],
      ["040222.00", true],
    ]);
  });
});

describe("a damaged stream", () => {
  const log = Buffer.concat(flight(6, (tow) => [measured(tow), NMEA_TRAFFIC, stamped(tow)]));
  const reportsOf = (pieces) => {
    const filter = new GuardFilter(USUAL);
    return [...[WARM_UP, ...pieces].flatMap((piece) => filter.push(piece)), ...filter.end()];
  };
  const sound = new Map(
    reportsOf([log])
      .map(readNmea)
      .map(({ time, fix }) => [time, fix]),
  );

  test("gives each fix at its own time or not at all, however it is cut", () => {
    expect([...sound.values()].filter(Boolean)).toHaveLength(6);
    const holds = fc.property(arbitraryEdits, fc.integer({ min: 1, max: 300 }), (edits, size) => {
      const bytes = edited(log, edits);
      const reports = reportsOf([bytes]);
      const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, k) =>
        bytes.subarray(k * size, (k + 1) * size),
      );
      expect(Buffer.concat(reportsOf(pieces)).equals(Buffer.concat(reports))).toBe(true);
      for (const { time, fix } of reports.map(readNmea)) if (fix) expect(fix).toEqual(sound.get(time));
    });
    fc.assert(holds, FUZZ);
  });

  test("of noise alone, or of nothing, gives nothing", () => {
    const [noise] = fc.sample(fc.uint8Array({ minLength: 100_000, maxLength: 100_000 }), { seed: 1, numRuns: 1 });
    expect(outcomes([noise, new Uint8Array(0)])).toEqual([[], [], []]);
  });
});
