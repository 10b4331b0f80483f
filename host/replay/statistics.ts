import type { Statistics } from "./summary.js";

/** Bins are 0.1% wide, so that a stream of any length takes bounded memory. */
const BINS_PER_E_FOLD = 1000;
/** Smaller values share one bin. */
const SMALLEST = 1e-6;

/** Statistics of a stream of values that are not negative. */
export class Distribution {
  private readonly bins = new Map<number, { count: number; largest: number }>();
  private count = 0;
  private sum = 0;
  private sumOfSquares = 0;
  private min = Infinity;

  add(value: number): void {
    this.count++;
    this.sum += value;
    this.sumOfSquares += value * value;
    if (value < this.min) this.min = value;
    const key = Math.floor(BINS_PER_E_FOLD * Math.log(Math.max(value, SMALLEST))) | 0;
    const bin = this.bins.get(key);
    if (!bin) this.bins.set(key, { count: 1, largest: value });
    else {
      bin.count++;
      if (value > bin.largest) bin.largest = value;
    }
  }

  /** Null if nothing was added. Each quantile is a value that occurred, and never below the true one. */
  statistics(): Statistics | null {
    const { count, min } = this;
    if (count === 0) return null;
    const bins = [...this.bins.values()].sort((a, b) => a.largest - b.largest);
    const quantile = (share: number): number => {
      let index = 0;
      for (let seen = bins[0].count; seen < share * count; seen += bins[index].count) index++;
      return bins[index].largest;
    };
    const moments = { mean: this.sum / count, rms: Math.sqrt(this.sumOfSquares / count) };
    return { count, min, median: quantile(0.5), p95: quantile(0.95), max: quantile(1), ...moments };
  }
}

/** One distribution for each of a set of names, which are all fed together. */
export class Distributions<Name extends string> {
  private readonly each: Distribution[];

  constructor(private readonly names: readonly Name[]) {
    this.each = names.map(() => new Distribution());
  }

  add(values: Readonly<Record<Name, number | null>>): void {
    for (let index = 0; index < this.names.length; index++) {
      const value = values[this.names[index]];
      if (value !== null) this.each[index].add(value);
    }
  }

  statistics(): Record<Name, Statistics> | null {
    const entries = this.names.map((name, index) => [name, this.each[index].statistics()]);
    return entries.some(([, statistics]) => statistics === null) ? null : Object.fromEntries(entries);
  }
}

export function countIn(counts: Record<string, number>, key: string): void {
  counts[key] = (counts[key] ?? 0) + 1;
}
