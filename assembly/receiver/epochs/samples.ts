import { Table, Vector } from "../../math/views";

/** No system has more in view. */
const MAX_SAMPLES = 32;

/** One quantity, from each of a system's satellites that has it. Its values follow its fields. */
@unmanaged
export class Samples {
  count: i32;
  /** Keeps the values aligned. */
  private padding: i32;

  private get values(): Vector {
    return changetype<Vector>(changetype<Table<Samples>>(this).at(1));
  }

  /** A NaN is passed over. */
  add(value: f64): void {
    if (isNaN(value) || this.count == MAX_SAMPLES) return;
    const values = this.values;
    let index = this.count++;
    for (; index > 0 && values[index - 1] > value; index--) values[index] = values[index - 1];
    values[index] = value;
  }

  /** The upper of two; 0 where there is none. */
  get median(): f64 {
    return this.count == 0 ? 0 : this.values[this.count >> 1];
  }

  countBeyond(size: f64): i32 {
    let count = 0;
    for (let index = 0; index < this.count; index++) count += i32(abs(this.values[index]) > size);
    return count;
  }
}

export const SAMPLES_BYTES: i32 = <i32>offsetof<Samples>() + MAX_SAMPLES * sizeof<f64>();
