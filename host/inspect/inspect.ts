/** Counts what a recording holds, and tries it as replay would, short of solving. */
import { openRecording } from "../formats/recording.js";
import type { Ephemeris, Ionosphere, ObservationEpoch } from "../gnss/records.js";
import type { ReadOptions, SourceInfo } from "../formats/reader.js";
import { RANGING_SIGNALS, SYSTEMS, type System } from "../gnss/signals.js";
import { formatGpsTime, type GpsSeconds } from "../gnss/time.js";
import { FrontEnd } from "../receiver/front-end.js";
import { openLocalPort } from "../receiver/module.js";
import type { Sky } from "../receiver/verdict.js";
import { Diagnosis } from "../replay/diagnosis.js";
import { resolveSettings } from "../replay/settings.js";
import type { InspectedFile, InspectedSystem, Inspection } from "./inspection.js";

/** A longer step, in intervals, is a gap. */
const GAP_INTERVALS = 1.5;
const L5_UNHEALTHY = 1;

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
  readonly carriers = new Map<string, number>();
  readonly dopplers = new Map<string, number>();
  readonly leftOut = new Map<string, number>();
  readonly flaggedL5 = new Set<string>();
  ephemerides = 0;
  private readonly messages = new Map<string, number>();
  private readonly pairs = new Set<string>();
  private rangedEpochs = 0;
  private lastRanged = -Infinity;
  private firstToe = Infinity;
  private lastToe = -Infinity;

  addEphemeris({ id, message, toe, health }: Ephemeris): void {
    if (message === "CNAV" && health & L5_UNHEALTHY) this.flaggedL5.add(id);
    // A withdrawal that came with no ephemeris.
    if (toe === 0) return;
    this.ephemerides++;
    increase(this.messages, message);
    this.firstToe = Math.min(this.firstToe, toe);
    this.lastToe = Math.max(this.lastToe, toe);
  }

  addRange(signals: string, time: GpsSeconds): void {
    this.pairs.add(signals);
    if (time !== this.lastRanged) this.rangedEpochs++;
    this.lastRanged = time;
  }

  report(): InspectedSystem {
    return {
      satellites: [...this.satellites].sort(),
      pseudoranges: sorted(this.codes, "C"),
      carriers: sorted(this.carriers, "L"),
      dopplers: sorted(this.dopplers, "D"),
      pairs: [...this.pairs],
      rangedEpochs: this.rangedEpochs,
      leftOut: sorted(this.leftOut),
      unhealthyL5: [...this.flaggedL5].sort(),
      messages: sorted(this.messages),
      firstToe: timeOrNull(this.firstToe),
      lastToe: timeOrNull(this.lastToe),
    };
  }
}

async function skyOf(frontEnd: FrontEnd, epoch: ObservationEpoch): Promise<Sky> {
  await frontEnd.request(epoch);
  return frontEnd.pass();
}

class Census {
  private readonly counts = {
    G: new SystemCounts(),
    E: new SystemCounts(),
    C: new SystemCounts(),
    J: new SystemCounts(),
  };
  private readonly diagnosis = new Diagnosis(SYSTEMS, "auto");
  private readonly stepsMs = new Map<number, number>();
  private readonly ionosphere = new Map<string, number>();
  private epochs = 0;
  private lastTime = 0;

  constructor(
    private readonly withPairs: FrontEnd,
    private readonly withOneFrequency: FrontEnd,
  ) {}

  addEphemeris(ephemeris: Ephemeris): void {
    this.countsOf(ephemeris.id).addEphemeris(ephemeris);
    for (const frontEnd of [this.withPairs, this.withOneFrequency]) frontEnd.addEphemeris(ephemeris);
    this.diagnosis.addEphemeris(ephemeris);
  }

  addIonosphere(record: Ionosphere): void {
    increase(this.ionosphere, record.system);
    for (const frontEnd of [this.withPairs, this.withOneFrequency]) frontEnd.addIonosphere(record);
  }

  async addEpoch(epoch: ObservationEpoch): Promise<void> {
    const { time, satellites } = epoch;
    if (this.epochs++ > 0) increase(this.stepsMs, Math.round(1000 * (time - this.lastTime)));
    this.lastTime = time;
    for (const { id, signals } of satellites) {
      const counts = this.countsOf(id);
      counts.satellites.add(id);
      for (const { code, pseudorangeM, carrierCycles, dopplerHz } of signals) {
        if (pseudorangeM !== undefined) increase(counts.codes, code);
        if (carrierCycles !== undefined) increase(counts.carriers, code);
        if (dopplerHz !== undefined) increase(counts.dopplers, code);
      }
    }
    let sky = await skyOf(this.withPairs, epoch);
    const lacksPairs = sky.leftOut.every(({ reason }) => reason === "noPair" || reason === "notOperational");
    if (sky.ranged.length === 0 && lacksPairs) sky = await skyOf(this.withOneFrequency, epoch);
    this.diagnosis.addEpoch(epoch, sky);
    for (const { id, pair } of sky.ranged)
      this.countsOf(id).addRange(pair?.name ?? RANGING_SIGNALS[id[0] as System][0].name, time);
    for (const { id, reason } of sky.leftOut) increase(this.countsOf(id).leftOut, reason);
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
      ionosphere: sorted(this.ionosphere),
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
  const { sources, batches } = await openRecording(paths, { ...options, bareWithdrawals: true, ionosphere: true });
  const settings = { ...(await resolveSettings({ systems: SYSTEMS })), takesOneFrequency: false };
  const census = new Census(
    await FrontEnd.start(openLocalPort(), settings),
    await FrontEnd.start(openLocalPort(), { ...settings, signals: "l1" }),
  );
  for await (const batch of batches) {
    for (const record of batch) {
      if (record.kind === "epoch") await census.addEpoch(record);
      else if (record.kind === "ionosphere") census.addIonosphere(record);
      else census.addEphemeris(record);
    }
  }
  return census.report(sources);
}
