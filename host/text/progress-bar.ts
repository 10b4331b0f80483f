export interface ProgressBar {
  /** `text` fills the format's {text}. */
  update(done: number, total: number, text?: string): void;
  /** Takes the bar off the screen, until the next update. */
  clear(): void;
}

/** A bar on standard error, in one of cli-progress's formats. Undefined where that is not a terminal. */
export async function openProgressBar(format: string): Promise<ProgressBar | undefined> {
  if (!process.stderr.isTTY) return undefined;
  const { SingleBar } = await import("cli-progress");
  // With `linewrap` the terminal's modes stay as they are, so that Ctrl-C leaves nothing to restore.
  const bar = new SingleBar({ format, barsize: 30, clearOnComplete: true, linewrap: true, etaBuffer: 100 });
  return {
    update(done, total, text = "") {
      if (bar.isActive) bar.update(done, { text });
      else bar.start(total, done, { text });
    },
    clear: () => bar.stop(),
  };
}
