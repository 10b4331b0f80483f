/** The guard's main loop against a clock, on a simulated board: an emulator's line waits, and so is never behind. */
import { beforeAll, describe, expect, test } from "vitest";
import { GuardFilter } from "../host/guard/filter.js";
import { guardBlocks } from "../host/guard/settings.js";
import { fixOf, runBoard } from "../lab/evidence/line/board.js";
import { scratchFolder } from "../lab/testing/cli.js";
import { canRun } from "../lab/testing/engines/boards.js";
import { rawx } from "../lab/testing/formats/ubx/encode.js";
import { AIRLINER } from "../lab/testing/gnss/records.js";
import { bytesOfEpoch, flownEpochs } from "../lab/testing/guard/flights.js";
import { FIRST } from "../lab/testing/guard/logs.js";
import { besidePvt, Framer, nameOf, RTK_FIXED } from "../lab/testing/guard/ubx-frames.js";
import { timedBoard } from "../lab/testing/guard/timed-board.js";

const folder = scratchFolder();
let program;
const MAX_AGE_MS = 250;
const EPOCHS = 50;
const LINE_BYTES_PER_MS = 11;
/** A line that has not paused since the start may have any backlog. */
const QUIET_MS = 10;
const blocks = await guardBlocks({ position: "monitor", ...AIRLINER });

const measurements = Array.from({ length: 20 }, (_, index) => ({ svId: index + 1 }));
const epochsEvery = (stepMs: number) =>
  Array.from({ length: EPOCHS }, (_, k) => ({
    atMs: QUIET_MS + k * stepMs,
    bytes: rawx(100_000 + (k * stepMs) / 1000, measurements),
  }));

/** Each report must be the whole of one that the filter gives. Its age is from when that epoch's last byte was due. */
function guarded(epochs, settings = {}, bursts = epochs) {
  const { reports, counts } = runBoard(program, bursts, settings);
  const filter = new GuardFilter(blocks);
  const expected = epochs.map(({ bytes }) => Buffer.concat(filter.push(bytes)).toString("hex"));
  const indices = reports.map(({ bytes }) => expected.indexOf(bytes.toString("hex")));
  expect(indices).toEqual([...new Set(indices)].filter((index) => index >= 0).sort((a, b) => a - b));
  const dueMs = ({ atMs, bytes }) => atMs + bytes.length / LINE_BYTES_PER_MS;
  expect(Math.max(0, ...reports.map(({ atMs }, k) => atMs - dueMs(epochs[indices[k]])))).toBeLessThanOrEqual(
    MAX_AGE_MS,
  );
  expect(counts.sent).toBe(indices.length);
  return { indices, ...counts };
}

beforeAll(async () => {
  const settings = { GUARD_POSITION: "MONITOR", GUARD_PROFILE: "LPV200", GUARD_SUPPORT: "STUDY" };
  if (canRun("native")) program = await timedBoard(folder, settings);
});

