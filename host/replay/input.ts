/** Where a replay's records come from: files or the caller. The wait for them ends when the replay is told to stop. */
import type { ByteSource, Chunks } from "../formats/containers/bytes.js";
import type { SourceInfo } from "../formats/reader.js";
import { fileSources, openSources } from "../formats/recording.js";
import type { AnyRecord } from "../gnss/records.js";
import { codesFor } from "../gnss/signals.js";
import { InputError } from "../input/errors.js";
import { displayName } from "../input/files.js";
import { RECEIVERS_FIX, type ReplaySettings } from "./settings.js";

export const STOPPED_AT_ONCE = "interrupted before the first epoch";

/** Decoded records: ephemerides before the epochs that need them, and epochs in order of time. */
export interface RecordSource {
  sources: readonly SourceInfo[];
  batches: AsyncIterable<readonly AnyRecord[]> | Iterable<readonly AnyRecord[]>;
  /** They come as they are made, so a base that is late is not waited for. */
  isLive?: boolean;
  /** How much has been read, from 0 to 1, where that is known. */
  shareRead?: () => number | undefined;
}

/** Files of any format that is read, in any order, where "-" is standard input; or records of the caller's own. */
export type ReplaySource = readonly string[] | RecordSource;

/** The same items until `signal`, and then its reason is thrown, even where the next item never comes. */
async function* untilAborted<Item>(items: AsyncIterable<Item>, signal: AbortSignal): AsyncIterable<Item> {
  const iterator = items[Symbol.asyncIterator]();
  let giveUp: (reason: unknown) => void = () => undefined;
  const onAbort = (): void => giveUp(signal.reason);
  signal.addEventListener("abort", onAbort);
  try {
    for (;;) {
      signal.throwIfAborted();
      const next = await new Promise<IteratorResult<Item>>((resolve, reject) => {
        giveUp = reject;
        iterator.next().then(resolve, reject);
      });
      if (next.done) return;
      yield next.value;
    }
  } finally {
    signal.removeEventListener("abort", onAbort);
    // An iterator closes only after the item that it is waiting for.
    const closed = iterator.return?.();
    if (signal.aborted) closed?.catch(() => undefined);
    else await closed;
  }
}

/** It fails, and does not end: a decoder would take the half of an epoch that it holds at an end for a whole one. */
export function interruptible(source: ByteSource, signal: AbortSignal | undefined): ByteSource {
  return signal && source.live ? { ...source, open: () => untilAborted(source.open(signal), signal) } : source;
}

/** The same file, with how far it has been read. */
function followed({ open, seekable, ...rest }: ByteSource): ByteSource & { bytesRead: number } {
  async function* counted(chunks: Chunks, position: number): Chunks {
    for await (const chunk of chunks) {
      yield chunk;
      source.bytesRead = position += chunk.length;
    }
  }
  const source: ReturnType<typeof followed> = {
    ...rest,
    bytesRead: 0,
    open: () => counted(open(), 0),
    seekable: seekable && { ...seekable, range: (start, end) => counted(seekable.range(start, end), start) },
  };
  return source;
}

export async function openRecords(source: ReplaySource, settings: ReplaySettings): Promise<RecordSource> {
  const { systems, signals, protect, baseFiles, approximateTime, signal, warn } = settings;
  if ("batches" in source) {
    const { sources, batches, isLive, shareRead } = source;
    const mayWait = signal && Symbol.asyncIterator in batches;
    return { sources, isLive, shareRead, batches: mayWait ? untilAborted(batches, signal) : batches };
  }
  // Together, since only one of them can be standard input.
  const files = fileSources([...source, ...baseFiles]).slice(0, source.length);
  const inputs = files.map((file) => followed(interruptible(file, signal)));
  const totalBytes = inputs.reduce((sum, { seekable }) => sum + (seekable?.size ?? NaN), 0);
  const shareRead = (): number | undefined =>
    totalBytes > 0 ? inputs.reduce((sum, { bytesRead }) => sum + bytesRead, 0) / totalBytes : undefined;
  const wanted = { systems, signals: codesFor(signals, systems), approximateTime, warn, bareWithdrawals: true };
  try {
    const recording = await openSources(inputs, { ...wanted, fixes: protect === RECEIVERS_FIX, ionosphere: true });
    return { ...recording, isLive: inputs.some(({ live }) => live), shareRead };
  } catch (error) {
    throw signal?.aborted ? new InputError(source.map(displayName).join(", "), undefined, STOPPED_AT_ONCE) : error;
  }
}
