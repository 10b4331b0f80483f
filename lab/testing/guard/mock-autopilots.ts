/** What the u-blox drivers of PX4 (7c353a16) and ArduPilot do on the line with their defaults, from reading them. */
import { payloadOfFrame } from "../formats/ubx/encode.js";
import { frameOf, Framer, idOf, KEYS, messageOf, nameOf, RATE_KEYS, UBX, valset, words } from "./ubx-frames.js";

class Autopilot {
  baud = 9600;
  /** What it has given its estimator. `type` is MAVLink's: under 2 is no fix, and 6 is RTK. */
  published = [];
  /** The texts that it has been sent, and the messages that it would turn off. */
  texts = [];
  unwanted = new Set();
  isConfigured = false;
  nowMs = 0;
  #framer = new Framer();
  #unsent = [];
  #script = this.run();

  /** Gives what it sends at this time, having heard these bytes. */
  step(nowMs, bytes) {
    this.nowMs = nowMs;
    for (const frame of this.#framer.push(bytes)) {
      if (messageOf(frame) >> 8 === 4) this.texts.push(String(payloadOfFrame(frame)));
      else this.take(nameOf(frame), payloadOfFrame(frame));
    }
    this.#script.next();
    return Buffer.concat(this.#unsent.splice(0));
  }

  reset() {
    [this.isConfigured, this.#script] = [false, this.run()];
  }

  send(...frames) {
    this.#unsent.push(...frames);
  }

  setBaud(baud) {
    [this.baud, this.#framer] = [baud, new Framer()];
  }

  *wait(ms, isOver = () => false) {
    for (const endMs = this.nowMs + ms; !isOver() && this.nowMs < endMs;) yield;
    return isOver();
  }

  /** True if it publishes within this time. */
  *publishes(ms) {
    const count = this.published.length;
    return yield* this.wait(ms, () => this.published.length > count);
  }
}

const PX4_RATES = { PVT: 1, HPPOSLLH: 1, RELPOSNED: 0, DOP: 1, SAT: 0, STATUS: 1, RF: 1 };

export class Px4 extends Autopilot {
  bauds = [38_400, 57_600, 9600, 115_200, 230_400, 460_800, 921_600];
  #answers = [];
  #fix = {};

  *ask(frame, ms = 250) {
    this.#answers = [];
    this.send(frame);
    const answer = () => this.#answers.find(({ about }) => about === messageOf(frame));
    return (yield* this.wait(ms, answer))?.name.match(/ACK|VER/) && answer();
  }

  *configure(baud) {
    const port = (rate) => frameOf(UBX.PRT, Buffer.concat([1, 3].map((id) => words(id, 0x08d0, rate, 0x10021, 0))));
    const wanted = this.bauds.length > 1 ? 115_200 : baud;
    this.setBaud(baud);
    yield* this.wait(20);
    const hasKeys = yield* this.ask(valset([KEYS.UBX_OUT, 1], [KEYS.NMEA_OUT, 0]), 2000);
    if (!hasKeys && !(yield* this.ask(port(baud)))) return false;
    yield* this.ask(hasKeys ? valset([KEYS.BAUD, wanted]) : port(wanted));
    this.setBaud(wanted);
    yield* this.wait(20);
    const version = yield* this.ask(frameOf(UBX.VER));
    if (!version) return false;
    const rates = Object.entries(PX4_RATES).map(([name, rate]) => [RATE_KEYS[name], rate]);
    const commands = hasKeys
      ? [valset([KEYS.MEAS, version.payload.includes("F9P") ? 200 : 100]), valset(...rates)]
      : [
          frameOf(UBX.RATE, [200, 0, 1, 0, 0, 0]),
          ...["PVT", "STATUS", "DOP", "HW"].map((name) => frameOf(UBX.MSG, [...idOf(UBX[name]), 1])),
        ];
    for (const command of commands) if (!(yield* this.ask(command))) return false;
    return true;
  }

  *run() {
    for (;;) {
      for (const baud of this.bauds) if ((this.isConfigured = yield* this.configure(baud))) break;
      for (let ms = 1500; this.isConfigured; ms = 500) this.isConfigured = yield* this.publishes(ms);
    }
  }

  take(name, payload) {
    const publish = (at) => this.published.push({ ...this.#fix, atMs: this.nowMs, lat: payload.readInt32LE(at) });
    if (name === "ACK" || name === "NAK") this.#answers.push({ name, about: payload.readUInt16BE(0) });
    else if (name === "VER") this.#answers.push({ name, about: UBX.VER, payload });
    else if (!PX4_RATES[name] && name !== "HW") this.unwanted.add(name);
    if (name === "PVT" && this.isConfigured) {
      const flags = payload[21];
      this.#fix = {
        tow: payload.readUInt32LE(0),
        type: flags & 1 && ([0, 5, 6][flags >> 6] || (flags & 2 ? 4 : payload[20])),
      };
      if (this.#fix.type < 6) publish(28);
    }
    if (name === "HPPOSLLH" && this.isConfigured && this.#fix.type === 6) publish(12);
  }
}

const ARDUPILOT_RATES = { PVT: 1, SOL: 0, STATUS: 0, POSLLH: 0, VELNED: 0, TIMEGPS: 5, DOP: 1, HW: 5, HW2: 5 };
const SET_BINARY = Buffer.concat([frameOf(UBX.MSG, [1, 6, 1]), Buffer.from("$PUBX,41,1,0023,0001,230400,0*1E\r\n")]);
const TIME_MODE = 0x20030001;

export class ArduPilot extends Autopilot {
  /** It refuses to arm until it has read each of these back as it wants it. */
  unverified = new Set();
  #frames = 0;
  #isDetected = false;
  #port;

  *detect() {
    for (;;) {
      for (const baud of [9600, 115_200, 4800, 19_200, 38_400, 57_600, 230_400, 460_800]) {
        this.setBaud(baud);
        this.send(SET_BINARY);
        this.#frames = 0;
        if (yield* this.wait(1200, () => baud === 230_400 && this.#frames > 0)) return;
      }
    }
  }

  *run() {
    const rates = Object.keys(ARDUPILOT_RATES).map((name) => frameOf(UBX.MSG, idOf(UBX[name])));
    const others = [UBX.RATE, UBX.PRT, UBX.NAV5, UBX.VER].map((message) => frameOf(message));
    const polls = [rates[0], ...others, ...rates.slice(1), frameOf(UBX.VALGET, words(0, TIME_MODE))];
    for (;;) {
      [this.isConfigured, this.#isDetected, this.#port] = [false, false, undefined];
      yield* this.detect();
      this.#isDetected = true;
      this.unverified = new Set([...Object.keys(ARDUPILOT_RATES), "RATE", "NAV5", "VER"]);
      for (
        let [step, startMs] = [0, this.nowMs];
        this.nowMs - Math.max(startMs, this.published.at(-1)?.atMs ?? 0) < 4000;
      ) {
        this.send(this.#port === undefined ? frameOf(UBX.PRT) : polls[step++ % polls.length]);
        yield* this.wait(this.unverified.size > 0 ? 750 : 2000);
        if (!this.isConfigured && this.unverified.size === 0) this.send(frameOf(UBX.CFG, words(0, 0x1f, 0)));
        this.isConfigured = this.unverified.size === 0;
      }
    }
  }

  #verify(name, isRight, command) {
    this.unverified[isRight ? "delete" : "add"](name);
    if (!isRight) this.send(command);
  }

  take(name, payload) {
    this.#frames++;
    if (!this.#isDetected) return;
    if (name === "PRT") this.#port = payload[0];
    else if (name === "VER") this.unverified.delete(name);
    else if (name === "RATE")
      this.#verify(name, payload.readUInt16LE(0) === 200, frameOf(UBX.RATE, [200, 0, 1, 0, 0, 0]));
    else if (name === "NAV5")
      this.#verify(name, payload[2] === 8, frameOf(UBX.NAV5, Buffer.concat([words(0x80001)], 36)));
    else if (name === "MSG") {
      const polled = nameOf(frameOf(payload.readUInt16BE(0)));
      const rate = ARDUPILOT_RATES[polled];
      this.#verify(polled, payload[2 + this.#port] === rate, frameOf(UBX.MSG, [...idOf(UBX[polled]), rate]));
    } else if (ARDUPILOT_RATES[name] === 0) this.unverified.add(name);
    else if (!ARDUPILOT_RATES[name] && !["ACK", "NAK", "VALGET"].includes(name)) this.unwanted.add(name);
    if (name !== "PVT") return;
    const type = payload[20] === 3 && payload[21] & 0x80 ? 6 : payload[20];
    this.published.push({ atMs: this.nowMs, tow: payload.readUInt32LE(0), type, lat: payload.readInt32LE(28) });
  }
}
