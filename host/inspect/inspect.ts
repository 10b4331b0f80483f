/** Counts what a recording holds, and tries it as replay would, short of solving. */
import { openRecording } from "../formats/recording.js";
import type { Ephemeris, ObservationEpoch } from "../gnss/records.js";
import type { ReadOptions, SourceInfo } from "../formats/reader.js";
import { Ranger, type Range } from "../gnss/ranging.js";
import { SYSTEM_NAMES, type System } from "../gnss/signals.js";
import { formatGpsTime, type GpsSeconds } from "../gnss/time.js";
import { Diagnosis } from "../replay/diagnosis.js";
import type { InspectedFile, InspectedSystem, Inspection } from "./inspection.js";

const SYSTEMS = Object.keys(SYSTEM_NAMES) as System[];
/** A longer step, in intervals, is a gap. */
const GAP_INTERVALS = 1.5;

function increase<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

function sorted(counts: Map<string, number>, prefix = ""): Record<string, number> {
  return Object.fromEntries([...counts.keys()].sort().map((key) => [prefix + key, counts.get(key) ?? 0]));
}

function timeOrNull(time: GpsSeconds): string | null {
  return Number.isFinite(time) ? formatGpsTime(time) : null;
}

class SystemCounts {
  readonly satellites = new Set<string>();
  readonly codes = new Map<string, number>();
  ephemerides = 0;
  private readonly messages = new Map<string, number>();
  private readonly pairs = new Set<string>();
  private rangedEpochs = 0;
  private lastRanged = -Infinity;
  private firstToe = Infinity;
  private lastToe = -Infinity;

  addEphemeris({ message, toe }: Ephemeris): void {
    this.ephemerides++;
    increase(this.messages, message);
    this.firstToe = Math.min(this.firstToe, toe);
    this.lastToe = Math.max(this.lastToe, toe);
  }

  addRange({ pair }: Range, time: GpsSeconds): void {
    this.pairs.add(pair.name);
    if (time > this.lastRanged) this.rangedEpochs++;
    this.lastRanged = time;
  }

  report(): InspectedSystem {
    return {
      satellites: [...this.satellites].sort(),
      pseudoranges: sorted(this.codes, "C"),
      pairs: [...this.pairs],
      rangedEpochs: this.rangedEpochs,
      messages: sorted(this.messages),
      firstToe: timeOrNull(this.firstToe),
      lastToe: timeOrNull(this.lastToe),
    };
  }
}

class Census {
  private readonly counts = { G: new SystemCounts(), E: new SystemCounts(), C: new SystemCounts() };
  private readonly ranger = new Ranger(SYSTEMS, "auto");
  private readonly diagnosis = new Diagnosis(SYSTEMS, "auto");
  private readonly stepsMs = new Map<number, number>();
  private epochs = 0;

  addEphemeris(ephemeris: Ephemeris): void {
    this.countsOf(ephemeris.id).addEphemeris(ephemeris);
    this.ranger.addEphemeris(ephemeris);
    this.diagnosis.addEphemeris(ephemeris);
  }

  addEpoch(epoch: ObservationEpoch): void {
    const { time, satellites } = epoch;
    if (this.epochs++ > 0) increase(this.stepsMs, Math.round(1000 * (time - this.diagnosis.observed.last)));
    for (const { id, signals } of satellites) {
      const counts = this.countsOf(id);
      counts.satellites.add(id);
      for (const { code, pseudorangeM } of signals) if (pseudorangeM !== undefined) increase(counts.codes, code);
    }
    const ranged = this.ranger.rangesAt(epoch);
    this.diagnosis.addEpoch(epoch, ranged);
    for (const range of ranged.ranges) this.countsOf(range.id).addRange(range, time);
  }

  report(sources: readonly SourceInfo[]): Inspection {
    const { counts, diagnosis } = this;
    const steps = [...this.stepsMs].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
    const intervalMs = steps.at(0)?.[0] ?? Infinity;
    const present = SYSTEMS.filter((system) => counts[system].satellites.size + counts[system].ephemerides > 0);
    const reason = diagnosis.problem() ?? null;
    return {
      format: [...new Set(sources.map(({ format }) => format))].join(" and "),
      files: sources.map(describe),
      epochs: this.epochs,
      start: timeOrNull(diagnosis.observed.first),
      end: timeOrNull(diagnosis.observed.last),
      intervalS: steps.length > 0 ? intervalMs / 1000 : null,
      gaps: steps.reduce((gaps, [stepMs, count]) => gaps + (stepMs > GAP_INTERVALS * intervalMs ? count : 0), 0),
      ephemerides: Object.fromEntries(SYSTEMS.map((system) => [system, counts[system].ephemerides])),
      systems: Object.fromEntries(present.map((system) => [system, counts[system].report()])),
      replay: { possible: reason === null, reason },
    };
  }

  private countsOf(id: string): SystemCounts {
    return this.counts[id[0] as System];
  }
}

function describe({ name, format, wrappings = [], simulated = false, ...source }: SourceInfo): InspectedFile {
  const approximateEcefM = source.approximateEcefM ?? null;
  return { name, format, wrappings, simulated, approximateEcefM, skipped: sorted(source.skipped) };
}

export type InspectOptions = Pick<ReadOptions, "approximateTime" | "warn">;

/** Takes the same files as `replay`. Throws InputError for one that cannot be read. */
export async function inspect(paths: readonly string[], options: InspectOptions = {}): Promise<Inspection> {
  const { sources, batches } = await openRecording(paths, options);
  const census = new Census();
  for await (const batch of batches) {
    for (const record of batch) {
      if (record.kind === "epoch") census.addEpoch(record);
      else census.addEphemeris(record);
    }
  }
  return census.report(sources);
}
