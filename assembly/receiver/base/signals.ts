/** Signals as the tables have them, and what u-blox's `gnssId` and `sigId` stand for. */
import { scratch } from "../abi/blocks";
import {
  Epoch,
  NONE,
  Observation,
  Pair,
  SATELLITES,
  Signal,
  SIGNALS_PER_SYSTEM,
  System,
  SYSTEMS,
  UBX_SIG_IDS,
  ubxSignal,
} from "../abi/generated";
import { BitSet, isSatellite, satelliteIndex } from "./satellites";

export const SPEED_OF_LIGHT_M_S = 299792458.0;

/** Where the tables of signals have an observation's. */
@inline
export function entryOf(observation: Observation): i32 {
  const signal = observation.signal;
  return observation.system * SIGNALS_PER_SYSTEM + (signal < SIGNALS_PER_SYSTEM ? signal : 0);
}

export function bandOf(observation: Observation): i32 {
  return Signal.band(entryOf(observation));
}

/** Whether its code can be part of a pair. */
export function isRanging(observation: Observation): bool {
  return Signal.role(entryOf(observation)) != NONE;
}

/** The signals that an epoch has so far, while it is being read. */
const present = changetype<BitSet>(scratch);

/** Notes the signal of an observation of a known satellite. False if it is there already. */
export function addSignal(observation: Observation): bool {
  const index = satelliteIndex(observation.system, observation.prn) * SIGNALS_PER_SYSTEM + observation.signal;
  const isNew = !present.has(index);
  present.add(index);
  return isNew;
}

/** Starts from the epoch's first `count` observations, which a caller may have written over. */
export function listSignals(epoch: Epoch, count: i32): void {
  present.clear(SATELLITES * SIGNALS_PER_SYSTEM);
  for (let index = 0; index < count; index++) {
    const held = epoch.observations(index);
    if (isSatellite(held.system, held.prn) && held.signal < SIGNALS_PER_SYSTEM) addSignal(held);
  }
}

/** The ionosphere-free combination of a quantity measured on both signals of a pair. */
export function ionosphereFree(pair: Pair, first: f64, second: f64): f64 {
  return first + (first - second) / (Pair.gamma(pair) - 1);
}

/** -1 for a system that we do not read. */
export function systemOfGnssId(gnssId: i32): i32 {
  for (let system = 0; system < SYSTEMS; system++) if (System.ubxId(system) == gnssId) return system;
  return -1;
}

/** 0 for a signal that we do not read. */
export function signalOfSigId(system: i32, sigId: i32): i32 {
  return system >= 0 && sigId < UBX_SIG_IDS ? ubxSignal(system * UBX_SIG_IDS + sigId) : 0;
}

/** The detail of a note on what is not read. The signals of a system that is not read count together. */
export function signalDetail(gnssId: i32, sigId: i32): i32 {
  return (gnssId << 8) | (systemOfGnssId(gnssId) < 0 ? 0 : sigId);
}
