/** Takes navigation records, and says which one serves a satellite now. */
import { Ephemeris, Message, Origin, Pair, SatelliteState, System } from "../abi/generated";
import { isGeostationary, isSatellite, satelliteIndex, systemOf } from "../base/satellites";
import { isTime } from "../base/time";
import { L5_UNHEALTHY } from "../decode/ubx/gps-cnav";
import { correctionsOf, forgetCorrections } from "./corrections";
import { followsSigns, forgetHealth, restore, withdraw, withdrawalOf } from "./health";
import { accuracyCodeOf, NavigationRecord, NO_ACCURACY, spans } from "./record";
import { findRecord, forgetRecords, freeRecord, keepRecord } from "./store";

/** Bit k: a record of Message k has come. */
let messagesHeard = 0;

export function forgetNavigation(): void {
  messagesHeard = 0;
  forgetHealth();
  forgetRecords();
  forgetCorrections();
}

/** Requested, for a record that has nothing against its satellite. */
function objectionOf(given: Ephemeris): SatelliteState {
  // L5 is not yet operational, and every satellite calls it unhealthy.
  if (given.message == Message.CNAV)
    return given.health > L5_UNHEALTHY ? SatelliteState.Unhealthy : SatelliteState.Requested;
  if (given.health != 0) return SatelliteState.Unhealthy;
  return accuracyCodeOf(given) == NO_ACCURACY ? SatelliteState.NoAccuracy : SatelliteState.Requested;
}

function beidouMessageOf(prn: i32): Message {
  return isGeostationary(System.Beidou, prn) ? Message.D2 : Message.D1;
}

/** `lastTime` is that of the last epoch, or 0. False for a record that names no satellite, message or time. */
export function addEphemeris(given: Ephemeris, lastTime: f64): bool {
  if (!isSatellite(given.system, given.prn) || systemOf(given.message) != given.system) return false;
  if (given.origin > Origin.Rtcm) return false;
  if (given.system == System.Beidou) given.message = beidouMessageOf(given.prn);
  messagesHeard |= 1 << given.message;
  const now = isTime(given.heard) ? given.heard : lastTime;
  const held = findRecord(given.message, given.prn);
  const objection = objectionOf(given);
  if (objection != SatelliteState.Requested) {
    const orbitMessage = given.message == Message.CNAV ? Message.LNAV : given.message;
    if (given.isStandIn && !spans(orbitMessage, given.toe, now)) return true;
    withdraw(given, objection, held ? held.toe : 0, now);
    if (held) freeRecord(held);
    return true;
  }
  if (!isTime(given.toe)) return false;
  if (!followsSigns(given)) return true;
  if (!given.isStandIn) restore(given);
  if (given.message == Message.CNAV) correctionsOf(given.prn).take(given);
  else if (!held || !held.covers(now) || spans(given.message, given.toe, now)) keepRecord(given, now);
  return true;
}

/** False for E1/E5b where Galileo's records are all F/NAV, which has no group delay for E5b. */
export function isServed(pair: Pair): bool {
  return pair != Pair.E1E5b || (messagesHeard & ((1 << Message.INAV) | (1 << Message.FNAV))) != 1 << Message.FNAV;
}

/** The record to use for a satellite's pair at `time`; or else one that is stale, if there is any. */
export function recordFor(system: System, prn: i32, pair: Pair, time: f64): NavigationRecord | null {
  if (system != System.Galileo) return findRecord(system == System.Gps ? Message.LNAV : beidouMessageOf(prn), prn);
  const inav = findRecord(Message.INAV, prn);
  const fnav = pair == Pair.E1E5a ? findRecord(Message.FNAV, prn) : null;
  return fnav && (!inav || fnav.covers(time)) ? fnav : inav;
}

/** Why the navigation data gives no range of a satellite; or requested, where it does. */
export function navigationStateOf(system: System, prn: i32, pair: Pair, time: f64): SatelliteState {
  const withdrawal = withdrawalOf(satelliteIndex(system, prn), time);
  if (withdrawal != SatelliteState.Requested) return withdrawal;
  const record = recordFor(system, prn, pair, time);
  if (!record) return SatelliteState.NoEphemeris;
  return record.covers(time) ? SatelliteState.Requested : SatelliteState.StaleEphemeris;
}
