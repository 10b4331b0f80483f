/** A recording goes in; a position and protection levels come out for every epoch. */
import { openEngine } from "../engines/open.js";
import type { SourceInfo } from "../formats/reader.js";
import { fileSources, openSources } from "../formats/recording.js";
import type { Ephemeris, GnssRecord } from "../gnss/records.js";
import { codesFor } from "../gnss/signals.js";
import { InputError } from "../input/errors.js";
import { displayName } from "../input/files.js";
import { WarningLog, type Warn } from "../input/warnings.js";
import { FrontEnd } from "../receiver/front-end.js";
import { openLocalPort } from "../receiver/module.js";
import { interruptible, STOPPED_AT_ONCE, untilAborted } from "./interruption.js";
import type { Assessment } from "./monitor.js";
import { checkedOptions } from "./option-shapes.js";
import { resolveEach, type ReplayOptions, type ReplaySettings } from "./options.js";
import { ReadProgress } from "./progress.js";
import { Run } from "./run.js";
import type { ReplaySummary } from "./summary.js";
import { warningsOf } from "./warnings.js";

/** Decoded records: ephemerides before the epochs that need them, and epochs in order of time. */
export interface RecordSource {
  sources: readonly SourceInfo[];
  batches: AsyncIterable<readonly GnssRecord[]> | Iterable<readonly GnssRecord[]>;
  /** How much has been read, from 0 to 1, where that is known. */
  shareRead?: () => number | undefined;
}

export type OpenRecords = (settings: ReplaySettings, warn: Warn) => Promise<RecordSource> | RecordSource;

/** Sees what the monitor was given, before `onEpoch` has the epoch. It may end the run. */
export interface Observer {
  addEphemeris(record: Ephemeris): void;
  addEpoch(assessment: Assessment, run: Run): void;
}

/** False once the span that was asked for is over. */
async function take(
  batch: readonly GnssRecord[],
  runs: Run[],
  options: ReplayOptions,
  observer?: Observer,
): Promise<boolean> {
  for (const record of batch) {
    if (record.kind === "ephemeris") {
      for (const run of runs) run.addEphemeris(record);
      observer?.addEphemeris(record);
      continue;
    }
    options.signal?.throwIfAborted();
    for (let index = 0; index < runs.length; index++) {
      const assessment = await runs[index].addEpoch(record);
      if (!assessment) continue;
      observer?.addEpoch(assessment, runs[index]);
      await options.onEpoch?.(assessment.epoch, index);
    }
    if (runs[0].isOver) return false;
  }
  return true;
}

/** True where it was interrupted. */
async function takeAll(
  records: RecordSource,
  runs: Run[],
  options: ReplayOptions,
  observer?: Observer,
): Promise<boolean> {
  try {
    for await (const batch of records.batches) {
      if (!(await take(batch, runs, options, observer))) break;
      options.onProgress?.(records.shareRead?.());
    }
    return false;
  } catch (error) {
    // A reader may have put the interruption in words of its own.
    if (options.signal?.aborted && (error === options.signal.reason || error instanceof InputError)) return true;
    throw error;
  }
}

/** One pass over a recording, with a summary for each of `isds`. */
export async function replayFrom(
  open: OpenRecords,
  isds: readonly ReplayOptions["isd"][],
  given: ReplayOptions,
  observer?: Observer,
): Promise<ReplaySummary[]> {
  const log = new WarningLog(given.warn);
  const options = { ...checkedOptions(given), warn: log.warn };
  const allSettings = await resolveEach(options, isds);
  if (options.sky) observer ??= await (await import("./sky-observer.js")).openSkyObserver();
  const engine = await openEngine(options);
  try {
    const runs: Run[] = [];
    for (const settings of allSettings) {
      runs.push(new Run(settings, await FrontEnd.start(engine.receiver ?? openLocalPort(), settings), engine));
    }
    const records = await open(allSettings[0], log.warn);
    const interrupted = await takeAll(records, runs, options, observer);
    const soFar = [...log.messages];
    return runs.map((run) => {
      const summary = run.summary(records.sources, interrupted);
      const atEnd = warningsOf(summary);
      atEnd.forEach(log.warn);
      return { ...summary, warnings: [...soFar, ...atEnd] };
    });
  } finally {
    await engine.close();
  }
}

export function fileRecords(paths: readonly string[], options: ReplayOptions): OpenRecords {
  return async ({ systems, signals }, warn) => {
    const { approximateTime, signal } = options;
    const progress = new ReadProgress(fileSources(paths).map((source) => interruptible(source, signal)));
    const wanted = { systems, signals: codesFor(signals, systems), approximateTime, warn, bareWithdrawals: true };
    try {
      return { ...(await openSources(progress.inputs, wanted)), shareRead: () => progress.share() };
    } catch (error) {
      throw signal?.aborted ? new InputError(paths.map(displayName).join(", "), undefined, STOPPED_AT_ONCE) : error;
    }
  };
}

export function givenRecords(records: RecordSource, options: ReplayOptions): OpenRecords {
  return () => {
    const [{ batches }, { signal }] = [records, options];
    return signal && Symbol.asyncIterator in batches ? { ...records, batches: untilAborted(batches, signal) } : records;
  };
}

/** Replays files of any format that is read, in any order; "-" is standard input. Throws InputError or UsageError. */
export async function replay(paths: readonly string[], options: ReplayOptions = {}): Promise<ReplaySummary> {
  return (await replayFrom(fileRecords(paths, options), [options.isd], options))[0];
}

/** The same for records that the caller has decoded or made. */
export async function replayRecords(records: RecordSource, options: ReplayOptions = {}): Promise<ReplaySummary> {
  return (await replayFrom(givenRecords(records, options), [options.isd], options))[0];
}

/** Reads the files once, and gives a summary under each of several integrity support data. */
export function compareSupport(
  paths: readonly string[],
  isds: readonly NonNullable<ReplayOptions["isd"]>[],
  options: Omit<ReplayOptions, "isd"> = {},
): Promise<ReplaySummary[]> {
  return replayFrom(fileRecords(paths, options), isds, options);
}
