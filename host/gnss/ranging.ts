/** From decoded records to corrected ranges and satellite positions. */
import type { Ephemeris, ObservationEpoch, SatelliteObservation } from "../formats/records.js";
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

/** Takes a recording's records in order. */
export class Ranger {
  private readonly navigation = new Navigation();
  private readonly smoother = new Smoother();
  private readonly pairs = new Map<System, SignalPair>();
  private lastTime: GpsSeconds | undefined;

  constructor(
    private readonly systems: readonly System[],
    private readonly signals: SignalChoice,
  ) {}

  addEphemeris(ephemeris: Ephemeris): void {
    this.navigation.add(ephemeris, this.lastTime);
  }

  rangesAt(epoch: ObservationEpoch): RangedEpoch {
    const { time } = epoch;
    this.lastTime = time;
    const ranged: RangedEpoch = { time, ranges: [], leftOut: [] };
    const combinations: Combination[] = [];
    for (const system of this.systems) this.combineSystem(system, epoch, combinations, ranged.leftOut);
    for (const smoothed of this.smoother.smooth(time, combinations, epoch.restarted)) {
      const range = this.correct(smoothed, time);
      if (typeof range === "string") ranged.leftOut.push({ id: smoothed.combination.id, reason: range });
      else ranged.ranges.push(range);
    }
    return ranged;
  }

  private combineSystem(system: System, epoch: ObservationEpoch, into: Combination[], leftOut: LeftOut[]): void {
    const satellites = epoch.satellites.filter(({ id }) => id[0] === system);
    const combinations = this.combineBestPair(system, satellites);
    let next = 0;
    for (const { id } of satellites) {
      const combination = next < combinations.length && combinations[next].id === id && combinations[next++];
      if (!combination) leftOut.push({ id, reason: "noPair" });
      else if (Math.abs(combination.codeM) <= MAX_PSEUDORANGE_M) into.push(combination);
      else leftOut.push({ id, reason: "badRange" });
    }
  }

  private combineBestPair(system: System, satellites: readonly SatelliteObservation[]): Combination[] {
    const pairs = PAIRS[this.signals][system].filter((pair) => this.navigation.serves(pair));
    const current = pairs.find((pair) => pair === this.pairs.get(system));
    const held = current ? combineAll(satellites, current) : [];
    const chosen = choosePair(pairs, satellites, current, held.length);
    if (chosen === current) return held;
    const combinations = combineAll(satellites, chosen);
    if (combinations.length > 0) this.pairs.set(system, chosen);
    return combinations;
  }

  private correct({ combination, codeM, ageS }: SmoothedCode, time: GpsSeconds): Range | LeftOutReason {
    const { id, pair, secondCode } = combination;
    const record = this.navigation.select(id, pair, time);
    if (typeof record === "string") return record;
    const { ephemeris, accuracyM } = record;
    const { ecef, clockS } = stateAtTransmission(ephemeris, time, codeM);
    const aheadS = clockS - groupDelayS(pair, secondCode, ephemeris, this.navigation.interSignalCorrections(id, time));
    if (!isInOrbit(ecef) || !(Math.abs(aheadS) <= MAX_CLOCK_S)) return "badEphemeris";
    return { id, pair, ecef, pseudorangeM: codeM + SPEED_OF_LIGHT_M_S * aheadS, smoothedForS: ageS, accuracyM };
  }
}
