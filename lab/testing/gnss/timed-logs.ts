/** Logs of the simulated sky whose time goes wrong, and what a receiver says beside its measurements. */
import { sampleRecord, WEEK } from "../formats/binary/broadcast.js";
import { ephemerisMessage } from "../formats/rtcm/encode.js";
import { altered, pagesOf, ubxFrame } from "../formats/ubx/encode.js";
import { measured, navPvt } from "../guard/logs.js";
import { recordsInView } from "./logs.js";

const C = 299_792_458;

/** The sky repeats each week, since an orbit is given from the start of its week. */
const inWeek = (record, weeks) => ({ ...record, week: sampleRecord(record.message, { gpsWeek: WEEK + weeks }).week });

export const pagesAt = (tow, weeks = 0, keep = () => true) =>
  recordsInView()
    .filter(keep)
    .flatMap((record) => pagesOf(inWeek(record, weeks), tow - 30 - (tow % 30)));

/** `weeksOf` takes a record and its place among those of its system. */
export const rtcmRecords = (weeksOf = () => 0) =>
  recordsInView().map((record, _, all) => {
    const place = all.filter(({ message }) => message === record.message).indexOf(record);
    return ephemerisMessage(inWeek(record, weeksOf(record, place)));
  });

/** RXM-RAWX of the instant `tow`. A clock's error is in the tag and the ranges, and a tag's in the tag alone. */
export function rawxAt(tow, { weeks = 0, clockS = 0, tagS = 0, leapS = 18, recStat = 1 } = {}) {
  return altered(measured(tow), (payload) => {
    payload.writeDoubleLE(tow + clockS + tagS, 0);
    payload.writeUInt16LE(WEEK + weeks, 8);
    payload[10] = leapS;
    payload[12] = recStat;
    for (let at = 16; at < payload.length; at += 32) payload.writeDoubleLE(payload.readDoubleLE(at) + C * clockS, at);
  });
}

/** `count` epochs a second apart with their fixes, and every ephemeris after the first `unaided` and each 30 s. */
export function stretch(tow, count, { unaided = 0, ...errors } = {}) {
  return Array.from({ length: count }, (_, index) => [
    ...(index >= unaided && (index - unaided) % 30 === 0 ? pagesAt(tow + index, errors.weeks) : []),
    rawxAt(tow + index, errors),
    navPvt(tow + index),
  ]).flat();
}

function frame(messageClass, id, length, fill) {
  const payload = Buffer.alloc(length);
  fill(payload);
  return ubxFrame(messageClass, id, payload);
}

export const navDop = (tow, hdop, vdop) =>
  frame(0x01, 0x04, 18, (payload) => {
    payload.writeUInt32LE(Math.round(1000 * tow));
    payload.writeUInt16LE(Math.round(100 * vdop), 10);
    payload.writeUInt16LE(Math.round(100 * hdop), 12);
  });

/** States are u-blox's: 0 unknown, 1 none, 2 indicated, 3 affirmed. */
export const navStatus = (spoofing) => frame(0x01, 0x03, 16, (payload) => (payload[7] = spoofing << 3));
export const monRf = (...jamming) =>
  frame(0x0a, 0x38, 4 + 24 * jamming.length, (payload) => {
    payload[1] = jamming.length;
    jamming.forEach((state, block) => (payload[5 + 24 * block] = state));
  });

export function secSig(version, spoofing, jamming, isOn = 1) {
  const [spf, jam] = [spoofing, jamming].map((state) => (state << 1) | isOn);
  return ubxFrame(
    0x27,
    0x09,
    version === 1 ? [1, 0, 0, 0, jam, 0, 0, 0, spf, 0, 0, 0] : [version, (spf << 3) | jam, 0, 0],
  );
}
