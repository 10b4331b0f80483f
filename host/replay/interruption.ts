/** Ends the wait for input when a replay is told to stop. */
import type { ByteSource } from "../formats/containers/bytes.js";

export const STOPPED_AT_ONCE = "interrupted before the first epoch";

/** The same items until `signal`, and then its reason is thrown, even where the next item never comes. */
export async function* untilAborted<Item>(items: AsyncIterable<Item>, signal: AbortSignal): AsyncIterable<Item> {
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
