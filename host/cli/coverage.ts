import { Option, type Command } from "commander";
import { isShardNumber, MAX_SHARDS, type ShardNumber } from "../coverage/merge.js";
import { PAPER_SCENARIOS } from "../coverage/paper-scenarios.js";
import type { Plan } from "../coverage/plan.js";
import { withProgressBar } from "../coverage/progress.js";
import { MAX_VALS, type Study } from "../coverage/study.js";
import { UsageError } from "../input/errors.js";
import { parseDecimal } from "../input/number.js";
import { checkReportPath, writeReport } from "../report/file.js";
import { coordinatesText, counted, formatDuration } from "../text/wording.js";
import { scenarioKeys, scenarioOptions, type ScenarioFlags } from "./coverage-scenario.js";
import { print, warn } from "./output.js";
import { parser, wholeNumber } from "./parsers.js";

interface CoverageFlags extends ScenarioFlags {
  scenario?: string;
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

Examples:
  araim coverage --navigation brdc.rnx.gz --place 43.63,1.37,200 --start 2024-05-04T06:00Z --span 3h --step 1min
  araim coverage --scenario paper-table1 --val 25,27
  araim coverage --scenario europe.json --report europe.html
  parallel araim coverage --scenario paper-table2 --workers 1 --shard {}/8 ::: $(seq 8) > shards.jsonl
  araim coverage --merge shards.jsonl`;

const FORMATTERS = {
  summary: async (study: Study) => (await import("../coverage/summary-text.js")).formatStudy(study),
  json: async (study: Study) => `${JSON.stringify(study)}\n`,
  csv: async (study: Study) => (await import("../coverage/csv.js")).studyCsv(study),
};

const valList = parser((text) => {
  const vals = text.split(",").map((each) => parseDecimal(each.trim()) ?? 0);
  return vals.length <= MAX_VALS && vals.every((val) => val > 0 && val < Infinity) ? vals : undefined;
}, `at most ${MAX_VALS} lengths above 0 in metres, such as 25,27.5`);

const shardNumber = parser((text) => {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  return isShardNumber({ index, count }) ? { index, count } : undefined;
}, `I/N with I from 1 to N, such as 3/8, and N at most ${MAX_SHARDS}`);

async function planOf(flags: CoverageFlags): Promise<Plan> {
  const { scenario, val: vals, place: places } = flags;
  const keys = scenarioKeys(flags);
  const { planStudy } = await import("../coverage/load.js");
  if (scenario !== undefined) return planStudy(scenario, { vals, warn, replace: keys });
  const { constellations } = keys;
  if (!constellations) {
    throw new UsageError("coverage needs --scenario NAME|FILE, --navigation FILE, --almanac FILE or --merge FILE...");
  }
  const names = places?.map((place) => place.name || coordinatesText(place)) ?? ["the world"];
  const name = names.length > MAX_PLACES_IN_NAME ? counted(names.length, "place") : names.join("; ");
  return planStudy({ ...keys, constellations, name }, { vals, warn });
}

async function announceIfLong(plan: Plan, shard: ShardNumber, { workers }: CoverageFlags): Promise<void> {
  const seconds = (await (await import("../coverage/estimate.js")).estimateSeconds(plan, shard, workers)) ?? 0;
  if (seconds < LONG_STUDY_S) return;
  const about = formatDuration(LONG_STUDY_S * Math.round(seconds / LONG_STUDY_S));
  warn(`this study will take about ${about} here; a longer step, fewer places or --shard would shorten it`);
}

/** CSV has no place for them, and the jobs' own standard error may be long gone. */
function repeatWarnings(study: Study): Study {
  study.warnings?.forEach((message) => warn(message));
  return study;
}

async function printShard(flags: CoverageFlags, number: ShardNumber): Promise<void> {
  const plan = await planOf(flags);
  await announceIfLong(plan, number, flags);
  const { runShard } = await import("../coverage/run.js");
  const { shardLine } = await import("../coverage/shard-file.js");
  const shard = await withProgressBar((onProgress) => runShard(plan, number, { workers: flags.workers, onProgress }));
  await print(shardLine(shard));
}

/** The files that the study reads, and how to get it. */
async function prepare(flags: CoverageFlags): Promise<{ inputs: string[]; make: () => Promise<Study> }> {
  const { merge, workers } = flags;
  if (merge) {
    const { mergeShardFiles } = await import("../coverage/shard-file.js");
    return { inputs: merge, make: () => mergeShardFiles(merge).then(repeatWarnings) };
  }
  const plan = await planOf(flags);
  const { runStudy } = await import("../coverage/run.js");
  const make = async (): Promise<Study> => {
    await announceIfLong(plan, { index: 1, count: 1 }, flags);
    return withProgressBar((onProgress) => runStudy(plan, { workers, onProgress }));
  };
  return { inputs: plan.inputs, make };
}

async function saveReport(path: string, study: Study): Promise<void> {
  const { renderCoverageReport } = await import("../report/coverage/index.js");
  await writeReport(path, renderCoverageReport(study));
}

async function run(flags: CoverageFlags): Promise<void> {
  if (flags.shard) return printShard(flags, flags.shard);
  const { inputs, make } = await prepare(flags);
  if (flags.report !== undefined) await checkReportPath(flags.report, inputs);
  const study = await make();
  // The report comes first, since a reader that closes standard output ends the program.
  try {
    if (flags.report !== undefined) await saveReport(flags.report, study);
  } finally {
    await print(await FORMATTERS[flags.format](study));
  }
}

export function register(program: Command): void {
  const format = new Option("--format <name>", "what goes to standard output").choices(Object.keys(FORMATTERS));
  const shard = new Option("--shard <i/n>", "run part i of n, and print it for --merge").argParser(shardNumber);
  const merge = new Option("--merge <files...>", "put a study together from all its shards; - is standard input");
  const keys = scenarioOptions();
  const command = program
    .command("coverage")
    .description("where and when an operation is available, with the baseline and the optimal estimator")
    .option("--scenario <name|file>", `${Object.keys(PAPER_SCENARIOS).join(", ")} or a JSON file`);
  for (const option of keys) command.addOption(option.conflicts("merge"));
  command
    .option("--val <metres,...>", "replace the scenario's vertical alert limits", valList)
    .addOption(format.default("summary"))
    .option("--report <file>", "also write one self-contained HTML file")
    .option("--workers <n>", "threads (default: one for each core)", wholeNumber(1, MAX_WORKERS))
    .addOption(shard.conflicts(["format", "report"]))
    .addOption(merge.conflicts(["scenario", "val", "workers", "shard"]))
    .addHelpText("after", HELP)
    .action(run);
}
