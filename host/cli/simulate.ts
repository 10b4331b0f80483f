import { Option, type Command } from "commander";
import { parseDuration, parseGpsTime } from "../gnss/calendar.js";
import type { Vector3 } from "../gnss/geodesy.js";
import { SECONDS_PER_DAY } from "../gnss/time.js";
import { SIGNAL_SETS, SKY_NAMES } from "../simulate/satellites.js";
import type { SimulationOptions } from "../simulate/simulation.js";
import { parseDecimal } from "../input/number.js";
import { escapeControls, printable } from "../text/printable.js";
import { print } from "./output.js";
import { parser, placeBetween, systemList, wholeNumber } from "./parsers.js";

interface SimulateFlags extends Omit<SimulationOptions, "durationS" | "intervalS" | "baseOffsetM"> {
  output: string;
  duration: number;
  interval: number;
  baseOffset?: Vector3;
}

const HEIGHT_RANGE_M = { min: -500, max: 20_000 };
const MAX_DURATION_DAYS = 366;

const place = placeBetween(HEIGHT_RANGE_M.min, HEIGHT_RANGE_M.max);

/** Times are written to the millisecond. */
const span = parser((text) => {
  const spanS = parseDuration(text) ?? NaN;
  const isWhole = Math.abs(1000 * spanS - Math.round(1000 * spanS)) < 1e-6;
  return isWhole && spanS > 0 && spanS <= MAX_DURATION_DAYS * SECONDS_PER_DAY ? spanS : undefined;
}, `a span such as 0.2, 30, 15min or 2h: whole milliseconds, up to ${MAX_DURATION_DAYS}d`);

const time = parser(parseGpsTime, "YYYY-MM-DD or YYYY-MM-DDTHH:MM:SS, from 1980-01-06 on");

const offset = parser((text) => {
  const parts = text.split(",").map((part) => parseDecimal(part.trim()) ?? NaN);
  return parts.length === 3 && parts.every(Number.isFinite) ? parts : undefined;
}, "east,north,up in metres, such as 3000,-4000,0");

function shellWord(text: string): string {
  const path = text.startsWith("-") ? `./${text}` : text;
  if (/^[\w./-]+$/.test(path)) return path;
  if (printable(path) === path) return `'${path.replaceAll("'", "'\\''")}'`;
  return `$'${escapeControls(JSON.stringify(path).slice(1, -1)).replaceAll("'", "\\'")}'`;
}

async function run({ output, duration, interval, baseOffset, ...rest }: SimulateFlags): Promise<void> {
  const { simulate } = await import("../simulate/simulate.js");
  const files = await simulate(output, { ...rest, durationS: duration, intervalS: interval, baseOffsetM: baseOffset });
  const names = [files.observations, files.navigation].map(shellWord).join(" ");
  const base = files.base ? ` --base ${shellWord(files.base)}` : "";
  const truth = files.truth.map((value) => value.toFixed(4)).join(",");
  await print(`Wrote ${files.epochs} simulated epochs. To replay them:\n`);
  await print(`araim replay ${names}${base} --systems ${rest.systems.join(",")} --truth ${truth}\n`);
}

export function register(program: Command): void {
  const option = (flags: string, help: string, parse: (text: string) => unknown, preset: string): Option =>
    new Option(flags, help).argParser(parse).default(parse(preset), preset);
  const sky = new Option("--sky <name>", "24 satellites a system, or as many as fly").choices(SKY_NAMES);
  const baseHelp = "also writes PREFIX-base.obs, of a base station this many metres away";
  program
    .command("simulate")
    .description("write RINEX 3 observations and navigation for a place, a span of time and a seed")
    .option("-o, --output <prefix>", "writes PREFIX.obs and PREFIX.nav", "simulated")
    .addOption(option("--place <lat,lon,height>", "where the receiver stands: degrees and metres", place, "45,10,100"))
    .addOption(option("--start <time>", "the first epoch, in GPS time", time, "2024-01-01T00:00:00"))
    .addOption(option("--duration <span>", "seconds, or such as 15min, 2h, 1d", span, "1h"))
    .addOption(option("--interval <span>", "between epochs", span, "30"))
    .addOption(option("--seed <n>", "the same seed gives the same files", wholeNumber(0), "1"))
    .addOption(option("--systems <letters>", "of G (GPS), E (Galileo), C (BeiDou), J (QZSS)", systemList, "G,E"))
    .addOption(sky.default("design"))
    .addOption(new Option("--signals <set>", "l1 for the first frequency alone").choices(SIGNAL_SETS).default("all"))
    .option("--base-offset <east,north,up>", baseHelp, offset)
    .action(run);
}