describe.runIf(canRun("native"))("the guard sends only whole, fresh reports, in order", () => {
  test.each([0.96, 1, 1.04])("and every one while it keeps up, with its clock at %s of the true rate", (CLOCK_RATE) => {
    for (const stepMs of [100, 1000, 30_000]) {
      const counts = guarded(epochsEvery(stepMs), { CLOCK_RATE, SOLVE_MS: 80 });
      expect(counts).toMatchObject({ sent: EPOCHS, skipped: 0, late: 0, overruns: 0 });
    }
  });

  test.each([105, 150, 240])("and counts the rest, when an epoch takes %i ms of its 100", (SOLVE_MS) => {
    const { sent, skipped, late, overruns } = guarded(epochsEvery(100), { SOLVE_MS });
    expect([sent + skipped + late, overruns]).toEqual([EPOCHS, 0]);
    expect(skipped).toBeGreaterThan(0);
    expect(sent).toBeGreaterThan(EPOCHS / 4);
  });

  test("and none, when each takes so long that bytes are lost", () => {
    const { sent, late, overruns } = guarded(epochsEvery(100), { SOLVE_MS: 900 });
    expect(sent).toBe(0);
    expect(Math.min(late, overruns)).toBeGreaterThan(0);
  });

  test("when the autopilot's line is too slow for them all", () => {
    const { sent, late } = guarded(epochsEvery(100), { OUTPUT_BAUD: 4800 });
    expect([sent + late, late > 0, sent > EPOCHS / 4]).toEqual([EPOCHS, true, true]);
  });

  test("when a silence holds an epoch's last bytes back", () => {
    const epochs = epochsEvery(1000).filter((_, k) => k <= 10 || k >= 20);
    const bursts = epochs.toSpliced(
      10,
      1,
      { atMs: 10_000, bytes: epochs[10].bytes.subarray(0, -1) },
      { atMs: 19_500, bytes: epochs[10].bytes.subarray(-1) },
    );
    expect(guarded(epochs, {}, bursts).indices).toEqual([...epochs.keys()].filter((k) => k !== 10));
  });

  test("when noise poses as a long frame, and the epochs behind it come out at once", () => {
    const epochs = epochsEvery(200);
    const falseHeader = { atMs: 1900, bytes: Buffer.from([0xb5, 0x62, 0x02, 0x15, 0x10, 0x10]) };
    const { indices, skipped, late } = guarded(epochs, {}, epochs.toSpliced(10, 0, falseHeader));
    expect(skipped + late).toBeGreaterThan(0);
    expect(indices.slice(-30)).toEqual([...epochs.keys()].slice(-30));
  });

  test("and starts afresh after a trap of the front end", () => {
    const { indices, restarts } = guarded(epochsEvery(200), { TRAP_AT_MS: 2020 });
    expect([restarts, indices]).toEqual([1, [...Array(EPOCHS).keys()].filter((k) => k !== 10)]);
  });

  test.each([
    [30_000, 1],
    [1e9, 0],
  ])("and after the self-test of each minute, where a module is damaged at %i ms", (DAMAGE_AT_MS, restarts) => {
    expect(guarded(epochsEvery(1400), { DAMAGE_AT_MS })).toMatchObject({ restarts, sent: EPOCHS });
  });
});

