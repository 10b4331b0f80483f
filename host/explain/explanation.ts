/** Why one epoch came out as it did. Lengths are metres. */
import type { Condition } from "../config/profiles.js";
import type { Explanation } from "../core/index.js";
import type { ReplayEpoch, SkySatellite } from "../replay/epoch.js";
import type { ReplaySummary } from "../replay/summary.js";
import type { Case } from "./case.js";
import type { SigmaCauses } from "./causes.js";

export interface TrackedSignal {
  /** RINEX 3 band and attribute, such as "1C". */
  code: string;
  /** Null where the recording does not give it in dB-Hz. */
  cn0DbHz: number | null;
  /** Its frequency has a carrier phase, without which the range cannot be smoothed. */
  hasCarrier: boolean;
}

export interface ExplainedSatellite extends SkySatellite {
  signals: TrackedSignal[];
  /** Null where it has no sigma. */
  sigmas: SigmaCauses | null;
}

export interface ExplainedCondition extends Condition {
  met: boolean;
  /** Both are null where the epoch has no levels. */
  value: number | null;
  /** The value less the limit: above 0 it is missed. */
  excess: number | null;
}

export interface EpochExplanation extends Explanation {
  epoch: ReplayEpoch;
  satellites: ExplainedSatellite[];
  conditions: ExplainedCondition[];
  /** A request for `Core.solve` that gives this epoch's levels. */
  case: Case;
  /** Of the replay up to this epoch: its settings, inputs and assumptions. */
  summary: ReplaySummary;
  warnings: string[];
}
