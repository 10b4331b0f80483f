import { InvalidArgumentError, Option, type Command } from "commander";
import { SUPPORT_PRESET_NAMES } from "../config/integrity-support.js";
import { AVIATION_PROFILE_NAMES } from "../config/profiles.js";
import { STANDARD_NAMES } from "../config/standards.js";
import { CONVENTION_NAMES } from "../core/generated.js";
import type { Plan, ScenarioInput } from "../coverage/index.js";
import { studyCsv, studySummary } from "../coverage/output.js";
import { PAPER_SCENARIOS } from "../coverage/paper-scenarios.js";
import { DURATION_RANGE, DURATION_S, HEIGHT_RANGE_M, MAX_SHARDS, MAX_VALS, PROFILE_RULE } from "../coverage/study.js";
import { isShardNumber, type Shard, type ShardNumber, type Study } from "../coverage/study.js";
import { DURATION_FORMS, parseDuration, parseGpsTime } from "../gnss/calendar.js";
import { isSystem, SIGNAL_CHOICES, type System } from "../gnss/signals.js";
import { isoSpelling } from "../input/dates.js";
import { UsageError } from "../input/errors.js";
import { parseDecimal } from "../input/number.js";
import { checkReportPath, writeReport } from "../report/file.js";
import { openProgressBar } from "../text/progress-bar.js";
import { coordinatesText, counted, formatDuration } from "../text/wording.js";
import { print, warn } from "./output.js";
import { numberBetween, parser, placeBetween, repeatable, systemList, wholeNumber } from "./parsers.js";

/** Most options have the name of the scenario's key that they stand for. */
interface CoverageFlags extends Partial<ScenarioInput> {
  scenario?: string;
  navigation?: string[];
  almanac?: string[];
  systems?: System[];
  place?: ScenarioInput["places"];
  mask?: number;
  val?: number[];
  format: keyof typeof FORMATTERS;
  report?: string;
  workers?: number;
  shard?: ShardNumber;
  merge?: [string, ...string[]];
}

const MAX_WORKERS = 1024;
const MAX_PLACES_IN_NAME = 3;
/** A study that takes longer says so first. */
const LONG_STUDY_S = 600;

const HELP = `
A scenario file needs only its constellations. docs/coverage.md has every key.
  {
    "constellations": [{ "almanac": "current.alm" }, { "nominal": "galileo24" }],
    "places": [{ "name": "Toulouse", "lat": 43.63, "lon": 1.37 }],
    "start": "2024-05-03", "span": "1d", "step": "1min"
  }
Without "places" the study covers the world. With them, or a "route", it lists the outages.
Options replace the keys of a scenario that they stand for.
Each of the paper's studies that ends in -inferred has one change that the paper does not state.

Examples:
  araim coverage --navigation brdc.rnx.gz --place 43.63,1.37,200 --start 2024-05-04T06:00Z --span 3h --step 1min
  araim coverage --scenario paper-table1 --val 25,27
  araim coverage --scenario europe.json --report europe.html
  parallel araim coverage --scenario paper-table2 --workers 1 --shard {}/8 ::: $(seq 8) > shards.jsonl
  araim coverage --merge shards.jsonl`;

const FORMATTERS = { summary: studySummary, json: (study: Study) => `${JSON.stringify(study)}\n`, csv: studyCsv };

const place = placeBetween(HEIGHT_RANGE_M.min, HEIGHT_RANGE_M.max);

function namedPlace(text: string): NonNullable<ScenarioInput["places"]>[number] {
  const at = text.lastIndexOf("=");
  return at < 0 ? place(text) : { name: text.slice(0, at), ...place(text.slice(at + 1)) };
}

const time = parser(
  (text) => (parseGpsTime(isoSpelling(text)) === undefined ? undefined : text),
  "YYYY-MM-DD or YYYY-MM-DDTHH:MM:SS in GPS time, or with Z or an offset from UTC",
);

const duration = parser((text) => {
  const seconds = parseDuration(text) ?? NaN;
  return seconds >= DURATION_S.min && seconds <= DURATION_S.max ? seconds : undefined;
}, `${DURATION_FORMS}, ${DURATION_RANGE}`);

