/** What a receiver at rest would record under the design constellations, with nominal errors and no faults. */
import type { Ephemeris, ObservationEpoch, SatelliteObservation } from "../gnss/records.js";
import { EARTH_ROTATION_RAD_S, RADIANS_PER_DEGREE, SPEED_OF_LIGHT_M_S } from "../gnss/constants.js";
import { ecefOf, enuOf, geodeticOf, localFrameAt, lookAngles, pointAt } from "../gnss/geodesy.js";
import type { Geodetic, LocalFrame, Vector3 } from "../gnss/geodesy.js";
import { satelliteState, turnedWithEarth } from "../gnss/orbit.js";
import { SIGNALS, type System } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";
import { Random } from "./random.js";
import { ionosphereM, troposphereM } from "./atmosphere.js";
import {
  broadcastRecords,
  DESIGNS,
  signalDelayS,
  trackedOf,
  trueRecord,
  type SignalSet,
  type SkyName,
} from "./satellites.js";

export interface SimulationOptions {
  place: Geodetic;
  start: GpsSeconds;
  durationS: number;
  intervalS: number;
  seed: number;
  systems: readonly System[];
  /** "design" has 24 satellites in each system, and "today" about as many as are flying. Default "design". */
  sky?: SkyName;
  /** "l1" is a receiver of the first frequency alone. Its ranges are those that "all", the default, has there. */
  signals?: SignalSet;
  /** Adds a base station this far east, north and up of the place. The rover's observations stay as they are. */
  baseOffsetM?: Vector3;
}

const TRACKING_MASK_DEG = 3;
/** A satellite that is below this at every sample does not rise between them. */
const VISIBILITY = { sampleS: 600, belowDeg: -2 };
const LIGHT_TIME_PASSES = 3;
/** Over which the rate of a range is taken. */
const RATE_STEP_S = 0.01;

const SIGNAL_IN_SPACE = { sigmaM: 0.5, correlationS: 7200 };
const MULTIPATH = { highSigmaM: 0.15, lowExtraM: 0.5, fadeDeg: 10, correlationS: 25 };
/** A survey antenna's in the open, at the horizon and from there to the zenith. */
const STRENGTH = { lowDbHz: 38, gainDb: 13 };
const CODE_NOISE_M = 0.2;
const CARRIER_NOISE_M = 0.002;
const MAX_AMBIGUITY_CYCLES = 1e5;
/** The receiver's clock is steered, and wanders about GPS time. Each system's signals take their own way through it. */
const RECEIVER_CLOCK = { sigmaS: 1e-7, correlationS: 36_000, maxSystemBiasS: 2e-8 };

/** A first-order Gauss-Markov process with a sigma of 1. */
class Wander {
  private value: number;
  private readonly memory: number;

  constructor(
    private readonly random: Random,
    stepInCorrelationTimes: number,
  ) {
    this.value = random.normal();
    this.memory = Math.exp(-stepInCorrelationTimes);
  }

  next(): number {
    this.value = this.memory * this.value + Math.sqrt(1 - this.memory ** 2) * this.random.normal();
    return this.value;
  }
}

/** One satellite as the receiver tracks it. */
class Channel {
  /** The satellite's own error in the latest epoch. */
  errorM = 0;
  private readonly signalInSpace: Wander;
  private readonly signals;
  private locked = false;

  constructor(
    private readonly truth: Ephemeris,
    private readonly options: SimulationOptions,
    private readonly random: Random,
    private readonly biasS: number,
  ) {
    this.signalInSpace = new Wander(random, options.intervalS / SIGNAL_IN_SPACE.correlationS);
    this.signals = DESIGNS[truth.id[0] as System].signals.map((signal) => ({
      signal,
      multipath: new Wander(random, options.intervalS / MULTIPATH.correlationS),
      ambiguity: Math.round(random.between(-MAX_AMBIGUITY_CYCLES, MAX_AMBIGUITY_CYCLES)),
    }));
  }

  /** `sharedErrorM` is the satellite's error, where another receiver has drawn it. */
  observe(
    frame: LocalFrame,
    timeTag: GpsSeconds,
    receiverClockS: number,
    sharedErrorM?: number,
  ): SatelliteObservation[] {
    const { random, options, truth, locked } = this;
    const { rangeM, clockS, elevationDeg } = this.sight(frame, timeTag, receiverClockS);
    this.errorM = sharedErrorM ?? SIGNAL_IN_SPACE.sigmaM * this.signalInSpace.next();
    this.locked = elevationDeg >= TRACKING_MASK_DEG;
    if (!this.locked) return [];
    const clocksM = SPEED_OF_LIGHT_M_S * (receiverClockS + this.biasS - clockS);
    const commonM = rangeM + clocksM + this.errorM + troposphereM(options.place, elevationDeg);
    const later = this.sight(frame, timeTag, receiverClockS - RATE_STEP_S);
    const troposphereStepM =
      troposphereM(options.place, later.elevationDeg) - troposphereM(options.place, elevationDeg);
    const rateMS =
      (later.rangeM - rangeM - SPEED_OF_LIGHT_M_S * (later.clockS - clockS) + troposphereStepM) / RATE_STEP_S;
    const l1DelayM = ionosphereM(options.place, timeTag, elevationDeg);
    const multipathM = MULTIPATH.highSigmaM + MULTIPATH.lowExtraM * Math.exp(-elevationDeg / MULTIPATH.fadeDeg);
    const signals = this.signals.map(({ signal, multipath, ambiguity }) => {
      const delayM = l1DelayM * (SIGNALS.l1Ca.frequencyHz / signal.frequencyHz) ** 2;
      const noiseM = multipathM * multipath.next() + CODE_NOISE_M * random.normal();
      const carrierM = commonM - delayM + CARRIER_NOISE_M * random.normal();
      return {
        code: signal.codes[0],
        pseudorangeM: commonM + delayM + SPEED_OF_LIGHT_M_S * signalDelayS(truth, signal) + noiseM,
        carrierCycles: (carrierM * signal.frequencyHz) / SPEED_OF_LIGHT_M_S + ambiguity,
        dopplerHz: (-rateMS * signal.frequencyHz) / SPEED_OF_LIGHT_M_S,
        cn0DbHz: Math.round(STRENGTH.lowDbHz + STRENGTH.gainDb * Math.sin(elevationDeg * RADIANS_PER_DEGREE)),
        lossOfLock: !locked,
      };
    });
    return [{ id: truth.id, signals: trackedOf(signals, options.signals) }];
  }

