/** Writes navigation files from the format descriptions, with nothing taken from the readers. */
import { labelled, NOON } from "./observation-text.js";

export function navigationHeader(version = 3.04, type = "N: GNSS NAV DATA") {
  return (
    labelled(`${version.toFixed(2).padStart(9).padEnd(20)}${type}`, "RINEX VERSION / TYPE") +
    labelled("", "END OF HEADER")
  );
}

function scientific(value, letter, shift, lead) {
  const [digits, power] = Math.abs(value)
    .toExponential(12 - shift)
    .split("e");
  const exponent = value === 0 ? 0 : Number(power) + shift;
  const mantissa = shift ? `${lead}.${digits.replace(".", "")}` : digits;
  const tail = `${letter}${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  return `${value < 0 ? "-" : ""}${mantissa}${tail}`;
}

export const NUMBER_STYLES = {
  "1.5E+00": (value) => scientific(value, "E", 0, ""),
  "1.5e+00": (value) => scientific(value, "e", 0, ""),
  "0.15D+01": (value) => scientific(value, "D", 1, "0"),
  ".15d+01": (value) => scientific(value, "d", 1, ""),
};

/** Every value differs, so that no two can be swapped unnoticed. */
export const ORBIT = {
  ...{ af0: -2.5e-4, af1: 1.25e-11, af2: 3e-19, issueOfData: 72, crs: -19.5, deltaN: 4.2e-9, m0: -1.48 },
  ...{ cuc: -9.5e-7, eccentricity: 9.2e-3, cus: 3.9e-6, sqrtA: 5153.63869095, cic: 2.1e-7, omega0: -0.57, cis: -1e-7 },
  ...{ i0: 0.978, crc: 313.5, perigee: 0.759, omegaDot: -8.1e-9, iDot: 5.7e-12, health: 0 },
};

export const NOON_OF_WEEK = NOON % 604_800;

/** A field is a number, null for blank, or text to write as it is. */
export function recordText(changes = {}, { version = 3.04, style = NUMBER_STYLES["1.5E+00"] } = {}) {
  const r = {
    ...{ id: "G05", date: "2024 01 03 12 00 00", message: "LNAV", toe: NOON_OF_WEEK, sources: 1, week: 2295, spare: 0 },
    ...{ accuracy: 2, delay: 5.5e-9, secondDelay: 72, sent: NOON_OF_WEEK - 7000, fit: 4, corrections: undefined },
    ...ORBIT,
    ...changes,
  };
  const rows = [
    [r.af0, r.af1, r.af2],
    [r.issueOfData, r.crs, r.deltaN, r.m0],
    [r.cuc, r.eccentricity, r.cus, r.sqrtA],
    [r.toe, r.cic, r.omega0, r.cis],
    [r.i0, r.crc, r.perigee, r.omegaDot],
    [r.iDot, r.sources, r.week, r.spare],
    [r.accuracy, r.health, r.delay, r.secondDelay],
    ...(r.corrections ? [r.corrections] : []),
    [r.sent, r.fit, r.spare, r.spare],
  ];
  const field = (value) => (typeof value === "number" ? style(value) : (value ?? "")).padStart(19);
  const start = version < 3 ? `${String(Number(r.id.slice(1))).padStart(2)} ${r.date.slice(2)}.0` : `${r.id} ${r.date}`;
  const lines = rows.map((row, i) => (i ? "" : start).padEnd(version < 3 ? 3 : 4) + row.map(field).join(""));
  return `${version >= 4 ? `> EPH ${r.id} ${r.message}\n` : ""}${lines.map((line) => `${line.trimEnd()}\n`).join("")}`;
}

/** What a reader should make of `recordText()`. */
export const EPHEMERIS = {
  ...{ kind: "ephemeris", id: "G05", message: "LNAV", toc: NOON, toe: NOON, transmitted: NOON - 7000 },
  ...{ accuracyM: 2, fitIntervalS: 14_400, delays: { tgd: 5.5e-9 } },
  ...ORBIT,
};

export function navigationText(records, options = {}) {
  return navigationHeader(options.version) + records.map((record) => recordText(record, options)).join("");
}
