/** Counts what a recording holds, and tries it as replay would, short of solving. */
import type { ReadOptions, SourceInfo } from "../formats/reader.js";
import { openRecording } from "../formats/recording.js";
import type { Ephemeris, ObservationEpoch, SatelliteObservation } from "../gnss/records.js";
import { RANGING_SIGNALS, SYSTEMS, type System } from "../gnss/signals.js";
import { formatGpsTime, type GpsSeconds } from "../gnss/time.js";
import { FrontEnd } from "../receiver/front-end.js";
import { openLocalPort } from "../receiver/port.js";
import type { Sky } from "../receiver/verdict.js";
import { Diagnosis } from "../replay/diagnosis.js";
import { resolveSettings } from "../replay/settings.js";

/** What a recording holds. `araim inspect --format json` prints this. */
export interface Inspection {
  /** Of the files, joined by " and " where they differ. */
  format: string;
  files: InspectedFile[];
  epochs: number;
  /** Times are ISO 8601 in GPS time, and null where there is nothing to give. */
  start: string | null;
  end: string | null;
  /** The most common step between epochs. */
  intervalS: number | null;
  /** Steps of more than one and a half intervals. */
  gaps: number;
  /** By system letter, every message counted. */
  ephemerides: Record<string, number>;
  /** By system letter: sets of the broadcast ionosphere's coefficients, which one frequency needs. */
  ionosphere: Record<string, number>;
  /** By system letter, for the systems that have any data. */
  systems: Record<string, InspectedSystem>;
  /** `reason` is the explanation that `araim replay` would give. */
  replay: { possible: boolean; reason: string | null };
}

export interface InspectedFile extends Required<Pick<SourceInfo, "name" | "format" | "wrappings" | "simulated">> {
  approximateEcefM: [number, number, number] | null;
  /** Counts of what was passed over, by a label for people. */
  skipped: Record<string, number>;
}

export interface InspectedSystem {
  /** Those observed. */
  satellites: string[];
  /** Counts by RINEX 3 type, such as "C1C". */
  pseudoranges: Record<string, number>;
  /** The same of carrier phases and of Dopplers, such as "L1C" and "D1C". Smoothing needs carriers. */
  carriers: Record<string, number>;
  dopplers: Record<string, number>;
  /** The signal pairs that replay takes by default, of those recorded. */
  pairs: string[];
  /** Epochs in which some satellite has a pair of signals and a usable navigation record. */
  rangedEpochs: number;
  /** By reason, as in a replay's rows: how often a satellite was left out of an epoch. */
  leftOut: Record<string, number>;
  /** The satellites whose L5 CNAV calls unhealthy. A replay uses it only with `signals: "l1l5"`. */
  unhealthyL5: string[];
  /** Counts of ephemerides by message, such as "LNAV". */
  messages: Record<string, number>;
  firstToe: string | null;
  lastToe: string | null;
}

/** A longer step, in intervals, is a gap. */
const GAP_INTERVALS = 1.5;
const L5_UNHEALTHY = 1;

class Counts<Key = string> extends Map<Key, number> {
  add(key: Key): void {
    this.set(key, (this.get(key) ?? 0) + 1);
  }
}

function sorted(counts: Map<string, number>, prefix = ""): Record<string, number> {
  return Object.fromEntries([...counts.keys()].sort().map((key) => [prefix + key, counts.get(key) ?? 0]));
}

function timeOrNull(time: GpsSeconds): string | null {
  return Number.isFinite(time) ? formatGpsTime(time) : null;
}

class SystemCounts {
  readonly satellites = new Set<string>();
  readonly leftOut = new Counts();
  ephemerides = 0;
  private readonly codes = new Counts();
  private readonly carriers = new Counts();
  private readonly dopplers = new Counts();
  private readonly messages = new Counts();
  private readonly flaggedL5 = new Set<string>();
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
    this.messages.add(message);
    this.firstToe = Math.min(this.firstToe, toe);
    this.lastToe = Math.max(this.lastToe, toe);
  }

  addSatellite({ id, signals }: SatelliteObservation): void {
    this.satellites.add(id);
    for (const { code, pseudorangeM, carrierCycles, dopplerHz } of signals) {
      if (pseudorangeM !== undefined) this.codes.add(code);
      if (carrierCycles !== undefined) this.carriers.add(code);
      if (dopplerHz !== undefined) this.dopplers.add(code);
    }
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

function skyOf(frontEnd: FrontEnd, epoch: ObservationEpoch): Sky {
  frontEnd.request(epoch);
  return frontEnd.pass();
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
  const withPairs = FrontEnd.start(openLocalPort(), settings);
  const withOneFrequency = FrontEnd.start(openLocalPort(), { ...settings, signals: "l1" });
  const diagnosis = new Diagnosis(SYSTEMS, "auto");
  const counts = Object.fromEntries(SYSTEMS.map((system) => [system, new SystemCounts()]));
  const stepsMs = new Counts<number>();
  const ionosphere = new Counts();
  let epochs = 0;
  let lastTime = 0;

  function addEpoch(epoch: ObservationEpoch): void {
    if (epochs++ > 0) stepsMs.add(Math.round(1000 * (epoch.time - lastTime)));
    lastTime = epoch.time;
    for (const satellite of epoch.satellites) counts[satellite.id[0]].addSatellite(satellite);
    let sky = skyOf(withPairs, epoch);
    const lacksPairs = sky.leftOut.every(({ reason }) => reason === "noPair" || reason === "notOperational");
    if (sky.ranged.length === 0 && lacksPairs) sky = skyOf(withOneFrequency, epoch);
    diagnosis.addEpoch(epoch, sky);
    for (const { id, pair } of sky.ranged)
      counts[id[0]].addRange(pair?.name ?? RANGING_SIGNALS[id[0] as System][0].name, epoch.time);
    for (const { id, reason } of sky.leftOut) counts[id[0]].leftOut.add(reason);
  }

  for await (const batch of batches) {
    for (const record of batch) {
      if (record.kind === "epoch") addEpoch(record);
      else if (record.kind === "ionosphere") {
        ionosphere.add(record.system);
        for (const frontEnd of [withPairs, withOneFrequency]) frontEnd.addIonosphere(record);
      } else
        for (const each of [counts[record.id[0]], withPairs, withOneFrequency, diagnosis]) each.addEphemeris(record);
    }
  }

  const steps = [...stepsMs].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  const intervalMs = steps.at(0)?.[0] ?? Infinity;
  const present = SYSTEMS.filter((system) => counts[system].satellites.size + counts[system].ephemerides > 0);
  const reason = diagnosis.problem() ?? null;
  return {
    format: [...new Set(sources.map(({ format }) => format))].join(" and "),
    files: sources.map(describe),
    epochs,
    start: timeOrNull(diagnosis.observed.first),
    end: timeOrNull(diagnosis.observed.last),
    intervalS: steps.length > 0 ? intervalMs / 1000 : null,
    gaps: steps.reduce((gaps, [stepMs, count]) => gaps + (stepMs > GAP_INTERVALS * intervalMs ? count : 0), 0),
    ephemerides: Object.fromEntries(SYSTEMS.map((system) => [system, counts[system].ephemerides])),
    ionosphere: sorted(ionosphere),
    systems: Object.fromEntries(present.map((system) => [system, counts[system].report()])),
    replay: { possible: reason === null, reason },
  };
}