  private sight(
    frame: LocalFrame,
    timeTag: GpsSeconds,
    receiverClockS: number,
  ): Record<"rangeM" | "clockS" | "elevationDeg", number> {
    let flightS = 0;
    for (let pass = 1; ; pass++) {
      const { ecef, clockS } = satelliteState(this.truth, timeTag, -receiverClockS - flightS);
      const atReception = turnedWithEarth(ecef, EARTH_ROTATION_RAD_S * flightS);
      const rangeM = Math.hypot(...enuOf(frame, atReception));
      if (pass === LIGHT_TIME_PASSES) return { rangeM, clockS, ...lookAngles(frame, atReception) };
      flightS = rangeM / SPEED_OF_LIGHT_M_S;
    }
  }
}

/** Each satellite and system draws from a stream of its own, so that adding a system leaves the others as they were. */
function randomFor({ seed }: SimulationOptions, name: string): Random {
  return new Random(seed, parseInt(name, 36));
}

function trueRecords(options: SimulationOptions): Ephemeris[] {
  const orbits = options.systems.flatMap((system) => DESIGNS[system].orbits[options.sky ?? "design"]);
  return orbits.map((orbit) => trueRecord(orbit, options.start, randomFor(options, `o${orbit.id}`)));
}

export function epochCount({ durationS, intervalS }: SimulationOptions): number {
  // The quotient of two decimals may come out a hair above a whole number.
  return Math.ceil((durationS / intervalS) * (1 - 1e-12));
}

class Receiver {
  private readonly frame: LocalFrame;
  private readonly clock: Wander;
  private readonly channels: Channel[];

  /** `name` keeps its streams apart from another receiver's. */
  constructor(
    private readonly options: SimulationOptions,
    name = "",
  ) {
    this.frame = localFrameAt(ecefOf(options.place));
    this.clock = new Wander(randomFor(options, `${name}clock`), options.intervalS / RECEIVER_CLOCK.correlationS);
    this.channels = trueRecords(options).map((truth) => {
      const biasS = RECEIVER_CLOCK.maxSystemBiasS * randomFor(options, name + truth.id[0]).uniform();
      return new Channel(truth, options, randomFor(options, name + truth.id), biasS);
    });
  }

  /** The satellites have the errors with which `other` has just seen them. */
  observe(index: number, other?: Receiver): ObservationEpoch {
    const time = this.options.start + index * this.options.intervalS;
    const clockS = RECEIVER_CLOCK.sigmaS * this.clock.next();
    const satellites = this.channels.flatMap((channel, k) =>
      channel.observe(this.frame, time, clockS, other?.channels[k].errorM),
    );
    return { kind: "epoch", time, restarted: false, satellites };
  }
}

export function* simulatedEpochs(options: SimulationOptions): Generator<ObservationEpoch> {
  const rover = new Receiver(options);
  for (let index = 0; index < epochCount(options); index++) yield rover.observe(index);
}

export function basePlace({ place, baseOffsetM = [0, 0, 0] }: SimulationOptions): Geodetic {
  return geodeticOf(pointAt(localFrameAt(ecefOf(place)), baseOffsetM));
}

/** The rover's satellites, through the atmosphere of the base's place, with its own clock, noise and ambiguities. */
export function* simulatedBaseEpochs(options: SimulationOptions): Generator<ObservationEpoch> {
  const rover = new Receiver(options);
  const base = new Receiver({ ...options, place: basePlace(options) }, "b");
  for (let index = 0; index < epochCount(options); index++) {
    rover.observe(index);
    yield base.observe(index, rover);
  }
}

function isSeen(truth: Ephemeris, frame: LocalFrame, from: GpsSeconds, to: GpsSeconds): boolean {
  for (let time = from; time < to + VISIBILITY.sampleS; time += VISIBILITY.sampleS) {
    if (lookAngles(frame, satelliteState(truth, time).ecef).elevationDeg > VISIBILITY.belowDeg) return true;
  }
  return false;
}

/** The records that the receiver would have heard. */
export function* simulatedEphemerides(options: SimulationOptions): Generator<Ephemeris> {
  const { start } = options;
  const end = start + options.durationS;
  const frame = localFrameAt(ecefOf(options.place));
  for (const truth of trueRecords(options)) {
    const { updateS } = DESIGNS[truth.id[0] as System];
    for (let aired = start - (start % updateS); aired < end; aired += updateS) {
      const seen = isSeen(truth, frame, Math.max(aired, start), Math.min(aired + updateS, end));
      if (seen) yield* broadcastRecords(truth, aired);
    }
  }
}
