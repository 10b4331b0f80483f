import type { GpsSeconds } from "../gnss/time.js";
import {
  ABI_VERSION,
  DecodingView,
  EphemerisView,
  EpochView,
  FixView,
  GuardView,
  InputView,
  IonosphereView,
  MAX_INPUT_BYTES,
  INPUT_LAYOUT,
  POSITION_NAMES,
  PROTOCOL_NAMES,
  SettingsView,
} from "./generated.js";
import type { Event, Protocol } from "./generated.js";
import { openLocalPort } from "./port.js";

const OFFSETS = 2 ** 32;

/** An instance of the front end that only decodes. Its blocks hold what the last event brought. */
export class ByteStream {
  private readonly port = openLocalPort();
  readonly decoding = this.port.view("decoding", DecodingView);
  readonly ephemeris = this.port.view("ephemeris", EphemerisView);
  readonly epoch = this.port.view("epoch", EpochView);
  readonly fix = this.port.view("fix", FixView);
  readonly ionosphere = this.port.view("ionosphere", IonosphereView);
  private readonly settings = this.port.view("settings", SettingsView);
  private readonly input = this.port.view("input", InputView);
  private readonly piece = new Uint8Array(this.input.data.buffer, this.input.offset + INPUT_LAYOUT.sections[0].offset);
  private taken = 0;

  /** With `wantsFixes`, an event `fix` follows each `epoch`. */
  constructor(protocol: Protocol, approximateTime?: GpsSeconds, wantsFixes = false) {
    if (wantsFixes) this.port.view("guard", GuardView).position = POSITION_NAMES.indexOf("receiver");
    this.settings.abiVersion = ABI_VERSION;
    this.settings.protocol = PROTOCOL_NAMES.indexOf(protocol);
    this.date(approximateTime);
    this.port.run("start");
  }

  /** Where the frame of the last event begins. */
  get offset(): number {
    return this.taken - ((this.taken - this.decoding.frameOffset) % OFFSETS);
  }

  /** Gives a time within three days of the stream. */
  date(time: GpsSeconds | undefined): void {
    // The module keeps 0 for "not known", and takes no time beyond 32 bits.
    this.settings.approximateTime = time !== undefined && time < 4e9 ? Math.max(time, 1) : 0;
  }

  push(bytes: Uint8Array, onEvent: (event: Event) => void): void {
    for (let at = 0; at < bytes.length; at += MAX_INPUT_BYTES)
      this.decode(bytes.subarray(at, at + MAX_INPUT_BYTES), onEvent);
  }

  end(onEvent: (event: Event) => void): void {
    this.input.isLast = 1;
    this.decode(new Uint8Array(0), onEvent);
  }

  private decode(piece: Uint8Array, onEvent: (event: Event) => void): void {
    this.piece.set(piece);
    this.input.count = piece.length;
    this.input.taken = 0;
    this.taken += piece.length;
    for (let event = this.port.run("decode"); event !== "drained"; event = this.port.run("decode")) {
      if (event === "refused") throw new Error("the front end refuses to decode");
      onEvent(event);
    }
  }
}
