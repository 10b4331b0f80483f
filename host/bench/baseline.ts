/** The JSON of an earlier bench, to hold this one to. */
import * as z from "zod";
import { COUNTERS } from "../engines/engine.js";
import { InputError } from "../input/errors.js";
import { readJsonFile, validate, type Warn } from "../input/index.js";
import { BENCH_VERSION, type EngineFigures, type Suite } from "./figures.js";

const cost = z.number().nonnegative();
const savedEngine = z.object({
  name: z.string().optional(),
  firmware: z.object({ counter: z.enum(COUNTERS) }),
  suites: z.array(z.object({ name: z.string(), count: cost, median: cost, p99: cost, max: cost })),
});
const saved = z.object({ version: z.literal(BENCH_VERSION), engines: z.array(savedEngine).min(1) });

/** Gives an engine's suites with their baselines. That throws where nothing can be compared, since a gate must not pass on it. */
export async function readBaseline(
  file: string,
  warn: Warn,
): Promise<(engine: EngineFigures, index: number) => Suite[]> {
  const { engines } = validate(saved, await readJsonFile(file, warn), file);
  const refusal = (problem: string): InputError => new InputError(file, undefined, problem);
  return ({ name, firmware, suites }, index) => {
    // The saved engine of the same name, or the only one, or else the one in the same place.
    const namesakes = engines.filter((engine) => engine.name === name);
    const before = namesakes.length === 1 ? namesakes[0] : engines[engines.length === 1 ? 0 : index];
    if (!before) throw refusal(`has no engine to compare ${name} with`);
    if (before.firmware.counter !== firmware.counter) {
      throw refusal(`is in ${before.firmware.counter}, and ${name} counts ${firmware.counter}`);
    }
    return suites.map((suite) => {
      const earlier = before.suites.find((each) => each.name === suite.name);
      if (!earlier) throw refusal(`has no suite "${suite.name}": run the same files and --front-end, or save it anew`);
      const { count, median, p99, max } = earlier;
      if (count !== suite.count) warn(`"${suite.name}" has ${suite.count} requests, and had ${count} in the baseline`);
      return { ...suite, baseline: { count, median, p99, max } };
    });
  };
}
