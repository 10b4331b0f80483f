/**
 * A group of double faults: every pair of one event from each of two sides. One mode monitors them all, by leaving out
 * all of their satellites. Splitting a side splits the group, and its odds, exactly.
 */
import { square } from "../../math/single";
import { Table } from "../../math/views";
import { MAX_SATELLITES } from "../abi/generated";
import { integrityWeights, satellites } from "../position/sky";
import { events, FaultEvent } from "./events";
import { SEARCH_ROOM } from "./ledger";

/** Bit i is event i. A side's events are all of one constellation. */
export type Side = u64;

/** A side that has its constellation's event is split last: the part with that event still loses every satellite. */
const WHOLE_MERIT_SHARE: f32 = 0.1;

/** A satellite that has been given to one half of a side. */
@unmanaged
class Assigned {
  east: f32;
  north: f32;
  up: f32;
  /** Negative in the second half. */
  weight: f32;
}

const first = changetype<FaultEvent>(memory.data(offsetof<FaultEvent>()));
const second = changetype<FaultEvent>(memory.data(offsetof<FaultEvent>()));
const assigned = changetype<Table<Assigned>>(SEARCH_ROOM);
export const ASSIGNED_END = SEARCH_ROOM + MAX_SATELLITES * offsetof<Assigned>();

export function sideOf(event: i32): Side {
  return (<Side>1) << event;
}

function firstEventOf(side: Side): FaultEvent {
  return events.at(<i32>ctz(side));
}

function isConstellation(event: FaultEvent): bool {
  return (event.satellites & (event.satellites - 1)) != 0;
}

/** Sums the faults of just one of the side's events, and those of just two. */
function sumSide(side: Side, one: FaultEvent, two: FaultEvent): void {
  let odds = 0.0;
  let exposedOdds = 0.0;
  let pairOdds = 0.0;
  let pairExposedOdds = 0.0;
  let set: u32 = 0;
  for (let rest = side; rest; rest &= rest - 1) {
    const event = firstEventOf(rest);
    pairOdds += odds * event.odds;
    pairExposedOdds += exposedOdds * event.exposedOdds;
    odds += event.odds;
    exposedOdds += event.exposedOdds;
    set |= event.satellites;
  }
  two.set(pairOdds, pairExposedOdds, set);
  one.set(odds, exposedOdds, set);
}

/** Writes the group as one fault. Where the sides are the same, it is the pairs within that; with no right side, the left. */
export function sumGroup(left: Side, right: Side, fault: FaultEvent): void {
  if (left == right) return sumSide(left, first, fault);
  sumSide(left, fault, second);
  if (!right) return;
  sumSide(right, first, second);
  fault.include(first);
}

/** The weight that splitting this side can give back: 0 if it cannot be split. */
export function splitMerit(side: Side): f32 {
  if (!(side & (side - 1))) return 0;
  let weight: f32 = 0;
  let share: f32 = 1;
  for (let rest = side; rest; rest &= rest - 1) {
    const event = firstEventOf(rest);
    if (isConstellation(event)) share = WHOLE_MERIT_SHARE;
    else weight += <f32>integrityWeights[ctz(event.satellites)];
  }
  return share * weight;
}

/** Its constellation's event, if it has one. Else half of its satellites, with neighbours in the sky kept apart. */
export function halfOf(side: Side): Side {
  let half: Side = 0;
  let count = 0;
  for (let rest = side; rest; rest &= rest - 1) {
    const event = firstEventOf(rest);
    if (isConstellation(event)) return sideOf(<i32>ctz(rest));
    const slot = ctz(event.satellites);
    const east = <f32>satellites.at(slot).east;
    const north = <f32>satellites.at(slot).north;
    const up = <f32>satellites.at(slot).up;
    let crowding: f32 = 0;
    for (let j = 0; j < count; j++) {
      const other = assigned.at(j);
      const nearness = (east * other.east + north * other.north + up * other.up + 1) / 2;
      crowding += other.weight * square(square(square(nearness)));
    }
    const joinsHalf = count == 0 || (count > 1 && crowding < 0);
    if (joinsHalf) half |= sideOf(<i32>ctz(rest));
    const entry = assigned.at(count++);
    entry.weight = joinsHalf ? <f32>integrityWeights[slot] : -(<f32>integrityWeights[slot]);
    entry.up = up;
    entry.north = north;
    entry.east = east;
  }
  return half;
}
