import { describe, expect, it } from "vitest";
import { field } from "../../lab/testing/formats/binary/bits.js";
import { at } from "../../lab/testing/formats/binary/broadcast.js";
import { navigationHeader, recordText } from "../../lab/testing/formats/navigation-text.js";
import { labelled } from "../../lab/testing/formats/observation-text.js";
import { read, readAll } from "../../lab/testing/formats/read.js";
import { altered, lnavSubframe, rawx } from "../../lab/testing/formats/ubx/encode.js";
import { openFrontEnd } from "../../lab/testing/gnss/front-end.js";
import { HOUR, NOON } from "../../lab/testing/gnss/records.js";
import { INPUT_LAYOUT, InputView, IonosphereView } from "./generated.js";
import { readIonosphere } from "./records.js";

/** What GPS sent on 1 January 2022: as bytes, and as files have it. */
const SENT = [12, -1, -1, 2, 57, -14, -2, 16];
const ALPHA = [1.1176e-8, -7.4506e-9, -5.9605e-8, 1.1921e-7];
const BETA = [116_740, -229_380, -131_070, 1_048_600];
const DAY = 24 * HOUR;
const MIDNIGHT = NOON - 12 * HOUR;

const figures = (terms, width = 12) =>
  terms
    .map((term) =>
      term
        .toExponential(4)
        .replace(/e(.)(\d)$/, "D$10$2")
        .padStart(width),
    )
    .join("");
const inHeader = (version, lines) => navigationHeader(version).replace("\n", `\n${lines.join("")}`);
const corrections = (name, alpha = ALPHA, beta = BETA) =>
  [`${name}A ${figures(alpha)}`, `${name}B ${figures(beta)}`].map((line) => labelled(line, "IONOSPHERIC CORR"));
const dayFile = (day, lines) => inHeader(3.04, lines) + recordText({ date: `2024 01 0${day} 00 00 00` });
const ionRecord = (opening, date, first = ALPHA[0], region = []) =>
  `> ION ${opening}\n    ${date}${figures([first, ALPHA[1], ALPHA[2]], 19)}\n` +
  `    ${figures([ALPHA[3], ...BETA.slice(0, 3)], 19)}\n    ${figures([BETA[3], ...region], 19)}\n`;
const setsIn = async (content, options = {}) =>
  (await read(content, { ionosphere: true, ...options })).records.filter(({ kind }) => kind === "ionosphere");
const inForce = (port) => readIonosphere(port.view("ionosphere", IonosphereView));

/** The set that is in force at each of `times`. */
async function through(files, times) {
  const { port, frontEnd, see } = await openFrontEnd();
  const { records } = await readAll(files, { ionosphere: true });
  for (const record of records) if (record.kind === "ionosphere") frontEnd.addIonosphere(record);
  const sets = [];
  for (const time of times) sets.push((await see(time, [])) && inForce(port));
  return sets;
}
const firstTerms = async (files, times) => (await through(files, times)).map(({ alpha }) => alpha[0]);

describe("files", () => {
  const rinex2 = [labelled(`  ${figures(ALPHA)}`, "ION ALPHA"), labelled(`  ${figures(BETA)}`, "ION BETA")];

  it.each([
    [2, inHeader(2.11, rinex2) + recordText({}, { version: 2.11 })],
    [3, inHeader(3.04, corrections("GPS")) + recordText()],
    [4, navigationHeader(4) + ionRecord("G18 LNAV", "2024 01 03 12 00 00") + recordText({}, { version: 4 })],
  ])("of RINEX %d give them, whichever systems are wanted, and only when asked", async (_, text) => {
    const expected = [{ kind: "ionosphere", system: "G", time: NOON, alpha: ALPHA, beta: BETA }];
    expect(await setsIn(text)).toEqual(expected);
    expect(await setsIn(text, { systems: ["E"] })).toEqual(expected);
    expect((await read(text)).records.map(({ kind }) => kind)).toEqual(["ephemeris"]);
    expect((await read(text, { ionosphere: true })).ephemerides).toHaveLength(1);
  });

  it.each([
    ["zeros", corrections("GPS", [0, 0, 0, 0], [0, 0, 0, 0])],
    ["a figure that no message holds", corrections("GPS", [2e-7, 0, 0, 0])],
    ["a figure too few", corrections("GPS", ALPHA.slice(1))],
    ["no beta", corrections("GPS").slice(0, 1)],
    ["those of BeiDou", corrections("BDS")],
  ])("give none for %s", async (_, lines) => {
    expect(await setsIn(dayFile(3, lines))).toEqual([]);
  });

  it("give none for a record that is cut short, or is for Japan alone", async () => {
    const date = "2024 01 03 12 00 00";
    const records = [
      ionRecord("J02 LNAV", date, 1e-8, [1]),
      ionRecord("J02 LNAV JAPN", date),
      ionRecord("G01 LNAV", date),
    ];
    expect(await setsIn(navigationHeader(4) + records.join("").slice(0, -5))).toEqual([]);
  });

  it("each serve on their own day, in any order", async () => {
    const files = Object.fromEntries(
      [4, 2, 3].map((day) => [day + "n", dayFile(day, corrections("GPS", [day * 1e-8, 0, 0, 0]))]),
    );
    const times = [-2 * DAY, -1, 0, DAY - 1, DAY, 2 * DAY].map((sinceS) => MIDNIGHT + sinceS);
    expect(await firstTerms(files, times)).toEqual([2e-8, 2e-8, 3e-8, 3e-8, 4e-8, 4e-8]);
  });

  it("change at the time of an ION record, and take QZSS's only for want of GPS's", async () => {
    const gps =
      navigationHeader(4) +
      ionRecord("G01 LNAV", "2024 01 03 01 00 00", 1e-8) +
      ionRecord("G02 CNVX", "2024 01 03 12 00 00", 2e-8);
    const qzss = dayFile(3, corrections("QZS", [3e-8, 0, 0, 0]));
    expect(await firstTerms({ gps, qzss }, [MIDNIGHT, NOON - 1, NOON])).toEqual([1e-8, 1e-8, 2e-8]);
    expect(await firstTerms({ qzss }, [NOON])).toEqual([3e-8]);
  });
});

