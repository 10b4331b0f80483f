import { stat } from "node:fs/promises";
import { Option, type Command } from "commander";
import { formatGpsTime } from "../gnss/time.js";
import { STANDARD_INPUT } from "../input/files.js";
import { withoutFolders } from "../input/warnings.js";
import { rowFormatter, type RowFormat } from "../output/rows.js";
import { geoJsonTrack, KmlTrack, type Track, type TrackNotes } from "../output/track.js";
import type { ReplayEpoch } from "../replay/epoch.js";
import { factText, firmwareFacts } from "../replay/figures.js";
import { compareSupport, type CompareOptions } from "../replay/replay.js";
import { summaryJson, type ReplaySummary } from "../replay/summary.js";
import { formatComparison, formatSummary } from "../replay/summary-text.js";
import { openProgressBar } from "../text/progress-bar.js";
import { Interruption } from "./interruption.js";
import { complain, deliver, EXIT_GATE_FAILED, print, say, warn } from "./output.js";
import { numberBetween } from "./parsers.js";
import { addReplayOptions, choice, FILES_HELP, replayOptionsOf, supportNames, TIMES_HELP } from "./replay-options.js";
import type { ReplayFlags } from "./replay-options.js";
import { tuneV8ForStreaming } from "./tune-v8.js";

const HELP = `
Times for --from, --to and start=:
${TIMES_HELP}

Faults: --inject TARGET:step=METRES,ramp=M_PER_S,start=TIME,duration=SPAN,seed=N
  Give a step, a ramp or both. By default the fault lasts from the first epoch to the last.
  TARGET is a satellite (G05) or a constellation (G, E, C). Each satellite of a constellation
  takes its own share of the size, from a quarter to all of it, of either sign; seed picks the pattern.

  --inject G05:step=50                              50 m on G05 throughout
  --inject G05:step=50,start=600,duration=120       for two minutes, ten minutes in
  --inject E11:ramp=0.1,start=06:30:00              growing by 0.1 m each second
  --inject E:step=100,start=1h,duration=10min       all of Galileo, up to 100 m

Examples:
  araim replay station.crx.gz brdc.rnx.gz --truth 3582104.92,532590.18,5232755.36
  araim replay flight.ubx --profile rnp01 --format csv --report flight.html
  araim replay flight.ubx --convention tight --protect receiver
  araim replay station.crx.gz brdc.rnx.gz --isd study --isd icao     side by side
  araim replay log.ubx --truth track.csv --fail-on misleading --min-availability 99.5 --format json
  araim replay - --date 2024-05-03 --format nmea < stream.rtcm3`;

const FORMATS = ["summary", "json", "csv", "jsonl", "nmea", "geojson", "kml"] as const;
/** One write for each row would cost more than the monitor does. */
const FLUSH_AT_CHARACTERS = 1 << 16;

interface OutputFlags extends ReplayFlags {
  format: (typeof FORMATS)[number];
  report?: string;
}

/** The recording's files, and among the options' values every file that they name. */
function namedFiles(files: string[], flags: OutputFlags): string[] {
  return [...files, ...Object.values(flags).flat()].filter((value) => typeof value === "string");
}

/** Rows or a track on standard output. They are those of one support data: the last that was given. */
class EpochOutput {
  private readonly index: number;
  private readonly track: Track | undefined;
  private readonly textOf: (epoch: ReplayEpoch) => string;
  private readonly warnings: string[] = [];
  private pending = "";
  /** The last write, until it has succeeded. */
  private writing: Promise<void> | undefined;

