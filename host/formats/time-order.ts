import type { AnyRecord, ObservationEpoch } from "../gnss/records.js";
import { formatGpsTime, type GpsSeconds } from "../gnss/time.js";
import type { SourceLog } from "./reader.js";

/** Time tags closer than this are the same epoch. It covers the rounding of RTCM, and no receiver is as fast. */
export const SAME_EPOCH_S = 0.0006;
/** A live epoch is not kept waiting for the next, unless it leaps ahead by more than this. */
const TRUSTED_LIVE_STEP_S = 6 * 3600;
/** A step is a leap when it is longer than this, and this many times the one before. */
const MIN_LEAP_S = 10;
const LEAP_IN_STEPS = 2.5;
const MAX_RUNS = 64;

/** The times that a file has had, as its last runs of epochs with no leap. */
class Past {
  private readonly runs: { first: GpsSeconds; last: GpsSeconds }[] = [];
  /** The last step that was no leap, and the last leap. */
  private stepS = 0;
  private leapS = Infinity;
  last = -Infinity;

  add(time: GpsSeconds): void {
    const stepS = time - this.last;
    const run = this.runs.at(-1);
    // Two steps alike are a new interval, however long.
    const isUsual = stepS <= MIN_LEAP_S || stepS <= LEAP_IN_STEPS * this.stepS;
    const isRepeated = run?.first === run?.last && Math.abs(stepS - this.leapS) < 1;
    this.last = time;
    if (run && stepS > 0 && (isUsual || isRepeated)) {
      run.last = time;
      this.stepS = stepS;
      if (!isUsual) this.leapS = Infinity;
      return;
    }
    if (this.runs.push({ first: time, last: time }) > MAX_RUNS) this.runs.shift();
    this.leapS = stepS;
  }

  has(time: GpsSeconds): boolean {
    return this.runs.some(({ first, last }) => time > first - SAME_EPOCH_S && time < last + SAME_EPOCH_S);
  }

  /** False times that last for longer than they leapt run into the true ones, which then seem to be repeats. */
  undoesLeap(stepS: number): boolean {
    return this.leapS > 0 && Math.abs(this.leapS + stepS - 2 * this.stepS) < this.stepS / 2;
  }
}

/**
 * Leaves out the epochs that a file repeats, and a single one whose time tag its neighbours contradict: each waits for
 * its successor. Where time goes back and then on, either side may be the true one. All of that is passed on, for the
 * front end to decide.
 */
export class TimeOrder {
  private readonly past = new Past();
  private waiting: ObservationEpoch | undefined;
  /** Ephemerides that came after the waiting epoch. */
  private behind: AnyRecord[] = [];
  private disordered = false;

  constructor(
    private readonly log: SourceLog,
    private readonly live: boolean,
  ) {}

  push(records: AnyRecord[]): AnyRecord[] {
    const passed: AnyRecord[] = [];
    for (const record of records) {
      if (record.kind === "epoch") this.admit(record, passed);
      else (this.waiting ? this.behind : passed).push(record);
    }
    return passed;
  }

  end(): AnyRecord[] {
    const passed: AnyRecord[] = [];
    if (this.waiting && this.waiting.time < this.past.last) this.dropBackward(this.waiting);
    this.release(passed);
    return passed;
  }

  private admit(epoch: ObservationEpoch, passed: AnyRecord[]): void {
    const { past } = this;
    const { time } = epoch;
    if (Math.abs(time - (this.waiting?.time ?? past.last)) < SAME_EPOCH_S) {
      return this.drop(epoch, "repeated epochs", "it is repeated");
    }
    if (this.waiting && this.waiting.time < past.last) this.settleTurn(this.waiting, time, passed);
    if (time < past.last + SAME_EPOCH_S) {
      const isNew = !past.has(time) || past.undoesLeap(time - (this.waiting?.time ?? past.last));
      if (!isNew) return this.dropBackward(epoch);
    } else if (this.waiting && time < this.waiting.time) {
      this.drop(this.waiting, "epochs out of order", `time runs backwards from it to ${formatGpsTime(time)}`);
      epoch.restarted = true;
    }
    this.release(passed);
    this.waiting = epoch;
    if (time < past.last) return;
    this.disordered = false;
    if (this.live && (past.last === -Infinity || time - past.last < TRUSTED_LIVE_STEP_S)) this.release(passed);
  }

  /** `turn` went back, and is kept if the next epoch goes on from it. */
  private settleTurn(turn: ObservationEpoch, next: GpsSeconds, passed: AnyRecord[]): void {
    const { last } = this.past;
    if (next < turn.time || next > last - SAME_EPOCH_S) return this.dropBackward(turn);
    const problem = `time goes back from ${formatGpsTime(last)}, and on from here: the times before or after are wrong`;
    this.log.warn(formatGpsTime(turn.time), problem);
    this.release(passed);
  }

  private release(passed: AnyRecord[]): void {
    if (this.waiting) {
      passed.push(this.waiting);
      this.past.add(this.waiting.time);
      this.waiting = undefined;
    }
    for (const record of this.behind.splice(0)) passed.push(record);
  }

  private dropBackward(epoch: ObservationEpoch): void {
    const newest = Math.max(this.waiting?.time ?? -Infinity, this.past.last);
    this.drop(epoch, "epochs out of order", `time runs backwards from ${formatGpsTime(newest)}`);
  }

  /** One warning serves a run of them. */
  private drop(epoch: ObservationEpoch, label: string, cause: string): void {
    if (epoch === this.waiting) this.waiting = undefined;
    this.log.skip(label);
    if (!this.disordered) this.log.warn(formatGpsTime(epoch.time), `the epoch is left out: ${cause}`);
    this.disordered = true;
  }
}
