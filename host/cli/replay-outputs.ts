/** Where a replay's epochs and summary go. Each output is loaded only if it was asked for. */
import type { Profile } from "../config/profiles.js";
import { formatGpsTime } from "../gnss/time.js";
import { withoutFolders } from "../input/warnings.js";
import type { ReplayEpoch } from "../replay/epoch.js";
import { factText, firmwareFacts } from "../replay/figures.js";
import type { RowFormat } from "../output/rows.js";
import type { ReplaySummary } from "../replay/summary.js";
import type { TrackFormat, TrackNotes } from "../output/track.js";
import { openProgressBar } from "../text/progress-bar.js";
import { complain, deliver, print, say, warn } from "./output.js";
import { supportNames, type ReplayFlags } from "./replay-options.js";

type Format = "summary" | "json" | RowFormat | TrackFormat;
export const FORMATS: readonly Format[] = ["summary", "json", "csv", "jsonl", "nmea", "geojson", "kml"];

export interface OutputFlags extends ReplayFlags {
  format: Format;
  report?: string;
  truth?: string;
  protect?: string;
  failOn?: "misleading";
  minAvailability?: number;
}

const isSummary = (format: Format): format is "summary" | "json" => format === "summary" || format === "json";

/** There is an epoch, and a summary, for each --isd. */
interface Output {
  add?(epoch: ReplayEpoch, index: number, profile: Profile): void | Promise<void>;
  progress?(share: number | undefined): void;
  /** Takes each warning. */
  note?(message: string): void;
  /** Before anything else is printed: a warning, an error or the summary. */
  pause?(): void;
  finish?(summaries: ReplaySummary[]): Promise<void>;
  /** In place of `finish`, after an error. */
  abandon?(): Promise<void>;
}

/** One write for each row would cost more than the monitor does. */
const FLUSH_AT_CHARACTERS = 1 << 16;

/** Every file that an option names is among these. */
function optionValues(flags: OutputFlags): string[] {
  return Object.values(flags)
    .flat()
    .filter((value) => typeof value === "string");
}

/** Rows are those of one support data: the last that was given. */
function rowIndex(flags: OutputFlags): number {
  const names = supportNames(flags);
  const last = [flags.isd].flat().at(-1) ?? names[0];
  if (names.length > 1) {
    warn(`--format ${flags.format} gives the epochs of --isd ${last} alone; the summary and --report compare them all`);
  }
  return names.indexOf(last);
}

function epochOutput(textOf: (epoch: ReplayEpoch) => string, wanted: number, signal: AbortSignal): Output {
  let pending = "";
  /** The last write, until it has succeeded. */
  let writing: Promise<void> | undefined;
  const flush = (): void => {
    if (pending === "") return;
    const started = (writing = print(pending, signal));
    pending = "";
    started.then(
      () => writing === started && (writing = undefined),
      () => undefined,
    );
  };
  return {
    add(epoch, index) {
      if (index !== wanted) return undefined;
      // This runs as soon as the replay waits for input or for a board, so a live row is never held back.
      if (pending === "") setImmediate(flush);
      pending += textOf(epoch);
      if (pending.length >= FLUSH_AT_CHARACTERS) flush();
      return writing;
    },
    pause: flush,
    finish: async () => writing,
  };
}

async function rowOutput(format: RowFormat, flags: OutputFlags, signal: AbortSignal): Promise<Output> {
  const { rowFormatter } = await import("../output/rows.js");
  // What is wrong with the recording shows in its rows. What is wrong with the options' files would not.
  const warnings: string[] = [];
  const named = optionValues(flags);
  return {
    ...epochOutput(rowFormatter(format, flags.truth !== undefined, warnings), rowIndex(flags), signal),
    note(message) {
      const isOfOption = named.some((file) => message.startsWith(`${file}:`) || message.startsWith(`${file},`));
      if (isOfOption) warnings.push(withoutFolders(message, named));
    },
  };
}

