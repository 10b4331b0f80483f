/** Writes UBX messages, and the navigation pages inside them. */
import { crc24q, field, groups, pack, remainder, zeros } from "../binary/bits.js";
import { WEEK } from "../binary/broadcast.js";

export function ubxFrame(messageClass, id, payload) {
  const body = [messageClass, id, payload.length & 0xff, payload.length >> 8, ...payload];
  const a = body.reduce((sum, byte) => sum + byte, 0);
  const b = body.reduce((sum, byte, index) => sum + byte * (body.length - index), 0);
  return Buffer.from([0xb5, 0x62, ...body, a % 256, b % 256]);
}

export const payloadOfFrame = (frame) => frame.subarray(6, -2);

const MEASUREMENT = { gnssId: 0, svId: 5, sigId: 0, prMes: 2.2e7, cpMes: 1.1e8, locktime: 64_500, cpStdev: 2 };

export function rawx(tow, measurements = [{}], { week = WEEK, recStat = 1, version = 1 } = {}) {
  const payload = Buffer.alloc(16 + 32 * measurements.length);
  payload.writeDoubleLE(tow, 0);
  payload.writeUInt16LE(week, 8);
  payload.set([18, measurements.length, recStat, version], 10);
  measurements.forEach((given, index) => {
    const measurement = { ...MEASUREMENT, ...given };
    const { prMes, cpMes, doMes = 0, gnssId, svId, sigId, locktime, cpStdev, trkStat = 0b0111 } = measurement;
    const block = payload.subarray(16 + 32 * index);
    block.writeDoubleLE(prMes, 0);
    block.writeDoubleLE(cpMes, 8);
    block.writeFloatLE(doMes, 16);
    block.set([gnssId, svId, sigId], 20);
    block.writeUInt16LE(locktime, 24);
    block.set([45, 4, cpStdev, 6, trkStat], 26);
  });
  return ubxFrame(0x02, 0x15, payload);
}

/** `words` are texts of 32 bits. */
export function sfrbx(gnssId, svId, sigId, words) {
  const payload = Buffer.alloc(8 + 4 * words.length);
  payload.set([gnssId, svId, sigId, 0, words.length, 0, 2]);
  words.forEach((word, index) => payload.writeUInt32LE(parseInt(word, 2), 8 + 4 * index));
  return ubxFrame(0x02, 0x13, payload);
}

/** IS-GPS-200 table 20-XIV: which earlier parity bit, and which data bits, each parity bit covers. */
const LNAV_PARITY = [
  [29, [1, 2, 3, 5, 6, 10, 11, 12, 13, 14, 17, 18, 20, 23]],
  [30, [2, 3, 4, 6, 7, 11, 12, 13, 14, 15, 18, 19, 21, 24]],
  [29, [1, 3, 4, 5, 7, 8, 12, 13, 14, 15, 16, 19, 20, 22]],
  [30, [2, 4, 5, 6, 8, 9, 13, 14, 15, 16, 17, 20, 21, 23]],
  [30, [1, 3, 5, 6, 7, 9, 10, 14, 15, 16, 17, 18, 21, 22, 24]],
  [29, [3, 5, 6, 8, 9, 10, 11, 13, 15, 19, 22, 23, 24]],
];

function lnavWords(data) {
  let before = { 29: 0, 30: 0 };
  return groups(data, 24).map((word) => {
    const parity = LNAV_PARITY.map(([star, bits]) => bits.reduce((sum, bit) => sum ^ word[bit - 1], before[star]));
    const logged = parity.map((bit) => bit ^ before[30]).join("");
    before = { 29: parity[4], 30: parity[5] };
    return `00${word}${logged}`;
  });
}

/** One subframe. `body` is words 3 to 10, as 192 bits; `tow` is its end. */
export function lnavSubframe(prn, subframe, tow, { body = "1100".repeat(48), alert = 0, preamble = 0x8b } = {}) {
  const header = { preamble, count: (tow / 6) % 100_800, alert, subframe };
  return sfrbx(0, prn, 0, lnavWords(pack("preamble:8 -:16 count:17 alert:1 -:1 subframe:3 -:2", header) + body));
}

/** CNAV's message 10 or 30, from IS-GPS-200 figures 30-1 and 30-3. Delays are in units of 2^-35 s. */
export function cnavMessage(prn, type, tow, given = {}) {
  const values = { preamble: 0x8b, prn, type, count: tow / 6, alert: 0, week: WEEK, health: 0, toc: 336, ...given };
  const delays = { tgd: 0, l1Ca: 0, l2C: 0, l5I: 0, l5Q: 0, ...given };
  const body = type === 10 ? "week:13 health:3" : "-:22 toc:11 -:56 tgd:13 l1Ca:13 l2C:13 l5I:13 l5Q:13";
  const bits = pack(`preamble:8 prn:6 type:6 count:17 alert:1 ${body}`, { ...delays, ...values }).padEnd(276, "0");
  return sfrbx(0, prn, 6, groups((bits + crc24q(bits)).padEnd(320, "1"), 32));
}

