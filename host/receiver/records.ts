/** Records to the front end's blocks, and back from those of its decoders. */
import type {
  Ephemeris,
  GroupDelays,
  Ionosphere,
  NavigationMessage,
  ObservationEpoch,
  SatelliteObservation,
  SignalObservation,
} from "../gnss/records.js";
import { SIGNAL_NUMBERS } from "../gnss/signal-numbers.js";
import { SYSTEM_TABLE, SYSTEMS } from "../gnss/systems.js";
import { LEAP_STARTS, type GpsSeconds } from "../gnss/time.js";
import { ABI_VERSION, CN0_STEPS_PER_DB, EPOCH_LAYOUT, INPUT_LAYOUT, IONOSPHERE_TERMS } from "./generated.js";
import { DecodingView, EphemerisView, EpochView, FixView, GuardView, InputView, IonosphereView } from "./generated.js";
import { MAX_INPUT_BYTES, MAX_OBSERVATIONS, MESSAGE_NAMES, ORIGIN_NAMES, POSITION_NAMES } from "./generated.js";
import { PROTOCOL_NAMES, SettingsView, THREAT_NAMES } from "./generated.js";
import type { Event, ObservationView, Protocol } from "./generated.js";
import { Draft, openLocalPort } from "./port.js";
import { idOf, satelliteOf, type NumberedSatellite } from "./satellites.js";

// prettier-ignore
type OrbitAndClock = Pick<Ephemeris,
  | "af0" | "af1" | "af2" | "sqrtA" | "eccentricity" | "m0" | "deltaN" | "omega0" | "omegaDot" | "perigee" | "i0"
  | "iDot" | "cuc" | "cus" | "crc" | "crs" | "cic" | "cis">;

/** By system, in the order of the block. */
const DELAYS: readonly (readonly (keyof GroupDelays)[])[] = SYSTEMS.map((system) => SYSTEM_TABLE[system].delays);
const NORMAL_FIT_S = 4 * 3600;
/** The flag says only "more than four hours", and this is the least such interval. */
const LONG_FIT_S = 6 * 3600;
const BEST_URA_M = 2;
const MAX_HEALTH = 0xffff;
const MAX_CN0 = 0xff;

/** Field by field, which is several times faster than by a list of names. */
function copyOrbitAndClock(from: OrbitAndClock, to: Partial<OrbitAndClock>): OrbitAndClock {
  to.af0 = from.af0;
  to.af1 = from.af1;
  to.af2 = from.af2;
  to.sqrtA = from.sqrtA;
  to.eccentricity = from.eccentricity;
  to.m0 = from.m0;
  to.deltaN = from.deltaN;
  to.omega0 = from.omega0;
  to.omegaDot = from.omegaDot;
  to.perigee = from.perigee;
  to.i0 = from.i0;
  to.iDot = from.iDot;
  to.cuc = from.cuc;
  to.cus = from.cus;
  to.crc = from.crc;
  to.crs = from.crs;
  to.cic = from.cic;
  to.cis = from.cis;
  return to as OrbitAndClock;
}

export function readEphemeris(view: EphemerisView): Ephemeris {
  const message: NavigationMessage = MESSAGE_NAMES[view.message];
  const delays: GroupDelays = {};
  DELAYS[view.system].forEach((name, index) => {
    if ((view.delaysGiven >> index) & 1) delays[name] = view.delaysS(index);
  });
  return {
    kind: "ephemeris",
    id: idOf(view.system, view.prn),
    message,
    toe: view.toe,
    toc: view.toc,
    issueOfData: view.issueOfData,
    health: view.health,
    accuracyM: view.accuracyM || undefined,
    fitIntervalS: message === "LNAV" ? (view.hasLongFit ? LONG_FIT_S : NORMAL_FIT_S) : undefined,
    ...copyOrbitAndClock(view, {}),
    delays,
    transmitted: view.transmitted || undefined,
    origin: ORIGIN_NAMES[view.origin] === "ubx" ? "ubx" : "rtcm",
  };
}

export function readIonosphere(view: IonosphereView): Ionosphere {
  const terms = Array.from({ length: IONOSPHERE_TERMS }, (_, term) => term);
  const [alpha, beta] = [terms.map((term) => view.alpha(term)), terms.map((term) => view.beta(term))];
  return { kind: "ionosphere", system: "G", time: view.time, alpha, beta, origin: "ubx" };
}

/** Leaves `heard` and `isStandIn` to the caller. */
export function writeEphemeris(view: EphemerisView, record: Ephemeris, { system, prn }: NumberedSatellite): void {
  const { accuracyM = 0, health, delays } = record;
  view.system = system;
  view.prn = prn;
  view.message = MESSAGE_NAMES.indexOf(record.message);
  view.origin = ORIGIN_NAMES.indexOf(record.origin ?? "caller");
  view.health = (health & MAX_HEALTH) === health ? health : MAX_HEALTH;
  view.accuracyM = record.accuracyM === 0 && !SYSTEM_TABLE[SYSTEMS[system]].statesSisa ? BEST_URA_M : accuracyM;
  view.transmitted = record.transmitted ?? 0;
  view.toe = record.toe;
  view.toc = record.toc;
  copyOrbitAndClock(record, view);
  view.delaysGiven = 0;
  DELAYS[0].forEach((_, index) => {
    const delayS = delays[DELAYS[system][index]];
    view.setDelaysS(index, delayS ?? 0);
    if (delayS !== undefined) view.delaysGiven |= 1 << index;
  });
}

