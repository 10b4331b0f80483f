/** A seeded search for the costliest epoch of each family, by a count of the WebAssembly instructions that it runs. */
import { writeFileSync } from "node:fs";
import loadWabt from "wabt";
import { sealed } from "../../host/abi/seal/sections.js";
import { COSTLIEST_FILE, costlyEpoch, FAMILIES, randomKnobs, RANGES } from "../../host/bench/costly.js";
import type { Family, Knobs } from "../../host/bench/costly.js";
import { Core, type Request, type Result } from "../../host/core/index.js";
import { readModule } from "../../host/engines/node.js";
import { Random } from "../../host/simulate/random.js";
import { grouped } from "../../host/text/wording.js";
import type { Rows } from "./table.js";

const RANDOM_TRIALS = 600;
const CLIMBS = 3;
const CLIMBING_TRIALS = 500;
/** Noise that swamps the epoch's own, so that the separations scale with it. */
const PROBING_NOISE_M = 3;
const MAX_NEAR_RATIO = 1.6;
const BRIEF_EFFORT = 0.02;
const KNOB_NAMES = Object.keys(RANGES) as (keyof Knobs)[];

/** Below the module's data. */
const COUNTER_AT = 0;
/** In wabt's text, with one instruction a line: those that end a straight run, a function's last included. */
const ENDS_RUN = /^ +(loop|if|else|end|br|br_if|br_table|return)\b|^[^(]*\)$/;
/** Locals and constants mostly cost a processor nothing. */
const COUNTED = /^ {4,}(?!local\.|\(|[fi]\d+\.const)[a-z]/;

/** Adds each straight run's length to the counter, just before the instruction that ends the run. */
function instrument(text: string): string {
  let steps = 0;
  const lines = text.split("\n").map((line) => {
    if (COUNTED.test(line)) steps++;
    if (!ENDS_RUN.test(line)) return line;
    const increment = `i32.const ${COUNTER_AT} i32.const ${COUNTER_AT} i32.load i32.const ${steps} i32.add i32.store`;
    steps = 0;
    return `${increment}\n${line}`;
  });
  return lines.join("\n");
}

type StepCounter = (request: Request) => { steps: number; result: Result };

/** Steps follow a board's instructions closely, and are far quicker to get. */
export async function loadStepCounter(): Promise<StepCounter> {
  const wabt = await loadWabt();
  const text = wabt.readWasm(readModule(), {}).toText({});
  const core = await Core.instantiate(sealed(wabt.parseWat("counted.wat", instrument(text)).toBinary({}).buffer));
  const memory = core.requestBlock.data;
  return (request) => {
    memory.setUint32(COUNTER_AT, 0, true);
    const result = core.solve(request);
    return { steps: memory.getUint32(COUNTER_AT, true), result };
  };
}

interface Found {
  knobs: Knobs;
  steps: number;
  /** On all axes; 0 unless the family asks for the most. */
  iterations: number;
}

const costlierFirst = (a: Found, b: Found): number => b.iterations - a.iterations || b.steps - a.steps;

/** Moves one knob: mostly a little, sometimes across its range. */
export function nudged(knobs: Knobs, random: Random): Knobs {
  const name = KNOB_NAMES[Math.floor(KNOB_NAMES.length * random.uniform())];
  const [low, high] = RANGES[name];
  const moved = knobs[name] * (high / low) ** (random.normal() * random.uniform() ** 3);
  return { ...knobs, [name]: Math.min(high, Math.max(low, moved)) };
}

/** New noise, just large enough to be detected. There a candidate can pass the cheap tests and fail the costly ones. */
function barelyDetected(family: Family, knobs: Knobs, countSteps: StepCounter, random: Random): Knobs {
  const probe = { ...knobs, noiseSeed: randomKnobs(random).noiseSeed, noiseM: PROBING_NOISE_M, stepM: 0 };
  const { testRatio } = countSteps({ ...costlyEpoch(family, probe), exclusion: false }).result;
  return testRatio > 0 ? { ...probe, noiseM: (probe.noiseM * random.between(1, MAX_NEAR_RATIO)) / testRatio } : knobs;
}

/**
 * Tries `known` settings and random ones, then climbs from the costliest few: one climb alone would stall, since the
 * cost moves in jumps. `effort` scales the number of trials.
 */
export function searchCostliest(family: Family, countSteps: StepCounter, known: Knobs[], effort = 1): Found {
  const random = new Random(1);
  const assess = (knobs: Knobs): Found => {
    const { steps, result } = countSteps(costlyEpoch(family, knobs));
    const { east, north, up } = result.iterations;
    return { knobs, steps, iterations: family.mostIterations ? east + north + up : 0 };
  };
  const climb = (start: Found): Found => {
    let best = start;
    for (let trial = 0; trial < effort * CLIMBING_TRIALS; trial++) {
      const probesExclusion = family.settings.exclusion && !family.hopeless && trial % 2 === 1;
      const next = assess(
        probesExclusion ? barelyDetected(family, best.knobs, countSteps, random) : nudged(best.knobs, random),
      );
      if (costlierFirst(next, best) <= 0) best = next;
    }
    return best;
  };
  const drawn = Array.from({ length: effort * RANDOM_TRIALS }, () => randomKnobs(random));
  return [...known, ...drawn].map(assess).sort(costlierFirst).slice(0, CLIMBS).map(climb).sort(costlierFirst)[0];
}

/** From a brief search of each family. They fill the core's tables, and reach its deepest calls. */
export async function deepEpochs(): Promise<Request[]> {
  const countSteps = await loadStepCounter();
  return FAMILIES.map((family) => costlyEpoch(family, searchCostliest(family, countSteps, [], BRIEF_EFFORT).knobs));
}

/** `make costliest`: finds afresh what `araim bench` sends as the costliest known. Each search starts from the last. */
export async function renewCostliest(effort: number): Promise<Rows> {
  const countSteps = await loadStepCounter();
  const known: Knobs[] = [];
  const rows = [["Family", "Steps"]];
  for (const family of FAMILIES) {
    const { knobs, steps } = searchCostliest(family, countSteps, known, effort);
    known.push(knobs);
    rows.push([family.label, grouped(steps)]);
  }
  writeFileSync(COSTLIEST_FILE, `${JSON.stringify(known, undefined, 2)}\n`);
  return rows;
}
