/** From the pages of a UBX log to a satellite's state, both as a board is fed and as a replay reads the log. */
import { describe, expect, test } from "vitest";
import { at, sampleRecord } from "../../lab/testing/formats/binary/broadcast.js";
import { decodeWith } from "../../lab/testing/formats/binary/decode.js";
import {
  altered,
  cnavMessage,
  fnavDummy,
  inavDummy,
  lnavSubframe,
  pagesOf,
  rawx,
  sentTwice,
  sfrbx,
} from "../../lab/testing/formats/ubx/encode.js";
import { feedLog, openFrontEnd } from "../../lab/testing/gnss/front-end.js";
import { record } from "../../lab/testing/gnss/records.js";
import { UbxDecoder } from "../formats/logs/decoders.js";
import { readSatellites, requestViewOf } from "./verdict.js";

const T = 100_860;
const ORBIT = { eccentricity: 1000, sqrtA: 5200 * 2 ** 19, af0: 0, af1: 0, af2: 0 };
const SIGNALS = { G: [0, [0, 7]], E: [2, [0, 4]], C: [3, [0, 4]] };
const L5 = { signals: "l1l5" };
const epochOf = (system, tow) =>
  rawx(
    tow,
    SIGNALS[system][1].map((sigId) => ({ gnssId: SIGNALS[system][0], svId: 11, sigId })),
  );

async function replayed(log, system, file = []) {
  const { frontEnd, see } = await openFrontEnd(file, L5);
  const states = [];
  for (const each of decodeWith(UbxDecoder, log, { bareWithdrawals: true }).records) {
    if (each.kind === "ephemeris") frontEnd.addEphemeris(each);
    else states.push((await see(each.time, each.satellites)).states[`${system}11`]);
  }
  return states;
}

const logOf = (system, steps) => [
  epochOf(system, T),
  ...steps.flatMap(([tow, pages]) => [...[pages].flat(), epochOf(system, tow)]),
];

/** The state of satellite 11 at each [time, pages that came before it]. */
async function statesAfter(system, steps) {
  const log = logOf(system, steps);
  const fed = await feedLog(log, { ...L5, systems: ["G", "E", "C"] });
  const states = fed.map(({ ranged, leftOut }) => (ranged.length > 0 ? "ranged" : leftOut[0].reason));
  expect(await replayed(log, system)).toEqual(states);
  return states.slice(1);
}

