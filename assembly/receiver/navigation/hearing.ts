/** A satellite whose pages have stopped could not be heard to give an alarm, so its record is no longer enough. */
import { Numbers } from "../../math/views";
import { Ephemeris, Epoch, messageSpanAfterS, Origin, System, SYSTEMS } from "../abi/generated";
import { isSatellite, SATELLITE_SET_BYTES, satelliteIndex, SatelliteSet } from "../base/satellites";
import { spans } from "./record";

/** Those of the latest epoch. */
const unheard = changetype<SatelliteSet>(memory.data(SATELLITE_SET_BYTES, 8));
/** By system: until when a navigation file speaks for its satellites' health. */
const filedUntil = changetype<Numbers<f64>>(memory.data(SYSTEMS * sizeof<f64>(), 8));

export function forgetHearing(): void {
  unheard.clear();
  filedUntil.clear(SYSTEMS);
}

export function markUnheard(epoch: Epoch): void {
  unheard.clear();
  for (let index = 0; index < epoch.count; index++) {
    const observation = epoch.observations(index);
    if (!observation.isUnheard || !isSatellite(observation.system, observation.prn)) continue;
    unheard.add(satelliteIndex(observation.system, observation.prn));
  }
}

/** For a record that has an orbit. */
export function noteFiled(given: Ephemeris, now: f64): void {
  if (given.origin != Origin.Caller || !spans(given.message, given.toe, now)) return;
  filedUntil[given.system] = max(filedUntil[given.system], given.toe + messageSpanAfterS(given.message));
}

export function isUnheard(system: System, prn: i32, time: f64): bool {
  return unheard.has(satelliteIndex(system, prn)) && time > filedUntil[system];
}
