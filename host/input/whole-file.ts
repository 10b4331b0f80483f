/** The one way to a user's disk. Files are written whole or not at all, and only over files that araim made. */
import { randomUUID } from "node:crypto";
import { constants, createReadStream, renameSync, rmSync, type Stats } from "node:fs";
import { access, chmod, realpath, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { fileError } from "./files.js";

type Content = string | Uint8Array | Iterable<string> | AsyncIterable<string>;

/** What every file of a kind holds near its start, and what to call the kind, such as "a report". */
export interface OwnKind {
  mark: string;
  name: string;
}

interface Destination {
  path: string;
  existing: Stats | undefined;
  /** The path with its links followed. */
  target: string;
  /** The same as `target` for a pipe or a device, which cannot be replaced. */
  draft: string;
}

const MARK_WITHIN_BYTES = 1024;
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Removes `drafts` however the program ends. Returns what removes them at once, and stops the watch. */
function discardAtEnd(drafts: readonly string[]): () => void {
  const discard = (): void => {
    process.off("exit", discard);
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
    for (const draft of drafts) rmSync(draft, { force: true });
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

async function destinationOf(path: string, { mark, name }: OwnKind): Promise<Destination> {
  const existing = await stat(path).catch((error) => (error.code === "ENOENT" ? undefined : Promise.reject(error)));
  if (existing?.isDirectory() || path.endsWith("/")) throw new Error("is a folder, not a file");
  if (existing) await access(path, constants.W_OK);
  if (existing && !existing.isFile()) return { path, existing, target: path, draft: path };
  if (existing?.size && !(await buffer(createReadStream(path, { end: MARK_WITHIN_BYTES }))).includes(mark)) {
    throw new Error(`exists and is not ${name} that araim wrote, so it was left as it is`);
  }
  const target = existing ? await realpath(path) : path;
  return { path, existing, target, draft: join(dirname(target), `.araim-${randomUUID()}.part`) };
}

function naming<T>(path: string, work: Promise<T>): Promise<T> {
  return work.catch((error) => Promise.reject(fileError(path, error)));
}

async function writeDraft({ existing, target, draft }: Destination, content: Content): Promise<void> {
  await writeFile(draft, content, draft === target ? {} : { flag: "wx", flush: true });
  if (existing?.isFile()) await chmod(draft, existing.mode);
}

/** Call this before the work, so that a long run is not lost to a bad path. It changes nothing on the disk. */
export async function checkWritable(path: string, kind: OwnKind): Promise<void> {
  const destination = await naming(path, destinationOf(path, kind));
  if (destination.draft === destination.target) return;
  await naming(path, writeDraft(destination, "")).finally(discardAtEnd([destination.draft]));
}

/** All of the files, by path, or none. Throws InputError. */
export async function writeOwnFiles(contents: Record<string, Content>, kind: OwnKind): Promise<void> {
  const all = await Promise.all(Object.keys(contents).map((path) => naming(path, destinationOf(path, kind))));
  const drafted = all.filter(({ draft, target }) => draft !== target);
  const discard = discardAtEnd(drafted.map(({ draft }) => draft));
  try {
    for (const each of all) await naming(each.path, writeDraft(each, contents[each.path]));
    // With no wait between them, no signal's handler can part them.
    for (const { draft, target } of drafted) renameSync(draft, target);
  } finally {
    discard();
  }
}
