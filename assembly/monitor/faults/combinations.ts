/**
 * Combinations of events by falling probability, from a heap. Each combination has two successors, neither likelier
 * than itself: its last event swapped for the next one, and the next one added. That reaches every combination once.
 */
import { Table } from "../../math/views";
import { Events, FaultEvent } from "./events";

/** Well above the list's capacity, to allow for combinations that have no solution. */
export const MAX_COMBINATIONS = 432;


@unmanaged
class Entry {
  exposedOdds: f64;
  /** Bit i is event i. */
  members: u64;
}


@unmanaged
export class Combinations {
  size: i32;
  taken: i32;

  start(events: Events, combination: FaultEvent): void {
    this.size = 0;
    this.taken = 0;
    combination.clear();
    this.queueSuccessor(events, combination, 0, 0);
  }

  /** Those of the combination that `take` would give; 0 if it has none left to give. */
  @inline
  get nextOdds(): f64 {
    return this.size > 0 && this.taken < MAX_COMBINATIONS ? this.at(0).exposedOdds : 0;
  }

  /** What the work of `take` grows with. */
  get nextSize(): i32 {
    return <i32>popcnt(this.at(0).members) + 32 - clz(this.size);
  }

  take(events: Events, combination: FaultEvent): void {
    const members = this.takeLikeliest();
    const last = 63 - <i32>clz(members);
    const others = members ^ ((<u64>1) << last);
    combination.clear();
    for (let rest = others; rest; rest &= rest - 1) combination.include(events.at(<i32>ctz(rest)));
    this.queueSuccessor(events, combination, others, last + 1);
    combination.include(events.at(last));
    this.queueSuccessor(events, combination, members, last + 1);
  }


  @inline
  private at(index: i32): Entry {
    return changetype<Table<Entry>>(changetype<usize>(this) + offsetof<Combinations>()).at(index);
  }


  @inline
  private place(index: i32, exposedOdds: f64, members: u64): void {
    this.at(index).exposedOdds = exposedOdds;
    this.at(index).members = members;
  }

  /** Queues `combination`, whose events are `members`, with the first event from `from` on that may join it. */
  private queueSuccessor(events: Events, combination: FaultEvent, members: u64, from: i32): void {
    let added = from;
    while (added < events.count && events.at(added).claims & combination.claims) added++;
    if (added >= events.count) return;
    const exposedOdds = combination.exposedOdds * events.at(added).exposedOdds;
    let index = this.size++;
    for (; index > 0 && this.at((index - 1) >> 1).exposedOdds < exposedOdds; index = (index - 1) >> 1) {
      this.place(index, this.at((index - 1) >> 1).exposedOdds, this.at((index - 1) >> 1).members);
    }
    this.place(index, exposedOdds, members | ((<u64>1) << added));
  }

  private takeLikeliest(): u64 {
    const likeliest = this.at(0).members;
    const last = this.at(--this.size);
    let index = 0;
    for (let child = 1; child < this.size; child = 2 * index + 1) {
      if (child + 1 < this.size && this.at(child + 1).exposedOdds > this.at(child).exposedOdds) child++;
      if (this.at(child).exposedOdds <= last.exposedOdds) break;
      this.place(index, this.at(child).exposedOdds, this.at(child).members);
      index = child;
    }
    this.place(index, last.exposedOdds, last.members);
    this.taken++;
    return likeliest;
  }
}

/** The heap grows by at most one entry for each that is taken. */
export const COMBINATIONS_BYTES = <i32>offsetof<Combinations>() + (MAX_COMBINATIONS + 1) * <i32>offsetof<Entry>();