export const inavDummy = (prn) => inavPage(prn, field(63, 6) + "01".repeat(61), 0);
export const fnavDummy = (prn) => fnavPage(prn, field(63, 6) + "01".repeat(104));

function inavPage(prn, word, alert) {
  const even = `0${alert}${word.slice(0, 112)}`;
  const odd = `1${alert}${word.slice(112)}${"10".repeat(32)}`;
  const halves = even.padEnd(128, "0") + (odd + crc24q(even + odd) + "00101011").padEnd(128, "0");
  return sfrbx(2, prn, 1, groups(halves, 32));
}

const fnavPage = (prn, page) => sfrbx(2, prn, 3, groups(page + crc24q(page) + zeros(18), 32));

function lnav(record, tow) {
  return [
    "week:10 -:2 accuracy:4 health:6 -:2 -:88 tgd:8 issue:8 toc:16 af2:8 af1:16 af0:22 -:2",
    "issue:8 crs:16 deltaN:16 m0:32 cuc:16 eccentricity:32 cus:16 sqrtA:32 toe:16 fit:1 -:7",
    "cic:16 omega0:32 cis:16 i0:32 crc:16 perigee:32 omegaDot:24 issue:8 iDot:14 -:2",
  ].map((body, index) => {
    return lnavSubframe(record.prn, index + 1, tow + 6 * (index + 1), {
      body: pack(body, record),
      alert: record.alert,
    });
  });
}

function inav(record, tow) {
  return [
    "issue:10 toe:14 m0:32 eccentricity:32 sqrtA:32 -:2",
    "issue:10 omega0:32 i0:32 perigee:32 iDot:14 -:2",
    "issue:10 omegaDot:24 deltaN:16 cuc:16 cus:16 crc:16 crs:16 accuracy:8",
    "issue:10 prn:6 cic:16 cis:16 toc:14 af0:31 af1:21 af2:6 -:2",
    "-:41 bgdE5a:10 bgdE5b:10 e5bHs:2 e1Hs:2 e5bDvs:1 e1Dvs:1 week:12 tow:20 -:23",
  ].map((body, index) => {
    return inavPage(record.prn, field(index + 1, 6) + pack(body, { ...record, tow }), record.alert);
  });
}

function fnav(record, tow) {
  return [
    "prn:6 issue:10 toc:14 af0:31 af1:21 af2:6 accuracy:8 -:41 bgdE5a:10 e5aHs:2 week:12 tow:20 e5aDvs:1 -:26",
    "issue:10 m0:32 omegaDot:24 eccentricity:32 sqrtA:32 omega0:32 iDot:14 week:12 tow:20",
    "issue:10 i0:32 perigee:32 deltaN:16 cuc:16 cus:16 crc:16 crs:16 toe:14 week:12 tow:20 -:8",
    "issue:10 cic:16 cis:16 -:32 -:24 -:8 -:8 -:8 -:8 -:3 -:8 -:8 -:16 -:12 -:6 tow:20 -:5",
  ].map((body, index) => {
    return fnavPage(record.prn, field(index + 1, 6) + pack(body, { ...record, tow: tow + 10 * index }));
  });
}

function d1(record, tow) {
  const bch = (bits) => remainder(bits, [4, 1, 0]);
  const toe = { toeHigh: record.toe >> 15, toeLow: record.toe };
  return [
    "health:1 -:5 accuracy:4 week:13 toc:17 tgd1:10 tgd2:10 -:64 af2:11 af0:24 af1:22 issue:5",
    "deltaN:16 cuc:18 m0:32 eccentricity:32 cus:18 crc:18 crs:18 sqrtA:32 toeHigh:2",
    "toeLow:15 i0:32 cic:18 omegaDot:24 cis:18 iDot:14 omega0:32 perigee:32 -:1",
  ].map((body, index) => {
    const header = { preamble: 0b11100010010, subframe: index + 1, sow: tow + 6 * index };
    const data = pack(`preamble:11 -:4 subframe:3 sow:20 ${body}`, { ...record, ...toe, ...header });
    const first = `00${data.slice(0, 26)}${bch(data.slice(15, 26))}`;
    const others = groups(data.slice(26), 22).map((word) => `00${word}${groups(word, 11).map(bch).join("")}`);
    return sfrbx(3, record.prn, 0, [first, ...others]);
  });
}

/** The RXM-SFRBX messages of one transmission of a record, which begins at `tow`. */
export function pagesOf(record, tow = 100_860) {
  return { LNAV: lnav, INAV: inav, FNAV: fnav, D1: d1 }[record.message](record, tow);
}

export const sentTwice = (record, tow = 100_860) => [...pagesOf(record, tow), ...pagesOf(record, tow + 60)];

/** The same RXM-SFRBX with its payload changed, and a checksum that passes. */
export function altered(frame, change) {
  const payload = Buffer.from(payloadOfFrame(frame));
  return ubxFrame(frame[2], frame[3], change(payload) ?? payload);
}