describe.runIf(canRun("native"))("on a vehicle", () => {
  const FLIGHT = flownEpochs(250, { rateHz: 5, spreadS: 10 });

  /** Other traffic fills `load` of the line. Gives when each fix went out, and its age. */
  function fixesOf(flight, load, numbers = {}) {
    const bursts = flight.map((epoch) => {
      const bytes = bytesOfEpoch(epoch);
      return {
        atMs: QUIET_MS + epoch.atMs,
        bytes: Buffer.concat([bytes], Math.max(bytes.length, Math.round(load * 2200))),
      };
    });
    const { reports, counts } = runBoard(program, bursts, numbers);
    const fixes = reports.filter(fixOf).map((report) => {
      const epoch = flight.find(({ tow }) => Math.abs(((1000 * tow) % 86_400_000) - fixOf(report).msOfDay) < 5);
      return { atMs: epoch.atMs, ageMs: report.atMs - QUIET_MS - epoch.atMs };
    });
    return { fixes, counts };
  }

  test.each([0.96, 1, 1.04])("a line that is 97%% full loses no fix, with the clock at %f", (CLOCK_RATE) => {
    const { fixes, counts } = fixesOf(FLIGHT, 0.97, { CLOCK_RATE, SOLVE_MS: 100 });
    expect([counts.sent, fixes.length > 190]).toEqual([250, true]);
  });

  test.each([
    [1.03, 1],
    [1.003, 1],
    [1.03, 0.96],
    [1.03, 1.04],
  ])("one that is given %f of what it carries sends no old fix, with the clock at %f", (load, CLOCK_RATE) => {
    const flight = FLIGHT.map((epoch) => ({ ...epoch, pages: epoch.atMs < 10_000 ? epoch.pages : [] }));
    const padded = (epoch) => ({
      ...epoch,
      pages: [Buffer.alloc(Math.round(2200 * load) - bytesOfEpoch(epoch).length)],
    });
    const { fixes, counts } = fixesOf(
      flight.map((epoch) => (epoch.atMs < 15_000 ? epoch : padded(epoch))),
      0,
      { CLOCK_RATE },
    );
    expect(fixes.length).toBeGreaterThan(20);
    expect(Math.max(...fixes.map(({ ageMs }) => ageMs))).toBeLessThanOrEqual(500);
    expect(counts.late).toBeGreaterThan(100);
  });

  test.each([700, 1500, 3690])(
    "nor a line that swaps two epochs and then lags by %i ms, before the first fix",
    (lagMs) => {
      const flight = flownEpochs(40).map((epoch, k) => ({ ...epoch, pages: k < 20 ? [] : epoch.pages }));
      [flight[5], flight[6]] = [flight[6], { ...flight[5], atMs: 6001 }];
      const bursts = flight.map((epoch, k) => ({
        atMs: QUIET_MS + epoch.atMs + (k > 6 ? lagMs : 0),
        bytes: bytesOfEpoch(epoch),
      }));
      const onTime = flight.map((epoch) => ({ atMs: QUIET_MS + epoch.atMs, bytes: bytesOfEpoch(epoch) }));
      const fixesIn = (each) => runBoard(program, each).reports.filter(fixOf).length;
      expect([fixesIn(onTime) > 0, fixesIn(bursts)]).toEqual([true, 0]);
    },
  );

  test("nor one that starts in a backlog, hears prompt epochs that it cannot use, and then a lag", () => {
    const bursts = FLIGHT.filter(({ atMs }) => atMs < 13_000 || atMs > 16_000).map((epoch) => {
      const isUnusable = epoch.atMs > 16_000 && epoch.atMs < 17_000;
      const bytes = isUnusable ? rawx(epoch.tow, measurements.slice(0, 2)) : bytesOfEpoch(epoch);
      if (epoch.atMs < 13_000) return { atMs: 2000, bytes: Buffer.concat([bytes], Math.max(bytes.length, 2200)) };
      return { atMs: epoch.atMs + (isUnusable ? 0 : 450), bytes };
    });
    const { reports } = runBoard(program, bursts, { START_AT_MS: 2001 });
    expect(reports.filter(fixOf)).toEqual([]);
  });

  test("nor a lag that begins as the time steps back, before the first fix", () => {
    const flown = flownEpochs(100, { rateHz: 5, pagesEveryS: 8, towAt: (s) => FIRST + s - (s < 1 ? 0 : 2) });
    const fixesWith = (lagMs) => {
      const bursts = flown.map(({ atMs, ranges, fix, pages }) => ({
        atMs: QUIET_MS + atMs + (atMs < 1000 ? 0 : lagMs),
        bytes: Buffer.concat([ranges, fix, ...(atMs < 1000 ? [] : pages)]),
      }));
      return runBoard(program, bursts).reports.filter(fixOf).length;
    };
    expect([fixesWith(0) > 20, fixesWith(470)]).toEqual([true, 0]);
  });

  test("nor does a guard that starts when the backlog is there already", () => {
    expect(fixesOf(FLIGHT, 1.02, { START_AT_MS: 25_000 }).counts.sent).toBe(0);
  });

  test("a sky that grows, and so takes longer on the line, is not late", () => {
    const epochs = epochsEvery(250).map(({ atMs }, k) => {
      const signals = Array.from({ length: k < 10 ? 4 : 70 }, (_, index) => ({
        svId: (index % 32) + 1,
        sigId: [0, 3, 4][index >> 5],
      }));
      return { atMs, bytes: rawx(100_000 + k / 4, signals) };
    });
    expect(guarded(epochs, { SOLVE_MS: 150 }).sent).toBe(EPOCHS);
  });

  test("time that leaps ahead of the board's clock is refused, and the true time passes when it is back", () => {
    const isLeap = (s) => s >= 10 && s < 25;
    const flight = flownEpochs(60, { towAt: (s) => FIRST + s + (isLeap(s) ? 900 : 0), pagesEveryS: 5 });
    const seconds = fixesOf(flight, 0).fixes.map(({ atMs }) => atMs / 1000);
    expect([seconds.includes(9), seconds.filter(isLeap), seconds.at(-1)]).toEqual([true, [], 59]);
  });
});

