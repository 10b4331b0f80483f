/** A recording goes in; a position and protection levels come out for every epoch. */
import type { Engine } from "../engines/engine.js";
import { openEngine } from "../engines/open.js";
import { InputError } from "../input/errors.js";
import { fileSources, openSources } from "../formats/recording.js";
import type { GnssRecord, ObservationEpoch } from "../gnss/records.js";
import type { SourceInfo } from "../formats/reader.js";
import { codesFor, type SignalPair } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";
import { FrontEnd } from "../receiver/front-end.js";
import { openLocalPort } from "../receiver/module.js";
import { assumptionsOf, pairText } from "./assumptions.js";
import { Diagnosis } from "./diagnosis.js";
import { schedule } from "./injection.js";
import { isWithin, timeOf } from "./moment.js";
import { Monitor } from "./monitor.js";
import { resolveSettings, type ReplayOptions, type ReplaySettings } from "./options.js";
import { ReadProgress } from "./progress.js";
import type { ReplaySummary } from "./summary.js";
import { Tally } from "./tally.js";
import { warningsOf } from "./warnings.js";

/** Decoded records: ephemerides before the epochs that need them, and epochs in order of time. */
export interface RecordSource {
  sources: readonly SourceInfo[];
  batches: AsyncIterable<readonly GnssRecord[]> | Iterable<readonly GnssRecord[]>;
  /** How much has been read, from 0 to 1, where that is known. */
  shareRead?: () => number | undefined;
}

/** What can only be set up once the first epoch's time is known. */
interface Run {
  from: GpsSeconds;
  to: GpsSeconds;
  monitor: Monitor;
  tally: Tally;
}

function startRun(settings: ReplaySettings, frontEnd: FrontEnd, engine: Engine, firstEpoch: GpsSeconds): Run {
  const from = settings.from ? timeOf(settings.from, firstEpoch) : firstEpoch;
  const to = settings.to ? timeOf(settings.to, firstEpoch) : Infinity;
  const injections = settings.injections.map((injection) =>
    schedule({ start: settings.from, ...injection }, firstEpoch),
  );
  return {
    from,
    to,
    monitor: new Monitor(settings, frontEnd, engine, injections),
    tally: new Tally(settings, injections),
  };
}

class Replay {
  private readonly diagnosis: Diagnosis;
  private readonly pairs = new Set<SignalPair>();
  private run: Run | undefined;
  private epochs = 0;

  constructor(
    private readonly settings: ReplaySettings,
    private readonly frontEnd: FrontEnd,
    private readonly engine: Engine,
    private readonly onEpoch: ReplayOptions["onEpoch"],
  ) {
    this.diagnosis = new Diagnosis(settings.systems, settings.signals);
  }

  /** False once the span that was asked for is over. */
  async take(batch: readonly GnssRecord[]): Promise<boolean> {
    for (const record of batch) {
      if (record.kind === "ephemeris") {
        this.frontEnd.addEphemeris(record);
        this.diagnosis.addEphemeris(record);
        continue;
      }
      const request = await this.frontEnd.request(record);
      if (!request) continue;
      const run = (this.run ??= startRun(this.settings, this.frontEnd, this.engine, record.time));
      if (isWithin(record.time, run.from, run.to)) await this.assess(record, request, run);
      else this.diagnosis.addEpoch(record, await this.frontEnd.pass());
      if (!isWithin(record.time, -Infinity, run.to)) return false;
      if (this.epochs >= (this.settings.maxEpochs ?? Infinity)) return false;
    }
    return true;
  }

  /** Throws InputError where nothing of the recording could be used. */
  summary(sources: readonly SourceInfo[]): ReplaySummary {
    const { settings, diagnosis, run } = this;
    const problem = diagnosis.problem(settings.to !== undefined || this.epochs === settings.maxEpochs);
    if (problem || !run || this.epochs === 0) {
      const cause = problem ?? `no epoch lies between --from and --to; those read run from ${diagnosis.observed}`;
      throw new InputError(sources.map(({ name }) => name).join(", "), undefined, cause);
    }
    const { profile, support, standard, estimator, convention, exclusion, systems } = settings;
    const pairs = [...this.pairs];
    const figures = run.tally.figures();
    return {
      sources,
      simulated: sources.some((source) => source.simulated),
      ...{ profile, support, standard, estimator, convention, exclusion, systems },
      engine: this.engine.name,
      signals: pairs.map(pairText),
      assumptions: assumptionsOf(settings, pairs, figures),
      ...figures,
    };
  }

  private async assess(observed: ObservationEpoch, request: Uint8Array, { monitor, tally }: Run): Promise<void> {
    const { epoch, sky } = await monitor.assess(observed.time, request);
    this.diagnosis.addEpoch(observed, sky);
    for (const { pair } of sky.ranged) this.pairs.add(pair);
    tally.add(epoch);
    this.epochs++;
    await this.onEpoch?.(epoch);
  }
}

async function replayFrom(
  open: (settings: ReplaySettings) => Promise<RecordSource> | RecordSource,
  options: ReplayOptions,
): Promise<ReplaySummary> {
  const settings = await resolveSettings(options);
  const engine = await openEngine(options);
  try {
    const frontEnd = await FrontEnd.start(engine.receiver ?? openLocalPort(), settings);
    const { sources, batches, shareRead } = await open(settings);
    const replaying = new Replay(settings, frontEnd, engine, options.onEpoch);
    for await (const batch of batches) {
      if (!(await replaying.take(batch))) break;
      options.onProgress?.(shareRead?.());
    }
    const summary = replaying.summary(sources);
    for (const warning of warningsOf(summary, settings.truth !== undefined)) options.warn?.(warning);
    return summary;
  } finally {
    await engine.close();
  }
}

/** Replays files of any format that is read, in any order; "-" is standard input. Throws InputError or UsageError. */
export function replay(paths: readonly string[], options: ReplayOptions = {}): Promise<ReplaySummary> {
  const { approximateTime, warn } = options;
  return replayFrom(async ({ systems, signals }) => {
    const progress = new ReadProgress(fileSources(paths));
    const wanted = { systems, signals: codesFor(signals, systems), approximateTime, warn, bareWithdrawals: true };
    return { ...(await openSources(progress.inputs, wanted)), shareRead: () => progress.share() };
  }, options);
}

/** The same for records that the caller has decoded or made. */
export function replayRecords(records: RecordSource, options: ReplayOptions = {}): Promise<ReplaySummary> {
  return replayFrom(() => records, options);
}
