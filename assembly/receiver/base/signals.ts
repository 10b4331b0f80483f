import {
  Epoch,
  NONE,
  Observation,
  Pair,
  pairGamma,
  signalBand,
  signalRole,
  SIGNALS_PER_SYSTEM,
} from "../abi/generated";

/** Where the tables of signals have an observation's. */
@inline
export function entryOf(observation: Observation): i32 {
  const signal = observation.signal;
  return observation.system * SIGNALS_PER_SYSTEM + (signal < SIGNALS_PER_SYSTEM ? signal : 0);
}

export function bandOf(observation: Observation): i32 {
  return signalBand(entryOf(observation));
}

/** Whether its code can be part of a pair. */
export function isRanging(observation: Observation): bool {
  return signalRole(entryOf(observation)) != NONE;
}

/** Whether one of the epoch's first `count` observations is of the same signal and satellite. */
export function isAmong(observation: Observation, epoch: Epoch, count: i32): bool {
  const prn = observation.prn;
  for (let index = 0; index < count; index++) {
    const other = epoch.observations(index);
    if (other.prn == prn && other.signal == observation.signal && other.system == observation.system) return true;
  }
  return false;
}

/** The ionosphere-free combination of a quantity measured on both signals of a pair. */
export function ionosphereFree(pair: Pair, first: f64, second: f64): f64 {
  return first + (first - second) / (pairGamma(pair) - 1);
}
