/** Reads users' files. Whatever the file system refuses becomes an InputError. */
import { constants, createReadStream, existsSync, openSync, statSync } from "node:fs";
import { addAbortSignal, type Readable } from "node:stream";
import { getSystemErrorMap } from "node:util";
import { InputError, UsageError } from "./errors.js";

/** The file name that stands for standard input. */
export const STANDARD_INPUT = "-";

const PROBLEMS: Partial<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EISDIR: "is a folder, not a file",
  ENOTDIR: "part of the path is not a folder",
};

/** How messages name `file`. */
export function displayName(file: string): string {
  return file === STANDARD_INPUT ? "standard input" : file;
}

/** For an option that takes one of `names` or a file. A bare word that is neither is more likely a misspelt name. */
export function checkMayBeFile(option: string, given: string, names: readonly string[]): void {
  if (given === STANDARD_INPUT || /[./\\]/.test(given) || existsSync(given)) return;
  throw new UsageError(`${option} ${given} is not a file, and not one of ${names.join(", ")}`);
}

/** Words an error of the file system, from reading or from writing, for the user. */
export function fileError(file: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = "", errno = 0, message = String(error) } = error as NodeJS.ErrnoException;
  const problem = PROBLEMS[code] ?? getSystemErrorMap().get(errno)?.[1] ?? message;
  return new InputError(displayName(file), undefined, problem);
}

async function streamOf(file: string): Promise<Readable> {
  if (file === STANDARD_INPUT) return process.stdin;
  if (!statSync(file).isFIFO()) return createReadStream(file);
  // Read as a file, a silent pipe holds a thread, and the process cannot end.
  const { Socket } = await import("node:net");
  return new Socket({ fd: openSync(file, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

/** The bytes of a file, or of standard input, as they arrive. `signal` closes it. */
export async function* readChunks(file: string, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    const stream = await streamOf(file);
    yield* signal ? addAbortSignal(signal, stream) : stream;
  } catch (error) {
    throw fileError(file, error);
  }
}
