/**
 * Combinations of events by falling probability, from a heap. Each combination has two successors, neither likelier
 * than itself: its last event swapped for the next one, and the next one added. That reaches every combination once.
 */
import { SCRATCH, SCRATCH_BYTES } from "../../math/scratch";
import { Table } from "../../math/views";
import { eventList, events, EVENTS_END } from "./events";

/** Well above the list's capacity, to allow for combinations that have no solution. */
export const MAX_COMBINATIONS = 432;


@unmanaged
class Entry {
  rankedOdds: f64;
  /** Bit i is event i. */
  members: u64;
}


@unmanaged
class Combination {
  exposedOdds: f64;
  rankedOdds: f64;
  odds: f64;
  /** The product of the events' probabilities as given. */
  probability: f64;
  satellites: u32;
  claims: u32;


  @inline
  clear(): void {
    this.exposedOdds = 1;
    this.rankedOdds = 1;
    this.odds = 1;
    this.probability = 1;
    this.satellites = 0;
    this.claims = 0;
  }

  include(index: i32): void {
    const event = events.at(index);
    this.exposedOdds *= event.exposedOdds;
    this.rankedOdds *= event.rankedOdds;
    this.odds *= event.odds;
    this.probability *= event.probability;
    this.satellites |= event.satellites;
    this.claims |= event.claims;
  }
}

/** The one that `nextCombination` found. */
export const combination = changetype<Combination>(memory.data(offsetof<Combination>()));
const heap = changetype<Table<Entry>>(EVENTS_END);
let heapSize = 0;


@inline
function place(index: i32, rankedOdds: f64, members: u64): void {
  heap.at(index).rankedOdds = rankedOdds;
  heap.at(index).members = members;
}

/** Queues `combination`, whose events are `members`, with the first event from `from` on that may join it. */
function queueSuccessor(members: u64, from: i32): void {
  let added = from;
  while (added < eventList.count && events.at(added).claims & combination.claims) added++;
  if (added >= eventList.count) return;
  const rankedOdds = combination.rankedOdds * events.at(added).rankedOdds;
  let index = heapSize++;
  for (; index > 0 && heap.at((index - 1) >> 1).rankedOdds < rankedOdds; index = (index - 1) >> 1) {
    place(index, heap.at((index - 1) >> 1).rankedOdds, heap.at((index - 1) >> 1).members);
  }
  place(index, rankedOdds, members | ((<u64>1) << added));
}

function takeLikeliest(): u64 {
  const likeliest = heap.at(0).members;
  const last = heap.at(--heapSize);
  let index = 0;
  for (let child = 1; child < heapSize; child = 2 * index + 1) {
    if (child + 1 < heapSize && heap.at(child + 1).rankedOdds > heap.at(child).rankedOdds) child++;
    if (heap.at(child).rankedOdds <= last.rankedOdds) break;
    place(index, heap.at(child).rankedOdds, heap.at(child).members);
    index = child;
  }
  place(index, last.rankedOdds, last.members);
  return likeliest;
}

export function startCombinations(): void {
  // The heap grows by at most one entry for each that is taken.
  if (EVENTS_END + (MAX_COMBINATIONS + 1) * offsetof<Entry>() > SCRATCH + SCRATCH_BYTES) ERROR("SCRATCH is too small");
  heapSize = 0;
  combination.clear();
  queueSuccessor(0, 0);
}

/** False when none is left. Call it at most MAX_COMBINATIONS times. */
export function nextCombination(): bool {
  if (heapSize == 0) return false;
  const members = takeLikeliest();
  const last = 63 - <i32>clz(members);
  const others = members ^ ((<u64>1) << last);
  combination.clear();
  for (let rest = others; rest; rest &= rest - 1) combination.include(<i32>ctz(rest));
  queueSuccessor(others, last + 1);
  combination.include(last);
  queueSuccessor(members, last + 1);
  return true;
}
