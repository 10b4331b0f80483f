/** Streams that drive the front end's loops to their bounds. Each is a list of parts. */
import { SIGNAL_NUMBERS } from "../../../host/gnss/signal-numbers.js";
import { sampleRecord } from "../formats/binary/broadcast.js";
import { ephemerisMessage, msm, rtcmFrame } from "../formats/rtcm/encode.js";
import { pagesOf, rawx, ubxFrame } from "../formats/ubx/encode.js";

const TOW = 100_860;
const SATELLITES = { G: 32, E: 36, C: 63 };
const GNSS_IDS = { G: 0, E: 2, C: 3 };
const prnsUpTo = (last, first = 1) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const flood = (pattern, bytes) => Buffer.alloc(bytes, Buffer.from(pattern));

/** As eccentric as a message allows, and each lower than the next, so that it has to make way. */
function recordOf(message, prn) {
  const orbit = { sqrtA: 6500 * 2 ** 19, eccentricity: 2 ** 32 - 1, m0: 2 ** 22 * prn, omega0: 0, perigee: 0 };
  return sampleRecord(message, { prn, ...orbit });
}

/** More than the table holds. F/NAV comes first, since it costs most to weigh. */
const RECORDS = [
  ...prnsUpTo(36).map((prn) => recordOf("FNAV", prn)),
  ...prnsUpTo(32).map((prn) => recordOf("LNAV", prn)),
  ...prnsUpTo(12).map((prn) => recordOf("INAV", prn)),
  ...prnsUpTo(5).map((prn) => recordOf("D1", prn)),
];

/** An epoch of MSM4, whose cells are the shortest. `cellsOf` gives those of a satellite. */
function msmEpoch(tow, cellsOf) {
  const messages = Object.entries(SATELLITES).flatMap(([system, count]) => {
    const cells = prnsUpTo(count).map((prn) => cellsOf(system, prn).map((cell) => ({ prn, ...cell })));
    const perMessage = Math.floor(64 / cells[0].length);
    const groups = prnsUpTo(Math.ceil(count / perMessage) - 1, 0).map((at) =>
      cells.slice(at * perMessage).slice(0, perMessage),
    );
    return groups.map((group) => [system, group.flat()]).filter(([, all]) => all.length > 0);
  });
  const last = messages.length - 1;
  return Buffer.concat(messages.map(([system, cells], at) => msm(system, tow, { level: 4, more: at < last, cells })));
}

const PAIRS = { G: [2, 23], E: [2, 23], C: [2, 8] };
const everySignal = (system) =>
  [...SIGNAL_NUMBERS[system].keys()].filter((signal) => signal <= 32).map((signal) => ({ signal }));
/** The codes leave their carriers at each epoch, each by a little more than the last. */
const jumping = (step) => (system, prn) =>
  PAIRS[system].map((signal) => ({ signal, rangeM: 2.2e7 + step * (5 + prn / 10), phaseM: 2.2e7 }));
const noCarriers = (system) =>
  [...PAIRS[system], ...(system === "C" ? [14] : [])].map((signal) => ({ signal, phaseM: null }));

function fullRawx(tow, sigIds) {
  const all = Object.entries(SATELLITES).flatMap(([system, count]) =>
    prnsUpTo(count).flatMap((svId) => sigIds[system].map((sigId) => ({ gnssId: GNSS_IDS[system], svId, sigId }))),
  );
  return rawx(tow, all.slice(0, 255));
}

export function costlyStreams() {
  const ephemerides = RECORDS.map(ephemerisMessage);
  const emptyFrames = Array(1024).fill(ubxFrame(1, 1, []));
  const pages = RECORDS.slice(0, 80).flatMap((record) => pagesOf(record, TOW));
  return {
    "false UBX headers": Array(2).fill(flood([0xb5, 0x62, 2, 0x15, 0, 0x20], 12_000)),
    "false RTCM headers": Array(2).fill(flood([0xd3, 0x03], 4000)),
    "false headers of both": Array(2).fill(flood([0xd3, 0x03, 0xb5, 0x62, 0xd3, 0x03, 0xff, 0x1f], 12_000)),
    "frames behind a false header": [
      Buffer.concat([flood([0xb5, 0x62, 2, 0x15, 0, 0x20], 6), ...emptyFrames, flood([0], 8)]),
    ],
    "single bytes": [...Buffer.concat([flood([0xd3, 0, 0, 0xb5], 60), rtcmFrame("")])].map((byte) => Buffer.of(byte)),
    "UBX with full tables": [
      fullRawx(TOW, { G: [0, 7], E: [0, 4], C: [0, 4] }),
      ...pages,
      fullRawx(TOW + 1, { G: [3, 4, 6], E: [1, 3, 5], C: [2, 5, 6] }),
      fullRawx(TOW + 2, { G: [0, 7], E: [0, 4], C: [0, 4] }),
      rawx(TOW + 3, []),
    ],
    "RTCM with full tables": [
      ...ephemerides,
      ...[0, 1, 2].map((step) => msmEpoch(TOW + step, jumping(step))),
      ...ephemerides,
      msmEpoch(TOW + 3, noCarriers),
      msmEpoch(TOW + 4, everySignal),
    ],
  };
}
