/** Views of fixed buffers. They hold no length and check no index: each buffer is sized by a capacity. */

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
    for (let k = 0; k < length; k++) this[k] += factor * other[k];
  }

  dot(other: Vector, length: i32): f64 {
    let sum = 0.0;
    for (let k = 0; k < length; k++) sum += this[k] * other[k];
    return sum;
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
