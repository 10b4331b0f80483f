/** The mean, RMS and extremes are exact; the quantiles are good to 0.1%. */
export interface Statistics {
  count: number;
  min: number;
  median: number;
  p95: number;
  max: number;
  mean: number;
  rms: number;
}

/** Bins are 0.1% wide, so that a stream of any length takes bounded memory. */
const BINS_PER_E_FOLD = 1000;
/** Smaller values share one bin. */
const SMALLEST = 1e-6;
/** Neighbouring bins share an array, since an object for each would cost a station day 2% of its time. */
const PAGE_BITS = 7;
const PAGE_BINS = 1 << PAGE_BITS;

/** Statistics of a stream of values that are not negative. */
export class Distribution {
  /** Each has the counts of its bins, and then their largest values. */
  private readonly pages = new Map<number, Float64Array>();
  count = 0;
  private sum = 0;
  private sumOfSquares = 0;
  private min = Infinity;

  add(value: number | null | undefined): void {
    if (typeof value !== "number") return;
    this.count++;
    this.sum += value;
    this.sumOfSquares += value * value;
    if (value < this.min) this.min = value;
    const key = Math.floor(BINS_PER_E_FOLD * Math.log(Math.min(Math.max(value, SMALLEST), Number.MAX_VALUE))) | 0;
    let page = this.pages.get(key >> PAGE_BITS);
    if (!page) this.pages.set(key >> PAGE_BITS, (page = new Float64Array(2 * PAGE_BINS)));
    const bin = key & (PAGE_BINS - 1);
    page[bin]++;
    if (value > page[PAGE_BINS + bin]) page[PAGE_BINS + bin] = value;
  }

  /** The value of this rank, from 1 for the least. It is one that occurred, and never below the true one. */
  ranked(rank: number): number {
    let seen = 0;
    for (const [, page] of [...this.pages].sort(([a], [b]) => a - b)) {
      for (let bin = 0; bin < PAGE_BINS; bin++) if ((seen += page[bin]) >= rank) return page[PAGE_BINS + bin];
    }
    return NaN;
  }

  /** Null if nothing was added. */
  statistics(): Statistics | null {
    const { count, min } = this;
    if (count === 0) return null;
    const quantile = (share: number): number => this.ranked(share * count);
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
    for (let index = 0; index < this.names.length; index++) this.each[index].add(values[this.names[index]]);
  }

  statistics(): Record<Name, Statistics> | null {
    const entries = this.names.map((name, index) => [name, this.each[index].statistics()]);
    return entries.some(([, statistics]) => statistics === null) ? null : Object.fromEntries(entries);
  }
}

export function countIn(counts: Record<string, number>, key: string): void {
  counts[key] = (counts[key] ?? 0) + 1;
}