const profile = parser((text) => AVIATION_PROFILE_NAMES.find((name) => name === text), PROFILE_RULE);

const gpsSatellites = parser((text) => {
  const ids = text.toUpperCase().split(/ *, */);
  return ids.every((id) => /^G\d\d$/.test(id)) ? ids : undefined;
}, "GPS satellites with commas between, such as G01,G03");

/** A replay compares several, so the last must not win here unseen. */
function onlyOne(text: string, earlier?: string): string {
  if (earlier === undefined) return text;
  throw new InvalidArgumentError("A study takes one: run it once for each.");
}

const valList = parser((text) => {
  const vals = text.split(",").map((each) => parseDecimal(each.trim()) ?? 0);
  return vals.length <= MAX_VALS && vals.every((val) => val > 0 && val < Infinity) ? vals : undefined;
}, `at most ${MAX_VALS} lengths above 0 in metres, such as 25,27.5`);

const shardNumber = parser((text) => {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  return isShardNumber({ index, count }) ? { index, count } : undefined;
}, `I/N with I from 1 to N, such as 3/8, and N at most ${MAX_SHARDS}`);

function almanacEntry(text: string, system: System | undefined): ScenarioInput["constellations"][number] {
  return text[1] === "=" && isSystem(text[0]) ? { almanac: text.slice(2), system: text[0] } : { almanac: text, system };
}

/** Only the keys that were given, in one order, since they go into the name that shards must share. */
function scenarioKeys(flags: CoverageFlags): Partial<ScenarioInput> {
  const { navigation = [], almanac = [], systems, start, span, step, isd, profile, signals, l5 } = flags;
  const isOfAlmanac = systems !== undefined && navigation.length === 0;
  if (isOfAlmanac && (almanac.length !== 1 || systems.length !== 1)) {
    throw new UsageError("--systems goes with --navigation, or as one letter with one --almanac");
  }
  const constellations = [
    ...almanac.map((text) => almanacEntry(text, isOfAlmanac ? systems[0] : undefined)),
    ...navigation.map((file) => ({ navigation: file, system: systems })),
  ];
  const keys: Partial<ScenarioInput> = {
    ...{ start, span, step, isd, profile, signals, l5 },
    constellations: constellations.length > 0 ? constellations : undefined,
    places: flags.place,
    maskDeg: flags.mask,
    cnav: flags.cnav,
    standard: flags.standard,
    convention: flags.convention,
    afterExclusion: flags.afterExclusion,
  };
  return Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined));
}

async function planOf(flags: CoverageFlags): Promise<Plan> {
  const { scenario, val: vals, place: places } = flags;
  const keys = scenarioKeys(flags);
  const { planStudy } = await import("../coverage/plan.js");
  if (scenario !== undefined) return planStudy(scenario, { vals, warn, replace: keys });
  const { constellations } = keys;
  if (!constellations) {
    throw new UsageError("coverage needs --scenario NAME|FILE, --navigation FILE, --almanac FILE or --merge FILE...");
  }
  const names = places?.map((place) => place.name || coordinatesText(place)) ?? ["the world"];
  const name = names.length > MAX_PLACES_IN_NAME ? counted(names.length, "place") : names.join("; ");
  return planStudy({ ...keys, constellations, name }, { vals, warn });
}

async function shardOf(plan: Plan, { shard = { index: 1, count: 1 }, workers }: CoverageFlags): Promise<Shard> {
  const { estimateSeconds, runShard } = await import("../coverage/run.js");
  const seconds = await estimateSeconds(plan, shard, workers);
  if (seconds >= LONG_STUDY_S) {
    const about = formatDuration(LONG_STUDY_S * Math.round(seconds / LONG_STUDY_S));
    warn(`this study will take about ${about} here; a longer step, fewer places or --shard would shorten it`);
  }
  const bar = await openProgressBar("[{bar}] {percentage}% of {total} geometries, {eta_formatted} left");
  return runShard(plan, shard, { workers, onProgress: bar?.update }).finally(bar?.clear);
}

