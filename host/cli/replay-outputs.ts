/** Where a replay's epochs and summary go. Each output is loaded only if it was asked for. */
import { withoutFolders } from "../input/warnings.js";
import { rowFormatter, type RowFormat } from "../output/rows.js";
import type { Track, TrackNotes } from "../output/track.js";
import type { ReplayEpoch } from "../replay/epoch.js";
import { factText, firmwareFacts } from "../replay/figures.js";
import type { CompareOptions } from "../replay/replay.js";
import { summaryJson, type ReplaySummary } from "../replay/summary.js";
import { complain, deliver, print, say, warn } from "./output.js";
import { supportNames, type ReplayFlags } from "./replay-options.js";

export const FORMATS = ["summary", "json", "csv", "jsonl", "nmea", "geojson", "kml"] as const;
/** One write for each row would cost more than the monitor does. */
const FLUSH_AT_CHARACTERS = 1 << 16;

export interface OutputFlags extends ReplayFlags {
  format: (typeof FORMATS)[number];
  report?: string;
}

/** The recording's files, and among the options' values every file that they name. */
function namedFiles(files: string[], flags: OutputFlags): string[] {
  return [...files, ...Object.values(flags).flat()].filter((value) => typeof value === "string");
}

/** Rows or a track on standard output. They are those of one support data: the last that was given. */
export class EpochOutput {
  private readonly index: number;
  private readonly textOf: (epoch: ReplayEpoch) => string;
  private readonly warnings: string[] = [];
  private pending = "";
  /** The last write, until it has succeeded. */
  private writing: Promise<void> | undefined;

  private constructor(
    private readonly files: string[],
    private readonly flags: OutputFlags,
    private readonly signal: AbortSignal,
    private readonly track?: Track,
  ) {
    const { format, truth } = flags;
    const names = supportNames(flags);
    const last = [flags.isd].flat().at(-1) ?? names[0];
    if (names.length > 1)
      warn(`--format ${format} gives the epochs of --isd ${last} alone; the summary and --report compare them all`);
    this.index = names.indexOf(last);
    this.textOf = track?.add.bind(track) ?? rowFormatter(format as RowFormat, truth !== undefined, this.warnings);
  }

  /** Undefined for a format that is a summary. After `signal` it does not wait for its reader. */
  static async open(files: string[], flags: OutputFlags, signal: AbortSignal): Promise<EpochOutput | undefined> {
    const open = (track?: Track): EpochOutput => new EpochOutput(files, flags, signal, track);
    if (flags.format === "geojson") return open((await import("../output/track.js")).geoJsonTrack());
    if (flags.format === "kml") return open(new (await import("../output/kml.js")).KmlTrack());
    return flags.format === "summary" || flags.format === "json" ? undefined : open();
  }

  add(epoch: ReplayEpoch, index: number): Promise<void> | undefined {
    if (index !== this.index) return undefined;
    // This runs as soon as the replay waits for input or for a board, so a live row is never held back.
    if (this.pending === "") setImmediate(() => this.flush());
    this.pending += this.textOf(epoch);
    if (this.pending.length >= FLUSH_AT_CHARACTERS) this.flush();
    return this.writing;
  }

  /** What is wrong with the recording shows in its rows. What is wrong with the options' files would not. */
  note(warning: string): void {
    const named = namedFiles([], this.flags);
    const isOfOption = named.some((file) => warning.startsWith(`${file}:`) || warning.startsWith(`${file},`));
    if (this.track) this.warnings.push(warning);
    else if (isOfOption) this.warnings.push(withoutFolders(warning, named));
  }

  flush(): void {
    if (this.pending === "") return;
    const started = (this.writing = print(this.pending, this.signal));
    this.pending = "";
    started.then(
      () => this.writing === started && (this.writing = undefined),
      () => undefined,
    );
  }

  /**
   * Standard error has the summary of rows that were cut short. Rows have no place for what is known only at the end,
   * so it has their firmware too.
   */
  async finish(summaries: ReplaySummary[]): Promise<void> {
    const [{ interrupted, firmware }] = summaries;
    await (this.track ? this.endTrack(summaries[this.index]) : this.writing);
    if (interrupted) say(await summaryText(summaries));
    else if (firmware && !this.track) complain(firmwareFacts(firmware).map(factText).join("\n"));
  }

  /** In place of `finish`, after an error. */
  abandon(): Promise<void> {
    return this.endTrack({ warnings: [...this.warnings, "an error ended the replay"], assumptions: [] });
  }

  private async endTrack({ warnings, assumptions, firmware }: TrackNotes): Promise<void> {
    const bare = (notes: string[]): string[] =>
      notes.map((note) => withoutFolders(note, namedFiles(this.files, this.flags)));
    const notes = { warnings: bare(warnings), assumptions: bare(assumptions), firmware };
    if (this.track) await print(this.track.end(notes), this.signal);
  }
}

async function summaryText(summaries: ReplaySummary[]): Promise<string> {
  const { formatComparison, formatSummary } = await import("../replay/summary-text.js");
  return summaries.length > 1 ? formatComparison(summaries) : formatSummary(summaries[0]);
}

/** On standard error, where standard output is closed. */
export async function printSummary(summaries: ReplaySummary[], { format }: OutputFlags): Promise<void> {
  const json = summaries.length > 1 ? summaries.map(summaryJson) : summaryJson(summaries[0]);
  const text = format === "json" ? `${JSON.stringify(json)}\n` : await summaryText(summaries);
  if (!(await deliver(text))) say(text);
}

interface ReportOutput {
  add: NonNullable<CompareOptions["onEpoch"]>;
  write(summaries: ReplaySummary[]): Promise<void>;
}

export async function openReport(
  files: string[],
  { report, ...flags }: OutputFlags,
): Promise<ReportOutput | undefined> {
  if (report === undefined) return undefined;
  const { checkReportPath, writeReport } = await import("../report/file.js");
  await checkReportPath(report, namedFiles(files, flags));
  const { ReplayCollector, renderReplayComparison, renderReplayReport } = await import("../report/replay/index.js");
  const collectors: InstanceType<typeof ReplayCollector>[] = [];
  return {
    add: (epoch, index, profile) => (collectors[index] ??= new ReplayCollector(profile)).add(epoch),
    write(summaries) {
      const runs = summaries.map((summary, index) => ({ collector: collectors[index], summary }));
      const page = runs.length > 1 ? renderReplayComparison(runs) : renderReplayReport(collectors[0], summaries[0]);
      return writeReport(report, page);
    },
  };
}
