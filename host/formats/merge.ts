/** Several files of one receiver as one stream. */
import type { AnyRecord, ObservationEpoch } from "../gnss/records.js";
import { formatGpsTime, type GpsSeconds } from "../gnss/time.js";
import type { InputError } from "../input/errors.js";
import type { Chunks } from "./containers/bytes.js";
import type { PlainFile } from "./containers/unpack.js";
import { MAX_HELD_EPHEMERIDES, SourceLog, type DecoderClass, type ReadOptions } from "./reader.js";
import { SAME_EPOCH_S, TimeOrder } from "./time-order.js";

/** One measurement differs between formats by centimetres at most; two receivers' clocks and noise differ by more. */
const SAME_RANGE_M = 0.1;
/** Headers often hold a single-point position. */
const SAME_SITE_M = 200;
const OTHER_SITE = "is from another site";

/** One file's records, and a place in them. */
export class Source {
  readonly log: SourceLog;
  /** No epoch still to come is earlier. Infinite once none is left. */
  nextTime: GpsSeconds = -Infinity;
  nextEpoch: ObservationEpoch | undefined;
  /** Those that come before the next epoch. */
  readonly ephemerides: AnyRecord[] = [];
  hasLedAnEpoch = false;
  overlapsAnother = false;
  /** Undefined while the file is closed. */
  private batches: AsyncGenerator<AnyRecord[]> | undefined;
  /** What is left of the last batch. */
  private rest: Iterable<AnyRecord> = [];

  constructor(
    readonly file: Omit<PlainFile, "stream">,
    opened: Chunks,
    private readonly Decoder: DecoderClass,
    private readonly options: ReadOptions,
  ) {
    this.log = new SourceLog(file.name, options.warn);
    this.log.info.wrappings = file.wrappings;
    this.batches = this.decode(opened);
  }

  /** Whether `read` has to be called before the next epoch is known. */
  get starved(): boolean {
    return this.nextEpoch === undefined && this.nextTime < Infinity;
  }

  /** Reads one more batch. */
  async read(): Promise<void> {
    const next = await (this.batches ??= this.decode(this.file.open())).next();
    if (next.done) this.nextTime = Infinity;
    else this.rest = next.value.values();
    this.findEpoch();
    checkEphemerisCount(this.ephemerides, this.log);
  }

  /** Call only where `nextEpoch` is known. */
  takeEpoch(ephemeridesInto: AnyRecord[]): ObservationEpoch {
    const epoch = this.nextEpoch as ObservationEpoch;
    this.takeEphemerides(ephemeridesInto);
    this.findEpoch();
    return epoch;
  }

  takeEphemerides(into: AnyRecord[]): void {
    for (const record of this.ephemerides.splice(0)) into.push(record);
  }

  /** Frees the file and what was read of it. The next `read` starts again from its first byte. */
  async close(): Promise<void> {
    await this.batches?.return(undefined);
    this.batches = this.nextEpoch = undefined;
    this.rest = [];
    this.ephemerides.length = 0;
  }

  private findEpoch(): void {
    this.nextEpoch = undefined;
    for (const record of this.rest) {
      if (record.kind === "epoch") {
        this.nextEpoch = record;
        this.nextTime = record.time;
        return;
      }
      this.ephemerides.push(record);
    }
  }

  private async *decode(chunks: Chunks): AsyncGenerator<AnyRecord[]> {
    const { log, file } = this;
    // A second reading must not count twice, or start from a position that the file states later.
    log.info.skipped.clear();
    delete log.info.approximateEcefM;
    const decoder = new this.Decoder(log, this.options, file.live);
    const order = new TimeOrder(log, file.live);
    try {
      for await (const chunk of chunks) yield order.push(decoder.push(chunk));
      yield order.push(decoder.end());
    } catch (error) {
      yield order.end();
      throw error;
    }
    yield order.end();
  }
}

export function checkEphemerisCount(held: AnyRecord[], log: SourceLog): void {
  const problem = `more than ${MAX_HELD_EPHEMERIDES} ephemerides come before an epoch; replay fewer days at a time`;
  if (held.length > MAX_HELD_EPHEMERIDES) throw log.refusal(undefined, problem);
}

function areApart(one: Source, other: Source): boolean {
  const [a, b] = [one.log.info.approximateEcefM, other.log.info.approximateEcefM];
  return a !== undefined && b !== undefined && Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) > SAME_SITE_M;
}