async function studyOf(flags: CoverageFlags): Promise<Study> {
  const { assembleStudy, mergeShardFiles } = await import("../coverage/shards.js");
  const { merge, report } = flags;
  if (!merge) {
    const plan = await planOf(flags);
    if (report !== undefined) await checkReportPath(report, plan.inputs);
    return assembleStudy([await shardOf(plan, flags)]);
  }
  if (report !== undefined) await checkReportPath(report, merge);
  const study = await mergeShardFiles(merge);
  // CSV has no place for them, and the jobs' own standard error may be long gone.
  study.warnings?.forEach((message) => warn(message));
  return study;
}

async function run(flags: CoverageFlags): Promise<void> {
  if (flags.shard) {
    const { shardLine } = await import("../coverage/shards.js");
    return print(shardLine(await shardOf(await planOf(flags), flags)));
  }
  const study = await studyOf(flags);
  // The report comes first, since a reader that closes standard output ends the program.
  try {
    if (flags.report !== undefined) {
      const { renderCoverageReport } = await import("../report/coverage/index.js");
      await writeReport(flags.report, renderCoverageReport(study));
    }
  } finally {
    await print(FORMATTERS[flags.format](study));
  }
}

export function register(program: Command): void {
  const choice = (flags: string, help: string, names: readonly string[]): Option =>
    new Option(flags, help).choices(names);
  const isdHelp = `integrity support data: ${SUPPORT_PRESET_NAMES.join(", ")} or a JSON file (default: committed)`;
  const standardHelp = "the version of the ADD (default: add4.2 under committed and icao, else add3)";
  const signalsHelp = "l1 is one frequency (default: auto, as a replay; l1l5 for designs)";
  const exclusionHelp = "count only what also holds after any one satellite is excluded";
  const shard = new Option("--shard <i/n>", "run part i of n, and print it for --merge").argParser(shardNumber);
  const command = program
    .command("coverage")
    .description("where and when an operation is available, with the baseline and the optimal estimator")
    .option("--scenario <name|file>", `${Object.keys(PAPER_SCENARIOS).join(", ")} or a JSON file`)
    .option("--navigation <file>", "the real sky, from a RINEX navigation file; may repeat", repeatable(String))
    .option("--systems <letters>", "which to take from --navigation (default: G,E)", systemList)
    .option("--almanac <[system=]file>", "a YUMA or SEM almanac, such as E=galileo.alm; may repeat", repeatable(String))
    .option("--place <[name=]lat,lon,height>", "in place of the world; may repeat", repeatable(namedPlace))
    .option("--start <time>", "GPS time, or UTC with Z (default: that of the files)", time)
    .option("--span <duration>", "such as 2h (default: 1d)", duration)
    .option("--step <duration>", "between epochs (default: 5min)", duration)
    .option("--profile <name>", `${AVIATION_PROFILE_NAMES.join(", ")} (default: lpv200)`, profile)
    .option("--isd <name|file>", isdHelp, onlyOne)
    .addOption(choice("--standard <name>", standardHelp, STANDARD_NAMES))
    .addOption(choice("--signals <name>", signalsHelp, SIGNAL_CHOICES))
    .option("--l5 <satellites>", "the GPS satellites that send L5, such as G01,G03", gpsSatellites)
    .option("--cnav", "the receiver reads GPS's inter-signal corrections (default for designs)")
    .option("--no-cnav", "it lacks them, so the bias is widened (default for real satellites)")
    .option("--mask <degrees>", "the lowest elevation used (default: 5)", numberBetween(0, 90))
    .addOption(choice("--convention <name>", "whose form of the risk equation (default: add)", CONVENTION_NAMES))
    .addOption(choice("--after-exclusion [also]", exclusionHelp, ["constellations"]))
    .option("--val <metres,...>", "replace the scenario's vertical alert limits", valList)
    .addOption(choice("--format <name>", "what goes to standard output", Object.keys(FORMATTERS)).default("summary"))
    .option("--report <file>", "also write one self-contained HTML file")
    .option("--workers <n>", "threads (default: one for each core)", wholeNumber(1, MAX_WORKERS))
    .addOption(shard.conflicts(["format", "report"]))
    .option("--merge <files...>", "put a study together from all its shards; - is standard input");
  for (const option of command.options) {
    if (!["merge", "format", "report"].includes(option.name())) option.conflicts("merge");
  }
  command.addHelpText("after", HELP).action(run);
}
