import { UP } from "../abi/blocks";
import { accuracySigmaOf } from "../position/sky";
import { axis, s } from "./axis";
import { largestLikelyThresholdM } from "./separation";

/** What one choice of s achieves on the axis in hand. */
@unmanaged
export class Outcome {
  levelM: f64;
  emtM: f64;
  sigmaAccM: f64;

  /** Takes the rest from the present s and the mode table. */
  record(levelM: f64): void {
    this.levelM = levelM;
    this.emtM = axis.index == UP ? largestLikelyThresholdM() : 0;
    this.sigmaAccM = accuracySigmaOf(s);
  }

  copy(other: Outcome): void {
    this.levelM = other.levelM;
    this.emtM = other.emtM;
    this.sigmaAccM = other.sigmaAccM;
  }

  /** Meeting the accuracy limit comes first, then meeting the EMT limit, and then the level. */
  beats(other: Outcome): bool {
    if (!isFinite(this.levelM + this.sigmaAccM)) return false;
    if (this.isAccurate != other.isAccurate) return this.isAccurate;
    if (this.meetsEmt != other.meetsEmt) return this.meetsEmt;
    return this.levelM < other.levelM;
  }

  get isAccurate(): bool {
    return this.sigmaAccM <= axis.sigmaAccMaxM;
  }

  get meetsEmt(): bool {
    return this.emtM <= axis.emtMaxM;
  }
}
