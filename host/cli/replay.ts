import { Option, type Command } from "commander";
import { SUPPORT_PRESET_NAMES } from "../config/integrity-support.js";
import { PROFILE_NAMES } from "../config/profiles.js";
import { STANDARD_NAMES } from "../config/standards.js";
import { CONVENTION_NAMES, DEFAULTS, ESTIMATOR_NAMES, MAX_ITERATIONS } from "../core/generated.js";
import { SIGNAL_CHOICES } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";
import { DEFAULT_MIN_CN0_DB_HZ } from "../receiver/generated.js";
import { MOMENT_FORMS, parseMoment } from "../replay/moment.js";
import { DEFAULT_SYSTEMS, type ReplayOptions } from "../replay/options.js";
import { replay } from "../replay/replay.js";
import { addFrontEndOptions } from "./engine-options.js";
import { warn } from "./output.js";
import { dateOption, numberBetween, parser, systemList, wholeNumber } from "./parsers.js";
import { openOutputs, ROW_FORMATS, type OutputFlags } from "./replay-outputs.js";
import { tuneV8ForStreaming } from "./tune-v8.js";

type ReplayFlags = ReplayOptions & OutputFlags & { date?: GpsSeconds; mask?: number; minCn0?: number; epochs?: number };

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
  araim replay - --date 2024-05-03 --format nmea < stream.rtcm3`;

async function run(files: string[], flags: ReplayFlags): Promise<void> {
  const outputs = await openOutputs(files, flags);
  tuneV8ForStreaming();
  const summary = await replay(files, {
    ...flags,
    maskDeg: flags.mask,
    minCn0DbHz: flags.minCn0,
    maxEpochs: flags.epochs,
    approximateTime: flags.date,
    onEpoch: outputs.add,
    onProgress: outputs.progress,
    warn(message) {
      outputs.pause();
      warn(message);
    },
  }).finally(outputs.pause);
  await outputs.finish(summary);
}

function choice(flags: string, help: string, choices: readonly string[], preset = choices[0]): Option {
  return new Option(flags, help).choices(choices).default(preset);
}

export function register(program: Command): void {
  const moment = parser(parseMoment, MOMENT_FORMS);
  const systems = new Option("--systems <letters>", "of G (GPS), E (Galileo), C (BeiDou)").argParser(systemList);
  const command = program
    .command("replay")
    .description("a position and protection levels for every epoch of a recording")
    .argument("<files...>", "RINEX, UBX or RTCM, compressed or not, in any order; - is standard input")
    .addOption(choice("--profile <name>", "the operation: its risks and alert limits", PROFILE_NAMES))
    .option("--isd <name|file>", `integrity support data: ${SUPPORT_PRESET_NAMES.join(", ")} or a JSON file`, "study")
    .addOption(
      new Option("--standard <name>", "the ADD's version (default: add3; add4.2 under icao)").choices(STANDARD_NAMES),
    )
    .addOption(choice("--estimator <name>", "which position is reported", ESTIMATOR_NAMES))
    .addOption(choice("--convention <name>", "whose form of the risk equation", CONVENTION_NAMES))
    .option("--no-exclusion", "detect faults, and do not try to remove them")
    .option("--optimise-horizontal", "lower the HPL under the LPV profiles too")
    .option("--exposure", "give the LPV profiles the exposure of ADD v4.2: 25 samples over 150 s")
    .option("--max-iterations <n>", "cap on the optimiser's iterations per axis", wholeNumber(0, MAX_ITERATIONS))
    .option("--mask <degrees>", "the lowest elevation used", numberBetween(0, 90), DEFAULTS.maskDeg)
    .option("--min-cn0 <dB-Hz>", "the weakest signal used; 0 for no mask", numberBetween(0, 60), DEFAULT_MIN_CN0_DB_HZ)
    .addOption(systems.default(DEFAULT_SYSTEMS, DEFAULT_SYSTEMS.join(",")))
    .addOption(choice("--signals <pair>", "l1l5 takes Galileo E5a, and l1l2 E5b", SIGNAL_CHOICES))
    .option("--truth <position|file>", "X,Y,Z in ECEF, LAT,LON,HEIGHT, or a trajectory in CSV or RTKLIB's .pos")
    .addOption(dateOption())
    .option("--from <time>", "start here; earlier epochs only feed the smoothing", moment)
    .option("--to <time>", "stop before this", moment)
    .option("--epochs <n>", "stop after this many", wholeNumber(1))
    .option("--inject <fault>", "add a fault (see below); may repeat", (text, all: string[] = []) => [...all, text])
    .addOption(choice("--format <name>", "what goes to standard output", ["summary", ...ROW_FORMATS]))
    .option("--report <file>", "also write one self-contained HTML file");
  addFrontEndOptions(command).addHelpText("after", HELP).action(run);
}
