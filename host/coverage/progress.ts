import type { RunOptions } from "./run.js";

/** Runs `work` under a bar on standard error, where that is a terminal. The bar is gone afterwards. */
export async function withProgressBar<T>(work: (onProgress: RunOptions["onProgress"]) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) return work(undefined);
  const { SingleBar } = await import("cli-progress");
  const bar = new SingleBar({
    format: "[{bar}] {percentage}% of {total} geometries, {eta_formatted} left",
    barsize: 30,
    clearOnComplete: true,
    // The terminal's modes stay as they are, so that Ctrl-C leaves nothing to restore.
    linewrap: true,
    etaBuffer: 100,
  });
  let started = false;
  try {
    return await work((done, total) => {
      if (started) bar.update(done);
      else bar.start(total, done);
      started = true;
    });
  } finally {
    bar.stop();
  }
}
