/** A u-blox receiver's stream for the guard: simulated measurements with NAV-PVT, and ways to spoil any log. */
import { altered, payloadOfFrame, ubxFrame } from "../formats/ubx/encode.js";
import { PLACE, simulatedLog, ubxEpoch } from "../gnss/logs.js";

/** A time of week at which the simulated ephemerides are known. It is 2024-04-29T04:01:22Z. */
export const FIRST = 100_900;
/** Not quite the truth, as a real receiver's is not. Lengths are metres. */
export const OWN = {
  ...{ lat: PLACE.lat + 0.0000123, lon: PLACE.lon - 0.0000045, height: PLACE.height + 1.234, hMsl: 61.004 },
  ...{ velN: 3, velE: -4, velD: 0.5, hAcc: 1.5, vAcc: 2.5, sAcc: 0.25, pDop: 1.31 },
  ...{ fixType: 3, flags: 1, flags3: 0, numSv: 21 },
};

/** As in u-blox's interface description, UBX-NAV-PVT. */
export function navPvt(tow, changes = {}) {
  const fix = { ...OWN, ...changes };
  const payload = Buffer.alloc(92);
  const put = (value, scale, offset) => payload.writeInt32LE(Math.round(value * scale), offset);
  put(tow, 1e3, 0);
  payload.set([fix.fixType, fix.flags, 0, fix.numSv], 20);
  [fix.lon, fix.lat].forEach((degrees, index) => put(degrees, 1e7, 24 + 4 * index));
  const lengths = [fix.height, fix.hMsl, fix.hAcc, fix.vAcc, fix.velN, fix.velE, fix.velD];
  lengths.forEach((metres, index) => put(metres, 1e3, 32 + 4 * index));
  put(fix.sAcc, 1e3, 68);
  payload.writeUInt16LE(Math.round(100 * fix.pDop), 76);
  payload.writeUInt16LE(fix.flags3, 78);
  return ubxFrame(0x01, 0x07, payload);
}

const epochs = new Map();

export function measured(tow) {
  if (!epochs.has(tow)) epochs.set(tow, ubxEpoch(tow)[0]);
  return epochs.get(tow);
}

const [firstEpoch, ...pages] = simulatedLog("ubx", 1);
/** One epoch, which has no fix, and then the ephemerides. */
export const WARM_UP = Buffer.concat([firstEpoch, navPvt(FIRST - 40), ...pages]);

/** Epochs a second apart. `framesAt` takes the time of week and the index. */
export function flight(count, framesAt = (tow) => [measured(tow), navPvt(tow)]) {
  return Array.from({ length: count }, (_, index) => framesAt(FIRST + index, index)).flat();
}

export const isRawx = (frame) => frame[2] === 0x02 && frame[3] === 0x15;
export const isNavPvt = (frame) => frame[2] === 0x01 && frame[3] === 0x07;

/** The UBX frames of a log that is not damaged. */
export function framesOf(log: Buffer) {
  const frames = [];
  const sync = Buffer.of(0xb5, 0x62);
  for (let at = log.indexOf(sync); at >= 0 && at + 8 <= log.length;) {
    const frame = log.subarray(at, at + 8 + log.readUInt16LE(at + 4));
    const isWhole = ubxFrame(frame[2], frame[3], payloadOfFrame(frame)).equals(frame);
    if (isWhole) frames.push(frame);
    at = log.indexOf(sync, at + (isWhole ? frame.length : 1));
  }
  return frames;
}

/** An RXM-RAWX with every pseudorange of some satellites too long. `errors` is by name, such as { G05: 100 }. */
export function withFaults(frame, errors) {
  return altered(frame, (payload) => {
    for (let at = 16; at < payload.length; at += 32) {
      const id = "G-EC"[payload[at + 20]] + String(payload[at + 21]).padStart(2, "0");
      if (errors[id]) payload.writeDoubleLE(payload.readDoubleLE(at) + errors[id], at);
    }
  });
}

/** The names of an RXM-RAWX's satellites. */
export function satellitesOf(frame) {
  const payload = payloadOfFrame(frame);
  const at = Array.from({ length: payload[11] }, (_, index) => 16 + 32 * index);
  return [...new Set(at.map((k) => "G-EC"[payload[k + 20]] + String(payload[k + 21]).padStart(2, "0")))];
}
