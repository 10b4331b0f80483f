/** A u-blox receiver as it leaves the factory, by its interface description. It is on UART1, and saves nothing. */
import { payloadOfFrame } from "../formats/ubx/encode.js";
import { flightOf } from "./flights.js";
import {
  besidePvt,
  entriesOf,
  frameOf,
  Framer,
  idOf,
  keyed,
  KEYS,
  messageOf,
  RATE_KEYS,
  RTK_FIXED,
} from "./ubx-frames.js";
import { UBX, words } from "./ubx-frames.js";

/** `keys` is CFG-VALSET, and `legacy` CFG-MSG with its kin. An M8 sends its ranges after its fix. */
const MODELS = {
  "ZED-F9P": { hardware: "00190000", baud: 38_400, keys: true, legacy: true, raw: true },
  "ZED-X20P": { hardware: "000B0000", baud: 38_400, keys: true, raw: true },
  "NEO-M8P": { hardware: "00080000", baud: 9600, legacy: true, raw: true, isFixFirst: true },
  "NEO-M9N": { hardware: "00190000", baud: 38_400, keys: true, legacy: true },
  "NEO-M8N": { hardware: "00080000", baud: 9600, legacy: true },
};
const STEP_MS = 100;
const BOOT_MS = 600;
const POLLED_BYTES = { [UBX.SBAS]: 8, [UBX.NAV5]: 36 };
const GGA = Buffer.from("$GNGGA,040122.00,4500.00000,N,01000.00000,E,1,12,0.80,61.0,M,40.2,M,,*4F\r\n");

export class MockReceiver {
  /** Each NAV-PVT that it has sent, and the RTCM that it has been given. */
  fixes = [];
  corrections = [];
  /** May change an epoch's frames before they are sent. */
  spoil = (frames) => frames;
  #steps = 0;
  #pages = [];

  constructor(name = "ZED-F9P", plan = {}) {
    this.name = name;
    this.model = MODELS[name];
    this.epochAt = flightOf({ rateHz: 1000 / STEP_MS, pagesEveryS: 4, spreadS: 4, flags: RTK_FIXED, ...plan });
    this.reset(-BOOT_MS);
  }

  reset(nowMs) {
    this.settings = new Map([
      [KEYS.BAUD, this.model.baud],
      [KEYS.UBX_OUT, 1],
      [KEYS.NMEA_OUT, 1],
      [KEYS.MEAS, 1000],
    ]);
    this.framer = new Framer();
    this.upAtMs = nowMs + BOOT_MS;
  }

  get baud() {
    return this.settings.get(KEYS.BAUD);
  }

  /** Gives what it sends at this time, having heard these bytes. */
  step(nowMs, bytes) {
    const answers = nowMs < this.upAtMs ? [] : this.framer.push(bytes).flatMap((frame) => this.#answer(frame, nowMs));
    for (; this.#steps * STEP_MS <= nowMs; this.#steps++) if (nowMs >= this.upAtMs) answers.push(...this.#epoch(nowMs));
    return Buffer.concat(this.settings.get(KEYS.UBX_OUT) ? answers : []);
  }

  #keyOf = (message) => RATE_KEYS[Object.keys(UBX).find((name) => UBX[name] === message)] ?? message;
  #knows = (key) => this.model.raw || ![RATE_KEYS.RAWX, RATE_KEYS.SFRBX].includes(key);

  #epoch(nowMs) {
    const { ranges, fix, pages } = this.epochAt(this.#steps);
    const count = (this.#steps * STEP_MS) / this.settings.get(KEYS.MEAS);
    this.#pages.push(...pages);
    if (count % 1 !== 0) return [];
    const ofFix = [fix, ...Object.values(besidePvt(fix))];
    const all = [...(this.model.isFixFirst ? [...ofFix, ranges] : [ranges, ...ofFix]), ...this.#pages.splice(0)];
    const sent = this.spoil(all.filter((frame) => count % this.settings.get(this.#keyOf(messageOf(frame))) === 0));
    this.fixes.push(...sent.filter((frame) => messageOf(frame) === UBX.PVT).map((frame) => ({ atMs: nowMs, frame })));
    return this.settings.get(KEYS.NMEA_OUT) ? [...sent, GGA] : sent;
  }

  #answer(frame, nowMs) {
    const message = messageOf(frame);
    if (message === undefined) this.corrections.push(frame);
    if (message === UBX.RST) this.reset(nowMs);
    if (message === UBX.VER) {
      const texts = [
        "EXT CORE 1.00 (mock)",
        this.model.hardware,
        `MOD=${this.name}`,
        `PROTVER=${this.model.keys ? 27 : 20}.30`,
      ];
      return frameOf(
        UBX.VER,
        Buffer.concat(texts.map((text, index) => Buffer.concat([Buffer.from(text)], index === 1 ? 10 : 30))),
      );
    }
    if (message >> 8 !== 6 || message === UBX.RST) return [];
    const isKeyed = message === UBX.VALSET || message === UBX.VALGET;
    const replies = (isKeyed ? this.model.keys : this.model.legacy || message === UBX.CFG) && this.#obey(frame, nowMs);
    return [...(replies || []), frameOf(replies ? UBX.ACK : UBX.NAK, idOf(message))];
  }

  /** The replies that come before its ACK, or false for a NAK. */
  #obey(frame, nowMs) {
    const [message, payload, { settings }] = [messageOf(frame), payloadOfFrame(frame), this];
    const set = (entries) =>
      entries.every(([key]) => this.#knows(key)) && entries.flatMap((entry) => (settings.set(...entry), []));
    if (message === UBX.VALSET) return set(entriesOf(frame));
    if (message === UBX.VALGET) {
      const keys = Array.from({ length: payload.length / 4 - 1 }, (_, index) => payload.readUInt32LE(4 + 4 * index));
      return [
        keyed(
          message,
          [1, 0],
          keys.map((key) => [key, settings.get(key) ?? 0]),
        ),
      ];
    }
    if (message === UBX.MSG) {
      const key = this.#keyOf(payload.readUInt16BE(0));
      if (payload.length > 2) return set([[key, payload[payload.length === 3 ? 2 : 3]]]);
      return this.#knows(key) && [frameOf(message, [...payload, 0, settings.get(key) ?? 0, 0, 0, 0, 0])];
    }
    if (message === UBX.PRT && payload.length >= 20) {
      return set([
        [KEYS.BAUD, payload.readUInt32LE(8)],
        [KEYS.UBX_OUT, payload[14] & 1],
        [KEYS.NMEA_OUT, (payload[14] >> 1) & 1],
      ]);
    }
    if (message === UBX.PRT) return [frameOf(message, words(1, 0x08c0, this.baud, 0x10023, 0))];
    if (message === UBX.RATE && payload.length > 0) return set([[KEYS.MEAS, payload.readUInt16LE(0)]]);
    if (message === UBX.RATE) return [frameOf(message, words(0x10000 | settings.get(KEYS.MEAS), 0).subarray(0, 6))];
    if (message === UBX.CFG && payload.readUInt32LE(8) !== 0) this.reset(nowMs - BOOT_MS);
    if (payload.length > 0) return set([[message, payload]]);
    return [frameOf(message, settings.get(message) ?? Buffer.alloc(POLLED_BYTES[message] ?? 4))];
  }
}
