// @module-tag long
/** `--output ubx` between mocks, in simulated time. */
import { describe, expect, test } from "vitest";
import { message1005 } from "../../lab/testing/formats/rtcm/encode.js";
import { payloadOfFrame } from "../../lab/testing/formats/ubx/encode.js";
import { LOG_TRUTH, rtcmEpoch } from "../../lab/testing/gnss/logs.js";
import { AIRLINER } from "../../lab/testing/gnss/records.js";
import { simulatedCable } from "../../lab/testing/guard/cables.js";
import { runGuard } from "../../lab/testing/guard/clients.js";
import { flownEpochs } from "../../lab/testing/guard/flights.js";
import { FIRST, withFaults } from "../../lab/testing/guard/logs.js";
import { ArduPilot, Px4 } from "../../lab/testing/guard/mock-autopilots.js";
import { MockReceiver } from "../../lab/testing/guard/mock-receiver.js";
import { besidePvt, entriesOf, frameOf, Framer, idOf, KEYS, messageOf } from "../../lab/testing/guard/ubx-frames.js";
import {
  moved,
  nameOf,
  NORTH_AT,
  RATE_KEYS,
  RTK_FIXED,
  UBX,
  valset,
  words,
} from "../../lab/testing/guard/ubx-frames.js";

const framesIn = (pieces) => new Framer().push(Buffer.concat(pieces));
const isProtected = (autopilot) => () => autopilot.isConfigured && autopilot.published.at(-1)?.type >= 3;
const levelsIn = (text) => /HPL ([\d.]+) m, VPL ([\d.]+) m/.exec(text).slice(1).map(Number);

async function flying(autopilot, receiver = new MockReceiver(), options = AIRLINER) {
  const cable = await simulatedCable(receiver, autopilot, options);
  expect(cable.runFor(120_000, isProtected(autopilot))).toBe(true);
  return { cable, receiver, autopilot };
}

/** Gives the fixes that the driver publishes while the receiver sends those of this many milliseconds. */
function publishedIn(ms, { cable, receiver, autopilot }) {
  cable.runFor(1000);
  const first = receiver.fixes.length;
  cable.runFor(ms);
  const sent = receiver.fixes.slice(first).map(({ frame }) => payloadOfFrame(frame));
  cable.runFor(200);
  const published = sent.map((pvt) => autopilot.published.filter(({ tow }) => tow === pvt.readUInt32LE(0)));
  expect(published.map(({ length }) => length)).toEqual(sent.map(() => 1));
  return published.flat().map((fix, index) => ({ ...fix, sentLat: sent[index].readInt32LE(28) }));
}

function expectEveryFix(rig, rateHz = 5) {
  const fixes = publishedIn(5000, rig);
  expect(rig.cable.guard.guard.rateHz, "the rate of the work limit").toBe(rateHz);
  expect(fixes.map(({ type, lat }) => [type >= 3, lat])).toEqual(fixes.map(({ sentLat }) => [true, sentLat]));
  expect([fixes.length, rig.autopilot.isConfigured, rig.receiver.baud]).toEqual([5 * rateHz, true, 460_800]);
}

describe.each([
  ["PX4", Px4, "ZED-F9P", 5],
  ["PX4", Px4, "ZED-X20P", 10],
  ["PX4", Px4, "NEO-M8P", 5],
  ["ArduPilot", ArduPilot, "ZED-F9P", 5],
  ["ArduPilot", ArduPilot, "NEO-M8P", 5],
])("%s", (_, Autopilot, model, rateHz) => {
  test(`sets up a ${model} through the guard and gets every fix, and again after each one's reset`, async () => {
    // PX4 would wait for NAV-HPPOSLLH, which no M8P has.
    const rig = await flying(new Autopilot(), new MockReceiver(model, model === "NEO-M8P" ? { flags: 1 } : {}));
    expectEveryFix(rig, rateHz);
    for (const reset of [
      () => rig.receiver.reset(rig.cable.nowMs),
      rig.cable.resetGuard,
      () => rig.autopilot.reset(),
    ]) {
      reset();
      rig.cable.runFor(45_000);
      expectEveryFix(rig, rateHz);
    }
    expect([...rig.autopilot.unwanted]).toEqual([]);
  });
});

test("with the defaults, the fixes come once the ranges have settled, and the text says why not before", async () => {
  const rig = await flying(new Px4(), new MockReceiver(), {});
  expectEveryFix(rig);
  expect(rig.autopilot.texts.at(-1)).toMatch(/^araim: protected; HPL [\d.]+ m, VPL [\d.]+ m$/);
  expect(rig.autopilot.texts.some((text) => text.startsWith("araim: withheld: a level is beyond its limit; HPL"))).toBe(
    true,
  );
});

