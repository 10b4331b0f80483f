/** While an automatic list is made: where the probability of faults has gone so far. None may be lost. */
import { larger, smaller } from "../../math/elementary";
import { Table } from "../../math/views";
import { Figure } from "../abi/generated";
import { request, result } from "../abi/memory";
import { sky, systems } from "../position/sky";
import { pay } from "../work/account";
import { LIST_PASS } from "../work/costs";
import { events, EVENTS_END, FaultEvent } from "./events";
import { FAULT_FREE, FaultList, MAX_MODES, notePassedOver } from "./modes";
import { canSpare, exclusionsBlockedBy } from "./subsets";

/** More than the rounding of the sums of odds, relative to their total. */
const ROUNDING_ALLOWANCE = 1e-13;

/** Beside each mode of the list. */
@unmanaged
class Listing {
  pExposed: f64;
  /** How much the position needs the mode's satellites. */
  cost: f64;
}

export const listings = changetype<Table<Listing>>(EVENTS_END);
/** From here on, the scratch area is for the search of the list that is being made. */
export const SEARCH_ROOM = EVENTS_END + MAX_MODES * offsetof<Listing>();

/** The mode that already monitors these satellites; else FAULT_FREE. */
export function duplicateOf(set: u32, list: FaultList): i32 {
  // Only a set that holds a constellation can arise twice: from that one's event, and from its satellites' own.
  for (let c = 0; c < sky.systemCount; c++) {
    const members = systems.at(c).members & sky.used;
    if (members && (set & members) == members) return list.indexOf(set);
  }
  return FAULT_FREE;
}

/** Its probabilities are those of the exposure. */
@unmanaged
class Ledger {
  pNoFault: f64;
  pNoFaultExposed: f64;
  /** Not yet looked at. */
  pUnlisted: f64;
  /** With no solution, or spared. */
  pPassedOver: f64;
  /** Left out for the sake of an exclusion. */
  pSpared: f64;
  /** Bit c: no listed mode blocks the exclusion of system c. */
  excludable: u32;

  get pNotMonitored(): f64 {
    return smaller(larger(this.pUnlisted, 0) + this.pPassedOver, 1);
  }

  /** Empties the list. `excludable` has a bit for each system whose exclusion is to be kept possible. */
  open(excludable: u32, list: FaultList): bool {
    list.clear();
    if (!pay(LIST_PASS)) return false;
    if (request.figure == Figure.Unmonitored) result.faultCount = 0;
    this.pNoFault = 1 / (1 + events.anyInstant);
    this.pNoFaultExposed = 1 / (1 + events.anyExposed);
    this.pUnlisted = events.anyExposed * this.pNoFaultExposed * (1 + ROUNDING_ALLOWANCE);
    this.pPassedOver = 0;
    this.pSpared = 0;
    this.excludable = excludable;
    return true;
  }

  pExposedOf(fault: FaultEvent): f64 {
    return fault.exposedOdds * this.pNoFaultExposed;
  }

  /** Adds the fault to a mode of the same satellites. */
  enter(fault: FaultEvent, index: i32, list: FaultList): void {
    const pExposed = this.pExposedOf(fault);
    const prior = fault.odds * this.pNoFault;
    // Without the (1 - p) factors, so that a pSat equal to pEmt counts.
    list.at(index).absorb(prior, fault.probability >= request.budget.pEmt);
    listings.at(index).pExposed += pExposed;
    list.exposureFactor = larger(pExposed / prior, list.exposureFactor);
  }

  /** Gives the fault a mode of its own, in place of whatever had that index. */
  enterAfresh(fault: FaultEvent, index: i32, list: FaultList): void {
    list.at(index).set(fault.satellites, 0, false);
    listings.at(index).pExposed = 0;
    this.enter(fault, index, list);
  }

  /** The list must have a free place. */
  passOver(fault: FaultEvent, list: FaultList): void {
    this.pPassedOver += this.pExposedOf(fault);
    list.at(list.count).set(fault.satellites, this.pExposedOf(fault), false);
    notePassedOver(list.at(list.count));
  }

  /** Takes a fault from what is unlisted, and monitors it or passes it over. True if it gets a mode. */
  offer(fault: FaultEvent, list: FaultList): bool {
    const pExposed = this.pExposedOf(fault);
    this.pUnlisted -= pExposed;
    const duplicate = duplicateOf(fault.satellites, list);
    if (duplicate != FAULT_FREE) {
      this.enter(fault, duplicate, list);
      return false;
    }
    const blocked = exclusionsBlockedBy(fault.satellites, this.excludable);
    const hasSolution = canSpare(fault.satellites);
    const isSpared = hasSolution && blocked != 0 && this.pPassedOver + pExposed < request.budget.pThres;
    if (isSpared) this.pSpared += pExposed;
    if (isSpared || !hasSolution) {
      this.passOver(fault, list);
      return false;
    }
    this.excludable &= ~blocked;
    this.enterAfresh(fault, list.count++, list);
    return true;
  }
}

export const ledger = changetype<Ledger>(memory.data(offsetof<Ledger>()));
