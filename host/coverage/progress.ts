import { openProgressBar } from "../text/progress-bar.js";
import type { RunOptions } from "./run.js";

/** Runs `work` under a bar on standard error, where that is a terminal. The bar is gone afterwards. */
export async function withProgressBar<T>(work: (onProgress: RunOptions["onProgress"]) => Promise<T>): Promise<T> {
  const bar = await openProgressBar("[{bar}] {percentage}% of {total} geometries, {eta_formatted} left");
  return work(bar?.update).finally(bar?.clear);
}
