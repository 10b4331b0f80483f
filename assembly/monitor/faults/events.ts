/**
 * The independent events of the automatic fault list: each satellite, and each constellation.
 * Probabilities are kept as odds, p / (1 - p). That of a combination, and of nothing else, is then the product of its
 * events' odds times the probability of no fault at all.
 */
import { larger, smaller } from "../../math/elementary";
import { Table } from "../../math/views";
import { MAX_CONSTELLATIONS, MAX_SATELLITES } from "../abi/generated";
import { request, SCRATCH } from "../abi/memory";
import { satellites, sky, System, systems } from "../position/sky";
import { pay } from "../work/account";
import { EVENT_MOVES } from "../work/costs";
import { canSpare } from "./subsets";

const MAX_EVENTS = MAX_SATELLITES + MAX_CONSTELLATIONS;
/** Multiple faults inside a constellation join its mode when the likeliest is below this share of it, as in MAAST. */
const MERGE_SHARE = 0.01;
/** Keeps the product of all odds finite. */
const MAX_PROBABILITY = 1 - 1e-7;

/** One event, or several at once. */
@unmanaged
export class FaultEvent {
  /** Of being present at some time during the exposure. These order the list, and give pNotMonitored. */
  exposedOdds: f64;
  /** Of being present at one instant. These give the priors. */
  odds: f64;
  /** As given, for comparing with pEmt. */
  probability: f64;
  satellites: u32;
  /** A combination that has this event may have no other on these satellites: one event stands for all of that. */
  claims: u32;

  set(odds: f64, exposedOdds: f64, satellites: u32): void {
    this.exposedOdds = exposedOdds;
    this.odds = odds;
    this.probability = odds;
    this.satellites = satellites;
    this.claims = satellites;
  }

  copy(other: FaultEvent): void {
    this.exposedOdds = other.exposedOdds;
    this.odds = other.odds;
    this.probability = other.probability;
    this.satellites = other.satellites;
    this.claims = other.claims;
  }

  include(other: FaultEvent): void {
    this.exposedOdds *= other.exposedOdds;
    this.odds *= other.odds;
    this.probability *= other.probability;
    this.satellites |= other.satellites;
    this.claims |= other.claims;
  }
}


@unmanaged
class Events {
  count: i32;
  /** The odds of any fault at all: during the exposure, and at one instant. */
  anyExposed: f64;
  anyInstant: f64;
  /** The odds of the combinations that no one event stands for, during the exposure. */
  combinedExposed: f64;
  /** Those of the likeliest two satellites of one constellation. */
  likeliestPairExposed: f64;

  at(index: i32): FaultEvent {
    return changetype<Table<FaultEvent>>(changetype<usize>(this) + offsetof<Events>()).at(index);
  }
}

export const events = changetype<Events>(SCRATCH);
/** There is room for one more event, for sorting. */
export const EVENTS_END = SCRATCH + offsetof<Events>() + (MAX_EVENTS + 1) * offsetof<FaultEvent>();

function oddsOf(probability: f64): f64 {
  const capped = smaller(probability, MAX_PROBABILITY);
  return capped / (1 - capped);
}

function addEvent(probability: f64, durationS: f64, set: u32): FaultEvent {
  const event = events.at(events.count++);
  event.set(oddsOf(probability), oddsOf(probability * (1 + request.budget.exposureS / durationS)), set);
  event.probability = probability;
  events.anyExposed += event.exposedOdds + events.anyExposed * event.exposedOdds;
  events.anyInstant += event.odds + events.anyInstant * event.odds;
  return event;
}

function listSystemEvents(system: System): void {
  const members = system.members & sky.used;
  const constellation = request.constellations(system.source);
  const first = events.count;
  let likeliest = 0.0;
  let likeliestPair = 0.0;
  // The odds that any of its satellites is faulty, and that several are.
  let anyExposed = 0.0;
  let anyInstant = 0.0;
  let severalExposed = 0.0;
  let severalInstant = 0.0;
  for (let rest = members; rest; rest &= rest - 1) {
    const pSat = satellites.at(ctz(rest)).geometry.pSat;
    if (pSat == 0) continue;
    const event = addEvent(pSat, constellation.durationSatS, 1 << ctz(rest));
    severalExposed += anyExposed * event.exposedOdds;
    severalInstant += anyInstant * event.odds;
    anyExposed += event.exposedOdds + anyExposed * event.exposedOdds;
    anyInstant += event.odds + anyInstant * event.odds;
    likeliestPair = larger(likeliestPair, likeliest * event.odds);
    likeliest = larger(likeliest, event.odds);
  }
  const exposure = 1 + request.budget.exposureS / constellation.durationSatS;
  events.likeliestPairExposed = larger(likeliestPair * exposure * exposure, events.likeliestPairExposed);
  if (!members || constellation.pConst == 0) return;

  const whole = addEvent(constellation.pConst, constellation.durationConstS, members);
  const merges = likeliestPair <= MERGE_SHARE * whole.odds && canSpare(members);
  // Whatever its satellites do meanwhile, a faulty constellation is the same mode.
  whole.exposedOdds *= 1 + anyExposed;
  whole.odds *= 1 + anyInstant;
  if (!merges) return;
  whole.exposedOdds += severalExposed;
  whole.odds += severalInstant;
  for (let i = first; i < events.count; i++) events.at(i).claims = members;
}

/** Stable, so that ties keep the sky's order. */
function sortEvents(): void {
  const held = events.at(MAX_EVENTS);
  for (let i = 1; i < events.count; i++) {
    if (events.at(i - 1).exposedOdds >= events.at(i).exposedOdds || !pay(EVENT_MOVES, i)) continue;
    held.copy(events.at(i));
    let j = i;
    for (; j > 0 && events.at(j - 1).exposedOdds < held.exposedOdds; j--) events.at(j).copy(events.at(j - 1));
    events.at(j).copy(held);
  }
}

/** By falling odds. */
export function listEvents(): void {
  events.count = 0;
  events.anyExposed = 0;
  events.anyInstant = 0;
  events.likeliestPairExposed = 0;
  for (let c = 0; c < sky.systemCount; c++) listSystemEvents(systems.at(c));
  events.combinedExposed = events.anyExposed;
  for (let i = 0; i < events.count; i++) events.combinedExposed -= events.at(i).exposedOdds;
  sortEvents();
}
