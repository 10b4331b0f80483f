import { SingleVector } from "./views";

/** A symmetric matrix, in single precision, kept as its lower triangle row by row. */
@unmanaged
export class SymmetricMatrix {
  /** Entries 0 to `index` of that row. */
  row(index: i32): SingleVector {
    return changetype<SingleVector>(this).from((index * (index + 1)) >> 1);
  }

  clear(size: i32): void {
    this.row(0).clear((size * (size + 1)) >> 1);
  }

  copy(other: SymmetricMatrix, size: i32): void {
    this.row(0).copy(other.row(0), (size * (size + 1)) >> 1);
  }

  addToDiagonal(value: f32, size: i32): void {
    for (let i = 0; i < size; i++) this.row(i)[i] += value;
  }

  /** Adds factor u u'. */
  addOuter(factor: f32, u: SingleVector, size: i32): void {
    for (let i = 0; i < size; i++) {
      const row = this.row(i);
      const scaled = factor * u[i];
      for (let j = 0; j <= i; j++) row[j] += scaled * u[j];
    }
  }

  /** Replaces the matrix by its Cholesky factor L. False if it is not positive definite. */
  factoriseCholesky(size: i32): bool {
    for (let i = 0; i < size; i++) {
      const row = this.row(i);
      this.forwardSubstitute(row, i);
      const pivot = row[i] - row.dot(row, i);
      if (!(pivot > 0)) return false;
      row[i] = sqrt(pivot);
    }
    return true;
  }

  /** After `factoriseCholesky`: replaces b by the x of L L' x = b. */
  solve(b: SingleVector, size: i32): void {
    this.forwardSubstitute(b, size);
    for (let i = size - 1; i >= 0; i--) {
      const row = this.row(i);
      b[i] /= row[i];
      b.addScaled(-b[i], row, i);
    }
  }

  /** After `factoriseCholesky`: replaces b by the x of L x = b. */
  forwardSubstitute(b: SingleVector, size: i32): void {
    for (let i = 0; i < size; i++) {
      const row = this.row(i);
      let rest = b[i];
      for (let j = 0; j < i; j++) rest -= row[j] * b[j];
      b[i] = rest / row[i];
    }
  }
}