test("an autopilot that is fixed at another rate is found", async () => {
  const rig = await flying(Object.assign(new Px4(), { bauds: [57_600] }));
  expectEveryFix(rig);
});

test("a receiver that cannot take the higher rate is left at its own", async () => {
  const receiver = Object.defineProperty(new MockReceiver(), "baud", { value: 230_400 });
  const rig = await flying(new Px4(), receiver);
  expect(publishedIn(5000, rig).filter(({ type }) => type === 6)).toHaveLength(25);
});

describe.each([Px4, ArduPilot])("%o", (Autopilot) => {
  test.each(Object.keys(NORTH_AT))("gets no fix while %s is 1 km off", async (name) => {
    const rig = await flying(new Autopilot());
    const hasOwn = name === "PVT" || (name === "HPPOSLLH" && Autopilot === Px4);
    const withOther = (frames) =>
      frames.flatMap((frame) => (nameOf(frame) === "PVT" && !hasOwn ? [frame, besidePvt(frame)[name]] : frame));
    rig.cable.runFor(300 - (rig.cable.nowMs % 200));
    rig.receiver.spoil = withOther;
    expect(publishedIn(1000, rig).map(({ type }) => type)).toEqual([6, 6, 6, 6, 6]);
    rig.receiver.spoil = (frames) =>
      withOther(frames).map((frame) => (nameOf(frame) === name ? moved(frame, 1000) : frame));
    const [sent, heard] = [rig.receiver.fixes.length, rig.cable.heard.length];
    rig.cable.runFor(3000);
    const firstTow = payloadOfFrame(rig.receiver.fixes[sent].frame).readUInt32LE(0);
    expect(
      rig.autopilot.published
        .filter(({ tow }) => tow >= firstTow)
        .slice(0, 14)
        .map(({ type, lat }) => [type, lat]),
    ).toEqual(Array(14).fill([0, 0]));
    expect(
      framesIn(rig.cable.heard.slice(heard)).filter((frame) => nameOf(frame) !== "PVT" && NORTH_AT[nameOf(frame)]),
    ).toEqual([]);
    expect(rig.autopilot.texts.at(-1)).toMatch(
      name === "PVT" ? /withheld: a level is beyond/ : /withheld: frames differ/,
    );
  });
});

test.each(["NEO-M9N", "NEO-M8N"])("a %s is named as the cause, and its fixes are answered as none", async (model) => {
  const [receiver, autopilot] = [new MockReceiver(model), new Px4()];
  const cable = await simulatedCable(receiver, autopilot);
  cable.runFor(30_000);
  expect(new Set(publishedIn(10_000, { cable, receiver, autopilot }).map(({ type }) => type))).toEqual(new Set([0]));
  expect(new Set(autopilot.texts)).toEqual(new Set(["araim: withheld: the receiver gives no raw ranges (RXM-RAWX)"]));
});

test("so is no receiver", async () => {
  const client = Object.assign(new Px4(), { bauds: [115_200] });
  (await simulatedCable({ baud: 9600, step: () => Buffer.alloc(0) }, client)).runFor(11_000);
  expect(client.texts).toEqual(Array(2).fill("araim: withheld: no u-blox receiver answers"));
});

test("a fix whose ranges are lost is answered in time, and a fault is named", async () => {
  const rig = await flying(new ArduPilot());
  rig.receiver.spoil = (frames) =>
    rig.receiver.fixes.length % 2 ? frames : frames.filter((frame) => nameOf(frame) !== "RAWX");
  const fixes = publishedIn(4000, rig);
  expect(fixes.filter(({ type }) => type === 0)).toHaveLength(10);
  expect(Math.max(...fixes.slice(1).map(({ atMs }, index) => atMs - fixes[index].atMs))).toBeLessThanOrEqual(245);
  const errors = Object.fromEntries(
    Array.from({ length: 48 }, (_, k) => ["GE"[k % 2] + String(1 + (k >> 1)).padStart(2, "0"), 90 * k]),
  );
  rig.receiver.spoil = (frames) =>
    frames.map((frame) => (nameOf(frame) === "RAWX" ? withFaults(frame, errors) : frame));
  expect(new Set(publishedIn(3000, rig).map(({ type }) => type))).toEqual(new Set([0]));
  expect(rig.autopilot.texts.at(-1)).toBe("araim: withheld: the ranges show a fault");
});

test("a fix that would wait too long on the autopilot's line is answered as none", async () => {
  const rig = await flying(new ArduPilot());
  const reply = frameOf(0x06ee, Buffer.alloc(3600));
  rig.receiver.spoil = (frames) => ((rig.receiver.spoil = (later) => later), [reply, reply, ...frames]);
  const first = rig.autopilot.published.length;
  rig.cable.runFor(1000);
  expect(
    rig.autopilot.published
      .slice(first)
      .map(({ type }) => type)
      .join(),
  ).toMatch(/^(6,)?(0,)+6(,6)+$/);
});

