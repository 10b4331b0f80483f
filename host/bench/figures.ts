/** What `araim bench` finds. This is its JSON, which serves as a baseline too. Costs are by each firmware's counter. */
import type { Firmware } from "../engines/engine.js";

export const BENCH_VERSION = 1;

/** Each is a cost that occurred. */
export interface Spread {
  count: number;
  median: number;
  p99: number;
  max: number;
}

export interface Suite extends Spread {
  name: string;
  mean: number;
  /** The least cost, then that at each whole percent. */
  percentiles: number[];
  bySatellites: (Spread & { satellites: number })[];
  byStatus: (Spread & { status: string })[];
  /** The same suite in the baseline. */
  baseline?: Spread;
}

/** What the monitor gave for some requests. The levels are medians over those that are usable [m]. */
export interface Service {
  count: number;
  usable: number;
  /** For a recording: epochs that met every limit of the profile. */
  available?: number;
  vpl: number | null;
  hpl: number | null;
}

/** Of one unit of the monitor's work. */
export interface UnitCost {
  /** The largest that any of the `requests` had. */
  measured: number;
  requests: number;
  /** With a margin: `maxWork` rests on this. */
  assumed: number;
}

/** What the `maxWork` for a deadline was seen to do. */
export interface Limit {
  /** Kept back from the deadline for the front end's worst epoch. */
  reserved: number;
  /** Costly requests that were sent under the limit, and the most that one cost, `reserved` included. */
  requests: number;
  max: number;
  effects: { name: string; asked: Service; limited: Service }[];
}

export interface EngineFigures {
  /** As given to `--engine`. */
  name: string;
  firmware: Firmware;
  suites: Suite[];
  /** Known with a clock, or where the counter is one. For instructions it rests on `cyclesPerInstruction`. */
  secondsPerCount?: number;
  cyclesPerInstruction?: number;
  /** The share of the deadline that the worst case leaves, which is below 0 beyond it. */
  headroom?: number;
  unitCost?: UnitCost;
  /** With a deadline. Null where even the least limit would not keep it. */
  maxWork?: number | null;
  limit?: Limit;
}

export interface BenchFigures {
  version: typeof BENCH_VERSION;
  /** The release. */
  araim: string;
  /** The files' names; none for the suite of its own. */
  inputs: string[];
  settings: { profile: string; isd: string; systems: readonly string[]; maxWork?: number };
  deadlineS?: number;
  clockHz?: number;
  baseline?: { name: string; tolerancePercent: number };
  engines: EngineFigures[];
  /** A sentence for each gate that failed. */
  failures: string[];
  warnings: string[];
}

export interface Sample {
  cost: number;
  satellites: number;
  status: string;
}

/** The least value that this many percent of `sorted` do not exceed. */
export function percentileOf(sorted: ArrayLike<number>, percent: number): number {
  return sorted[Math.max(0, Math.ceil((percent * sorted.length) / 100) - 1)];
}

function sortedCosts(samples: readonly Sample[]): Float64Array {
  return Float64Array.from(samples, ({ cost }) => cost).sort();
}

function spreadOf(samples: readonly Sample[]): Spread {
  const costs = sortedCosts(samples);
  const [median, p99, max] = [50, 99, 100].map((percent) => percentileOf(costs, percent));
  return { count: costs.length, median, p99, max };
}

export function suiteOf(name: string, samples: readonly Sample[]): Suite {
  const costs = sortedCosts(samples);
  const spreadsBy = <Key extends keyof Sample>(key: Key): (Pick<Sample, Key> & Spread)[] =>
    [...new Set(samples.map((sample) => sample[key]))].map((value) => ({
      ...({ [key]: value } as Pick<Sample, Key>),
      ...spreadOf(samples.filter((sample) => sample[key] === value)),
    }));
  return {
    name,
    ...spreadOf(samples),
    mean: costs.reduce((sum, cost) => sum + cost, 0) / costs.length,
    percentiles: Array.from({ length: 101 }, (_, percent) => percentileOf(costs, percent)),
    bySatellites: spreadsBy("satellites").sort((a, b) => a.satellites - b.satellites),
    byStatus: spreadsBy("status").sort((a, b) => b.count - a.count),
  };
}

export function worstOf({ suites }: Pick<EngineFigures, "suites">): Suite {
  return suites.reduce((worst, suite) => (suite.max > worst.max ? suite : worst));
}
