/** Reads users' files. Whatever the file system refuses becomes an InputError. */
import { createReadStream, existsSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { InputError, UsageError } from "./errors.js";
import { decodeText } from "./encoding.js";

/** The file name that stands for standard input. */
export const STANDARD_INPUT = "-";

/** For files that are read whole. Far above any settings file or almanac, and far below what would strain memory. */
export const DEFAULT_MAX_FILE_BYTES = 16 << 20;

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

/** The bytes of a file, or of standard input, as they arrive. */
export async function* readChunks(file: string): AsyncGenerator<Uint8Array> {
  try {
    yield* file === STANDARD_INPUT ? process.stdin : createReadStream(file);
  } catch (error) {
    throw fileError(file, error);
  }
}

/** The limit also holds for pipes and devices, which have no size. */
export async function readWholeFile(file: string, maxBytes = DEFAULT_MAX_FILE_BYTES): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of readChunks(file)) {
    length += chunk.length;
    if (length > maxBytes) throw new InputError(displayName(file), undefined, `is larger than ${maxBytes} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** With every line ending as "\n". */
export async function readTextFile(file: string, maxBytes = DEFAULT_MAX_FILE_BYTES): Promise<string> {
  return decodeText(await readWholeFile(file, maxBytes));
}