test("RTCM from the autopilot reaches the receiver, and brings the levels down to a few metres", async () => {
  const rig = await flying(new Px4(), new MockReceiver("ZED-F9P", { velocity: [0, 0, 0] }), { baseError: 0.5 });
  const sent = [];
  rig.cable.runFor(1000 - (rig.cable.nowMs % 1000));
  for (let second = 0; second < 120; second++) {
    sent.push(message1005(LOG_TRUTH), ...rtcmEpoch(FIRST + rig.cable.nowMs / 1000));
    rig.autopilot.send(...sent.slice(-3));
    rig.cable.runFor(1000);
  }
  expect(rig.receiver.corrections).toEqual(sent.map((frame) => Buffer.from(frame)));
  const [hplM, vplM] = levelsIn(rig.autopilot.texts.at(-1));
  expect([hplM > 0.5 && hplM < 8, vplM < 15], `${hplM}, ${vplM}`).toEqual([true, true]);
});

describe("a client that", () => {
  async function answersTo(...commands) {
    const client = { baud: 115_200, unsent: [], step: () => Buffer.concat(client.unsent.splice(0)) };
    const receiver = new MockReceiver();
    const cable = await simulatedCable(receiver, client, AIRLINER);
    cable.runFor(3000);
    const heard = cable.heard.length;
    for (const command of commands) {
      client.unsent.push(command);
      cable.runFor(1000);
    }
    const frames = framesIn(cable.heard.slice(heard));
    return { receiver, cable, frames, answers: frames.filter((frame) => [5, 6].includes(messageOf(frame) >> 8)) };
  }
  const acknowledged = (message) => frameOf(UBX.ACK, idOf(message));
  const OFF = [RATE_KEYS.RAWX, RATE_KEYS.SFRBX, RATE_KEYS.STATUS, RATE_KEYS.PVT, KEYS.UBX_OUT].map((key) => [key, 0]);

  test("turns off what the guard needs is told that it has, and has not", async () => {
    const asked = frameOf(UBX.VALGET, words(0, ...OFF.map(([key]) => key), KEYS.BAUD));
    const { receiver, answers } = await answersTo(
      valset(...OFF),
      frameOf(UBX.MSG, [2, 0x15, 0]),
      asked,
      frameOf(UBX.MSG, [2, 0x15]),
    );
    expect(answers.map(nameOf)).toEqual(["ACK", "ACK", "VALGET", "ACK", "MSG", "ACK"]);
    expect(entriesOf(answers[2])).toEqual([...OFF, [KEYS.BAUD, 115_200]]);
    expect(answers[4]).toEqual(frameOf(UBX.MSG, [2, 0x15, 0, 0, 0, 0, 0, 0]));
    expect([...OFF.map(([key]) => receiver.settings.get(key)), receiver.baud]).toEqual([1, 1, 1, 1, 1, 460_800]);
  });

  test("asks for the raw ranges gets them", async () => {
    const { frames } = await answersTo(valset([RATE_KEYS.RAWX, 1]), Buffer.alloc(0));
    expect(new Set(frames.map(nameOf).filter((name) => /RAWX|SFRBX|STATUS/.test(name)))).toEqual(new Set(["RAWX"]));
  });

  test("sends noise or half a frame is answered the next time", async () => {
    const poll = frameOf(UBX.RATE);
    const { answers } = await answersTo(
      valset(...OFF).subarray(0, 9),
      poll,
      Buffer.concat([Buffer.of(0xd3, 3, 0), poll]),
      Buffer.alloc(0),
    );
    expect(answers.map(nameOf)).toEqual(["RATE", "ACK", "RATE", "ACK"]);
  });

  test("wipes the receiver's settings is answered afterwards", async () => {
    const { answers, receiver } = await answersTo(
      frameOf(UBX.CFG, words(-1, 0, -1)),
      valset([KEYS.MEAS, 200]),
      Buffer.alloc(0),
    );
    expect([answers.at(-1), receiver.settings.get(KEYS.MEAS), receiver.baud]).toEqual([
      acknowledged(UBX.VALSET),
      200,
      460_800,
    ]);
  });

  test.each([
    ["$PUBX,41,1,0023,0001,460800,0*11", 460_800],
    ["$PUBX,41,1,0023,0001,460800,0*12", 115_200],
    ["$PUBX,41,2,0023,0001,460800,0*12", 115_200],
  ])("says %s is then spoken to at %i baud", async (sentence, baud) => {
    expect((await answersTo(Buffer.from(`${sentence}\r\n`))).cable.guard.cable.autopilotBaud).toBe(baud);
  });
});

