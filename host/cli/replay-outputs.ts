/** Where a replay's epochs and summary go. Each output is loaded only if it was asked for. */
import { PROFILES, type ProfileName } from "../config/profiles.js";
import { formatGpsTime } from "../gnss/time.js";
import { openProgressBar } from "../text/progress-bar.js";
import type { ReplayEpoch } from "../replay/epoch.js";
import type { RowFormat } from "../replay/rows.js";
import type { ReplaySummary } from "../replay/summary.js";
import { print } from "./output.js";

export const ROW_FORMATS: readonly RowFormat[] = ["csv", "jsonl", "nmea"];

export interface OutputFlags {
  format: "summary" | RowFormat;
  report?: string;
  profile: ProfileName;
  isd: string;
  truth?: string;
}

interface Output {
  add?(epoch: ReplayEpoch): void | Promise<void>;
  progress?(share: number | undefined): void;
  /** Before anything else is printed: a warning, an error or the summary. */
  pause?(): void;
  finish?(summary: ReplaySummary): Promise<void>;
}

/** One write for each row would cost more than the monitor does. */
const FLUSH_AT_CHARACTERS = 1 << 16;

async function rowOutput(format: RowFormat, hasTruth: boolean): Promise<Output> {
  const rowOf = (await import("../replay/rows.js")).rowFormatter(format, hasTruth);
  let pending = "";
  const flush = (): Promise<void> | undefined => {
    const text = pending;
    pending = "";
    return text === "" ? undefined : print(text);
  };
  return {
    add(epoch) {
      // This runs as soon as the replay waits for input or for a board, so a live row is never held back.
      if (pending === "") setImmediate(flush);
      pending += rowOf(epoch);
      return pending.length >= FLUSH_AT_CHARACTERS ? flush() : undefined;
    },
    pause: flush,
  };
}

async function summaryOutput(): Promise<Output> {
  const { formatSummary } = await import("../replay/summary-text.js");
  return { finish: (summary) => print(formatSummary(summary)) };
}

async function reportOutput(path: string, files: string[], flags: OutputFlags): Promise<Output> {
  const { checkReportPath, writeReport } = await import("../report/file.js");
  await checkReportPath(path, [...files, flags.isd, flags.truth ?? []].flat());
  const { ReplayCollector, renderReplayReport } = await import("../report/replay/index.js");
  const collector = new ReplayCollector(PROFILES[flags.profile]);
  return {
    add: (epoch) => collector.add(epoch),
    finish: (summary) => writeReport(path, renderReplayReport(collector, summary)),
  };
}

/** Rows that go to the terminal show the progress themselves. */
async function progressOutput(format: OutputFlags["format"]): Promise<Output> {
  const bar = format !== "summary" && process.stdout.isTTY ? undefined : await openProgressBar("[{bar}] {text}");
  if (!bar) return {};
  let share: number | undefined;
  let epochs = 0;
  return {
    add: ({ time }) => bar.update(share ?? 0, 1, `${++epochs} epochs, to ${formatGpsTime(Math.round(time))}`),
    progress: (read) => (share = read),
    pause: bar.clear,
  };
}

export async function openOutputs(files: string[], flags: OutputFlags): Promise<Required<Output>> {
  const { format, report } = flags;
  const outputs = await Promise.all([
    progressOutput(format),
    format === "summary" ? summaryOutput() : rowOutput(format, flags.truth !== undefined),
    report === undefined ? ({} as Output) : reportOutput(report, files, flags),
  ]);
  return {
    async add(epoch) {
      for (const { add } of outputs) if (add) await add(epoch);
    },
    progress: (share) => outputs.forEach((output) => output.progress?.(share)),
    pause: () => outputs.forEach((output) => output.pause?.()),
    async finish(summary) {
      for (const output of outputs) await output.finish?.(summary);
    },
  };
}