describe("page 18", () => {
  const TOW = 100_824;
  const WILD = [127, ...SENT.slice(1)];
  const page = (prn, bytes = SENT, { subframe = 4, id = 56, alert = 0 } = {}) =>
    lnavSubframe(prn, subframe, TOW, {
      alert,
      body: [64 + id, ...bytes]
        .map((byte) => field(byte, 8))
        .join("")
        .padEnd(192, "0"),
    });
  const damaged = (frame) => altered(frame, (payload) => void (payload[8 + 4 * 3 + 2] ^= 1));

  /** What is in force in a guard that is fed the pages, which must be what a replay of them has. */
  async function after(pages) {
    const frames = [rawx(TOW - 1), ...pages, rawx(TOW)];
    const { port } = await openFrontEnd();
    for (const frame of frames) {
      port.write("input", Buffer.concat([Buffer.alloc(INPUT_LAYOUT.sections[0].offset), frame]));
      port.view("input", InputView).count = frame.length;
      while (port.run("feed") !== "drained");
    }
    expect(await through({ log: Buffer.concat(frames) }, [at(TOW)])).toEqual([inForce(port)]);
    return inForce(port);
  }

  it("gives the figures that files have, and the time at which they were heard", async () => {
    const { time, alpha, beta } = await after([page(1), page(2)]);
    expect([...alpha, ...beta].map((term) => Number(term.toPrecision(5)))).toEqual([...ALPHA, ...BETA]);
    expect(time).toBe(at(TOW - 1));
  });

  it.each([
    ["first", [page(9, WILD), page(1), page(2)]],
    ["between", [page(1), page(9, WILD), page(2)]],
    ["last, and again", [page(1), page(2), page(9, WILD), page(9, WILD)]],
    ["empty", [page(1), page(2), page(8, Array(8).fill(0)), page(9, Array(8).fill(0))]],
  ])("is not taken from a wild page that comes %s", async (_, pages) => {
    expect((await after(pages)).alpha[0]).toBe(12 * 2 ** -30);
  });

  it("follows an upload once two satellites send it", async () => {
    expect((await after([page(1), page(3, WILD), page(2), page(4, WILD)])).alpha[0]).toBe(127 * 2 ** -30);
  });

  it.each([
    ["one satellite", [page(1), page(1)]],
    ["pages that fail their parity", [damaged(page(1)), damaged(page(2))]],
    ["satellites with the alert flag", [1, 2].map((prn) => page(prn, SENT, { alert: 1 }))],
    ["another page", [1, 2].map((prn) => page(prn, SENT, { id: 55 }))],
    ["subframe 5", [1, 2].map((prn) => page(prn, SENT, { subframe: 5 }))],
    ["QZSS", [1, 2].map((prn) => altered(page(prn), (payload) => void (payload[0] = 5)))],
  ])("gives none from %s", async (_, pages) => {
    expect((await after(pages)).time).toBe(0);
  });
});

it.each([
  ["no time", { time: NaN }],
  ["no amplitude", { alpha: [0, 0, 0, 0] }],
  ["a figure that is not a number", { beta: [NaN, 0, 0, 0] }],
  ["a figure that no message holds", { beta: [3e5, 0, 0, 0] }],
])("a caller's set with %s leaves none in force", async (_, changes) => {
  const { port, frontEnd, see } = await openFrontEnd();
  frontEnd.addIonosphere({ kind: "ionosphere", system: "G", time: NOON, alpha: ALPHA, beta: BETA, ...changes });
  await see(NOON, []);
  expect(inForce(port)).toMatchObject({ time: 0, alpha: [0, 0, 0, 0] });
});