describe("from a recording", () => {
  const EPOCHS = flownEpochs(12, { flags: RTK_FIXED, spreadS: 1 });
  const heardOf = async (framesOf, options = {}) => {
    const log = Buffer.concat(EPOCHS.flatMap((epoch) => [epoch.ranges, ...framesOf(epoch.fix), ...epoch.pages]));
    const { bytes, ...rest } = await runGuard(log, { output: "ubx", ...AIRLINER, ...options });
    const framer = new Framer();
    const frames = framer.push(bytes).filter((frame) => messageOf(frame) >> 8 !== 4);
    expect([framer.stray, framer.held.length]).toEqual([0, 0]);
    return { frames, ...rest };
  };

  test("a protected epoch's frames come out as they went in, the fix first and without the raw data", async () => {
    const { frames, summary } = await heardOf((fix) => [
      besidePvt(fix).HPPOSLLH,
      fix,
      besidePvt(fix).SAT,
      besidePvt(fix).EOE,
    ]);
    const { fix } = EPOCHS.at(-1);
    expect(frames.slice(-4)).toEqual([fix, besidePvt(fix).HPPOSLLH, besidePvt(fix).SAT, besidePvt(fix).EOE]);
    expect(summary.fixes).toBe(frames.filter((frame) => nameOf(frame) === "PVT" && frame[26] === 3).length);
    expect(summary.fixes).toBeGreaterThan(8);
  });

  test("a withheld fix keeps its time and accuracies, and loses its position and every sign of a fix", async () => {
    const { frames } = await heardOf((fix) => [fix, besidePvt(fix).STATUS], { hal: 1 });
    const [pvt, status] = frames.slice(-2).map(payloadOfFrame);
    const expected = Buffer.from(payloadOfFrame(EPOCHS.at(-1).fix))
      .fill(0, 20, 22)
      .fill(0, 24, 40)
      .fill(1, 78, 79);
    expect([pvt, status[4], status[5] & 3, status[7] & 0xc0]).toEqual([expected, 0, 0, 0]);
  });

  test("a position that the guard does not understand is not passed on", async () => {
    const unknown = [0x0117, 0x013b, 0x01ee, 0x2907, 0x2800, 0x210b, 0x0b01, 0x0d04, 0x1380, UBX.POSLLH].map((id) =>
      frameOf(id, Buffer.alloc(92)),
    );
    const [measurements] = rtcmEpoch(FIRST).map((frame) => Buffer.from(frame));
    const { frames } = await heardOf((fix) => [
      fix,
      ...unknown,
      Buffer.from("$GNGLL,4500.0,N,01000.0,E*00\r\n"),
      message1005(LOG_TRUTH),
      measurements,
    ]);
    expect(frames.filter((frame) => nameOf(frame) !== "PVT")).toEqual(EPOCHS.map(() => measurements));
  });

  test("a second fix of the same time, a frame of another time, and one that comes unexpected get nothing past", async () => {
    const kinds = [
      (fix) => [fix, moved(fix, 1000)],
      (fix) => [moved(fix, 1000), fix],
      () => [moved(besidePvt(EPOCHS[0].fix).POSLLH, 1000)],
      (fix) => [fix, moved(besidePvt(fix).POSLLH, 1000)],
    ];
    let count = 0;
    const { frames } = await heardOf((fix) => kinds[count++ % kinds.length](fix));
    const passed = frames.filter((frame) => nameOf(frame) !== "PVT" || frame[26] !== 0);
    expect(passed.length).toBeGreaterThan(3);
    expect(EPOCHS.map(({ fix }) => fix)).toEqual(expect.arrayContaining(passed));
  });

  test("--report-only passes a fix beyond the limits, and says so", async () => {
    const { frames, bytes } = await runGuard(
      Buffer.concat(EPOCHS.flatMap(({ ranges, fix, pages }) => [ranges, fix, ...pages])),
      { output: "ubx", hal: 1, reportOnly: true, ...AIRLINER },
    ).then(({ bytes }) => ({ bytes, frames: framesIn([bytes]) }));
    expect([
      frames.findLast((frame) => nameOf(frame) === "PVT"),
      bytes.includes("passed on: a level is beyond"),
    ]).toEqual([EPOCHS.at(-1).fix, true]);
  });

  test("with no raw ranges, the warning names the receiver; and the monitor's position is refused", async () => {
    const { warnings } = await runGuard(Buffer.concat(EPOCHS.map(({ fix }) => fix)), { output: "ubx" });
    expect(warnings).toEqual([expect.stringMatching(/^the receiver gives no raw ranges/)]);
    await expect(runGuard(Buffer.alloc(0), { output: "ubx", position: "monitor" })).rejects.toThrow(
      /--position receiver/,
    );
  });
});
