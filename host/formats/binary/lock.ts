import type { GpsSeconds } from "../../gnss/time.js";

/** Lock times and time tags are each rounded, so an unbroken lock can seem this much shorter than the time passed. */
const ROUNDING_S = 0.002;

interface Lock {
  time: GpsSeconds;
  lockS: number;
  halfCycle: boolean;
}

/** Turns the lock times of a receiver into RINEX's loss-of-lock flag. */
export class LockTracker {
  private readonly locks = new Map<string, Lock>();

  /**
   * Whether a carrier may have slipped since it was last given here. `lockS` is the least time for which it has been
   * held, and `halfCycle` is a flag that changes when the receiver may have moved it by half a cycle.
   */
  maySlip(signal: string, time: GpsSeconds, lockS: number, halfCycle: boolean): boolean {
    const before = this.locks.get(signal);
    this.locks.set(signal, { time, lockS, halfCycle });
    if (lockS === 0) return true;
    if (!before) return false;
    const elapsedS = time - before.time;
    return elapsedS < 0 || lockS < before.lockS || lockS < elapsedS - ROUNDING_S || halfCycle !== before.halfCycle;
  }
}
