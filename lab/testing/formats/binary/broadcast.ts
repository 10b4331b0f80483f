/** Navigation data as the integers that a satellite sends, and what the interface documents say they mean. */
import fc from "fast-check";

const PI = Math.PI;
const common = {
  m0: [32, PI / 2 ** 31],
  omega0: [32, PI / 2 ** 31],
  i0: [32, PI / 2 ** 31],
  perigee: [32, PI / 2 ** 31],
  deltaN: [16, PI / 2 ** 43],
  omegaDot: [24, PI / 2 ** 43],
  iDot: [14, PI / 2 ** 43],
};
const harmonics = (bits, angle, radius) => ({
  ...Object.fromEntries(["cuc", "cus", "cic", "cis"].map((name) => [name, [bits, angle]])),
  ...Object.fromEntries(["crc", "crs"].map((name) => [name, [bits, radius]])),
});

/** The signed parameters: [bits, scale]. */
const SIGNED = {
  G: { ...common, ...harmonics(16, 2 ** -29, 2 ** -5), af0: [22, 2 ** -31], af1: [16, 2 ** -43], af2: [8, 2 ** -55] },
  E: { ...common, ...harmonics(16, 2 ** -29, 2 ** -5), af0: [31, 2 ** -34], af1: [21, 2 ** -46], af2: [6, 2 ** -59] },
  C: { ...common, ...harmonics(18, 2 ** -31, 2 ** -6), af0: [24, 2 ** -33], af1: [22, 2 ** -50], af2: [11, 2 ** -66] },
};
const DELAYS = {
  LNAV: { tgd: [8, 2 ** -31] },
  FNAV: { bgdE5a: [10, 2 ** -32] },
  INAV: { bgdE5a: [10, 2 ** -32], bgdE5b: [10, 2 ** -32] },
  D1: { tgd1: [10, 1e-10], tgd2: [10, 1e-10] },
};
export const SYSTEM_OF = { LNAV: "G", FNAV: "E", INAV: "E", D1: "C" };
export const MESSAGES = Object.keys(SYSTEM_OF);

export const WEEK_S = 604_800;
/** The week of 28 April 2024. */
export const WEEK = 2312;
export const at = (tow, week = WEEK) => week * WEEK_S + tow;

const TOE_STEP_S = { G: 16, E: 60, C: 8 };
const FIRST_WEEK = { G: 0, E: 1024, C: 1356 };

/** Parameters drawn from their whole ranges. */
export function arbitraryParameters(message) {
  const signed = Object.entries({ ...SIGNED[SYSTEM_OF[message]], ...DELAYS[message] });
  return fc.record({
    ...Object.fromEntries(
      signed.map(([name, [bits]]) => [name, fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 })]),
    ),
    sqrtA: fc.integer({ min: 5000, max: 6500 }).map((value) => value * 2 ** 19 + value),
    eccentricity: fc.nat(2 ** 31 - 1).map((value) => 2 * value + 1),
    prn: fc.integer({ min: 6, max: 32 }),
    issue: fc.nat(31),
  });
}

/** A healthy record. `toeS` is of the system's own week, and `gpsWeek` is the week that the message names. */
export function sampleRecord(message, { toeS = 100_800, gpsWeek = WEEK, ...changes } = {}) {
  const system = SYSTEM_OF[message];
  const [parameters] = fc.sample(arbitraryParameters(message), { seed: 7, numRuns: 1, unbiased: true });
  const toe = toeS / TOE_STEP_S[system];
  const status = { health: 0, alert: 0, fit: 0, accuracy: system === "E" ? 107 : 0 };
  const signals = { e1Hs: 0, e1Dvs: 0, e5aHs: 0, e5aDvs: 0, e5bHs: 0, e5bDvs: 0 };
  const week = gpsWeek - FIRST_WEEK[system];
  return { message, ...parameters, ...status, ...signals, prn: 11, issue: 21, week, toe, toc: toe, ...changes };
}

/** What a decoder must make of a record, apart from its times, health and accuracy. */
export function meaningOf(record) {
  const scaled = (table) =>
    Object.fromEntries(Object.entries(table).map(([name, [, scale]]) => [name, record[name] * scale]));
  const system = SYSTEM_OF[record.message];
  return {
    id: system + String(record.prn).padStart(2, "0"),
    message: record.message,
    issueOfData: record.issue,
    sqrtA: record.sqrtA / 2 ** 19,
    eccentricity: record.eccentricity / 2 ** 33,
    ...scaled(SIGNED[system]),
    delays: scaled(DELAYS[record.message]),
  };
}
