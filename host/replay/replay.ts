/** A recording goes in; a position and protection levels come out for every epoch. */
import type { Engine, Follower } from "../engines/engine.js";
import { loadCore } from "../engines/node.js";
import type { Profile } from "../config/profiles.js";
import { openEngine } from "../engines/open.js";
import type { SourceInfo } from "../formats/reader.js";
import { fileSources, openSources } from "../formats/recording.js";
import type { AnyRecord } from "../gnss/records.js";
import { codesFor } from "../gnss/signals.js";
import { EngineError, InputError } from "../input/errors.js";
import { displayName } from "../input/files.js";
import { WarningLog } from "../input/warnings.js";
import { FrontEnd } from "../receiver/front-end.js";
import { openLocalPort } from "../receiver/module.js";
import { BaseFeed } from "./base.js";
import type { ReplayEpoch } from "./epoch.js";
import { checkGates, gatesOf } from "./gates.js";
import { interruptible, STOPPED_AT_ONCE, untilAborted } from "./interruption.js";
import type { Assessment } from "./monitor.js";
import { checkedOptions, type ReplayOptions } from "./options.js";
import { RECEIVERS_FIX, resolveEach, systemsOfAll, type ReplaySettings } from "./settings.js";
import { ReadProgress } from "./progress.js";
import { Run, type Observer } from "./run.js";
import type { ReplaySummary } from "./summary.js";
import { warningsOf } from "./warnings.js";

/** Decoded records: ephemerides before the epochs that need them, and epochs in order of time. */
export interface RecordSource {
  sources: readonly SourceInfo[];
  batches: AsyncIterable<readonly AnyRecord[]> | Iterable<readonly AnyRecord[]>;
  /** They come as they are made, so a base that is late is not waited for. */
  isLive?: boolean;
  /** How much has been read, from 0 to 1, where that is known. */
  shareRead?: () => number | undefined;
}

export type OpenRecords = (settings: ReplaySettings, options: ReplayOptions) => Promise<RecordSource> | RecordSource;

export interface CompareOptions extends Omit<ReplayOptions, "isd" | "onEpoch"> {
  /** Called for every epoch under each support data in turn, with the index of that and the profile in force. */
  onEpoch?: (epoch: ReplayEpoch, index: number, profile: Profile) => void | Promise<void>;
  /** Takes a failure of an input or the engine after the first epoch. The summaries so far are then still given. */
  onFailure?: (error: InputError | EngineError) => void;
}

/** Hands each record to every run. */
class Pass {
  /** What went to `onFailure`. */
  failure: Error | undefined;

  constructor(
    private readonly runs: readonly Run[],
    private readonly options: CompareOptions,
    private readonly observers: readonly Observer[],
    private readonly follower?: Follower,
    private readonly base?: BaseFeed,
  ) {}

  /** True where it was interrupted. */
  async takeAll(records: RecordSource): Promise<boolean> {
    const { signal, onFailure } = this.options;
    try {
      await this.takeBatches(records).finally(() => this.follower?.finish());
      return false;
    } catch (error) {
      // A reader may have put the interruption in words of its own.
      if (signal?.aborted && (error === signal.reason || error instanceof InputError)) return true;
      const canGoOn = onFailure && this.runs.every(({ epochs }) => epochs > 0);
      if (!canGoOn || !(error instanceof InputError || error instanceof EngineError)) throw error;
      onFailure((this.failure = error));
      return true;
    }
  }

  private async takeBatches({ batches, shareRead }: RecordSource): Promise<void> {
    for await (const batch of batches) {
      if (!(await this.take(batch))) break;
      this.options.onProgress?.(shareRead?.());
    }
  }

  /** An epoch goes out only once any firmware has agreed on it. */
  private deliver({ epoch, request }: Assessment, index: number): void | Promise<void> {
    const handOn = (): void | Promise<void> => {
      this.runs[index].count(epoch);
      return this.options.onEpoch?.(epoch, index, this.runs[index].settings.profile);
    };
    if (!this.follower) return handOn();
    const subject = { time: epoch.time, satellites: epoch.satellites.map(({ id }) => id) };
    return this.follower.follow(request, subject, ({ instructions, cycles }) => {
      if (instructions !== undefined) epoch.result.instructions = instructions;
      if (cycles !== undefined) epoch.result.cycles = cycles;
      return handOn();
    });
  }

  /** False once the span that was asked for is over. */
  private async take(batch: readonly AnyRecord[]): Promise<boolean> {
    const { runs, options, observers } = this;
    for (const record of batch) {
      if (record.kind === "ephemeris") {
        for (const run of runs) run.addEphemeris(record);
        for (const observer of observers) observer.addEphemeris(record);
        continue;
      }
      if (record.kind === "ionosphere") {
        for (const run of runs) run.addIonosphere(record);
        continue;
      }
      options.signal?.throwIfAborted();
      for (const { epoch, position } of this.base ? await this.base.until(record.time) : []) {
        for (const run of runs) await run.frontEnd.addBaseEpoch(epoch, position);
      }
      for (let index = 0; index < runs.length; index++) {
        const assessment = await runs[index].addEpoch(record);
        if (!assessment) continue;
        for (const observer of observers) await observer.addEpoch(assessment, runs[index]);
        await this.deliver(assessment, index);
      }
      if (runs[0].isOver) return false;
    }
    return true;
  }
}

