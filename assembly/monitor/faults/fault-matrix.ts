/**
 * The paper's general faults, y = G x + A x_fault + n. The s_i of such a mode is the all-in-view one, moved within the
 * null space of G' until A' s_i = 0: one rank-one downdate for each column of A.
 */
import { EAST, request, UP } from "../abi/blocks";
import { MAX_COLUMNS, MAX_SATELLITES } from "../abi/generated";
import { larger, square } from "../../math/elementary";
import { Vector } from "../../math/views";
import { matrixRoom, SPARE_VECTOR } from "../abi/scratch";
import { integrityFit } from "../position/least-squares";
import { integrityWeights, satellites, sky } from "../position/sky";
import { pay } from "../work/account";
import { MATRIX_AXIS, MATRIX_COLUMN } from "../work/costs";

/** A column with less than this share of its square outside G and the columns before it brings no new direction. */
const MIN_NEW_SHARE = 1e-12;
/** A' s_i must vanish to this share of |A| |s_i|, or the fault could move the solution that is meant to be free of it. */
const MAX_LEAK = 1e-10;

/** The largest entry of each column. Dividing by it makes the column's scale irrelevant. */
const scales = changetype<Vector>(memory.data(MAX_COLUMNS * sizeof<f64>()));
const trialCoefficients = changetype<Vector>(SPARE_VECTOR);

/** For a column a, the direction r of its downdate, scaled so that a' r = 1. */
@inline
function directionOf(column: i32): Vector {
  return changetype<Vector>(matrixRoom()).from(column * MAX_SATELLITES);
}


@inline
function givenEntry(column: i32, slot: i32): f64 {
  return request.columns(column).rows(satellites.at(slot).source);
}

/** a' u */
function columnTimes(column: i32, u: Vector): f64 {
  const scale = scales[column];
  let sum = 0.0;
  for (let rest = sky.used; rest; rest &= rest - 1) sum += (givenEntry(column, ctz(rest)) / scale) * u[ctz(rest)];
  return sum;
}

/** Makes a' u = 0 for these columns, and leaves G' u as it is. */
function eliminate(u: Vector, firstColumn: i32, endColumn: i32): void {
  for (let column = firstColumn; column < endColumn; column++) {
    u.addScaled(-columnTimes(column, u), directionOf(column), sky.count);
  }
}

function findDirection(firstColumn: i32, column: i32): void {
  let largest = 0.0;
  for (let rest = sky.used; rest; rest &= rest - 1) largest = larger(largest, abs(givenEntry(column, ctz(rest))));
  scales[column] = largest > 0 ? largest : 1;

  const direction = directionOf(column);
  direction.clear(sky.count);
  for (let rest = sky.used; rest; rest &= rest - 1) {
    direction[ctz(rest)] = integrityWeights[ctz(rest)] * (givenEntry(column, ctz(rest)) / scales[column]);
  }
  const whole = columnTimes(column, direction);
  // The second pass removes the rounding of the first, which matters when little of the column is new.
  for (let pass = 0; pass < 2; pass++) {
    integrityFit.projectOnNullSpace(direction);
    eliminate(direction, firstColumn, column);
  }
  const fresh = columnTimes(column, direction);
  direction.scale(fresh > MIN_NEW_SHARE * whole ? 1 / fresh : 0, sky.count);
}

/** After `prepareMatrix`: writes the mode's s_i for one axis. */
export function matrixCoefficients(firstColumn: i32, columnCount: i32, axis: i32, s: Vector): void {
  if (!pay(MATRIX_AXIS, columnCount)) return;
  integrityFit.writeCoefficients(axis, s);
  eliminate(s, firstColumn, firstColumn + columnCount);
}

/** False if no position is free of this fault. */
export function prepareMatrix(firstColumn: i32, columnCount: i32): bool {
  const endColumn = firstColumn + columnCount;
  for (let column = firstColumn; column < endColumn; column++) {
    if (!pay(MATRIX_COLUMN, column - firstColumn)) return false;
    findDirection(firstColumn, column);
  }
  for (let axis = EAST; axis <= UP; axis++) {
    matrixCoefficients(firstColumn, columnCount, axis, trialCoefficients);
    if (!pay(MATRIX_AXIS, columnCount)) return false;
    const allowed = square(MAX_LEAK) * trialCoefficients.dot(trialCoefficients, sky.count);
    for (let column = firstColumn; column < endColumn; column++) {
      if (!(square(columnTimes(column, trialCoefficients)) <= allowed)) return false;
    }
  }
  return true;
}
