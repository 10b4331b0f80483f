/** Writes a file whole or not at all: an interrupted command leaves what was there before. */
import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { chmod, realpath, rename, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";

type Content = string | Iterable<string> | AsyncIterable<string>;

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Removes `draft` however the program ends. Returns what removes it at once, and stops the watch. */
function discardAtEnd(draft: string): () => void {
  const discard = (): void => {
    process.off("exit", discard);
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
    rmSync(draft, { force: true });
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    // A command that handles the signal itself goes on, and finishes its files.
    if (process.listenerCount(signal) > 1) return;
    discard();
    process.kill(process.pid, signal);
  };
  process.on("exit", discard);
  for (const signal of ENDING_SIGNALS) process.prependListener(signal, onSignal);
  return discard;
}

/** Throws the file system's errors. */
export async function writeWholeFile(path: string, content: Content): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A pipe or a device cannot be replaced.
  if (existing && !existing.isFile()) return writeFile(path, content);
  const target = existing ? await realpath(path) : path;
  const draft = join(dirname(target), `.araim-${randomUUID()}.part`);
  const discard = discardAtEnd(draft);
  try {
    await writeFile(draft, content, { flag: "wx" });
    if (existing) await chmod(draft, existing.mode);
    await rename(draft, target);
  } finally {
    discard();
  }
}