  /** After `signal` it does not wait for its reader. */
  constructor(
    private readonly files: string[],
    private readonly flags: OutputFlags,
    private readonly signal: AbortSignal,
  ) {
    const { format, truth } = flags;
    const names = supportNames(flags);
    const last = [flags.isd].flat().at(-1) ?? names[0];
    if (names.length > 1)
      warn(`--format ${format} gives the epochs of --isd ${last} alone; the summary and --report compare them all`);
    this.index = names.indexOf(last);
    if (format === "geojson") this.track = geoJsonTrack();
    if (format === "kml") this.track = new KmlTrack();
    this.textOf =
      this.track?.add.bind(this.track) ?? rowFormatter(format as RowFormat, truth !== undefined, this.warnings);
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
    if (interrupted) say(summaryText(summaries));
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

function summaryText(summaries: ReplaySummary[]): string {
  return summaries.length > 1 ? formatComparison(summaries) : formatSummary(summaries[0]);
}

/** On standard error, where standard output is closed. */
async function printSummary(summaries: ReplaySummary[], { format }: OutputFlags): Promise<void> {
  const json = summaries.length > 1 ? summaries.map(summaryJson) : summaryJson(summaries[0]);
  const text = format === "json" ? `${JSON.stringify(json)}\n` : summaryText(summaries);
  if (!(await deliver(text))) say(text);
}

interface ReportOutput {
  add: NonNullable<CompareOptions["onEpoch"]>;
  write(summaries: ReplaySummary[]): Promise<void>;
}

async function openReport(files: string[], { report, ...flags }: OutputFlags): Promise<ReportOutput | undefined> {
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

/** A pipe or a device, which cannot be read again. */
async function isLive(file: string): Promise<boolean> {
  return file === STANDARD_INPUT || (await stat(file).catch(() => undefined))?.isFile() === false;
}

function failedGates(summaries: ReplaySummary[]): string[] {
  return summaries.flatMap(({ gates, support }) => {
    const under = summaries.length > 1 ? ` under ${support.name}` : "";
    const failed = gates.filter(({ passed }) => !passed);
    return failed.map(({ name, finding }) => `the gate "${name}" failed${under}: ${finding}`);
  });
}

/** Gives the summaries once every output has them. */
async function replayToOutputs(
  files: string[],
  flags: OutputFlags,
  interruption: Interruption,
): Promise<ReplaySummary[]> {
  const { signal } = interruption;
  const rows =
    flags.format === "summary" || flags.format === "json" ? undefined : new EpochOutput(files, flags, signal);
  const report = await openReport(files, flags);
  // Rows that go to the terminal show the progress themselves.
  const bar = rows && process.stdout.isTTY ? undefined : await openProgressBar("[{bar}] {text}");
  const makeWay = (): void => {
    bar?.clear();
    rows?.flush();
  };
  let epochs = 0;
  let shareRead = 0;
  let failure = undefined as Error | undefined;
  tuneV8ForStreaming();
  const summaries = await compareSupport(files, supportNames(flags), {
    ...replayOptionsOf(flags),
    sky: report !== undefined,
    signal,
    onEpoch(epoch, index, profile) {
      interruption.watchSignals();
      if (index === 0) epochs++;
      bar?.update(shareRead, 1, `${epochs} epochs, to ${formatGpsTime(Math.round(epoch.time))}`);
      report?.add(epoch, index, profile);
      return rows?.add(epoch, index);
    },
    onFailure: (error) => (failure = error),
    onProgress: (share = 0) => (shareRead = share),
    warn(message) {
      makeWay();
      rows?.note(message);
      warn(message);
    },
  })
    .finally(makeWay)
    .catch(async (error: unknown) => {
      if (epochs > 0) await rows?.abandon();
      throw error;
    });
  await (rows ? rows.finish(summaries) : printSummary(summaries, flags));
  await report?.write(summaries);
  if (failure) throw failure;
  return summaries;
}

async function run(files: string[], flags: OutputFlags): Promise<void> {
  const interruption = new Interruption();
  const hasLiveInput = (await Promise.all(files.map(isLive))).includes(true);
  // With nothing to lose, `| head` ends the command quietly.
  if ((flags.report ?? flags.failOn ?? flags.minAvailability) !== undefined || hasLiveInput) interruption.watchOutput();
  const failures = await replayToOutputs(files, flags, interruption)
    .then(failedGates)
    .finally(() => interruption.end());
  failures.forEach(complain);
  if (failures.length > 0) process.exitCode ??= EXIT_GATE_FAILED;
}

export function register(program: Command): void {
  const command = program
    .command("replay")
    .description("a position and protection levels for every epoch of a recording")
    .argument("<files...>", FILES_HELP);
  addReplayOptions(command)
    .addOption(choice("--format <name>", "what goes to standard output", FORMATS))
    .option("--report <file>", "also write one self-contained HTML file")
    .addOption(new Option("--fail-on <what>", "exit with 3 if an error is beyond its level").choices(["misleading"]))
    .option("--min-availability <percent>", "exit with 3 if the availability is lower", numberBetween(0, 100))
    .addHelpText("after", HELP)
    .action(run);
}
