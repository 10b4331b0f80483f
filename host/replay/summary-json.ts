/** The summary as a program reads it. It is made to be sent on, so the folders of its author are no part of it. */
import { basename } from "node:path";
import { formatGpsTime } from "../gnss/time.js";
import { withoutFolders } from "../input/warnings.js";
import type { ReplaySummary } from "./summary.js";

const VERSION = 1;

export function bareWarnings({ warnings, sources, inputs }: ReplaySummary): string[] {
  const paths = [...sources, ...inputs.filter(({ isFile }) => isFile)].map(({ name }) => name);
  return warnings.map((warning) => withoutFolders(warning, paths));
}

/** What `--format json` prints: the summary's own keys, with times as text. */
export function summaryJson(summary: ReplaySummary): Record<string, unknown> {
  const { sources, inputs, injections } = summary;
  const spanOf = ({ start, end }: { start: number; end: number | null }): Record<string, string | null> => ({
    start: formatGpsTime(start),
    end: end === null ? null : formatGpsTime(end),
  });
  return {
    version: VERSION,
    ...summary,
    ...spanOf(summary),
    sources: sources.map((each) => ({ ...each, name: basename(each.name), skipped: Object.fromEntries(each.skipped) })),
    inputs: inputs.map((each) => (each.isFile ? { ...each, name: basename(each.name) } : each)),
    injections: injections.map((each) => ({ ...each, ...spanOf(each) })),
    warnings: bareWarnings(summary),
  };
}
