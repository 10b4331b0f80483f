/** Takes navigation records, and says which one serves a satellite now. */
import { Numbers } from "../../math/views";
import {
  Ephemeris,
  Epoch,
  Message,
  MESSAGES,
  NONE,
  Origin,
  Pair,
  SatelliteState,
  System,
  SYSTEMS,
} from "../abi/generated";
import { bit } from "../base/bytes";
import { BitSet, isFlaggedUnhealthy, isSatellite, SATELLITE_SET_BYTES, satelliteIndex } from "../base/satellites";
import { isTime } from "../base/time";
import { forgetCorrections, givesCorrections, keepCorrections } from "./corrections";
import { followsSigns, forgetHealth, restore, withdraw, withdrawalOf } from "./health";
import {
  accuracyCodeOf,
  findRecord,
  forgetRecords,
  freeRecord,
  keepRecord,
  NavigationRecord,
  NO_ACCURACY,
  spans,
} from "./record";

/** Bit k: a record of Message k has come. */
let messagesHeard = 0;
/** Those of the latest epoch whose pages have stopped. They could not be heard to give an alarm, so a record is not enough. */
const unheard = changetype<BitSet>(memory.data(SATELLITE_SET_BYTES, 8));
/** By system: until when a navigation file speaks for its satellites' health. */
const filedUntil = changetype<Numbers<f64>>(memory.data(SYSTEMS * sizeof<f64>(), 8));

export function forgetNavigation(): void {
  messagesHeard = 0;
  unheard.clear();
  filedUntil.clear(SYSTEMS);
  forgetHealth();
  forgetRecords();
  forgetCorrections();
}

export function markUnheard(epoch: Epoch): void {
  unheard.clear();
  for (let index = 0; index < epoch.count; index++) {
    const observation = epoch.observations(index);
    if (!observation.isUnheard || !isSatellite(observation.system, observation.prn)) continue;
    unheard.add(satelliteIndex(observation.system, observation.prn));
  }
}

/** Requested, for a record that has nothing against its satellite. */
function objectionOf(given: Ephemeris): SatelliteState {
  if (isFlaggedUnhealthy(given.message, given.health)) return SatelliteState.Unhealthy;
  if (givesCorrections(given.message)) return SatelliteState.Requested;
  return accuracyCodeOf(given) == NO_ACCURACY ? SatelliteState.NoAccuracy : SatelliteState.Requested;
}

function takeOrbit(given: Ephemeris, held: NavigationRecord | null, now: f64): void {
  const isCurrent = spans(given.message, given.toe, now);
  if (isCurrent && given.origin == Origin.Caller)
    filedUntil[given.system] = max(filedUntil[given.system], given.toe + Message.spanAfterS(given.message));
  if (isCurrent || !held || !held.covers(now)) keepRecord(given, now);
}

/** `lastTime` is that of the last epoch, or 0. False for a record that names no satellite, message or time. */
export function addEphemeris(given: Ephemeris, lastTime: f64): bool {
  if (!isSatellite(given.system, given.prn) || given.origin > Origin.Rtcm) return false;
  if (given.message >= MESSAGES || Message.system(given.message) != given.system) return false;
  messagesHeard |= bit(given.message);
  const now = isTime(given.heard) ? given.heard : lastTime;
  const held = findRecord(given.message, given.prn);
  const objection = objectionOf(given);
  if (objection != SatelliteState.Requested) {
    const orbitMessage = givesCorrections(given.message) ? System.firstMessage(given.system) : given.message;
    if (given.isStandIn && !spans(orbitMessage, given.toe, now)) return true;
    withdraw(given, objection, held ? held.toe : 0, now);
    if (held) freeRecord(held);
    return true;
  }
  if (!isTime(given.toe)) return false;
  if (!followsSigns(given)) return true;
  if (!given.isStandIn) restore(given);
  if (givesCorrections(given.message)) keepCorrections(given);
  else takeOrbit(given, held, now);
  return true;
}

/** False where the only messages that its system has sent lack the pair's group delays. */
export function isServed(pair: Pair): bool {
  return (messagesHeard & Pair.servedBy(pair)) != 0 || (messagesHeard & Pair.unservedBy(pair)) == 0;
}

/** The record to use for a satellite's pair, or with NONE its first frequency, at `time`; or else one that is stale, if there is any. */
export function recordFor(system: System, prn: i32, pair: Pair, time: f64): NavigationRecord | null {
  const first = findRecord(System.firstMessage(system), prn);
  const message = System.secondMessage(system);
  if (pair == NONE) {
    const other = message != NONE && !givesCorrections(message) ? findRecord(message, prn) : null;
    return first && (!other || first.covers(time)) ? first : other;
  }
  // A second message that serves the pair has its clock made for it.
  const second = message != NONE && Pair.servedBy(pair) & bit(message) ? findRecord(message, prn) : null;
  return second && (!first || second.covers(time)) ? second : first;
}

/** Why the navigation data gives no range of a satellite; or requested, where it does. */
export function navigationStateOf(system: System, prn: i32, pair: Pair, time: f64): SatelliteState {
  const withdrawal = withdrawalOf(system, prn, time);
  if (withdrawal != SatelliteState.Requested) return withdrawal;
  const record = recordFor(system, prn, pair, time);
  if (!record) return SatelliteState.NoEphemeris;
  if (!record.covers(time)) return SatelliteState.StaleEphemeris;
  const isUnheard = unheard.has(satelliteIndex(system, prn)) && time > filedUntil[system];
  return isUnheard ? SatelliteState.Unheard : SatelliteState.Requested;
}