describe("GPS", () => {
  const good = sampleRecord("LNAV", ORBIT);
  const filled = (subframe, bits) => lnavSubframe(11, subframe, T + 36, { body: bits.repeat(192 / bits.length) });
  const withWrongParity = (frame, words) =>
    altered(frame, (payload) => words.forEach((word) => (payload[8 + 4 * word] ^= 0b010100)));

  test.each([
    ...[1, 2, 3].map((n) => [
      `the alert flag in subframe ${n}`,
      pagesOf({ ...good, alert: 1 }, T + 30)[n - 1],
      "noAccuracy",
    ]),
    ...[4, 5].map((n) => [`the alert flag in subframe ${n}`, lnavSubframe(11, n, T + 24, { alert: 1 }), "noAccuracy"]),
    ["URA index 15 in a new issue", pagesOf({ ...good, issue: 22, accuracy: 15 }, T + 30)[0], "noAccuracy"],
    ["bad health in a new issue", pagesOf({ ...good, issue: 22, health: 1 }, T + 30)[0], "unhealthy"],
    ["words of zeros", filled(1, "0"), "unhealthy"],
    ["words of ones", filled(2, "1"), "unhealthy"],
    ["default data", filled(3, "10"), "unhealthy"],
    ["default data with its wrong parity", withWrongParity(filled(2, "10"), [2, 4, 6, 8]), "unhealthy"],
    ["a wrong preamble", lnavSubframe(11, 4, T + 24, { preamble: 0x8a }), "unhealthy"],
    ["five words in a row with wrong parity", withWrongParity(pagesOf(good, T + 30)[0], [3, 4, 5, 6, 7]), "unhealthy"],
  ])("is out at %s, until a whole new set has come", async (_, page, reason) => {
    const [first, second, third] = pagesOf({ ...good, issue: 22 }, T + 60);
    const steps = [
      [T + 18, pagesOf(good, T)],
      [T + 48, page],
      [T + 72, [first, second]],
      [T + 78, third],
    ];
    expect(await statesAfter("G", steps)).toEqual(["ranged", reason, reason, "ranged"]);
  });

  test("stays in through a bit error, a dummy almanac page and a change of issue", async () => {
    const next = pagesOf({ ...good, issue: 22 }, T + 60);
    const noise = [withWrongParity(pagesOf(good, T + 30)[0], [4]), filled(4, "10")];
    const steps = [
      [T + 18, pagesOf(good, T)],
      [T + 48, noise],
      ...next.map((page, index) => [T + 66 + 6 * index, page]),
    ];
    expect(await statesAfter("G", steps)).toEqual(Array(5).fill("ranged"));
  });

  test.each([0, 1, 2])(
    "is out once subframe %i + 1 has had another issue for longer than a changeover",
    async (odd) => {
      const frame = (tow) => pagesOf(good, tow).with(odd, pagesOf({ ...good, issue: 22 }, tow)[odd]);
      const steps = [pagesOf(good, T), frame(T + 30), frame(T + 60), pagesOf(good, T + 90), pagesOf(good, T + 120)];
      const states = await statesAfter(
        "G",
        steps.map((pages, index) => [T + 18 + 30 * index, pages]),
      );
      expect(states.toSpliced(3, 1)).toEqual(["ranged", "ranged", "unhealthy", "ranged"]);
    },
  );

  test("a file lifts no alert, even where the log has no ephemeris of its own", async () => {
    const file = [0, 30].map((afterS) => record({ id: "G11", toe: at(T), transmitted: at(T + afterS) }));
    const log = logOf("G", [
      [T + 24, lnavSubframe(11, 4, T + 24, { alert: 1 })],
      [T + 60, []],
      [T + 90, pagesOf(good, T + 60)],
    ]);
    expect(await replayed(log, "G", file)).toEqual(["ranged", "noAccuracy", "noAccuracy", "ranged"]);
  });

  test.each([
    ["flags L1", { health: 4 }],
    ["flags L2", { health: 3 }],
    ["raises its alert flag", { alert: 1 }],
  ])("is out while CNAV %s", async (_, sign) => {
    const healthy = [cnavMessage(11, 10, T + 60, { health: 1 }), cnavMessage(11, 30, T + 66)];
    const steps = [
      [T + 18, pagesOf(good, T)],
      [T + 24, cnavMessage(11, 10, T + 24, sign)],
      [T + 48, pagesOf(good, T + 30)],
      [T + 66, healthy],
    ];
    expect(await statesAfter("G", steps)).toEqual(["ranged", "unhealthy", "unhealthy", "ranged"]);
  });

  test("takes its inter-signal corrections from CNAV", async () => {
    const cnav = [
      cnavMessage(11, 10, T + 24, { health: 1 }),
      cnavMessage(11, 30, T + 30, { l1Ca: -20, l5Q: 300, l2C: -4096 }),
    ];
    const log = logOf("G", [
      [T + 18, pagesOf({ ...good, eccentricity: 0 }, T)],
      [T + 30, cnav],
    ]);
    const [, before, after] = await feedLog(log, L5);
    const [without, withThem] = [before, after].map(({ request }) => readSatellites(requestViewOf(request))[0]);
    const gamma = (154 / 115) ** 2;
    const correctionM = ((300 + 20 * gamma) / (1 - gamma)) * 2 ** -35 * 299_792_458;
    expect(withThem.pseudorange - without.pseudorange).toBeCloseTo(correctionM, 5);
    expect([without.biasInt, withThem.biasInt]).toEqual([6.75, 0.75]);
    expect(decodeWith(UbxDecoder, log).ephemerides[1].delays).toEqual({
      tgd: 0,
      iscL1Ca: -20 * 2 ** -35,
      iscL5I: 0,
      iscL5Q: 300 * 2 ** -35,
    });
  });

  test("takes nothing from a CNAV message that fails its CRC", async () => {
    const damaged = altered(cnavMessage(11, 10, T + 24, { health: 7 }), (payload) => void (payload[30] ^= 1));
    expect(await statesAfter("G", [[T + 24, [...pagesOf(good, T), damaged, sfrbx(0, 11, 6, [])]]])).toEqual(["ranged"]);
  });
});

test.each([
  ["INAV", "a dummy page", () => inavDummy(11), "unhealthy"],
  ["FNAV", "a dummy page", () => fnavDummy(11), "unhealthy"],
  ["INAV", "an alert page", (good) => pagesOf({ ...good, alert: 1 })[0], "unhealthy"],
  ["INAV", "SISA 255 in a new issue", (good) => pagesOf({ ...good, issue: 22, accuracy: 255 })[2], "noAccuracy"],
  [
    "FNAV",
    "SISA 255 in a new issue",
    (good) => pagesOf({ ...good, issue: 22, accuracy: 255 }, T + 120)[0],
    "noAccuracy",
  ],
  ["D1", "URA index 15", (good) => pagesOf({ ...good, accuracy: 15 }, T + 120)[0], "noAccuracy"],
])("%s is out at %s, until a whole new set has come", async (message, _, pageOf, reason) => {
  const good = sampleRecord(message, ORBIT);
  const steps = [
    [T + 100, sentTwice(good, T)],
    [T + 140, pageOf(good)],
    [T + 190, pagesOf(good, T + 150).at(-1)],
    [T + 300, sentTwice(good, T + 200)],
  ];
  expect(await statesAfter(message === "D1" ? "C" : "E", steps)).toEqual(["ranged", reason, reason, "ranged"]);
});

test("with more messages on the air than there is room for, each still gives its ephemeris", () => {
  const records = ["INAV", "FNAV"].flatMap((message) =>
    Array.from({ length: 36 }, (_, index) => sampleRecord(message, { prn: index + 1 })),
  );
  const rounds = [T, T + 60, T + 120].flatMap((tow) => {
    const sent = records.map((each) => pagesOf(each, tow));
    return [0, 1, 2, 3, 4].flatMap((page) => sent.flatMap((pages) => pages.slice(page, page + 1)));
  });
  expect(decodeWith(UbxDecoder, [rawx(T), rounds]).ephemerides).toHaveLength(72);
});
