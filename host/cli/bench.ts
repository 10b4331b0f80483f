import type { Command } from "commander";
import { ENGINE_CHOICES } from "../engines/open.js";
import { UsageError } from "../input/errors.js";
import { parseDecimal } from "../input/number.js";
import { checkReportPath, writeReport } from "../report/file.js";
import { openProgressBar } from "../text/progress-bar.js";
import { deliver, EXIT_GATE_FAILED, say, warn, whenOutputCloses } from "./output.js";
import { numberBetween, parser, repeatable } from "./parsers.js";
import { addReplayOptions, choice, replayOptionsOf, supportNames, type ReplayFlags } from "./replay-options.js";

const HELP = `
With no files it runs skies of 8 to 32 satellites, faulty ones, and the costliest requests known.
Every result is compared with Node's. A gate that fails gives exit code 3, after all the output.

Examples:
  araim bench --engine qemu-m4 --deadline 100ms --clock 168MHz --report bench.html
  araim bench flight.ubx --engine serial:/dev/ttyUSB0 --front-end board --deadline 200ms --clock 168MHz
  araim bench --engine qemu-m7 --image before.elf --image after.elf       side by side
  araim bench --engine exec:./loop --format json > baseline.json
  araim bench --engine exec:./loop --baseline baseline.json               a gate for CI`;

interface BenchFlags extends Omit<ReplayFlags, "engine" | "image"> {
  engine?: string[];
  image?: string[];
  deadline?: number;
  clock?: number;
  cpi?: number;
  baseline?: string;
  tolerance?: number;
  format: "summary" | "json";
  report?: string;
}

/** A number above 0 with its unit, which must be given: a bare one could be off by a thousand. */
function quantity(units: Record<string, number>, example: string): (text: string) => number {
  return parser(
    (text) => {
      const [, digits = "", unit = ""] = /^(.*?) *([a-zµ]+)$/i.exec(text) ?? [];
      const [, scale = NaN] = Object.entries(units).find(([name]) => name.toLowerCase() === unit.toLowerCase()) ?? [];
      const value = Number(((parseDecimal(digits) ?? NaN) * scale).toPrecision(15));
      return value > 0 && value < Infinity ? value : undefined;
    },
    `a number above 0 with ${Object.keys(units).join(", ")}, such as ${example}`,
  );
}

async function run(files: string[], flags: BenchFlags): Promise<void> {
  const { engine, image, deadline, clock, cpi, baseline, tolerance, format, report, ...rest } = flags;
  if (supportNames(rest).length > 1) throw new UsageError("bench takes one --isd");
  if (tolerance !== undefined && baseline === undefined) throw new UsageError("--tolerance needs --baseline");
  if (cpi !== undefined && clock === undefined) throw new UsageError("--cpi needs --clock");
  if (report !== undefined) await checkReportPath(report, [...files, ...(image ?? []), baseline ?? ""]);
  const [{ bench }, { summaryText }] = await Promise.all([import("../bench/bench.js"), import("../bench/wording.js")]);
  const bar = await openProgressBar("{bar} {text}");
  const figures = await bench(files, {
    ...replayOptionsOf(rest),
    ...{ engine, image, deadlineS: deadline, clockHz: clock, cyclesPerInstruction: cpi },
    ...{ baseline, tolerancePercent: tolerance, onStep: bar?.update },
    warn(message) {
      bar?.clear();
      warn(message);
    },
  }).finally(bar?.clear);
  // The report and the gates do not depend on anyone reading the summary.
  whenOutputCloses(() => true);
  await deliver(format === "json" ? `${JSON.stringify(figures)}\n` : summaryText(figures));
  if (report !== undefined)
    await writeReport(report, (await import("../report/bench/render.js")).renderBenchReport(figures));
  if (format === "json") for (const failure of figures.failures) say(`araim: ${failure}\n`);
  if (figures.failures.length > 0) process.exitCode ??= EXIT_GATE_FAILED;
}

export function register(program: Command): void {
  const command = program
    .command("bench")
    .description("what the monitor costs on your firmware, held to a deadline or a baseline")
    .argument("[files...]", "a recording, or cases of `araim solve` in .jsonl or .json");
  addReplayOptions(command);
  for (const option of command.options) {
    if (option.long === "--engine") option.description = `${ENGINE_CHOICES} (default: node); may repeat`;
    if (option.long === "--engine" || option.long === "--image")
      option.argParser(repeatable(String)).default(undefined);
  }
  command
    .setOptionValue("engine", undefined)
    .option(
      "--deadline <time>",
      "the most that an epoch may take",
      quantity({ s: 1, ms: 1e-3, us: 1e-6, µs: 1e-6 }, "100ms"),
    )
    .option(
      "--clock <rate>",
      "of the processor, which turns counts into times",
      quantity({ Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 }, "168MHz"),
    )
    .option(
      "--cpi <cycles>",
      "what an emulator's instruction is taken to cost (default: 2; 1.5 on our M4Fs)",
      numberBetween(0.1, 100),
    )
    .option("--baseline <file>", "the JSON of an earlier bench, whose costs must not be exceeded")
    .option("--tolerance <percent>", "by how much they may be (default: 3)", numberBetween(0, 1000))
    .addOption(choice("--format <name>", "what goes to standard output", ["summary", "json"]))
    .option("--report <file>", "also write one self-contained HTML file")
    .addHelpText("after", HELP)
    .action(run);
}
