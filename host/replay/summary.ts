/** What a whole replay came to. Lengths are metres. */
import type { Environment } from "../config/environments.js";
import type { IntegritySupport } from "../config/integrity-support.js";
import type { Condition, Profile } from "../config/profiles.js";
import type { StandardName } from "../config/standards.js";
import type { Convention, Estimator, Status } from "../core/index.js";
import type { Firmware } from "../engines/engine.js";
import type { SourceInfo } from "../formats/reader.js";
import type { RangeKind } from "../receiver/generated.js";
import type { LeftOutReason } from "../receiver/left-out.js";
import type { System } from "../gnss/signals.js";
import type { GpsSeconds } from "../gnss/time.js";

/** The mean, RMS and extremes are exact; the quantiles are good to 0.1%. */
export interface Statistics {
  count: number;
  min: number;
  median: number;
  p95: number;
  max: number;
  mean: number;
  rms: number;
}

/** Over the usable epochs. */
export interface LevelStatistics {
  vpl: Statistics;
  hpl: Statistics;
  emt: Statistics;
  sigmaAcc: Statistics;
}

export interface ConditionSummary extends Condition {
  /** Usable epochs that met it. */
  met: number;
  /** Its largest value; null where no epoch was usable. */
  worst: number | null;
}

/** Over the usable epochs that have a truth. */
export interface ErrorSummary {
  horizontal: Statistics;
  /** Of the absolute error. */
  vertical: Statistics;
  /** The largest ratios of error to level. */
  maxVerticalRatio: number;
  maxHorizontalRatio: number;
  /** Epochs with an error beyond a level. */
  misleading: number;
}

/** Of the position that `protect` gives. */
export interface OwnSummary {
  /** Epochs in which it had levels. The rest is counted over these. */
  epochs: number;
  levels: { vpl: Statistics; hpl: Statistics } | null;
  /** Null without a truth. */
  errors: ErrorSummary | null;
}

/** What a replay was given besides the recording. */
export interface ReplayInput {
  role: "support data" | "profile" | "environment" | "base" | "truth" | "own position";
  /** A file's path, a preset, or a position. */
  name: string;
  isFile: boolean;
}

export interface InjectionSummary {
  /** In words, such as "50 m step on G05". */
  label: string;
  start: GpsSeconds;
  /** Null where it lasts to the end. */
  end: GpsSeconds | null;
  /** Epochs in which the monitor had a faulted satellite above the mask. The rest is counted over these. */
  epochs: number;
  /** From the first of those epochs to the first detection; null where there was none. */
  timeToDetectS: number | null;
  /** The largest fault on a satellite at that detection. */
  sizeAtDetectionM: number | null;
  statuses: Record<Status, number>;
  /** Epochs by what was excluded, such as "G05" or "Galileo". */
  exclusions: Record<string, number>;
  /** The largest ratio of error to level, vertical or horizontal; null without a truth or a usable epoch. */
  maxErrorRatio: number | null;
}

/** What `failOn` or `minAvailability` asked for. */
export interface Gate {
  name: "misleading" | "availability";
  passed: boolean;
  /** In words. */
  finding: string;
}

export interface ReplaySummary extends ReplayFigures {
  sources: readonly SourceInfo[];
  inputs: readonly ReplayInput[];
  /** The replay was stopped before the recording's end, and these are the figures so far. */
  interrupted: boolean;
  /** What was wrong but not fatal: all that `warn` received. */
  warnings: string[];
  /** A file says that it is simulated. */
  simulated: boolean;
  profile: Profile;
  environment: Environment;
  support: IntegritySupport;
  /** The version of the ADD whose error model is used, and whose budgets unless the profile is the caller's own. */
  standard: StandardName;
  estimator: Estimator;
  convention: Convention;
  exclusion: boolean;
  systems: readonly System[];
  maxWork?: number;
  engine: string;
  /** On any engine but Node. */
  firmware?: Firmware;
  gates: Gate[];
  /** The signal pairs that were used, such as "GPS L1 C/A + L5". */
  signals: string[];
  /** Epochs by the kind of their ranges. */
  ranges: Record<RangeKind, number>;
  /** What the results rest on, a sentence each. */
  assumptions: string[];
}

export interface ReplayFigures {
  start: GpsSeconds;
  end: GpsSeconds;
  epochs: number;
  statuses: Record<Status, number>;
  /** Epochs that are "ok" or "excluded". */
  usable: number;
  /** Epochs that met all of the profile's conditions. */
  available: number;
  /** Epochs that the baseline estimator's levels would have made available. */
  availableBaseline: number;
  /** Epochs that are "excluded" or "alert". */
  detections: number;
  conditions: ConditionSummary[];
  /** Epochs that are not usable, by the reason. */
  reasons: Record<string, number>;
  /** Epochs by what was excluded, such as "G05" or "Galileo". */
  exclusions: Record<string, number>;

  /** These four are null where no epoch was usable. */
  levels: LevelStatistics | null;
  baselineLevels: LevelStatistics | null;
  /** Each epoch's level over the baseline's. */
  levelRatios: { vpl: Statistics; hpl: Statistics } | null;
  satellitesUsed: Statistics | null;
  /** Null without a truth. */
  errors: ErrorSummary | null;
  /** Null without `protect`. */
  own: OwnSummary | null;
  /** The largest all-in-view separation over its threshold, in the epochs that were tested. */
  testRatio: Statistics | null;
  /** Per call of the core. Null without `maxWork`. */
  work: Statistics | null;
  /** Per call of the core, on the engines that count them. */
  instructions: Statistics | null;

  /** For each reason, the epochs in which each satellite was left out. */
  leftOut: Partial<Record<LeftOutReason, Record<string, number>>>;
  /** Epochs in which each satellite's bias was widened, for want of inter-signal corrections. */
  uncorrected: Record<string, number>;
  /** Epochs in which each satellite's L5 was used although CNAV called it unhealthy. */
  healthOverridden: Record<string, number>;
  /** Epochs with more satellites than the core has room for. */
  crowdedEpochs: number;
  injections: InjectionSummary[];
}
