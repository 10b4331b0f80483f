/** A recording goes in; a position and protection levels come out for every epoch. */
import type { Profile } from "../config/profiles.js";
import type { Engine, Follower } from "../engines/engine.js";
import { loadCore } from "../engines/node.js";
import { openEngine } from "../engines/open.js";
import { fileSources } from "../formats/recording.js";
import { EngineError, InputError } from "../input/errors.js";
import { WarningLog } from "../input/warnings.js";
import { FrontEnd } from "../receiver/front-end.js";
import { openLocalPort } from "../receiver/port.js";
import { BaseFeed } from "./base.js";
import type { Assessment, ReplayEpoch } from "./epoch.js";
import { warningsOf } from "./findings.js";
import { openRecords, type RecordSource, type ReplaySource } from "./input.js";
import { checkedOptions, type ReplayOptions } from "./options.js";
import { Run, type Observer } from "./run.js";
import { resolveEach, systemsOfAll } from "./settings.js";
import { gatesOf, type ReplaySummary } from "./summary.js";

export type { RecordSource };

export interface CompareOptions extends Omit<ReplayOptions, "isd" | "onEpoch"> {
  /** Called for every epoch under each support data in turn, with the index of that and the profile in force. */
  onEpoch?: (epoch: ReplayEpoch, index: number, profile: Profile) => void | Promise<void>;
  /** Takes a failure of an input or the engine after the first epoch. The summaries so far are then still given. */
  onFailure?: (error: InputError | EngineError) => void;
}

/** For the commands that are built on a replay. An `engine` that is lent is left open. */
interface Hooks {
  observer?: Observer;
  engine?: Engine;
}

/** Hands each record to every run, until the span that was asked for is over. */
async function feed(
  { batches, shareRead }: RecordSource,
  runs: readonly Run[],
  { signal, onEpoch, onProgress }: CompareOptions,
  follower?: Follower,
  base?: BaseFeed,
): Promise<void> {
  function deliver(epoch: ReplayEpoch, index: number): void | Promise<void> {
    runs[index].tally.add(epoch);
    return onEpoch?.(epoch, index, runs[index].settings.profile);
  }

  /** An epoch goes out only once any firmware has agreed on it. */
  function confirm({ epoch, request }: Assessment, index: number): void | Promise<void> {
    if (!follower) return deliver(epoch, index);
    const subject = { time: epoch.time, satellites: epoch.satellites.map(({ id }) => id) };
    return follower.follow(request, subject, ({ instructions, cycles }) => {
      if (instructions !== undefined) epoch.result.instructions = instructions;
      if (cycles !== undefined) epoch.result.cycles = cycles;
      return deliver(epoch, index);
    });
  }

  for await (const batch of batches) {
    for (const record of batch) {
      if (record.kind !== "epoch") {
        for (const run of runs) run.addNavigation(record);
        continue;
      }
      signal?.throwIfAborted();
      for (const { epoch, position } of base ? await base.until(record.time) : []) {
        for (const run of runs) run.frontEnd.addBaseEpoch(epoch, position);
      }
      for (let index = 0; index < runs.length; index++) {
        const assessment = runs[index].addEpoch(record);
        const waiting = assessment ? confirm(assessment, index) : follower?.receiver?.passOver();
        if (waiting) await waiting;
      }
      if (runs[0].isOver) return;
    }
    onProgress?.(shareRead?.());
  }
}

/** One pass over a recording, with a summary for each of `isds`. */
async function replayEach(
  source: ReplaySource,
  isds: readonly ReplayOptions["isd"][],
  given: CompareOptions,
  { observer, engine: lent }: Hooks = {},
): Promise<ReplaySummary[]> {
  const log = new WarningLog(given.warn);
  const options = { ...checkedOptions(given as ReplayOptions), warn: log.warn };
  const allSettings = await resolveEach(options, isds);
  const engine = lent ?? (await openEngine(options));
  let base: BaseFeed | undefined;
  try {
    const core = await loadCore();
    const follower = await engine.follower?.();
    const runs = allSettings.map((each) => {
      // The readers have dated the records already.
      const frontEnd = FrontEnd.start(follower?.receiver ?? openLocalPort(), { ...each, approximateTime: undefined });
      return new Run(each, frontEnd, core, observer);
    });
    await follower?.receiver?.passOver();
    const settings = { ...allSettings[0], systems: systemsOfAll(allSettings) };
    const records = await openRecords(source, settings);
    if (settings.baseFiles.length > 0) {
      base = new BaseFeed(fileSources(settings.baseFiles), { ...settings, isRoverLive: records.isLive ?? false });
    }
    let interrupted = false;
    const failures: string[] = [];
    try {
      await feed(records, runs, options, follower, base).finally(() => follower?.finish());
    } catch (error) {
      interrupted = true;
      const { signal, onFailure } = given;
      // A reader may have put the interruption in words of its own.
      if (!(signal?.aborted && (error === signal.reason || error instanceof InputError))) {
        const canGoOn = onFailure && runs.every(({ tally }) => tally.counts.epochs > 0);
        if (!canGoOn || !(error instanceof InputError || error instanceof EngineError)) throw error;
        failures.push(error.message);
        onFailure(error);
      }
    }
    const soFar = [...log.messages, ...failures];
    return runs.map((run) => {
      const summary = run.summary(records.sources, engine, interrupted);
      // An observer ends the run at will, so nothing is said of the whole, such as that a system is never used.
      const atEnd = observer ? [] : warningsOf(summary, run.settings, run.tracking);
      atEnd.forEach(log.warn);
      return { ...summary, gates: gatesOf(summary, options), warnings: [...soFar, ...atEnd] };
    });
  } finally {
    base?.close();
    if (!lent) await engine.close();
  }
}

export async function replayOnce(source: ReplaySource, given: ReplayOptions, hooks?: Hooks): Promise<ReplaySummary> {
  const { isd, onEpoch, ...options } = checkedOptions(given);
  return (await replayEach(source, [isd], { ...options, onEpoch: (epoch) => onEpoch?.(epoch) }, hooks))[0];
}

/** Replays files of any format that is read, in any order; "-" is standard input. Throws InputError or UsageError. */
export function replay(paths: readonly string[], options: ReplayOptions = {}): Promise<ReplaySummary> {
  return replayOnce(paths, options);
}

/** The same for records that the caller has decoded or made. */
export function replayRecords(records: RecordSource, options: ReplayOptions = {}): Promise<ReplaySummary> {
  return replayOnce(records, options);
}

/** Reads the files once, and gives a summary under each of several integrity support data. */
export function compareSupport(
  paths: readonly string[],
  isds: readonly NonNullable<ReplayOptions["isd"]>[],
  options: CompareOptions = {},
): Promise<ReplaySummary[]> {
  return replayEach(paths, isds, options);
}
