/** Seeded random numbers: the same seed gives the same run. The generator is Chris Doty-Humphrey's sfc32. */
export class Random {
  private readonly state: Uint32Array;

  /** `stream` tells apart generators that share a seed. */
  constructor(seed: number, stream = 0) {
    this.state = Uint32Array.of(stream, seed, seed / 2 ** 32, 1);
    // Seeds that differ in one bit must be stirred apart.
    for (let round = 0; round < 15; round++) this.uniform();
  }

  /** Above 0 and below 1. */
  uniform(): number {
    const { state } = this;
    const word = (state[0] + state[1] + state[3]++) >>> 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return (word + 0.5) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.uniform();
  }

  /** Mean 0 and sigma 1. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }
}
