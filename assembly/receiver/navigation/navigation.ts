/** Takes navigation records, and says which one serves a satellite now. */
import {
  Ephemeris,
  MESSAGES,
  NONE,
  Origin,
  Pair,
  pairServedBy,
  pairUnservedBy,
  SatelliteState,
  System,
  systemFirstMessage,
  systemSecondMessage,
} from "../abi/generated";
import { bit } from "../base/bytes";
import { isFlaggedUnhealthy, isSatellite, systemOf } from "../base/satellites";
import { isTime } from "../base/time";
import { forgetCorrections, givesCorrections, keepCorrections } from "./corrections";
import { followsSigns, forgetHealth, restore, withdraw, withdrawalOf } from "./health";
import { forgetHearing, isUnheard, noteFiled } from "./hearing";
import { accuracyCodeOf, NavigationRecord, NO_ACCURACY, spans } from "./record";
import { findRecord, forgetRecords, freeRecord, keepRecord } from "./store";

/** Bit k: a record of Message k has come. */
let messagesHeard = 0;

export function forgetNavigation(): void {
  messagesHeard = 0;
  forgetHealth();
  forgetHearing();
  forgetRecords();
  forgetCorrections();
}

/** Requested, for a record that has nothing against its satellite. */
function objectionOf(given: Ephemeris): SatelliteState {
  if (isFlaggedUnhealthy(given.message, given.health)) return SatelliteState.Unhealthy;
  if (givesCorrections(given.message)) return SatelliteState.Requested;
  return accuracyCodeOf(given) == NO_ACCURACY ? SatelliteState.NoAccuracy : SatelliteState.Requested;
}

/** `lastTime` is that of the last epoch, or 0. False for a record that names no satellite, message or time. */
export function addEphemeris(given: Ephemeris, lastTime: f64): bool {
  if (!isSatellite(given.system, given.prn) || given.origin > Origin.Rtcm) return false;
  if (given.message >= MESSAGES || systemOf(given.message) != given.system) return false;
  messagesHeard |= bit(given.message);
  const now = isTime(given.heard) ? given.heard : lastTime;
  const held = findRecord(given.message, given.prn);
  const objection = objectionOf(given);
  if (objection != SatelliteState.Requested) {
    const orbitMessage = givesCorrections(given.message) ? systemFirstMessage(given.system) : given.message;
    if (given.isStandIn && !spans(orbitMessage, given.toe, now)) return true;
    withdraw(given, objection, held ? held.toe : 0, now);
    if (held) freeRecord(held);
    return true;
  }
  if (!isTime(given.toe)) return false;
  if (!followsSigns(given)) return true;
  if (!given.isStandIn) restore(given);
  if (!givesCorrections(given.message)) noteFiled(given, now);
  if (givesCorrections(given.message)) keepCorrections(given);
  else if (!held || !held.covers(now) || spans(given.message, given.toe, now)) keepRecord(given, now);
  return true;
}

/** False where the only messages that its system has sent lack the pair's group delays. */
export function isServed(pair: Pair): bool {
  return (messagesHeard & pairServedBy(pair)) != 0 || (messagesHeard & pairUnservedBy(pair)) == 0;
}

/** The record to use for a satellite's pair, or with NONE its first frequency, at `time`; or else one that is stale, if there is any. */
export function recordFor(system: System, prn: i32, pair: Pair, time: f64): NavigationRecord | null {
  const first = findRecord(systemFirstMessage(system), prn);
  const message = systemSecondMessage(system);
  if (pair == NONE) {
    const other = message != NONE && !givesCorrections(message) ? findRecord(message, prn) : null;
    return first && (!other || first.covers(time)) ? first : other;
  }
  // A second message that serves the pair has its clock made for it.
  const second = message != NONE && pairServedBy(pair) & bit(message) ? findRecord(message, prn) : null;
  return second && (!first || second.covers(time)) ? second : first;
}

/** Why the navigation data gives no range of a satellite; or requested, where it does. */
export function navigationStateOf(system: System, prn: i32, pair: Pair, time: f64): SatelliteState {
  const withdrawal = withdrawalOf(system, prn, time);
  if (withdrawal != SatelliteState.Requested) return withdrawal;
  const record = recordFor(system, prn, pair, time);
  if (!record) return SatelliteState.NoEphemeris;
  if (!record.covers(time)) return SatelliteState.StaleEphemeris;
  return isUnheard(system, prn, time) ? SatelliteState.Unheard : SatelliteState.Requested;
}
