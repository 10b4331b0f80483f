/** What a bench is held to: a deadline, and the JSON of an earlier one. */
import { COUNTERS, type Firmware } from "../engines/engine.js";
import { InputError } from "../input/errors.js";
import { readJsonFile, validate, type Warn } from "../input/index.js";
import { grouped, percentUp } from "../text/wording.js";
import { BENCH_VERSION, worstOf, type EngineFigures, type Spread, type Suite } from "./figures.js";
import { secondsText } from "./wording.js";

const FIGURE_NAMES = { median: "median", p99: "99th percentile", max: "worst" } as const;

export interface Baseline {
  file: string;
  engines: { name?: string; firmware: Pick<Firmware, "counter">; suites: (Spread & { name: string })[] }[];
}

export async function readBaseline(file: string, warn: Warn): Promise<Baseline> {
  const { z } = await import("zod");
  const cost = z.number().nonnegative();
  const engine = z.object({
    name: z.string().optional(),
    firmware: z.object({ counter: z.enum(COUNTERS) }),
    suites: z.array(z.object({ name: z.string(), count: cost, median: cost, p99: cost, max: cost })),
  });
  const saved = z.object({ version: z.literal(BENCH_VERSION), engines: z.array(engine).min(1) });
  return { file, engines: validate(saved, await readJsonFile(file, warn), file).engines };
}

/** The saved engine of the same name, or the only one, or else the one in the same place. */
function counterpartOf({ engines }: Baseline, name: string, index: number): Baseline["engines"][number] | undefined {
  const namesakes = engines.filter((engine) => engine.name === name);
  return namesakes.length === 1 ? namesakes[0] : engines[engines.length === 1 ? 0 : index];
}

/** Throws InputError where nothing can be compared, since a gate must not pass on that. */
export function withBaseline(engine: EngineFigures, index: number, baseline: Baseline, warn: Warn): EngineFigures {
  const refusal = (problem: string): InputError => new InputError(baseline.file, undefined, problem);
  const { name, firmware } = engine;
  const before = counterpartOf(baseline, name, index);
  if (!before) throw refusal(`has no engine to compare ${name} with`);
  if (before.firmware.counter !== firmware.counter) {
    throw refusal(`is in ${before.firmware.counter}, and ${name} counts ${firmware.counter}`);
  }
  const suites = engine.suites.map((suite): Suite => {
    const earlier = before.suites.find((each) => each.name === suite.name);
    if (!earlier) throw refusal(`has no suite "${suite.name}": run the same files and --front-end, or save it anew`);
    const { count, median, p99, max } = earlier;
    if (count !== suite.count) warn(`"${suite.name}" has ${suite.count} requests, and had ${count} in the baseline`);
    return { ...suite, baseline: { count, median, p99, max } };
  });
  return { ...engine, suites };
}

export function growthFailures({ name, firmware, suites }: EngineFigures, tolerancePercent: number): string[] {
  // On a PC the slowest calls tell more of its other work than of the build.
  const keys = firmware.counter === "nanoseconds" ? (["median"] as const) : (["median", "p99", "max"] as const);
  return suites.flatMap(({ baseline, ...suite }) => {
    const key = baseline && keys.find((each) => suite[each] > baseline[each] * (1 + tolerancePercent / 100));
    if (!key) return [];
    const growth = `${percentUp(suite[key] / baseline[key] - 1, 1)}, from ${grouped(baseline[key])} to ${grouped(suite[key])}`;
    return `${name}: the ${FIGURE_NAMES[key]} cost of "${suite.name}" has grown by ${growth} ${firmware.counter}.`;
  });
}

export function deadlineFailures(engine: EngineFigures, deadlineS: number): string[] {
  const { name, headroom = 0, secondsPerCount = NaN } = engine;
  if (headroom >= 0) return [];
  const worst = worstOf(engine);
  const times = `${secondsText(worst.max * secondsPerCount)}, beyond the deadline of ${secondsText(deadlineS)}`;
  return [`${name}: the worst of "${worst.name}" takes ${times}.`];
}
