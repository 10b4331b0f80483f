/** The one way to standard output and standard error. */
import { fstatSync, writeFileSync } from "node:fs";
import { fileError } from "../input/files.js";
import { escapeControls, printable } from "../text/printable.js";

const STANDARD_OUTPUT = 1;
export const EXIT_FAILED = 1;
export const EXIT_GATE_FAILED = 3;

/** Ends a command whose output has nowhere to go. What there was to say has been said, and the exit code is set. */
export class OutputClosed extends Error {}

let isClosed = false;
let goesOn: (hasFailed: boolean) => boolean = () => false;
let writeOut: ((data: string | Uint8Array) => void | Promise<void>) | undefined;
let unread: Promise<unknown> | undefined;

/**
 * For a command that has something to finish once standard output has failed, or its reader has gone as `head` does.
 * Where `handler` gives true, later output is dropped. Otherwise the write throws OutputClosed.
 */
export function whenOutputCloses(handler: (hasFailed: boolean) => boolean): void {
  goesOn = handler;
}

/** Each write's callback has the error too, and an event that nobody hears would be a crash. */
function withoutErrorEvents(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return stream.listeners("error").includes(ignore) ? stream : stream.on("error", ignore);
}

function ignore(): void {}

function openOutput(): NonNullable<typeof writeOut> {
  // Node's stream for a file takes a short write, as on a full disk, for a whole one.
  if (fstatSync(STANDARD_OUTPUT).isFile()) return (data) => writeFileSync(STANDARD_OUTPUT, data);
  const stream = withoutErrorEvents(process.stdout);
  return (data) => new Promise((resolve, reject) => stream.write(data, (error) => (error ? reject(error) : resolve())));
}

function close(error: NodeJS.ErrnoException): void {
  if (isClosed) return;
  isClosed = true;
  const hasFailed = error.code !== "EPIPE" && error.code !== "ECONNRESET";
  if (hasFailed) {
    complain(fileError("standard output", error).message);
    process.exitCode = EXIT_FAILED;
  }
  if (!goesOn(hasFailed)) throw new OutputClosed();
}

/** Waits until this and all before it is written. False where it could not be. */
export async function deliver(data: string | Uint8Array): Promise<boolean> {
  if (isClosed) return false;
  try {
    await (writeOut ??= openOutput())(typeof data === "string" ? escapeControls(data) : data);
  } catch (error) {
    close(error as NodeJS.ErrnoException);
  }
  await unread;
  return !isClosed;
}

/** Writes results to standard output, and waits while its reader is behind, or until `signal`. */
export async function print(data: string | Uint8Array, signal?: AbortSignal): Promise<void> {
  const delivered = deliver(data);
  if (!signal) return void (await delivered);
  let giveUp = ignore;
  await new Promise((resolve, reject) => {
    giveUp = (): void => resolve(undefined);
    delivered.then(resolve, reject);
    if (signal.aborted) giveUp();
    else signal.addEventListener("abort", giveUp);
  }).finally(() => signal.removeEventListener("abort", giveUp));
}

/** To standard error, whose failure has no one to be told to. While its reader is far behind, `print` waits too. */
export function say(text: string): void {
  const stream = withoutErrorEvents(process.stderr);
  const written = new Promise((resolve) => stream.write(escapeControls(text), resolve));
  if (stream.writableNeedDrain) unread = written;
}

export function warn(message: string): void {
  say(`araim: warning: ${printable(message)}\n`);
}

/** Further lines, such as a compiler's, are indented, so that none can pass for a message of ours. */
export function complain(message: string): void {
  say(`araim: ${message.split("\n").map(printable).join("\n  ")}\n`);
}
