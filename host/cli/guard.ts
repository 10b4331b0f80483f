import type { Command } from "commander";
import { GUARD_ENGINE_CHOICES } from "../engines/board/guard-link.js";
import { guard } from "../guard/guard.js";
import { GUARD_OUTPUTS, GUARD_POSITIONS, limitsOf, limitText, type GuardOptions } from "../guard/settings.js";
import { UsageError } from "../input/errors.js";
import { STANDARD_INPUT } from "../input/files.js";
import {
  DEFAULT_COMPONENT_ID,
  DEFAULT_HAL_M,
  DEFAULT_MAX_LATE_MS,
  DEFAULT_RATE_HZ,
  DEFAULT_SYSTEM_ID,
  DEFAULT_VAL_M,
} from "../receiver/generated.js";
import { addEngineOptions } from "./engine-options.js";
import { print, say, warn } from "./output.js";
import { dateOption, numberBetween, wholeNumber } from "./parsers.js";
import {
  addBaseOptions,
  addMonitorOptions,
  choice,
  metresParser,
  replayOptionsOf,
  supportNames,
  type ReplayFlags,
} from "./replay-options.js";

const HELP = `
The profile sets the risks, and only --hal and --val set limits. For the receiver's position
the estimator is always the baseline, since that position's levels are the same under either.

Examples:
  araim guard flight.ubx --hal 40 --val 50 | gpsdecode
  araim guard --output ubx --receiver /dev/ttyACM0 --autopilot /dev/ttyUSB0
  araim guard flight.ubx --engine qemu-f405 --verify > flight.nmea`;

function sayLimits(options: GuardOptions): void {
  const { hal, val } = limitsOf(options);
  const effect = options.reportOnly ? "marked as failed, and passed on" : "withheld";
  const limits = `limits: --hal ${limitText(hal)}, --val ${limitText(val)}; a fix with a level beyond them is ${effect}`;
  say(`araim: ${Math.min(hal, val) < Infinity ? limits : "no limits: a fix with any level is passed on"}\n`);
}

export function guardOptionsOf(flags: ReplayFlags): GuardOptions {
  if (supportNames(flags).length > 1) throw new UsageError("the guard takes one --isd");
  return replayOptionsOf(flags);
}

async function run(file: string | undefined, flags: ReplayFlags): Promise<void> {
  const options = guardOptionsOf(flags);
  const input = file ?? (options.receiver === undefined ? STANDARD_INPUT : undefined);
  const onOutput = options.autopilot === undefined ? print : undefined;
  await guard(input, { ...options, onStart: () => sayLimits(options), onOutput, warn });
}

/** Those that `araim firmware` takes too. */
export function addGuardOptions(command: Command): Command {
  command
    .option("--receiver <device>", "read this serial device, in place of a file")
    .option("--autopilot <device>", "write to this serial device, in place of standard output")
    .option("--receiver-baud <rate>", "its baud rate (default: that of --baud; for ubx, 460800)", wholeNumber(1))
    .option("--autopilot-baud <rate>", "the same; for ubx, until the autopilot names its own", wholeNumber(1))
    .addOption(choice("--output <name>", "the autopilot's protocol", GUARD_OUTPUTS))
    .addOption(choice("--position <whose>", "the receiver's own fix, from NAV-PVT, or ours", GUARD_POSITIONS))
    .option("--hal <metres>", `withhold a fix whose HPL is beyond this (default: ${DEFAULT_HAL_M})`, metresParser)
    .option("--val <metres>", `withhold a fix whose VPL is beyond this (default: ${DEFAULT_VAL_M})`, metresParser)
    .option("--no-limits", "lift the default limits: a fix that is kilometres off then passes, with such a level")
    .option("--report-only", "pass on every fix, with its verdict beside it; for first trials")
    .option(
      "--max-age <ms>",
      "withhold a live fix that is later than this; 0 never",
      wholeNumber(0),
      DEFAULT_MAX_LATE_MS,
    )
    .option("--rate <Hz>", "epochs a second; it sets the work limit, 0 none", numberBetween(0, 100), DEFAULT_RATE_HZ)
    .option("--system-id <n>", "of the MAVLink frames", wholeNumber(1, 255), DEFAULT_SYSTEM_ID)
    .option("--component-id <n>", "of the MAVLink frames", wholeNumber(1, 255), DEFAULT_COMPONENT_ID)
    .option("--gps-id <n>", "which of the autopilot's receivers this is", wholeNumber(0, 255), 0);
  return addBaseOptions(addMonitorOptions(command))
    .option("--base-baud <rate>", "of a --base that is a serial device (default: that of --baud)", wholeNumber(1))
    .addOption(dateOption());
}

export function register(program: Command): void {
  const command = program
    .command("guard")
    .description("a receiver's bytes in, an autopilot's out: the fix while it is protected, and else no fix")
    .argument("[file]", "UBX or RTCM 3; standard input if absent or -");
  addEngineOptions(addGuardOptions(command), GUARD_ENGINE_CHOICES).addHelpText("after", HELP).action(run);
}
