import { once } from "node:events";

let isClosed = false;
let onClosed: () => void = () => process.exit(0);

/** Call this when the reader of standard output has gone, as `head` does once it has enough. */
export function closeOutput(): void {
  isClosed = true;
  onClosed();
}

/** For a command that then still has something to finish. Any other ends at once. */
export function whenOutputCloses(handler: () => void): void {
  onClosed = handler;
}

/** Writes results to standard output, and waits while its reader is behind, or until `signal`. */
export async function print(text: string | Uint8Array, signal?: AbortSignal): Promise<void> {
  if (isClosed || process.stdout.write(text)) return;
  await once(process.stdout, "drain", { signal }).catch((error: unknown) => {
    if (!isClosed && !signal?.aborted) throw error;
  });
}

/** Waits until this and all before it is written. False where nobody reads it. */
export function deliver(text: string): Promise<boolean> {
  return new Promise((resolve) => (isClosed ? resolve(false) : process.stdout.write(text, (error) => resolve(!error))));
}

export function warn(message: string): void {
  process.stderr.write(`araim: warning: ${message}\n`);
}
