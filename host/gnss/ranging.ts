/** From decoded records to corrected ranges and satellite positions. */
import type { Ephemeris, ObservationEpoch, SatelliteObservation } from "./records.js";
import { choosePair, combineAll, type Combination } from "./combination.js";
import { SPEED_OF_LIGHT_M_S } from "./constants.js";
import type { Vector3 } from "./geodesy.js";
import { groupDelayS } from "./group-delay.js";
import type { LeftOut, LeftOutReason } from "./left-out.js";
import { Navigation } from "./navigation.js";
import { stateAtTransmission } from "./orbit.js";
import { PAIRS, type SignalChoice, type SignalPair, type System } from "./signals.js";
import { Smoother, type SmoothedCode } from "./smoothing.js";
import type { GpsSeconds } from "./time.js";

export interface Range {
  id: string;
  pair: SignalPair;
  /** At transmission, in the ECEF frame of that instant. */
  ecef: Vector3;
  /** Smoothed, and free of ionosphere, satellite clock and group delay. */
  pseudorangeM: number;
  smoothedForS: number;
  /** URA or SISA, as broadcast. */
  accuracyM: number;
}

export interface RangedEpoch {
  time: GpsSeconds;
  ranges: Range[];
  leftOut: LeftOut[];
}

/** Leaves room for a receiver clock that is a second off. Smaller blunders are for the monitor to find. */
const MAX_PSEUDORANGE_M = 4e8;
/** No message has room for a clock correction of more than 1/16 s. */
const MAX_CLOCK_S = 0.1;
/** From below the perigee of Galileo's eccentric satellites to above the geosynchronous ones. */
const MIN_ORBIT_RADIUS_M = 2e7;
const MAX_ORBIT_RADIUS_M = 5e7;

function isInOrbit(ecef: Vector3): boolean {
  const radiusM = Math.sqrt(ecef[0] * ecef[0] + ecef[1] * ecef[1] + ecef[2] * ecef[2]);
  return radiusM >= MIN_ORBIT_RADIUS_M && radiusM <= MAX_ORBIT_RADIUS_M;
}

function corrected(
  { combination, codeM, ageS }: SmoothedCode,
  time: GpsSeconds,
  navigation: Navigation,
): Range | LeftOutReason {
  const { id, pair, secondCode } = combination;
  const record = navigation.select(id, pair, time);
  if (typeof record === "string") return record;
  const { ephemeris, accuracyM } = record;
  const { ecef, clockS } = stateAtTransmission(ephemeris, time, codeM);
  const aheadS = clockS - groupDelayS(pair, secondCode, ephemeris, navigation.interSignalCorrections(id, time));
  if (!isInOrbit(ecef) || !(Math.abs(aheadS) <= MAX_CLOCK_S)) return "badEphemeris";
  return { id, pair, ecef, pseudorangeM: codeM + SPEED_OF_LIGHT_M_S * aheadS, smoothedForS: ageS, accuracyM };
}

/** Each constellation is smoothed by itself, so that a fault in one cannot reach the ranges of another. */
class Constellation {
  private readonly smoother = new Smoother();
  private pair: SignalPair | undefined;

  constructor(
    private readonly system: System,
    private readonly pairs: readonly SignalPair[],
    private readonly navigation: Navigation,
  ) {}

  addRanges(epoch: ObservationEpoch, { time, ranges, leftOut }: RangedEpoch): void {
    const satellites = epoch.satellites.filter(({ id }) => id[0] === this.system);
    const combinations = this.combineBestPair(satellites);
    if (combinations.length < satellites.length) {
      for (const { id } of satellites)
        if (!combinations.some((each) => each.id === id)) leftOut.push({ id, reason: "noPair" });
    }
    for (const smoothed of this.smoother.smooth(time, combinations, epoch.restarted)) {
      const range =
        Math.abs(smoothed.codeM) <= MAX_PSEUDORANGE_M ? corrected(smoothed, time, this.navigation) : "badRange";
      if (typeof range === "string") leftOut.push({ id: smoothed.combination.id, reason: range });
      else ranges.push(range);
    }
  }

  private combineBestPair(satellites: readonly SatelliteObservation[]): Combination[] {
    const pairs = this.pairs.filter((pair) => this.navigation.serves(pair));
    const current = this.pair && pairs.includes(this.pair) ? this.pair : undefined;
    const held = current ? combineAll(satellites, current) : [];
    const chosen = choosePair(pairs, satellites, current, held.length);
    if (chosen === current) return held;
    const combinations = combineAll(satellites, chosen);
    if (combinations.length > 0) this.pair = chosen;
    return combinations;
  }
}

/** Takes a recording's records in order. */
export class Ranger {
  private readonly navigation = new Navigation();
  private readonly constellations: Constellation[];
  private lastTime: GpsSeconds | undefined;

  constructor(systems: readonly System[], signals: SignalChoice) {
    this.constellations = systems.map((system) => new Constellation(system, PAIRS[signals][system], this.navigation));
  }

  addEphemeris(ephemeris: Ephemeris): void {
    this.navigation.add(ephemeris, this.lastTime);
  }

  rangesAt(epoch: ObservationEpoch): RangedEpoch {
    this.lastTime = epoch.time;
    const ranged: RangedEpoch = { time: epoch.time, ranges: [], leftOut: [] };
    for (const constellation of this.constellations) constellation.addRanges(epoch, ranged);
    return ranged;
  }
}