describe.runIf(canRun("native"))("in UBX, at 460800 baud", () => {
  const FLIGHT = flownEpochs(150, { rateHz: 5, flags: RTK_FIXED });
  const BYTES_PER_MS = 44;
  let ubxProgram;
  beforeAll(async () => {
    ubxProgram = await timedBoard(folder, { GUARD_OUTPUT: "UBX", GUARD_PROFILE: "LPV200", GUARD_SUPPORT: "STUDY" });
  });

  function play(framesOf, numbers = {}) {
    const epochs = FLIGHT.map((epoch, index) => ({ ...epoch, frames: framesOf(epoch, besidePvt(epoch.fix), index) }));
    const bursts = epochs.map(({ atMs, frames, pages }) => ({
      atMs: QUIET_MS + atMs,
      bytes: Buffer.concat([...frames, ...pages]),
    }));
    const run = runBoard(ubxProgram, bursts, numbers);
    const framer = new Framer();
    const sent = run.reports.flatMap(({ atMs, bytes }) => framer.push(bytes).map((frame) => ({ atMs, frame })));
    return { ...run, epochs, answers: sent.filter(({ frame }) => nameOf(frame) === "PVT") };
  }

  test.each([
    ["its ranges first", ({ ranges, fix }, { HPPOSLLH, STATUS, DOP }) => [ranges, fix, HPPOSLLH, STATUS, DOP], 130],
    ["its ranges last", ({ ranges, fix }, { STATUS, DOP }) => [fix, STATUS, DOP, ranges], 130],
    ["ranges lost", ({ ranges, fix }, { HPPOSLLH }, k) => [...(k % 3 ? [ranges] : []), fix, HPPOSLLH], 85],
    ["a position lost", ({ ranges, fix }, { HPPOSLLH }, k) => [ranges, fix, ...(k % 3 ? [HPPOSLLH] : [])], 130],
    ["a long frame behind it", ({ ranges, fix }, { HPPOSLLH, SAT }) => [ranges, fix, HPPOSLLH, SAT], 130],
    ["no ranges at all", ({ fix }) => [fix], 0],
  ])("each fix with %s is answered within 60 ms", (name, framesOf, leastFixes) => {
    // The monitor takes as long as the chip would for a real sky; where the ranges come last, for this simulated one.
    const { epochs, answers } = play(framesOf, { SOLVE_MS: name === "its ranges last" ? 22 : 50 });
    expect(answers.map(({ frame }) => frame.readUInt32LE(6))).toEqual(epochs.map(({ tow }) => Math.round(1000 * tow)));
    const cameMs = ({ atMs, frames, fix }) =>
      QUIET_MS + atMs + Buffer.concat(frames.slice(0, frames.indexOf(fix) + 1)).length / BYTES_PER_MS;
    expect(Math.max(...answers.map(({ atMs }, k) => atMs - cameMs(epochs[k])))).toBeLessThanOrEqual(60);
    expect(answers.filter(({ frame }) => frame[26] === 3).length).toBeGreaterThanOrEqual(leastFixes);
  });

  test("noise that poses as a long frame costs no fix", () => {
    const falseHeader = Buffer.of(0xb5, 0x62, 0x02, 0x15, 0x10, 0x1f);
    const { answers } = play(({ ranges, fix }, _, k) => [ranges, fix, ...(k === 100 ? [falseHeader] : [])]);
    expect(answers.slice(50).map(({ frame }) => frame[26])).toEqual(Array(100).fill(3));
  });

  test("a board that stalls at any step of an epoch sends no old fix", () => {
    for (let afterMs = 0; afterMs < 64; afterMs += 4) {
      const stall = { STALL_AT_MS: 6000 + QUIET_MS + afterMs, STALL_MS: 700 };
      const { answers } = play(({ ranges, fix }, _, k) => (k < 35 ? [ranges, fix] : []), stall);
      const fixes = answers.filter(({ frame }) => frame[26] === 3);
      const agesMs = fixes.map(({ atMs, frame }) => atMs - (frame.readUInt32LE(6) - 1000 * FIRST));
      expect([fixes.length > 10, Math.max(...agesMs) <= 500], `${afterMs} ms in`).toEqual([true, true]);
    }
  });

  test("the LED is steady while fixes pass, and blinks twice for a receiver with no ranges", () => {
    const lastOf = (framesOf) => play(framesOf).led.filter(({ atMs }) => atMs > 10_000);
    expect(lastOf(({ ranges, fix }) => [ranges, fix])).toEqual([]);
    const litAtMs = lastOf(({ fix }) => [fix]).flatMap(({ atMs, isLit }) => (isLit ? atMs : []));
    const stepsMs = litAtMs.slice(1).map((atMs, k) => Math.round((atMs - litAtMs[k]) / 100) * 100);
    expect(stepsMs.join()).toMatch(/^(1600,)?(400,1600,){8,}/);
  });
});
