/** Turns the lock times of a receiver into RINEX's loss-of-lock flag. */
import { Table } from "../../math/views";
import { drops } from "../abi/blocks";
import { Observation, Protocol, SMOOTHING_TIME_S } from "../abi/generated";
import { bytesOf } from "../base/bytes";
import { satelliteIndex } from "../base/satellites";
import { isRanging } from "../base/signals";

/** Lock times and time tags are each rounded, so an unbroken lock can seem this much shorter than the time passed. */
const ROUNDING_MS = 2;
const HALF_CYCLE = 0x8000;
const UNWANTED = 0x4000;
const LAST_INDICATOR = 704;


@unmanaged
class Lock {
  /** The satellite, the signal and the two flags. */
  key: u16;
  lock: u16;
  timeMs: u32;
}

/** The least time for which a carrier has been held. MSM7's step doubles after every 32 values from 64 on. */
function lockMs(protocol: Protocol, lock: i32): i32 {
  if (protocol == Protocol.Ubx) return lock;
  if (lock > LAST_INDICATOR) return 0;
  const doublings = max(0, (lock >> 5) - 1);
  return (lock - 32 * doublings) << doublings;
}

/** MSM7's indicator for the time that MSM4's gives: 2^(indicator + 4) ms. */
export function extendedIndicator(standard: i32): i32 {
  return 32 * standard;
}

/** A time in milliseconds, which wraps. */
export function lockClock(time: f64): u32 {
  return <u32>(<u64>(time * 1000 + 0.5));
}

/** Its entries follow it. */
@unmanaged
export class Locks {
  /** Carriers come in much the same order each epoch, so a search starts where the last one ended. */
  private next: i32;
  private count: i32;
  private capacity: i32;

  start(capacity: i32): void {
    this.next = this.count = 0;
    this.capacity = capacity;
  }

  /** Whether the observation's carrier may have slipped since it was last given here. */
  maySlip(protocol: Protocol, observation: Observation, timeMs: u32): bool {
    const isWanted = isRanging(observation);
    const satellite = satelliteIndex(observation.system, observation.prn);
    const key = (satellite << 6) | observation.signal | (isWanted ? 0 : UNWANTED);
    const flaggedKey = key | (observation.halfCycle ? HALF_CYCLE : 0);
    const heldMs = lockMs(protocol, observation.lock);
    let index = this.find(key);
    // Once entries are given up, a carrier that is not known may be one of them.
    let isBroken = index < 0 && this.count == this.capacity;
    if (index < 0) index = this.makeRoom(isWanted, timeMs);
    else {
      const before = this.at(index);
      const elapsedMs = <i32>(timeMs - before.timeMs);
      const isShort = heldMs < lockMs(protocol, before.lock) || heldMs < elapsedMs - ROUNDING_MS;
      isBroken = elapsedMs < 0 || isShort || before.key != flaggedKey;
    }
    if (index < 0) return true;
    const entry = this.at(index);
    entry.key = <u16>flaggedKey;
    entry.lock = <u16>observation.lock;
    entry.timeMs = timeMs;
    this.next = index + 1;
    return isBroken || heldMs == 0;
  }

  /** -1 where there is none. */
  private find(key: i32): i32 {
    for (let step = 0, index = this.next; step < this.count; step++, index++) {
      if (index >= this.count) index = 0;
      if ((this.at(index).key & ~HALF_CYCLE) == key) return index;
    }
    return -1;
  }

  /**
   * A free entry, or one that has long gone unused. A signal that can be part of a pair also takes that of one which
   * cannot. -1 for none: were the oldest always taken, too many carriers would push each other out in turn.
   */
  private makeRoom(isWanted: bool, timeMs: u32): i32 {
    if (this.count < this.capacity) return this.count++;
    let spare = -1;
    for (let index = 0; index < this.capacity; index++) {
      const entry = this.at(index);
      if (timeMs - entry.timeMs > 1000 * SMOOTHING_TIME_S) return index;
      if (isWanted && entry.key & UNWANTED) spare = index;
    }
    drops.locks++;
    return spare;
  }

  private at(index: i32): Lock {
    return changetype<Table<Lock>>(bytesOf(this).from(LOCKS_HEAD_BYTES)).at(index);
  }
}

export const LOCKS_HEAD_BYTES: i32 = <i32>offsetof<Locks>();
export const LOCK_BYTES: i32 = <i32>offsetof<Lock>();
