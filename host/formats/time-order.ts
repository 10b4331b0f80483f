import { formatGpsTime } from "../gnss/time.js";
import type { GnssRecord, ObservationEpoch } from "../gnss/records.js";
import type { SourceLog } from "./source-log.js";

/** Time tags closer than this are the same epoch. It covers the rounding of RTCM, and no receiver is as fast. */
export const SAME_EPOCH_S = 0.0006;
/** A live epoch is not kept waiting for the next, unless it leaps ahead by more than this. */
const TRUSTED_LIVE_STEP_S = 6 * 3600;

/**
 * Keeps one file's epochs strictly ascending. Each waits for its successor, so that a single time tag far in the future
 * costs that epoch, and not all that follow it.
 */
export class TimeOrder {
  private last = -Infinity;
  private waiting: ObservationEpoch | undefined;
  /** Ephemerides that came after the waiting epoch. */
  private behind: GnssRecord[] = [];
  private disordered = false;

  constructor(
    private readonly log: SourceLog,
    private readonly live: boolean,
  ) {}

  push(records: GnssRecord[]): GnssRecord[] {
    const passed: GnssRecord[] = [];
    for (const record of records) {
      if (record.kind === "epoch") this.admit(record, passed);
      else (this.waiting ? this.behind : passed).push(record);
    }
    return passed;
  }

  end(): GnssRecord[] {
    const passed: GnssRecord[] = [];
    this.release(passed);
    return passed;
  }

  private admit(epoch: ObservationEpoch, passed: GnssRecord[]): void {
    const newest = this.waiting?.time ?? this.last;
    if (Math.abs(epoch.time - newest) < SAME_EPOCH_S) return this.drop(epoch, "repeated epochs", "it is repeated");
    if (epoch.time < this.last + SAME_EPOCH_S) {
      return this.drop(epoch, "epochs out of order", `time runs backwards from ${formatGpsTime(newest)}`);
    }
    if (this.waiting && epoch.time < this.waiting.time) {
      this.drop(this.waiting, "epochs out of order", `time runs backwards from it to ${formatGpsTime(epoch.time)}`);
      this.waiting = undefined;
      epoch.restarted = true;
    }
    this.release(passed);
    this.disordered = false;
    this.waiting = epoch;
    if (this.live && (this.last === -Infinity || epoch.time - this.last < TRUSTED_LIVE_STEP_S)) this.release(passed);
  }

  private release(passed: GnssRecord[]): void {
    if (this.waiting) {
      passed.push(this.waiting);
      this.last = this.waiting.time;
      this.waiting = undefined;
    }
    for (const record of this.behind.splice(0)) passed.push(record);
  }

  /** One warning serves a run of them. */
  private drop(epoch: ObservationEpoch, label: string, cause: string): void {
    this.log.skip(label);
    if (!this.disordered) this.log.warn(formatGpsTime(epoch.time), `the epoch is left out: ${cause}`);
    this.disordered = true;
  }
}