/** One pass over a recording, with a summary for each of `isds`. An engine that is `lent` is left open. */
async function replayEach(
  open: OpenRecords,
  isds: readonly ReplayOptions["isd"][],
  given: CompareOptions,
  observer?: Observer,
  lent?: Engine,
): Promise<ReplaySummary[]> {
  const log = new WarningLog(given.warn);
  const options = { ...checkedOptions(given as ReplayOptions), warn: log.warn };
  checkGates(options);
  const allSettings = await resolveEach(options, isds);
  const observers = observer ? [observer] : [];
  if (options.sky || options.detail)
    observers.push(await (await import("./detail-observer.js")).openDetailObserver(options));
  const engine = lent ?? (await openEngine(options));
  let base: BaseFeed | undefined;
  try {
    const core = await loadCore();
    const follower = await engine.follower?.();
    const runs: Run[] = [];
    for (const settings of allSettings) {
      runs.push(new Run(settings, await FrontEnd.start(follower?.receiver ?? openLocalPort(), settings), core, engine));
    }
    const records = await open({ ...allSettings[0], systems: systemsOfAll(allSettings) }, options);
    const { baseFiles, basePosition } = allSettings[0];
    if (baseFiles.length > 0) {
      base = new BaseFeed(fileSources(baseFiles), basePosition, systemsOfAll(allSettings), {
        ...options,
        isRoverLive: records.isLive ?? false,
      });
    }
    const pass = new Pass(runs, { ...options, onFailure: given.onFailure }, observers, follower, base);
    const interrupted = await pass.takeAll(records);
    const soFar = log.messages.concat(pass.failure?.message ?? []);
    return runs.map((run) => {
      const summary = run.summary(records.sources, interrupted);
      const atEnd = observer?.stopsEarly
        ? []
        : [
            ...warningsOf(summary, run.settings),
            ...run.tracking.warnings(run.settings),
            ...run.ranges.warnings(run.settings),
          ];
      atEnd.forEach(log.warn);
      return { ...summary, gates: gatesOf(summary, interrupted, options), warnings: [...soFar, ...atEnd] };
    });
  } finally {
    base?.close();
    if (!lent) await engine.close();
  }
}

export async function replayOnce(
  open: OpenRecords,
  given: ReplayOptions,
  observer?: Observer,
  lent?: Engine,
): Promise<ReplaySummary> {
  const { isd, onEpoch, ...options } = checkedOptions(given);
  return (await replayEach(open, [isd], { ...options, onEpoch: (epoch) => onEpoch?.(epoch) }, observer, lent))[0];
}

export function fileRecords(paths: readonly string[]): OpenRecords {
  return async ({ systems, signals, protect, baseFiles }, { approximateTime, signal, warn }) => {
    // Together, since only one of them can be standard input.
    const sources = fileSources([...paths, ...baseFiles]).slice(0, paths.length);
    const progress = new ReadProgress(sources.map((source) => interruptible(source, signal)));
    const wanted = { systems, signals: codesFor(signals, systems), approximateTime, warn, bareWithdrawals: true };
    const fixes = protect === RECEIVERS_FIX;
    try {
      return {
        ...(await openSources(progress.inputs, { ...wanted, fixes, ionosphere: true })),
        isLive: progress.inputs.some(({ live }) => live),
        shareRead: () => progress.share(),
      };
    } catch (error) {
      throw signal?.aborted ? new InputError(paths.map(displayName).join(", "), undefined, STOPPED_AT_ONCE) : error;
    }
  };
}

export function givenRecords(records: RecordSource): OpenRecords {
  const { sources, batches, shareRead } = records;
  return (_, { signal }) =>
    signal && Symbol.asyncIterator in batches
      ? { ...records, sources, shareRead, batches: untilAborted(batches, signal) }
      : records;
}

/** Replays files of any format that is read, in any order; "-" is standard input. Throws InputError or UsageError. */
export function replay(paths: readonly string[], options: ReplayOptions = {}): Promise<ReplaySummary> {
  return replayOnce(fileRecords(paths), options);
}

/** The same for records that the caller has decoded or made. */
export function replayRecords(records: RecordSource, options: ReplayOptions = {}): Promise<ReplaySummary> {
  return replayOnce(givenRecords(records), options);
}

/** Reads the files once, and gives a summary under each of several integrity support data. */
export function compareSupport(
  paths: readonly string[],
  isds: readonly NonNullable<ReplayOptions["isd"]>[],
  options: CompareOptions = {},
): Promise<ReplaySummary[]> {
  return replayEach(fileRecords(paths), isds, options);
}
