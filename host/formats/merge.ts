/** Several files of one receiver as one stream. */
import { InputError } from "../errors.js";
import { formatGpsTime } from "../gnss/time.js";
import type { GnssRecord, ObservationEpoch, ReadOptions, SourceInfo } from "./records.js";
import type { Source } from "./source.js";
import { SAME_EPOCH_S } from "./time-order.js";

/** One measurement differs between formats by centimetres at most; two receivers' clocks and noise differ by more. */
const SAME_RANGE_M = 0.1;
/** Headers often hold a single-point position. */
const SAME_SITE_M = 200;

function areApart({ approximateEcefM: a }: SourceInfo, { approximateEcefM: b }: SourceInfo): boolean {
  return a !== undefined && b !== undefined && Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) > SAME_SITE_M;
}

/** Adds to `epoch` what only `other` has. Returns whether the pseudoranges they share agree, if they share any. */
function absorb(epoch: ObservationEpoch, other: ObservationEpoch): boolean | undefined {
  let shared = 0;
  let agreeing = 0;
  epoch.restarted ||= other.restarted;
  for (const satellite of other.satellites) {
    const own = epoch.satellites.find(({ id }) => id === satellite.id);
    if (!own) epoch.satellites.push(satellite);
    for (const signal of own ? satellite.signals : []) {
      const twin = own?.signals.find(({ code }) => code === signal.code);
      if (!twin) own?.signals.push(signal);
      else if (twin.pseudorangeM !== undefined && signal.pseudorangeM !== undefined) {
        shared++;
        if (Math.abs(twin.pseudorangeM - signal.pseudorangeM) < SAME_RANGE_M) agreeing++;
      }
    }
  }
  return shared === 0 ? undefined : 2 * agreeing >= shared;
}

export class Merger {
  /** Those that have epochs left. */
  private active: Source[];
  private previous: Source | undefined;
  private readonly started = new Set<Source>();
  /** Pairs of files that have been found to overlap. */
  private readonly overlaps = new Map<Source, Set<Source>>();

  constructor(
    sources: Source[],
    private readonly warn: ReadOptions["warn"],
  ) {
    // Where files overlap the first is preferred, and that must not depend on the order of the arguments.
    this.active = sources.toSorted((a, b) => a.nextTime - b.nextTime || (a.info.name < b.info.name ? -1 : 1));
  }

  async *batches(): AsyncIterable<GnssRecord[]> {
    while (this.active.length > 0) {
      const batch: GnssRecord[] = [];
      const starved = this.fill(batch);
      starved.takeEphemerides(batch);
      if (batch.length > 0) yield batch;
      if (starved.starved) await starved.read();
      else this.active = this.active.filter((source) => source !== starved);
    }
  }

  /** Merges epochs into `batch` until a file that is due has none at hand, and returns that file. */
  private fill(batch: GnssRecord[]): Source {
    for (;;) {
      const time = this.active.reduce((earliest, source) => Math.min(earliest, source.nextTime), Infinity);
      const due = this.active.filter(({ nextTime }) => nextTime < time + SAME_EPOCH_S || nextTime === Infinity);
      const starved = due.find((source) => source.nextEpoch === undefined);
      if (starved) return starved;

      const [leader, ...others] = due;
      const epoch = this.take(leader, batch);
      for (const other of others) this.combine(epoch, leader, this.take(other, batch), other);
      if (leader !== this.previous) this.handOver(epoch, leader);
      batch.push(epoch);
    }
  }

  private take(source: Source, batch: GnssRecord[]): ObservationEpoch {
    const epoch = source.nextEpoch as ObservationEpoch;
    source.takeEphemerides(batch);
    source.passEpoch();
    return epoch;
  }

  private combine(epoch: ObservationEpoch, leader: Source, twin: ObservationEpoch, other: Source): void {
    const sameReceiver = absorb(epoch, twin) ?? !areApart(leader.info, other.info);
    if (!sameReceiver) throw twoReceivers(other, leader, epoch);
    this.noteOverlap(other, leader, epoch, "the epochs that both hold are used once");
  }

  private handOver(epoch: ObservationEpoch, source: Source): void {
    const { previous } = this;
    const resumes = this.started.has(source);
    this.previous = source;
    this.started.add(source);
    if (!previous || this.overlap(source, previous)) return;
    const apart = areApart(source.info, previous.info);
    if (resumes && apart) throw twoReceivers(source, previous, epoch);
    if (resumes) this.noteOverlap(source, previous, epoch, "their epochs are taken in turn");
    // Nothing has shown that the two files count their carriers alike.
    epoch.restarted ||= apart;
  }

  private overlap(a: Source, b: Source): boolean {
    return this.overlaps.get(a)?.has(b) === true || this.overlaps.get(b)?.has(a) === true;
  }

  private noteOverlap(source: Source, other: Source, epoch: ObservationEpoch, outcome: string): void {
    if (this.overlap(source, other)) return;
    this.overlaps.set(source, (this.overlaps.get(source) ?? new Set<Source>()).add(other));
    this.warn?.(`${source.info.name}, ${formatGpsTime(epoch.time)}: it overlaps ${other.info.name}; ${outcome}`);
  }
}

function twoReceivers(source: Source, other: Source, epoch: ObservationEpoch): InputError {
  const problem = `it covers the same time as ${other.info.name} but is from another receiver; give one at a time`;
  return new InputError(source.info.name, formatGpsTime(epoch.time), problem);
}