/** By system and signal. */
const CODES = SYSTEMS.map((system) => {
  const codes: (string | undefined)[] = [];
  for (const [number, { code }] of SIGNAL_NUMBERS[system]) codes[number] = code;
  return codes;
});

function readObservation(view: ObservationView): SignalObservation {
  return {
    code: CODES[view.system][view.signal] ?? "",
    pseudorangeM: view.pseudorangeM || undefined,
    carrierCycles: view.carrierCycles || undefined,
    dopplerHz: view.dopplerHz || undefined,
    lossOfLock: view.lossOfLock === 1,
    cn0DbHz: view.cn0 / CN0_STEPS_PER_DB || undefined,
  };
}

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

/** Reads a decoder's epoch block, again and again. */
export class EpochReader {
  private readonly observations: ObservationView[];
  /** By system and number: the signals that have yet to be read, and the place in the epoch, from 1. */
  private readonly counts = new Uint8Array(SYSTEMS.length << 8);
  private readonly places = new Uint8Array(SYSTEMS.length << 8);

  constructor(private readonly view: EpochView) {
    this.observations = Array.from({ length: MAX_OBSERVATIONS }, (_, index) => view.observations(index));
  }

  read(): ObservationEpoch {
    const { time, restarted, reception } = this.view;
    const epoch: ObservationEpoch = { kind: "epoch", time, restarted: restarted === 1, satellites: this.satellites() };
    if (THREAT_NAMES[reception.spoofing] === "detected") epoch.isSpoofed = true;
    if (reception.leapSeconds > LEAP_STARTS.length) epoch.leapSeconds = reception.leapSeconds;
    return epoch;
  }

  /** Each list of signals is made at its size: one that grows takes several times the memory, and the collector's time. */
  private satellites(): SatelliteObservation[] {
    const { observations, counts, places } = this;
    const { count } = this.view;
    const satellites: SatelliteObservation[] = [];
    places.fill(0);
    for (let index = 0; index < count; index++) counts[(observations[index].system << 8) | observations[index].prn]++;
    for (let index = 0; index < count; index++) {
      const observation = observations[index];
      const { system, prn } = observation;
      const key = (system << 8) | prn;
      places[key] ||= satellites.push({ id: idOf(system, prn), signals: new Array<SignalObservation>(counts[key]) });
      const satellite = satellites[places[key] - 1];
      satellite.signals[satellite.signals.length - counts[key]--] = readObservation(observation);
      if (observation.isUnheard) satellite.isUnheard = true;
    }
    return satellites;
  }
}

/** A RINEX code is a digit and a capital. */
function slotOf(code: string): number {
  const letter = code.charCodeAt(1);
  return code.length === 2 && letter < 0x80 ? ((code.charCodeAt(0) - 0x30) << 7) + letter : 0;
}

/** By system and slot; 0 is unknown. A replay looks up a quarter of a million codes a day, which a Map does too slowly. */
const SIGNALS = SYSTEMS.map((system) => {
  const numbers = new Uint8Array(slotOf("9Z") + 1);
  for (const [number, { code }] of SIGNAL_NUMBERS[system]) numbers[slotOf(code)] = number;
  return numbers;
});

function writeObservation(view: ObservationView, satellite: NumberedSatellite, signal: SignalObservation): void {
  const { cn0DbHz } = signal;
  view.system = satellite.system;
  view.prn = satellite.prn;
  view.signal = SIGNALS[satellite.system][slotOf(signal.code)] ?? 0;
  view.pseudorangeM = signal.pseudorangeM ?? 0;
  view.carrierCycles = signal.carrierCycles ?? 0;
  view.dopplerHz = signal.dopplerHz ?? 0;
  view.lossOfLock = signal.lossOfLock ? 1 : 0;
  view.cn0 = cn0DbHz ? Math.min(Math.max(cn0DbHz * CN0_STEPS_PER_DB, 1), MAX_CN0) : 0;
}

/** Stands for a satellite that is tracked on no signal that was read. */
const NO_SIGNALS = [
  { code: "", pseudorangeM: undefined, carrierCycles: undefined, lossOfLock: false, cn0DbHz: undefined },
];

/** Fills an epoch block with the satellites of `systems`. */
export class EpochWriter {
  private readonly draft = new Draft(EpochView, EPOCH_LAYOUT);
  private readonly observations = Array.from({ length: MAX_OBSERVATIONS }, (_, index) =>
    this.draft.view.observations(index),
  );
  /** The satellites of the last epoch that the block has no number or no room for. */
  unwritten: string[] = [];

  constructor(
    private readonly systems: readonly string[],
    private readonly capacity = MAX_OBSERVATIONS,
  ) {}

  /** The bytes are valid until the next call. */
  write({ time, restarted, satellites }: ObservationEpoch): Uint8Array {
    const { observations, draft } = this;
    let count = 0;
    this.unwritten = [];
    for (let index = 0; index < satellites.length; index++) {
      const { id, signals, isUnheard } = satellites[index];
      if (!this.systems.includes(id[0])) continue;
      const satellite = satelliteOf(id);
      const given = signals.length > 0 ? signals : NO_SIGNALS;
      if (!satellite || count + given.length > this.capacity) this.unwritten.push(id);
      else {
        for (let each = 0; each < given.length; each++) {
          observations[count].isUnheard = isUnheard ? 1 : 0;
          writeObservation(observations[count++], satellite, given[each]);
        }
      }
    }
    draft.view.time = time;
    draft.view.count = count;
    draft.view.restarted = restarted ? 1 : 0;
    return draft.used;
  }
}
