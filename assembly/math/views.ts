/** Views of fixed buffers. They hold no length and check no index: each buffer is sized by a capacity. */

/** Four entries behind one pointer. On a board, checking a pointer costs more than the arithmetic on an entry. */
@unmanaged
class Quad {
  a: f64;
  b: f64;
  c: f64;
  d: f64;
}


@unmanaged
export class Vector {

  @inline
  @operator("[]")
  get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + index * sizeof<f64>());
  }


  @inline
  @operator("[]=")
  set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + index * sizeof<f64>(), value);
  }

  /** The vector that starts at `index`. */
  @inline
  from(index: i32): Vector {
    return changetype<Vector>(changetype<usize>(this) + index * sizeof<f64>());
  }

  clear(length: i32): void {
    for (let k = 0; k < length; k++) this[k] = 0;
  }

  copy(other: Vector, length: i32): void {
    for (let k = 0; k < length; k++) this[k] = other[k];
  }

  scale(factor: f64, length: i32): void {
    for (let k = 0; k < length; k++) this[k] *= factor;
  }

  addScaled(factor: f64, other: Vector, length: i32): void {
    let k = 0;
    for (; k + 4 <= length; k += 4) {
      const to = changetype<Quad>(this.from(k));
      const added = changetype<Quad>(other.from(k));
      to.d += factor * added.d;
      to.c += factor * added.c;
      to.b += factor * added.b;
      to.a += factor * added.a;
    }
    for (; k < length; k++) this[k] += factor * other[k];
  }

  dot(other: Vector, length: i32): f64 {
    let sum = 0.0;
    let k = 0;
    for (; k + 4 <= length; k += 4) {
      const left = changetype<Quad>(this.from(k));
      const right = changetype<Quad>(other.from(k));
      sum += left.d * right.d + left.c * right.c + (left.b * right.b + left.a * right.a);
    }
    for (; k < length; k++) sum += this[k] * other[k];
    return sum;
  }
}

/** Single precision in half the room, for what only steers a search. */
@unmanaged
export class CompactVector {

  @inline
  @operator("[]")
  get(index: i32): f64 {
    return load<f32>(changetype<usize>(this) + index * sizeof<f32>());
  }


  @inline
  @operator("[]=")
  set(index: i32, value: f64): void {
    store<f32>(changetype<usize>(this) + index * sizeof<f32>(), <f32>value);
  }
}

/** Records of an unmanaged class, side by side. */
@unmanaged
export class Table<Row> {

  @inline
  at(index: i32): Row {
    return changetype<Row>(changetype<usize>(this) + index * offsetof<Row>());
  }
}