async function trackOutput(
  format: TrackFormat,
  files: string[],
  flags: OutputFlags,
  signal: AbortSignal,
): Promise<Output> {
  const track = await (await import("../output/formats.js")).openTrack(format);
  const index = rowIndex(flags);
  const soFar: string[] = [];
  const bare = (notes: readonly string[]): string[] =>
    notes.map((note) => withoutFolders(note, [...files, ...optionValues(flags)]));
  const end = ({ warnings, assumptions, firmware }: TrackNotes): Promise<void> =>
    print(track.end({ warnings: bare(warnings), assumptions: bare(assumptions), firmware }), signal);
  return {
    ...epochOutput((epoch) => track.add(epoch), index, signal),
    note: (message) => void soFar.push(message),
    finish: (summaries) => end(summaries[index]),
    abandon: () => end({ warnings: [...soFar, "an error ended the replay"], assumptions: [] }),
  };
}

async function summaryText(format: Format, summaries: ReplaySummary[]): Promise<string> {
  if (format === "json") {
    const documents = summaries.map((await import("../replay/summary-json.js")).summaryJson);
    return `${JSON.stringify(documents.length > 1 ? documents : documents[0])}\n`;
  }
  const { formatComparison, formatSummary } = await import("../replay/summary-text.js");
  return summaries.length > 1 ? formatComparison(summaries) : formatSummary(summaries[0]);
}

/**
 * Standard error has the summary where standard output cannot: that is closed, or holds rows that were cut short. Rows
 * have no place for what is known only at the end, so it has their firmware too.
 */
function summaryOutput(format: Format): Output {
  return {
    async finish(summaries) {
      const [{ interrupted, firmware }] = summaries;
      if (isSummary(format) || interrupted) {
        const text = await summaryText(format, summaries);
        if (!isSummary(format) || !(await deliver(text))) say(text);
      } else if (firmware && format !== "geojson" && format !== "kml") {
        complain(firmwareFacts(firmware).map(factText).join("\n"));
      }
    },
  };
}

async function reportOutput(path: string, files: string[], flags: OutputFlags): Promise<Output> {
  const { checkReportPath, writeReport } = await import("../report/file.js");
  await checkReportPath(path, [...files, ...optionValues({ ...flags, report: undefined })]);
  const { ReplayCollector, renderReplayComparison, renderReplayReport } = await import("../report/replay/index.js");
  const collectors: InstanceType<typeof ReplayCollector>[] = [];
  return {
    add: (epoch, index, profile) => (collectors[index] ??= new ReplayCollector(profile)).add(epoch),
    finish(summaries) {
      const runs = summaries.map((summary, index) => ({ collector: collectors[index], summary }));
      const page = runs.length > 1 ? renderReplayComparison(runs) : renderReplayReport(collectors[0], summaries[0]);
      return writeReport(path, page);
    },
  };
}

/** Rows that go to the terminal show the progress themselves. */
async function progressOutput(format: Format): Promise<Output> {
  const bar = !isSummary(format) && process.stdout.isTTY ? undefined : await openProgressBar("[{bar}] {text}");
  if (!bar) return {};
  let share: number | undefined;
  let epochs = 0;
  return {
    add({ time }, index) {
      if (index === 0) bar.update(share ?? 0, 1, `${++epochs} epochs, to ${formatGpsTime(Math.round(time))}`);
    },
    progress: (read) => (share = read),
    pause: bar.clear,
  };
}

function formatOutput(files: string[], flags: OutputFlags, signal: AbortSignal): Promise<Output> | Output {
  const { format } = flags;
  if (isSummary(format)) return {};
  return format === "geojson" || format === "kml"
    ? trackOutput(format, files, flags, signal)
    : rowOutput(format, flags, signal);
}

/** After `signal` no output waits for its reader. */
export async function openOutputs(files: string[], flags: OutputFlags, signal: AbortSignal): Promise<Required<Output>> {
  const { format, report } = flags;
  const outputs = await Promise.all([
    progressOutput(format),
    formatOutput(files, flags, signal),
    summaryOutput(format),
    report === undefined ? ({} as Output) : reportOutput(report, files, flags),
  ]);
  let unfinished: Output[] = [];
  return {
    async add(epoch, index, profile) {
      unfinished = outputs;
      for (const { add } of outputs) if (add) await add(epoch, index, profile);
    },
    progress: (share) => outputs.forEach((output) => output.progress?.(share)),
    note: (message) => outputs.forEach((output) => output.note?.(message)),
    pause: () => outputs.forEach((output) => output.pause?.()),
    async finish(summaries) {
      unfinished = [];
      for (const output of outputs) await output.finish?.(summaries);
    },
    async abandon() {
      for (const output of unfinished) await output.abandon?.();
    },
  };
}
