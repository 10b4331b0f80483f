import { basename } from "node:path";

/** Receives what was wrong but not fatal, with the file and place named. */
export type Warn = (message: string) => void;

/** Passes each warning on, once, and keeps it for the outputs: standard error is not saved with a result. */
export class WarningLog {
  readonly messages: string[] = [];
  private readonly seen = new Set<string>();

  constructor(private readonly passOn?: Warn) {}

  readonly warn: Warn = (message) => {
    if (this.seen.has(message)) return;
    this.seen.add(message);
    this.messages.push(message);
    this.passOn?.(message);
  };
}

/** A warning for an output that is sent on or compared: each of `paths` in it is cut down to the file's name. */
export function withoutFolders(warning: string, paths: readonly string[]): string {
  const longestFirst = paths.toSorted((a, b) => b.length - a.length);
  return longestFirst.reduce((text, path) => text.replaceAll(path, () => basename(path)), warning);
}
