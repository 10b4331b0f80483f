/**
 * A level holds only near the fix, where lines of sight and troposphere were taken. So the position must lie within its
 * leash of the fix; the truth then lies within the leash plus the level, which is the reach. Where that is far, what the
 * linear model leaves out is added to the nominal biases. Leash and reach come from the baseline's levels, and so from
 * geometry alone.
 */
import { larger, square } from "../../math/elementary";
import { EAST, NORTH, UP } from "../abi/blocks";
import { widenBiases } from "../position/curvature";
import { Solution } from "./solution";

/** With no fault, a correction is over five of its sigmas short of the baseline's level. This floor adds to that. */
const LEAST_LEASH_M = 20.0;
/** Within these, the zenith delay changes by about its own sigma, and the ranges' curvature is under 3 cm. */
const NEAR_HEIGHT_M = 300.0;
const NEAR_DISTANCE_M = 1000.0;
/** The reach, in leashes. It leaves room for a level to double when the biases are widened. */
const REACH_LEASHES = 3.0;
/** A metre sideways tilts the horizon, which changes a slant delay less than this many metres of height do. */
const HEIGHT_PER_DISTANCE = 0.02;


@unmanaged
export class Reach {
  verticalLeashM: f64;
  horizontalLeashM: f64;

  /** Takes the leashes from a solution that was made with the biases as given. */
  take(solution: Solution): void {
    this.verticalLeashM = larger(solution.baseline(UP).levelM, LEAST_LEASH_M);
    this.horizontalLeashM = larger(solution.baselineHplM, LEAST_LEASH_M);
  }


  @inline
  get heightM(): f64 {
    return larger(REACH_LEASHES * this.verticalLeashM, NEAR_HEIGHT_M);
  }


  @inline
  get distanceM(): f64 {
    return larger(REACH_LEASHES * this.horizontalLeashM, NEAR_DISTANCE_M);
  }


  @inline
  get isFar(): bool {
    return this.heightM > NEAR_HEIGHT_M || this.distanceM > NEAR_DISTANCE_M;
  }

  /** For a reach that is far. The solution must then be made again. */
  widenBiases(): void {
    const heightM = this.heightM - NEAR_HEIGHT_M + HEIGHT_PER_DISTANCE * (this.distanceM - NEAR_DISTANCE_M);
    widenBiases(heightM, sqrt(square(this.heightM) + square(this.distanceM)));
  }

  covers(solution: Solution): bool {
    const coversHeight = this.verticalLeashM + solution.on(UP).levelM <= this.heightM;
    return coversHeight && this.horizontalLeashM + solution.hplM <= this.distanceM;
  }

  /** The correction over its leash. Above 1, a fault has dragged the fix away from the position. */
  strain(solution: Solution): f64 {
    const horizontalM = sqrt(square(solution.on(EAST).correctionM) + square(solution.on(NORTH).correctionM));
    return larger(abs(solution.on(UP).correctionM) / this.verticalLeashM, horizontalM / this.horizontalLeashM);
  }
}
