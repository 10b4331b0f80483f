/**
 * The independent events of the automatic fault list: each satellite, and each constellation.
 * Probabilities are kept as odds, p / (1 - p). That of a combination, and of nothing else, is then the product of its
 * events' odds times the probability of no fault at all.
 */
import { request } from "../abi/blocks";
import { MAX_CONSTELLATIONS, MAX_SATELLITES } from "../abi/generated";
import { larger, smaller } from "../../math/elementary";
import { SCRATCH } from "../../math/scratch";
import { Table } from "../../math/views";
import { Group, groups, satellites, sky } from "../position/sky";
import { solveSubset } from "./subsets";

export const MAX_EVENTS = MAX_SATELLITES + MAX_CONSTELLATIONS;
/** Multiple faults inside a constellation join its mode when the likeliest is below this share of it, as in MAAST. */
const MERGE_SHARE = 0.01;
/** Losing a constellation raises the levels most, so in a near tie the satellites are monitored first. */
const CONSTELLATION_HANDICAP = 0.99;
/** Keeps the product of all odds finite. */
const MAX_PROBABILITY = 1 - 1e-7;


@unmanaged
export class FaultEvent {
  /** Of being present at some time during the exposure. These give pNotMonitored. */
  exposedOdds: f64;
  /** Of being present at one instant. These give the priors. */
  odds: f64;
  /** These order the list. */
  rankedOdds: f64;
  /** As given, for comparing with pEmt. */
  probability: f64;
  satellites: u32;
  /** A combination that has this event may have no other on these satellites: one event stands for all of that. */
  claims: u32;
}

/** The odds of the faults among some independent events. */
@unmanaged
class Tally {
  any: f64;
  /** Of two or more. */
  multiple: f64;

  clear(): void {
    this.any = 0;
    this.multiple = 0;
  }


  @inline
  add(odds: f64): void {
    this.multiple += this.any * odds;
    this.any += odds + this.any * odds;
  }
}


@unmanaged
class EventList {
  count: i32;
}

export const eventList = changetype<EventList>(memory.data(offsetof<EventList>()));
/** By falling odds once `listEvents` returns. */
export const events = changetype<Table<FaultEvent>>(SCRATCH);
export const EVENTS_END = SCRATCH + (MAX_EVENTS + 1) * offsetof<FaultEvent>();
export const exposedTally = changetype<Tally>(memory.data(offsetof<Tally>()));
export const instantTally = changetype<Tally>(memory.data(offsetof<Tally>()));
const groupExposed = changetype<Tally>(memory.data(offsetof<Tally>()));
const groupInstant = changetype<Tally>(memory.data(offsetof<Tally>()));


@inline
function oddsOf(probability: f64): f64 {
  const capped = smaller(probability, MAX_PROBABILITY);
  return capped / (1 - capped);
}

function addEvent(probability: f64, durationS: f64, set: u32): FaultEvent {
  const event = events.at(eventList.count++);
  event.exposedOdds = oddsOf(probability * (1 + request.budget.exposureS / durationS));
  event.rankedOdds = event.exposedOdds;
  event.odds = oddsOf(probability);
  event.probability = probability;
  event.satellites = set;
  event.claims = set;
  exposedTally.add(event.exposedOdds);
  instantTally.add(event.odds);
  return event;
}

function listGroupEvents(group: Group): void {
  const members = group.members & sky.used;
  const constellation = request.constellations(group.source);
  const first = eventList.count;
  let likeliest = 0.0;
  let likeliestPair = 0.0;
  groupExposed.clear();
  groupInstant.clear();
  for (let rest = members; rest; rest &= rest - 1) {
    const pSat = satellites.at(ctz(rest)).geometry.pSat;
    if (pSat == 0) continue;
    const event = addEvent(pSat, constellation.durationSatS, 1 << ctz(rest));
    groupExposed.add(event.exposedOdds);
    groupInstant.add(event.odds);
    likeliestPair = larger(likeliestPair, likeliest * event.odds);
    likeliest = larger(likeliest, event.odds);
  }
  if (!members || constellation.pConst == 0) return;

  const whole = addEvent(constellation.pConst, constellation.durationConstS, members);
  const merges = likeliestPair <= MERGE_SHARE * whole.odds && solveSubset(members);
  // Whatever its satellites do meanwhile, a faulty constellation is the same mode.
  whole.exposedOdds *= 1 + groupExposed.any;
  whole.odds *= 1 + groupInstant.any;
  if (merges) {
    whole.exposedOdds += groupExposed.multiple;
    whole.odds += groupInstant.multiple;
    for (let i = first; i < eventList.count; i++) events.at(i).claims = members;
  }
  whole.rankedOdds = CONSTELLATION_HANDICAP * whole.exposedOdds;
}

function copyEvent(to: FaultEvent, from: FaultEvent): void {
  to.exposedOdds = from.exposedOdds;
  to.rankedOdds = from.rankedOdds;
  to.odds = from.odds;
  to.probability = from.probability;
  to.satellites = from.satellites;
  to.claims = from.claims;
}

/** Stable, so that ties keep the sky's order. */
function sortEvents(): void {
  const held = events.at(MAX_EVENTS);
  for (let i = 1; i < eventList.count; i++) {
    if (events.at(i - 1).rankedOdds >= events.at(i).rankedOdds) continue;
    copyEvent(held, events.at(i));
    let j = i;
    for (; j > 0 && events.at(j - 1).rankedOdds < held.rankedOdds; j--) copyEvent(events.at(j), events.at(j - 1));
    copyEvent(events.at(j), held);
  }
}

export function listEvents(): void {
  eventList.count = 0;
  exposedTally.clear();
  instantTally.clear();
  for (let g = 0; g < sky.groupCount; g++) listGroupEvents(groups.at(g));
  sortEvents();
}
