/** The options that `replay` shares with other commands. */
import { Option, type Command } from "commander";
import { ENVIRONMENT_NAMES } from "../config/environments.js";
import { SUPPORT_PRESET_NAMES } from "../config/integrity-support.js";
import { PROFILE_NAMES } from "../config/profiles.js";
import { STANDARD_NAMES } from "../config/standards.js";
import { CONVENTION_NAMES, DEFAULTS, ESTIMATOR_NAMES, MAX_ITERATIONS, MIN_WORK } from "../core/generated.js";
import { SIGNAL_CHOICES } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";
import { parseDecimal } from "../input/number.js";
import { MOMENT_FORMS, parseMoment } from "../replay/moment.js";
import type { ReplayOptions } from "../replay/options.js";
import { DEFAULT_PROFILE, DEFAULT_SUPPORT } from "../replay/settings.js";
import { addEngineOptions } from "./engine-options.js";
import { dateOption, numberBetween, parser, repeatable, systemList, SYSTEMS_HELP, wholeNumber } from "./parsers.js";

export interface ReplayFlags extends Omit<ReplayOptions, "isd"> {
  /** Every --isd, in order; or the default. */
  isd: string[] | string;
  date?: GpsSeconds;
  mask?: number;
  minCn0?: number;
  epochs?: number;
}

export const FILES_HELP = "RINEX, UBX or RTCM, compressed or not, in any order; - is standard input";
export const TIMES_HELP = `  600, 10min, 2h          after the first epoch
  06:30:00                on the first epoch's day
  2024-05-03T06:30:00     GPS time, as a row of araim replay has it`;
export const metresParser = parser((text) => parseDecimal(text), "a number of metres above 0");
export const momentParser = parser(parseMoment, MOMENT_FORMS);

export function choice(flags: string, help: string, choices: readonly string[], preset = choices[0]): Option {
  return new Option(flags, help).choices(choices).default(preset);
}

/** What decides the levels. */
export function addMonitorOptions(command: Command): Command {
  const orFile = (names: readonly string[]): string => `${names.join(", ")} or a JSON file`;
  const standard = "the ADD's version (default: that of --isd)";
  const isd = new Option("--isd <name|file>", `integrity support data: ${orFile(SUPPORT_PRESET_NAMES)}`);
  const collect = (name: string, earlier: string[] | string): string[] =>
    Array.isArray(earlier) ? [...earlier, name] : [name];
  const signals = "l1l5 takes Galileo E5a, l1l2 E5b, and l1 the first frequency alone";
  const convention = "how risk is counted (default: tight; add for an aircraft)";
  return command
    .option("--profile <name|file>", `the operation: ${orFile(PROFILE_NAMES)}`, DEFAULT_PROFILE)
    .option("--environment <name|file>", `where the antenna is: ${orFile(ENVIRONMENT_NAMES)} (default: the profile's)`)
    .addOption(isd.argParser(collect).default(DEFAULT_SUPPORT))
    .addOption(new Option("--standard <name>", standard).choices(STANDARD_NAMES))
    .addOption(choice("--estimator <name>", "which position is reported", ESTIMATOR_NAMES))
    .addOption(new Option("--convention <name>", convention).choices(CONVENTION_NAMES))
    .option("--no-exclusion", "detect faults, and do not try to remove them")
    .option("--optimise-horizontal", "lower the HPL under the LPV profiles too")
    .option("--exposure", "count the risk over an hour, or under the LPV profiles over 150 s")
    .option("--max-iterations <n>", "cap on the optimiser's iterations per axis", wholeNumber(0, MAX_ITERATIONS))
    .option("--max-work <n>", "cap on an epoch's work, in Cortex-M7 instructions", numberBetween(MIN_WORK, Infinity))
    .option("--mask <degrees>", "the lowest elevation used", numberBetween(0, 90), DEFAULTS.maskDeg)
    .option("--min-cn0 <dB-Hz>", "the weakest signal used (default: 0; 30 for an aircraft)", numberBetween(0, 60))
    .option("--systems <letters>", `of ${SYSTEMS_HELP} (default: all; G,E for an aircraft)`, systemList)
    .addOption(choice("--signals <name>", signals, SIGNAL_CHOICES));
}

export function addBaseOptions(command: Command): Command {
  return command
    .option("--base <file>", "a base station's RINEX, RTCM 3 or UBX; may repeat", repeatable(String))
    .option("--base-position <position>", "its antenna, X,Y,Z or LAT,LON,HEIGHT (default: what its files state)")
    .option("--base-error <metres>", "how far that may be off; added to the levels", metresParser);
}

export function addReplayOptions(command: Command): Command {
  addBaseOptions(addMonitorOptions(command))
    .option("--hal <metres>", "the horizontal alert limit, in place of the profile's", metresParser)
    .option("--val <metres>", "the vertical one", metresParser)
    .option("--truth <position|file>", "X,Y,Z in ECEF, LAT,LON,HEIGHT, or a trajectory in CSV or RTKLIB's .pos")
    .option("--protect <receiver|file>", "also give levels for your own position: the log's NAV-PVT, or as --truth")
    .addOption(dateOption())
    .option("--from <time>", "start here; earlier epochs only feed the smoothing", momentParser)
    .option("--to <time>", "stop before this", momentParser)
    .option("--epochs <n>", "stop after this many", wholeNumber(1))
    .option("--inject <fault>", "add a fault, such as G05:step=50; may repeat", repeatable(String));
  const frontEnd = "where orbits, smoothing and the verdict are worked out: node (default), or on the engine's board";
  return addEngineOptions(command)
    .option("--front-end <place>", frontEnd)
    .option("--fill", "have the firmware's own code fill each request, and stop unless it is Node's");
}

/** Each once, in the order given. */
export function supportNames({ isd }: ReplayFlags): string[] {
  return [...new Set([isd].flat())];
}

/** `isd` is the last one given. */
export function replayOptionsOf(flags: ReplayFlags): ReplayOptions {
  const { isd, mask, minCn0, epochs, date, ...rest } = flags;
  return {
    ...rest,
    isd: [isd].flat().at(-1),
    maskDeg: mask,
    minCn0DbHz: minCn0,
    maxEpochs: epochs,
    approximateTime: date,
  };
}
