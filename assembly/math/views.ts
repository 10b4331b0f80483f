/** Views of fixed buffers. They hold no length and check no index: each buffer is sized by a capacity. */

/** Four entries behind one pointer. On a board, checking a pointer costs more than the arithmetic on an entry. */
@unmanaged
export class Quad<T> {
  a: T;
  b: T;
  c: T;
  d: T;
}


@unmanaged
export class Numbers<T extends number> {

  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + index * sizeof<T>());
  }


  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + index * sizeof<T>(), value);
  }

  /** The vector that starts at `index`. */
  @inline
  from(index: i32): Numbers<T> {
    return changetype<Numbers<T>>(changetype<usize>(this) + index * sizeof<T>());
  }

  clear(length: i32): void {
    for (let k = 0; k < length; k++) this[k] = 0;
  }

  copy(other: Numbers<T>, length: i32): void {
    for (let k = 0; k < length; k++) this[k] = other[k];
  }

  scale(factor: T, length: i32): void {
    for (let k = 0; k < length; k++) this[k] *= factor;
  }

  addScaled(factor: T, other: Numbers<T>, length: i32): void {
    let k = 0;
    for (; k + 4 <= length; k += 4) {
      const to = changetype<Quad<T>>(this.from(k));
      const added = changetype<Quad<T>>(other.from(k));
      to.d += factor * added.d;
      to.c += factor * added.c;
      to.b += factor * added.b;
      to.a += factor * added.a;
    }
    for (; k < length; k++) this[k] += factor * other[k];
  }

  dot(other: Numbers<T>, length: i32): T {
    let sum: T = 0;
    let k = 0;
    for (; k + 4 <= length; k += 4) {
      const left = changetype<Quad<T>>(this.from(k));
      const right = changetype<Quad<T>>(other.from(k));
      sum += left.d * right.d + left.c * right.c + (left.b * right.b + left.a * right.a);
    }
    for (; k < length; k++) sum += this[k] * other[k];
    return sum;
  }
}

export type Vector = Numbers<f64>;
/** For what only steers a search: a Cortex-M4F works single precision in hardware. */
export type SingleVector = Numbers<f32>;

/** Records of an unmanaged class, side by side. */
@unmanaged
export class Table<Row> {

  @inline
  at(index: i32): Row {
    // A class gets no padding at its end, and a Cortex-M faults on a double that is not aligned.
    if (offsetof<Row>() > 8 && offsetof<Row>() % 4 != 0) ERROR("a row must fill whole words");
    return changetype<Row>(changetype<usize>(this) + index * offsetof<Row>());
  }
}
