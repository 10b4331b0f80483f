/** UBX frames as u-blox's interface description lays them out, and a reader of a line. */
import { ecefOf } from "../../../host/gnss/geodesy.js";
import { field } from "../formats/binary/bits.js";
import { rtcmFrame } from "../formats/rtcm/encode.js";
import { altered, payloadOfFrame, ubxFrame } from "../formats/ubx/encode.js";

export const UBX = {
  ...{ POSECEF: 0x0101, POSLLH: 0x0102, STATUS: 0x0103, DOP: 0x0104, SOL: 0x0106, PVT: 0x0107, HPPOSECEF: 0x0113 },
  ...{ HPPOSLLH: 0x0114, VELNED: 0x0112, TIMEGPS: 0x0120, SAT: 0x0135, RELPOSNED: 0x013c, EOE: 0x0161 },
  ...{ SFRBX: 0x0213, RAWX: 0x0215, WARNING: 0x0401, NOTICE: 0x0402, NAK: 0x0500, ACK: 0x0501 },
  ...{ PRT: 0x0600, MSG: 0x0601, RST: 0x0604, RATE: 0x0608, CFG: 0x0609, SBAS: 0x0616, NAV5: 0x0624 },
  ...{ VALSET: 0x068a, VALGET: 0x068b, VER: 0x0a04, HW: 0x0a09, HW2: 0x0a0b, RF: 0x0a38 },
};
/** Those of CFG-MSGOUT for UART1. */
export const RATE_KEYS = {
  ...{ RAWX: 0x209102a5, SFRBX: 0x20910232, PVT: 0x20910007, HPPOSLLH: 0x20910034, STATUS: 0x2091001b },
  ...{ DOP: 0x20910039, RF: 0x2091035a, TIMEGPS: 0x20910048, SAT: 0x20910016, RELPOSNED: 0x2091008e },
};
export const KEYS = { BAUD: 0x40520001, UBX_OUT: 0x10740001, NMEA_OUT: 0x10740002, MEAS: 0x30210001 };
export const RTK_FIXED = 0x83;

export const frameOf = (message, payload = []) => ubxFrame(message >> 8, message & 0xff, Buffer.from(payload));
export const messageOf = (frame) => (frame[0] === 0xb5 ? frame.readUInt16BE(2) : undefined);
export const idOf = (message) => [message >> 8, message & 0xff];
export const words = (...values) => Buffer.from(Int32Array.from(values).buffer);
export const sizeOfKey = (key) => [0, 1, 1, 2, 4, 8][key >>> 28];

/** `entries` are keys with their values. */
export const keyed = (message, head, entries) =>
  frameOf(message, [
    ...head,
    0,
    0,
    ...entries.flatMap(([key, value]) => [...words(key, value, 0).subarray(0, 4 + sizeOfKey(key))]),
  ]);
export const valset = (...entries) => keyed(UBX.VALSET, [0, 1], entries);

export function entriesOf(frame) {
  const [payload, entries] = [payloadOfFrame(frame), []];
  for (let at = 4, key; at + 4 < payload.length; at += 4 + sizeOfKey(key)) {
    key = payload.readUInt32LE(at);
    entries.push([key, payload.readUIntLE(at + 4, Math.min(4, sizeOfKey(key)))]);
  }
  return entries;
}

/** The frames that a receiver would send beside this NAV-PVT. */
export function besidePvt(pvt) {
  const own = payloadOfFrame(pvt);
  const [tow, lon, lat, height, hMsl] = [0, 24, 28, 32, 36].map((at) => own.readInt32LE(at));
  const ecef = ecefOf({ lat: lat / 1e7, lon: lon / 1e7, height: height / 1e3 }).map((metres) =>
    Math.round(100 * metres),
  );
  const fixOk = own[20] | ((own[21] & 3) << 8);
  const payloads = {
    POSECEF: words(tow, ...ecef, 150),
    POSLLH: words(tow, lon, lat, height, hMsl, 1500, 2500),
    HPPOSECEF: words(0, tow, ...ecef, 0, 140),
    HPPOSLLH: words(0, tow, lon, lat, height, hMsl, 0x0102ce31, 140, 200),
    SOL: Buffer.concat([words(tow, 0, fixOk << 16, ...ecef)], 52),
    STATUS: words(tow, fixOk | ((own[21] & 0xc0) << 24) | (1 << 27), 0, 0),
    DOP: Buffer.concat([words(tow, 0, 110 << 16, 80)], 18),
    TIMEGPS: words(tow, 0, 0x07120908, 0),
    SAT: Buffer.concat([words(tow, 0x3201)], 608),
    ...{ HW: Buffer.alloc(60), HW2: Buffer.alloc(28), RF: Buffer.concat([words(0x0100)], 28), EOE: words(tow) },
  };
  return Object.fromEntries(Object.entries(payloads).map(([name, payload]) => [name, frameOf(UBX[name], payload)]));
}

/** Where each frame has its latitude, or its z. */
export const NORTH_AT = { PVT: 28, POSLLH: 8, HPPOSLLH: 12, POSECEF: 12, HPPOSECEF: 16, SOL: 20 };
export const nameOf = (frame) => Object.keys(UBX).find((name) => UBX[name] === messageOf(frame));

export function moved(frame, metres) {
  const name = nameOf(frame);
  const steps = Math.round(/LLH|PVT/.test(name) ? metres / 0.01112 : 100 * metres);
  return altered(
    frame,
    (payload) => void payload.writeInt32LE(payload.readInt32LE(NORTH_AT[name]) + steps, NORTH_AT[name]),
  );
}

function claimedBytes(bytes) {
  if (bytes[0] === 0xb5) return bytes.length < 6 ? 6 : bytes[1] === 0x62 && bytes[5] < 16 && 8 + bytes.readUInt16LE(4);
  return bytes[0] === 0xd3 && (bytes.length < 3 ? 3 : bytes[1] < 4 && 6 + bytes.readUInt16BE(1));
}

function resealed(frame) {
  if (frame[0] === 0xb5) return frameOf(messageOf(frame), payloadOfFrame(frame));
  return rtcmFrame([...frame.subarray(3, -3)].map((byte) => field(byte, 8)).join(""));
}

/** Takes a line's bytes, cut anywhere, and gives its frames of UBX and RTCM. `stray` counts the other bytes. */
export class Framer {
  held = Buffer.alloc(0);
  stray = 0;

  push(bytes) {
    const frames = [];
    for (this.held = Buffer.concat([this.held, bytes]); this.held.length > 0;) {
      const length = claimedBytes(this.held);
      if (length > this.held.length) break;
      const frame = this.held.subarray(0, length || 1);
      const isSound = length && resealed(frame).equals(frame);
      if (isSound) frames.push(frame);
      else this.stray++;
      this.held = this.held.subarray(isSound ? length : 1);
    }
    return frames;
  }
}
