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
import { broadcastRecords, DESIGNS, signalDelayS, trackedOf, trueRecord } from "./satellites.js";
import type { SignalSet, SkyName } from "./satellites.js";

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

type Sight = { rangeM: number; clockS: number; elevationDeg: number };
/** `errorM` is the satellite's own error. It is drawn, unless another receiver has done so. */
type Channel = (timeTag: GpsSeconds, clockS: number, errorM?: number) => Tracked;
type Tracked = { errorM: number; observed?: SatelliteObservation };
type Received = { epoch: ObservationEpoch; errorsM: number[] };

const TRACKING_MASK_DEG = 3;
/** No satellite climbs faster, so one that is below the mask need not be looked for at every epoch. */
const MAX_RISE_DEG_S = 0.02;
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

/** Each call gives the next value of a first-order Gauss-Markov process with a sigma of 1. */
function wander(random: Random, stepInCorrelationTimes: number): () => number {
  const memory = Math.exp(-stepInCorrelationTimes);
  let value = random.normal();
  return () => (value = memory * value + Math.sqrt(1 - memory ** 2) * random.normal());
}

function sight(truth: Ephemeris, frame: LocalFrame, timeTag: GpsSeconds, receiverClockS: number): Sight {
  let flightS = 0;
  for (let pass = 1; ; pass++) {
    const { ecef, clockS } = satelliteState(truth, timeTag, -receiverClockS - flightS);
    const atReception = turnedWithEarth(ecef, EARTH_ROTATION_RAD_S * flightS);
    const rangeM = Math.hypot(...enuOf(frame, atReception));
    if (pass === LIGHT_TIME_PASSES)
      return { rangeM, clockS, elevationDeg: lookAngles(frame, atReception).elevationDeg };
    flightS = rangeM / SPEED_OF_LIGHT_M_S;
  }
}

/** Each satellite and system draws from a stream of its own, so that adding a system leaves the others as they were. */
function randomFor({ seed }: SimulationOptions, name: string): Random {
  return new Random(seed, parseInt(name, 36));
}

/** One satellite as a receiver tracks it. `name` keeps its streams apart from another receiver's. */
function channel(truth: Ephemeris, options: SimulationOptions, name: string): Channel {
  const { place, intervalS } = options;
  const frame = localFrameAt(ecefOf(place));
  const biasS = RECEIVER_CLOCK.maxSystemBiasS * randomFor(options, name + truth.id[0]).uniform();
  const random = randomFor(options, name + truth.id);
  const signalInSpace = wander(random, intervalS / SIGNAL_IN_SPACE.correlationS);
  const sent = DESIGNS[truth.id[0] as System].signals.map((signal) => ({
    signal,
    multipath: wander(random, intervalS / MULTIPATH.correlationS),
    ambiguity: Math.round(random.between(-MAX_AMBIGUITY_CYCLES, MAX_AMBIGUITY_CYCLES)),
  }));
  let isLocked = false;
  let hiddenUntil = -Infinity;
  return (timeTag, receiverClockS, errorM = SIGNAL_IN_SPACE.sigmaM * signalInSpace()) => {
    if (timeTag < hiddenUntil) return { errorM };
    const { rangeM, clockS, elevationDeg } = sight(truth, frame, timeTag, receiverClockS);
    const lossOfLock = !isLocked;
    isLocked = elevationDeg >= TRACKING_MASK_DEG;
    hiddenUntil = timeTag + (TRACKING_MASK_DEG - elevationDeg) / MAX_RISE_DEG_S;
    if (!isLocked) return { errorM };
    const troposphereNowM = troposphereM(place, elevationDeg);
    const commonM = rangeM + SPEED_OF_LIGHT_M_S * (receiverClockS + biasS - clockS) + errorM + troposphereNowM;
    const later = sight(truth, frame, timeTag, receiverClockS - RATE_STEP_S);
    const troposphereStepM = troposphereM(place, later.elevationDeg) - troposphereNowM;
    const stepM = later.rangeM - rangeM - SPEED_OF_LIGHT_M_S * (later.clockS - clockS) + troposphereStepM;
    const l1DelayM = ionosphereM(place, timeTag, elevationDeg);
    const multipathM = MULTIPATH.highSigmaM + MULTIPATH.lowExtraM * Math.exp(-elevationDeg / MULTIPATH.fadeDeg);
    const cn0DbHz = Math.round(STRENGTH.lowDbHz + STRENGTH.gainDb * Math.sin(elevationDeg * RADIANS_PER_DEGREE));
    const signals = sent.map(({ signal, multipath, ambiguity }) => {
      const delayM = l1DelayM * (SIGNALS.l1Ca.frequencyHz / signal.frequencyHz) ** 2;
      const noiseM = multipathM * multipath() + CODE_NOISE_M * random.normal();
      const carrierM = commonM - delayM + CARRIER_NOISE_M * random.normal();
      return {
        code: signal.codes[0],
        pseudorangeM: commonM + delayM + SPEED_OF_LIGHT_M_S * signalDelayS(truth, signal) + noiseM,
        carrierCycles: (carrierM * signal.frequencyHz) / SPEED_OF_LIGHT_M_S + ambiguity,
        dopplerHz: (-(stepM / RATE_STEP_S) * signal.frequencyHz) / SPEED_OF_LIGHT_M_S,
        cn0DbHz,
        lossOfLock,
      };
    });
    return { errorM, observed: { id: truth.id, signals: trackedOf(signals, options.signals) } };
  };
}

function trueRecords(options: SimulationOptions): Ephemeris[] {
  const orbits = options.systems.flatMap((system) => DESIGNS[system].orbits[options.sky ?? "design"]);
  return orbits.map((orbit) => trueRecord(orbit, options.start, randomFor(options, `o${orbit.id}`)));
}

export function epochCount({ durationS, intervalS }: SimulationOptions): number {
  // The quotient of two decimals may come out a hair above a whole number.
  return Math.ceil((durationS / intervalS) * (1 - 1e-12));
}

/** Each epoch, with the satellites' own errors in it. A second receiver takes those of the `first`. */
function* received(options: SimulationOptions, name = "", first?: Iterator<Received>): Generator<Received> {
  const clock = wander(randomFor(options, `${name}clock`), options.intervalS / RECEIVER_CLOCK.correlationS);
  const channels = trueRecords(options).map((truth) => channel(truth, options, name));
  for (let index = 0; index < epochCount(options); index++) {
    const time = options.start + index * options.intervalS;
    const clockS = RECEIVER_CLOCK.sigmaS * clock();
    const shared: Received | undefined = first?.next().value;
    const tracked = channels.map((observe, k) => observe(time, clockS, shared?.errorsM[k]));
    const satellites = tracked.map(({ observed }) => observed).filter((observed) => observed !== undefined);
    yield {
      epoch: { kind: "epoch", time, restarted: false, satellites },
      errorsM: tracked.map(({ errorM }) => errorM),
    };
  }
}

export function* simulatedEpochs(options: SimulationOptions): Generator<ObservationEpoch> {
  for (const { epoch } of received(options)) yield epoch;
}

export function basePlace({ place, baseOffsetM = [0, 0, 0] }: SimulationOptions): Geodetic {
  return geodeticOf(pointAt(localFrameAt(ecefOf(place)), baseOffsetM));
}

/** The rover's satellites, through the atmosphere of the base's place, with its own clock, noise and ambiguities. */
export function* simulatedBaseEpochs(options: SimulationOptions): Generator<ObservationEpoch> {
  for (const { epoch } of received({ ...options, place: basePlace(options) }, "b", received(options))) yield epoch;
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
