import { Vector } from "../../math/views";
import { UP } from "../abi/blocks";
import { accuracySigmaOf } from "../position/sky";
import { pay } from "../work/account";
import { OUTCOME } from "../work/costs";
import { Equation } from "./equation";

/** What one choice of s achieves on one axis. */
@unmanaged
export class Outcome {
  levelM: f64;
  emtM: f64;
  sigmaAccM: f64;

  /** `equation` has been measured at s. */
  record(s: Vector, equation: Equation, levelM: f64): void {
    if (!pay(OUTCOME, equation.count)) return;
    this.levelM = levelM;
    this.emtM = equation.axis == UP ? equation.largestLikelyThresholdM() : 0;
    this.sigmaAccM = accuracySigmaOf(s);
  }

  copy(other: Outcome): void {
    this.levelM = other.levelM;
    this.emtM = other.emtM;
    this.sigmaAccM = other.sigmaAccM;
  }

  /** Meeting the accuracy limit comes first, then meeting the EMT limit, and then the level. */
  beats(other: Outcome, limits: Equation): bool {
    if (!isFinite(this.levelM + this.sigmaAccM)) return false;
    const isAccurate = this.sigmaAccM <= limits.sigmaAccMaxM;
    if (isAccurate != other.sigmaAccM <= limits.sigmaAccMaxM) return isAccurate;
    if (this.meetsEmt(limits) != other.meetsEmt(limits)) return this.meetsEmt(limits);
    return this.levelM < other.levelM;
  }


  @inline
  meetsEmt(limits: Equation): bool {
    return this.emtM <= limits.emtMaxM;
  }
}
