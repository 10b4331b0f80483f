/** The fewest epochs that make up at least `fraction` of them all, compared just as availability is. */
export function epochsNeeded(fraction: number, epochs: number): number {
  const below = Math.max(1, Math.ceil(fraction * epochs) - 1);
  return [below, below + 1].find((count) => count / epochs >= fraction) ?? below + 2;
}

/** Exact high percentiles of a series of known length. Only the values above the lowest of them are kept. */
export class Tail {
  private readonly kept: number;
  /** Twice what is kept, so that sorting is rare. */
  private readonly values: Float64Array;
  private count = 0;
  /** Enough values are at least this large. */
  private floor = -Infinity;

  constructor(
    private readonly length: number,
    lowestFraction: number,
  ) {
    this.kept = length - epochsNeeded(lowestFraction, length) + 1;
    this.values = new Float64Array(2 * this.kept);
  }

  add(value: number): void {
    if (value <= this.floor) return;
    this.values[this.count++] = value;
    if (this.count < this.values.length) return;
    this.values.sort().copyWithin(0, this.kept);
    this.count = this.kept;
    this.floor = this.values[0];
  }

  /** The smallest value that `fraction` of the series does not exceed. Ask once the series is complete. */
  percentile(fraction: number): number {
    const above = this.length - epochsNeeded(fraction, this.length);
    return this.values.subarray(0, this.count).sort()[this.count - 1 - above];
  }
}
