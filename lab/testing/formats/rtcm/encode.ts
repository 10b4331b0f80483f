/** Writes RTCM 3 messages. */
import { bytesOf, crc24q, field, pack, zeros } from "../binary/bits.js";
import { WEEK_S } from "../binary/broadcast.js";

export function rtcmFrame(bits) {
  const payload = bits.padEnd(8 * Math.ceil(bits.length / 8), "0");
  const body = field(0xd3, 8) + field(payload.length / 8, 16) + payload;
  return Buffer.from(bytesOf(body + crc24q(body)));
}

export const bitsOf = (bytes) => Array.from(bytes, (byte) => field(byte, 8)).join("");

const FIRST_TYPE = { G: 1070, R: 1080, E: 1090, J: 1110, C: 1120 };
const METRES_PER_MS = 299_792.458;
const mask = (members, width) => Array.from({ length: width }, (_, bit) => Number(members.includes(bit + 1))).join("");
const ascending = (values) => [...new Set(values)].sort((a, b) => a - b);

/**
 * `tow` is GPS time, and `timeMs` replaces the field made from it. A cell is { prn, signal, rangeM, phaseM, rateMS,
 * lock, half }; null is "none". The ranges of a satellite lie within 100 m of each other, and its rates within 1 m/s.
 */
export function msm(system, tow, { level = 7, more = false, station = 1, cells: given = [{}], timeMs } = {}) {
  const fine =
    level >= 6 ? { code: [20, 29], phase: [24, 31], lock: 10 } : { code: [15, 24], phase: [22, 29], lock: 4 };
  const defaults = { prn: 5, signal: 2, rangeM: 2.2e7, rateMS: null, lock: level >= 6 ? 700 : 15, half: 0 };
  const cells = given
    .map((cell) => ({ ...defaults, phaseM: cell.rangeM ?? defaults.rangeM, ...cell }))
    .sort((a, b) => a.prn - b.prn || a.signal - b.signal);
  const prns = ascending(cells.map(({ prn }) => prn));
  const signals = ascending(cells.map(({ signal }) => signal));
  const places = cells.map(({ prn, signal }) => prns.indexOf(prn) * signals.length + signals.indexOf(signal) + 1);
  const rough = (prn) => {
    const { rangeM, phaseM } = cells.find((cell) => cell.prn === prn);
    return (rangeM ?? phaseM) === null ? 255 * 1024 : Math.round(((rangeM ?? phaseM) / METRES_PER_MS) * 1024);
  };
  const offset = (prn, metres, [width, power]) =>
    field(
      metres === null ? 2 ** (width - 1) : Math.round((metres / METRES_PER_MS - rough(prn) / 1024) * 2 ** power),
      width,
    );
  const withRates = (fields) => (level % 2 === 1 ? fields : []);
  const roughRate = (prn) => Math.round(cells.find((cell) => cell.prn === prn).rateMS ?? -8192);
  const fineRate = ({ prn, rateMS }) => (rateMS === null ? -16_384 : Math.round(1e4 * (rateMS - roughRate(prn))));
  const ownMs = Math.round(1000 * ((tow - (system === "C" ? 14 : 0) + WEEK_S) % WEEK_S));
  const header = { type: FIRST_TYPE[system] + level, station, time: timeMs ?? ownMs, more };
  const parts = [
    pack("type:12 station:12 time:30 more:1 -:3 -:7 -:2 -:2 -:1 -:3", header),
    mask(prns, 64) + mask(signals, 32) + mask(places, prns.length * signals.length),
    prns.map((prn) => field(rough(prn) >> 10, 8)),
    withRates(prns.map(() => "1111")),
    prns.map((prn) => field(rough(prn), 10)),
    withRates(prns.map((prn) => field(roughRate(prn), 14))),
    cells.map(({ prn, rangeM }) => offset(prn, rangeM, fine.code)),
    cells.map(({ prn, phaseM }) => offset(prn, phaseM, fine.phase)),
    cells.map(({ lock }) => field(lock, fine.lock)),
    cells.map(({ half }) => field(half, 1)),
    cells.map(({ cn0 = 45 }) => (level >= 6 ? field(16 * cn0, 10) : field(cn0, 6))),
    withRates(cells.map((cell) => field(fineRate(cell), 15))),
  ];
  return rtcmFrame(parts.flat().join(""));
}

/** One epoch of GPS, Galileo and BeiDou, in the usual order. */
export const epochAt = (tow, options = {}) => [
  msm("G", tow, { ...options, more: true }),
  msm("E", tow, { ...options, more: true }),
  msm("C", tow, options),
];

const orbit = (harmonic, toe) => `crs:${harmonic} deltaN:16 m0:32 cuc:${harmonic} eccentricity:32 cus:${harmonic}
  sqrtA:32 toe:${toe} cic:${harmonic} omega0:32 cis:${harmonic} i0:32 crc:${harmonic} perigee:32 omegaDot:24`;
const GALILEO = `week:12 issue:10 accuracy:8 iDot:14 toc:14 af2:6 af1:21 af0:31 ${orbit(16, 14)} bgdE5a:10`;
const EPHEMERIDES = {
  LNAV: [
    1019,
    `week:10 accuracy:4 -:2 iDot:14 issue:8 toc:16 af2:8 af1:16 af0:22 issue:10 ${orbit(16, 16)}
    tgd:8 health:6 -:1 fit:1`,
  ],
  D1: [
    1042,
    `week:13 accuracy:4 iDot:14 issue:5 toc:17 af2:11 af1:22 af0:24 -:5 ${orbit(18, 17)} tgd1:10 tgd2:10 health:1`,
  ],
  FNAV: [1045, `${GALILEO} e5aHs:2 e5aDvs:1 -:7`],
  INAV: [1046, `${GALILEO} bgdE5b:10 e5bHs:2 e5bDvs:1 e1Hs:2 e1Dvs:1 -:2`],
};

export function ephemerisMessage(record) {
  const [type, body] = EPHEMERIDES[record.message];
  return rtcmFrame(field(type, 12) + pack(`prn:6 ${body}`, record));
}

export function message1013(mjd, secondOfDay) {
  return rtcmFrame(field(1013, 12) + pack("-:12 mjd:16 secondOfDay:17 -:5 leap:8", { mjd, secondOfDay, leap: 18 }));
}

export function message1005(ecefM) {
  const [x, y, z] = ecefM.map((metres) => field(Math.round(metres * 1e4), 38));
  return rtcmFrame(`${field(1005, 12)}${zeros(22)}${x}11${y}11${z}`);
}
