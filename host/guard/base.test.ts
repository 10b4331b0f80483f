import { execFileSync } from "node:child_process";
import { createWriteStream, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../lab/testing/cli.js";
import { message1005, msm, rtcmFrame } from "../../lab/testing/formats/rtcm/encode.js";
import { altered } from "../../lab/testing/formats/ubx/encode.js";
import { costlyStreams } from "../../lab/testing/gnss/costly.js";
import { crowdedSky, LOG_TRUTH, rtcmEpoch, sightingsAt, ubxEpoch } from "../../lab/testing/gnss/logs.js";
import { baseOf, bytesOfEpoch, flownEpochs } from "../../lab/testing/guard/flights.js";
import { BASE_STATE_NAMES, MAX_BASE_AGE_S, RANGE_KIND_NAMES } from "../receiver/generated.js";
import { GuardFilter } from "./filter.js";
import { guard } from "./guard.js";
import { guardBlocks } from "./settings.js";

const folder = scratchFolder();
const OPTIONS = { profile: "vehicle", isd: "committed", limits: false };
const FLIGHT = flownEpochs(30, { spreadS: 1 });
const ROVER = FLIGHT.map(bytesOfEpoch);
const BASE = baseOf(FLIGHT);
const hplOf = (report) => Number(/GBS,[^,]*,([^,]*)/.exec(String(Buffer.from(report)))[1] || Infinity);

function saved(name, parts) {
  writeFileSync(join(folder, name), Buffer.concat(parts));
  return join(folder, name);
}

/** As a board is fed. `settings` may name a base's position. */
async function fed(bases, settings = {}, rover = ROVER) {
  const filter = new GuardFilter(await guardBlocks({ ...OPTIONS, base: "unread", ...settings }));
  return rover.map((bytes, index) => {
    for (const piece of [bases[index] ?? []].flat()) filter.pushBase(piece);
    const report = Buffer.concat(filter.push(bytes));
    const { kind, base, count, baseHorizontalM } = filter.verdict;
    const used = Array.from({ length: count }, (_, k) => filter.verdict.satellites(k).state).filter((s) => s === 0);
    return { report, kind: RANGE_KIND_NAMES[kind], base: BASE_STATE_NAMES[base], used: used.length, baseHorizontalM };
  });
}

async function guarded(options, input = ROVER) {
  const [reports, warnings] = [[], []];
  const onOutput = (report) => void reports.push(Buffer.from(report));
  await guard(input, { ...OPTIONS, ...options, onOutput, warn: (message) => warnings.push(message) });
  return { reports, warnings };
}

const [alone, served] = [await fed([]), await fed(BASE)];
const reportsOf = (epochs) => epochs.map(({ report }) => report);

describe("a base's bytes", () => {
  test("lower the levels, however they are cut", async () => {
    expect(served.at(-1)).toMatchObject({ kind: "differential", base: "ready" });
    expect(hplOf(served.at(-1).report)).toBeLessThan(hplOf(alone.at(-1).report));
    expect(await fed(BASE.map((bytes) => [...bytes].map((byte) => Buffer.of(byte))))).toEqual(served);
  });

  test("may be UBX, whose position must be given", async () => {
    const ubx = FLIGHT.map(({ tow }) => ubxEpoch(tow));
    expect((await fed(ubx)).at(-1).base).toBe("noPosition");
    const last = (await fed(ubx, { basePosition: LOG_TRUTH })).at(-1);
    expect(last.kind).toBe("differential");
    expect(hplOf(last.report)).toBeCloseTo(hplOf(served.at(-1).report), 0);
  });

  test("that stop leave the levels of no base, with no gap", async () => {
    const [epochs, alone] = [await fed(BASE.slice(0, 10), { signals: "l1" }), await fed([], { signals: "l1" })];
    expect(epochs[9].kind).toBe("differential");
    expect(epochs.slice(3).map(({ report }) => hplOf(report))).not.toContain(Infinity);
    expect(reportsOf(epochs.slice(10 + MAX_BASE_AGE_S))).toEqual(reportsOf(alone.slice(10 + MAX_BASE_AGE_S)));
  });

  test("take the rover's week, also after that was wrong", async () => {
    const weekEarly = altered(
      FLIGHT[0].ranges,
      (payload) => void payload.writeUInt16LE(payload.readUInt16LE(8) - 1, 8),
    );
    const epochs = await fed([[], ...BASE], {}, [weekEarly, ...ROVER]);
    expect(epochs.at(-1).base).toBe("ready");
  });

  test("keep every satellite's first frequency where there is no room for all signals", async () => {
    const sky = crowdedSky(15);
    const flight = flownEpochs(5, { spreadS: 1, sky });
    const signals = { G: [2, 10, 16, 23], E: [2, 15, 23] };
    const bases = flight.map(({ tow }) => {
      const cellsOf = (letter) =>
        sightingsAt(tow, undefined, sky)
          .filter(({ system }) => system === letter)
          .flatMap(({ record: { prn }, rangeM }) => signals[letter].map((signal) => ({ prn, signal, rangeM })));
      const messages = ["G", "E"].map((system) => msm(system, tow, { more: system === "G", cells: cellsOf(system) }));
      return [message1005(LOG_TRUTH), ...messages];
    });
    expect((await fed(bases, { signals: "l1" }, flight.map(bytesOfEpoch))).at(-1)).toMatchObject({
      kind: "differential",
      used: 30,
    });
  });

  test("of any kind trap nothing, and a good base serves after them", async () => {
    let seed = 1;
    const draw = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
    const spoil = (bytes, from) => {
      for (let count = draw(12); count >= 0; count--) bytes[from + draw(bytes.length - from)] = draw(256);
      return bytes;
    };
    const bitsOf = (bytes) => Array.from(bytes, (byte) => byte.toString(2).padStart(8, "0")).join("");
    const spoiltRtcm = (frame) => rtcmFrame(bitsOf(spoil(Buffer.from(frame.subarray(3, -3)), 1)));
    const runs = Number(process.env.ARAIM_FUZZ_RUNS ?? 500) / 50;
    const sound = FLIGHT.map(({ tow }) => ({ rtcm: rtcmEpoch(tow), ubx: ubxEpoch(tow)[0] }));
    for (let run = 0; run < runs; run++) {
      const rtcm = sound.map((each) =>
        [message1005(LOG_TRUTH), ...each.rtcm].map((f) => (draw(2) ? spoiltRtcm(f) : f)),
      );
      const ubx = sound.map((each) => altered(each.ubx, (payload) => void spoil(payload, 0)));
      expect(await fed(run % 2 ? rtcm : ubx, run % 4 === 1 ? {} : { basePosition: LOG_TRUTH })).toHaveLength(30);
    }
    for (const [name, parts] of Object.entries(costlyStreams())) {
      const epochs = await fed([[], parts, ...BASE.slice(2)]);
      if (!name.startsWith("UBX")) expect(epochs.at(-1).base, name).toBe("ready");
    }
  });
});

describe("--base", () => {
  const file = saved("base.rtcm3", BASE.slice(1));

  test("from a file gives a board's reports, however the rover's bytes are cut", async () => {
    const { reports, warnings } = await guarded({ base: file });
    expect(reports.map(String)).toEqual(reportsOf(served).map(String));
    expect(warnings).toEqual([]);
    expect((await guarded({ base: file }, [Buffer.concat(ROVER)])).reports).toEqual(reports);
  });

  test("adds --base-error, and warns of a --base-position that its ranges contradict", async () => {
    const lastHpl = async (options) => hplOf((await guarded({ base: file, ...options })).reports.at(-1));
    expect((await lastHpl({ baseError: 0.5 })) - (await lastHpl({}))).toBeCloseTo(0.5, 1);
    const { warnings } = await guarded({ base: file, basePosition: "45.001,10,100" });
    expect(warnings).toEqual([expect.stringContaining("contradict its position")]);
  });

  test("from a pipe serves, and when that stalls holds up no fix", async () => {
    const pipe = join(folder, "pipe");
    execFileSync("mkfifo", [pipe]);
    const writer = createWriteStream(pipe);
    async function* rover() {
      yield* ROVER.slice(0, 2);
      await new Promise((resolve) => writer.write(Buffer.concat(BASE.slice(0, 10)), resolve));
      for (const bytes of ROVER.slice(2)) yield await setTimeout(30, bytes);
    }
    const { reports, warnings } = await guarded({ base: pipe, maxAge: 0, signals: "l1" }, rover()).finally(() =>
      writer.end(),
    );
    const alone = await fed([], { signals: "l1" });
    expect(reports.some((report, index) => hplOf(report) < hplOf(alone[index].report))).toBe(true);
    expect(reports.at(-1)).toEqual(alone.at(-1).report);
    expect(warnings).toContainEqual(expect.stringContaining("its corrections are too old"));
  });

  test.each([
    [{ base: file, engine: "native" }, /no --base/],
    [{ baseError: 1 }, /need --base/],
    [{ base: join(folder, "missing") }, /missing/],
  ])("refuses %o", async (options, message) => {
    await expect(guarded(options)).rejects.toThrow(message);
  });
});

describe("one frequency", () => {
  const firstOnly = (frame) =>
    altered(frame, (payload) => {
      for (let at = 16; at < payload.length; at += 32) if (payload[at + 22] !== 0) payload[at + 30] = 0;
    });
  const log = FLIGHT.map((epoch) => bytesOfEpoch({ ...epoch, ranges: firstOnly(epoch.ranges) }));

  test("is guarded under the defaults as under --signals l1, with a warning that fits a stream", async () => {
    const [usual, chosen] = [await guarded({}, log), await guarded({ signals: "l1" })];
    expect(hplOf(usual.reports.at(-1))).toBeLessThan(Infinity);
    expect(usual.reports).toEqual(chosen.reports);
    expect(usual.warnings).toEqual([expect.stringMatching(/no broadcast ionosphere.*RXM-SFRBX/)]);
  });
});
