import { Random } from "../../host/simulate/random.js";

/** Seeded draws of the kinds that random cases are made of. */
export class Dice extends Random {
  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  /** Both ends included. */
  integer(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }

  /** Every power of ten is as likely as the next. */
  magnitude(low: number, high: number): number {
    return low * (high / low) ** this.uniform();
  }

  normals(count: number): number[] {
    return Array.from({ length: count }, () => this.normal());
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  shuffled<T>(list: readonly T[]): T[] {
    return list
      .map((item) => ({ item, rank: this.uniform() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);
  }
}
