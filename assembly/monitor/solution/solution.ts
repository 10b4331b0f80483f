/** The position, tests and levels of the satellites in use, on all three axes. */
import { Table, Vector } from "../../math/views";
import { AXES, MAX_SATELLITES } from "../abi/generated";
import { Outcome } from "../levels/equation";
import { applyToResiduals, sky, SKY_VECTOR_BYTES } from "../position/sky";


@unmanaged
class AxisSolution extends Outcome {
  /** The coefficients times the residuals. */
  correctionM: f64;
  /** Of the optimiser. */
  iterations: i64;
}


@unmanaged
export class Solution {
  /** The factor on the integrity budget. */
  riskShare: f64;
  optimises: bool;
  /** The caller's position gets its levels along with the others. Else it waits until they are known to be wanted. */
  protectsAlong: bool;
  /** The request's start is that of the all-in-view search. */
  hasStart: bool;
  /** The largest separation over its threshold. */
  testRatio: f64;
  hplM: f64;
  baselineHplM: f64;
  /** Of the caller's own position. */
  ownVplM: f64;
  ownHplM: f64;

  coefficients(axis: i32): Vector {
    return changetype<Vector>(changetype<usize>(this) + offsetof<Solution>()).from(axis * MAX_SATELLITES);
  }

  on(axis: i32): AxisSolution {
    return changetype<Table<AxisSolution>>(this.coefficients(AXES)).at(axis);
  }

  /** What least squares would give. */
  baseline(axis: i32): Outcome {
    return changetype<Table<Outcome>>(this.on(AXES)).at(axis);
  }

  /** The caller's own position, from the fix: east, north, up. */
  get protectedM(): Vector {
    return changetype<Vector>(this.baseline(AXES));
  }

  /** Makes s the coefficients of the position that is reported. */
  adopt(axis: i32, s: Vector): void {
    this.coefficients(axis).copy(s, sky.count);
    this.on(axis).correctionM = applyToResiduals(s);
  }
}

export const SOLUTION_BYTES =
  <i32>offsetof<Solution>() +
  AXES * <i32>(SKY_VECTOR_BYTES + offsetof<AxisSolution>() + offsetof<Outcome>() + sizeof<f64>());