/** Adds to `epoch` what only `other` has. Returns whether the pseudoranges they share agree, if they share any. */
function absorb(epoch: ObservationEpoch, other: ObservationEpoch): boolean | undefined {
  let shared = 0;
  let agreeing = 0;
  epoch.restarted ||= other.restarted;
  if (other.isSpoofed) epoch.isSpoofed = true;
  if (other.leapSeconds) epoch.leapSeconds ??= other.leapSeconds;
  if (other.receiverFix) epoch.receiverFix ??= other.receiverFix;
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
  /** Those whose first epoch is still ahead, the earliest last. */
  private readonly waiting: Source[];
  private active: Source[] = [];
  private previous: Source | undefined;
  private readonly warned = new Set<string>();

  constructor(
    sources: Source[],
    private readonly warn: ReadOptions["warn"],
  ) {
    // Where files overlap the earlier is preferred, and that must not depend on the order of the arguments.
    this.waiting = sources.toSorted((a, b) => b.nextTime - a.nextTime || (a.file.name < b.file.name ? 1 : -1));
  }

  async *batches(): AsyncIterable<AnyRecord[]> {
    while (this.active.length + this.waiting.length > 0) {
      const batch: AnyRecord[] = [];
      let stalled: Source;
      try {
        stalled = this.fill(batch);
        stalled.takeEphemerides(batch);
      } finally {
        // The epochs before a conflict are good.
        if (batch.length > 0) yield batch;
      }
      if (stalled.starved) await stalled.read();
      else {
        await stalled.close();
        this.active = this.active.filter((source) => source !== stalled);
      }
    }
  }

  /** Merges epochs into `batch` until a file that is due has none at hand, and returns that file. */
  private fill(batch: AnyRecord[]): Source {
    for (;;) {
      const due = this.due();
      const stalled = due.find((source) => source.nextEpoch === undefined);
      if (stalled) return stalled;

      const leader = due[0];
      const epoch = leader.takeEpoch(batch);
      for (const other of due.slice(1)) this.combine(epoch, leader, other.takeEpoch(batch), other);
      if (leader !== this.previous) this.handOver(epoch, leader);
      batch.push(epoch);
    }
  }

  /** The files that may hold the next epoch, and those that have ended. */
  private due(): Source[] {
    const { active, waiting } = this;
    let time = waiting.at(-1)?.nextTime ?? Infinity;
    for (const source of active) time = Math.min(time, source.nextTime);
    const isDue = ({ nextTime }: Source): boolean => nextTime < time + SAME_EPOCH_S || nextTime === Infinity;
    while (waiting.length > 0 && isDue(waiting[waiting.length - 1])) active.push(...waiting.splice(-1));
    return active.filter(isDue);
  }

  private combine(epoch: ObservationEpoch, leader: Source, twin: ObservationEpoch, other: Source): void {
    const agree = absorb(epoch, twin);
    if (agree === false) throw conflict(other, leader, epoch, "its pseudoranges differ");
    if (agree === undefined && areApart(leader, other)) throw conflict(other, leader, epoch, OTHER_SITE);
    leader.overlapsAnother = other.overlapsAnother = true;
    if (agree === undefined) return;
    other.log.skip("epochs that another file also holds");
    this.warnOnce(other, leader, epoch, "epochs that several files hold are used once");
  }

  private handOver(epoch: ObservationEpoch, source: Source): void {
    const { previous } = this;
    const resumes = source.hasLedAnEpoch;
    this.previous = source;
    source.hasLedAnEpoch = true;
    if (!previous || (source.overlapsAnother && previous.overlapsAnother)) return;
    const apart = areApart(source, previous);
    if (resumes && apart) throw conflict(source, previous, epoch, OTHER_SITE);
    if (resumes) this.warnOnce(source, previous, epoch, "their time tags differ, so their epochs are taken in turn");
    // It may be another receiver, whose carriers have nothing to do with those before.
    epoch.restarted ||= apart || resumes;
  }

  private warnOnce(source: Source, other: Source, epoch: ObservationEpoch, outcome: string): void {
    if (this.warned.has(outcome)) return;
    this.warned.add(outcome);
    this.warn?.(`${source.file.name}, ${formatGpsTime(epoch.time)}: it overlaps ${other.file.name}; ${outcome}`);
  }
}

function conflict(source: Source, other: Source, epoch: ObservationEpoch, how: string): InputError {
  const problem = `it covers the same time as ${other.file.name}, but ${how}; give one receiver's files at a time`;
  return source.log.refusal(formatGpsTime(epoch.time), problem);
}
