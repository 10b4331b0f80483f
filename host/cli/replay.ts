import { stat } from "node:fs/promises";
import { Option, type Command } from "commander";
import { formatGpsTime } from "../gnss/time.js";
import { STANDARD_INPUT } from "../input/files.js";
import { compareSupport } from "../replay/replay.js";
import type { ReplaySummary } from "../replay/summary.js";
import { openProgressBar } from "../text/progress-bar.js";
import { Interruption } from "./interruption.js";
import { EXIT_GATE_FAILED, complain, warn } from "./output.js";
import { numberBetween } from "./parsers.js";
import { addReplayOptions, choice, FILES_HELP, replayOptionsOf, supportNames, TIMES_HELP } from "./replay-options.js";
import { EpochOutput, FORMATS, openReport, printSummary, type OutputFlags } from "./replay-outputs.js";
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
  const rows = await EpochOutput.open(files, flags, signal);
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
