/** Joins the MSMs of an epoch, and delivers it as soon as the last has come. */
import type { System } from "../../gnss/signals.js";
import type { GpsSeconds } from "../../gnss/time.js";
import { LockTracker } from "../binary/lock.js";
import type { LogNotes } from "../binary/notes.js";
import type { ObservationEpoch, SignalObservation } from "../../gnss/records.js";
import type { MsmCell } from "./msm.js";

/** The measurements of one message. */
export interface EpochPart {
  system: System;
  station: number;
  time: GpsSeconds;
  cells: MsmCell[];
}

/** Three systems of 64 satellites and 32 signals would fill 96. */
const MAX_PARTS = 128;

export class EpochAssembler {
  private parts: EpochPart[] = [];
  private previous: { epoch: ObservationEpoch; station: number; markedLast: boolean } | undefined;
  /** False once the stream has gone on with an epoch that it had marked as complete. */
  private trustsMarks = true;
  private readonly locks = new LockTracker();

  constructor(
    private readonly notes: LogNotes,
    private readonly emit: (epoch: ObservationEpoch) => void,
  ) {}

  add(part: EpochPart): void {
    if (part.time === this.previous?.epoch.time) return this.rejectLate(part, this.previous);
    if (this.parts.some((held) => endsEpochOf(held, part))) {
      // BeiDou's part of the new epoch may have come first.
      const early = this.parts.filter((held) => held.time === part.time);
      this.parts = this.parts.filter((held) => held.time !== part.time);
      this.deliver(false);
      this.parts = early;
    }
    if (this.parts.length < MAX_PARTS) this.parts.push(part);
    else this.notes.skip("repeated MSMs");
  }

  /** An MSM of any system said that it is the last of its epoch. */
  markLast(): void {
    if (this.trustsMarks) this.deliver(true);
  }

  end(): void {
    if (this.parts.length === 0) return;
    // Some streams never mark the last message, as when a caster has filtered out the system that did.
    if (!this.trustsMarks || !this.previous?.markedLast) return this.deliver(false);
    this.notes.skip("epochs cut short");
    this.notes.warn("the log ends in the middle of an epoch, which is left out");
  }

  private rejectLate(part: EpochPart, { epoch, station }: { epoch: ObservationEpoch; station: number }): void {
    if (part.station !== station) return this.notes.reject("MSMs of a second station");
    if (epoch.satellites.some(({ id }) => id[0] === part.system) || !part.cells.some(isMeasured)) {
      return this.notes.skip("repeated MSMs");
    }
    this.trustsMarks = false;
    this.notes.skip("MSMs that came after the end of their epoch");
    this.notes.warn("an epoch goes on after its last message, so from here each is held until the next begins");
  }

  private deliver(markedLast: boolean): void {
    if (this.parts.length === 0) return;
    const { time, station } = this.parts.find((part) => part.system !== "C") ?? this.parts[0];
    const satellites = new Map<string, SignalObservation[]>();
    for (const part of this.parts.splice(0)) {
      if (part.station !== station) this.notes.reject("MSMs of a second station");
      else if (part.time !== time) this.notes.reject("BeiDou MSMs whose time is not that of their epoch");
      else for (const cell of part.cells) this.addCell(satellites, cell, time);
    }
    const restarted = this.previous !== undefined && station !== this.previous.station;
    if (restarted) this.notes.warn(`the station changes to ${station}, and smoothing starts again`, "station change");
    const observed = Array.from(satellites, ([id, signals]) => ({ id, signals }));
    this.previous = { epoch: { kind: "epoch", time, restarted, satellites: observed }, station, markedLast };
    this.emit(this.previous.epoch);
  }

  private addCell(satellites: Map<string, SignalObservation[]>, cell: MsmCell, time: GpsSeconds): void {
    const { id, code, pseudorangeM, carrierCycles } = cell;
    const signals = satellites.get(id) ?? [];
    if (!isMeasured(cell) || signals.some((signal) => signal.code === code)) return;
    const lossOfLock = carrierCycles !== undefined && this.locks.maySlip(id + code, time, cell.lockS, cell.halfCycle);
    signals.push({ code, pseudorangeM, carrierCycles, lossOfLock });
    satellites.set(id, signals);
  }
}

/** Receivers get BeiDou's 14 s wrong in several ways, so its time never ends an epoch of the others, nor theirs its. */
function endsEpochOf(held: EpochPart, next: EpochPart): boolean {
  return held.time !== next.time && (held.system === "C") === (next.system === "C");
}

function isMeasured({ pseudorangeM, carrierCycles }: MsmCell): boolean {
  return pseudorangeM !== undefined || carrierCycles !== undefined;
}
