/** Weighted least squares for a position, in single precision and with each system's clock taken out. It only advises. */
import { SingleVector, Table } from "../../math/views";
import { scratch, SCRATCH_BYTES } from "../abi/blocks";
import { SYSTEMS } from "../abi/generated";
import { bytesOf } from "../base/bytes";

/** A determinant this small beside the cube of the trace is what rounding leaves of none. */
const LEAST_DETERMINANT: f32 = 1e-6;

/** A range: its direction, its weight and its residual. */
@unmanaged
export class Row {
  east: f32;
  north: f32;
  up: f32;
  residualM: f32;
  weight: f32;
  system: i32;
}

/** The normal matrix, and its right-hand side. */
@unmanaged
export class Normals {
  ee: f32;
  en: f32;
  eu: f32;
  nn: f32;
  nu: f32;
  uu: f32;
  e: f32;
  n: f32;
  u: f32;

  add(row: Row, weight: f32): void {
    const east = weight * row.east;
    const north = weight * row.north;
    const up = weight * row.up;
    this.ee += east * row.east;
    this.en += east * row.north;
    this.eu += east * row.up;
    this.nn += north * row.north;
    this.nu += north * row.up;
    this.uu += up * row.up;
    this.e += east * row.residualM;
    this.n += north * row.residualM;
    this.u += up * row.residualM;
  }

  /** The sum of the position's three variances; infinity where there is no position. Writes that to `position`. */
  solve(position: SingleVector): f32 {
    const ee = this.nn * this.uu - this.nu * this.nu;
    const en = this.eu * this.nu - this.en * this.uu;
    const eu = this.en * this.nu - this.eu * this.nn;
    const nn = this.ee * this.uu - this.eu * this.eu;
    const nu = this.en * this.eu - this.ee * this.nu;
    const uu = this.ee * this.nn - this.en * this.en;
    const determinant = this.ee * ee + this.en * en + this.eu * eu;
    const trace = this.ee + this.nn + this.uu;
    if (!(determinant > LEAST_DETERMINANT * trace * trace * trace && trace > 0)) return Infinity;
    position[0] = (ee * this.e + en * this.n + eu * this.u) / determinant;
    position[1] = (en * this.e + nn * this.n + nu * this.u) / determinant;
    position[2] = (eu * this.e + nu * this.n + uu * this.u) / determinant;
    return (ee + nn + uu) / determinant;
  }
}

const MAX_ROWS = 64;

/** Behind its field it has each system's weighted mean, and then the rows. */
@unmanaged
export class Rows {
  count: i32;

  mean(system: i32): Row {
    return changetype<Table<Row>>(bytesOf(this).from(offsetof<Rows>())).at(system);
  }

  at(index: i32): Row {
    return this.mean(SYSTEMS + index);
  }

  /** Those beyond MAX_ROWS add little, and are passed over. */
  add(system: i32, east: f32, north: f32, up: f32, varianceM2: f32, residualM: f32): void {
    if (this.count == MAX_ROWS) return;
    const row = this.at(this.count++);
    row.system = system;
    row.east = east;
    row.north = north;
    row.up = up;
    row.weight = 1 / varianceM2;
    row.residualM = residualM;
  }

  remove(index: i32): void {
    bytesOf(this.at(index)).copy(bytesOf(this.at(--this.count)), offsetof<Row>());
  }

  /** Takes each system's weighted mean off its rows, which is to take out its clock. */
  centre(): void {
    bytesOf(this.mean(0)).clear(SYSTEMS * offsetof<Row>());
    for (let index = 0; index < this.count; index++) {
      const row = this.at(index);
      const mean = this.mean(row.system);
      mean.weight += row.weight;
      changetype<SingleVector>(mean).addScaled(row.weight, changetype<SingleVector>(row), 4);
    }
    for (let index = 0; index < this.count; index++) {
      const row = this.at(index);
      const mean = this.mean(row.system);
      changetype<SingleVector>(row).addScaled(-1 / mean.weight, changetype<SingleVector>(mean), 4);
    }
  }

  /** Of rows that are centred, without those of the systems that have a bit in `without`. */
  sum(without: i32, normals: Normals): void {
    bytesOf(normals).clear(offsetof<Normals>());
    for (let index = 0; index < this.count; index++) {
      const row = this.at(index);
      if (!(without & (1 << row.system))) normals.add(row, row.weight);
    }
  }
}

const ROWS_BYTES: i32 = <i32>offsetof<Rows>() + (SYSTEMS + MAX_ROWS) * <i32>offsetof<Row>();
const NORMALS_BYTES: i32 = <i32>offsetof<Normals>();

export const rows = changetype<Rows>(scratch);
/** Of all the rows, and of those that a fault would leave. */
export const normals = changetype<Normals>(scratch + ROWS_BYTES);
export const subset = changetype<Normals>(scratch + ROWS_BYTES + NORMALS_BYTES);
export const offsetM = changetype<SingleVector>(scratch + ROWS_BYTES + 2 * NORMALS_BYTES);
if (ROWS_BYTES + 2 * NORMALS_BYTES + 3 * sizeof<f32>() > SCRATCH_BYTES) ERROR("the scratch room is too small");
