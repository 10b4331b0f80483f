import { stat } from "node:fs/promises";
import { Option, type Command } from "commander";
import { STANDARD_INPUT } from "../input/files.js";
import { FAIL_ON_NAMES } from "../replay/gates.js";
import { compareSupport } from "../replay/replay.js";
import type { ReplaySummary } from "../replay/summary.js";
import { Interruption } from "./interruption.js";
import { EXIT_GATE_FAILED, complain, warn } from "./output.js";
import { numberBetween } from "./parsers.js";
import { addReplayOptions, choice, FILES_HELP, replayOptionsOf, supportNames } from "./replay-options.js";
import { FORMATS, openOutputs, type OutputFlags } from "./replay-outputs.js";
import { tuneV8ForStreaming } from "./tune-v8.js";

const HELP = `
Times for --from, --to and start=:
  600, 10min, 2h          after the first epoch
  06:30:00                on the first epoch's day
  2024-05-03T06:30:00     GPS time, as every time here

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

function hasPassed(summaries: ReplaySummary[]): boolean {
  const failures = summaries.flatMap(({ gates, support }) => {
    const under = summaries.length > 1 ? ` under ${support.name}` : "";
    return gates.flatMap(({ name, passed, finding }) =>
      passed ? [] : `the gate "${name}" failed${under}: ${finding}`,
    );
  });
  failures.forEach(complain);
  return failures.length === 0;
}

async function run(files: string[], flags: OutputFlags): Promise<void> {
  const interruption = new Interruption();
  const outputs = await openOutputs(files, flags, interruption.signal);
  const hasLiveInput = (await Promise.all(files.map(isLive))).includes(true);
  // With nothing to lose, `| head` ends the command quietly.
  const { report, failOn, minAvailability } = flags;
  if ((report ?? failOn ?? minAvailability) !== undefined || hasLiveInput) interruption.watchOutput();
  let isPassed: boolean;
  const failures: Error[] = [];
  tuneV8ForStreaming();
  try {
    const summaries = await compareSupport(files, supportNames(flags), {
      ...replayOptionsOf(flags),
      failOn,
      minAvailability,
      sky: report !== undefined,
      signal: interruption.signal,
      onEpoch(epoch, index, profile) {
        interruption.watchSignals();
        return outputs.add(epoch, index, profile);
      },
      onFailure: (error) => void failures.push(error),
      onProgress: outputs.progress,
      warn(message) {
        outputs.pause();
        outputs.note(message);
        warn(message);
      },
    }).finally(outputs.pause);
    await outputs.finish(summaries);
    if (failures.length > 0) throw failures[0];
    isPassed = hasPassed(summaries);
  } catch (error) {
    await outputs.abandon();
    throw error;
  } finally {
    await interruption.end();
  }
  if (!isPassed) process.exitCode ??= EXIT_GATE_FAILED;
}

export function register(program: Command): void {
  const command = program
    .command("replay")
    .description("a position and protection levels for every epoch of a recording")
    .argument("<files...>", FILES_HELP);
  addReplayOptions(command)
    .addOption(choice("--format <name>", "what goes to standard output", FORMATS))
    .option("--report <file>", "also write one self-contained HTML file")
    .addOption(new Option("--fail-on <what>", "exit with 3 if an error is beyond its level").choices(FAIL_ON_NAMES))
    .option("--min-availability <percent>", "exit with 3 if the availability is lower", numberBetween(0, 100))
    .addHelpText("after", HELP)
    .action(run);
}
